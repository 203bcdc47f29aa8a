"""Where and when another vehicle's smoke opens a relief device or sets a battery on fire."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from reportgen.core.constants import Array
from reportgen.core.evacuation.results import Group
from reportgen.core.fields import Fields, resample


@dataclass(frozen=True)
class Triggered:
    """The stopped vehicles that are set off, each dangerous from its `start` to its `end`."""

    x: Array
    start: Array
    end: Array
    leg: NDArray[np.str_]


def reached_before(fields: Fields, delay: float) -> Array:
    """The highest temperature met at each place up to `delay` earlier, on the fields' grid."""
    highest = np.maximum.accumulate(fields.temperature, axis=0)
    earlier = fields.time - delay
    between = resample(highest.T, fields.time, earlier).T
    return np.where((earlier >= fields.time[0])[:, None], between, 0.0)


def venting_vehicles(
    air: Mapping[str, Fields], groups: Iterable[Group], level: float, duration: float
) -> Triggered:
    """A device lags behind the smoke, so it may open at any time while the smoke is hot enough."""
    hot = _heated(air, groups, level)
    return replace(hot, end=hot.end + duration)


def runaway_vehicles(
    air: Mapping[str, Fields], groups: Iterable[Group], level: float, delay: float
) -> Triggered:
    """A runaway, once started, goes on even if the smoke cools, and the vehicle then burns."""
    hot, end = _heated(air, groups, level), min(fields.time[-1] for fields in air.values())
    early = hot.start + delay <= end
    return Triggered(
        hot.x[early], hot.start[early] + delay, np.full(early.sum(), end), hot.leg[early]
    )


def _heated(air: Mapping[str, Fields], groups: Iterable[Group], level: float) -> Triggered:
    """Each vehicle that stands in smoke at `level`, from the first time to the last."""
    vehicles = {group.vehicle: (group.leg, group.start, group.arrives) for group in groups}
    # Most vehicles stand where it is never that hot, and need no search.
    peaks = {leg: fields.temperature.max(axis=0) for leg, fields in air.items()}
    hot = [
        (leg, (x, *span))
        for leg, x, arrives in vehicles.values()
        if np.interp(x, air[leg].x, peaks[leg]) >= level
        and (span := _hot_span(air[leg], x, arrives, level))
    ]
    x, first, last = np.array([row for _, row in hot]).reshape(-1, 3).T
    return Triggered(x, first, last, np.array([leg for leg, _ in hot], str))


def _hot_span(fields: Fields, x: float, since: float, level: float) -> tuple[float, float] | None:
    if since > fields.time[-1]:
        return None
    time = np.append(since, fields.time[fields.time > since])
    excess = fields.at("temperature", time, x) - level
    hot = np.flatnonzero(excess >= 0)
    if not hot.size:
        return None
    before, after = max(hot[0] - 1, 0), min(hot[-1] + 1, len(time) - 1)
    return _crossing(time, excess, before, hot[0]), _crossing(time, excess, after, hot[-1])


def _crossing(time: Array, excess: Array, cool: int, hot: int) -> float:
    return float(np.interp(0.0, excess[[cool, hot]], time[[cool, hot]]))
