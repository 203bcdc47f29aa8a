"""Faults in the `risk` block are refused with their key and their remedy."""

import pytest

from reportgen.core.errors import InputError
from tests.risk_studies import TREES, simulated, study_of


def refusal(load, *arguments, **keys):
    with pytest.raises(InputError) as caught:
        load(*arguments, **keys)
    (problem,) = caught.value.problems
    return problem


@pytest.mark.parametrize(
    ("before", "after", "line", "words"),
    [
        ("probability: rest", "probability: 50 %", 22, "add up to 105 %"),  # the tree gives 55 %
        ("{fault_tree: fans}", "rest", 22, "only one can"),
        ("{fault_tree: fans}", "{fault_tree: fan}", 22, "did you mean 'fans'?"),
        (", outcome: Safe", "", 23, "leads nowhere"),
        ("name: Works", "name: fails", 23, "used twice"),
        ("name: Fan,", "name: power,", 16, "appears twice"),
        ("at_least: 2", "at_least: 4", 17, "4 of 3 parts"),
        ("at_least: 2", "at_least: 2, gate: and", 17, "one of gate"),
        ("name: Power, probability: 10 %", "name: Power", 16, "either a probability"),
        ("congestion: 2 %", "congestion: 2", 26, "without %"),
        ("congestion: 2 %", "congestion: 2 %\n    exit_spacing: 1 km", 27, "tunnel's length"),
    ],
)
def test_a_fault_in_a_tree_is_found_at_its_line(tmp_path, before, after, line, words):
    problem = refusal(study_of, tmp_path, TREES.replace(before, after))
    assert words in problem.message
    assert problem.file.endswith("study.yaml")
    assert problem.line in (line, line - 1)  # a list's fault may stand at its key


def inputs(*entries):
    return {"uncertainty": f"{{inputs: [{', '.join(entries)}]}}"}


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"sizes": "[{curve: car-8, share: 90 %}]"}, "sizes", "add up to 90 %"),
        ({"traffic": "[{name: peek}]"}, "name", "did you mean 'peak'?"),
        ({"timeline.ventilation": "null"}, "timeline.ventilation", "never starts"),
        ({"ventilation": "null"}, "ventilation", "has a plan"),
        ({"alarm.reliability": "90 %", "timeline.sirens": "null"}, "alarm", "nothing to start"),
        ({"exit_spacings": "[100 m]"}, "exit_spacings", "two or more"),
        ({"sizes.1.share": "2"}, "share", "without %"),
        ({"variants": "[{id: same}]"}, "same", "changes nothing"),
        (inputs("{key: a, low: 2 min, high: 60 s}"), "high", "above low"),
        (inputs("{key: a, low: 2 min, high: 60 m}"), "high", "wrong kind of unit"),
        (inputs("{key: a, low: 0, high: 1, distribution: log-normal}"), "low", "above zero"),
        (inputs("{key: a, low: 0, high: 1, mode: 0.5}"), "mode", "triangular"),
    ],
)
def test_a_fault_in_a_simulation_names_its_key(tmp_path, keys, key, words):
    problem = refusal(simulated, tmp_path, **keys)
    assert problem.key.endswith(key)
    assert words in problem.message


def test_more_than_a_million_cases_are_refused_on_loading(tmp_path):
    keys = {"positions": 2000, **inputs("{key: evacuation.hesitation, low: 1 min, high: 2 min}")}
    simulated(tmp_path, **keys, **{"uncertainty.samples": 60})  # 8 × 2000 × 62 = 992,000
    problem = refusal(simulated, tmp_path, **keys, **{"uncertainty.samples": 61})
    assert "1,008,000 cases" in problem.message


@pytest.mark.parametrize(
    ("low", "high", "unit", "bounds"),
    [
        ("1 min", "90 s", "min", (1, 1.5)),
        ("1 min 30 s", "3 min", "s", (90, 180)),
        ("1:30", "3:00", "s", (90, 180)),
        ("0.01", "5 %", "", (0.01, 0.05)),
        ("1 m / s", "7.2 km/h", "m / s", (1, 2)),
    ],
)
def test_a_distribution_takes_the_unit_of_its_low_value(tmp_path, low, high, unit, bounds):
    study = simulated(tmp_path, **inputs(f"{{key: a, low: '{low}', high: '{high}'}}"))
    (given,) = study.model.risk.simulation.uncertainty.inputs
    assert (given.unit, given.law().low, given.law().high) == (unit, *bounds)
