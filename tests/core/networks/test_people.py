"""Hand calculations: people hesitate 90 s, and walk at 1 m/s, or 0.3 m/s without visibility."""

import pytest
from pytest import approx

from tests.core.networks.builders import air_from, car, network, ramp, run

ON = ramp("on", 500.0)


def ends(evacuation):
    return [
        (group.end_leg, group.end, approx(group.end_time, abs=1)) for group in evacuation.groups
    ]


def test_people_keep_to_the_tube_that_they_are_in():
    case = network([ON], car(600), car(50, "on"), fire=700, sirens=10)
    assert ends(run(case)) == [("main", 0, 700), ("on", 200, 250)]


@pytest.mark.parametrize(("exits", "door"), [((300, 620), 620), ((400, 620), 400), ((500,), 500)])
def test_those_who_flee_a_ramps_fire_take_the_nearer_exit(exits, door):
    case = network([ON], car(60, "on"), fire_in="on", fire=100, exits=exits, sirens=10)
    (group,) = run(case).groups
    assert (group.end_leg, group.end) == ("main", door)
    assert group.end_time == approx(160 + abs(door - 500))
    assert group.path.on("on").time[-1] == group.path.on("main").time[0] == approx(160)


def test_those_who_come_blindly_out_of_a_ramp_turn_away_from_the_fire():
    case = network([ON], car(30, "on"), fire=550, exits=(440, 520), sirens=0)
    groups = run(case, air_from(case, lambda *_: {"k": 3.0})).groups
    assert [(g.direction, g.end_leg, g.end, g.turns) for g in groups] == [
        ("away", "on", 200, None),
        ("towards", "main", 440, None),
    ]
    assert groups[1].end_time == approx(90 + 90 / 0.3)


def test_those_who_go_blindly_towards_a_ramps_fire_pass_its_junction():
    case = network([ON], car(470), fire_in="on", fire=100, exits=(560,), sirens=0)
    evacuation = run(case, air_from(case, lambda *_: {"k": 3.0}))
    assert ends(evacuation)[1] == ("main", 560, 90 + 90 / 0.3)


def test_a_shaft_is_no_exit():
    shaft = ramp("shaft", 500.0, (0, 0), 20.0)
    assert ends(run(network([shaft], car(510), fire=700, sirens=0))) == [("main", 0, 600)]


@pytest.mark.parametrize(("depth", "aware"), [(20, 110 + 80), (31, None)])
def test_a_walker_is_seen_through_a_junction(depth, aware):
    # The first leaves x = 590 at 20 + 90 s, and is within 30 m of the other from x = 510.
    seen = run(network([ON], car(590), car(depth, "on"), fire=600)).groups[1]
    assert seen.aware == (aware and approx(aware))


@pytest.mark.parametrize(("door", "cue"), [(508, "lights"), (512, None)])
def test_lights_are_seen_through_a_junction(door, cue):
    (group,) = run(network([ON], car(20, "on"), fire=900, exits=(door,), lights=50)).groups
    assert group.aware_by == cue


@pytest.mark.parametrize(("fire", "cue"), [(504, "fire"), (507, None)])
def test_the_fire_is_seen_through_a_junction(fire, cue):
    assert run(network([ON], car(5, "on"), fire=fire)).groups[0].aware_by == cue


def test_a_margin_follows_the_air_beyond_the_junction():
    # They are out at 90 + 60 + 100 s, and the main tube is at 120 °C from 395 s.
    case = network([ON], car(60, "on"), fire_in="on", fire=100, exits=(400,), sirens=0)
    air = air_from(
        case, lambda leg, time, _: {"celsius": 20 + 200 * (leg == "main") * (time > 395)}
    )
    assert run(case, air).groups[0].margin == approx(145, abs=1.5)


def test_the_widest_gap_between_exits_runs_through_a_junction():
    long = ramp("on", 500.0, length=400.0, exits=(250.0,))
    case = network([long], exits=range(20, 1000, 200))
    assert case.tunnel.widest_exit_gap == 250 + 80
