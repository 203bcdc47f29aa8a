"""Where vehicles drive and stand, for their drag on the air."""

from collections import Counter, defaultdict

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.queue import STANDING, Queue
from reportgen.core.smoke.arrays import Vehicles
from reportgen.core.smoke.cells import Cells
from reportgen.core.streams import streams
from reportgen.core.traffic import BUS_TYPES, VEHICLE_TYPES


def build_vehicles(case: Case, queue: Queue, cells: Cells, time: Array) -> Vehicles:
    """One stream a road, as long as its entries' are on average, so that their drag is kept."""
    areas, roads = drag_areas(case), defaultdict(list)
    for stream in streams(case, queue, time):
        road = stream.road
        passing = areas @ [road.flows.get(name, 0.0) for name in VEHICLE_TYPES]
        if passing:
            roads[road.leg, road.heading, road.start].append((passing, stream.low, stream.high))
    rear, front = np.empty((2, len(time), len(roads)))
    drag = np.empty(len(roads))
    for index, parts in enumerate(roads.values()):
        weights, lows, highs = (np.array(column) for column in zip(*parts, strict=True))
        drag[index], shares = weights.sum() / queue.speed, weights / weights.sum()
        rear[:, index], front[:, index] = shares @ lows, shares @ highs
    speed = np.array([heading * queue.speed for _, heading, _ in roads], float)
    legs = np.array([case.tunnel.leg_names.index(leg) for leg, _, _ in roads], np.int64)
    return Vehicles(_stopped(case, queue, cells, time), rear, front, drag, speed, legs)


def drag_areas(case: Case) -> Array:
    """By vehicle type. Buses and coaches have that of an HGV."""
    smoke = case.smoke
    areas = (getattr(smoke, f"{name}_drag_area", smoke.hgv_drag_area) for name in VEHICLE_TYPES)
    return np.fromiter(areas, float)


def heavy_share(case: Case) -> float:
    """The share of the vehicles' drag that HGVs, buses and coaches make."""
    counts: Counter[str] = Counter(vehicle.type for vehicle in case.vehicles)
    if case.traffic:
        counts = sum(map(Counter, case.traffic.entries), Counter())
    drags = dict(
        zip(VEHICLE_TYPES, drag_areas(case) * [counts[n] for n in VEHICLE_TYPES], strict=True)
    )
    heavy = sum(drags[name] for name in ("hgv", *BUS_TYPES))
    return float(heavy / (sum(drags.values()) or 1.0))


def _stopped(case: Case, queue: Queue, cells: Cells, time: Array) -> Array:
    """Row k holds for the interval that ends at time k, and row 0 before the fire."""
    middles = (time[1:] + time[:-1]) / 2
    row = np.where(queue.lane == STANDING, 0, np.searchsorted(middles, queue.arrival) + 1)
    cell, weight = np.empty(len(queue), np.int64), np.empty(len(queue))
    for index, leg in enumerate(cells.legs):
        own = queue.leg == index
        cell[own], weight[own] = leg.locate(queue.position[own])
    area = drag_areas(case)[queue.type]
    arriving = np.zeros((len(time) + 1, cells.size))
    np.add.at(arriving, (row, cell), area * (1 - weight))
    np.add.at(arriving, (row, cell + 1), area * weight)
    return np.cumsum(arriving[:-1], axis=0)
