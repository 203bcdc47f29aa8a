"""Everything that one fire's calculation needs."""

from dataclasses import dataclass, field, replace

from reportgen.core.constants import MINUTE, ZERO_CELSIUS
from reportgen.core.evacuation.rules import EvacuationRules
from reportgen.core.fire import Fire
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.traffic import Traffic, Vehicle
from reportgen.core.tunnel import Guidance, Tunnel
from reportgen.core.ventilation import Plan, Ventilation


@dataclass(frozen=True)
class Air:
    """The velocities are those of cold air in the main section; pressure is start minus end."""

    temperature: float = ZERO_CELSIUS + 15
    portal_pressure: float = 0.0
    initial_velocity: float | None = None
    imposed_velocity: float | None = None


@dataclass(frozen=True)
class Timeline:
    """Seconds from ignition; None is never."""

    detection: float | None = None
    closure: float | None = None
    ventilation: float | None = None
    sirens: float | None = None
    lights: float | None = None
    rescue: float | None = None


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
    def smoke_only(self) -> "Case":
        """Without what concerns only the evacuation: cases for which this is equal share smoke."""
        return replace(
            self,
            tunnel=replace(self.tunnel, exits=(), guidance=Guidance(), visibility_factor=None),
            timeline=replace(self.timeline, detection=None, sirens=None, lights=None, rescue=None),
            evacuation=EvacuationRules(spacing=self.evacuation.spacing),
        )
