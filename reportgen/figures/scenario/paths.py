"""Which paths the space-time graphs draw, and the vehicles that each stands for (CETU 2023 §5.3.2).

Groups of different kinds (side, direction, outcome, cause, exit) are never merged. Within a kind,
neighbours are merged while their paths are roughly translations of the one nearest the fire.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from reportgen.core.evacuation.results import Group
from reportgen.core.traffic import BUS_TYPES
from reportgen.story.exposure import walked

LEGIBLE = 18  # lines on one graph; beyond it, the tolerances widen
_ROOMY = 12  # up to this many lines, unaffected ones are added
_LOOSENESS = (1, 1.5, 2, 3, 5, 10)
_GAP = 45.0  # m between neighbours
_ABREAST = 15.0  # m; nearer vehicles have no other between them in their lane
_DELAY = 90.0  # s between departures, or between the moments of being stopped
_PACE = 0.25  # m/s between mean walking speeds
_FEW_STEPS = 20.0  # m; the pace of a shorter walk does not show


@dataclass(frozen=True)
class Trace:
    """One line: the path of `group`, the last to get out of those merged, or else the nearest to
    the fire. `ends` holds the time and the position at which each merged path ends.

    A bus has two paths: `group` leaves it last and `first` leaves it first.
    """

    group: Group
    vehicles: frozenset[int]
    people: float
    start: float  # the stretch where these vehicles stand
    end: float
    ends: tuple[tuple[float, float], ...]
    first: Group | None = None
    bounding: bool = False  # unaffected, and next to the fire or to people who are affected

    @property
    def is_bus(self) -> bool:
        return self.group.type in BUS_TYPES

    @property
    def wrong_way(self) -> bool:
        return self.group.blind and self.group.direction == "towards"

    @property
    def affected(self) -> bool:
        return _affected(self.group)

    @property
    def untroubled(self) -> bool:
        return not self.affected and self.group.outcome == "escaped"


def drawn_traces(groups: Sequence[Group], fire: float) -> tuple[Trace, ...]:
    """Every distinct affected path, the unaffected ones that bound them, and people left inside.

    The nearest bus on each side is always drawn, and other unaffected paths while there is room.
    """
    singles = sorted(_singles(groups), key=lambda trace: _outwards(trace, fire))
    kinds: dict[Hashable, list[Trace]] = defaultdict(list)
    for trace in _with_bounds(singles, fire):
        kinds[_kind(trace, fire)].append(trace)
    for looseness in _LOOSENESS:
        merged = [trace for kind in kinds.values() for trace in _merged(kind, looseness)]
        needed, others = _sorted_out(merged, fire)
        if len(needed) <= LEGIBLE:
            break
    return (*needed, *others[: max(_ROOMY - len(needed), 0)])


def _singles(groups: Iterable[Group]) -> Iterator[Trace]:
    """One trace for each vehicle and fate, which gathers the departures from a bus."""
    fates: dict[Hashable, list[Group]] = defaultdict(list)
    for group in groups:
        if group.people > 0:
            fates[group.vehicle, _fate(group)].append(group)
    for alike in fates.values():
        *earlier, last = sorted(alike, key=_departure)
        first = earlier[0] if earlier else None
        people = math.fsum(group.people for group in alike)
        ends = tuple((group.end_time, group.end) for group in alike)
        yield Trace(last, frozenset([last.vehicle]), people, last.start, last.start, ends, first)


def _affected(group: Group) -> bool:
    return group.affected or group.borderline or group.outcome == "incapacitated"


def _fate(group: Group) -> Hashable:
    way_out = group.end if group.outcome == "escaped" else None
    route = (group.direction, group.moves is None, group.turns is None)
    return (
        group.outcome,
        group.cause,
        _affected(group),
        group.borderline,
        way_out,
        group.end_leg,
        route,
    )


def _kind(trace: Trace, fire: float) -> Hashable:
    return (
        _side(trace, fire),
        trace.is_bus and trace.group.type,
        trace.wrong_way,
        _fate(trace.group),
    )


def _side(trace: Trace, fire: float) -> bool:
    return trace.group.start > fire


def _outwards(trace: Trace, fire: float) -> tuple[bool, float, float]:
    return _side(trace, fire), abs(trace.group.start - fire), trace.group.arrives


def _departure(group: Group) -> float:
    return group.end_time if group.moves is None else group.moves


def _with_bounds(singles: list[Trace], fire: float) -> list[Trace]:
    """Mark the first unaffected vehicle after each affected zone, or else the nearest the fire."""
    touched = {trace.group.vehicle for trace in singles if trace.affected}
    bounds = set()
    for side in (False, True):
        order = [trace.group for trace in singles if _side(trace, fire) == side]
        after = {b.vehicle for a, b in pairwise(order) if a.vehicle in touched} - touched
        bounds |= after or {group.vehicle for group in order[:1]} - touched
    return [replace(t, bounding=t.group.vehicle in bounds) for t in singles]


def _merged(kind: list[Trace], looseness: float) -> Iterator[Trace]:
    run, nearest = [kind[0]], kind[0].group
    for trace in kind[1:]:
        # The borderline users nearest the fire meet the worst, which a slower path would hide.
        hides = nearest.borderline and run[0] is kind[0] and trace.group.start != nearest.start
        if not hides and _follows(trace, run, looseness):
            run.append(trace)
        else:
            yield _standing_for(run)
            run = [trace]
    yield _standing_for(run)


def _follows(trace: Trace, run: list[Trace], looseness: float) -> bool:
    group, head = trace.group, run[0].group
    gap = abs(group.start - run[-1].group.start)
    # A bound starts a line of its own, unless only the other lane parts it from the last one.
    if trace.bounding and (gap > _ABREAST or not run[0].bounding):
        return False
    delay = abs(_departure(group) - _departure(head))
    if group.outcome == "incapacitated":
        delay = max(delay, abs(group.end_time - head.end_time))
    pace = abs(_pace(group) - _pace(head)) if walked(group) > _FEW_STEPS else 0.0
    return max(gap / _GAP, delay / _DELAY, pace / _PACE) <= looseness


def _pace(group: Group) -> float:
    if group.moves is None or group.end_time <= group.moves:
        return 0.0
    return walked(group) / (group.end_time - group.moves)


def _standing_for(run: list[Trace]) -> Trace:
    places = [trace.group.start for trace in run]
    slowest = run[0].group.outcome == "escaped" and not run[0].bounding
    return replace(
        max(run, key=lambda trace: trace.group.end_time) if slowest else run[0],
        vehicles=frozenset(trace.group.vehicle for trace in run),
        people=math.fsum(trace.people for trace in run),
        start=min(places),
        end=max(places),
        ends=tuple(end for trace in run for end in trace.ends),
    )


def _sorted_out(traces: list[Trace], fire: float) -> tuple[list[Trace], list[Trace]]:
    """Those that must be drawn, and the others, both outwards from the fire."""
    traces = sorted(traces, key=lambda trace: abs(trace.group.start - fire))
    buses = {_side(t, fire): t.group.vehicle for t in reversed(traces) if t.is_bus}

    def needed(trace: Trace) -> bool:
        return not trace.untroubled or trace.bounding or trace.group.vehicle in buses.values()

    return [t for t in traces if needed(t)], [t for t in traces if not needed(t)]
