"""What people meet along their paths, and how far the smoke spreads (CETU 2023 §5.4.1)."""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.constants import Array, Mask
from reportgen.story.exposure import Track, track
from reportgen.story.zones import Party

_SPREAD_STEP, _SPREAD_INTERVAL = 10.0, 5.0  # m and s
_OVER = 1 + 1e-9  # visibility exactly at a limit is in the better class


@dataclass(frozen=True)
class Spell:
    """Who meets a condition, from the first moment that any of them does to the last."""

    party: Party
    onsets: Array  # when each of its groups first does
    last: float
    on_foot: bool  # some walk in it

    @property
    def times(self) -> tuple[float, float]:
        return float(self.onsets.min()), self.last


@dataclass(frozen=True)
class Conditions:
    """Each quantity apart, as §5.1.5 asks, at its worst. A spell is None if nobody meets it."""

    reduced_visibility: Spell | None
    no_visibility: Spell | None
    under_a_layer: Spell | None  # only where the model has layers
    extinction: float
    temperature: float
    co: float
    radiation: float


@dataclass(frozen=True)
class Spread:
    """Smoke on one side of the fire."""

    nearest: float  # its least distance from the fire, or from the junction that leads to it
    reach: float  # its greatest
    reached: float  # when it first got that far
    to_the_end: bool  # of the leg


def conditions_met(scenario: ScenarioResult, party: Party) -> Conditions:
    """The air that a party breathes, in its vehicles and on foot. It must hold a group."""
    rules, at = scenario.case.evacuation, track(party.groups, scenario.case.fire.at)
    air = [at.air(scenario, name) for name in ("extinction", "temperature", "co", "radiation")]
    factor, overhead = scenario.evacuation.visibility_factor * _OVER, None
    if scenario.air.layers is not None:
        layer = at.air(scenario, "overhead_extinction") >= rules.alarming_extinction
        overhead = _spell(party, at, layer)
    return Conditions(
        _spell(party, at, air[0] > factor / rules.clear_visibility),
        _spell(party, at, air[0] > factor / rules.no_visibility),
        overhead,
        *(float(values.max()) for values in air),
    )


def _spell(party: Party, at: Track, met: Mask) -> Spell | None:
    if not met.any():
        return None
    who, firsts = np.unique(at.group[met], return_index=True)
    moves = np.array([np.inf if group.moves is None else group.moves for group in party.groups])
    time, some = at.time[met], Party(tuple(party.members[rank] for rank in who))
    return Spell(some, time[firsts], float(time.max()), bool((time > moves[at.group[met]]).any()))


def smoke_spread(
    scenario: ScenarioResult, leg: str, side: int, at: float | None = None, overhead: bool = False
) -> Spread | None:
    """Over the whole scenario, or `at` one time; where people walk, or of a layer `overhead`.

    None if that side stays clear from a spacing of the grid onwards.
    """
    case, fields, rules = scenario.case, scenario.air.leg(leg).fields, scenario.case.evacuation
    fire, _ = case.fire_seen_from(leg)
    room = fire if side < 0 else case.tunnel.leg(leg).length - fire
    away = np.append(np.arange(_SPREAD_STEP, room, _SPREAD_STEP), room)
    time = np.append(np.arange(0, case.duration, _SPREAD_INTERVAL), case.duration)
    time, x = time if at is None else np.array([at]), fire + side * away
    if overhead:
        dim = fields.at("overhead_extinction", time[:, None], x) >= rules.alarming_extinction
    else:
        limit = scenario.evacuation.visibility_factor / rules.clear_visibility * _OVER
        dim = fields.at("extinction", time[:, None], x) > limit
    if not dim.any():
        return None
    nearest, furthest = np.flatnonzero(dim.any(axis=0))[[0, -1]]
    reached = float(time[dim[:, furthest].argmax()])
    to_the_end = bool(furthest == len(away) - 1)
    return Spread(float(away[nearest]), float(away[furthest]), reached, to_the_end)
