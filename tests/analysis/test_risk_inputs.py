"""Each input of the risk reaches its result or is named. Expected values are closed forms."""

from pathlib import Path

import pytest

from reportgen.analysis.run import analyse
from reportgen.core.errors import InputError
from reportgen.study.loading import load
from reportgen.work.pool import Work
from tests.risk_studies import simulated, study_of, two_way

WATERVIEW = Path(__file__).parents[2] / "inputs" / "waterview"
POWER = "{name: Power, probability: 2 %}"


def analysed(study):
    return analyse(study, Work(jobs=1))


def data_of(study):
    return analysed(study).data["risk"]["simulation"]


def said(results, code):
    found = results.data["risk"]["findings"]
    return " ".join(each["message"] for each in found if each["code"] == code)


def keys_listed(results):
    return {record.key for record in results.records}


def uncertain(*inputs, samples=10):
    return f"{{samples: {samples}, inputs: [{', '.join(inputs)}]}}"


def fault_trees(**parts):
    trees = (
        f"{{id: {id_}, name: {id_}, gate: or, parts: [{each}]}}" for id_, each in parts.items()
    )
    return f"risk.fault_trees=[{', '.join(trees)}]"


def test_the_walking_speed_reaches_the_risk_under_doses(tmp_path):
    variants = "[{id: slow, set: {evacuation.clear_speed: 0.3 m/s}}]"
    results = analysed(
        two_way(tmp_path, sizes="[{curve: hgv-30}]", duration="25 min", variants=variants)
    )
    assert results.data["risk"]["simulation"]["variants"][0]["ratio"] > 1.1
    assert not said(results, "risk-variant-unread")


def test_doses_scale_the_speed_of_a_scenario(tmp_path):
    # Nothing burns: 100 m to the exit take 200 s at 0.5 m/s, after the sirens and 90 s.
    scenario = (
        "scenarios=[{id: S, fire: {at: 350 m, curve: [[0 s, 0 MW], [1 min, 0 MW]]}, "
        "vehicles: [{at: 300 m, type: car}], timeline: {sirens: 10 s}, duration: 6 min}]"
    )
    rules = "evacuation={model: dose, clear_speed: 0.5 m/s, blind_speed: 0.2 m/s}"
    (run,) = analysed(study_of(tmp_path, "", scenario, rules)).scenarios
    assert run.evacuation.last_escape == pytest.approx(300, abs=1)
    assert "speeds-unused" in {finding.code for finding in run.findings}


@pytest.mark.parametrize(
    ("criteria", "read", "unread"),
    [("dose", "toxic_dose", "blind_speed"), ("thresholds", "blind_speed", "toxic_dose")],
)
def test_the_annex_lists_what_was_read_and_a_finding_the_rest(tmp_path, criteria, read, unread):
    rules = "evacuation={blind_speed: 0.2 m/s, toxic_dose: 20000 ppm·min, borderline_delay: 9 s}"
    variants = "[{id: small, set: {risk.simulation.sizes.1.curve: car-8}}]"
    results = analysed(two_way(tmp_path, rules, criteria=criteria, positions=1, variants=variants))
    listed, finding = keys_listed(results), said(results, "risk-unread")
    assert {f"evacuation.{read}", "fire.curve.hgv-100", "fire.curve.car-8"} <= listed
    absent = (unread, "borderline_delay", "bus_occupancy", "bus_emptying", "nearby_exit_distance")
    assert not listed & {f"evacuation.{name}" for name in absent}
    assert unread in finding and "borderline_delay" in finding and read not in finding


@pytest.mark.parametrize(
    "change",
    [
        "evacuation.reduced_speed: 0.2 m/s",
        "evacuation.model: dose",
        "evacuation.coach_occupancy: 10",
        "risk.simulation.timeline.rescue: 5 min",
        "model.cell_size: 5 m",
        "tunnel.width: 9 m",
    ],
)
def test_a_change_that_nothing_reads_is_named_even_beside_others(tmp_path, change):
    variants = f"[{{id: other, set: {{evacuation.hesitation: 3 min, {change}}}}}]"
    results = analysed(two_way(tmp_path, positions=1, variants=variants))
    assert results.risk.simulation.variants[0].design.unread == (change.partition(":")[0],)
    assert change.partition(":")[0] in said(results, "risk-variant-unread")


def test_what_is_read_and_never_matters_is_named(tmp_path):
    study = two_way(
        tmp_path,
        positions=2,
        variants="[{id: lorries, set: {model.hgv_drag_area: 9 m²}}]",
        uncertainty=uncertain(
            "{key: evacuation.blind_speed, low: 0.1 m/s, high: 0.4 m/s}",
            "{key: evacuation.car_occupancy, low: 1, high: 2}",
            samples=6,
        ),
    )
    results = analysed(study)
    idle = said(results, "risk-input-without-effect")
    assert "blind_speed" in idle and "car_occupancy" not in idle
    assert "lorries" in said(results, "risk-variant-without-effect")
    assert said(results, "risk-few-samples")


def test_a_bus_comes_from_either_portal_in_proportion_to_the_flows(tmp_path):
    study = two_way(
        tmp_path,
        "traffic.day.backward.car=200 veh/h",
        "traffic.night={speed: 72 km/h, backward: {car: 50 veh/h}}",
        traffic="[{name: day, share: 90 %}, {name: night}]",
        bus="{share: 20 %}",
        positions=1,
    )
    risk = analysed(study).risk.simulation.base
    grid = risk.design.grid
    buses = [[bus.at for bus in case.vehicles] for case in grid.cases(grid.fire(0))]
    assert buses == [[], [250], [350]]
    by_traffic = [0.9 * 0.8, 0.9 * 0.15, 0.9 * 0.05, 0.1 * 0.8, 0, 0.1 * 0.2]
    assert risk.profile.frequency.ravel() / 0.1 == pytest.approx(by_traffic)


@pytest.mark.parametrize(
    ("alarm", "both", "code"),
    [
        ("fans", 1 - 0.98 * 0.9, "risk-common-cause"),
        ("sirens", 0.02 + 0.98 * 0.1 * 0.05, "risk-common-cause"),
        ("apart", (1 - 0.98 * 0.9) * 0.03, "risk-namesake-parts"),
    ],
)
def test_a_common_cause_fails_both_systems_at_once(tmp_path, alarm, both, code):
    trees = fault_trees(
        fans=f"{POWER}, {{name: Fan, probability: 10 %}}",
        sirens="{name: POWER, probability: 0.02}, {name: Siren, probability: 5 %}",
        apart="{name: Power, probability: 3 %}",
    )
    sequences = (
        "risk.event_trees=[{id: fire, frequency: 1 /year, branches: ["
        "{name: A, probability: {fault_tree: fans}, branches: ["
        f"{{name: B, probability: {{fault_tree: {alarm}}}, fatalities: 1}}, "
        "{name: C, probability: rest, fatalities: 0}]}, "
        "{name: D, probability: rest, branches: ["
        f"{{name: B, probability: {{fault_tree: {alarm}}}, outcome: Alarm alone}}, "
        "{name: C, probability: rest, fatalities: 0}]}]}]"
    )
    keys = {"ventilation.reliability.fault_tree": "fans", "alarm.reliability.fault_tree": alarm}
    results = analysed(simulated(tmp_path, trees, sequences, positions=1, **keys))
    *_, failed = results.risk.simulation.base.profile.contributions("ventilation", "alarm")
    tree = results.risk.event_trees["fire"]
    assert (failed.frequency / 0.2, tree.expected_fatalities) == pytest.approx((both, both))
    whole = results.risk.fault_trees[alarm].probability
    assert tree.outcomes["Alarm alone"] == pytest.approx(whole - both)
    assert said(results, code)


def test_a_sum_that_a_common_cause_breaks_is_refused(tmp_path):
    failing = "{name: A, probability: {fault_tree: power}, %s}, {name: B, probability: 98 %%, %s}"
    inner = failing % ("fatalities: 1", "fatalities: 0")
    outer = failing % (f"branches: [{inner}]", "fatalities: 0")
    tree = f"risk.event_trees=[{{id: fire, frequency: 1 /year, branches: [{outer}]}}]"
    with pytest.raises(InputError, match=r"198 %.*shares parts"):
        study_of(tmp_path, "", fault_trees(power=POWER), tree)


def test_the_band_crosses_a_line_as_its_samples_do(tmp_path):
    # Each sample scales the curve as written by its own frequency: the 95 % edge, by 1.00095.
    study = two_way(
        tmp_path,
        sizes="[{curve: hgv-100, share: 1 %}, {curve: hgv-30}]",
        acceptance="[{name: Ours, constant: 1 /year, exponent: 2}]",
        uncertainty=uncertain("{key: risk.simulation.fires, low: 0.1 /year, high: 0.1001 /year}"),
    )
    data = data_of(study)
    (written,), (edge,) = data["acceptance"], data["uncertainty"]["acceptance"]
    assert written["n"] < data["fn"][-1]["n"]  # a corner that no even grid would meet
    assert edge["n"] == written["n"]
    assert edge["highest_ratio"] == pytest.approx(1.00095 * written["highest_ratio"])


# What is left comes from the straight line between two samples.
@pytest.mark.parametrize(("samples", "within"), [(10, 0.002), (16, 0.03), (40, 0.01)])
def test_the_fractiles_are_those_of_the_input(tmp_path, samples, within):
    fires = "{key: risk.simulation.fires, distribution: log-normal, low: 0.05 /an, high: 0.2 /an}"
    data = data_of(two_way(tmp_path, positions=1, uncertainty=uncertain(fires, samples=samples)))
    drawn, first = data["uncertainty"], data["fn"][0]["per_year"]
    for name, factor in {"p05_per_year": 0.5, "p50_per_year": 1, "p95_per_year": 2}.items():
        assert drawn[name] == pytest.approx(factor * data["fatalities_per_year"], rel=within)
        assert drawn["fn"][0][name] == pytest.approx(factor * first, rel=within)


def test_a_file_that_extends_the_study_follows_its_overrides(tmp_path):
    (tmp_path / "same.yaml").write_text("extends: study.yaml\n", "utf-8")
    (tmp_path / "slow.yaml").write_text(
        "extends: same.yaml\nevacuation: {hesitation: 3 min}", "utf-8"
    )
    variants = "[{id: same, file: same.yaml}, {id: slow, file: slow.yaml}]"
    results = analysed(two_way(tmp_path, "evacuation.hesitation=30 s", variants=variants))
    simulation = results.risk.simulation
    same, slow = simulation.variants
    assert (same.ratio_to(simulation.base), same.design.changes) == (1, ())
    assert slow.design.changes == (("evacuation.hesitation", "3 min"),)
    assert "“slow”" in said(results, "risk-variant-assumptions")
    assert "“same”" not in said(results, "risk-variant-assumptions")


@pytest.mark.parametrize(
    ("ours", "theirs", "targets"),
    [(1e-3, None, (1e-3, 1e-3)), (None, 1e-4, (1e-4, 1e-4)), (1e-3, 1e-4, (1e-3, 1e-4))],
)
def test_either_key_gives_both_chapters_their_casualty_target(tmp_path, ours, theirs, targets):
    structure = (
        "structure={resistance: {mean: 900 kN, deviation: 80 kN}, "
        "load: {mean: 550 kN, deviation: 60 kN}, fires: [{name: any, frequency: 1e-3 /year}]}"
    )
    given = {"risk.simulation.casualty_target": ours, "structure.casualties.target": theirs}
    changes = (f"{key}={value} /year" for key, value in given.items() if value)
    results = analysed(two_way(tmp_path, structure, *changes, positions=1))
    found = results.risk.simulation.casualty_target, results.structure.casualties.limit
    assert found == pytest.approx(targets)
    assert bool(said(results, "two-casualty-targets")) == bool(ours and theirs)


def test_waterview_on_two_positions():
    sizes = "sizes=[{share: 99.99 %, curve: [[0 s, 0 MW], [7 min, 30 MW]]}, {curve: hgv-100}]"
    fewer = (
        sizes,
        "positions=2",
        "uncertainty=null",
        "exit_spacings=null",
        "portal_pressures=null",
    )
    results = analysed(load(WATERVIEW / "study.yaml", [f"risk.simulation.{k}" for k in fewer]))
    designs = results.risk.simulation.designs
    models = [each.design.grid.base.smoke.smoke for each in designs]
    assert models == ["layered", "layered", "section-mean", "section-mean"]
    layered, _, base, extraction = (each.profile for each in designs)
    assert not layered.same_as(base)
    assert base.stopped.size == 2 * 2 * 2 * 2 * 2
    # The alarm fails unless the fire is detected, the operator acts and two controllers work.
    alarm = 1 - (1 - 0.15 * 0.1) * 0.97 * (1 - 3 * 0.04**2 * 0.96 - 0.04**3)
    *_, worst = extraction.contributions("size", "ventilation", "alarm")
    assert worst.frequency == pytest.approx(0.31 * 1e-4 * 0.04 * alarm)
    # Working longitudinal ventilation protects a queue upstream, and smokes out a jam downstream.
    jam, _, flowing, _ = (
        c.risk / c.frequency for c in base.contributions("traffic", "ventilation")
    )
    assert flowing < 0.01 * jam
    assert 0 < extraction.expected_fatalities < base.expected_fatalities / 2
    assert not [f.code for f in results.risk.findings if "unread" in f.code or "effect" in f.code]


def test_a_count_is_drawn_in_whole_numbers(tmp_path):
    fans = "ventilation.jet_fans=[{name: fans, at: 50 m, count: 6, thrust: 700 N}]"
    running = "ventilation.normal.jet_fans.fans=2"
    count = uncertain("{key: ventilation.jet_fans.fans.count, low: 4, high: 8}", samples=6)
    results = analysed(two_way(tmp_path, fans, running, positions=1, uncertainty=count))
    samples = results.risk.simulation.uncertainty.samples
    drawn = {each.design.grid.base.ventilation.jet_fans[0].count for each in samples}
    assert len(drawn) > 2 and drawn <= {4, 5, 6, 7, 8}
