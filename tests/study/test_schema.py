import json
import re

from reportgen.study.schema import schema
from tests.study.studies import loaded, written
from tools import reference


def test_the_schema_describes_what_people_type():
    generated = json.loads(json.dumps(schema()))
    temperature = generated["$defs"]["AirBlock"]["properties"]["temperature"]
    assert "string" in temperature["type"]
    assert temperature["x-default"] == "15 °C"
    assert "from" in generated["$defs"]["SectionBlock"]["properties"]


def test_every_key_has_a_description():
    generated = schema()

    def defined(field):
        return generated["$defs"].get(field.get("$ref", "").rpartition("/")[2], {})

    bare = [
        f"{name}.{key}"
        for name, block in {"": generated, **generated["$defs"]}.items()
        for key, field in block["properties"].items()
        if "description" not in field and "description" not in defined(field)
    ]
    assert bare == []


def test_the_reference_is_current():
    saved = reference.PAGE.read_text(encoding="utf-8")
    assert saved == reference.page(), "run python -m tools.reference"


def test_the_examples_of_the_manual_make_one_valid_study(tmp_path):
    manual = reference.PAGE.with_name("study-file.md").read_text(encoding="utf-8")
    examples = re.findall(r"```yaml\n(.*?)```", manual, re.DOTALL)
    extends = ""
    for rank, text in enumerate(text for text in examples if "extends:" not in text):
        extends = f"extends: {written(tmp_path, extends + text, f'{rank}.yaml').name}\n"
    study = loaded(tmp_path, extends)
    assert [entry.id for entry in study.sensitivities("S1")] == [
        "long-hesitation",
        "bus",
        "headwind",
    ]
