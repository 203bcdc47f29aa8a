"""What became of each group of people."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

from reportgen.core.constants import Array, Indices
from reportgen.core.message import Finding, Message
from reportgen.core.traffic import VehicleType
from reportgen.core.tunnel import MAIN

Cue = Literal["fire", "smoke", "walker", "sirens", "lights"]
Outcome = Literal["escaped", "incapacitated", "inside"]
Cause = Literal["temperature", "radiation", "co", "toxic-dose", "thermal-dose"]
SmallChange = Literal["later", "later-in-smoke", "nearer"]
CUES: tuple[Cue, ...] = get_args(Cue)
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)
CAUSES: tuple[Cause, ...] = get_args(Cause)
SMALL_CHANGES: tuple[SmallChange, ...] = get_args(SmallChange)


@dataclass(frozen=True)
class Path:
    """A line on a space-time graph, straight between its points.

    `legs` names the leg of each point, or is empty if all are in the main tube. A junction comes
    twice, once with each leg's own x.
    """

    time: Array
    x: Array
    legs: tuple[str, ...] = ()

    def on(self, leg: str) -> "Path":
        """The points in one leg, which may be none."""
        if not self.legs and leg == MAIN:
            return self
        own = [index for index, name in enumerate(self.legs) if name == leg]
        return Path(self.time[own], self.x[own])


@dataclass(frozen=True)
class NearMiss:
    """The small change that would stop a group that gets out, and what would then stop it.

    The change is the same path taken `later`, a later start that smoke slows or sends the wrong way
    (`later-in-smoke`), or the same path `nearer` the fire.
    """

    change: SmallChange
    cause: Cause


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
    near_miss: NearMiss | None
    margin: float | None  # how much later it could have left; None if unlimited or not escaped
    affected: bool  # met reduced visibility or a level that counts towards being stopped
    drive: Path  # the vehicle, from time 0 or the portal to where it stops
    path: Path  # the wait, then the walk
    blind: bool = False  # set off without visibility; otherwise "towards" is for a nearby exit
    turns: float | None = None  # when it saw the flames and turned back
    stopped_by_smoke: bool = False  # its driver lost visibility short of the queue
    in_burning_vehicle: bool = False  # radiation spares it until it moves
    leg: str = MAIN  # of `start`
    end_leg: str = MAIN

    @property
    def borderline(self) -> bool:
        """Whether it only just gets out, in the sense of CETU 2023 §5.4.2."""
        return self.near_miss is not None


@dataclass(frozen=True)
class Evacuation:
    """`groups` go by leg and position. People are fractional; analysis.headcount rounds them."""

    groups: tuple[Group, ...]
    vehicles: int
    kept_out: int  # of the queue's vehicles, those left no room by drivers who stopped short
    borderline: float  # the counted share of the borderline groups, who are among `escaped`
    visibility_factor: float
    visibility_reason: Message
    findings: tuple[Finding, ...]

    def _people(self, outcome: Outcome) -> float:
        return math.fsum(group.people for group in self.groups if group.outcome == outcome)

    @property
    def users(self) -> float:
        return self.escaped + self.incapacitated + self.inside

    @cached_property
    def escaped(self) -> float:
        return self._people("escaped")

    @cached_property
    def incapacitated(self) -> float:
        return self._people("incapacitated")

    @cached_property
    def inside(self) -> float:
        return self._people("inside")

    @property
    def last_escape(self) -> float | None:
        return max((g.end_time for g in self.groups if g.outcome == "escaped"), default=None)


@dataclass(frozen=True)
class Fates:
    """The groups' ends alone, one entry each, for studies of many cases."""

    start: Array
    people: Array
    outcome: Indices  # into OUTCOMES
    end: Array
    end_time: Array
    leg: Indices  # of `start`, into `Tunnel.leg_names`
    end_leg: Indices
    smoke_stops_drivers: bool  # whether any driver lost visibility short of the queue

    def count(self, outcome: Outcome) -> float:
        return float(self.people[self.outcome == OUTCOMES.index(outcome)].sum())

    @property
    def users(self) -> float:
        return float(self.people.sum())

    @property
    def escaped(self) -> float:
        return self.count("escaped")

    @property
    def incapacitated(self) -> float:
        return self.count("incapacitated")

    @property
    def inside(self) -> float:
        return self.count("inside")
