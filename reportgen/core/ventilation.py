"""Ventilation equipment and the plans that drive it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.defaults import default
from reportgen.core.message import N_
from reportgen.core.tunnel import MAIN


@dataclass(frozen=True)
class HeatRating:
    """The heat that jet fans bear, in K and s. They are lost by whichever rule comes first.

    By their rating, they are lost once the gas around them has been over `temperature` for
    `duration` in all. A rating says nothing of gas far hotter than that of its test, so they are
    also lost as soon as the gas reaches `failure_temperature`.
    """

    temperature: float
    duration: float
    failure_temperature: float = default(
        ZERO_CELSIUS + 400,
        "K",
        N_("Gas temperature at which rated jet fans are lost at once"),
        "indicative",
        N_("Order of magnitude, raised to 100 K over the rating if that is higher"),
        within=(ZERO_CELSIUS + 60, ZERO_CELSIUS + 2000),
        shown="°C",
    )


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
    leg: str = MAIN
    rating: HeatRating | None = None  # None: never lost


@dataclass(frozen=True)
class Injector:
    """A Saccardo nozzle. `angle` is in radians from +x: over a right angle, it blows towards -x."""

    name: str
    at: float
    area: float
    angle: float
    efficiency: float = default(
        0.9, "", N_("Injector efficiency"), "indicative", N_("Usual practice"), within=(0.05, 1)
    )
    leg: str = MAIN


@dataclass(frozen=True)
class Duct:
    """A zone of extraction or supply: even along its length, or through `dampers` (positions)."""

    name: str
    start: float
    end: float
    dampers: tuple[float, ...] = ()
    leg: str = MAIN
    from_ceiling: bool = False  # of a supply, which otherwise blows in at the road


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
    A shaft is held at a flow towards its portal (0 closes it), or left open with None, as at first.
    """

    after: float = 0.0
    jet_fans: Mapping[str, float] = field(default_factory=dict)
    extraction: Mapping[str, DuctFlow] = field(default_factory=dict)
    supply: Mapping[str, DuctFlow] = field(default_factory=dict)
    control: SpeedControl | None = None
    injectors: Mapping[str, float] = field(default_factory=dict)  # m³/s
    shafts: Mapping[str, float | None] = field(default_factory=dict)


@dataclass(frozen=True)
class PlanZone:
    """The steps for a fire between `start` and `end`."""

    start: float
    end: float
    steps: tuple[Step, ...]
    leg: str = MAIN


@dataclass(frozen=True)
class Plan:
    """Its zones tile the main tube, in order, then any branch that has its own.

    A plan for a fire anywhere has one.
    """

    name: str
    zones: tuple[PlanZone, ...]

    def zone_for(self, fire_at: float, leg: str = MAIN) -> PlanZone | None:
        zones = [zone for zone in self.zones if zone.leg == leg]
        return next((z for z in zones if fire_at < z.end), zones[-1]) if zones else None


@dataclass(frozen=True)
class Ventilation:
    """The equipment. `normal` is how it runs before the fire and until a plan changes it."""

    jet_fans: tuple[JetFanBank, ...] = ()
    extraction: tuple[Duct, ...] = ()
    supply: tuple[Duct, ...] = ()
    normal: Step = field(default_factory=Step)
    injectors: tuple[Injector, ...] = ()
