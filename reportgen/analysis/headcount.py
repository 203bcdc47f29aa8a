"""Whole people. Every count that a report prints comes from here, so that totals add up."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from reportgen.core.evacuation.results import Evacuation


@dataclass(frozen=True)
class Headcount:
    escaped: int
    incapacitated: int
    inside: int
    borderline: int  # shown beside `incapacitated`; they are among `escaped`

    @property
    def users(self) -> int:
        return self.escaped + self.incapacitated + self.inside


def headcount(evacuation: Evacuation) -> Headcount:
    """The worse outcome is rounded first, and an outcome that anybody has never shows as nobody."""
    exact = (evacuation.incapacitated, evacuation.inside, evacuation.escaped)
    some = [people for people in exact if people]
    whole = iter(apportion_visibly(some, max(whole_people(evacuation.users), len(some))))
    stopped, inside, escaped = (next(whole) if people else 0 for people in exact)
    return Headcount(escaped, stopped, inside, min(whole_people(evacuation.borderline), escaped))


def whole_people(people: float) -> int:
    """Halves go up, and a fraction of a person is one.

    >>> [whole_people(people) for people in (0, 0.25, 1.5, 2.25)]
    [0, 1, 2, 2]
    """
    return max(_half_up(people), int(people > 0))


def apportion(people: Iterable[float], total: int) -> Sequence[int]:
    """Whole numbers that add up to `total`, by rounding the running sum.

    Any run of neighbours is then within one person of its exact sum.

    >>> apportion([1.5, 1.5, 0.75, 0.75], 5)
    [2, 1, 1, 1]
    """
    running = [min(_half_up(so_far), total) for so_far in accumulate(people)]
    bounds = [0, *running[:-1], total] if running else []
    return [after - before for before, after in pairwise(bounds)]


def apportion_visibly(people: Sequence[float], total: int) -> Sequence[int]:
    """As `apportion`, but a part rounded to nobody takes one from the part most rounded up.

    >>> apportion_visibly([13.5, 0.75], 14)
    [13, 1]
    """
    whole = list(apportion(people, total))
    for empty in [index for index, count in enumerate(whole) if not count]:
        if donors := [index for index, count in enumerate(whole) if count > 1]:
            whole[max(donors, key=lambda index: whole[index] - people[index])] -= 1
            whole[empty] = 1
    return whole


def _half_up(value: float) -> int:
    return math.floor(value + 0.5 + 1e-9)
