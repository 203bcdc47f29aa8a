from collections import Counter

import numpy as np
import pytest

from reportgen.core.evacuation.results import Group, NearMiss, Path
from reportgen.core.traffic import Traffic
from reportgen.figures.scenario.paths import LEGIBLE, drawn_traces
from tests.core.evacuation.builders import make_case, mirrored, plume, run

FIRE = 500.0


def group(start, exit=800.0, moves=100.0, speed=1.0, vehicle=None, **changes):
    """A car whose people walk straight to `exit`; it is affected unless told otherwise."""
    end_time = moves + abs(exit - start) / speed
    values = {
        "vehicle": round(start) if vehicle is None else vehicle,
        "type": "car",
        "start": start,
        "people": 1.5,
        "direction": "away",
        "arrives": 0.0,
        "aware": moves - 90,
        "aware_by": "smoke",
        "moves": moves,
        "outcome": "escaped",
        "cause": None,
        "end_time": end_time,
        "end": exit,
        "near_miss": NearMiss("later", "co") if changes.pop("borderline", False) else None,
        "margin": None,
        "affected": True,
        "drive": Path(np.zeros(2), np.full(2, start)),
        "path": Path(np.array([0, moves, end_time]), np.array([start, start, exit])),
    }
    return Group(**values | changes)


def stretches(traces):
    return sorted((trace.start, trace.end, len(trace.vehicles)) for trace in traces)


def test_translations_are_one_line_shown_by_the_last_to_get_out():
    (trace,) = drawn_traces(
        [group(x, moves=x - 400) for x in (510, 520)] + [group(530, moves=160)], FIRE
    )
    assert (trace.start, trace.end, len(trace.vehicles), trace.people) == (510, 530, 3, 4.5)
    assert trace.group.start == 530


@pytest.mark.parametrize(
    "difference",
    [
        {"exit": 1000.0},
        {"moves": 300.0},
        {"speed": 0.3},
        {"outcome": "incapacitated", "cause": "co"},
        {"direction": "towards", "blind": True},
        {"type": "bus"},
        {"affected": False},
    ],
)
def test_a_different_path_has_its_own_line(difference):
    assert len(drawn_traces([group(510), group(520, **difference)], FIRE)) == 2


def test_the_borderline_users_nearest_the_fire_keep_their_own_line():
    groups = [group(x, moves=x - 400, borderline=True) for x in (510, 520, 530)]
    assert stretches(drawn_traces(groups, FIRE)) == [(510, 510, 1), (520, 530, 2)]


def test_sides_and_distant_vehicles_are_not_merged():
    assert len(drawn_traces([group(490), group(510), group(700)], FIRE)) == 3


def test_each_affected_zone_is_bounded_by_its_first_unaffected_vehicle():
    touched = {510, 520, 550}
    groups = [group(x, affected=x in touched) for x in range(510, 600, 10)]
    groups += [group(x, exit=0.0, affected=False) for x in (480, 490)]
    bounds = [trace.group.start for trace in drawn_traces(groups, FIRE) if trace.bounding]
    assert sorted(bounds) == [490, 530, 560]


def test_a_bound_is_neither_borderline_nor_short_of_the_affected():
    groups = [group(x, affected=x == 530, borderline=x == 540) for x in range(510, 600, 10)]
    assert [trace.group.start for trace in drawn_traces(groups, FIRE) if trace.bounding] == [550]


def test_a_bus_shows_its_first_and_last_departures():
    groups = [group(600, moves=t, type="bus", people=13) for t in (90, 140, 190, 240, 300)]
    (trace,) = drawn_traces(groups, FIRE)
    assert (trace.first.moves, trace.group.moves, trace.people) == (90, 300, 65)


def test_a_nearby_exit_taken_in_clear_air_is_not_the_wrong_way():
    towards = [group(520, exit=510.0, direction="towards", blind=blind) for blind in (False, True)]
    assert [drawn_traces([each], FIRE)[0].wrong_way for each in towards] == [False, True]


def test_unaffected_lines_give_way_but_people_left_inside_do_not():
    groups = [group(x, exit=x + 50.0, affected=False) for x in range(600, 4000, 100)]
    groups.append(group(5000, affected=False, outcome="inside"))
    traces = drawn_traces(groups, FIRE)
    assert len(traces) == 12
    assert {600, 5000} <= {trace.group.start for trace in traces}


def test_nobody_has_no_line():
    assert drawn_traces([], FIRE) == ()


def crowd(seed):
    random = np.random.default_rng(seed)
    jam = Traffic(3.0, {"car": 0.4, "bus": 0.004}, {"car": 0.4}, congested=True)
    case = make_case(exits=(200, 700), lanes=(2, 2), traffic=jam, sirens=random.uniform(60, 600))
    return case, plume(case, random.uniform(0.5, 3), random.uniform(0.3, 1.5))


@pytest.mark.parametrize("seed", range(4))
def test_every_affected_person_is_on_a_line_and_every_stop_is_kept(seed):
    groups = run(*crowd(seed)).groups
    traces = drawn_traces(groups, FIRE)
    affected = sum(g.people for g in groups if g.affected or g.borderline or g.cause)
    assert affected > 50
    assert sum(trace.people for trace in traces if trace.affected) == pytest.approx(affected)
    stops = Counter(end for trace in traces if trace.group.cause for end in trace.ends)
    assert stops == Counter((g.end_time, g.end) for g in groups if g.cause)
    assert len(traces) <= 1.5 * LEGIBLE


def test_a_mirrored_tunnel_has_mirrored_lines():
    case, fields = crowd(1)
    there = stretches(drawn_traces(run(case, fields).groups, FIRE))
    back = stretches(drawn_traces(run(*mirrored(case, fields)).groups, FIRE))
    assert there == sorted((1000 - end, 1000 - start, count) for start, end, count in back)
