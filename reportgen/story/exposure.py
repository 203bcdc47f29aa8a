"""The air along a group's path, and the group whose fate tells a scenario best."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.evacuation.results import Cause, Group, Path
from reportgen.core.evacuation.rules import Quantity
from reportgen.core.tunnel import MAIN

QUANTITY_OF: dict[Cause, Quantity] = {
    "temperature": "temperature",
    "thermal-dose": "temperature",
    "radiation": "radiation",
    "co": "co",
    "toxic-dose": "co",
}
_INTERVAL = 2.0  # s between two looks at the air


@dataclass(frozen=True)
class Track:
    """Moments on the paths of some groups, one group after the other."""

    time: Array
    x: Array
    leg: NDArray[np.str_]
    group: NDArray[np.int64]  # the rank of each moment's group
    shielded: NDArray[np.bool_]  # still in the burning vehicle, whose radiation spares them

    def air(self, scenario: ScenarioResult, quantity: str) -> Array:
        values = np.zeros(len(self.time))
        for air in scenario.air.legs:
            own = self.leg == air.name
            values[own] = air.fields.at(quantity, self.time[own], self.x[own])
        return np.where(self.shielded, 0.0, values) if quantity == "radiation" else values


def track(groups: Sequence[Group], fire_at: float) -> Track:
    """In the vehicle, then on foot. There must be a group."""
    times, places, legs = zip(*map(_moments, groups), strict=True)
    rank = np.repeat(np.arange(len(groups)), [len(time) for time in times])
    x, burning = np.concatenate(places), np.array([g.in_burning_vehicle for g in groups])
    shielded = burning[rank] & np.isclose(x, fire_at)
    return Track(np.concatenate(times), x, np.concatenate(legs), rank, shielded)


def legs_of(path: Path) -> NDArray[np.str_]:
    return np.array(path.legs or (MAIN,) * len(path.time))


def _moments(group: Group) -> tuple[Array, Array, NDArray[np.str_]]:
    paths = (group.drive, group.path)
    bends, x = (np.concatenate([getattr(path, axis) for path in paths]) for axis in ("time", "x"))
    time = np.union1d(np.arange(bends[0], bends[-1], _INTERVAL), bends)
    legs = np.concatenate([legs_of(path) for path in paths])
    return time, np.interp(time, bends, x), legs[np.searchsorted(bends, time, "right") - 1]


def walked(group: Group) -> float:
    legs = legs_of(group.path)
    return float(np.abs(np.diff(group.path.x)) @ (legs[1:] == legs[:-1]))


@dataclass(frozen=True)
class Critical:
    """A group, the quantity that stops it or would, and the air that it meets.

    For a borderline group, `tested` is the air on the same path taken later or nearer the fire.
    """

    group: Group
    quantity: Quantity
    track: Track
    values: Array
    tested: Array | None = None

    @property
    def worst(self) -> int:
        """The index in the track of the moment when it is stopped, or comes nearest to that."""
        if self.group.cause:
            return len(self.values) - 1
        return int((self.values if self.tested is None else self.tested).argmax())


def critical(scenario: ScenarioResult) -> Critical | None:
    """The first group stopped by the main cause; else the borderline one with the least margin."""
    groups, toll = [g for g in scenario.evacuation.groups if g.people > 0], Counter[Cause]()
    for group in groups:
        if group.cause:
            toll[group.cause] += group.people  # type: ignore[assignment]
    if toll:
        cause = max(toll, key=toll.__getitem__)
        first = min((g for g in groups if g.cause == cause), key=lambda g: g.end_time)
        moments, quantity = track([first], scenario.case.fire.at), QUANTITY_OF[cause]
        return Critical(first, quantity, moments, moments.air(scenario, quantity))
    skirting = [group for group in groups if group.borderline]
    if not scenario.evacuation.borderline:
        return None
    return _borderline(scenario, min(skirting, key=_time_to_spare))


def most_exposed(scenario: ScenarioResult) -> Critical | None:
    """Return the group with the least time to spare, or else the nearest to the fire.

    Its quantity is the one that comes nearest to a threshold. None if the tunnel is empty.
    """
    case = scenario.case
    if not (groups := [group for group in scenario.evacuation.groups if group.people > 0]):
        return None
    group = min(groups, key=lambda g: (_time_to_spare(g), case.distance_to_fire(g.leg, g.start)))
    moments = track([group], case.fire.at)

    def share_of_threshold(quantity: Quantity) -> float:
        ambient = case.air.temperature if quantity == "temperature" else 0.0
        room = max(case.evacuation.lowest_level(quantity) - ambient, 1e-9)
        return float(moments.air(scenario, quantity).max() - ambient) / room

    quantity = max(dict.fromkeys(QUANTITY_OF.values()), key=share_of_threshold)
    return Critical(group, quantity, moments, moments.air(scenario, quantity))


def _time_to_spare(group: Group) -> float:
    return np.inf if group.margin is None else group.margin


def _borderline(scenario: ScenarioResult, group: Group) -> Critical:
    assert group.near_miss is not None
    case, quantity = scenario.case, QUANTITY_OF[group.near_miss.cause]
    moments = track([group], case.fire.at)
    changed = (
        _nearer(moments, case)
        if group.near_miss.change == "nearer"
        else replace(moments, time=moments.time + case.evacuation.borderline_delay)
    )
    met, tested = (each.air(scenario, quantity) for each in (moments, changed))
    return Critical(group, quantity, moments, met, tested)


def _nearer(moments: Track, case: Case) -> Track:
    """Return the track moved towards the fire, by the rule of `core.evacuation.what_if`."""
    rules = case.evacuation
    fire, beyond = np.array([case.fire_seen_from(leg) for leg in moments.leg]).T
    along = np.abs(fire - moments.x)
    room = np.maximum(along - np.maximum(rules.spacing / 2 - beyond, 0.0), 0.0)
    shift = np.minimum(rules.borderline_extent * (along + beyond), rules.borderline_shift)
    return replace(moments, x=moments.x + np.sign(fire - moments.x) * np.minimum(shift, room))
