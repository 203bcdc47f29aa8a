"""From the queue to the vehicles as they stand, and to who can see each line."""

from collections.abc import Sequence

import numpy as np

from reportgen.core.approaches import Approach
from reportgen.core.case import Case
from reportgen.core.constants import Array, Indices
from reportgen.core.evacuation import state
from reportgen.core.evacuation.crowd import park
from reportgen.core.evacuation.lines import Lines
from reportgen.core.evacuation.state import NEVER, TINY, People, World
from reportgen.core.queue import Queue
from reportgen.core.traffic import BUS_TYPES, VEHICLE_TYPES
from reportgen.core.tunnel import MAIN

_IS_BUS = np.array([name in BUS_TYPES for name in VEHICLE_TYPES])


def parked(
    case: Case, queue: Queue, tree: Sequence[Approach], lines: Lines, world: World
) -> People:
    """Each of the queue's vehicles once it has stopped, on the line along which its people walk."""
    vehicles = _pack(case, queue)
    if not lines.plain:
        _put_on_walks(case, lines, vehicles, np.arange(len(queue)), queue.leg, queue.position)
    for entry, line in lines.driven.items():
        own, fire_at = queue.entry == entry, line.start + tree[entry].far
        vehicles["start"][own] = fire_at - queue.from_fire[own]
        for name, value in (("origin", line.start), ("fire_at", fire_at), ("heading", 1)):
            vehicles[name][own] = value
    roads = np.array(
        [(each.near, each.ahead, _most_lanes(case, each)) for each in tree], state.ROAD
    )
    park(world, vehicles, roads, np.full((len(tree), roads["lanes"].max(initial=1)), NEVER))
    vehicles["stop"] = vehicles["start"]
    if lines.driven:
        drove = np.flatnonzero(np.isin(queue.entry, list(lines.driven)))
        stops = vehicles["stop"][drove]
        vehicles["heading"][drove] = lines.senses(stops)
        _put_on_walks(case, lines, vehicles, drove, *lines.places(stops))
    return vehicles


def _pack(case: Case, queue: Queue) -> People:
    """As if all were in the main tube."""
    vehicles = np.zeros(len(queue), state.PERSON)
    vehicles["vehicle"] = np.arange(len(queue))
    vehicles["start"], vehicles["arrives"] = queue.position, queue.arrival
    vehicles["origin"] = np.where(queue.heading > 0, 0.0, case.tunnel.length)
    vehicles["fire_at"], vehicles["fire_beyond"] = case.fire_seen_from(MAIN)
    vehicles["heading"], vehicles["lane"] = queue.heading, queue.lane
    vehicles["people"], vehicles["entry"] = queue.people, queue.entry
    # People leave a bus one by one, and any other vehicle together.
    vehicles["departures"] = np.where(_IS_BUS[queue.type], np.ceil(queue.people), queue.people > 0)
    burning = case.tunnel.leg_names.index(case.fire.leg)
    vehicles["aboard"] = (queue.from_fire <= TINY) & (queue.leg == burning)
    vehicles["outcome"] = state.INSIDE
    vehicles["aware"] = vehicles["moves"] = vehicles["turns"] = NEVER
    return vehicles


def _most_lanes(case: Case, approach: Approach) -> int:
    tube = case.tunnel.leg(approach.leg)
    return max(tube.lanes_in(section)[approach.heading < 0] for section in tube.sections)


def _put_on_walks(
    case: Case, lines: Lines, vehicles: People, which: Indices, legs: Indices, x: Array
) -> None:
    names = case.tunnel.leg_names
    fire = np.array([names.index(case.fire.leg)]), np.array([case.fire.at])
    for leg, line in lines.walked.items():
        own = legs == names.index(leg)
        points = line.pieces[-1].on_axis(x[own])
        values = (points, points, *line.nearest(case.tunnel, *fire))
        for name, value in zip(("start", "x", "fire_at", "fire_beyond"), values, strict=True):
            vehicles[name][which[own]] = value


def onlookers(case: Case, lines: Lines, starts: Array) -> tuple[Array, Array, Indices]:
    """The vehicles within sight of each line: where along it, how far from it, and which.

    They are in order along the axis, as `starts` must be.
    """
    if lines.plain:
        return starts.copy(), np.zeros(len(starts)), np.arange(len(starts))
    places = lines.places(starts)
    seen = [line.nearest(case.tunnel, *places) for line in lines.walked.values()]
    points, aside = (np.concatenate(column) for column in zip(*seen, strict=True))
    near = np.flatnonzero(aside <= case.evacuation.sight_limit + TINY)
    near = near[np.argsort(points[near], kind="stable")]
    return points[near], aside[near], near % len(starts)
