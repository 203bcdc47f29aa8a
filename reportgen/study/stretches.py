"""Stretches of the tube, and positions given as a list or as a spacing."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Annotated

from pydantic import Field

from reportgen.study import limits
from reportgen.study.base import Block, ByShape, Fault
from reportgen.study.values import Position, Quantity


class Stretch(Block):
    start: Position = Field(alias="from", description="Where it starts")
    end: Position = Field(alias="to", description="Where it ends")

    def problems(self) -> Iterator[Fault]:
        if self.end <= self.start:
            yield Fault("to", f"{self.end:g} m is not after 'from', {self.start:g} m; swap them")


class Spacing(Block):
    every: Annotated[float, Quantity("m", 2, limits.TUNNEL_LENGTH)] = Field(
        description="Distance from one to the next"
    )

    def between(self, first: float, end: float) -> tuple[float, ...]:
        """Positions from `first`, short of `end`."""
        count = math.ceil((end - first) / self.every - 1e-9)
        return tuple(round(first + n * self.every, 6) for n in range(count))


Positions = Annotated[tuple[Position, ...] | Spacing, ByShape()]


def overlaps(key: str, stretches: Sequence[Stretch]) -> Iterator[Fault]:
    ordered = sorted(enumerate(stretches), key=lambda pair: pair[1].start)
    for (_, before), (index, after) in pairwise(ordered):
        if after.start < before.end:
            other = f"{before.start:g} m to {before.end:g} m"
            yield Fault(
                (key, index), f"overlaps the one from {other}; start it at {before.end:g} m"
            )


def position_faults(key: str, positions: Sequence[float]) -> Iterator[Fault]:
    if len(positions) > limits.LIST_ITEMS:
        yield Fault(key, f"gives more than the limit of {limits.LIST_ITEMS} positions")
    for before, after in pairwise(sorted(positions)):
        if before == after:
            yield Fault(key, f"{after:g} m is given twice; keep one")
