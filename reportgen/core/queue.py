"""The vehicles that the fire stops (CETU 2023 §5.1.1), before smoke stops any driver short."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.core.approaches import NOWHERE, ROUNDING, Approach, approaches
from reportgen.core.arrivals import Arrivals, arrivals, open_for
from reportgen.core.case import Case
from reportgen.core.constants import Array, Indices
from reportgen.core.roads import Flows, added, roads_of
from reportgen.core.traffic import VEHICLE_TYPES, Traffic, Vehicle, VehicleType
from reportgen.core.tunnel import MAIN

Ranks = tuple[Array, Indices]  # as `Approach.ranks` gives them
STANDING = -1  # the `lane` of a vehicle that never drives
_VEHICLE = np.dtype(
    [(name, np.float64) for name in ("position", "from_fire", "arrival", "people")]
    + [(name, np.int64) for name in ("leg", "heading", "type", "lane", "approach", "entry")]
)


@dataclass(frozen=True)
class QueueSide:
    """The terms of one direction's queue on one side of the fire, in one leg.

    In congestion `vehicles` is `capacity`. In a plain tube's flowing traffic it is `present +
    entering`, rounded, and at most `capacity`. With ramps, those rounded terms count who comes in
    by this leg's portal, and add up to all the `vehicles`, `Queue.diverted` and `Queue.shut_out`.
    """

    heading: int  # +1 drives towards +x
    side: int  # -1 at a lower x than the fire, or than the junction that leads to it; else +1
    lanes: int
    distance: float  # from the fire to this side's far end, along the legs
    flow: float  # vehicles per second, by this side's portal
    open_for: float  # until closure, or the scenario's end
    present: float  # flow × distance / speed
    entering: float  # flow × open_for
    capacity: int  # the lanes at each whole spacing in the distance, added up
    vehicles: int
    length: float  # within this leg
    even: bool = True  # whether there are `lanes` all the way
    leg: str = MAIN
    lead: float = 0.0  # from the fire to this leg


@dataclass(frozen=True)
class Queue:
    """One entry per vehicle: each approach's, from the fire outwards, then the listed ones."""

    leg: Indices  # into `Tunnel.leg_names`
    position: Array
    from_fire: Array  # along the legs
    arrival: Array  # when it stops; 0 if it stands from the start
    heading: Indices
    type: Indices  # into VEHICLE_TYPES
    people: Array
    lane: Indices  # counted within its direction, or STANDING
    approach: Indices  # into `approaches`: where it stops; NOWHERE if it is listed
    entry: Indices  # likewise, where it came in
    speed: float  # of the vehicles still driving
    sides: tuple[QueueSide, ...]
    replaced: int  # vehicles of `sides` whose place a listed vehicle takes
    diverted: int = 0  # turned off at a junction before the queue blocked it
    shut_out: int = 0  # found the queue at their portal

    def __len__(self) -> int:
        return len(self.position)


def form_queue(case: Case) -> Queue:
    """Where and when each vehicle stops, and who is in it."""
    traffic, tree = case.traffic, approaches(case)
    ranks = [each.ranks(case) for each in tree]
    parts = [_places(case, tree, index, ranks[index]) for index in range(len(tree))]
    diverted = shut_out = 0
    if traffic and traffic.congested:
        for each, part in zip(tree, parts, strict=True):
            part["lane"], part["type"] = (
                STANDING,
                spread_types(_mix(case, traffic, each), len(part)),
            )
    elif traffic and tree:
        coming = arrivals(case, tree, [len(part) for part in parts], traffic.speed)
        parts = list(_drive_up(tree, parts, coming, traffic.speed))
        diverted = int(coming.diverted.sum())
        shut_out = len(coming.due) - diverted - sum(map(len, parts))
    queued = np.concatenate([np.empty(0, _VEHICLE), *parts])
    occupancy = np.array([case.evacuation.occupancy(name) for name in VEHICLE_TYPES])
    queued["people"] = occupancy[queued["type"]]
    kept = _make_room(case, queued)
    vehicles = np.concatenate([kept, _listed(case)]) if case.vehicles else kept
    columns = {name: vehicles[name].copy() for name in _VEHICLE.names or ()}
    for column in columns.values():
        column.flags.writeable = False
    return Queue(
        **columns,
        speed=traffic.speed if traffic else 0.0,
        sides=tuple(_sides(case, traffic, tree, ranks, parts)) if traffic else (),
        replaced=len(queued) - len(kept),
        diverted=diverted,
        shut_out=shut_out,
    )


def _places(case: Case, tree: Sequence[Approach], index: int, ranks: Ranks) -> np.ndarray:
    """All those of one approach, from the fire outwards."""
    approach, (from_fire, abreast) = tree[index], ranks
    places = np.zeros(abreast.sum(), _VEHICLE)
    places["from_fire"] = np.repeat(from_fire, abreast)
    length = case.tunnel.leg(approach.leg).length
    places["position"] = np.clip(approach.x_at(places["from_fire"]), 0, length)
    places["lane"] = np.arange(len(places)) - np.repeat(np.cumsum(abreast) - abreast, abreast)
    places["leg"], places["heading"] = case.tunnel.leg_names.index(approach.leg), approach.heading
    places["approach"], places["entry"] = index, NOWHERE
    return places


def _drive_up(
    tree: Sequence[Approach], places: Sequence[np.ndarray], coming: Arrivals, speed: float
) -> Iterator[np.ndarray]:
    """The places that are taken on each approach."""
    types = np.zeros(len(coming.due), np.int64)
    for index, each in enumerate(tree):
        queued = (coming.entry == index) & (coming.approach != NOWHERE)
        if each.entering and (count := np.count_nonzero(queued)):
            types[queued] = spread_types(each.entering, int(count))
    for index, room in enumerate(places):
        own = np.flatnonzero(coming.approach == index)
        taken = room[: len(own)]
        taken["type"], taken["entry"] = types[own], coming.entry[own]
        taken["arrival"] = np.maximum(coming.due[own] - taken["from_fire"] / speed, 0)
        yield taken


def _sides(
    case: Case,
    traffic: Traffic,
    tree: Sequence[Approach],
    ranks: Sequence[Ranks],
    parts: Sequence[np.ndarray],
) -> Iterator[QueueSide]:
    by_side: dict[tuple[str, int, int], list[int]] = {}
    for index, each in enumerate(tree):
        by_side.setdefault((each.leg, each.heading, each.side), []).append(index)
    for (leg, heading, side), own in by_side.items():
        lead, last, tube = tree[own[0]].near, tree[own[-1]], case.tunnel.leg(leg)
        lanes = tube.forward_lanes if heading > 0 else tube.backward_lanes
        abreast = np.concatenate([ranks[index][1] for index in own])
        capacity, time = int(abreast.sum()), open_for(case, leg)
        if traffic.congested:
            flow = traffic.flow(heading) if leg == MAIN else 0.0
            present, entering = float(capacity), 0.0
        else:
            flow = sum((last.entering or {}).values())
            present, entering = flow * last.far / traffic.speed, flow * time
        vehicles = sum(len(parts[index]) for index in own)
        tail = max(parts[index]["from_fire"].max(initial=lead) for index in own)
        terms = (last.far, flow, time, present, entering, capacity, vehicles, float(tail - lead))
        yield QueueSide(heading, side, lanes, *terms, bool((abreast == lanes).all()), leg, lead)


def _mix(case: Case, traffic: Traffic, approach: Approach) -> Flows:
    """That half-way along it. A jam fills even the lanes that were given no flow."""
    middle = approach.x_at((approach.near + approach.far) / 2)
    roads = [
        road
        for road in roads_of(case.tunnel, traffic)
        if (road.leg, road.heading) == (approach.leg, approach.heading)
    ]
    there = added(*(road.flows for road in roads if road.start <= middle <= road.end))
    given = (there, added(*traffic.entries))
    return next((flows for flows in given if any(flows.values())), {"car": 1.0})


def spread_types(flows: Mapping[VehicleType, float], count: int) -> Indices:
    """The types of `count` successive vehicles, each type evenly spaced at its own headway.

    >>> spread_types({"car": 3.0, "hgv": 1.0}, 8).tolist()
    [0, 0, 1, 0, 0, 0, 1, 0]
    """
    present = [index for index, name in enumerate(VEHICLE_TYPES) if flows.get(name)]
    rates = np.array([flows[VEHICLE_TYPES[index]] for index in present])
    # Rounded, so that the unit in which flows were typed cannot decide a tie.
    passing = np.round((np.arange(count) + 0.5) * (rates.sum() / rates)[:, None], 6)
    first = np.argsort(passing, axis=None, kind="stable")[:count]
    return np.repeat(np.array(present, np.int64), count)[first]


def _make_room(case: Case, queued: np.ndarray) -> np.ndarray:
    """Each listed vehicle takes the place of the nearest queued one, within half a spacing.

    Of two as near, it takes the emptier's: adding a bus should not remove one.
    """
    for vehicle in case.vehicles:
        gaps = np.abs(queued["position"] - vehicle.at)
        beside = queued["leg"] == case.tunnel.leg_names.index(vehicle.leg)
        near = np.flatnonzero(beside & (gaps <= case.evacuation.spacing / 2 + ROUNDING))
        if near.size:
            queued = np.delete(
                queued, near[np.lexsort((queued["people"][near], gaps[near].round(6)))[0]]
            )
    return queued


def _listed(case: Case) -> np.ndarray:
    rows = [
        (
            *(vehicle.at, case.distance_to_fire(vehicle.leg, vehicle.at), 0.0),
            case.evacuation.occupancy(vehicle.type) if vehicle.people is None else vehicle.people,
            case.tunnel.leg_names.index(vehicle.leg),
            _heading_of(case, vehicle),
            VEHICLE_TYPES.index(vehicle.type),
            *(STANDING, NOWHERE, NOWHERE),
        )
        for vehicle in case.vehicles
    ]
    return np.array(rows, _VEHICLE)


def _heading_of(case: Case, vehicle: Vehicle) -> int:
    """A listed vehicle faces the fire, if the lanes allow it."""
    tube, (nearest, _) = case.tunnel.leg(vehicle.leg), case.fire_seen_from(vehicle.leg)
    return -1 if tube.backward_lanes and (vehicle.at > nearest or not tube.forward_lanes) else 1
