"""Draws one space-time graph: position across, time up (CETU 2023 §5.3)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from contourpy import contour_generator
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.path import Path as Shape
from numpy.typing import NDArray

from reportgen.core.constants import Array
from reportgen.figures.scenario import legend
from reportgen.figures.scenario import plot as area
from reportgen.figures.scenario.bands import Scale
from reportgen.figures.scenario.lettering import TITLE, Font
from reportgen.figures.scenario.people import draw_people
from reportgen.figures.scenario.plot import Plot
from reportgen.figures.scenario.scene import Scene
from reportgen.figures.scenario.sheet import Look, Sheet
from reportgen.figures.style import INK, WIDTH
from reportgen.language import Language

Values = NDArray[np.float32]
_OUTLINES: tuple[Look, ...] = (
    {"color": "#7b2d8e", "linewidth": 1.2, "linestyle": (0, (1, 1.1))},
    {"color": "#006b54", "linewidth": 1.2, "linestyle": (0, (5, 1.3, 1, 1.3))},
    {"color": "#7b2d8e", "linewidth": 1.2, "linestyle": (0, (7, 2))},
    {"color": "#006b54", "linewidth": 1.2},
)
_HATCHED: Look = {
    "facecolor": "none",
    "edgecolor": "#8793a0",
    "linewidth": 0.4,
    "hatch": "/////",
    "hatch_linewidth": 0.35,
}


@dataclass(frozen=True)
class Outline:
    """A line where `values`, an array on the grid of the scenario's fields, crosses `level`.

    `label` goes into the legend as it is. A hatched outline also shades what lies above the level.
    """

    label: str
    values: Array | Values
    level: float
    hatched: bool = False


@dataclass(frozen=True)
class Surface:
    """A field within the frame, with its bands. The outlines are on the same grid."""

    time: Array
    x: Array
    values: Values
    scale: Scale
    outlines: tuple[Outline, ...]


def draw_graph(scene: Scene, surface: Surface, lang: Language) -> Figure:
    looks = _looks(surface.outlines)
    keys = [
        legend.Key("area" if outline.hatched else "line", look, outline.label)
        for outline, look in zip(surface.outlines, looks, strict=True)
    ]
    rows = legend.in_rows([*legend.scene_keys(scene, lang), *keys])
    under = len(rows) * legend.ROW + 0.5
    plot = Plot(scene.frame, under + legend.BANDS + area.BELOW)
    sheet = Sheet(plot.top + area.ABOVE)
    _draw_title(sheet, plot, surface.scale)
    _draw_field(sheet, plot, surface)
    for outline, look in zip(surface.outlines, looks, strict=True):
        _draw_outline(sheet, _Contours(plot, surface, outline.values), outline, look)
    for draw in (area.draw_tunnel, area.draw_events, draw_people):
        draw(sheet, plot, scene, lang)
    area.draw_axes(sheet, plot, lang)
    area.draw_scale_break(sheet, plot)
    legend.draw_bands(sheet, surface.scale, under)
    legend.draw_keys(sheet, rows)
    return sheet.figure


def _looks(outlines: Sequence[Outline]) -> list[Look]:
    return [
        _HATCHED if o.hatched else _OUTLINES[i % len(_OUTLINES)] for i, o in enumerate(outlines)
    ]


def _draw_title(sheet: Sheet, plot: Plot, scale: Scale) -> None:
    y = plot.top + area.ABOVE - 2.4
    sheet.text(area.LEFT, y, scale.title, font=TITLE)
    sheet.text(WIDTH - 0.5, y, scale.remark, "right", font=Font(8.5, italic=True))


class _Contours:
    """The contours of a field, in millimetres on the sheet."""

    def __init__(self, plot: Plot, surface: Surface, values: Array | Values) -> None:
        self._source: Any = contour_generator(
            plot.x(surface.x), plot.y(surface.time), values, fill_type="OuterCode"
        )

    def lines(self, level: float) -> list[Array]:
        return [np.asarray(line) for line in self._source.lines(level)]

    def above(self, level: float) -> list[Shape]:
        points, codes = self._source.filled(level, np.inf)
        return [Shape(*part) for part in zip(points, codes, strict=True)]


def _fill(sheet: Sheet, shapes: list[Shape], look: Look) -> None:
    sheet.figure.add_artist(PathCollection(shapes, transform=sheet.transform, zorder=1, **look))


def _draw_field(sheet: Sheet, plot: Plot, surface: Surface) -> None:
    """Each band is painted over the one below, which leaves no seam between them."""
    scale, contours = surface.scale, _Contours(plot, surface, surface.values)
    for level, colour in zip(scale.levels, scale.colours[1:], strict=True):
        _fill(sheet, contours.above(level), {"facecolor": colour, "linewidth": 0})
    edges = [line for level in scale.thresholds for line in contours.lines(level)]
    sheet.lines(edges, color=INK, alpha=0.35, linewidth=0.3, zorder=1.5)


def _draw_outline(sheet: Sheet, contours: _Contours, outline: Outline, look: Look) -> None:
    if outline.hatched:
        _fill(sheet, contours.above(outline.level), look)
    else:
        lines = contours.lines(outline.level)
        sheet.lines(lines, color="white", linewidth=2.2, alpha=0.75, zorder=2.4)  # on any band
        sheet.lines(lines, zorder=2.5, gid="outline", **look)
