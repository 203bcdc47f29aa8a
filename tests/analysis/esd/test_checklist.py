import pytest

from reportgen.study.prose import missing_prose
from tests.esd_studies import ESD, SCENARIO, analysed
from tests.study.studies import written

ALWAYS_OPEN = {"prose", "indicative-defaults"}
CASE = "={year: 2040, speed: 50 km/h, forward: {car: 1 veh/h}}"
SPARSE = "tunnel.exits=[300 m, 600 m]"
ANSWER = "reference_state.departures.exits-urban={compensation: Sirens}"
FACTOR, WHY = "tunnel.visibility_factor=", "tunnel.visibility_reason=Measured"
S1 = "scenarios.S1"


def not_met(results):
    return {check.id for check in results.checklist if check.status == "not-met"} - ALWAYS_OPEN


def check(results, name):
    return next(each for each in results.checklist if each.id == name)


@pytest.mark.parametrize(
    ("overrides", "expected"),
    [
        ((), set()),
        (("reference_state.urban=null",), {"reference-state"}),
        (
            ("reference_state=null", "functions=null"),
            {"reference-state", "functions", "traffic-horizon"},
        ),
        ((SPARSE,), {"departures"}),
        ((SPARSE, ANSWER), set()),
        ((ANSWER,), {"departures"}),
        (("tunnel.slope=4 %",), {"departures"}),
        (("functions.means.watch=null",), {"functions"}),
        (("functions.means.watch.main=[ventilation]",), {"functions"}),
        (("hazards.triggers.E1.hazard=null",), {"hazards"}),
        (("hazards.triggers.E1.severity=null",), {"triggers"}),
        ((f"{S1}.trigger=null",), {"scenario-choice"}),
        ((f"{S1}.reason=null",), {"scenario-choice"}),
        (("traffic.night" + CASE, f"{S1}.traffic=night"), set()),
        (
            ("traffic.a" + CASE, "traffic.b" + CASE, f"{S1}.traffic=a", "scenarios.S2.traffic=b"),
            {"traffic-cases"},
        ),
        (("traffic.peak.year=2039",), {"traffic-horizon"}),
        (("traffic.peak.year=null",), {"traffic-horizon"}),
        (("hazards.year=2030",), {"traffic-horizon"}),
        (("hazards.buses=null",), {"buses"}),
        (("traffic.peak.forward.coach=1 veh/h",), {"buses"}),
        ((f"{S1}.vehicles=[{{at: 390 m, type: bus}}]",), {"buses"}),
        ((f"{S1}.sensitivities=[alerts-ignored, bus]",), set()),
        ((f"{S1}.duration=20 min",), set()),
        ((f"{S1}.duration=19 min",), {"duration"}),
        ((f"{S1}.duration=31 min",), {"duration"}),
        ((FACTOR + "6",), {"visibility-factor"}),
        ((FACTOR + "6", WHY), set()),
        ((FACTOR + "6.5", WHY), {"visibility-factor"}),
        ((f"{S1}.sensitivities=[long-hesitation]",), {"alerts-ignored"}),
        ((f"{S1}.sensitivities=[{{id: mute, set: {{timeline.sirens: null}}}}]",), set()),
        ((f"{S1}.sensitivities=[]", f"{S1}.timeline.sirens=null"), set()),
    ],
)
def test_each_fault_fails_its_own_requirement(tmp_path, overrides, expected):
    assert not_met(analysed(tmp_path, *overrides)) == expected


@pytest.mark.parametrize(("count", "expected"), [(3, "not-met"), (8, "met"), (9, "not-met")])
def test_four_to_eight_scenarios(tmp_path, count, expected):
    scenarios = "".join(SCENARIO.format(number=number) for number in range(count))
    text = ESD.partition("scenarios:\n")[0] + "scenarios:\n" + scenarios
    assert check(analysed(tmp_path, text=text), "scenario-count").status == expected


def test_prose_is_missing_until_it_is_written(tmp_path):
    results = analysed(tmp_path)
    slots = missing_prose(results.study)
    assert len(check(results, "prose").findings) == len(slots) > 0
    for slot in slots:
        written(tmp_path, "Text.", f"prose/{slot.name}.md")
    assert check(analysed(tmp_path), "prose").status == "met"


def test_a_default_that_the_study_confirms_is_no_longer_indicative(tmp_path):
    def keys(results):
        findings = check(results, "indicative-defaults").findings
        return {dict(finding.message.values)["key"] for finding in findings}

    key = "hazards.frequency_classes.a"
    assert keys(analysed(tmp_path)) - keys(analysed(tmp_path, f"{key}=1")) == {key}


def test_every_finding_cites_its_clause(tmp_path):
    results = analysed(tmp_path, SPARSE, "hazards.buses=null")
    clauses = [finding.clause for each in results.checklist for finding in each.findings]
    assert clauses
    assert all(clause.startswith("CETU 2023 §") for clause in clauses)
