"""Fields computed by another program, before they are fitted to a scenario."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.message import Finding
from reportgen.exchange.source import FieldSource

# Programs round the times that they write: 1799.99 s is the end of a 30-minute run.
TIME_TOLERANCE = 0.05  # s


@dataclass(frozen=True)
class Grid:
    """One quantity in SI, of shape (time, x). Both axes increase."""

    time: Array
    x: Array
    values: Array

    def on(self, time: Array, x: Array) -> Array:
        """Linear interpolation, which holds the values of the edges beyond them."""
        return resample(resample(self.values, self.time, time).T, self.x, x).T


@dataclass(frozen=True)
class Imported:
    """`grids` are keyed by the attributes of `Fields`; `files` lists everything that was read."""

    grids: Mapping[str, Grid]
    source: FieldSource
    files: tuple[Path, ...]
    findings: tuple[Finding, ...] = ()


def resample(values: Array, known: Array, wanted: Array) -> Array:
    """Interpolate the rows of `values`, given at `known`, to `wanted`."""
    place = np.interp(wanted, known, np.arange(len(known)))
    low = place.astype(int)
    high = np.minimum(low + 1, len(known) - 1)
    return np.asarray(values[low] + (place - low)[:, None] * (values[high] - values[low]))


def merged_axis(axes: Iterable[Array], start: float, end: float) -> Array:
    """Every point of `axes` between `start` and `end`, and these two."""
    points = np.unique(np.concatenate(list(axes)).round(4))
    return np.concatenate([[start], points[(points > start + 1e-5) & (points < end - 1e-5)], [end]])
