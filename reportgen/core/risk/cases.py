"""The fires to simulate: every combination of a few states, and how often each happens."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce
from itertools import product

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.fire import FireCurve
from reportgen.core.message import N_
from reportgen.core.traffic import Traffic, Vehicle, VehicleType
from reportgen.core.ventilation import Plan

AXIS_NAMES = {
    "size": N_("Fire size"),
    "position": N_("Position of the fire"),
    "traffic": N_("Traffic"),
    "pressure": N_("Portal pressure"),
    "ventilation": N_("Ventilation"),
    "bus": N_("Bus in the queue"),
    "alarm": N_("Sirens and lights"),
}
AXES = tuple(AXIS_NAMES)
POSITION = AXES.index("position")
SMOKE_AXES = AXES.index("bus")  # the axes before this one decide the smoke


@dataclass(frozen=True)
class TrafficState:
    """Traffic, and the plan that working ventilation follows in it."""

    traffic: Traffic
    plan: Plan | None = None


@dataclass(frozen=True)
class Bus:
    """A bus that stands in the queue, `distance` before the fire."""

    type: VehicleType
    distance: float

    def before(self, case: Case) -> Vehicle:
        towards_start = case.tunnel.forward_lanes > 0
        at = case.fire.at + (-self.distance if towards_start else self.distance)
        return Vehicle(min(max(at, 0.0), case.tunnel.length), self.type)


@dataclass(frozen=True)
class CaseGrid:
    """All that decides the consequences: `base`, varied along each of `AXES` in turn.

    Frequencies are kept apart, so that changing one costs no new simulation.
    """

    base: Case
    curves: tuple[FireCurve, ...]
    positions: tuple[float, ...]
    traffic: tuple[TrafficState, ...]
    pressures: tuple[float, ...] = (0.0,)
    ventilation: tuple[bool, ...] = (True,)  # whether the plan starts
    buses: tuple[Bus | None, ...] = (None,)
    alarms: tuple[bool, ...] = (True,)  # whether sirens and lights start

    @property
    def shape(self) -> tuple[int, ...]:
        smoke = (self.curves, self.positions, self.traffic, self.pressures, self.ventilation)
        return tuple(map(len, (*smoke, self.buses, self.alarms)))

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    @property
    def smoke_runs(self) -> int:
        return math.prod(self.shape[:SMOKE_AXES])

    @property
    def smoke_only(self) -> "CaseGrid":
        """Without what concerns only the evacuation: grids for which this is equal share smoke."""
        return replace(self, base=self.base.smoke_only, buses=(None,), alarms=(True,))

    def fire(self, run: int) -> Case:
        """The case of one smoke run, with no bus and the alarm working."""
        size, position, state, pressure, works = np.unravel_index(run, self.shape[:SMOKE_AXES])
        base, traffic = self.base, self.traffic[state]
        return replace(
            base,
            fire=replace(base.fire, at=self.positions[position], curve=self.curves[size]),
            traffic=traffic.traffic,
            plan=traffic.plan if self.ventilation[works] else None,
            air=replace(base.air, portal_pressure=self.pressures[pressure]),
        )

    def cases(self, run: int) -> Iterator[Case]:
        """The cases that share one smoke run, in the order of the axes."""
        case = self.fire(run)
        silent = replace(case.timeline, sirens=None, lights=None)
        for bus, alarm in product(self.buses, self.alarms):
            vehicles = (*case.vehicles, bus.before(case)) if bus else case.vehicles
            yield replace(case, vehicles=vehicles, timeline=case.timeline if alarm else silent)

    def with_exits_every(self, spacing: float) -> "CaseGrid":
        tunnel = self.base.tunnel
        count = math.ceil(tunnel.length / spacing - 1e-9)
        exits = tuple(spacing * i for i in range(1, count))
        return replace(self, base=replace(self.base, tunnel=replace(tunnel, exits=exits)))


@dataclass(frozen=True)
class Likelihood:
    """Fires a year, and their shares along each of `AXES`, which are taken as independent."""

    fires: float
    shares: tuple[tuple[float, ...], ...]

    @property
    def frequencies(self) -> Array:
        """Each case's yearly frequency, in the shape of its grid."""
        return reduce(np.multiply.outer, map(np.array, self.shares), np.array(self.fires))
