"""The risk chapter says what the results hold, in both languages and when there is no risk."""

import html
import io
import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from reportgen.analysis.risk.results import significant
from reportgen.analysis.run import analyse
from reportgen.building.summary import summary
from reportgen.core.risk.acceptance import AcceptanceLine
from reportgen.document.compose import compose
from reportgen.document.narrative.risk import context, headline
from reportgen.document.office.spreadsheets import csv_file
from reportgen.figures.style import render
from reportgen.language import ENGLISH
from reportgen.work.pool import Work
from tests.evacuation_studies import plain
from tests.risk_studies import SIMULATION, TREES, simulated, study_of

EVERYTHING = {
    "acceptance": "[dutch, {name: Ours, constant: 1e-3 /year, exponent: 1}]",
    "casualty_target": "1e-3 /year",
    "exit_spacings": "[100 m, 300 m]",
    "variants": "[{id: late, name: '<b>$x$', set: {risk.simulation.timeline.sirens: 6 min}}]",
    "uncertainty": "{samples: 5, positions: 1, inputs: [{key: risk.simulation.fires, "
    "low: 0.1 /year, high: 0.3 /year}]}",
}


def text_of(document):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", " ".join(document.parts))).split())


def chapter(study):
    results = analyse(study, Work(jobs=1))
    document = compose(results, ["risk"])
    return results, document, text_of(document)


def sentences(results, **changes):
    """The chapter's own sentences, had the simulation these other results."""
    risk = replace(results.risk, simulation=replace(results.risk.simulation, **changes))
    return context(replace(results, risk=risk), ENGLISH)["risk_text"]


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


def test_results_name_their_design_and_the_summary_gives_the_variants(everything):
    results, _, text = everything
    summary = " ".join(headline(results, ENGLISH))
    variant = results.risk.simulation.variants[0].profile.expected_fatalities
    assert "the design “Design studied” has" in summary
    assert f"variant’s expected fatalities are {ENGLISH.number(variant, 'sci')} a year" in summary
    assert "The line “Ours” is crossed for the design “<b>$x$”." in summary
    assert "with 1 fire position (design “Design studied”)" in text
    assert "Start of the sirens: 6 min." in text
    assert re.search(r"fatalities in one fire is \d+, with a frequency of", text)
    assert "A dash" not in text


@pytest.mark.parametrize(("place", "said"), [(0.5, "about every 200"), (-0.5, "No spacing tried")])
def test_a_variant_is_set_against_the_spacings_tried(everything, place, said):
    results = everything[0]
    base = results.risk.simulation.base

    def scaled(factor):
        return replace(base.profile, stopped=factor * base.profile.stopped)

    spaced = replace(base, by_spacing=((100, scaled(1)), (300, scaled(2))))
    variant = replace(base, profile=scaled(1 + place))
    (text,) = sentences(results, base=spaced, variants=(variant,))["variants"]
    assert said in text


@pytest.mark.parametrize(("margin", "said"), [(0.5, "it is 2 times"), (2, "does not cross")])
def test_the_band_is_set_against_each_line(everything, margin, said):
    results = everything[0]
    n, band = results.risk.simulation.uncertainty.band
    line = AcceptanceLine("Ours", margin * np.max(n * band[-1]), exponent=1)
    text = " ".join(sentences(results, lines=(line,))["uncertainty"])
    assert said in text
    assert ("out of 5 cross" in text) == (margin < 1)


def test_the_annexes_give_the_settings_that_the_fires_were_simulated_with(everything):
    results = everything[0]
    used = {record.key: record.value for record in results.records}
    assert (used["risk.simulation.cell_size"], used["risk.simulation.criteria"]) == (25, "dose")
    assert not {"model.cell_size", "evacuation.model"} & set(used)
    text = text_of(compose(results))
    assert "Cells of 25 m" in text
    assert "Wet aanvullende regels" in text


def test_a_minute_share_of_the_fires_is_not_given_in_figures(tmp_path):
    sizes = "[{curve: hgv-100, share: 0.001 %}, {curve: car-8}]"
    _, _, text = chapter(simulated(tmp_path, "report.language=en", sizes=sizes, positions=1))
    assert "under 0.01 % of the fires" in text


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


def test_the_f_n_curve_opens_the_chapter(everything):
    shown = re.findall(r'id="(?:figure|table)-([\w-]+)"', "".join(everything[1].parts))
    assert shown[0] == "risk-fn"
    assert shown.index("risk-designs") < shown.index("risk-states") < shown.index("risk-fires")


@pytest.mark.parametrize(("margin", "said"), [(0.5, "by a factor of up to 2."), (2, "not cross")])
def test_the_result_says_on_which_side_of_each_line_it_lies(everything, margin, said):
    results = everything[0]
    n, frequency = results.risk.simulation.base.profile.fn
    line = AcceptanceLine("Ours", margin * np.max(n * frequency), exponent=1)
    assert said in " ".join(sentences(results, lines=(line,))["totals"])


OTHER_TREES = """\
  event_trees:
    - {id: a, name: Flood, frequency: 0.001 /year,
       branches: [{name: Loss, probability: 100 %, fatalities: 2}]}
    - {id: b, name: Collision, frequency: 1.1 /year,
       branches: [{name: Loss, probability: 100 %, fatalities: 0.048}]}
"""
SCENARIO = "scenarios=[{id: S, duration: 1 min, fire: {at: 300 m, curve: car-8}}]"


def test_the_summary_and_the_conclusion_name_every_part_of_the_risk(tmp_path):
    """By hand: 1.1 × 0.048 and 0.001 × 2 fatalities a year."""
    changes = ("report.language=en", SCENARIO, "risk.simulation.acceptance=[dutch]")
    results = analyse(study_of(tmp_path, SIMULATION + OTHER_TREES, *changes), Work(jobs=1))
    text = " ".join(compose(results).html.split())
    for told in (
        "simulated fires, the expected fatalities are",
        "5.3 × 10⁻² for “Collision” and 2.0 × 10⁻³ for “Flood”",
        "These parts are not added up",
        "Only the simulated fires are compared",
    ):
        assert text.count(told) == 2, told
    assert headline(results, ENGLISH)[0].startswith("Over 24 simulated fires")
    rarer = analyse(results.study.variant({"risk.simulation.fires": "0.001 /year"}), Work(jobs=1))
    assert headline(rarer, ENGLISH)[0].startswith("The event trees give")


def test_both_bounds_are_given_where_people_are_left_inside(tmp_path):
    """Nobody is alerted in the variant's 4 minutes, so its figure would pass for a gain."""
    variant = "[{id: cut, set: {risk.simulation.duration: 4 min}}]"
    keys = {"variants": variant, "duration": "30 min", "timeline.sirens": "5 min"}
    keys["acceptance"] = "[{name: Ours, constant: 100 /year, exponent: 2}]"
    results, _, text = chapter(simulated(tmp_path, "report.language=en", **keys))
    simulation = results.data["risk"]["simulation"]
    (cut,) = simulation["variants"]
    assert cut["ratio"] < 1
    assert cut["if_inside_survive_per_year"] == cut["fatalities_per_year"]
    upper = cut["stopped_per_year"] + cut["inside_per_year"]
    assert cut["if_inside_die_per_year"] == pytest.approx(upper)
    said = " ".join(" ".join(headline(results, ENGLISH)).split())
    bound = " ".join(f"to {ENGLISH.number(upper, 'sci')} a year for “cut”".split())
    assert bound in said and bound in text and "for “Design studied”" not in said
    ratio = significant(upper / simulation["if_inside_die_per_year"], 3)
    assert f"die in both designs, the ratio is {ENGLISH.number(ratio)}." in text
    assert "is crossed for the design “cut”." in said
    assert "variants.cut.if_inside_die_per_year = " in summary(results)


def test_a_line_or_target_that_only_survivors_keep_is_not_said_to_be_met(tmp_path):
    line = "[{name: Ours, constant: 10 /year, exponent: 2}]"
    keys = {"duration": "3 min", "acceptance": line, "casualty_target": "0.05 /year"}
    results = analyse(simulated(tmp_path, **keys), Work(jobs=1))
    said = " ".join(headline(results, ENGLISH))
    assert "does not cross the line" in said
    assert "If all those still inside die, the line “Ours” is crossed for the tunnel." in plain(
        said
    )
    assert "If all those still inside die, the target on casualties is missed" in said


def test_long_results_leave_the_summary_without_its_picture(tmp_path):
    def is_shown(**keys):
        results = analyse(simulated(tmp_path, duration="3 min", **keys), Work(jobs=1))
        return 'id="figure-summary-result"' in compose(results).front

    many = (f"{{id: v{n}, set: {{risk.simulation.fires: {n} /year}}}}" for n in range(1, 9))
    assert is_shown() and not is_shown(variants=f"[{', '.join(many)}]")
