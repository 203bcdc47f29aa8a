"""Which changes of the results make an approved text stale. The rules are in docs/approval.md."""

import copy
from dataclasses import replace

import pytest

import reportgen
from reportgen.analysis.approval.facts import facts_of
from reportgen.analysis.approval.review import Review
from reportgen.building.approving import approve
from tests.esd_studies import analysed
from tests.reports import AIR, STUDY, small_study, write
from tests.risk_studies import TREES, study_of
from tests.twin_studies import twins


def told(old, new, name="summary.md"):
    """Return what has moved under a text that is approved against `old`."""
    text = write(old.study.prose_folder / name, "A judgement.")
    approve(old)
    return [str(move) for move in Review(new).moves(text)]


def changed(results, path, value):
    """Return the results with another value at a dotted path of results.json."""
    other = replace(results)
    node = vars(other)["data"] = copy.deepcopy(results.data)
    *parents, last = path.split(".")
    for step in parents:
        node = node[int(step) if step.isdigit() else step]
    assert last in node
    node[last] = value
    return other


def test_a_departure_that_loses_its_compensation(tmp_path):
    gap = "tunnel.exits=[500 m]"
    answer = "reference_state.departures.exits-urban={reason: The rock, compensation: Sirens}"
    moves = told(analysed(tmp_path, gap, answer), analysed(tmp_path, gap), "tunnel.md")
    assert moves == ["rules.exits-urban compensated: True -> False"]


def test_a_rule_that_can_no_longer_be_assessed(tmp_path):
    old, new = analysed(tmp_path), analysed(tmp_path, "reference_state.equipment.hydrants=null")
    assert told(old, new, "tunnel.md") == ["rules not assessed: none -> hydrants"]


def test_a_departure_that_reaches_the_other_tube(tmp_path):
    """The urban limit is 200 m between ways out, which the southern tube never meets."""
    state = ("scenarios=null", "reference_state={status: new, urban: true}")
    old, new = (
        reportgen.analyse(twins(tmp_path, *state, f"tunnel.exits.every={spacing} m"))
        for spacing in (200, 210)
    )
    assert told(old, new) == ["rules.exits-urban tubes.north.verdict: met -> departure"]


def test_a_trigger_that_changes_class(tmp_path):
    old, new = analysed(tmp_path), analysed(tmp_path, "hazards.triggers.E1.severity=IV")
    assert told(old, new, "hazards.md") == ["triggers.E1 severity: III -> IV"]


def test_people_who_become_borderline(tmp_path):
    """The car's users are out at 250 s. Then the air is made lethal from 252 s on."""
    study = small_study(tmp_path)
    old = reportgen.analyse(study)
    rows = ((0, 20), (251, 20), (252, 300), (1800, 300))
    air = "".join(f"{t},{x},{celsius},0,0,0\n" for t, celsius in rows for x in (0, 1000))
    write(tmp_path / "air.csv", f"{AIR.splitlines()[0]}\n{air}")
    assert told(old, reportgen.analyse(study)) == ["scenarios.S1 borderline: 0 -> 1"]


def test_fans_that_are_lost(tmp_path):
    """They hang over the fire, whose gas is far above 60 °C and under 1200 °C."""
    fans = "{name: A, at: 500 m, count: 2, flow: 20 m³/s, speed: 30 m/s, rated_time: 1 min}"
    text = STUDY.replace("fields: {csv: air.csv}", "duration: 10 min")
    study = small_study(tmp_path, f"{text}ventilation: {{jet_fans: [{fans}]}}\n")
    old, new = (
        reportgen.analyse(reportgen.load(study, {"ventilation.jet_fans.A.rated_temperature": t}))
        for t in ("1200 °C", "60 °C")
    )
    assert "scenarios.S1 lost_fans: none -> A" in told(old, new)


def test_a_scenario_that_misses_the_structures_time_limit(tmp_path):
    """Its users are out at 250 s."""
    structure = (
        "structure: {resistance: {mean: 900 kN, deviation: 80 kN}, load: {mean: 550 kN, "
        "deviation: 60 kN}, fires: [{name: any, frequency: 1e-3 /year}]}\n"
    )
    study = small_study(tmp_path, STUDY + structure)
    old, new = (
        reportgen.analyse(reportgen.load(study, {"structure.evacuation.maximum": limit}))
        for limit in ("260 s", "240 s")
    )
    assert told(old, new, "structure.md") == [
        "structure evacuation.within_maximum: True -> False",
        "structure scenarios.S1.evacuation time: met -> missed",
    ]
    for path in ("within_target", "casualties.within_target", "fires.0.design.holds"):
        assert told(old, changed(old, f"structure.{path}", False), "structure.md")
    assert not told(old, changed(old, "structure.failures_per_year", 1e-20), "structure.md")


@pytest.mark.parametrize(
    ("path", "value", "move"),
    [  # the fans fail 1 - 0.9 × 0.5 = 55 % of the time, in 0.5 fires a year of 4 deaths each
        ("fault_trees.0.probability", 0.65, None),
        ("fault_trees.0.probability", 0.67, "fault_trees.fans probability: 0.55 -> 0.67"),
        ("event_trees.0.fatalities_per_year", 1.31, None),
        ("event_trees.0.fatalities_per_year", 1.33, "fatalities_per_year: 1.1 -> 1.33"),
        ("event_trees.0.fn.0.n", 5, "event_trees.fire most fatalities: 4 -> 5"),
        ("event_trees.0.outcomes.0.per_year", 0.1, "outcomes.Safe.per_year: 0.225 -> 0.1"),
        ("ventilation_choice.area", "C", "-> C"),
    ],
)
def test_the_trees(tmp_path, path, value, move):
    old = reportgen.analyse(study_of(tmp_path, TREES))
    moves = told(old, changed(old, f"risk.{path}", value), "risk.md")
    assert [each.endswith(move) for each in moves] == ([True] if move else [])


SIMULATION = """
risk:
  simulation:
    fires: 1e-8 /year
    sizes: [{curve: hgv-100}]
    positions: 2
    traffic: [{name: peak}]
    timeline: {closure: 3 min, sirens: 8 min}
    duration: 12 min
    acceptance: [dutch]
    casualty_target: 1e-3 /year
    variants: [{id: rare, set: {risk.simulation.fires: 1e-9 /year}}]
    uncertainty:
      samples: 5
      inputs: [{key: risk.simulation.fires, low: 1e-9 /year, high: 2e-9 /year}]
"""


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    """Twin tubes whose fires are so rare that every line and target is met."""
    study = twins(tmp_path_factory.mktemp("twins"), "scenarios=null", more=SIMULATION)
    return reportgen.analyse(study, jobs=1)


CROSSED = "acceptance line 1: not above -> above"
ON_THE_BAD_SIDE = [
    ("acceptance.0.highest_ratio", 1.01, f"simulation {CROSSED}"),
    ("tubes.1.acceptance.0.highest_ratio", 1.01, f"simulation tubes.south.{CROSSED}"),
    ("variants.0.tubes.0.acceptance.0.highest_ratio", 1.01, f"rare tubes.north.{CROSSED}"),
    ("casualty_probability_per_year", 1.01e-3, "simulation casualty target: met -> missed"),
    ("variants.0.casualty_probability_per_year", 1.01e-3, "rare casualty target: met -> missed"),
    ("uncertainty.acceptance.0.highest_ratio", 1.01, f"uncertainty {CROSSED}"),
]


@pytest.mark.parametrize(
    ("path", "value", "move"),
    [
        *ON_THE_BAD_SIDE,
        ("tubes.1.fatalities_per_year", 1, "-> 1.0"),
        ("variants.0.ratio_standard_error", 1, "difference established: True -> False"),
        ("uncertainty.acceptance.0.samples_above", 1, "samples above line 1: none -> some"),
        ("uncertainty.ranking.0.key", "other", "influential: risk.simulation.fires -> other"),
    ],
)
def test_a_verdict_of_the_simulation_counts_both_ways(simulated, path, value, move):
    other = changed(simulated, f"risk.simulation.{path}", value)
    assert [each.endswith(move) for each in told(simulated, other)] == [True]
    assert len(told(other, simulated)) == 1


@pytest.mark.parametrize(
    ("path", "value"),
    [("tubes.1.acceptance.0.highest_ratio", 1), ("casualty_probability_per_year", 1e-3)],
)
def test_to_reach_a_line_or_a_target_is_not_to_cross_it(simulated, path, value):
    assert not told(simulated, changed(simulated, f"risk.simulation.{path}", value))


# As version 0.2.0 writes it, without the tubes and the target.
EARLIER_RECORD = """\
- texts: [risk.md]
  results:
    risk.simulation: {fatalities_per_year: OWN, acceptance line 1: not above}
    risk.simulation.variants.rare: {fatalities_per_year: RARE, ratio: 0.1,
        acceptance line 1: not above, the study's risk: not above}
    risk.simulation.uncertainty: {acceptance line 1: not above}
- texts: [tunnel.md]
  results: {}
"""


@pytest.mark.parametrize(("path", "value"), [case[:2] for case in ON_THE_BAD_SIDE])
def test_a_fact_that_an_earlier_record_lacks_counts_only_on_the_bad_side(simulated, path, value):
    own, prose = facts_of(simulated)["risk.simulation"], simulated.study.prose_folder
    record = EARLIER_RECORD.replace("OWN", f"{own['fatalities_per_year']:e}")
    write(prose / "approved.yaml", record.replace("RARE", f"{own['fatalities_per_year'] / 10:e}"))
    texts = [write(prose / name, "A judgement.") for name in ("risk.md", "tunnel.md")]
    assert Review(simulated).stale() == []
    assert Review(changed(simulated, f"risk.simulation.{path}", value)).stale() == texts[:1]


def test_a_subject_that_an_earlier_record_lacks_is_no_change(tmp_path):
    """That of the fault trees. An event tree was always recorded, so one that is lacking is new."""
    results = reportgen.analyse(study_of(tmp_path, TREES))
    record = "- {texts: [risk.md], results: {risk.ventilation_choice: {lower_risk: extraction}}}"
    write(tmp_path / "prose" / "approved.yaml", record)
    moves = Review(results).moves(write(tmp_path / "prose" / "risk.md", "A judgement."))
    assert [str(move) for move in moves if not move.name] == ["risk.event_trees.fire is new"]
