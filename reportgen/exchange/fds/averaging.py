"""The mean of a cut across the tube's width, solids left out (CETU 2023 §5.3.1)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from reportgen.core.constants import Array, Mask
from reportgen.core.errors import InputError, Problem
from reportgen.exchange.fds.cuts import Cut
from reportgen.exchange.fds.frames import Frames, open_frames
from reportgen.exchange.fds.output import SlicePart
from reportgen.exchange.fds.placement import UP, Placement
from reportgen.exchange.imported import ImportedField

Conversion = Callable[[Array], Array]
_FRAMES_AT_ONCE = 64


@dataclass(frozen=True)
class Mean:
    grid: ImportedField
    width: float  # m of air that the mean usually spans


@dataclass(frozen=True)
class _Strip:
    """One mesh's share: at its points `at`, the `width` of air and the integral over it."""

    part: SlicePart
    time: Array
    at: Array
    width: Array
    integral: Array  # (time, at)


def width_mean(cut: Cut, place: Placement, level: float, to_si: Conversion, index: Path) -> Mean:
    """`to_si` comes before the mean: that of a visibility says nothing of the smoke."""
    _refuse_gaps(cut, place, index)
    parts = sorted(cut.parts, key=_finest_then_highest)
    strips = [_strip(part, parts[:n], place, level, to_si) for n, part in enumerate(parts)]
    at, time, width, integral = _joined(strips, place.along)
    air = np.flatnonzero(width > 0)[:: place.sign]
    if not air.size:
        message = f"the {cut.quantity} slice lies wholly in solids; check `floor` and `across`"
        raise InputError(Problem(message, str(index)))
    grid = ImportedField(time, place.to_tunnel(at[air]), integral[:, air] / width[air])
    return Mean(grid, float(np.median(width[air])))


def _refuse_gaps(cut: Cut, place: Placement, index: Path) -> None:
    spans = sorted(sorted(place.to_tunnel(part.edges(place.along)[[0, -1]])) for part in cut.parts)
    reached = cut.start
    for start, end in spans:
        if start > reached + 0.01:
            message = (
                f"the {cut.quantity} slice has a hole from x = {reached:g} m to {start:g} m; "
                "run FDS again with a slice through every mesh of the tube"
            )
            raise InputError(Problem(message, str(index)))
        reached = max(reached, end)


def _finest_then_highest(part: SlicePart) -> tuple[float, float]:
    x, y, z = part.mesh.nodes
    return round(float(np.diff(x).mean() * np.diff(y).mean()), 6), -float(z[0])


def _strip(
    part: SlicePart, finer: Sequence[SlicePart], place: Placement, level: float, to_si: Conversion
) -> _Strip:
    frames = open_frames(part)
    widths = _own_widths(part, finer, place)
    shares = _level_shares(part.points(UP), level)
    weights = {
        k: share * _weights(part, _air(part, k, frames.time, place) * widths, place)
        for k, share in shares.items()
    }
    integral = sum(_integral(frames, k, w, place, to_si) for k, w in weights.items())
    if not np.isfinite(integral).all():
        message = "holds values that are not numbers: the run diverged; see its .out file"
        raise InputError(Problem(message, str(part.file)))
    width = np.sum(list(weights.values()), axis=(0, 2))
    return _Strip(part, frames.time, part.points(place.along), width, np.asarray(integral))


def _level_shares(levels: Array, level: float) -> dict[int, float]:
    """The one or two levels of a slice between which `level` lies, with their weights."""
    place = float(np.interp(level, levels, np.arange(len(levels))))
    low, share = int(place), place % 1
    return {k: part for k, part in ((low, 1 - share), (low + 1, share)) if part > 1e-6}


def _air(part: SlicePart, k: int, time: Array, place: Placement) -> Mask:
    """Which cells (along, across) of the slice's level `k` hold air."""
    if part.is_flat(UP):
        levels = part.cells(UP)
    else:
        node = part.bounds[UP][0] + k
        levels = slice(node if part.cell_centred else max(node - 1, 0), node + 1)
    gas = part.mesh.gas(time, levels)[part.cells(0), part.cells(1)].any(axis=UP)
    gas = np.moveaxis(np.asarray(gas), place.along, 0)
    return np.asarray(gas.any(axis=1, keepdims=True)) if part.is_flat(place.sideways) else gas


def _own_widths(part: SlicePart, finer: Sequence[SlicePart], place: Placement) -> Array:
    """Each cell's width (along, across), less what is outside the tube or in a finer mesh."""
    if part.is_flat(place.sideways):
        return np.ones((1, 1))
    ends, sides = part.edges(place.along), part.edges(place.sideways)
    along, across = (ends[:-1] + ends[1:]) / 2, (sides[:-1] + sides[1:]) / 2
    widths = np.tile(np.diff(np.clip(sides, *(place.across or (None, np.inf)))), (len(along), 1))
    for other in finer:
        inside = _within(along, other, place.along), _within(across, other, place.sideways)
        widths[np.ix_(*inside)] = 0
    return widths


def _within(points: Array, part: SlicePart, axis: int) -> Mask:
    edges = part.edges(axis)
    return np.asarray((points >= edges[0]) & (points <= edges[-1]))


def _weights(part: SlicePart, widths: Array, place: Placement) -> Array:
    """The width that each value stands for. A node takes its share of the air around it."""
    if part.cell_centred:
        return widths
    for axis, padding in ((0, ((1, 1), (0, 0))), (1, ((0, 0), (1, 1)))):
        if axis == 0 or not part.is_flat(place.sideways):
            padded = np.pad(widths, padding, "edge" if axis == 0 else "constant")
            widths = (np.delete(padded, 0, axis) + np.delete(padded, -1, axis)) / 2
    return widths


def _integral(frames: Frames, k: int, weights: Array, place: Placement, to_si: Conversion) -> Array:
    plane = np.moveaxis(frames.values[..., k], 1 + place.along, 1)
    sums = []
    for first in range(0, len(frames.records), _FRAMES_AT_ONCE):
        with np.errstate(all="ignore"):  # solids hold placeholders, such as a visibility of 0
            values = to_si(plane[frames.records[first : first + _FRAMES_AT_ONCE]].astype(float))
            sums.append(np.where(weights > 0, values * weights, 0).sum(axis=2))
    return np.concatenate(sums)


def _joined(strips: Sequence[_Strip], along: int) -> tuple[Array, Array, Array, Array]:
    """Add up the meshes' shares, over the time that all of them reached."""
    at = np.unique(np.concatenate([strip.at for strip in strips]).round(4))
    time = min((strip.time for strip in strips), key=lambda times: times[-1])
    width, integral = np.zeros(len(at)), np.zeros((len(time), len(at)))
    for strip in strips:
        own = _within(at, strip.part, along)
        width[own] += np.interp(at[own], strip.at, strip.width)
        integral[:, own] += ImportedField(strip.time, strip.at, strip.integral).on(time, at[own])
    return at, time, width, integral
