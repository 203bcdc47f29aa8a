"""What the rest of a study makes of its branches."""

import re
from pathlib import Path

import pytest
from pytest import approx

import reportgen
from reportgen.analysis.esd.state import describe_states
from reportgen.core.risk.cases import AXES, Bus
from reportgen.language import ENGLISH
from reportgen.tables.evacuation.context import facts
from reportgen.tables.evacuation.run import runs_of
from tests.evacuation_studies import plain
from tests.study.studies import loaded, only_problem

GUIDE = (Path(__file__).parents[2] / "docs" / "networks.md").read_text(encoding="utf-8")
STUDY = "format: 1\nmodel: {cell_size: 25 m}\n" + re.search(r"```yaml\n(.*?)```", GUIDE, re.S)[1]
HAZARDS = """\
hazards:
  daily_traffic: {car: 30000 veh/day}
  triggers: [{id: T, name: Car fire, national: car-fire}]
"""
TABLE = "time [s],x [m],temperature [°C],extinction [1/m],co [ppm]\n" + "".join(
    f"{time},{x},20,0,0\n" for time in (0, 777, 1800) for x in (0, 1200)
)


def analysed(folder, text, *overrides):
    return reportgen.analyse(loaded(folder, text, *overrides), jobs=1, cache=False)


def test_triggers_count_the_travel_on_every_road(tmp_path):
    results = analysed(tmp_path, STUDY + HAZARDS, "scenarios.merge.duration=1 min")
    trip = (2400 * 300 + 480 * 250 + 1920 * 200 + 600 * 300 + 2520 * 700) / 3000
    assert results.data["triggers"][0]["yearly_veh_km"] == approx(30 * 365.25 * trip, rel=1e-3)
    assert "travel-with-ramps" in [finding["code"] for finding in results.data["findings"]]


@pytest.mark.parametrize(
    ("fire", "bus"),
    [
        ("at: 520 m", ("main", 470)),
        ("in: entry, at: 100 m", ("entry", 150)),
        ("in: west-exit, at: 20 m", ("main", 270)),
    ],
)
def test_the_bus_stands_in_the_queue_along_the_route(tmp_path, fire, bus):
    listed = "    vehicles: [{in: entry, at: 10 m, type: car}]\n    sensitivities: [bus]\n"
    study = loaded(tmp_path, STUDY.replace("at: 560 m", fire) + listed)
    (varied,) = study.sensitivities("merge")
    assert [(v.leg, v.at) for v in varied.scenario.vehicles] == [("entry", 10), bus]
    assert dict(varied.title.values) == {"distance": 50}


def test_the_model_fills_the_branches_of_imported_fields(tmp_path):
    (tmp_path / "air.csv").write_text(TABLE, encoding="utf-8")
    text = STUDY + "    fields: {csv: air.csv}\n"
    (run,) = analysed(tmp_path, text).scenarios
    assert {group.leg for group in run.evacuation.groups} == {"main", "entry"}
    assert "branches-not-imported" in [finding.code for finding in run.findings]
    problem = only_problem(tmp_path, text.replace("at: 560 m", "in: entry, at: 50 m"))
    assert problem.key == "scenarios.merge.fields"


def test_a_fire_in_a_ramp_is_read_there(tmp_path):
    fire = ("fire.in=entry", "fire.at=190 m", "fire.curve=hgv-100", "duration=15 min")
    rating = "ventilation.jet_fans.ramp-fans.rated_time=1 min"
    text = STUDY.replace("{ramp-fans: -2}", "{ramp-fans: 2}")
    results = analysed(tmp_path, text, rating, *(f"scenarios.merge.{key}" for key in fire))
    (entry,) = results.data["scenarios"]
    assert [lost["bank"] for lost in entry["lost_fans"]] == ["ramp-fans"]
    assert {group["in"] for group in entry["groups"]} == {entry["fire"]["in"]} == {"entry"}
    hottest = results.fields("merge", branch="entry").sort_values("temperature [°C]").iloc[-1]
    assert hottest["x [m]"] == approx(190, abs=25)


def test_the_rules_test_the_ramps_and_not_the_shaft(tmp_path):
    (state,) = describe_states(loaded(tmp_path, STUDY, "tunnel.branches.entry.headroom=4.2 m"))
    assert (state.facts["height"], state.facts["gradient"]) == (4.2, 0.04)


@pytest.mark.parametrize(
    ("fire", "bus"),
    [
        ("in: west-exit, at: 20 m", ("main", 170)),
        ("in: west-exit, at: 200 m", ("west-exit", 50)),
        ("in: entry, at: 200 m", ("entry", 300)),
    ],
)
def test_a_simulated_bus_stands_150_m_back_along_the_queue(tmp_path, fire, bus):
    study = loaded(tmp_path, STUDY.replace("at: 560 m", fire))
    case = AXES["bus"].apply(study.case(study.scenario("merge")), Bus("bus", 150.0, 1))
    assert [(v.leg, v.at) for v in case.vehicles] == [bus]


def test_the_portal_pressure_that_is_printed_holds_the_draught(tmp_path):
    """By hand: 1.225 × (288.15/278.15 − 1) × 9.807 × 24 m = 10.4 Pa, less 5 Pa typed."""
    air = "scenarios.merge.air={outside_temperature: 5 °C, portal_pressure: -5 Pa, wind: null}"
    results = analysed(tmp_path, STUDY, air, "tunnel.slope=2 %", "scenarios.merge.duration=1 min")
    told = facts(runs_of(results, ENGLISH)[0][0])
    assert plain(told["Portal pressure, positive towards the end portal"]).startswith(
        "5.4 Pa, with"
    )


def test_wind_on_a_ramp_goes_with_the_pressures_of_a_simulation(tmp_path):
    risk = (
        "risk: {simulation: {fires: 1 /year, sizes: [{curve: car-8}], traffic: [{name: peak}], "
        "portal_pressures: [{pressure: 10 Pa}], air: {wind: {entry: 6 m/s}}}}\n"
    )
    assert loaded(tmp_path, STUDY + risk).model.risk.simulation.air.wind["entry"].speed == 6
    refused = only_problem(tmp_path, STUDY + risk.replace("entry: 6", "end: 6"))
    assert refused.key == "risk.simulation.air.wind"
