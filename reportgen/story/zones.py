"""Stretches of the queue whose occupants fare alike (CETU 2023 §5.4.1 and §5.4.2)."""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from itertools import accumulate, groupby, pairwise

from reportgen.analysis.headcount import apportion, apportion_visibly, headcount
from reportgen.core.case import Case
from reportgen.core.evacuation.results import OUTCOMES, Evacuation, Group
from reportgen.core.traffic import BUS_TYPES, VehicleType
from reportgen.core.tunnel import MAIN

_MOST_ZONES = 8  # beyond it, neighbours are joined even though they fare differently


class Fate(IntEnum):
    """The worst that happens to anybody in a zone."""

    CLEAR = 0
    AFFECTED = 1
    INSIDE = 2
    STOPPED = 3


@dataclass(frozen=True)
class Member:
    """A group with its share of the whole people, and of those counted as borderline."""

    group: Group
    count: int
    borderline: int


@dataclass(frozen=True)
class Party:
    """Any selection of a scenario's groups. It is false if it holds no group."""

    members: tuple[Member, ...]

    def __bool__(self) -> bool:
        return bool(self.members)

    @property
    def groups(self) -> list[Group]:
        return [member.group for member in self.members]

    @property
    def count(self) -> int:
        return sum(member.count for member in self.members)

    @property
    def borderline(self) -> int:
        return sum(member.borderline for member in self.members)

    @property
    def vehicles(self) -> int:
        return len({group.vehicle for group in self.groups})

    @property
    def on_buses(self) -> "Party":
        return self.such_that(lambda group: group.type in BUS_TYPES)

    @property
    def walkers(self) -> "Party":
        return self.such_that(lambda group: group.moves is not None)

    @property
    def least_margin(self) -> float | None:
        return min(self.values("margin"), default=None)

    def values(self, attribute: str) -> list[float]:
        """The groups' values of one attribute, leaving out those that are None."""
        values = (getattr(group, attribute) for group in self.groups)
        return [value for value in values if value is not None]

    def spots(self, end: bool = False) -> list[tuple[float, str]]:
        """The position and leg of each group's vehicle, or of the end of its path."""
        return [(g.end, g.end_leg) if end else (g.start, g.leg) for g in self.groups]

    def where(self, **attributes: object) -> "Party":
        members = self.members
        for name, value in attributes.items():
            members = tuple([each for each in members if getattr(each.group, name) == value])
        return Party(members)

    def such_that(self, holds: Callable[[Group], bool]) -> "Party":
        return Party(tuple(member for member in self.members if holds(member.group)))


@dataclass(frozen=True)
class Zone:
    """`start` and `end` are the positions of its first and last vehicles."""

    number: int
    side: int  # -1 between the start portal and the fire, +1 beyond it, 0 the burning vehicle
    start: float
    end: float
    fate: Fate
    party: Party
    leg: str = MAIN


@dataclass(frozen=True)
class _Run:
    leg: str
    side: int
    fate: Fate
    groups: tuple[Group, ...]


def zones_of(case: Case, evacuation: Evacuation) -> tuple[Zone, ...]:
    """The zones in order of position, with people made whole once for text and tables alike."""
    runs = _merged(list(_runs(case, evacuation.groups)), case)
    parties = _parties(runs, evacuation)
    return tuple(
        Zone(number, run.side, run.groups[0].start, run.groups[-1].start, run.fate, party, run.leg)
        for number, (run, party) in enumerate(zip(runs, parties, strict=True), start=1)
    )


def everybody(zones: Iterable[Zone]) -> Party:
    return Party(tuple(member for zone in zones for member in zone.party.members))


def _fate(group: Group) -> Fate:
    if group.outcome == "escaped":
        return Fate.AFFECTED if group.affected or group.borderline else Fate.CLEAR
    return Fate.INSIDE if group.outcome == "inside" else Fate.STOPPED


def _stretch(case: Case, group: Group) -> tuple[str, int, int]:
    """The leg, the side of the fire, and the way out that those who walk away from it reach."""
    (fire, beyond), x = case.fire_seen_from(group.leg), group.start
    side = (x > fire) - (x < fire) or int(beyond > 0)
    search = bisect_left if side > 0 else bisect_right
    return group.leg, side, search(case.tunnel.leg(group.leg).ways_out, x)


def _runs(case: Case, groups: Iterable[Group]) -> Iterator[_Run]:
    ordered = sorted(groups, key=lambda group: (group.leg != MAIN, group.leg, group.start))
    for (leg, side, _), stretch in groupby(ordered, lambda group: _stretch(case, group)):
        ranks = [tuple(rank) for _, rank in groupby(stretch, lambda group: group.start)]
        fates = _without_dips([max(map(_fate, rank)) for rank in ranks])
        for fate, alike in groupby(zip(fates, ranks, strict=True), lambda pair: pair[0]):
            yield _Run(leg, side, fate, tuple(group for _, rank in alike for group in rank))


def _without_dips(fates: list[Fate]) -> list[Fate]:
    """A lucky vehicle between two unlucky ones does not make a zone of its own."""
    from_the_end = list(accumulate(reversed(fates), max))
    return list(map(min, accumulate(fates, max), reversed(from_the_end)))


def _merged(runs: list[_Run], case: Case) -> list[_Run]:
    """Join neighbours: the least different first, and of those the furthest from the fire."""
    while pairs := [
        (_difference(a, b), -abs(b.groups[0].start - case.fire_seen_from(b.leg)[0]), index)
        for index, (a, b) in enumerate(pairwise(runs))
        if (a.leg, a.side) == (b.leg, b.side)
    ]:
        difference, _, index = min(pairs)
        if difference and len(runs) <= _MOST_ZONES:
            break
        one, other = runs[index : index + 2]
        fate, groups = max(one.fate, other.fate), one.groups + other.groups
        runs[index : index + 2] = [_Run(one.leg, one.side, fate, groups)]
    return runs


def _difference(one: _Run, other: _Run) -> int:
    return 0 if one.fate == other.fate else 2 if Fate.CLEAR in (one.fate, other.fate) else 1


def _parties(runs: list[_Run], evacuation: Evacuation) -> list[Party]:
    totals = headcount(evacuation)
    placed = [(index, group) for index, run in enumerate(runs) for group in run.groups]
    whole: dict[int, int] = {}
    owed: dict[str, float] = defaultdict(float)
    for outcome in reversed(OUTCOMES):
        alike = [(index, group) for index, group in placed if group.outcome == outcome]
        whole |= _made_whole(alike, getattr(totals, outcome), 1.0, owed)
    skirting = [(index, group) for index, group in placed if group.borderline]
    share = evacuation.borderline / (sum(group.people for _, group in skirting) or 1)
    borderline = _made_whole(skirting, totals.borderline, share, defaultdict(float))
    return [
        Party(tuple(Member(g, whole[id(g)], borderline.get(id(g), 0)) for g in run.groups))
        for run in runs
    ]


def _made_whole(
    placed: list[tuple[int, Group]], total: int, share: float, owed: dict[str, float]
) -> dict[int, int]:
    """Share `total` among the lines of a table, then among each line's groups, by their `id`.

    So a line of less than one person, which a graph shows, is not lost from the text and tables.
    """
    lines: dict[tuple[object, ...], list[Group]] = {}
    for zone, group in placed:
        lines.setdefault((zone, group.direction, group.moves is None, group.cause), []).append(
            group
        )
    sizes = [share * sum(group.people for group in line) for line in lines.values()]
    whole: dict[int, int] = {}
    for line, count in zip(lines.values(), apportion_visibly(sizes, total), strict=True):
        line.sort(key=lambda group: (group.type, str(group.aware_by)))
        types = {kind: list(alike) for kind, alike in groupby(line, lambda group: group.type)}
        exact = {kind: [share * group.people for group in alike] for kind, alike in types.items()}
        for kind, some in _by_type({k: sum(v) for k, v in exact.items()}, count, owed).items():
            whole.update(zip(map(id, types[kind]), apportion(exact[kind], some), strict=True))
    return whole


def _by_type(
    exact: dict[VehicleType, float], count: int, owed: dict[str, float]
) -> dict[VehicleType, int]:
    """Each spare person goes to the type that rounding has cost most so far, kept in `owed`."""
    whole = {kind: math.floor(people) for kind, people in exact.items()}
    for kind, people in exact.items():
        owed[kind] += people - whole[kind]
    while spare := count - sum(whole.values()):
        step = 1 if spare > 0 else -1
        able = [kind for kind in whole if whole[kind] + step >= 0]
        near = [kind for kind in able if abs(whole[kind] + step - exact[kind]) < 1]
        kind = max(near or able, key=lambda kind: step * owed[kind])
        whole[kind] += step
        owed[kind] -= step
    return whole
