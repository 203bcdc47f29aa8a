"""Traffic and vehicles."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, get_args

from reportgen.core.message import N_
from reportgen.core.tunnel import MAIN

Direction = Literal["forward", "backward"]
DIRECTIONS: tuple[Direction, ...] = get_args(Direction)
TOWARDS = {"forward": N_("towards the end portal"), "backward": N_("towards the start portal")}

VehicleType = Literal["car", "hgv", "bus", "articulated-bus", "coach", "van", "motorcycle"]
VEHICLE_TYPES: tuple[VehicleType, ...] = get_args(VehicleType)
BUS_TYPES: tuple[VehicleType, ...] = ("bus", "articulated-bus", "coach")
LIGHT_TYPES: tuple[VehicleType, ...] = ("car", "van", "motorcycle")
VEHICLE_NAMES: dict[VehicleType, str] = {
    "car": N_("Cars"),
    "hgv": N_("HGVs"),
    "bus": N_("Buses"),
    "articulated-bus": N_("Articulated buses"),
    "coach": N_("Coaches"),
    "van": N_("Vans"),
    "motorcycle": N_("Motorcycles"),
}


@dataclass(frozen=True)
class Traffic:
    """Flows in vehicles per second, by type, at each entry; `forward` drives towards +x.

    By the name of a ramp, `entering` is the flow that comes in by it, and `leaving` the share of
    the traffic that reaches it that goes out by it.
    """

    speed: float
    forward: Mapping[VehicleType, float] = field(default_factory=dict)
    backward: Mapping[VehicleType, float] = field(default_factory=dict)
    congested: bool = False
    entering: Mapping[str, Mapping[VehicleType, float]] = field(default_factory=dict)
    leaving: Mapping[str, float] = field(default_factory=dict)

    @property
    def entries(self) -> tuple[Mapping[VehicleType, float], ...]:
        return (self.forward, self.backward, *self.entering.values())

    def flow(self, heading: int) -> float:
        """That of all vehicles at the main tube's entry; a heading of +1 is forward."""
        return sum((self.forward if heading > 0 else self.backward).values())

    @property
    def types(self) -> set[VehicleType]:
        """Those that can stand in its queue. A jam that was given no flow is one of cars."""
        return {name for flows in self.entries for name, flow in flows.items() if flow} or {"car"}


@dataclass(frozen=True)
class Vehicle:
    """A vehicle that stands at `at` from time 0. Without `people` it has its type's occupancy."""

    at: float
    type: VehicleType
    people: float | None = None
    leg: str = MAIN
