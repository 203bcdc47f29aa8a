"""Which of the vehicles that drive towards the fire end in the queue, and on which approach.

All drive at one speed, so they keep the order in which they would have reached the fire.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.core.approaches import NOWHERE, ROUNDING, Approach, route
from reportgen.core.case import Case
from reportgen.core.constants import Array, Indices, Mask


@dataclass(frozen=True)
class Arrivals:
    """One entry per vehicle, in that order."""

    due: Array  # when it would have reached the fire
    entry: Indices  # the approach by whose portal it came in
    approach: Indices  # where it stops, or NOWHERE
    diverted: Mask  # it turns off before the queue blocks its way


def open_for(case: Case, leg: str) -> float:
    closure = case.timeline.closure_of(leg)
    return case.duration if closure is None else min(closure, case.duration)


def arrivals(case: Case, tree: Sequence[Approach], places: Sequence[int], speed: float) -> Arrivals:
    """`places` is the room on each approach."""
    due, entry = _bound_for_fire(case, tree, speed)
    passes = np.zeros((len(tree), len(tree)), bool)
    for index in range(len(tree)):
        passes[route(tree, index), index] = True
    turns_at = _turnings(tree, passes, entry)
    turning = turns_at != NOWHERE
    # Some had turned off by the time the fire began.
    gone = turning & (due * speed < np.array([each.near for each in tree])[turns_at])
    approach = np.full(len(due), NOWHERE)
    # When each approach is full, and lastly the fire itself, which NOWHERE picks.
    full = np.append(np.full(len(tree), np.inf), -np.inf)
    for index, each in enumerate(tree):
        held = ~turning | ((turns_at <= index) & (due > full[each.ahead]) & ~gone)
        stopping = np.flatnonzero(held & passes[index, entry] & (approach == NOWHERE))
        stopping = stopping[: places[index]]
        approach[stopping] = index
        if len(stopping) == places[index]:
            full[index] = due[stopping[-1]] if places[index] else full[each.ahead]
    blocked = due > full[[each.ahead for each in tree]][turns_at]
    return Arrivals(due, entry, approach, gone | (turning & ~blocked))


def _bound_for_fire(case: Case, tree: Sequence[Approach], speed: float) -> tuple[Array, Indices]:
    """Evenly spaced, vehicle k of an entry would have reached the fire at (k + ½) / flow."""
    times = []
    for each in tree:
        flow = sum((each.entering or {}).values())
        count = flow * each.far / speed + flow * open_for(case, each.leg)
        times.append((np.arange(math.floor(count + 0.5 + ROUNDING)) + 0.5) / (flow or 1.0))
    due, entry = np.concatenate(times), np.repeat(np.arange(len(tree)), list(map(len, times)))
    order = np.argsort(due.round(6), kind="stable")
    return due[order], entry[order]


def _turnings(tree: Sequence[Approach], passes: Mask, entry: Indices) -> Indices:
    """The approach at whose end each vehicle means to turn off. Those that do are evenly spread."""
    turns_at = np.full(len(entry), NOWHERE)
    for index in reversed(range(len(tree))):
        if (kept := tree[index].kept) < 1:
            reaching = np.flatnonzero(passes[index, entry] & (turns_at == NOWHERE))
            driven_on = np.floor(np.arange(len(reaching) + 1) * kept + 0.5 + ROUNDING)
            turns_at[reaching[np.diff(driven_on) == 0]] = index
    return turns_at
