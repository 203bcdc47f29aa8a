"""The chapter with each block alone, with and without scenarios, in both languages."""

import html
import re

import pytest

import reportgen
from reportgen.core.errors import InputError
from reportgen.document.compose import compose
from reportgen.figures.style import drawn
from tests.analysis.new_energy.studies import RATES, SCENARIO, TANKS, write


def chapter(folder, *block, rest="", language="en"):
    study = reportgen.load(write(folder, *block, rest=rest), {"report.language": language})
    document = compose(reportgen.analyse(study, jobs=1, cache=False), ["new-energy"])
    text = html.unescape(re.sub(r"<[^>]+>", " ", "".join(document.parts)))
    return " ".join(text.split()), document


def test_rates_alone_say_why_nothing_is_per_year(tmp_path):
    text, _ = chapter(tmp_path, RATES)
    assert "0.95 × 0.02 × 0.8233 × 0.9 = 1.41 × 10⁻²" in text  # CETU-INERIS, table 3
    assert "states no daily traffic" in text
    assert "lithium-metal-polymer" in text
    assert "Lee and Ryu" not in text


def test_tanks_alone_in_french(tmp_path):
    text, _ = chapter(tmp_path, TANKS, language="fr")
    assert "500 fois" in text
    assert "17,6" in text  # Lee and Ryu, table 6
    assert "Taux d’occurrence" not in text
    assert not re.search(r"\b(the|and|of)\b", text)


@pytest.mark.parametrize(
    ("block", "said"),
    [
        ("penetration: {battery: 30 %}", "never hot enough"),
        ("penetration: {lng: 2 %}", "no distance of a rupture is known"),
        ("penetration: {lng: 2 %}", "gives LNG the same 110 °C trigger"),
        ("penetration: {hydrogen: 2 %}", "at 40 min and at 3 h come after a scenario’s end"),
        ("penetration: {hydrogen: 0 %}", "would otherwise have escaped: 2 in scenario S1"),
    ],
)
def test_any_carrier_with_a_scenario(tmp_path, block, said):
    assert said in chapter(tmp_path, block, rest=SCENARIO)[0]


@pytest.mark.parametrize(("language", "said"), [("en", "Tank “Car”"), ("fr", "Réservoir « VL »")])
def test_a_tank_is_named_in_the_language_of_the_report(tmp_path, language, said):
    tanks = TANKS.replace("name: car", "name: {fr: VL, en: Car}")
    assert said in chapter(tmp_path, tanks, language=language)[0]


@pytest.mark.parametrize("name", ["''", "x" * 101])
def test_a_tank_needs_a_short_name(tmp_path, name):
    with pytest.raises(InputError, match="1 to 100 characters"):
        chapter(tmp_path, TANKS.replace("name: car", f"name: {name}"))


def test_a_venting_tank_is_given_with_the_users_that_it_stops(tmp_path):
    scenario = """\
scenarios:
  - id: S1
    fire: {at: 500 m, curve: [[0 min, 0.1 MW], [1 min, 0.1 MW]]}
    duration: 5 min
    vehicles: [{at: 497 m, type: car}, {at: 503 m, type: car}]
    sensitivities:
      - {id: gas, title: Gas, set: {fire.venting_tank: {vehicle: hgv, at: 10 s}}}
"""
    text, _ = chapter(tmp_path, RATES, rest=scenario)
    assert "self-evacuate is 3 in S1 (Gas), against 0 in the base case" in text


def test_every_figure_draws_and_a_name_stays_text(tmp_path):
    tanks = TANKS.replace("name: car", "name: '<b>$x^[2]$ {0}'")
    text, document = chapter(tmp_path, RATES, tanks, rest=SCENARIO)
    assert "“<b>$x^[2]$ {0}”" in text
    ours = [p for p in document.pictures if p.name.startswith(("new-energy", "hydrogen"))]
    assert len(ours) == 6
    for picture in ours:
        with drawn(picture, document.lang) as figure:
            if picture.name == "hydrogen-queue-1":
                (x0, y0), (x1, y1) = figure.axes[0].transData.transform([(0, 0), (10, 10)])
                assert x1 - x0 == pytest.approx(y0 - y1)  # one scale along and across
