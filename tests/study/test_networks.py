"""Branches, and what is placed in them."""

import math

import pytest

from reportgen.core.roads import roads_of
from reportgen.core.ventilation import HeatRating
from tests.study.studies import TUNNEL, loaded, only_problem

NETWORK = f"""\
{TUNNEL}\
  slope: 2 %
  start_chainage: PK 12+000
  altitude: {{start: 100 m, end: 120 m}}
  exits: [250 m, {{in: Entry, at: 1100 m}}]
  branches:
    - {{name: way-out, at: 300 m, length: 200 m, area: 36 m², perimeter: 24 m, height: 5 m,
       lanes: {{out: 1}}, exits: {{every: 80 m}}}}
    - {{name: entry, at: PK 12+500, length: 1200 m, area: 36 m², perimeter: 24 m, height: 5 m,
       lanes: {{in: 1}}, slope: 1 %, altitude: 122 m,
       sections: [{{from: 1050 m, to: 1200 m, lanes: {{in: 2}}}}]}}
    - {{name: stack, at: 800 m, length: 50 m, rise: 40 m, area: 16 m², perimeter: 16 m}}
traffic:
  peak:
    speed: 72 km/h
    forward: {{car: 1800 veh/h}}
    entering: {{entry: {{car: 720 veh/h}}}}
    leaving: {{way-out: 360 veh/h}}
ventilation:
  jet_fans:
    - {{name: fans, in: entry, at: 1150 m, count: 2, thrust: 600 N,
       rated_temperature: 200 °C, rated_time: 1 h}}
  injectors: [{{name: nozzle, at: 900 m, area: 4 m², angle: 30°, direction: backward}}]
  supply: [{{name: fresh, in: entry, from: 0 m, to: 99 m, dampers: [50 m], from_ceiling: true}}]
  plans:
    push:
      zones:
        - {{from: 0 m, to: 400 m, steps: [{{shafts: {{stack: closed}}}}]}}
        - {{from: 400 m, to: 1000 m, steps: [{{shafts: {{stack: {{supply: 30 m³/s}}}}}}]}}
        - {{in: entry, from: 0 m, to: 1200 m, steps: [{{injectors: {{nozzle: 80 m³/s}}}}]}}
scenarios:
  - id: S1
    fire: {{in: entry, at: 1010 m, curve: hgv-30}}
    air: {{temperature: 20 °C, branch_pressure: {{entry: 5 Pa}}, wind: {{end: 10 m/s}}}}
    traffic: peak
    ventilation: push
    timeline: {{closure: 3 min, branch_closure: {{entry: 1 min}}}}
    vehicles: [{{in: way-out, at: 20 m, type: car}}]
    probes: [100 m, {{in: stack, at: 25 m}}]
"""


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return loaded(tmp_path_factory.mktemp("network"), NETWORK)


def test_positions_are_those_of_their_leg(study):
    case = study.case(study.scenario("S1"))
    out, entry, stack = case.tunnel.branches
    assert (case.tunnel.exits, out.tube.exits, entry.tube.exits) == ((250,), (80, 160), (1100,))
    assert (entry.at, case.fire.leg, case.fire.at) == (500, "entry", 1010)
    assert [section.lanes for section in entry.tube.sections] == [None, (0, 2)]
    assert (stack.shaft, stack.tube.main.slope, stack.tube.main.height) == (True, 0.8, 4)
    assert case.vehicles[0].leg == "way-out"
    assert [case.timeline.closure_of(leg) for leg in ("main", "entry")] == [180, 60]


def test_equipment(study):
    (fans,), (nozzle,) = study.ventilation.jet_fans, study.ventilation.injectors
    assert (fans.leg, fans.rating) == ("entry", HeatRating(473.15, 3600))
    assert math.degrees(nozzle.angle) == pytest.approx(150)
    assert study.ventilation.supply[0].from_ceiling


@pytest.mark.parametrize(
    ("leg", "shafts", "injectors"),
    [("entry", {}, {"nozzle": 80}), ("way-out", {"stack": 0}, {}), ("stack", {"stack": -30}, {})],
)
def test_a_branch_has_its_own_zone_or_its_junctions(study, leg, shafts, injectors):
    case = study.case(study.scenario("S1", {"fire.in": leg, "fire.at": "20 m"}))
    (step,) = case.plan_zone.steps
    assert (step.shafts, step.injectors) == (shafts, injectors)


def test_wind_into_the_end_portal_lowers_every_other_pressure(study):
    air = study.case(study.scenario("S1")).air
    pushed = 0.7 * 1.1885 * 10**2 / 2  # air at 20 °C and 110 m weighs 1.1885 kg/m³
    assert air.portal_pressure == pytest.approx(-pushed, abs=0.02)
    assert air.branch_pressure["entry"] == pytest.approx(5 - pushed, abs=0.02)


def test_flows_balance_at_each_junction(study):
    roads = roads_of(study.tunnel, study.case(study.scenario("S1")).traffic)
    assert [(road.leg, road.start, round(road.flow * 3600)) for road in roads] == [
        ("main", 0, 1800),
        ("way-out", 0, 360),
        ("main", 300, 1440),
        ("entry", 0, 720),
        ("main", 500, 2160),
    ]


@pytest.mark.parametrize(
    ("clean", "typed", "key", "words"),
    [
        ("at: 300 m", "at: 1100 m", "way-out.at", "outside the tunnel"),
        ("at: 300 m", "at: 0 m", "way-out.at", "between its portals"),
        ("{in: entry, at: 1010", "{in: entri, at: 1010", "fire.in", "did you mean 'entry'"),
        ("at: 20 m", "at: 220 m", "vehicles.1.at", "outside 'way-out'"),
        ("at: 20 m", "at: PK 12+020", "vehicles.1.at", "no chainages"),
        ("in: way-out, at: 20 m", "in: stack, at: 20 m", "vehicles.1.in", "is a shaft"),
        ("in: Entry, at: 1100 m", "in: stack, at: 10 m", "tunnel.exits", "is a shaft"),
        ("rise: 40 m", "rise: 60 m", "stack.rise", "more than the length"),
        ("rise: 40 m", "rise: 40 m, lanes: {in: 1}", "stack.lanes", "for a ramp"),
        ("rise: 40 m, ", "", "stack.height", "is missing"),
        ("end: 120 m", "end: 80 m", "altitude.end", "to 120.0 m"),
        ("altitude: 122 m", "altitude: 110 m", "entry.altitude", "to 122.0 m"),
        ("360 veh/h", "1900 veh/h", "leaving.way-out", "only 1800 veh/h"),
        ("360 veh/h", "120 %", "leaving.way-out", "100 %"),
        ("{way-out: 360", "{entry: 360", "leaving.entry", "no lane out"),
        ("{entry: {car", "{stack: {car", "entering.stack", "no lane in"),
        ("car: 1800", "car: 7000", "entering", "from 500 m to 1000 m"),
        ("{entry: 1 min}", "{way-out: 1 min}", "branch_closure.way-out", "no traffic enters"),
        ("{stack: closed}", "{entry: closed}", "shafts.entry", "not a shaft"),
        ("{supply: 30 m³/s}", "{}", "shafts.stack", "one of extract and supply"),
        ("80 m³/s", "800 m³/s", "injectors.nozzle", "200 m/s"),
        ("30°", "30", "nozzle.angle", "in degrees"),
        (", rated_time: 1 h", "", "fans.rated_time", "is missing"),
        ("1 h}", "1 h, failure_temperature: 150 °C}", "failure_temperature", "give more"),
        (
            "rated_temperature: 200 °C, rated_time: 1 h",
            "failure_temperature: 300 °C",
            "failure_temperature",
            "part of a rating",
        ),
        ("[50 m]", "[{in: main, at: 50 m}]", "dampers.1.in", "give each leg a zone"),
        ("0 m, to: 1200 m, steps", "0 m, to: 900 m, steps", "zones", "1200 m in 'entry'"),
        ("entry: 5 Pa", "entry: 5 m/s", "branch_pressure.entry", "air.wind"),
        ("wind: {end: 10 m/s}", "portal_pressure: 20 km/h", "portal_pressure", "air.wind"),
    ],
)
def test_refusals(tmp_path, clean, typed, key, words):
    assert NETWORK.count(clean) == 1
    problem = only_problem(tmp_path, NETWORK.replace(clean, typed))
    assert problem.key.endswith(key)
    assert words in problem.message
    assert problem.line


@pytest.mark.parametrize(
    ("rating", "celsius"),
    [("200 °C", 400), ("400 °C", 500), ("400 °C, failure_temperature: 450 °C", 450)],
)
def test_the_failure_temperature_is_over_the_rating(tmp_path, rating, celsius):
    (bank,) = loaded(tmp_path, NETWORK.replace("200 °C", rating)).ventilation.jet_fans
    assert bank.rating.failure_temperature == pytest.approx(273.15 + celsius)


def test_no_branch_is_called_main(tmp_path):
    branch = "{name: Main, at: 9 m, length: 50 m, rise: 40 m, area: 16 m², perimeter: 16 m}"
    assert only_problem(tmp_path, f"{TUNNEL}  branches: [{branch}]").key.endswith("Main.name")
