import html
import re

import pytest

from reportgen import analyse
from reportgen.document.compose import compose
from reportgen.document.narrative.structure import headline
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
        ("en", ("(900 − 550) / √(80² + 60²) = 3.500", "due to fire is 3.5 × 10⁻⁷, within")),
        ("fr", ("900 − 0,8 × 3,209 × 80 = 694,6 kN", "3,5 × 10⁻⁷ ; elle ne dépasse pas")),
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


def test_the_summary_gives_every_criterion_that_is_beyond_its_limit(tmp_path):
    study = structure_study(
        tmp_path,
        "structure.casualties={probability: 2e-3 /year, target: 1e-3 /year}",
        "structure.evacuation={time: 20 min, maximum: 15 min}",
        "structure.rescue={time: 10 min, maximum: 15 min}",
    )
    failures, casualties, evacuation = headline(analyse(study, jobs=1, cache=False), ENGLISH)
    assert "within the target" in failures
    assert "above its target" in casualties
    assert "20 min, is beyond its limit of 15 min" in " ".join(evacuation.split())


def test_an_unheated_fire_is_named_and_only_the_standards_used_are_listed(tmp_path):
    heating = "heating: {curve: increased-hydrocarbon, duration: 1 h}"
    hot = f"{{name: hot, frequency: 1e-4 /year, {heating}}}"
    fires = f"structure.fires=[{{name: mild, frequency: 1e-3 /year}}, {hot}]"
    study = structure_study(tmp_path, "report.language=en", LINING, fires)
    text = text_of(compose(analyse(study, jobs=1, cache=False)))
    assert "no heating for one fire, whose resistance is taken as given: mild." in text
    assert "EN 1992-1-2" in text and "ISO 834" not in text


def test_a_fire_without_a_target_has_no_design_section(tmp_path):
    changes = ("report.language=en", "structure.fires.any.frequency=1e-7 /year")
    text = text_of(composed(tmp_path, *changes))
    assert "has no target index" in text and "Partial factor" not in text
