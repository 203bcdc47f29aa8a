"""What a study gives and nothing reads is named, leaves the annex, and truly changes nothing."""

import pytest

import reportgen
from tests.esd_studies import CLEAR_AIR, analysed
from tests.reports import command
from tests.study.studies import FULL, loaded, written

SMALL = f"{FULL}    duration: 5 min\n    probes: [600 m]\nmodel: {{cell_size: 50 m}}\n"
IMPORTED = "scenarios.S1.fields={csv: clear.csv}"
S1 = "scenarios.S1"


def run(folder, *overrides):
    written(folder, CLEAR_AIR, "clear.csv")
    return reportgen.analyse(loaded(folder, SMALL, *overrides), jobs=1, cache=False)


def unused(results):
    found = (finding for finding in results.input_findings if finding.code == "unused-input")
    return {key for finding in found for key in dict(finding.message.values)["keys"]}


def numbers(results):
    return [(each["groups"], each["probes"]) for each in results.data["scenarios"]]


def test_a_study_that_uses_all_that_it_gives_has_no_finding(tmp_path):
    assert unused(run(tmp_path)) == set()


@pytest.mark.parametrize(
    ("key", "value", "context"),
    [
        ("traffic.night", "{speed: 90 km/h, forward: {car: 100 veh/h}}", ()),
        ("ventilation.plans.pull", "[{jet_fans: {north: -4}}]", ()),
        ("ventilation.plans.push.2", "{extraction: {duct: 50 m³/s}}", ["{}.after=3 min"]),
        ("evacuation.toxic_dose", "2000 ppm·min", ()),
        ("evacuation.blind_speed", "2 m/s", ["evacuation.model=dose"]),
        ("evacuation.coach_occupancy", "3", ()),
        ("evacuation.nearby_exit_distance", "150 m", ()),
        ("evacuation.hesitation", "5 s", [f"{S1}.evacuation.hesitation=1 min"]),
        (f"{S1}.evacuation.clothing", "light", ()),
        ("source_terms.under_ventilated_co_yield", "30 %", ()),
        ("source_terms.soot_yield", "30 %", [IMPORTED]),
        ("model.stanton_number", "0.01", [IMPORTED]),
        ("tunnel.friction_factor", "0.05", [IMPORTED]),
        (f"{S1}.air.portal_pressure", "90 Pa", [IMPORTED]),
        (f"{S1}.air.portal_pressure", "90 Pa", [f"{S1}.air.imposed_velocity=2 m/s"]),
        (f"{S1}.timeline.closure", "10 s", ["traffic.peak.congested=true"]),
        (f"{S1}.timeline.lights", "6 min", ()),
        (f"{S1}.timeline.lights", "1 s", ["tunnel.exits=[]"]),
        (f"{S1}.fire.venting_tank", "{vehicle: car, at: 9 min}", ()),
        ("tunnel.guidance.chevrons", "true", ()),
        ("hazards.national_rates.accident", "30", ()),
    ],
)
def test_an_unread_key_is_named_and_changes_nothing(tmp_path, key, value, context):
    context = [each.replace("{}", key) for each in context]
    results = run(tmp_path, *context, f"{key}={value}")
    assert key in unused(results)
    assert key not in [record.key for record in results.records]
    assert numbers(results) == numbers(run(tmp_path, *context))


def test_equipment_that_never_runs_is_named(tmp_path):
    results = run(tmp_path, "ventilation.plans.push.2=null")
    assert unused(results) == {"ventilation.extraction.duct"}


def test_a_key_that_only_a_sensitivity_reads_is_used(tmp_path):
    assert unused(run(tmp_path, "evacuation.clothing=light", f"{S1}.sensitivities=[dose]")) == set()


def test_a_sensitivity_that_changes_what_is_not_read_is_named(tmp_path):
    results = run(tmp_path, f"{S1}.sensitivities=[{{id: a, set: {{evacuation.clothing: light}}}}]")
    assert unused(results) == {f"{S1}.sensitivities.a.set.evacuation.clothing"}


def test_a_parameter_of_a_carrier_that_is_absent_is_named(tmp_path):
    energy = "new_energy={penetration: {battery: 5 %}, reach: {cng: {vce: 20 m}}}"
    results = run(tmp_path, energy, "new_energy.event_tree.relief_failure=1 %")
    assert unused(results) == {"new_energy.reach.cng", "new_energy.event_tree.relief_failure"}


@pytest.mark.parametrize(("second", "codes"), [("20 %", []), ("80 %", ["shares-over-one"])])
def test_triggers_that_take_more_than_one_national_rate_are_a_finding(tmp_path, second, codes):
    triggers = ", ".join(
        f"{{id: {name}, name: Fire, national: hgv-fire, share: {share}}}"
        for name, share in (("E1", "80 %"), ("E2", second))
    )
    results = analysed(tmp_path, f"hazards.triggers=[{triggers}]")
    assert [finding["code"] for finding in results.data["findings"]] == codes


def test_the_terminal_names_them(tmp_path, capsys):
    study = written(tmp_path, f"{SMALL}evacuation: {{clothing: light}}\n")
    ran = command(capsys, "run", study, "--out", tmp_path / "out", "--jobs", 1)
    assert "No calculation reads evacuation.clothing" in ran.out
