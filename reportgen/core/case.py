"""Everything that one fire's calculation needs."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from reportgen.core.constants import MINUTE, ZERO_CELSIUS
from reportgen.core.evacuation.rules import EvacuationRules
from reportgen.core.fire import Fire
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.traffic import Traffic, Vehicle
from reportgen.core.tunnel import MAIN, Guidance, Tunnel
from reportgen.core.ventilation import Plan, PlanZone, Ventilation


@dataclass(frozen=True)
class Air:
    """The air before the fire. Velocities are those of cold air in the main section.

    Pressures are those at the start portal, and at a branch's portal, minus that at the end portal.
    """

    temperature: float = ZERO_CELSIUS + 15
    portal_pressure: float = 0.0
    initial_velocity: float | None = None
    imposed_velocity: float | None = None
    branch_pressure: Mapping[str, float] = field(default_factory=dict)
    outside_temperature: float | None = None  # None: that of the tunnel, so no natural draught


@dataclass(frozen=True)
class Timeline:
    """Seconds from ignition; None is never."""

    detection: float | None = None
    closure: float | None = None
    ventilation: float | None = None
    sirens: float | None = None
    lights: float | None = None
    rescue: float | None = None
    branch_closure: Mapping[str, float] = field(default_factory=dict)

    def closure_of(self, leg: str) -> float | None:
        """A ramp closes with the main tube, unless it has its own time."""
        return self.branch_closure.get(leg, self.closure)


@dataclass(frozen=True)
class Case:
    tunnel: Tunnel
    fire: Fire
    duration: float = 30 * MINUTE
    air: Air = field(default_factory=Air)
    timeline: Timeline = field(default_factory=Timeline)
    ventilation: Ventilation = field(default_factory=Ventilation)
    plan: Plan | None = None
    traffic: Traffic | None = None
    vehicles: tuple[Vehicle, ...] = ()
    smoke: SmokeSettings = field(default_factory=SmokeSettings)
    evacuation: EvacuationRules = field(default_factory=EvacuationRules)

    @property
    def fire_tube(self) -> Tunnel:
        """The leg that holds the fire."""
        return self.tunnel.leg(self.fire.leg)

    def fire_seen_from(self, leg: str) -> tuple[float, float]:
        """The position in a leg that is nearest to the fire, and the distance left from there."""
        return self.tunnel.seen_from(leg, self.fire.leg, self.fire.at)

    def distance_to_fire(self, leg: str, x: float) -> float:
        return self.tunnel.distance(leg, x, self.fire.leg, self.fire.at)

    @property
    def plan_zone(self) -> PlanZone | None:
        """A fire in a branch with no zone of its own has that of the junction."""
        if self.plan is None:
            return None
        own = self.plan.zone_for(self.fire.at, self.fire.leg)
        return own or self.plan.zone_for(self.fire_seen_from(MAIN)[0])

    @property
    def smoke_only(self) -> "Case":
        """Without what concerns only the evacuation: cases for which this is equal share smoke."""
        return replace(
            self,
            tunnel=_without_exits(self.tunnel),
            timeline=replace(self.timeline, detection=None, sirens=None, lights=None, rescue=None),
            evacuation=EvacuationRules(spacing=self.evacuation.spacing),
        )


def _without_exits(tunnel: Tunnel) -> Tunnel:
    branches = tuple(replace(each, tube=_without_exits(each.tube)) for each in tunnel.branches)
    return replace(tunnel, exits=(), guidance=Guidance(), visibility_factor=None, branches=branches)
