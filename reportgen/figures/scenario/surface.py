"""A field within a frame, and its painting in bands."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from contourpy import contour_generator
from matplotlib.collections import PathCollection
from matplotlib.path import Path as Shape
from numpy.typing import NDArray

from reportgen.core.constants import Array
from reportgen.core.fields import Fields, resample
from reportgen.figures.scenario.bands import Scale
from reportgen.figures.scenario.plot import Plot
from reportgen.figures.scenario.scene import Scene, Strip
from reportgen.figures.scenario.sheet import Look, Plate
from reportgen.figures.style import INK

Values = NDArray[np.float32]
_LEAST_POINTS, _MOST_POINTS = 60, 600
_OUTLINES: tuple[Look, ...] = (
    {"color": "#7b2d8e", "linewidth": 1.1, "linestyle": (0, (1, 1.1))},
    {"color": "#006b54", "linewidth": 1.1, "linestyle": (0, (5, 1.3, 1, 1.3))},
    {"color": "#7b2d8e", "linewidth": 1.1, "linestyle": (0, (7, 2))},
    {"color": "#006b54", "linewidth": 1.1},
)


@dataclass(frozen=True)
class Contour:
    """A line where `values`, an array on the grid of a leg's fields, crosses `level`.

    `label` goes into the legend as it is.
    """

    label: str
    values: Array | Values
    level: float


@dataclass(frozen=True)
class Surface:
    """One leg's field within the frame. The outlines are on the same grid."""

    leg: str
    time: Array
    x: Array
    values: Values
    outlines: tuple[Contour, ...]


def surface_of(
    fields: Fields, values: Array, scene: Scene, strip: Strip, outlines: Sequence[Contour] = ()
) -> Surface:
    time, x = axis(fields.time, scene.since, scene.until), axis(fields.x, strip.start, strip.end)
    rows = slice(
        max(int(np.searchsorted(fields.time, scene.since)) - 1, 0),
        int(np.searchsorted(fields.time, scene.until)) + 1,
    )

    def framed(whole: Array | Values) -> Values:
        along = resample(np.asarray(whole[rows], float), fields.x, x)
        return np.ascontiguousarray(resample(along.T, fields.time[rows], time).T, np.float32)

    within = tuple(Contour(each.label, framed(each.values), each.level) for each in outlines)
    return Surface(strip.leg, time, x, framed(values), within)


def axis(given: Array, start: float, end: float) -> Array:
    """The given points within the frame.

    Contours are straight within a cell, so a coarse grid gets more points; one finer than the
    print keeps every other point or fewer.
    """
    inside = given[(given > start) & (given < end)]
    extra = np.linspace(start, end, _LEAST_POINTS if len(inside) < _LEAST_POINTS else 2)
    return np.union1d(inside[:: 1 + len(inside) // _MOST_POINTS], extra)


def outline_look(rank: int) -> Look:
    return _OUTLINES[rank % len(_OUTLINES)]


class Contours:
    """The contours of values at `y` by `x`, which are millimetres on the sheet."""

    def __init__(self, x: Array, y: Array, values: Array | Values) -> None:
        self._source: Any = contour_generator(x, y, values, fill_type="OuterCode")

    def lines(self, level: float) -> list[Array]:
        return [np.asarray(line) for line in self._source.lines(level)]

    def paint(self, sheet: Plate, levels: Sequence[float], colours: Sequence[str]) -> None:
        """Each band is painted over the one below, which leaves no seam between them."""
        bands = [
            (Shape(*part), colour)
            for level, colour in zip(levels, colours, strict=True)
            for part in zip(*self._source.filled(level, np.inf), strict=True)
        ]
        if bands:
            shapes, faces = zip(*bands, strict=True)
            look: Look = {"facecolors": faces, "linewidth": 0, "zorder": 1}
            sheet.figure.add_artist(PathCollection(shapes, transform=sheet.transform, **look))


def draw_surface(sheet: Plate, plot: Plot, surface: Surface, scale: Scale) -> None:
    x, y = plot.x(surface.x, surface.leg), plot.y(surface.time)
    contours = Contours(x, y, surface.values)
    contours.paint(sheet, scale.levels, scale.colours[1:])
    edges = [line for level in scale.thresholds for line in contours.lines(level)]
    sheet.lines(edges, color=INK, alpha=0.35, linewidth=0.3, zorder=1.5)
    for rank, outline in enumerate(surface.outlines):
        lines = Contours(x, y, outline.values).lines(outline.level)
        sheet.lines(lines, color="white", linewidth=2, alpha=0.6, zorder=2.4)  # on any band
        sheet.lines(lines, zorder=2.5, gid="outline", **outline_look(rank))
