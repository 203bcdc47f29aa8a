"""Traffic and vehicles."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, get_args

VehicleType = Literal["car", "hgv", "bus", "articulated-bus", "coach"]
VEHICLE_TYPES: tuple[VehicleType, ...] = get_args(VehicleType)
BUS_TYPES: tuple[VehicleType, ...] = ("bus", "articulated-bus", "coach")


@dataclass(frozen=True)
class Traffic:
    """Flows in vehicles per second, by type; `forward` drives towards +x."""

    speed: float
    forward: Mapping[VehicleType, float] = field(default_factory=dict)
    backward: Mapping[VehicleType, float] = field(default_factory=dict)
    congested: bool = False


@dataclass(frozen=True)
class Vehicle:
    """A vehicle that stands at `at` from time 0. Without `people` it has its type's occupancy."""

    at: float
    type: VehicleType
    people: float | None = None
