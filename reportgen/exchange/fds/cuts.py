"""Chooses, among a run's slices of one quantity, what stands for the air at head height."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.exchange.fds.output import Slice, SlicePart
from reportgen.exchange.fds.placement import HEAD_HEIGHT, UP, Placement

Shape = Literal["plane", "volume", "line"]
NEAR_HEAD_HEIGHT = 0.55  # m: a 1 m grid can do no better than 0.5 m
FAR_FROM_HEAD_HEIGHT = 1.55  # m: beyond this, a plane is not the air that people breathe


@dataclass(frozen=True)
class Cut:
    """`height` is above the road, `start` and `end` are tunnel positions; `offset` is a line's."""

    quantity: str
    shape: Shape
    height: float
    offset: float
    parts: tuple[SlicePart, ...]
    start: float
    end: float

    @property
    def miss(self) -> float:
        return abs(self.height - HEAD_HEIGHT)


def best_cut(
    slices: Iterable[Slice], names: list[str], place: Placement, floor: float, length: float
) -> Cut | None:
    """The longest cut, then the most faithful. `names` are the quantities, best first."""
    cuts = _cuts((found for found in slices if found.quantity in names), place, floor)
    usable = [cut for cut in cuts if cut.miss <= FAR_FROM_HEAD_HEIGHT]

    def covered(cut: Cut) -> float:
        return max(min(cut.end, length) - max(cut.start, 0), 0)

    def rank(cut: Cut) -> tuple[float, ...]:
        shortfall = max(map(covered, usable)) - covered(cut)
        return (
            shortfall // 5,
            cut.miss > NEAR_HEAD_HEIGHT,
            ("plane", "volume", "line").index(cut.shape),
            cut.miss,
            -cut.height,  # smoke is worse higher up
            abs(cut.offset - _middle(cut.parts, place)) if cut.shape == "line" else 0,
            names.index(cut.quantity),
        )

    return min(usable, key=rank, default=None)


def _cuts(slices: Iterable[Slice], place: Placement, floor: float) -> list[Cut]:
    """Slices of one plane make one cut, since some users write a slice for each stretch."""
    groups: dict[tuple[str, Shape, float, float], list[SlicePart]] = defaultdict(list)
    for found in slices:
        parts = [part for part in found.parts if _serves(part, place, floor + HEAD_HEIGHT)]
        if parts:
            groups[(found.quantity, *_kind(parts, place, floor))] += parts
    return [Cut(*key, tuple(parts), *_stretch(parts, place)) for key, parts in groups.items()]


def _serves(part: SlicePart, place: Placement, level: float) -> bool:
    """Return whether a part runs along the tube, within its walls, and is level or cuts `level`."""
    sides, levels = part.edges(place.sideways), part.edges(UP)
    low, high = place.across or (-np.inf, np.inf)
    if part.is_flat(place.sideways):
        within = low <= sides[0] <= high
    else:  # a mesh that only shares a wall with the tube has none of its air
        within = low < sides[-1] and sides[0] < high
    reaches = part.is_flat(UP) or levels[0] <= level <= levels[-1]
    return bool(within and reaches and not part.is_flat(place.along))


def _kind(parts: list[SlicePart], place: Placement, floor: float) -> tuple[Shape, float, float]:
    height = _typical(parts, UP) - floor if parts[0].is_flat(UP) else HEAD_HEIGHT
    if all(part.is_flat(place.sideways) for part in parts):
        return "line", round(height, 2), round(_typical(parts, place.sideways), 2)
    return "plane" if parts[0].is_flat(UP) else "volume", round(height, 2), 0.0


def _typical(parts: list[SlicePart], axis: int) -> float:
    """Meshes of different cell sizes each move a plane to their own grid."""
    return float(np.median([part.points(axis)[0] for part in parts]))


def _middle(parts: tuple[SlicePart, ...], place: Placement) -> float:
    sides = np.concatenate([part.mesh.nodes[place.sideways] for part in parts])
    return float(np.mean(place.across or (sides.min(), sides.max())))


def _stretch(parts: list[SlicePart], place: Placement) -> tuple[float, float]:
    x = place.to_tunnel(np.concatenate([part.edges(place.along) for part in parts]))
    return float(x.min()), float(x.max())
