"""From the study file to results.json. Expected values are worked by hand."""

import pytest

from reportgen.analysis.serialise import plain
from reportgen.core.errors import InputError
from reportgen.study.loading import load
from tests.analysis.new_energy.studies import RATES, SCENARIO, TANKS, analysed, pick, write

OPENING = 41 * 0.02 + 1 / 300
HAZARDS = """\
hazards:
  daily_traffic: {car: 17000 veh/day, hgv: 2000 veh/day, bus: 1000 veh/day}
  national_rates: {hgv_fire: 6}
"""


def rate(result, vehicle, phenomenon):
    return pick(result.to_json()["rates"], vehicle=vehicle, phenomenon=phenomenon)


def test_either_block_stands_alone(tmp_path):
    rates, tanks = (analysed(tmp_path, line).to_json() for line in (RATES, TANKS))
    assert (len(rates["rates"]), rates["hydrogen_tanks"], rates["hydrogen_outcomes"]) == (6, [], [])
    assert (tanks["rates"], len(tanks["hydrogen_tanks"])) == ([], 1)


def test_without_traffic_nothing_is_per_year_and_the_share_is_the_papers(tmp_path):
    result = analysed(tmp_path, RATES, TANKS)
    assert rate(result, "car", "jet-fire")["per_year"] is None
    assert result.to_json()["hydrogen_outcomes"][0]["per_year"] is None
    assert [(r.value, r.status) for r in result.records if "hgv_share" in r.key] == [(5, "cited")]


def test_traffic_and_rates_come_from_the_hazards_block(tmp_path):
    result = analysed(tmp_path, RATES, TANKS, rest=HAZARDS)
    driven = 20_000 * 365 / 1e8
    jet = rate(result, "car", "jet-fire")["per_year"]
    assert jet == pytest.approx(0.85 * 0.02 * OPENING * 0.9 * driven, rel=1e-3)
    assert rate(result, "hgv", "tank-rupture")["per_1e8_veh_km"] == pytest.approx(0.002 * 6e-3)
    rupture = pick(result.to_json()["hydrogen_outcomes"], outcome="tank-rupture")["per_year"]
    assert rupture == pytest.approx(41 * 0.85 * 0.02 * driven * 0.0225, rel=1e-3)
    assert [finding.code for finding in result.findings] == ["new-energy-buses"]
    assert "new_energy.causes.hgv_fire" not in {record.key for record in result.records}


def test_the_block_overrides_the_hazards_block(tmp_path):
    own = "hgv_share: 20 %", "daily_traffic: 10000 veh/day", "causes: {hgv_fire: 3}"
    result = analysed(tmp_path, RATES, *own, "hgv_penetration: {hydrogen: 50 %}", rest=HAZARDS)
    rupture = rate(result, "hgv", "tank-rupture")
    assert rupture["per_1e8_veh_km"] == pytest.approx(0.2 * 0.5 * 3e-3)
    assert rupture["per_year"] == pytest.approx(3e-4 * 0.0365, rel=1e-3)


def test_rates_against_penetration(tmp_path):
    rates = analysed(tmp_path, RATES).to_json()["rates_against_penetration"]
    jets = [each["per_1e8_veh_km"] for each in rates if each["phenomenon"] == "jet-fire"]
    assert jets == pytest.approx([share * OPENING * 0.9 for share in (0.02, 0.1, 1)])


def test_batteries_add_only_ordinary_fires(tmp_path):
    result = analysed(tmp_path, "penetration: {battery: 30 %}").to_json()
    assert result["rates"] == result["users_exposed"] == []
    assert pick(result["ordinary_fires"], vehicle="car")["per_1e8_veh_km"] == pytest.approx(0.57)


def test_users_follow_the_studys_queue_and_else_the_published_counts(tmp_path):
    result = analysed(
        tmp_path,
        "penetration: {hydrogen: 2 %, cng: 2 %}",
        "reach: {cng: {tank-rupture: 20 m}}",
        rest="evacuation: {spacing: 20 m, car_occupancy: 2, hgv_occupancy: 2}\n",
        overrides=["tunnel.lanes.forward=3"],
    )
    users = {(e.carrier, e.phenomenon): e.users for e in result.exposure}
    assert users["hydrogen", "tank-rupture"] == (17, 32)
    assert users["cng", "tank-rupture"] == (8, 14)
    assert users["cng", "vce"] == (3, 9)


def test_only_a_larger_tank_extends_the_published_reach(tmp_path):
    small = analysed(tmp_path, TANKS).reaches["hydrogen", "tank-rupture"]
    large = analysed(tmp_path, TANKS.replace("52 L", "599.08 L"))  # 24 kg, 8 times the paper's 3
    assert (small.distance, small.basis) == (50, "published")
    assert large.reaches["hydrogen", "tank-rupture"].distance == pytest.approx(100, rel=1e-4)


def test_the_tree_takes_a_fire_type_and_a_release_rate(tmp_path):
    result = analysed(tmp_path, TANKS, "fire_type: engulfing", "release_rate: 10 kg/s")
    outcomes = result.accidents.base.outcomes
    assert outcomes["tank-rupture"] == pytest.approx(0.05 * 0.9 * 6.04e-3)
    assert outcomes["not-serious"] == pytest.approx(0.95 * (0.9 + 0.1 * 0.65))


def test_units_change_nothing(tmp_path):
    other = "[{name: car, volume: 0.052 m3, pressure: 700 bar, orifice: 0.18 cm}]"
    typed = (TANKS, f"hydrogen_tanks: {other}")
    first, second = (plain(analysed(tmp_path, line).to_json()) for line in typed)
    assert first == second


def test_every_parameter_can_be_typed_back_in_its_unit(tmp_path):
    block = "penetration: {hydrogen: 2 %, cng: 2 %, lng: 2 %}", TANKS
    before = analysed(tmp_path, *block)
    overrides = [f"{r.key}={r.value} {r.unit}".strip() for r in before.records]
    after = analysed(tmp_path, *block, overrides=overrides)
    assert len(overrides) > 60
    assert {record.status for record in after.records} == {"study"}
    assert plain(after.to_json()["hydrogen_tanks"]) == plain(before.to_json()["hydrogen_tanks"])


@pytest.mark.parametrize(
    ("change", "codes"),
    [
        ("new_energy.hydrogen_tanks.car.volume=52.2 L", []),
        ("tunnel.area=96 m²", ["blast-area"]),
        ("tunnel.sections=[{from: 0 m, to: 50 m, area: 40 m²}]", ["blast-area"]),
        ("new_energy.hydrogen_tanks.car.volume=60 L", ["blast-tank"]),
        ("new_energy.hydrogen_tanks.car.orifice=1 mm", ["release-range"]),
        ("new_energy.hydrogen_tanks.car.orifice=5 mm", ["release-range", "lethal-distance-range"]),
        ("new_energy.hydrogen_tanks.car.temperature=-60 °C", ["tank-temperature"]),
        (
            "new_energy.hydrogen_tanks.car.volume=200 L",
            ["fireball-range", "blast-tank", "lethal-distance-range"],
        ),
        ("new_energy.penetration={cng: 60 %, battery: 60 %}", ["penetration-over-one"]),
    ],
)
def test_use_out_of_range_is_a_finding(tmp_path, change, codes):
    assert [f.code for f in analysed(tmp_path, TANKS, overrides=[change]).findings] == codes


def test_the_studys_own_blast_table_replaces_the_papers(tmp_path):
    own = "blast: [{area: 72 m², fatal: 5 m, serious_injury: 30 m, slight_injury: 90 m}]"
    result = analysed(tmp_path, TANKS.replace("52 L", "60 L"), own)
    assert (result.tanks[0].blast.serious_injury, result.findings) == (30, ())


def test_a_scenario_against_a_burst_and_against_its_smoke(tmp_path):
    (scenario,) = analysed(tmp_path, RATES, rest=SCENARIO).to_json()["scenarios"]
    (burst,) = scenario["bursts"]
    assert [moment["escaped"] for moment in burst["within_reach"]] == [1.5, 0, 0, 0]
    assert burst["last_leaves_s"] == pytest.approx(510 + 20, abs=1)
    assert (scenario["relief_zone"], scenario["runaway_zone"]) == (True, False)
    jet = pick(scenario["indirect"], phenomenon="jet-fire")
    assert (jet["vehicles"], jet["first_s"], jet["additional_users"]) == (1, 0, 1.5)
    assert pick(scenario["indirect"], phenomenon="runaway")["vehicles"] == 0


def test_users_whom_the_fire_stops_are_not_additional(tmp_path):
    late = ["scenarios.S1.timeline.sirens=20 min"]  # 115 °C is borne for 15 min
    (scenario,) = analysed(tmp_path, RATES, rest=SCENARIO, overrides=late).scenarios
    assert [each.people.escaped for each in scenario.indirect] == [0, 0, 0]
    assert [m.people.incapacitated for m in scenario.bursts[0].moments] == [1.5] * 4
    assert scenario.bursts[0].last_leaves is None


def test_a_sensitivity_is_singled_out_where_it_reaches_more_users(tmp_path):
    changes = (
        "scenarios.S1.timeline.sirens=1 min",
        "scenarios.S1.sensitivities=[{id: late, set: {timeline.sirens: 7 min}},"
        " {id: early, set: {timeline.sirens: 0 min}}]",
    )
    result = analysed(tmp_path, RATES, rest=SCENARIO, overrides=changes)
    listed = [(run.id, run.reached("burst")) for run in result.runs("burst")]
    assert listed == [("S1", (0, 0)), ("late", (1.5, 0))]


def test_a_venting_tank_reaches_the_scenarios_fire(tmp_path):
    vent = "scenarios.S1.fire.venting_tank={vehicle: hgv, at: 5 min}"
    study = load(write(tmp_path, RATES, "venting: {power: 10 MW}", rest=SCENARIO), [vent])
    curve = study.case(study.scenario("S1")).fire.curve
    assert curve.power([299, 302, 569, 572]) == pytest.approx([1e5, 10.1e6, 10.1e6, 1e5])


@pytest.mark.parametrize(
    ("lines", "said"),
    [
        (["hgv_share: 5 %"], "nothing to compute"),
        (["penetration: {hydrogen: 2}"], "2 means 200 %"),
        (["penetration: {hydrogene: 2 %}"], "hydrogen"),
        ([RATES, "hgv_penetration: {lng: 5 %}"], "penetration.lng"),
        ([TANKS.replace("70 MPa", "700 MPa")], "not plausible"),
        ([TANKS.replace("}", ", cloud_mass: 3 kg}")], "at most the tank's 2.08 kg"),
        ([TANKS, "event_tree: {immediate_ignition: 96 %}"], "more than 100 %"),
        ([TANKS, "fire_type: local", "event_tree: {relief_failure: 0.1}"], "keep one"),
        ([TANKS, "burst_times: {engulfed_earliest: 25 min}"], "comes after"),
    ],
)
def test_bad_input_is_refused_with_its_line(tmp_path, lines, said):
    with pytest.raises(InputError, match=r"study.yaml:\d+: new_energy") as refusal:
        load(write(tmp_path, *lines))
    assert said in str(refusal.value)


def test_inherited_rates_are_listed_and_a_local_one_is_named(tmp_path):
    hazards = "hazards:\n  daily_traffic: {car: 9000 veh/day}\n"
    result = analysed(tmp_path, RATES, "causes: {car_fire: 5}", rest=hazards)
    listed = {r.key: r.value for r in result.records if r.key.startswith("hazards.")}
    assert listed == {"hazards.national_rates.accident": 41, "hazards.national_rates.hgv_fire": 3}
    record = "record: {events: 12, period: 10 years, daily_traffic: 9000 veh/day}"
    hazards += f"  triggers: [{{id: E1, name: Crash, national: accident, {record}}}]\n"
    for block, named in (((), True), (("causes: {accident: 36}",), False)):
        findings = analysed(tmp_path, RATES, *block, rest=hazards).findings
        assert ("local-rate-unused" in {finding.code for finding in findings}) == named
