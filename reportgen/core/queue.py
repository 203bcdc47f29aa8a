"""The vehicles that the fire stops (CETU 2023 §5.1.1), before smoke stops any driver short."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array, Indices
from reportgen.core.traffic import VEHICLE_TYPES, Traffic, VehicleType

STANDING = -1  # the `lane` of a vehicle that never drives
_ROUNDING = 1e-9
_VEHICLE = np.dtype(
    [
        ("position", np.float64),
        ("arrival", np.float64),
        ("heading", np.int64),
        ("type", np.int64),
        ("people", np.float64),
        ("lane", np.int64),
    ]
)


@dataclass(frozen=True)
class QueueSide:
    """The terms of one direction's queue on one side of the fire.

    In flowing traffic `vehicles` is `present + entering`, rounded, and at most `capacity`.
    In congestion it is `capacity`.
    """

    heading: int  # +1 drives towards +x
    side: int  # -1 between the start portal and the fire, +1 beyond it
    lanes: int
    distance: float  # from the fire to this side's portal
    flow: float  # vehicles per second
    open_for: float  # until closure, or the scenario's end
    present: float  # flow × distance / speed
    entering: float  # flow × open_for
    capacity: int  # lanes × whole spacings in the distance
    vehicles: int
    length: float


@dataclass(frozen=True)
class Queue:
    """One entry per vehicle: each side's, from the fire outwards, then the listed ones."""

    position: Array
    arrival: Array  # when it stops; 0 if it stands from the start
    heading: Indices
    type: Indices  # into VEHICLE_TYPES
    people: Array
    lane: Indices  # counted over both directions, or STANDING
    speed: float  # of the vehicles still driving
    sides: tuple[QueueSide, ...]
    replaced: int  # vehicles of `sides` whose place a listed vehicle takes

    def __len__(self) -> int:
        return len(self.position)


def form_queue(case: Case) -> Queue:
    """Where and when each vehicle stops, and who is in it."""
    traffic = case.traffic
    sides = _sides(case, traffic) if traffic else ()
    parts = [_line_up(case, traffic, side) for side in sides] if traffic else []
    queued = np.concatenate([np.empty(0, _VEHICLE), *parts])
    kept = _make_room(case, queued)
    vehicles = np.concatenate([kept, _listed(case)])
    columns = {name: vehicles[name].copy() for name in _VEHICLE.names or ()}
    for column in columns.values():
        column.flags.writeable = False
    speed = traffic.speed if traffic else 0.0
    return Queue(**columns, speed=speed, sides=sides, replaced=len(queued) - len(kept))


def _flows(traffic: Traffic, heading: int) -> Mapping[VehicleType, float]:
    return traffic.forward if heading > 0 else traffic.backward


def _sides(case: Case, traffic: Traffic) -> tuple[QueueSide, ...]:
    lanes = {1: case.tunnel.forward_lanes, -1: case.tunnel.backward_lanes}
    return tuple(
        _side(case, traffic, heading, side, lanes[heading])
        for side in (-1, 1)
        for heading in (1, -1)
        # Vehicles past the fire drive out, unless the traffic stands still.
        if lanes[heading] and (traffic.congested or side == -heading)
    )


def _side(case: Case, traffic: Traffic, heading: int, side: int, lanes: int) -> QueueSide:
    spacing, closure = case.evacuation.spacing, case.timeline.closure
    distance = case.fire.at if side < 0 else case.tunnel.length - case.fire.at
    flow = sum(_flows(traffic, heading).values())
    open_for = case.duration if closure is None else min(closure, case.duration)
    capacity = lanes * math.floor(distance / spacing + _ROUNDING)
    if traffic.congested:
        present, entering, vehicles = float(capacity), 0.0, capacity
    else:
        present, entering = flow * distance / traffic.speed, flow * open_for
        vehicles = min(math.floor(present + entering + 0.5 + _ROUNDING), capacity)
    length = math.ceil(vehicles / lanes) * spacing
    terms = (distance, flow, open_for, present, entering, capacity, vehicles, length)
    return QueueSide(heading, side, lanes, *terms)


def _line_up(case: Case, traffic: Traffic, side: QueueSide) -> np.ndarray:
    order = np.arange(side.vehicles)
    from_fire = (order // side.lanes + 1) * case.evacuation.spacing
    vehicles = np.zeros(side.vehicles, _VEHICLE)
    vehicles["position"] = np.clip(case.fire.at + side.side * from_fire, 0, case.tunnel.length)
    vehicles["heading"] = side.heading
    vehicles["type"] = spread_types(_mix(traffic, side.heading), side.vehicles)
    occupancy = np.array([case.evacuation.occupancy(name) for name in VEHICLE_TYPES])
    vehicles["people"] = occupancy[vehicles["type"]]
    vehicles["lane"] = STANDING
    if side.vehicles and not traffic.congested:
        # Evenly spaced, vehicle k would have reached the fire at (k + ½) / flow.
        vehicles["arrival"] = np.maximum((order + 0.5) / side.flow - from_fire / traffic.speed, 0)
        first_lane = 0 if side.heading > 0 else case.tunnel.forward_lanes
        vehicles["lane"] = first_lane + order % side.lanes
    return vehicles


def _mix(traffic: Traffic, heading: int) -> Mapping[VehicleType, float]:
    """A jam fills even the lanes that were given no flow."""
    given = (_flows(traffic, heading), _flows(traffic, -heading))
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
        near = np.flatnonzero(gaps <= case.evacuation.spacing / 2 + _ROUNDING)
        if near.size:
            queued = np.delete(
                queued, near[np.lexsort((queued["people"][near], gaps[near].round(6)))[0]]
            )
    return queued


def _listed(case: Case) -> np.ndarray:
    rows = [
        (
            vehicle.at,
            0.0,
            _heading_at(case, vehicle.at),
            VEHICLE_TYPES.index(vehicle.type),
            case.evacuation.occupancy(vehicle.type) if vehicle.people is None else vehicle.people,
            STANDING,
        )
        for vehicle in case.vehicles
    ]
    return np.array(rows, _VEHICLE)


def _heading_at(case: Case, x: float) -> int:
    """A listed vehicle faces the fire, if the lanes allow it."""
    tunnel = case.tunnel
    return -1 if tunnel.backward_lanes and (x > case.fire.at or not tunnel.forward_lanes) else 1
