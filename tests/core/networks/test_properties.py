"""Properties of the queue and the evacuation, on seeded random networks."""

import math
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from reportgen.core.evacuation.run import fates
from reportgen.core.queue import form_queue
from reportgen.core.roads import roads_of
from reportgen.core.streams import streams
from tests.core.networks.builders import mirrored, ramp, random_network, run, spreading

pytestmark = pytest.mark.parametrize("seed", range(20))


def smoke(case, seed):
    return spreading(case, speed=1 + seed % 3, strength=0.5 + seed % 4)


def ends(evacuation, turned=False):
    def place(leg, x):
        return (0, 1000 - x if turned else x) if leg == "main" else (1 + int(leg[1:]), x)

    rows = [
        (*place(g.leg, g.start), g.people, g.end_time, *place(g.end_leg, g.end))
        for g in evacuation.groups
    ]
    return np.array(sorted(rows, key=lambda row: np.round(row, 1).tolist()))


def test_vehicles_are_conserved(seed):
    case = random_network(seed)
    queue = form_queue(case)
    come = sum(math.floor(side.present + side.entering + 0.5) for side in queue.sides)
    assert come == len(queue) - 1 + queue.replaced + queue.diverted + queue.shut_out
    places = zip(queue.leg, queue.position, queue.heading, queue.lane, strict=True)
    assert case.traffic.congested or max(Counter(places).values()) == 1
    legs = [case.tunnel.leg_names[leg] for leg in queue.leg]
    assert queue.from_fire == approx(list(map(case.distance_to_fire, legs, queue.position)))


def test_the_streams_are_the_traffic_at_ignition(seed):
    case = random_network(seed)
    moving = streams(case, form_queue(case), np.zeros(1))
    driven = sum(each.road.flow * (each.high - each.low)[0] for each in moving)
    roads = () if case.traffic.congested else roads_of(case.tunnel, case.traffic)
    assert driven == approx(sum(road.flow * road.length for road in roads))


def test_people_are_conserved_and_never_jump(seed):
    case = random_network(seed)
    queue, air, tunnel = form_queue(case), smoke(case, seed), case.tunnel
    evacuation = run(case, air)
    assert run(case).users == approx(queue.people.sum())
    assert evacuation.vehicles + evacuation.kept_out == len(queue)
    assert fates(case, queue, air).incapacitated == approx(evacuation.incapacitated)
    aboard = Counter()
    for group in evacuation.groups:
        aboard[group.vehicle] += group.people
        for path, speed, end in (
            (group.drive, 15, (group.leg, group.start)),
            (group.path, 1.6, (group.end_leg, group.end)),
        ):
            places = list(zip(path.legs or ["main"] * len(path.x), path.x, strict=True))
            steps = [tunnel.distance(*a, *b) for a, b in pairwise(places)]
            assert np.all(steps <= speed * np.diff(path.time) + 1e-3)
            assert tunnel.distance(*places[-1], *end) < 1e-3
        if group.outcome == "escaped":
            assert group.end in tunnel.leg(group.end_leg).ways_out[group.end_leg != "main" :]
    assert len(aboard) == evacuation.vehicles
    assert {round(people, 6) for people in aboard.values()} <= {1.5, 12, 65}


def test_a_mirrored_network_gives_the_mirrored_evacuation(seed):
    case = random_network(seed)
    other = mirrored(case)
    one, turned = run(case, smoke(case, seed)), run(other, smoke(other, seed))
    assert ends(turned, turned=True) == approx(ends(one), abs=0.05)
    assert turned.borderline == approx(one.borderline)


def test_a_branch_without_traffic_changes_nothing(seed):
    case = random_network(seed)
    idle = (ramp("r8", 333.3, (0, 0)), ramp("r9", 612.3, (0, 0) if seed % 5 == 4 else (1, 1)))
    other = replace(case, tunnel=replace(case.tunnel, branches=case.tunnel.branches + idle))
    assert ends(run(other, smoke(other, seed))) == approx(
        ends(run(case, smoke(case, seed))), abs=0.05
    )
