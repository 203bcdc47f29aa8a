"""The risk chapter says what the results hold, in both languages and when there is no risk."""

import html
import io
import re

import pandas as pd
import pytest

from reportgen.analysis.run import analyse
from reportgen.analysis.work import Work
from reportgen.document.compose import compose
from reportgen.document.narrative.risk import headline
from reportgen.document.spreadsheets import csv_file
from reportgen.figures.style import render
from reportgen.language import ENGLISH
from tests.risk_studies import TREES, simulated, study_of

EVERYTHING = {
    "acceptance": "[dutch, {name: Ours, constant: 1e-3 /year, exponent: 1}]",
    "casualty_target": "1e-3 /year",
    "exit_spacings": "[100 m, 300 m]",
    "variants": "[{id: late, name: '<b>$x$', set: {risk.simulation.timeline.sirens: 6 min}}]",
    "uncertainty": "{samples: 5, positions: 1, inputs: [{key: risk.simulation.fires, "
    "low: 0.1 /year, high: 0.3 /year}]}",
}


def chapter(study):
    results = analyse(study, Work(jobs=1))
    document = compose(results, ["risk"])
    text = html.unescape(re.sub(r"<[^>]+>", " ", " ".join(document.parts)))
    return results, document, " ".join(text.split())


def drawn(document):
    """The names of the figures, each of which renders."""
    return {p.name for p in document.pictures if render(p, document.lang).startswith(b"\x89PNG")}


@pytest.fixture(scope="module")
def everything(tmp_path_factory):
    return chapter(simulated(tmp_path_factory.mktemp("risk"), "report.language=en", **EVERYTHING))


def test_trees_and_the_published_model_in_french(tmp_path):
    _, document, text = chapter(study_of(tmp_path, TREES, "report.language=fr"))
    assert "La probabilité de « Ventilation fails » est de 5,50 × 10⁻¹" in text
    assert "Ses séquences totalisent 1,1 décès par an." in text
    assert "égaux pour une interdistance de 332 m" in text
    assert drawn(document) == {
        *("fault-tree-fans-drawing", "event-tree-fire-drawing", "event-tree-fire-fn"),
        *("risk-choice-curve", "risk-choice-map"),
    }


def test_the_simulation_is_told_and_drawn(everything):
    results, document, text = everything
    data = results.data["risk"]["simulation"]
    expected = " ".join(ENGLISH.number(data["fatalities_per_year"], "sci").split())
    assert f"The expected fatalities are {expected} a year" in text
    assert "with k = 2 and C = 0.06 (0.1 per km of tube)" in text  # the tube is 0.6 km long
    assert "100 % are counted as fatalities" in text
    assert "“<b>$x$” has" in text
    assert headline(results, ENGLISH)[0].startswith("Over 24 simulated fires")
    assert drawn(document) == {
        f"risk-{name}" for name in ("fires", "fn", "along", "spacing", "band", "ranking")
    }


def test_every_case_is_a_row_from_which_the_risk_can_be_summed_again(everything):
    results, document, _ = everything
    data = results.data["risk"]["simulation"]
    files = {t.name: pd.read_csv(io.BytesIO(csv_file(t))) for t in document.tables}
    cases, others = files["risk-cases"], files["risk-variant-cases"]
    late = others[(others["Design"] == "<b>$x$") & (others["Exit spacing [m]"] == 300)]
    assert len(cases) == data["cases"]
    assert len(cases) + len(others) + len(files["risk-sample-cases"]) == data["total_cases"]
    assert cases["Fires a year"] @ cases["Fatalities"] == pytest.approx(data["fatalities_per_year"])
    assert late["Fires a year"] @ late["Fatalities"] == pytest.approx(
        data["variants"][0]["spacings"][1]["fatalities_per_year"]
    )
    failed_in_jam = cases[(cases["Traffic"] == "jam") & (cases["Ventilation"] == "failed")]
    assert failed_in_jam["Fires a year"].sum() == pytest.approx(0.2 * 0.05 * 0.1)
    assert "table-risk-cases" not in document.html


def test_a_harmless_fire_gives_a_chapter_without_empty_graphs(tmp_path):
    keys = EVERYTHING | {"sizes": "[{curve: [[0 s, 0 MW], [5 min, 0.5 MW]]}]", "positions": 1}
    _, document, text = chapter(simulated(tmp_path, "report.language=en", **keys))
    assert "No simulated fire causes a fatality." in text
    assert "has no fatality at any of these spacings" in text
    assert [picture.name for picture in document.pictures] == ["risk-fires"]
