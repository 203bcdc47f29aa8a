"""The burning vehicle's occupants. Expected values are worked out by hand."""

import numpy as np
from pytest import approx

from reportgen.core.traffic import Vehicle
from tests.core.evacuation.builders import grid, make_case, run, uniform


def flames(reach):
    """50 kW/m² from the start, within `reach` of the fire at 500 m."""
    x = 500 + np.array([-500, -reach - 0.1, -reach, reach, reach + 0.1, 500])
    return grid([0, 1800], x, kw=np.array([0, 0, 50, 50, 0, 0]))


def test_they_leave_at_once_from_half_a_spacing_away():
    result = run(make_case(500, exits=[400]), flames(4))
    (group,) = result.groups
    assert (group.start, group.aware, group.aware_by, group.moves) == (500, 0, "fire", 0)
    assert (group.outcome, group.end_time, group.borderline) == ("escaped", approx(95), False)
    assert [finding.code for finding in result.findings] == ["burning-vehicle"]


def test_radiation_spares_a_coach_until_each_has_stepped_off():
    case = make_case(Vehicle(500, "coach", 4), exits=[400])
    assert [g.end_time for g in run(case, flames(4)).groups] == approx([95, 165, 235, 305])
    stopped = run(case, flames(6)).groups
    assert [g.end_time for g in stopped] == approx([0, 70, 140, 210])
    assert {(g.cause, g.end) for g in stopped} == {("radiation", 495)}


def test_the_vehicle_is_no_shelter_from_heat():
    assert run(make_case(Vehicle(500, "coach")), uniform(celsius=130)).incapacitated == approx(80)


def test_they_stop_at_an_exit_within_the_half_spacing():
    (group,) = run(make_case(500, exits=[498])).groups
    assert (group.end, group.end_time) == (498, 0)


def test_others_see_them_leave_before_the_fire_alarms_anybody():
    """At 1 m/s from 495 m, they come within 30 m of 460 m after 5 s. The fire alarms at 20 s."""
    other = run(make_case(460, 490, 500)).groups[0]
    assert (other.aware, other.aware_by) == (approx(5), "walker")


def test_a_vehicle_just_beside_the_fire_is_another_one_and_a_finding_says_so():
    result = run(make_case(499), flames(4))
    assert result.incapacitated == 1.5
    assert [finding.code for finding in result.findings] == ["vehicle-beside-fire"]


def test_a_wide_spacing_lets_nobody_see_the_fire_from_beyond_the_limit_of_sight():
    cues = [run(make_case(x, rules={"spacing": 100.0})).groups[0].aware_by for x in (400, 470)]
    assert cues == [None, "fire"]
