"""Who becomes aware, when and why. Expected values are hand calculations from CETU 2023 §5.1.2."""

from dataclasses import replace

import pytest
from pytest import approx

from reportgen.core.evacuation.visibility import visibility_factor
from reportgen.core.traffic import Traffic, Vehicle
from reportgen.core.tunnel import Guidance
from tests.core.evacuation.builders import grid, make_case, run, uniform


def alerts(evacuation):
    return [(g.aware_by, g.aware and round(g.aware, 1)) for g in evacuation.groups]


def test_awareness_passes_from_walker_to_walker_as_far_as_the_exit():
    # The first walker leaves 490 m at 110 s, at 1 m/s, and is seen from 30 m.
    evacuation = run(make_case(490, 470, 440, 400, 250, exits=[300]))
    assert alerts(evacuation) == [
        (None, None),
        ("walker", 170),
        ("walker", 130),
        ("walker", 110),
        ("fire", 20),
    ]
    assert (evacuation.escaped, evacuation.inside) == (6, 1.5)
    assert evacuation.last_escape == approx(110 + 90 + 170, abs=0.01)
    assert [finding.code for finding in evacuation.findings] == ["never-alerted"]


def test_haze_shortens_the_sight_of_a_walker():
    # K = 0.2 /m and C = 4: 20 m.
    assert alerts(run(make_case(490, 440), uniform(k=0.2)))[0] == ("walker", 110 + 30)


@pytest.mark.parametrize(("k", "seen"), [(0, ("walker", 110)), (2, (None, None))])
def test_a_walker_is_seen_across_the_fire_but_not_through_its_smoke(k, seen):
    fields = grid([0, 1800], [0, 490, 495, 503, 505, 1000], k=[0, 0, k, k, 0, 0])
    assert alerts(run(make_case(485, 510), fields))[0] == seen


def test_nobody_sees_a_walker_who_has_been_stopped():
    # The first group is stopped at 110 s + 20 s by 5 kW/m², 40 m short of the second.
    fields = grid([0, 1800], [0, 465, 469, 471, 1000], kw=[0, 0, 10, 0, 0])
    second, first = run(make_case(490, 430), fields).groups
    assert (first.cause, second.aware) == ("radiation", None)


@pytest.mark.parametrize("where", ["k", "overhead"])
def test_smoke_alerts_between_two_distant_rows(where):
    fields = grid([0, 1800], [0, 1000], **{where: [[0], [1.8]]})
    assert alerts(run(make_case(200), fields)) == [("smoke", 400)]


def test_smoke_exactly_at_the_level_alerts_and_is_still_clear():
    (group,) = run(make_case(200), uniform(k=0.4)).groups
    assert (group.aware, group.end_time, group.affected) == (0, 90 + 200, False)


def test_lights_are_seen_at_exits_only():
    evacuation = run(make_case(20, 325, 800, exits=[300], lights=100))
    assert alerts(evacuation) == [(None, None), ("lights", 100), (None, None)]


def test_lights_are_seen_once_the_haze_thins():
    # 20 m away needs K = 0.2 /m, which is reached at 600 s.
    fields = grid([0, 1800], [0, 1000], k=[[0.3], [0]])
    assert alerts(run(make_case(320, exits=[300], lights=100), fields)) == [("lights", 600)]


def test_sirens_and_lights_can_be_without_effect():
    case = make_case(310, exits=[300], sirens=60, lights=30, rules={"alerts_heeded": False})
    assert run(case).inside == 1.5


def test_nobody_is_aware_before_their_vehicle_stops():
    groups = run(make_case(traffic=Traffic(20.0, {"car": 0.2}), closure=200, sirens=60)).groups
    late = [group for group in groups if group.arrives > 60]
    assert len(late) > 20
    assert all(group.aware == group.arrives and group.moves == group.aware + 90 for group in late)


@pytest.mark.parametrize("hesitation", [90, 180])
def test_a_bus_empties_evenly_over_210_seconds(hesitation):
    case = make_case(Vehicle(400, "bus", 31), sirens=60, rules={"hesitation": hesitation})
    moves = [group.moves for group in run(case).groups]
    assert moves == approx([60 + hesitation + 7 * i for i in range(31)])


def test_an_empty_vehicle_is_counted_and_alerts_nobody():
    evacuation = run(make_case(Vehicle(490, "car", 0), 480))
    assert (evacuation.vehicles, evacuation.users, evacuation.inside) == (2, 1.5, 1.5)


@pytest.mark.parametrize(
    ("exits", "guidance", "factor"),
    [
        (range(150, 1000, 150), (True, True), 5.5),  # the example of CETU 2023 §5.1.2
        (range(50, 1000, 50), (True, True), 6),
        ([300, 400, 500, 800], (True, True), 4.5),
        ([500], (True, True), 4),
        ([500], (True, False), 3),
        ([500], (False, False), 2),
        ([], (True, True), 2),
    ],
)
def test_visibility_factor(exits, guidance, factor):
    tunnel = make_case(exits=exits).tunnel
    tunnel = replace(tunnel, guidance=Guidance(*guidance), visibility_factor=None)
    assert visibility_factor(tunnel)[0] == approx(factor)
