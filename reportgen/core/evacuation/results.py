"""What became of each group of people."""

from dataclasses import dataclass
from typing import Literal

from reportgen.core.constants import Array
from reportgen.core.traffic import VehicleType

Cue = Literal["fire", "smoke", "walker", "sirens", "lights"]
Outcome = Literal["escaped", "incapacitated", "inside"]
Cause = Literal["temperature", "radiation", "co", "toxic-dose", "thermal-dose"]


@dataclass(frozen=True)
class Path:
    """A line on a space-time graph, straight between its points."""

    time: Array
    x: Array


@dataclass(frozen=True)
class Group:
    """People who leave one vehicle at one time in one direction. None stands for never."""

    vehicle: int  # shared by the groups of one vehicle
    type: VehicleType
    start: float
    people: float
    direction: Literal["away", "towards"]
    arrives: float  # when the vehicle stops
    aware: float | None
    aware_by: Cue | None
    moves: float | None
    outcome: Outcome
    cause: Cause | None
    end_time: float  # the scenario's end for those still inside
    end: float
    borderline: bool
    margin: float | None  # how much later it could have left and not been stopped
    affected: bool  # met reduced visibility or a level that counts towards being stopped
    drive: Path  # the vehicle, from time 0 or the portal to where it stops
    path: Path  # the wait, then the walk
