"""Where and when another vehicle's smoke opens a relief device or sets a battery on fire."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.evacuation.results import Group
from reportgen.core.fields import Fields


@dataclass(frozen=True)
class Triggered:
    """The stopped vehicles that are set off, each dangerous from its `start` to its `end`."""

    x: Array
    start: Array
    end: Array


def reached_before(fields: Fields, delay: float) -> Array:
    """The highest temperature met at each place up to `delay` earlier, on the fields' grid."""
    highest = np.maximum.accumulate(fields.temperature, axis=0)
    earlier = fields.time - delay
    rows = np.interp(earlier, fields.time, np.arange(len(earlier)))
    below, above = highest[np.floor(rows).astype(int)], highest[np.ceil(rows).astype(int)]
    between = below + (above - below) * (rows % 1)[:, None]
    return np.where((earlier >= fields.time[0])[:, None], between, 0.0)


def venting_vehicles(
    fields: Fields, groups: Iterable[Group], level: float, duration: float
) -> Triggered:
    """A device lags behind the smoke, so it may open at any time while the smoke is hot enough."""
    x, first, last = _heated(fields, groups, level)
    return Triggered(x, first, last + duration)


def runaway_vehicles(
    fields: Fields, groups: Iterable[Group], level: float, delay: float
) -> Triggered:
    """A runaway, once started, goes on even if the smoke cools, and the vehicle then burns."""
    x, first, _ = _heated(fields, groups, level)
    end = fields.time[-1]
    in_time = first + delay <= end
    return Triggered(x[in_time], first[in_time] + delay, np.full(in_time.sum(), end))


def _heated(fields: Fields, groups: Iterable[Group], level: float) -> tuple[Array, Array, Array]:
    """Each vehicle that stands in smoke at `level`: its place, and the first and last time."""
    vehicles = {group.vehicle: (group.start, group.arrives) for group in groups}
    # Most vehicles stand where it is never that hot, and need no search.
    peak = fields.temperature.max(axis=0)
    exposed = (each for each in vehicles.values() if np.interp(each[0], fields.x, peak) >= level)
    spans = [(x, _hot_span(fields, x, arrives, level)) for x, arrives in exposed]
    place, first, last = np.array([(x, *span) for x, span in spans if span]).reshape(-1, 3).T
    return place, first, last


def _hot_span(fields: Fields, x: float, since: float, level: float) -> tuple[float, float] | None:
    if since > fields.time[-1]:
        return None
    time = np.append(since, fields.time[fields.time > since])
    excess = np.interp(time, fields.time, _temperature_at(fields, x)) - level
    hot = np.flatnonzero(excess >= 0)
    if not hot.size:
        return None
    before, after = max(hot[0] - 1, 0), min(hot[-1] + 1, len(time) - 1)
    return _crossing(time, excess, before, hot[0]), _crossing(time, excess, after, hot[-1])


def _crossing(time: Array, excess: Array, cool: int, hot: int) -> float:
    return float(np.interp(0.0, excess[[cool, hot]], time[[cool, hot]]))


def _temperature_at(fields: Fields, x: float) -> Array:
    index = float(np.interp(x, fields.x, np.arange(len(fields.x))))
    left = min(int(index), len(fields.x) - 2)
    near, far = fields.temperature[:, left], fields.temperature[:, left + 1]
    return np.asarray(near + (far - near) * (index - left))
