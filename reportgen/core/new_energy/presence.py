"""Who is near a given place at a given time, from the paths of an evacuation."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.constants import Array, Indices, Mask
from reportgen.core.evacuation.results import Group
from reportgen.core.tunnel import MAIN, Tunnel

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
    """Every group's drive, wait and walk, cut into steps of constant velocity within one leg.

    A reach is measured along the legs, so it passes through a junction.
    """

    groups: Sequence[Group]
    tunnel: Tunnel
    owner: Indices  # of each step, into `groups`
    leg: Indices  # into `Tunnel.leg_names`
    start: Array
    end: Array
    origin: Array
    velocity: Array

    @classmethod
    def of(cls, groups: Sequence[Group], tunnel: Tunnel) -> "Tracks":
        steps = [_steps(group, tunnel) for group in groups]
        owner = np.repeat(np.arange(len(groups)), [len(each) for each in steps]).astype(np.int64)
        leg, *columns = np.concatenate([np.empty((0, 5)), *steps]).T
        return cls(groups, tunnel, owner, leg.astype(np.int64), *columns)

    def within(
        self, reach: float, at: ArrayLike, start: ArrayLike, end: ArrayLike, leg: ArrayLike = MAIN
    ) -> People:
        """Those who come within `reach` of any place `at` in its time, each counted once."""
        near = np.zeros(len(self.owner), bool)
        for name, x, *times in np.broadcast(leg, at, start, end):
            near |= self._near(*self._seen(reach, str(name), x), *times)
        people = {"escaped": 0.0, "incapacitated": 0.0, "inside": 0.0}
        for group in (self.groups[index] for index in np.unique(self.owner[near])):
            people[group.outcome] += group.people
        return People(**people)

    def last_to_leave(self, reach: float, at: float, leg: str = MAIN) -> float | None:
        """When the last of those who escape is out of `reach`; None if none is ever within it."""
        escapes = np.array([group.outcome == "escaped" for group in self.groups], bool)
        left, nearest = self._seen(reach, leg, at)
        steps = self._near(left, nearest, 0.0, _FOREVER) & escapes[self.owner]
        if not steps.any():
            return None
        velocity = self.velocity[steps]
        to_edge = nearest[steps] + np.copysign(left[steps], velocity) - self.origin[steps]
        takes = np.divide(
            to_edge, velocity, out=np.full(len(velocity), np.inf), where=velocity != 0
        )
        return float(np.minimum(self.start[steps] + np.maximum(takes, 0), self.end[steps]).max())

    def _seen(self, reach: float, leg: str, at: float) -> tuple[Array, Array]:
        """In each step's leg: the reach that is left, and the point from which it counts."""
        seen = [self.tunnel.seen_from(name, leg, at) for name in self.tunnel.leg_names]
        nearest, beyond = np.array(seen).T
        return (reach - beyond)[self.leg], nearest[self.leg]

    def _near(self, reach: Array, at: Array, start: float, end: float) -> Mask:
        since, until = np.maximum(self.start, start), np.minimum(self.end, end)
        here, there = (self.origin + self.velocity * (t - self.start) - at for t in (since, until))
        gap = np.maximum(np.minimum(here, there), -np.maximum(here, there)).clip(0)
        return np.asarray((since <= until) & (gap <= reach + _SLACK))


def _steps(group: Group, tunnel: Tunnel) -> Array:
    """Rows of leg, start, end, origin and velocity. Those who do not escape stay where they end."""
    paths = (group.drive, group.path)
    time, x = np.concatenate([p.time for p in paths]), np.concatenate([p.x for p in paths])
    legs = [tunnel.leg_names.index(leg) for p in paths for leg in p.legs or (MAIN,) * len(p.x)]
    if group.outcome != "escaped":
        time, x = np.append(time, _FOREVER), np.append(x, group.end)
    lasts = np.diff(time)
    velocity = np.divide(np.diff(x), lasts, out=np.zeros(len(lasts)), where=lasts > 0)
    return np.column_stack([legs[: len(lasts)], time[:-1], time[1:], x[:-1], velocity])
