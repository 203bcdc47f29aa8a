"""What a smoke run gives."""

from dataclasses import dataclass

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.fields import Fields
from reportgen.core.message import Finding
from reportgen.core.smoke.backlayering import Backlayer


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


@dataclass(frozen=True)
class SmokeRun:
    """The series follow `fields.time`."""

    fields: Fields
    heat_release: Array  # W
    fire_velocity: Array  # m/s, signed: the mass flow through the fire, as cold air
    backlayer: Backlayer
    balance: Balance
    findings: tuple[Finding, ...]

    @property
    def critical_velocity(self) -> Array:
        """In m/s, without a sign."""
        return self.backlayer.critical_velocity

    @property
    def backlayering(self) -> Array:
        """The layer's length in m; in still air, that of its longer side."""
        return np.maximum(self.backlayer.towards_start, self.backlayer.towards_end)
