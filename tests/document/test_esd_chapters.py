import html
import re

import pytest

from reportgen.document.compose import compose
from reportgen.figures.style import drawn
from reportgen.language import Language
from tests.esd_studies import CLEAR_AIR, analysed
from tests.study.studies import FULL, TUNNEL, written

CHAPTERS = ("tunnel", "functions", "hazards", "checklist")
GAME = ("tunnel.exits=[600 m]", "game={set: {tunnel.exits: [200 m, 400 m, 600 m, 800 m]}}")


def text_of(document):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", "".join(document.parts))).split())


def texts_in(document, name):
    picture = next(each for each in document.pictures if each.name == name)
    with drawn(picture, Language("en")) as figure:
        return {
            " ".join(text.get_text().split()): text.get_position()
            for axes in figure.axes
            for text in axes.texts
        }


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en", ("P = 1,000 × 365.25 × 1 =", "= 1.10 × 10⁻² per year")),
        ("fr", ("P = 1 000 × 365,25 × 1 =", "= 1,10 × 10⁻² par an")),
    ],
)
def test_the_frequency_is_worked_with_its_numbers(tmp_path, language, expected):
    text = text_of(compose(analysed(tmp_path, f"report.language={language}"), ["hazards"]))
    assert all(part in text for part in expected)


def test_the_matrix_places_triggers_and_no_scenario(tmp_path):
    texts = texts_in(compose(analysed(tmp_path), ["hazards"]), "trigger-matrix")
    x, y = texts["E1 · HGV fire"]
    assert x == pytest.approx(texts["III"][0])
    assert min("ABCDEF", key=lambda row: abs(texts[row][1] - y)) == "C"
    assert not any("S1" in text for text in texts)


def test_the_long_section_gives_gaps_slopes_and_fires(tmp_path):
    results = analysed(tmp_path, "tunnel.exits=[600 m]", "tunnel.slope=-2 %")
    texts = texts_in(compose(results, ["tunnel"]), "long-section")
    places = [texts[label][0] for label in ("600", "400", "−2 %", "S1, S2, S3, S4")]
    assert places == [300, 800, 500, 500]


def test_a_bare_tunnel_has_a_chapter_and_nothing_to_write(tmp_path):
    text = text_of(compose(analysed(tmp_path, "report.language=en", text=TUNNEL), ["tunnel"]))
    assert "1,000 m long and carries one-way traffic on 2 lanes" in text
    assert "To be written" not in text


def test_missing_blocks_show_what_is_to_be_written(tmp_path):
    text = text_of(compose(analysed(tmp_path, "report.language=en", text=FULL), CHAPTERS))
    for key in ("reference_state", "functions", "hazards.identified", "hazards.triggers", "reason"):
        assert re.search(rf"To be written: [^:]*\({key}\)", text)
    assert "Extraction “duct”: 110 m³/s, within 150 m of the fire." in text


def test_missing_judgements_show_what_is_to_be_written(tmp_path):
    overrides = ("tunnel.exits=[600 m]", "hazards.triggers.E1.severity=null")
    results = analysed(tmp_path, *overrides, "reference_state.equipment.hydrants=null")
    text = text_of(compose(results, CHAPTERS))
    assert "To be written: the measures that compensate for “Exits about every 200 m" in text
    assert "To be written: the severity of E1" in text
    assert "Spacing of the hydrants: not given ? Not established" in text


def test_rules_that_cannot_be_assessed_are_not_said_to_be_followed(tmp_path):
    results = analysed(
        tmp_path, "report.language=en", text=TUNNEL + "reference_state: {status: new}"
    )
    text = text_of(compose(results, ["tunnel"]))
    assert "rules cannot be assessed" in text
    assert "No departure" not in text


def test_both_tunnels_stand_side_by_side(tmp_path):
    # 150 s to set off, then 390 m or 190 m at 1 m/s.
    text = text_of(compose(analysed(tmp_path, *GAME), ["game"]))
    assert "Widest gap between ways out 600 m 200 m" in text
    assert re.search(r"S1 Base case [0-9 ]+ 9 min 5 min 40 s", text)


def test_counts_that_differ_are_put_into_words(tmp_path):
    # Without sirens nothing alerts the car's 1.5 occupants, who count as two.
    results = analysed(tmp_path, "game={set: {scenarios.S2.timeline.sirens: null}}")
    text = text_of(compose(results, ["game"]))
    assert "Sirens (S2) 1 min –" in text
    assert "The base cases of S1, S3 and S4 end with the same counts" in text
    assert "S2, users still inside at the end: 0 in the tunnel studied, 2 in the reference" in text


def test_a_sensitivity_that_favours_either_tunnel_is_named(tmp_path):
    # A limit under the air's 50 °C stops the car's occupants at once, in one tunnel only.
    written(tmp_path, CLEAR_AIR.replace(",15,", ",50,"), "warm.csv")
    limits = "evacuation.temperature_level: 41 °C, evacuation.temperature_time: 0 s"
    warm = f"fields.csv: '{(tmp_path / 'warm.csv').as_posix()}'"
    harsh, mild = (f"[{{id: warm, set: {{{changes}}}}}]" for changes in (f"{warm}, {limits}", warm))
    game = f"{{scenarios.S1.sensitivities: {mild}, scenarios.S2.sensitivities: {harsh}}}"
    overrides = (f"scenarios.S1.sensitivities={harsh}", f"scenarios.S2.sensitivities={mild}")
    text = text_of(compose(analysed(tmp_path, *overrides, f"game={{set: {game}}}"), ["game"]))
    assert re.search(r"where more users [^:]*: S1, warm \(2 against 0\)\.", text)
    assert re.search(r"where fewer users [^:]*: S2, warm \(0 against 2\)\.", text)


def test_the_study_s_text_stays_text(tmp_path):
    odd = "<b>{x} $y^2$"
    keys = (
        "hazards.triggers.E1.name",
        "functions.names.watch",
        "tunnel.portals.start",
        "reference_state.equipment.hydrants.name",
    )
    document = compose(analysed(tmp_path, *(f"{key}='{odd}'" for key in keys)), CHAPTERS)
    assert "<b>" not in "".join(document.parts)
    assert odd in text_of(document)
    assert odd in texts_in(document, "functions-diagram")
