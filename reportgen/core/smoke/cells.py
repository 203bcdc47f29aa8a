"""The cells of every leg, laid end to end as `arrays` describes."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.case import Case
from reportgen.core.constants import Array, Indices
from reportgen.core.smoke.grid import Grid, Sizes, even_grid, graded_grid
from reportgen.core.smoke.storage import CELLS, FACES, aligned, whole_lines
from reportgen.core.tunnel import MAIN, Section, Tunnel


@dataclass(frozen=True)
class Leg:
    name: str
    tube: Tunnel
    grid: Grid
    ghost: int  # the index of the ghost before its first cell
    shaft: bool

    @property
    def cells(self) -> slice:
        return slice(self.ghost + 1, self.ghost + len(self.grid.faces))

    @property
    def faces(self) -> slice:
        return slice(self.ghost, self.ghost + len(self.grid.faces))

    def locate(self, x: ArrayLike) -> tuple[Indices, Array]:
        """As `Grid.locate`, counted over all the legs."""
        before, weight = self.grid.locate(x)
        return before + self.ghost + 1, weight

    def integral(self, per_metre: Callable[[Section], float]) -> Array:
        return self.grid.integrate(self.tube.sections, [per_metre(s) for s in self.tube.sections])

    def mean(self, value: Callable[[Section], float]) -> Array:
        return self.grid.mean(self.tube.sections, [value(s) for s in self.tube.sections])


@dataclass(frozen=True, eq=False)
class Cells:
    """The fires at one place share theirs, and what follows from them: change none of it."""

    legs: tuple[Leg, ...]
    fire_leg: str

    @property
    def used(self) -> int:
        return int(self.legs[-1].cells.stop + 1)

    @cached_property
    def size(self) -> int:
        """With more ghosts at the end, so that the loops over inner cells take whole vectors."""
        return whole_lines(self.used - 2) + 2

    @cached_property
    def burning(self) -> slice:
        leg = self.leg(self.fire_leg)
        return slice(
            leg.cells.start + leg.grid.first_burning, leg.ghost + leg.grid.last_burning + 2
        )

    @cached_property
    def fire_share(self) -> Array:
        leg, shares = self.leg(self.fire_leg), np.zeros(self.size)
        zone = leg.grid.faces[[leg.grid.first_burning, leg.grid.last_burning + 1]]
        shares[leg.cells] = leg.grid.spread(*zone)
        return shares

    def leg(self, name: str) -> Leg:
        return next(leg for leg in self.legs if leg.name == name)

    def join(self, values: Iterable[ArrayLike]) -> Array:
        """One array from those of each leg's cells, with 0 in the ghosts."""
        (joined,) = aligned(1, self.size, CELLS)
        for leg, own in zip(self.legs, values, strict=True):
            joined[leg.cells] = own
        return joined

    def join_faces(self, values: Iterable[ArrayLike]) -> Array:
        (joined,) = aligned(1, self.size - 1, FACES)
        for leg, own in zip(self.legs, values, strict=True):
            joined[leg.faces] = own
        return joined


def lay_cells(case: Case, sizes: Sizes) -> Cells:
    """The main tube's cells are finest at the fire, or at the junction that leads to it."""
    graded = tuple((leg, case.fire_seen_from(leg)[0]) for leg in (MAIN, case.fire.leg))
    return _laid(case.tunnel, graded, sizes)


@lru_cache(maxsize=1)
def _laid(tunnel: Tunnel, graded: tuple[tuple[str, float], ...], sizes: Sizes) -> Cells:
    """`graded` gives where the cells are finest: in the main tube, then in the fire's leg."""
    tubes = [(MAIN, tunnel, False), *((b.name, b.tube, b.shaft) for b in tunnel.branches)]
    legs, ghost, finest = [], 0, dict(graded)
    for name, tube, shaft in tubes:
        if name in finest:
            grid = graded_grid(tube.length, finest[name], sizes)
        else:
            grid = even_grid(tube.length, sizes.far)
        legs.append(Leg(name, tube, grid, ghost, shaft))
        ghost += len(grid.centres) + 2
    return Cells(tuple(legs), graded[-1][0])
