"""Who is within reach, and which vehicles the smoke sets off. All values are worked by hand."""

from types import SimpleNamespace

import numpy as np
import pytest

from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.evacuation.results import Path
from reportgen.core.new_energy.indirect import reached_before, runaway_vehicles, venting_vehicles
from reportgen.core.new_energy.presence import People, Tracks
from tests.core.evacuation.builders import grid, make_case
from tests.core.networks.builders import air_from, car, network, ramp, run


def tracks_of(groups):
    return Tracks.of(groups, make_case().tunnel)


def group(points, outcome="escaped", people=1.5, drive=None, vehicle=0):
    """`points` and `drive` are (time, x)."""
    return SimpleNamespace(
        vehicle=vehicle,
        leg="main",
        start=points[0][1],
        arrives=points[0][0],
        end=points[-1][1],
        people=people,
        outcome=outcome,
        drive=Path(*np.array(drive or [points[0]] * 2, float).T),
        path=Path(*np.array(points, float).T),
    )


WALKER = tracks_of([group([(0, 480), (100, 480), (300, 280)])])


@pytest.mark.parametrize(("time", "people"), [(0, 1.5), (130, 1.5), (131, 0), (400, 0)])
def test_a_walker_is_within_reach_until_the_edge(time, people):
    assert WALKER.within(50, 500, time, time).escaped == people


def test_the_last_to_leave():
    assert WALKER.last_to_leave(50, 500) == pytest.approx(130)
    assert WALKER.last_to_leave(50, 300) == 300  # takes an exit that is within reach
    assert WALKER.last_to_leave(50, 400) == pytest.approx(230)  # passes through
    assert WALKER.last_to_leave(10, 500) is None


def test_passing_through_between_two_points_of_the_path_counts():
    assert WALKER.within(5, 400, 100, 300).users
    assert not WALKER.within(5, 400, 190, 300).users


def test_those_who_escape_are_gone_and_the_others_stay():
    points = [(0, 490), (100, 490), (110, 480)]
    tracks = tracks_of([group(points, fate) for fate in ("escaped", "incapacitated", "inside")])
    assert tracks.within(50, 500, 105, 105) == People(1.5, 1.5, 1.5)
    assert tracks.within(50, 500, 10_800, 10_800) == People(0, 1.5, 1.5)


def test_a_vehicle_is_not_there_before_it_arrives():
    late = tracks_of([group([(650, 490), (900, 490), (1390, 0)], drive=[(600, 0), (650, 490)])])
    assert not late.within(50, 20, 0, 599).users
    assert not late.within(50, 500, 640, 640).users
    assert late.within(50, 500, 480, 1200).users


def test_people_near_several_vehicles_are_counted_once():
    assert WALKER.within(10, [470, 480, 490], [0, 0, 0], [50, 50, 50]).users == 1.5
    assert WALKER.within(10, [], [], []).users == 0


def test_an_empty_tube():
    assert tracks_of([]).within(50, 500, 0, 1800).users == 0
    assert tracks_of([]).last_to_leave(50, 500) is None


def test_reach_agrees_with_sampling_the_track_and_with_its_mirror():
    random = np.random.default_rng(3)
    for _ in range(100):
        time, x = np.sort(random.uniform(0, 600, 5)), random.uniform(0, 200, 5)
        at, (start, end) = random.uniform(0, 200), np.sort(random.uniform(0, 600, 2))
        samples = np.union1d(np.linspace(start, end, 5001), time[(time > start) & (time < end)])
        near = np.abs(np.interp(samples, time, x, np.inf, np.inf) - at) <= 15
        for sign in (1, -1):
            track = tracks_of([group(list(zip(time, sign * x, strict=True)))])
            assert track.within(15, sign * at, start, end).users == 1.5 * near.any()


# At x = 0 the air goes from 20 °C to 220 °C in 400 s and back; at x = 1000 it stays at 20 °C.
SMOKE = grid([0, 400, 800, 1000, 1800], [0, 1000], np.array([[20, 20], [220, 20]] + [[20, 20]] * 3))
AIR = {"main": SMOKE}
RELIEF, RUNAWAY = ZERO_CELSIUS + 110, ZERO_CELSIUS + 150


def standing(*places, since=0):
    return [group([(since, x), (1800, x)], vehicle=n) for n, x in enumerate(places)]


def test_a_device_may_open_while_the_smoke_is_hot():
    found = venting_vehicles(AIR, standing(0, 500, 600), RELIEF, 60)
    assert found.x.tolist() == [0, 500]
    assert found.start == pytest.approx([180, 360])
    assert found.end == pytest.approx([680, 500])


def test_smoke_that_passed_before_a_vehicle_came_does_nothing_to_it():
    assert venting_vehicles(AIR, standing(0, since=500), RELIEF, 60).start.tolist() == [500]
    assert venting_vehicles(AIR, standing(0, since=700), RELIEF, 60).x.size == 0


def test_a_runaway_follows_its_delay_even_in_cooled_smoke():
    found = runaway_vehicles(AIR, standing(0, 500), RUNAWAY, 600)
    assert (found.x.tolist(), found.end.tolist()) == ([0], [1800])
    assert found.start == pytest.approx([860])
    assert runaway_vehicles(AIR, standing(0), RUNAWAY, 1600).x.size == 0
    assert (reached_before(SMOKE, 600)[:, 0] >= RUNAWAY).tolist() == [0, 0, 0, 1, 1]


def test_a_reach_passes_through_a_junction():
    # They leave x = 30 in the ramp at 90 s, and walk out at 1 m/s; the fire is 20 m past it.
    case = network([ramp("on", 500.0)], car(30, "on"), fire=520, sirens=0)
    tracks = Tracks.of(run(case).groups, case.tunnel)
    assert [tracks.within(reach, 520, 0, 60).users for reach in (49, 50)] == [0, 1.5]
    assert tracks.within(50, 30, 0, 60).users == 0
    assert tracks.last_to_leave(60, 520) == pytest.approx(100)


def test_smoke_sets_off_the_vehicles_of_its_own_leg():
    case = network([ramp("on", 500.0)], car(30, "on"), car(30), fire=520)
    air = air_from(case, lambda leg, *_: {"celsius": 115 if leg == "on" else 20})
    found = venting_vehicles({e.name: e.fields for e in air.legs}, run(case).groups, RELIEF, 60)
    assert (found.leg.tolist(), found.x.tolist()) == (["on"], [30])
