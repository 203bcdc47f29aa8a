"""Cells along one leg. They are laid out from the fire, so a mirrored tunnel has mirrored cells.

Sections need not end on a face: a cell takes the integral of each property over its length.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.constants import Array, Indices
from reportgen.core.tunnel import Section

_GROWTH = 0.1  # metres of cell per metre from the fire, until the full size
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Grid:
    """Cells `first_burning` to `last_burning` hold the fire, if it is in this leg."""

    faces: Array
    centres: Array
    first_burning: int
    last_burning: int

    def integrate(self, sections: Sequence[Section], per_metre: Sequence[float]) -> Array:
        """Each cell's integral of a quantity that has one value a section."""
        return integrate(self.faces, sections, per_metre)

    def mean(self, sections: Sequence[Section], values: Sequence[float]) -> Array:
        return np.asarray(self.integrate(sections, values) / np.diff(self.faces))

    def locate(self, x: ArrayLike) -> tuple[Indices, Array]:
        """The cell whose centre is before each `x`, and the weight of the next one."""
        place = np.interp(np.asarray(x, float), self.centres, np.arange(len(self.centres)))
        before = np.minimum(place.astype(np.int64), len(self.centres) - 2)
        return before, place - before

    def gather(self, x: ArrayLike, amounts: ArrayLike) -> Array:
        """Amounts at points, each shared between its two nearest cells."""
        before, weight = self.locate(x)
        size, amount = len(self.centres), np.asarray(amounts, float)
        first = np.bincount(before, amount * (1 - weight), size)
        return np.asarray(first + np.bincount(before + 1, amount * weight, size), float)

    def spread(self, start: float, end: float) -> Array:
        """Each cell's share of the stretch from `start` to `end`."""
        return np.diff(np.clip(self.faces, start, end)) / (end - start)


def integrate(x: Array, sections: Sequence[Section], per_metre: Sequence[float]) -> Array:
    """The integrals from each `x` to the next."""
    ends = np.array([0.0, *(section.end for section in sections)])
    totals = np.concatenate(([0.0], np.cumsum(np.diff(ends) * per_metre)))
    return np.diff(np.interp(x, ends, totals))


@dataclass(frozen=True)
class Sizes:
    """In metres. Cells grow from `near`, beside the burning `zone`, to `far`."""

    zone: float
    near: float
    far: float


def graded_grid(length: float, at: float, sizes: Sizes) -> Grid:
    """Near the fire, where people stand closest, cells are at most half the burning zone."""
    far, zone = min(sizes.far, length / 4), min(sizes.zone, length / 4)
    start = min(max(at - zone / 2, 0.0), length - zone)
    near = min(sizes.near, far, zone / 2)
    before = start - _offsets(start, near, far)[::-1]
    after = start + zone + _offsets(length - zone - start, near, far)
    burning = np.linspace(start, start + zone, math.ceil(zone / near - _ROUNDING) + 1)
    faces = np.concatenate((before, burning, after))
    # A remainder too short to be a cell joins the burning zone.
    faces[0], faces[-1] = 0.0, length
    return Grid(faces, (faces[1:] + faces[:-1]) / 2, len(before), len(before) + len(burning) - 2)


def even_grid(length: float, size: float) -> Grid:
    faces = np.linspace(0, length, max(math.ceil(length / size - _ROUNDING), 2) + 1)
    return Grid(faces, (faces[1:] + faces[:-1]) / 2, 0, 0)


def _offsets(distance: float, near: float, far: float) -> Array:
    """Distances of the faces from the burning zone, the last being the portal."""
    graded = [0.0]
    while (size := max(near, _GROWTH * graded[-1])) < far:
        graded.append(graded[-1] + size)
    even = graded[-1] + far * np.arange(1, distance / far + 2)
    ideal = np.concatenate((graded, even))
    order = np.arange(len(ideal))
    reach = float(np.interp(distance, ideal, order))
    count = math.floor(reach + 0.5 + _ROUNDING)
    return np.interp(np.linspace(0, reach, count + 1)[1:], order, ideal)
