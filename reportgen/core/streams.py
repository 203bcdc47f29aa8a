"""Where traffic is still moving, against time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from reportgen.core.approaches import Approach, approaches, route
from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.queue import Queue
from reportgen.core.roads import Road, roads_of
from reportgen.core.traffic import Traffic
from reportgen.core.tunnel import MAIN

_SAME_PLACE = 1e-6  # m


@dataclass(frozen=True)
class Stream:
    """The vehicles of one entry on one road, between `low` and `high`, which may meet."""

    road: Road  # with their own flows
    low: Array
    high: Array
    unblocked: bool  # their way leads neither to the fire nor past it


@dataclass(frozen=True)
class _Entry:
    leg: str
    heading: int
    at: float
    traffic: Traffic  # its own alone


def streams(case: Case, queue: Queue, time: Array) -> Iterator[Stream]:
    """Those who drive on to the queue, those past the fire, and those who turn off before it."""
    if case.traffic is None or case.traffic.congested:
        return
    tree = approaches(case)
    leaves = {(a.leg, a.heading): index for index, a in enumerate(tree) if a.entering is not None}
    for entry in _entries(case, case.traffic):
        leaf = leaves.get((entry.leg, entry.heading))
        tail = None if leaf is None else _tail(queue, tree, leaf, time)
        for road in roads_of(case.tunnel, entry.traffic):
            for piece in _cut_at_fire(case, road) if road.flow else ():
                yield _stream(case, entry, piece, tail, time)


def _entries(case: Case, traffic: Traffic) -> Iterator[_Entry]:
    empty = replace(traffic, forward={}, backward={}, entering={})
    yield _Entry(MAIN, 1, 0.0, replace(empty, forward=traffic.forward))
    yield _Entry(MAIN, -1, case.tunnel.length, replace(empty, backward=traffic.backward))
    for name, flows in traffic.entering.items():
        yield _Entry(name, -1, case.tunnel.leg(name).length, replace(empty, entering={name: flows}))


def _cut_at_fire(case: Case, road: Road) -> list[Road]:
    if road.leg != case.fire.leg or not road.start < case.fire.at < road.end:
        return [road]
    ends = pairwise((road.start, case.fire.at, road.end))
    return [replace(road, start=start, end=end) for start, end in ends]


def _tail(queue: Queue, tree: Sequence[Approach], leaf: int, time: Array) -> Array:
    """How far from the fire the queue reaches, on the way from one entry."""
    own = np.isin(queue.approach, route(tree, leaf))
    order = np.argsort(queue.arrival[own], kind="stable")
    lengths = np.maximum.accumulate(np.concatenate(([0.0], queue.from_fire[own][order])))
    return lengths[np.searchsorted(queue.arrival[own][order], time)]


def _stream(case: Case, entry: _Entry, road: Road, tail: Array | None, time: Array) -> Stream:
    speed, closure = entry.traffic.speed, case.timeline.closure_of(entry.leg)
    first, last = (road.start, road.end)[:: road.heading]
    driven = case.tunnel.distance(entry.leg, entry.at, road.leg, first)
    left = case.distance_to_fire(road.leg, first)
    ends = (np.inf if closure is None else closure) + driven / speed  # when the last one gets here
    front, unblocked = np.full(len(time), road.length), tail is None
    if tail is not None and case.distance_to_fire(road.leg, last) < left:
        front = np.clip(left - tail, 0, road.length)
    elif tail is not None:
        # How far from the fire their way parts from that of the queue.
        parting = (left + case.distance_to_fire(entry.leg, entry.at) - driven) / 2
        unblocked = parting > _SAME_PLACE
        blocked = time[tail > parting + _SAME_PLACE].min(initial=np.inf) if unblocked else 0.0
        ends = min(ends, blocked + (left - parting) / speed)
    rear = np.clip(speed * (time - ends), 0, front)
    low, high = (first + road.heading * rear, first + road.heading * front)[:: road.heading]
    return Stream(road, low, high, unblocked)
