"""Zones and whole people. Expected values are hand calculations."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.analysis.headcount import apportion, headcount, whole_people
from reportgen.core.traffic import Traffic, Vehicle
from reportgen.story.zones import Fate, everybody, zones_of
from tests.core.evacuation.builders import grid, make_case, plume, run

JAM = Traffic(0.0, {"car": 0.9, "hgv": 0.1}, congested=True)


@settings(derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([0.5, 0.75, 1.0, 1.5, 65.0]), min_size=1))
def test_any_run_of_groups_is_within_one_person(people):
    whole = apportion(people, whole_people(sum(people)))
    assert sum(whole) == whole_people(sum(people))
    errors = [sum(whole[:n]) - sum(people[:n]) for n in range(len(people) + 1)]
    assert max(errors) - min(errors) < 1


def test_the_worse_outcome_is_rounded_up_and_the_total_holds():
    fields = grid([0, 1800], [0, 700, 710, 1000], [20, 20, 130, 130])
    whole = headcount(run(make_case(490, 800), fields))
    assert (whole.users, whole.incapacitated, whole.escaped) == (3, 2, 1)


def test_a_fraction_of_a_person_stopped_is_not_rounded_away():
    fields = grid([0, 1800], [0, 700, 710, 1000], [20, 20, 130, 130])
    for others, escaped in (((490,), 1), ((), 0)):
        whole = headcount(run(make_case(*others, Vehicle(800, "car", 0.2)), fields))
        assert (whole.incapacitated, whole.escaped) == (1, escaped)


def test_a_lone_wrong_way_group_that_is_stopped_keeps_its_line():
    # Nine cars stand in the heat, and half of a tenth walks into it: 13.5 + 0.75 people.
    case = make_case(*range(510, 600, 10), 620)
    fields = grid([0, 1800], [0, 600, 601, 1000], [130, 130, 20, 20], k=3)
    stopped = everybody(zones_of(case, run(case, fields))).where(outcome="incapacitated")
    assert (stopped.count, stopped.where(direction="towards").count) == (14, 1)


def test_zones_break_only_at_the_fire_and_at_changes_of_fate():
    case = make_case(exits=[100, 200, 400], traffic=JAM, sirens=0)
    fields = grid([0, 1800], [0, 500, 501, 604, 605, 1000], [20, 20, 130, 130, 20, 20])
    zones = zones_of(case, run(case, fields))
    assert [(zone.side, zone.start, zone.end, zone.fate) for zone in zones] == [
        (-1, 0, 490, Fate.CLEAR),
        (1, 510, 600, Fate.STOPPED),
        (1, 610, 610, Fate.AFFECTED),  # borderline: 10 m nearer, it would be stopped
        (1, 620, 1000, Fate.CLEAR),
    ]


@pytest.mark.parametrize("strength", [0.5, 1, 3])
def test_a_long_smoky_tunnel_has_few_zones_that_hold_everybody_once(strength):
    case = make_case(exits=range(100, 3000, 100), length=3000, traffic=JAM, sirens=600)
    evacuation = run(case, plume(case, 3, strength, cell=25))
    zones, whole = zones_of(case, evacuation), headcount(evacuation)
    party = everybody(zones)
    assert len(zones) <= 8
    assert sorted(map(id, party.groups)) == sorted(map(id, evacuation.groups))
    assert (party.count, party.borderline) == (whole.users, whole.borderline)
    assert party.where(outcome="incapacitated").count == whole.incapacitated
    for zone in zones:
        assert zone.party.count == pytest.approx(sum(zone.party.values("people")), abs=2)


@pytest.mark.parametrize("strength", [0.5, 1, 3])
def test_each_type_of_vehicle_is_within_one_person_of_its_own_total(strength):
    case = make_case(exits=range(100, 3000, 100), length=3000, traffic=JAM, sirens=600)
    party = everybody(zones_of(case, run(case, plume(case, 3, strength, cell=25))))
    for some in (party.where(type="car"), party.where(type="hgv")):
        assert abs(some.count - sum(some.values("people"))) < 1
