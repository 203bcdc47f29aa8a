"""Ventilation equipment and the plans that drive it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.core.defaults import default
from reportgen.core.message import N_


@dataclass(frozen=True)
class JetFanBank:
    """`count` like fans side by side; `flow` and `speed` are those of one jet."""

    name: str
    at: float
    count: int
    flow: float
    speed: float
    efficiency: float = default(
        0.7, "", N_("Jet fan efficiency"), "indicative", N_("Usual practice"), within=(0.05, 1)
    )


@dataclass(frozen=True)
class Duct:
    """A zone of extraction or supply: even along its length, or through `dampers` (positions)."""

    name: str
    start: float
    end: float
    dampers: tuple[float, ...] = ()


@dataclass(frozen=True)
class DuctFlow:
    """A volume flow, through the part of a duct within `within` metres of the fire."""

    flow: float
    within: float = math.inf


@dataclass(frozen=True)
class SpeedControl:
    """Run `fans` (bank names) so as to hold `target`, the cold-air velocity at the fire."""

    target: float
    fans: tuple[str, ...]


@dataclass(frozen=True)
class Step:
    """Changes what it names, `after` seconds from the plan's start.

    A negative fan count blows towards -x. Naming a bank takes it out of an earlier speed control.
    """

    after: float = 0.0
    jet_fans: Mapping[str, float] = field(default_factory=dict)
    extraction: Mapping[str, DuctFlow] = field(default_factory=dict)
    supply: Mapping[str, DuctFlow] = field(default_factory=dict)
    control: SpeedControl | None = None


@dataclass(frozen=True)
class PlanZone:
    """The steps for a fire between `start` and `end`."""

    start: float
    end: float
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Plan:
    """Its zones tile the tunnel, in order; a plan for a fire anywhere has one."""

    name: str
    zones: tuple[PlanZone, ...]

    def steps_for(self, fire_at: float) -> tuple[Step, ...]:
        return next((z for z in self.zones if fire_at < z.end), self.zones[-1]).steps


@dataclass(frozen=True)
class Ventilation:
    """The equipment. `normal` is how it runs before the fire and until a plan changes it."""

    jet_fans: tuple[JetFanBank, ...] = ()
    extraction: tuple[Duct, ...] = ()
    supply: tuple[Duct, ...] = ()
    normal: Step = field(default_factory=Step)
