"""Where vehicles drive and stand, for their drag on the air."""

from collections.abc import Iterator

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.queue import STANDING, Queue
from reportgen.core.smoke.arrays import Vehicles
from reportgen.core.smoke.grid import Grid
from reportgen.core.traffic import VEHICLE_TYPES, Traffic

Stream = tuple[Array, Array, float, float]  # both ends against time, drag area per metre, speed


def build_vehicles(case: Case, queue: Queue, grid: Grid, time: Array) -> Vehicles:
    traffic = case.traffic
    streams = list(_streams(case, traffic, queue, time)) if traffic else []
    rear, front = np.empty((2, len(time), len(streams)))
    for index, (one_end, other_end, _, _) in enumerate(streams):
        rear[:, index] = np.minimum(one_end, other_end)
        front[:, index] = np.maximum(one_end, other_end)
    drag, speed = (np.array([stream[column] for stream in streams], float) for column in (2, 3))
    return Vehicles(_stopped(case, queue, grid, time), rear, front, drag, speed)


def _drag_areas(case: Case) -> Array:
    car, heavy = case.smoke.car_drag_area, case.smoke.hgv_drag_area
    return np.array([car if name == "car" else heavy for name in VEHICLE_TYPES], float)


def _stopped(case: Case, queue: Queue, grid: Grid, time: Array) -> Array:
    """Row k holds for the interval that ends at time k, and row 0 before the fire."""
    middles = (time[1:] + time[:-1]) / 2
    row = np.where(queue.lane == STANDING, 0, np.searchsorted(middles, queue.arrival) + 1)
    cell, weight = grid.locate(queue.position)
    area = _drag_areas(case)[queue.type]
    arriving = np.zeros((len(time) + 1, len(grid.centres)))
    np.add.at(arriving, (row, cell), area * (1 - weight))
    np.add.at(arriving, (row, cell + 1), area * weight)
    return np.cumsum(arriving[:-1], axis=0)


def _streams(case: Case, traffic: Traffic, queue: Queue, time: Array) -> Iterator[Stream]:
    """In each direction, those who drive on to the queue and those past the fire, who drive out."""
    length, fire, speed = case.tunnel.length, case.fire.at, traffic.speed
    closure = np.inf if case.timeline.closure is None else case.timeline.closure
    for heading, flows in ((1, traffic.forward), (-1, traffic.backward)):
        if traffic.congested or not any(flows.values()):
            continue
        drag = float(_drag_areas(case) @ [flows.get(name, 0.0) for name in VEHICLE_TYPES]) / speed
        entry, way_out = (0.0, length)[::heading]
        tail = _queue_length(queue, heading, fire, time)
        last_in = np.maximum(abs(fire - entry) - speed * np.maximum(time - closure, 0), tail)
        yield fire - heading * last_in, fire - heading * tail, drag, heading * speed
        last_out = np.minimum(speed * time, abs(way_out - fire))
        yield fire + heading * last_out, np.full(len(time), way_out), drag, heading * speed


def _queue_length(queue: Queue, heading: int, fire: float, time: Array) -> Array:
    driving = (queue.heading == heading) & (queue.lane != STANDING)
    order = np.argsort(queue.arrival[driving], kind="stable")
    distances = np.abs(queue.position[driving][order] - fire)
    lengths = np.maximum.accumulate(np.concatenate(([0.0], distances)))
    return lengths[np.searchsorted(queue.arrival[driving][order], time)]
