"""Stretches of the tube, and positions given as a list or as a spacing."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Annotated

from pydantic import Field

from reportgen import limits
from reportgen.core.tunnel import MAIN, spaced_count, spaced_positions
from reportgen.notation.spelling import quoted
from reportgen.study.blocks.places import Place
from reportgen.study.reading.block import Block, ByShape, Fault
from reportgen.study.reading.values import Position, Quantity


class Stretch(Block):
    start: Position = Field(alias="from", description="Where it starts")
    end: Position = Field(alias="to", description="Where it ends")

    def problems(self) -> Iterator[Fault]:
        if self.end <= self.start:
            yield reversed_ends(self.start, self.end)


class Spacing(Block):
    every: Annotated[float, Quantity("m", 2, limits.TUNNEL_LENGTH)] = Field(
        description="Distance from one to the next"
    )

    start: Position | None = Field(None, alias="from", description="Where the first one is")
    end: Position | None = Field(None, alias="to", description="There is none beyond this")

    def problems(self) -> Iterator[Fault]:
        if self.start is not None and self.end is not None and self.end < self.start:
            yield reversed_ends(self.start, self.end)

    def between(self, first: float, end: float) -> tuple[float, ...]:
        """Return the positions from `first` and short of `end`, unless it has its own bounds."""
        return spaced_positions(*self._bounds(first, end), self.every)

    def outline(self, first: float, end: float) -> tuple[int, tuple[float, ...]]:
        """Return how many positions `between` gives, and the outermost, without listing them."""
        first, end = self._bounds(first, end)
        count = spaced_count(first, end, self.every)
        last = first + (count - 1) * self.every
        return count, (round(first, 6), round(last, 6))[:count]

    def _bounds(self, first: float, end: float) -> tuple[float, float]:
        first = first if self.start is None else self.start
        return first, end if self.end is None else self.end + 1e-3


Positions = Annotated[tuple[Annotated[Position | Place, ByShape()], ...] | Spacing, ByShape()]


def listed_in(leg: str, listed: Sequence[float | Place], owner: str) -> list[float]:
    """Those of a list that lie in `leg`. Without `in`, they lie in the leg of the list's owner."""
    return [
        each.at if isinstance(each, Place) else each
        for each in listed
        if (each.leg if isinstance(each, Place) and each.gave("leg") else owner) == leg
    ]


def strays(key: str, positions: Positions, owner: str, remedy: str) -> Iterator[Fault]:
    """For a list that cannot reach beyond its owner's leg."""
    for index, each in enumerate(() if isinstance(positions, Spacing) else positions):
        if not listed_in(owner, [each], owner):
            yield Fault((key, index, "in"), f"is not {quoted(owner)}; {remedy}")


def reversed_ends(start: float, end: float) -> Fault:
    return Fault("to", f"{end:g} m is not after 'from', {start:g} m; swap them")


def overlaps(key: str, stretches: Sequence[Stretch], leg: str = MAIN) -> Iterator[Fault]:
    own = (pair for pair in enumerate(stretches) if getattr(pair[1], "leg", MAIN) == leg)
    ordered = sorted(own, key=lambda pair: pair[1].start)
    for (_, before), (index, after) in pairwise(ordered):
        if after.start < before.end:
            other = f"{before.start:g} m to {before.end:g} m"
            yield Fault(
                (key, index), f"overlaps the one from {other}; start it at {before.end:g} m"
            )


def position_faults(key: str, positions: Sequence[float], count: int = 0) -> Iterator[Fault]:
    """Yield a fault for too many positions, or for one given twice.

    `count` is their number, where `positions` holds only some of them.
    """
    if (count or len(positions)) > limits.LIST_ITEMS:
        yield Fault(key, f"gives more than the limit of {limits.LIST_ITEMS} positions")
    for before, after in pairwise(sorted(positions)):
        if before == after:
            yield Fault(key, f"{after:g} m is given twice; keep one")
