"""Write docs/reference.md from the study file's models: `python -m tools.reference`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from reportgen.study.schema import schema

PAGE = Path(__file__).resolve().parents[1] / "docs" / "reference.md"
INTRODUCTION = """\
# Reference of the study file

Every key, with what it takes and its default. [The study file](study-file.md) explains how to
write values. In a heading, `*` stands for a name or a list item. A range shows one unit; any other
of its kind will do. A default's status is *cited* (read in the source), *calibrated* (fitted on
fire tests), *indicative* (usual practice, unchecked) or *chosen* (where the method is silent).

`python -m tools.reference` writes this page from the models in `reportgen/study/`.
"""
Schema = dict[str, Any]


class Reference:
    """One table a block, under the first key that leads to it."""

    def __init__(self, root: Schema) -> None:
        self.root = root
        self.keys: dict[str, str] = {}  # of each definition that has been met
        self.waiting: list[tuple[str, Schema]] = []

    def page(self) -> str:
        return "\n".join([INTRODUCTION, *self.section("", self.root)])

    def section(self, key: str, block: Schema) -> Iterator[str]:
        heading = f'`{key}` <a id="{anchor_of(key)}"></a>' if key else "Top level"
        yield f"{'###' if '.' in key.removesuffix('.*') else '##'} {heading}\n"
        yield "| Key | Takes | Default | Meaning |\n|---|---|---|---|"
        for name, field in block["properties"].items():
            default = "required" if name in block["x-required"] else default_of(field)
            takes = self.takes(f"{key}.{name}".lstrip("."), field)
            cells = (f"`{name}`", takes, default, self.meaning(field))
            yield "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"
        yield ""
        waiting, self.waiting = self.waiting, []
        for inner_key, inner in waiting:
            yield from self.section(inner_key, inner)

    def definition(self, field: Schema) -> Schema:
        return self.root["$defs"][field["$ref"].rpartition("/")[2]]

    def meaning(self, field: Schema) -> str:
        # pydantic drops a field's description where it repeats that of its block.
        described = field if "description" in field else self.definition(field)
        return " ".join(described["description"].split())

    def takes(self, key: str, field: Schema) -> str:
        if "$ref" in field:
            return self.link(key, field)
        if "x-takes" in field:
            return field["x-takes"]
        if choices := field.get("enum") or ([field["const"]] if "const" in field else None):
            return ", ".join(f"`{choice}`" for choice in choices)
        if "anyOf" in field:
            return "; or ".join(self.takes(key, member) for member in field["anyOf"])
        if "prefixItems" in field:
            return f"({', '.join(self.takes(key, item) for item in field['prefixItems'])})"
        if "items" in field:
            return f"a list, each {self.takes(f'{key}.*', field['items'])}"
        if isinstance(values := field.get("additionalProperties"), dict):
            names = self.takes(key, field["propertyNames"])
            return f"a map ({names}), each {self.takes(f'{key}.*', values)}"
        return {"object": "a map", "string": "text"}.get(field.get("type", ""), "any value")

    def link(self, key: str, field: Schema) -> str:
        if field["$ref"] not in self.keys:
            self.keys[field["$ref"]] = key
            self.waiting.append((key, self.definition(field)))
        names = list(self.definition(field)["properties"])
        listed = ", ".join(names[:3] + ["…"] * bool(names[3:]))
        return f"[{{{listed}}}](#{anchor_of(self.keys[field['$ref']])})"


def anchor_of(key: str) -> str:
    return "key-" + key.replace(".", "-").replace("*", "item")


def default_of(field: Schema) -> str:
    if "x-default" not in field:
        return ""
    source = f" (*{field['x-status']}*: {field['x-source']})" if "x-status" in field else ""
    return f"`{field['x-default']}`{source}"


def page() -> str:
    return Reference(schema()).page()


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
