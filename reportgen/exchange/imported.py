"""Fields computed by another program, before they are fitted to a scenario."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.fields import resample
from reportgen.core.message import Finding
from reportgen.exchange.source import FieldSource

# Programs round the times that they write: 1799.99 s is the end of a 30-minute run.
TIME_TOLERANCE = 0.05  # s


@dataclass(frozen=True)
class ImportedField:
    """One quantity in SI, of shape (time, x). Both axes increase."""

    time: Array
    x: Array
    values: Array

    def on(self, time: Array, x: Array) -> Array:
        """Linear interpolation, which holds the values of the edges beyond them."""
        return resample(resample(self.values.T, self.time, time).T, self.x, x)


@dataclass(frozen=True)
class Imported:
    """`grids` are keyed by the attributes of `Fields`; `files` lists everything that was read."""

    grids: Mapping[str, ImportedField]
    source: FieldSource
    files: tuple[Path, ...]
    findings: tuple[Finding, ...] = ()


def merged_axis(axes: Iterable[Array], start: float, end: float) -> Array:
    """Every point of `axes` between `start` and `end`, and these two."""
    points = np.unique(np.concatenate(list(axes)).round(4))
    return np.concatenate([[start], points[(points > start + 1e-5) & (points < end - 1e-5)], [end]])
