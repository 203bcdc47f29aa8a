"""The base scenario has its fire at 500 m, and starts its ventilation at 2 min."""

from dataclasses import replace

import pytest

from tests.study.studies import FULL, loaded, only_problem, written

LINE = FULL.count("\n") + 2


def with_entry(entry):
    return f"{FULL}    sensitivities:\n      - {entry}\n"


def varied(folder, entry, *overrides):
    study = loaded(folder, with_entry(entry), *overrides)
    (sensitivity,) = study.sensitivities("S1")
    return study.case(study.scenario("S1")), study.case(sensitivity.scenario)


@pytest.mark.parametrize(
    ("entry", "changes"),
    [
        ("Long-Hesitation", {"hesitation": 180}),
        ("{kind: long-hesitation, hesitation: 4 min}", {"hesitation": 240}),
        ("alerts-ignored", {"alerts_heeded": False}),
        ("{kind: nearby-exit, distance: 20 m}", {"nearby_exits": True, "nearby_exit_distance": 20}),
        ("{kind: dose, clothing: light}", {"model": "dose", "clothing": "light"}),
        ("{id: slow, set: {evacuation.clear_speed: 0.8 m/s}}", {"clear_speed": 0.8}),
        ("{id: slow, set: {evacuation: {clear_speed: 0.8 m/s}}}", {"clear_speed": 0.8}),
    ],
)
def test_a_sensitivity_changes_what_it_names_and_nothing_else(tmp_path, entry, changes):
    base, case = varied(tmp_path, entry, "evacuation.spacing=8 m")
    assert case == replace(base, evacuation=replace(base.evacuation, **changes))


@pytest.mark.parametrize(
    ("entry", "changes"),
    [
        ("late-ventilation", {"ventilation": 420}),
        ("{kind: late-ventilation, delay: 1 min}", {"ventilation": 180}),
        ("{id: silent, set: {timeline.sirens: null}}", {"sirens": None}),
    ],
)
def test_changes_to_the_timeline(tmp_path, entry, changes):
    base, case = varied(tmp_path, entry)
    assert case == replace(base, timeline=replace(base.timeline, **changes))


@pytest.mark.parametrize(
    ("overrides", "at"),
    [
        ((), 450),
        (("scenarios.S1.fire.at=25 m",), 5),
        (
            (
                "tunnel.lanes.backward=1",
                "traffic.peak={forward: null, backward: {car: 100 veh/h}}",
            ),
            550,
        ),
    ],
)
def test_the_bus_stands_in_the_queue_beside_the_listed_vehicles(tmp_path, overrides, at):
    listed = "scenarios.S1.vehicles=[{at: 700 m, type: car, people: 4}]"
    base, case = varied(tmp_path, "bus", listed, *overrides)
    *others, bus = case.vehicles
    assert (tuple(others), bus.at, bus.type, bus.people) == (base.vehicles, at, "bus", None)


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("long-hesitaton", "'long-hesitation'"),
        ("{id: a}", "changes nothing"),
        ("{kind: dose, delay: 1 min}", "late-ventilation"),
        ("{kind: long-hesitation, hesitation: 1 min}", "already 90 s"),
        ("{id: a, set: {fire.at: 2 km}}", "outside the tunnel"),
        ("{id: a, set: {evacuaton.model: dose}}", "'evacuation'"),
        ("{id: a, set: {fire.curve: null}}", "missing"),
        ("{id: a, set: {id: b}}", "cannot be changed"),
    ],
)
def test_a_fault_is_placed_at_the_sensitivity(tmp_path, entry, words):
    problem = only_problem(tmp_path, with_entry(entry))
    assert (problem.line, words in problem.message) == (LINE, True)


def test_imported_fields_do_not_follow_a_change_of_fire_or_ventilation(tmp_path):
    written(tmp_path, "", "fields.csv")
    fields = "scenarios.S1.fields.csv=fields.csv"
    assert "imported" in only_problem(tmp_path, with_entry("late-ventilation"), fields).message
    study = loaded(
        tmp_path, with_entry("{id: a, set: {fire.curve: hgv-100}}\n      - dose"), fields
    )
    assert [len(sensitivity.findings) for sensitivity in study.sensitivities("S1")] == [1, 0]
