"""The examples meet the method, and what their prose states in words is what is computed.

Numbers in the prose are live. If a test here fails after a change to a model, reword the prose,
then run `reportgen approve` on the example.
"""

import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import reportgen
from reportgen.analysis.approval.review import Review
from reportgen.document.compose import compose
from reportgen.document.pdf.layout import Copy, lay_out
from reportgen.document.pdf.part import Part
from reportgen.document.pdf.pictures import size_of
from reportgen.figures.style import render

INPUTS = Path(__file__).parents[1] / "inputs"


@cache
def results_of(name):
    return reportgen.analyse(INPUTS / name / "study.yaml", jobs=1, cache=False)


def pairs(name):
    """Every case in both tunnels, as `S1` or `S1/bus`."""
    bases = results_of(name).esd.game.pairs
    others = {f"{base.id}/{each.id}": each for base in bases for each in base.sensitivities}
    return {base.id: base for base in bases} | others


def runs(name):
    return {key: pair.studied for key, pair in pairs(name).items()}


def stopped(run):
    return run.evacuation.incapacitated


def affected(run):
    return sum(group.people for group in run.evacuation.groups if group.affected)


def advantage(pair):
    return stopped(pair.reference) - stopped(pair.studied)


@pytest.mark.parametrize("name", ["urban", "mountain", "memorial", "interchange"])
def test_every_text_is_approved_against_the_results_of_today(name):
    review = Review(results_of(name))
    assert (INPUTS / name / "prose" / "approved.yaml").exists()
    assert not [*map(review.problem, review.stale()), *review.never_approved()]


@pytest.mark.parametrize("name", ["urban", "mountain", "interchange"])
def test_only_indicative_defaults_are_left_and_every_live_name_exists(name):
    results = results_of(name)
    assert [c.id for c in results.checklist if c.status == "not-met"] == ["indicative-defaults"]
    assert {finding.code for finding in results.esd.findings} <= {"travel-with-ramps"}
    assert "unused-input" not in [finding.code for _, finding in results.findings]
    assert 'class="to-write"' not in "".join(compose(results).parts)


@pytest.mark.parametrize("name", ["urban", "mountain"])
def test_the_english_prose_quotes_the_same_values(name):
    def quoted(path):
        return set(re.findall(r"{{\s*(\S+)\s*}}", path.read_text(encoding="utf-8").lower()))

    french = [path for path in (INPUTS / name).rglob("*.md") if len(path.suffixes) == 1]
    assert french
    for path in french:
        assert quoted(path.with_suffix(".en.md")) == quoted(path), path.name


@pytest.mark.parametrize(
    ("name", "harmful"),
    [
        ("urban", {"S5/sans-ventilation", "S6/long-hesitation"}),
        ("mountain", {"M2/late-ventilation", "M5/long-hesitation"}),
        ("interchange", {"W2/large"}),
    ],
)
def test_where_the_prose_says_that_users_are_stopped(name, harmful):
    cases = runs(name)
    severe = {key for key in cases if key.startswith("M5")}
    assert {key for key, run in cases.items() if stopped(run)} == harmful | severe
    assert all(stopped(cases[key]) > stopped(cases[key.partition("/")[0]]) for key in harmful)
    assert not any(run.evacuation.inside for run in cases.values())


@pytest.mark.parametrize("name", ["urban", "mountain", "interchange"])
def test_no_outcome_rests_on_the_sirens(name):
    cases = runs(name)
    for base in results_of(name).scenarios:
        assert stopped(cases[f"{base.id}/alerts-ignored"]) == stopped(base)


def test_urban_air_flows_as_described():
    cases = runs("urban")
    for key in ("S1", "S2"):
        assert not any(group.affected for group in cases[key].evacuation.groups)
        assert cases[key].smoke.backlayering.max() < 15
    reverses = {key for key, run in cases.items() if run.smoke.fire_velocity.min() < -1}
    assert reverses == {"S3/late-ventilation", "S5/sans-ventilation"}
    codes = {key: [finding.code for finding in run.findings] for key, run in cases.items()}
    assert {key for key in cases if "smoke-blown-over-queue" in codes[key]} == reverses


def test_urban_congestion_is_as_described():
    cases = runs("urban")
    assert {base.id for base in results_of("urban").scenarios if base.evacuation.borderline} == {
        "S5"
    }
    assert affected(cases["S4/bus"]) > 2 * affected(cases["S4"]) > 0
    assert affected(cases["S4/long-hesitation"]) > 2 * affected(cases["S4"])


def test_urban_evacuation_ends_before_the_rescue_only_with_the_sirens():
    cases = runs("urban")
    assert all(base.evacuation.last_escape < 900 for base in results_of("urban").scenarios)
    assert cases["S1/alerts-ignored"].evacuation.last_escape > 900


def test_mountain_air_is_brought_to_rest():
    for run in results_of("mountain").scenarios:
        assert np.abs(run.smoke.fire_velocity[run.fields.time > 600]).max() < 0.3


def test_mountain_users_stopped_are_in_the_first_vehicle_on_each_side():
    victims = [group for group in runs("mountain")["M5"].evacuation.groups if group.cause]
    assert {(g.start, g.end, g.cause) for g in victims} == {
        (x, x, "radiation") for x in (1330, 1350)
    }
    assert all(group.end_time < 120 for group in victims)


@pytest.mark.parametrize(("name", "key"), [("urban", "S4"), ("mountain", "M3"), ("mountain", "M4")])
def test_outcomes_said_to_rest_on_the_layering_are_worse_on_section_means(name, key):
    run = runs(name)[key]
    assert stopped(run.on_section_means) > stopped(run) == 0


def test_interchange_queue_fills_the_ramp_before_it_closes_and_stays_clear():
    cases = runs("interchange")
    ramp = [group for group in cases["E1"].evacuation.groups if group.leg == "Quay entry"]
    assert len({group.vehicle for group in ramp}) == 280 / 10  # one lane, a vehicle every 10 m
    assert max(group.arrives for group in ramp) < 180
    assert affected(cases["E1"]) == affected(cases["E1/late-ventilation"]) == 0


def test_interchange_ramps_act_as_chimneys():
    cases = runs("interchange")
    late, air = cases["E2/late-ventilation"], cases["E2"].smoke
    assert 0 < affected(cases["E2"]) < affected(late) == late.evacuation.users
    assert (abs(air.fire_velocity) < air.critical_velocity)[air.fields.time > 300].all()
    smokiest = {key: cases[key].air.branches[0].fields.extinction.max() for key in ("W1", "W2")}
    assert smokiest["W1"] < 0.4 < smokiest["W2"]


def test_interchange_risk_is_as_described():
    risk = results_of("interchange").data["risk"]["simulation"]
    east, entry, west, _ = (leg["fatalities_per_year"] for leg in risk["legs"])
    assert east == pytest.approx(west, rel=0.2)
    assert entry / risk["fatalities_per_year"] == pytest.approx(0.25, abs=0.02)
    assert 1 / risk["acceptance"][0]["highest_ratio"] == pytest.approx(3, abs=0.5)


def test_the_game_judgements_rest_on_the_results():
    urban, mountain = pairs("urban"), pairs("mountain")
    every = (*urban.values(), *mountain.values(), *pairs("interchange").values())
    assert all(advantage(pair) >= 0 for pair in every)
    assert advantage(pairs("interchange")["E2/late-ventilation"]) > 0
    assert advantage(urban["S5/sans-ventilation"]) > 0
    assert advantage(mountain["M2/late-ventilation"]) > 0


def test_the_game_judgements_hold_if_the_smoke_mixes():
    mixed = {
        pair.id: advantage(pair.on_section_means)
        for name in ("urban", "mountain", "interchange")
        for pair in results_of(name).esd.game.pairs
        if pair.on_section_means
    }
    assert min(mixed.values()) >= 0 and mixed["S4"] > 0


@pytest.mark.parametrize("name", ["mountain", "interchange"])
def test_the_summary_takes_one_page(name):
    document = compose(results_of(name))
    plan = next(each for each in document.pictures if each.name == "summary-plan")
    sizes = {"figures/summary-plan.png": size_of(render(plan, document.lang))}
    front = Copy(document.front, document.page.css, document.page.language, pictures=sizes)
    assert len(Part.read(lay_out(front)).sheets) == 2  # with the cover
