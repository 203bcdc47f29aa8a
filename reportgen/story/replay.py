"""A scenario from start to end, seen from the side: the snapshots of a replay, taken at once."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

import numpy as np

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.air import LegAir
from reportgen.core.constants import Array
from reportgen.core.evacuation.results import Path
from reportgen.core.fields import bracket, resample
from reportgen.core.smoke.schedule import phases_of
from reportgen.core.tunnel import MAIN
from reportgen.story.snapshots import SHARES, Snapshot, State, head_counts, snapshot

_TRACE = 0.01  # 1/m: thinner smoke does not show
_QUANTITIES = ("extinction", "temperature")


def legs_reached(scenario: ScenarioResult) -> list[str]:
    """The main tube, and each branch that holds the fire, smoke or people at some time."""
    paths = (path for group in scenario.evacuation.groups for path in (group.drive, group.path))
    reached = {MAIN, scenario.case.fire.leg, *(leg for path in paths for leg in path.legs)}
    reached |= {leg for group in scenario.evacuation.groups for leg in (group.leg, group.end_leg)}
    reached |= {air.name for air in scenario.air.legs if _densest(air) >= _TRACE}
    names = (MAIN, *(branch.name for branch in scenario.case.tunnel.branches))
    return [name for name in names if name in reached]


def _densest(air: LegAir) -> float:
    if air.layers is None:
        return float(air.fields.extinction.max())
    return air.layers.gas.extinction * float(air.layers.burnt.max())


def side_views(air: LegAir, times: Array, x: Array) -> tuple[Array, Array]:
    """Extinction and temperature, as (time, SHARES, x); without layers, there is one height."""
    fields, layers = air.fields, air.layers
    if layers is None:
        smoke, heat = (fields.at(name, times[:, None], x)[:, None] for name in _QUANTITIES)
        return smoke, heat
    before, after, later = bracket(fields.time, times)
    share = later[:, None, None].astype(np.float32)
    rise, burnt = ((1 - share) * v[before] + share * v[after] for v in (layers.rise, layers.burnt))
    sampled = replace(layers, rise=rise, burnt=burnt)
    levels = (sampled.mixed(layers.at_height(part * layers.ceiling)) for part in SHARES)
    gases = [layers.gas.quantities(*level) for level in levels]
    smoke, heat = (
        resample(np.stack([gas[name] for gas in gases], axis=1), layers.x, x)
        for name in _QUANTITIES
    )
    return smoke, heat


def plant_changes(scenario: ScenarioResult, leg: str) -> Iterator[Snapshot]:
    """At ignition, and whenever fans or extraction may change."""
    lost = scenario.smoke.lost_fans if scenario.smoke else ()
    moments = {0.0, *(each.start for each in phases_of(scenario.case)), *(f.time for f in lost)}
    empty = replace(scenario, evacuation=replace(scenario.evacuation, groups=()))
    for time in sorted(t for t in moments if 0 <= t <= scenario.case.duration):
        yield snapshot(empty, time, np.zeros(1), leg)


def count_changes(scenario: ScenarioResult, step: float) -> dict[float, dict[State, int]]:
    """The head count at ignition, and at each multiple of `step` by which it may have changed."""
    groups = scenario.evacuation.groups
    moments = [t for g in groups for t in (g.drive.time[0], g.moves or 0.0, g.end_time)]
    steps = np.clip(step * np.ceil(np.array([0.0, *moments]) / step), 0, scenario.case.duration)
    times = np.unique(steps).tolist()
    return dict(zip(times, head_counts(scenario, times), strict=True))


def stretches(path: Path) -> Iterator[tuple[str, Array, Array]]:
    """The leg, times and places of each part of a path that stays in one leg."""
    legs = path.legs or (MAIN,) * len(path.time)
    for leg, points in groupby(range(len(legs)), legs.__getitem__):
        own = list(points)
        yield leg, path.time[own], path.x[own]
