"""One cross-section cut into layers."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.smoke.layered.arrays import LAYERS

_RECTANGLE = 0.97  # of width times height: a fuller section is taken for one
_POINTS = 801


@dataclass(frozen=True)
class SectionShape:
    """The width is W·(1 - (z/H)ⁿ), with the n that gives the area."""

    area: float
    perimeter: float
    height: float
    width: float | None

    @property
    def power(self) -> float:
        fill = self.area / (self.width * self.height) if self.width else 1.0
        return fill / (1 - fill) if fill <= _RECTANGLE else np.inf

    @property
    def road(self) -> float:
        return self.width if self.width and self.power < np.inf else self.area / self.height

    def width_at(self, z: Array) -> Array:
        return np.asarray(self.road * (1 - np.minimum(z / self.height, 1) ** self.power))

    def moment_below(self, z: Array, order: int) -> Array:
        """∫width·z^(order - 1) dz from the road: the area for 1, its first moment for 2."""
        missing = np.minimum(z / self.height, 1) ** self.power / (self.power + order)
        return np.asarray(self.road * z**order * (1 / order - missing))


@dataclass(frozen=True)
class Profile:
    """A section's layers, from the road up. `floors` and `width` end with the roof's."""

    floors: Array
    width: Array
    area: Array
    centroid: Array
    wall: Array

    def share_between(self, low: float, high: float) -> Array:
        """Each layer's share of the band between two fractions of the area."""
        below = np.concatenate(([0], np.cumsum(self.area))) / self.area.sum()
        return np.asarray(np.diff(np.clip(below, low, high)) / (high - low))


@lru_cache(maxsize=256)
def profile_of(outline: SectionShape, reference: SectionShape | None) -> Profile:
    """Layers have equal areas in the `reference` section, and keep their levels in the others.

    A lower section has fewer of them, and a taller one a thicker top layer. Without a reference,
    as in a shaft, the section is one layer.
    """
    floors = np.array([0.0, outline.height])
    if reference:
        levels = _equal_areas(reference)
        levels[-1] = max(levels[-1], outline.height)
        count = max(int(np.abs(levels - outline.height).argmin()), 1)
        floors = levels[: count + 1] / levels[count] * outline.height
    width, area = outline.width_at(floors), np.diff(outline.moment_below(floors, 1))
    wall = 2 * np.hypot(np.diff(floors), np.diff(width) / 2)
    if outline.power == np.inf:
        wall[-1] = 2 * np.diff(floors)[-1] + outline.road
    # A short perimeter, which is let through with a finding, must leave the walls some.
    wall *= max(outline.perimeter - outline.road, outline.perimeter / 3) / wall.sum()
    return Profile(floors, width, area, np.diff(outline.moment_below(floors, 2)) / area, wall)


def _equal_areas(outline: SectionShape) -> Array:
    z = np.linspace(0, outline.height, _POINTS)
    below = outline.moment_below(z, 1)
    return np.interp(np.linspace(0, below[-1], LAYERS + 1), below, z)
