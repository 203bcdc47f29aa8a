"""What people meet along their paths, and how far the smoke spreads (CETU 2023 §5.4.1)."""

from dataclasses import dataclass
from itertools import compress

import numpy as np

from reportgen.analysis.scenario import ScenarioResult
from reportgen.analysis.zones import Party
from reportgen.core.constants import ZERO_CELSIUS, Array, Indices, Mask
from reportgen.core.evacuation.results import Group
from reportgen.core.fields import Fields

WARM = ZERO_CELSIUS + 40  # the lowest temperature that the example of §5.4.1 mentions
_INTERVAL = 2.0  # s between two looks at the air on a path
_SPREAD_STEP, _SPREAD_INTERVAL = 10.0, 5.0  # m and s
_OVER = 1 + 1e-9  # visibility exactly at a limit is in the better class


@dataclass(frozen=True)
class Spell:
    """Who meets a condition, from the first moment that any of them does to the last."""

    party: Party
    onsets: Array  # when each of its groups first does
    last: float
    on_foot: bool  # some walk in it, and not in a worse class

    @property
    def times(self) -> tuple[float, float]:
        return float(self.onsets.min()), self.last


@dataclass(frozen=True)
class Peak:
    value: float  # SI
    time: float


@dataclass(frozen=True)
class Conditions:
    """Each quantity apart, as §5.1.5 asks. A spell is None if nobody meets it."""

    reduced_visibility: Spell | None
    no_visibility: Spell | None
    warm: Spell | None
    hot: Spell | None
    high_co: Spell | None
    high_radiation: Spell | None
    extinction: Peak
    temperature: Peak
    co: Peak
    radiation: Peak


@dataclass(frozen=True)
class Spread:
    """Reduced visibility on one side of the fire."""

    reach: float  # its greatest distance from the fire
    reached: float  # when it first got that far
    to_portal: bool
    clears: float | None  # when it is gone for good


@dataclass(frozen=True)
class _Samples:
    """Moments on the paths of a party, one group after the other."""

    party: Party
    time: Array
    x: Array
    firsts: Indices  # where each group begins
    on_foot: Mask

    def spell(self, met: Mask, worse: Mask | bool = False) -> Spell | None:
        if not met.any():
            return None
        onsets = np.minimum.reduceat(np.where(met, self.time, np.inf), self.firsts)
        who = np.isfinite(onsets)
        party = Party(tuple(compress(self.party.members, who)))
        last = float(self.time[met].max())
        return Spell(
            party, onsets[who], last, bool((self.on_foot & met & np.logical_not(worse)).any())
        )

    def peak(self, values: Array) -> Peak:
        highest = values.max()
        return Peak(float(highest), float(self.time[values * _OVER >= highest].min()))


def conditions_met(scenario: ScenarioResult, party: Party) -> Conditions:
    """The air that a party breathes, in its vehicles and on foot. It must hold a group."""
    fields, rules, at = scenario.fields, scenario.case.evacuation, _sample(party)
    quantities = (fields.extinction, fields.temperature, fields.co, fields.radiation)
    smoke, heat, co, flux = _interpolate(fields, at.time, at.x, *quantities)
    factor = scenario.evacuation.visibility_factor * _OVER
    blind = smoke > factor / rules.no_visibility
    return Conditions(
        at.spell(smoke > factor / rules.clear_visibility, worse=blind),
        at.spell(blind),
        at.spell(heat > WARM),
        at.spell(heat * _OVER >= rules.lowest_level("temperature")),
        at.spell(co * _OVER >= rules.lowest_level("co")),
        at.spell(flux * _OVER >= rules.lowest_level("radiation")),
        *map(at.peak, (smoke, heat, co, flux)),
    )


def smoke_spread(scenario: ScenarioResult, side: int) -> Spread | None:
    """None if visibility stays clear on that side from a spacing of the grid onwards."""
    case, fields = scenario.case, scenario.fields
    room = case.fire.at if side < 0 else case.tunnel.length - case.fire.at
    away = np.append(np.arange(_SPREAD_STEP, room, _SPREAD_STEP), room)
    time = np.append(np.arange(0, case.duration, _SPREAD_INTERVAL), case.duration)
    (smoke,) = _interpolate(fields, time[:, None], case.fire.at + side * away, fields.extinction)
    dim = smoke > scenario.evacuation.visibility_factor / case.evacuation.clear_visibility * _OVER
    if not dim.any():
        return None
    furthest, last = np.flatnonzero(dim.any(axis=0))[-1], np.flatnonzero(dim.any(axis=1))[-1]
    return Spread(
        reach=float(away[furthest]),
        reached=float(time[dim[:, furthest].argmax()]),
        to_portal=bool(furthest == len(away) - 1),
        clears=float(time[last + 1]) if last + 1 < len(time) else None,
    )


def _sample(party: Party) -> _Samples:
    times, places = zip(*map(_along, party.groups), strict=True)
    lengths = [len(time) for time in times]
    moves = [np.inf if group.moves is None else group.moves for group in party.groups]
    time, firsts = np.concatenate(times), np.cumsum([0, *lengths[:-1]])
    return _Samples(party, time, np.concatenate(places), firsts, time > np.repeat(moves, lengths))


def _along(group: Group) -> tuple[Array, Array]:
    bends = np.concatenate([group.drive.time, group.path.time])
    time = np.concatenate([np.arange(bends[0], bends[-1], _INTERVAL), bends])
    return time, np.interp(time, bends, np.concatenate([group.drive.x, group.path.x]))


def _interpolate(fields: Fields, time: Array, x: Array, *quantities: Array) -> list[Array]:
    (row, later), (cell, further) = _between(fields.time, time), _between(fields.x, x)

    def along(values: Array, row: Indices) -> Array:
        return values[row, cell] + further * (values[row, cell + 1] - values[row, cell])

    return [(1 - later) * along(q, row) + later * along(q, row + 1) for q in quantities]


def _between(axis: Array, values: Array) -> tuple[Indices, Array]:
    position = np.interp(values, axis, np.arange(len(axis)))
    index = np.minimum(position.astype(np.int64), len(axis) - 2)
    return index, position - index
