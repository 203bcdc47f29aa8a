"""What a smoke model is given, and what its run gives."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, Protocol

import numpy as np

from reportgen.core.air import AirResult, LegAir
from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.message import Finding
from reportgen.core.smoke.arrays import Equipment, Loops, Plant
from reportgen.core.smoke.backlayering import Backlayer
from reportgen.core.smoke.cells import Cells
from reportgen.core.smoke.grid import Sizes
from reportgen.core.smoke.settings import SmokeSettings


@dataclass(frozen=True)
class Start:
    """The tunnel at ignition, which is the same whatever the fire's curve. Runs may share it."""

    cells: Cells
    plant: Plant
    time: Array  # at which results are wanted
    positions: Mapping[str, Array]  # likewise, in each leg
    with_flow: bool  # whether the fields are to give the flow and the velocity
    flow: Array  # m³/s at each face
    command: float  # of the speed control


@dataclass(frozen=True)
class Solution:
    """A model's own part of a run. The series follow `Start.time`."""

    legs: tuple[LegAir, ...]
    fire_velocity: Array
    backlayer: Backlayer
    totals: Array  # (time, column of `arrays`)
    displaced: Array  # m³ of ambient air that the heat inside has pushed out
    smoke_inside: Array
    burnt_at_fire: Array  # J per m³ of the gas there, once cooled
    findings: tuple[Finding, ...]


class SmokeModel(Protocol):
    def cell_sizes(self, settings: SmokeSettings) -> Sizes: ...

    def solve(
        self, case: Case, start: Start, loops: Loops, equipment: Equipment
    ) -> Solution | None:
        """None if the flow diverges."""


@dataclass(frozen=True)
class LostFans:
    """A bank of jet fans that the heat stopped, at `time` seconds, and the rule that took it."""

    bank: str
    time: float
    rule: Literal["rating", "failure-temperature"]


@dataclass(frozen=True)
class Balance:
    """Totals since ignition, against time. Smoke is counted as the heat (J) whose burning made it.

    `released` equals the four heat terms together, and also the two smoke terms together;
    `mass_gained` equals `mass_in`.
    """

    released: Array  # J
    heat_lost_at_fire: Array
    heat_to_walls: Array
    heat_out: Array  # by portals and extraction
    heat_inside: Array
    smoke_out: Array
    smoke_inside: Array
    mass_in: Array  # kg, net
    mass_gained: Array


@dataclass(frozen=True, kw_only=True)
class SmokeRun(AirResult):
    """The series follow `fields.time`."""

    heat_release: Array  # W
    fire_velocity: Array  # m/s, signed: the mass flow through the fire, as cold air
    backlayer: Backlayer
    balance: Balance
    lost_fans: tuple[LostFans, ...] = ()

    @property
    def critical_velocity(self) -> Array:
        """In m/s, without a sign."""
        return self.backlayer.critical_velocity

    @property
    def backlayering(self) -> Array:
        """The layer's length in m; in still air, that of its longer side."""
        return np.maximum(self.backlayer.towards_start, self.backlayer.towards_end)
