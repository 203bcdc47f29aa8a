"""Who is near a given place at a given time, from the paths of an evacuation."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.constants import Array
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
class Track:
    """A group's drive, wait and walk in the tube. Those who do not escape stay where they end."""

    group: Group
    time: Array
    x: Array

    @classmethod
    def of(cls, group: Group) -> "Track":
        time = np.concatenate([group.drive.time, group.path.time])
        x = np.concatenate([group.drive.x, group.path.x])
        if group.outcome != "escaped":
            time, x = np.append(time, _FOREVER), np.append(x, group.end)
        return cls(group, np.maximum.accumulate(time), x)

    def comes_within(self, reach: float, at: ArrayLike, start: ArrayLike, end: ArrayLike) -> bool:
        """Whether it is ever within `reach` of any place `at`, between its `start` and `end`."""
        place, first, last = (np.asarray(v, float).reshape(-1, 1) for v in (at, start, end))
        # One row for each place, one column for each straight leg of the track.
        since, until = np.maximum(self.time[:-1], first), np.minimum(self.time[1:], last)
        here, there = np.interp(since, self.time, self.x), np.interp(until, self.time, self.x)
        gap = np.maximum(np.minimum(here, there) - place, place - np.maximum(here, there))
        return bool(np.any((since <= until) & (gap <= reach + _SLACK)))

    def leaves(self, reach: float, at: float) -> float | None:
        """The last time at which it is within `reach` of `at`; None if it never is."""
        offset = self.x - at
        nearest = np.clip(0.0, *np.sort([offset[:-1], offset[1:]], axis=0))
        legs = np.flatnonzero(np.abs(nearest) <= reach + _SLACK)
        if not legs.size:
            return None
        (t0, t1), (x0, x1) = self.time[legs[-1] :][:2], offset[legs[-1] :][:2]
        if abs(x1) <= reach + _SLACK:
            return float(t1)
        return float(t0 + (t1 - t0) * max(0.0, (np.copysign(reach, x1) - x0) / (x1 - x0)))


def people_within(
    tracks: Iterable[Track], reach: float, at: ArrayLike, start: ArrayLike, end: ArrayLike
) -> People:
    """Those who come within `reach` of any of the places in its time, each counted once."""
    people = {"escaped": 0.0, "incapacitated": 0.0, "inside": 0.0}
    for track in tracks:
        if track.comes_within(reach, at, start, end):
            people[track.group.outcome] += track.group.people
    return People(**people)


def last_to_leave(tracks: Iterable[Track], reach: float, at: float) -> float | None:
    """When the last of those who escape is out of `reach`; None if none of them is ever in it."""
    times = [track.leaves(reach, at) for track in tracks if track.group.outcome == "escaped"]
    return max((time for time in times if time is not None), default=None)
