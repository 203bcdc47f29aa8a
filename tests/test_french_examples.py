"""The examples meet the method, and what their prose states in words is what is computed.

Numbers in the prose are live. If a test here fails after a change to a model, reword the prose.
"""

import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import reportgen
from reportgen.document.compose import compose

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


def advantage(pair):
    return stopped(pair.reference) - stopped(pair.studied)


@pytest.mark.parametrize("name", ["urban", "mountain"])
def test_only_indicative_defaults_are_left_and_every_live_name_exists(name):
    results = results_of(name)
    assert [c.id for c in results.checklist if c.status == "not-met"] == ["indicative-defaults"]
    assert not results.esd.findings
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
        ("urban", {"S3/late-ventilation", "S5/sans-ventilation", "S6/long-hesitation"}),
        ("mountain", {"M2/late-ventilation", "M3/long-hesitation", "M3/bus", "M4/vent-faible"}),
    ],
)
def test_where_the_prose_says_that_users_are_stopped(name, harmful):
    cases = runs(name)
    severe = {key for key in cases if key.startswith(("S4", "M5"))}
    marginal = {key for key in cases if key.startswith(("M3", "M4"))} - harmful
    assert {key for key, run in cases.items() if stopped(run)} - marginal == harmful | severe
    assert all(stopped(cases[key]) > stopped(cases[key.partition("/")[0]]) for key in harmful)
    assert not any(run.evacuation.inside for run in cases.values())


@pytest.mark.parametrize("name", ["urban", "mountain"])
def test_no_outcome_rests_on_the_sirens(name):
    cases = runs(name)
    for base in results_of(name).scenarios:
        assert stopped(cases[f"{base.id}/alerts-ignored"]) == stopped(base)


def test_urban_air_flows_as_described():
    cases = runs("urban")
    for key in ("S1", "S2"):
        assert not any(group.affected for group in cases[key].evacuation.groups)
        assert not cases[key].smoke.backlayering.any()
    reverses = {key for key, run in cases.items() if run.smoke.fire_velocity.min() < -1}
    assert reverses == {"S3/late-ventilation", "S5/sans-ventilation"}


def test_urban_congestion_is_as_described():
    cases = runs("urban")
    at_risk = [g for g in cases["S4"].evacuation.groups if g.borderline or g.cause]
    assert all(780 < group.start < 900 for group in at_risk)
    assert stopped(cases["S4/bus"]) > stopped(cases["S4"]) + 10
    assert stopped(cases["S4/long-hesitation"]) > stopped(cases["S4"])


def test_urban_evacuation_ends_before_the_rescue_only_with_the_sirens():
    cases = runs("urban")
    assert all(base.evacuation.last_escape < 900 for base in results_of("urban").scenarios)
    assert cases["S1/alerts-ignored"].evacuation.last_escape > 900


def test_mountain_air_is_brought_to_rest():
    for run in results_of("mountain").scenarios:
        assert np.abs(run.smoke.fire_velocity[run.fields.time > 600]).max() < 0.3


def test_mountain_fires_of_30_mw_threaten_only_their_neighbours():
    for run in (runs("mountain")[key] for key in ("M2", "M3", "M4")):
        at_risk = [group for group in run.evacuation.groups if group.borderline or group.cause]
        assert all(abs(group.start - run.case.fire.at) <= 50 for group in at_risk)


def test_mountain_users_stopped_are_on_the_south_side():
    groups = runs("mountain")["M5"].evacuation.groups
    victims = [group for group in groups if group.cause]
    assert all(group.start > 1340 for group in victims)
    assert victims[0].end == victims[0].start
    assert victims[0].end_time < 120


def test_the_game_judgements_rest_on_the_results():
    urban, mountain = pairs("urban"), pairs("mountain")
    assert advantage(urban["S4"]) >= 0
    assert advantage(urban["S4/bus"]) > 0 > advantage(urban["S4/dose"])
    assert advantage(urban["S4/hydrogene"]) < 0
    assert advantage(mountain["M3/bus"]) > 0
    assert abs(advantage(mountain["M5"])) <= 3
