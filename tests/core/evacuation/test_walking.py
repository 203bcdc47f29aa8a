"""Drives and walks. Expected values are hand calculations from CETU 2023 §5.1.1 and §5.1.2."""

import pytest
from pytest import approx

from reportgen.core.traffic import Traffic, Vehicle
from tests.core.evacuation.builders import grid, make_case, run, uniform

PEAK = Traffic(20.0, {"car": 0.5})


@pytest.mark.parametrize(("k", "speed"), [(0, 1), (0.41, 0.5), (2, 0.5), (2.01, 0.3)])
def test_three_speeds(k, speed):
    away = run(make_case(440, exits=[380], sirens=0), uniform(k=k)).groups[0]
    assert away.end_time == approx(90 + 60 / speed)


def test_speed_changes_where_the_visibility_does_even_between_distant_nodes():
    # K falls from 1 /m at 500 m to 0 at 0 m: 0.5 m/s down to 200 m, then 1 m/s.
    (group,) = run(make_case(400), grid([0, 1800], [0, 1000], k=[0, 2])).groups
    assert group.end_time == approx(90 + 200 / 0.5 + 200, abs=0.3)


def test_without_visibility_half_go_towards_the_fire_and_turn_at_six_over_k():
    case = make_case(Vehicle(440, "car", 2), exits=[380])
    away, towards = run(case, uniform(k=2.5)).groups
    assert (away.people, away.direction, away.end_time) == (1, "away", approx(290))
    assert towards.turns == approx(90 + 57.6 / 0.3, abs=0.3)
    assert (towards.end, towards.end_time) == (380, approx(674, abs=0.6))
    assert towards.path.x == approx([440, 440, 497.6, 380], abs=0.1)


def test_an_exit_met_on_the_wrong_way_is_taken():
    towards = run(make_case(440, exits=[470]), uniform(k=2.5)).groups[1]
    assert (towards.end, towards.end_time, towards.turns) == (470, approx(190), None)


@pytest.mark.parametrize("k", [2.5, 500])
def test_an_exit_behind_the_flames_is_not_reached(k):
    towards = run(make_case(480, exits=[400, 500]), uniform(k=k)).groups[1]
    assert towards.end == 400


def test_smoke_after_setting_off_turns_nobody():
    fields = grid([0, 100, 110, 1800], [0, 1000], k=[[0], [0], [3], [3]])
    assert [g.direction for g in run(make_case(100, sirens=0), fields).groups] == ["away"]


@pytest.mark.parametrize("at", [0, 300, 1000])
def test_a_vehicle_at_a_way_out_uses_it_at_once_even_blind(at):
    (group,) = run(make_case(at, exits=[300]), uniform(k=3)).groups
    assert (group.outcome, group.end, group.end_time) == ("escaped", at, 90)


@pytest.mark.parametrize(("exits", "end"), [([450, 600], 450), ([400, 550], 550), ([], 0)])
def test_the_burning_vehicles_occupants_take_the_nearer_way_out(exits, end):
    assert [g.end for g in run(make_case(500, exits=exits), uniform(k=3)).groups] == [end]


def test_using_an_exit_beside_the_fire_is_a_finding():
    assert [f.code for f in run(make_case(495, exits=[495])).findings] == ["exit-at-fire"]


def test_a_fire_at_a_portal_sends_people_the_whole_way():
    (group,) = run(make_case(10, fire=0)).groups
    assert (group.end, group.end_time) == (1000, approx(20 + 90 + 990))


@pytest.mark.parametrize(
    ("at", "k_at_exit", "end"),
    [(270, 0, 300), (269, 0, 100), (270, 0.5, 100), (480, 0, 320), (305, 0, 300)],
)
def test_a_nearby_exit_must_be_near_free_of_smoke_and_short_of_the_fire(at, k_at_exit, end):
    case = make_case(at, exits=[100, 300, 320, 505], sirens=0, rules={"nearby_exits": True})
    fields = grid([0, 1800], [0, 299, 300, 301, 1000], k=[0, 0, k_at_exit, 0, 0])
    assert run(case, fields).groups[0].end == end


def test_those_still_walking_at_the_end_are_inside():
    evacuation = run(make_case(400, sirens=1600))
    (group,) = evacuation.groups
    assert (group.outcome, group.end, group.end_time) == ("inside", approx(290), 1800)
    assert evacuation.last_escape is None
    assert [finding.code for finding in evacuation.findings] == ["evacuation-unfinished"]


def test_drivers_stop_where_visibility_ends_and_the_rest_queue_behind():
    # From 60 s, K passes 2 /m at 200 m. Vehicles that were beyond it stop where they are.
    k = [[0, 0, 0, 0]] * 2 + [[0, 0, 4, 4]] * 2
    fields = grid([0, 59.99, 60, 1800], [0, 190, 210, 1000], k=k)
    evacuation = run(make_case(fire=800, traffic=PEAK, closure=300), fields)
    late = {g.vehicle: g.start for g in evacuation.groups if g.arrives > 60.01}
    assert sorted(late.values()) == approx(sorted(2 * list(range(0, 201, 10))), abs=0.01)
    assert evacuation.vehicles + evacuation.kept_out == 160
    assert evacuation.users == approx(1.5 * evacuation.vehicles)
    assert any(group.stopped_by_smoke and group.start > 300 for group in evacuation.groups)


def test_drivers_can_be_stopped_before_their_vehicle_is():
    fields = grid([0, 1800], [0, 190, 210, 230, 1000], celsius=[20, 20, 220, 20, 20])
    groups = run(make_case(fire=800, traffic=PEAK, closure=20), fields).groups
    stopped = [group for group in groups if group.end_time == group.arrives > 0]
    assert max(group.start for group in stopped) == approx(200)
    assert all(group.aware is None and group.moves is None for group in stopped)


def test_an_unclosed_tunnel_counts_those_still_driving_at_the_end():
    evacuation = run(make_case(fire=900, traffic=Traffic(10.0, {"car": 0.05}), sirens=0))
    assert evacuation.vehicles == 95  # 0.05 × (90 + 1800) = 94.5
    assert any(group.arrives == 1800 and group.aware is None for group in evacuation.groups)
    assert "never-closed" in [finding.code for finding in evacuation.findings]
