import html
import re

import pytest

from reportgen import analyse
from reportgen.document.compose import compose
from reportgen.figures.style import drawn
from reportgen.language import ENGLISH
from tests.structure_studies import HEATED, LINING, structure_study


def composed(folder, *changes):
    return compose(analyse(structure_study(folder, *changes), jobs=1, cache=False), [])


def text_of(document):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", " ".join(document.parts))).split())


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en", ("(900 − 550) / √(80² + 60²) = 3.500", "3.5 × 10⁻⁷ a year, within the target")),
        ("fr", ("900 − 0,8 × 3,209 × 80 = 694,6 kN", "3,5 × 10⁻⁷ par an ; elle ne dépasse pas")),
    ],
)
def test_a_study_with_only_a_structure_has_its_worked_chapter(tmp_path, language, expected):
    text = text_of(composed(tmp_path, f"report.language={language}"))
    assert [part for part in expected if part not in text] == []
    assert "x-ref" not in text


def test_a_heated_lining_beyond_its_target(tmp_path):
    changes = ("report.language=en", "structure.load.deviation=0 kN", "structure.member=<b>slab")
    document = composed(tmp_path, HEATED, LINING, *changes)
    text = text_of(document)
    for part in ("above the target", "under a cover of 40 mm", "Spalling", "checked: <b>slab"):
        assert part in text
    curves = {}
    for picture in (each for each in document.pictures if each.name.startswith("structure")):
        with drawn(picture, ENGLISH) as figure:
            curves |= {line.get_label(): line.get_data() for line in figure.axes[0].lines}
    assert curves["Gas"][1].max() == pytest.approx(1300, abs=1)
    assert set(curves["Load"][0]) == {550}


def test_a_fire_without_a_target_has_no_design_section(tmp_path):
    changes = ("report.language=en", "structure.fires.any.frequency=1e-7 /year")
    text = text_of(composed(tmp_path, *changes))
    assert "has no target index" in text and "Partial factor" not in text
