"""Who is near a given place at a given time, from the paths of an evacuation."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.constants import Array, Indices, Mask
from reportgen.core.evacuation.results import Group

_SLACK = 1e-6  # m: a vehicle at exactly the reach is within it, however floats round
_FOREVER = 1e9  # s


@dataclass(frozen=True)
class People:
    """People, by what becomes of them in the scenario as it was computed."""

    escaped: float
    incapacitated: float
    inside: float

    @property
    def users(self) -> float:
        return self.escaped + self.incapacitated + self.inside


@dataclass(frozen=True)
class Tracks:
    """Every group's drive, wait and walk in the tube, cut into legs of constant velocity."""

    groups: Sequence[Group]
    owner: Indices  # of each leg, into `groups`
    start: Array
    end: Array
    origin: Array
    velocity: Array

    @classmethod
    def of(cls, groups: Sequence[Group]) -> "Tracks":
        legs = [_legs(group) for group in groups]
        owner = np.repeat(np.arange(len(groups)), [len(each) for each in legs]).astype(np.int64)
        return cls(groups, owner, *np.concatenate([np.empty((0, 4)), *legs]).T)

    def within(self, reach: float, at: ArrayLike, start: ArrayLike, end: ArrayLike) -> People:
        """Those who come within `reach` of any place `at` in its time, each counted once."""
        near = np.zeros(len(self.owner), bool)
        for place in np.broadcast(at, start, end):
            near |= self._near(reach, *place)
        people = {"escaped": 0.0, "incapacitated": 0.0, "inside": 0.0}
        for group in (self.groups[index] for index in np.unique(self.owner[near])):
            people[group.outcome] += group.people
        return People(**people)

    def last_to_leave(self, reach: float, at: float) -> float | None:
        """When the last of those who escape is out of `reach`; None if none is ever within it."""
        escapes = np.array([group.outcome == "escaped" for group in self.groups], bool)
        legs = self._near(reach, at, 0.0, _FOREVER) & escapes[self.owner]
        if not legs.any():
            return None
        velocity = self.velocity[legs]
        to_edge = at + np.copysign(reach, velocity) - self.origin[legs]
        takes = np.divide(
            to_edge, velocity, out=np.full(len(velocity), np.inf), where=velocity != 0
        )
        return float(np.minimum(self.start[legs] + np.maximum(takes, 0), self.end[legs]).max())

    def _near(self, reach: float, at: float, start: float, end: float) -> Mask:
        since, until = np.maximum(self.start, start), np.minimum(self.end, end)
        here, there = (self.origin + self.velocity * (t - self.start) - at for t in (since, until))
        gap = np.maximum(np.minimum(here, there), -np.maximum(here, there))
        return np.asarray((since <= until) & (gap <= reach + _SLACK))


def _legs(group: Group) -> Array:
    """Rows of start, end, origin and velocity. Those who do not escape stay where they end."""
    time = np.concatenate([group.drive.time, group.path.time])
    x = np.concatenate([group.drive.x, group.path.x])
    if group.outcome != "escaped":
        time, x = np.append(time, _FOREVER), np.append(x, group.end)
    lasts = np.diff(time)
    velocity = np.divide(np.diff(x), lasts, out=np.zeros(len(lasts)), where=lasts > 0)
    return np.column_stack([time[:-1], time[1:], x[:-1], velocity])
