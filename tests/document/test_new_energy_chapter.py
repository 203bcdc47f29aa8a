"""The chapter with each block alone, with and without scenarios, in both languages."""

import html
import re

import pytest

import reportgen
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
        ("penetration: {hydrogen: 0 %}", "would otherwise have escaped: 2 in scenario S1"),
    ],
)
def test_any_carrier_with_a_scenario(tmp_path, block, said):
    assert said in chapter(tmp_path, block, rest=SCENARIO)[0]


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
