"""The plotting area of a space-time graph, its axes, and the marks of the tunnel around it."""

from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.constants import MINUTE, Array
from reportgen.core.evacuation.results import Path
from reportgen.figures.scenario.lettering import NORMAL, TICK, Font, text_width
from reportgen.figures.scenario.scene import Frame, Scene
from reportgen.figures.scenario.sheet import Box, Look, Sheet, round_minutes, round_values, spread
from reportgen.figures.style import GREEN, GREY, INK, ORANGE, RED
from reportgen.language import Language

LEFT, RIGHT, HEIGHT = 10.5, 140.0, 72.0  # mm
ABOVE, BELOW = 9.5, 8.5  # for the title and the marks; for the vehicles and the positions
_TIGHT = 0.22  # of the height, for the time after everybody has stopped moving
_GAP = 0.7  # between the two scales
STRIP = 3.6  # under the plot, where the vehicles stand

FIRE: Look = {"marker": "*", "markersize": 9.5, "color": RED, "markeredgewidth": 0}
EXIT: Look = {"marker": "s", "markersize": 4.6, "color": GREEN, "markeredgewidth": 0}
IMPORTED: Look = {"color": ORANGE, "linewidth": 2.2}
_RULE: Look = {"linewidth": 0.45, "alpha": 0.75}


@dataclass(frozen=True)
class Plot:
    """Turns metres and seconds into millimetres on the sheet."""

    frame: Frame
    bottom: float

    @property
    def top(self) -> float:
        return self.bottom + HEIGHT

    @property
    def box(self) -> Box:
        return LEFT, self.bottom, RIGHT, self.top

    def x(self, position: ArrayLike) -> Any:
        return np.interp(
            np.asarray(position, float), (self.frame.start, self.frame.end), (LEFT, RIGHT)
        )

    def y(self, time: ArrayLike) -> Any:
        moments, split = self.frame.moments, self.top - _TIGHT * HEIGHT
        inner = (split, split + _GAP) if len(moments) > 2 else ()
        return np.interp(np.asarray(time, float), moments, (self.bottom, *inner, self.top))

    def points(self, path: Path) -> Array:
        return np.column_stack([self.x(path.x), self.y(path.time)])

    def upright(self, position: float, beyond: float = 0.0) -> list[tuple[float, float]]:
        return [(self.x(position), self.bottom), (self.x(position), self.top + beyond)]


def draw_axes(sheet: Sheet, plot: Plot, lang: Language) -> None:
    frame, base = plot.frame, plot.bottom - STRIP
    positions = round_values(frame.start, frame.end, 10)
    times, minor = _time_ticks(frame)
    ticks = [[(x, base), (x, base - 0.9)] for x in plot.x(positions)]
    ticks += [[(LEFT - 0.9, y), (LEFT, y)] for y in plot.y(times)]
    ticks += [[(LEFT - 0.5, y), (LEFT, y)] for y in plot.y(minor)]
    edges = [[(LEFT, y), (RIGHT, y)] for y in (base, plot.bottom, plot.top)]
    sides = [[(x, base), (x, plot.top)] for x in (LEFT, RIGHT)]
    sheet.lines([*ticks, *edges, *sides], color=GREY)
    for position in positions:
        sheet.text(plot.x(position), base - 2.6, lang.number(position), "center", font=TICK)
    for time in times:
        sheet.text(LEFT - 1.5, plot.y(time), lang.number(time / MINUTE), "right", font=TICK)
    sheet.text(RIGHT + 5.5, base - 2.6, lang.tr("Position (m)"), font=NORMAL)
    middle = (plot.bottom + plot.top) / 2
    label = lang.tr("Time from ignition (min)")
    sheet.text(1.8, middle, label, "center", font=Font(8.5, turned=True))


def _time_ticks(frame: Frame) -> tuple[Array, Array]:
    """Those that carry a number, and the small ones, whose spacing shows each scale."""
    small = round_minutes(frame.duration, 40)
    if frame.detailed == frame.duration:
        return round_minutes(frame.duration, 8), small
    later = round_minutes(frame.duration, 6)
    later = later[later > frame.detailed + (frame.duration - frame.detailed) / 6]
    # The tight scale has room for four numbers.
    sparse = later[::-1][:: 1 + (len(later) - 1) // 4]
    return np.append(round_minutes(frame.detailed, 9), sparse), small


def draw_scale_break(sheet: Sheet, plot: Plot) -> None:
    """A gap across the graph where the scale of time changes."""
    if plot.frame.detailed == plot.frame.duration:
        return
    y = plot.y(plot.frame.detailed) + _GAP / 2
    sheet.boxes([(LEFT - 0.4, y - _GAP / 2, RIGHT + 0.4, y + _GAP / 2)], color="white", zorder=5.5)
    edges = [[(LEFT, y + side), (RIGHT, y + side)] for side in (-_GAP / 2, _GAP / 2)]
    sheet.lines(edges, color=GREY, linewidth=0.45, zorder=5.6)


def draw_tunnel(sheet: Sheet, plot: Plot, scene: Scene, lang: Language) -> None:
    """Exits, the fire and the portals, as upright lines with their symbols above the plot."""
    sheet.lines([plot.upright(x) for x in scene.exits], color=GREEN, **_RULE)
    sheet.symbols([(plot.x(x), plot.top + 1.3) for x in scene.exits], **EXIT)
    sheet.lines([plot.upright(scene.fire)], color=RED, linewidth=0.7)
    sheet.symbols([(plot.x(scene.fire), plot.top + 1.7)], **FIRE)
    portals = [x for x in (0.0, scene.length) if scene.frame.holds(x)]
    sheet.lines([plot.upright(x, 2.6) for x in portals], linewidth=1.6)
    _name_portals(sheet, plot, scene, lang)
    if scene.imported:
        sheet.lines([[(plot.x(x), plot.top) for x in scene.imported]], zorder=3, **IMPORTED)
        inner = [x for x in scene.imported if scene.frame.start < x < scene.frame.end]
        sheet.lines(
            [plot.upright(x) for x in inner],
            color=ORANGE,
            linewidth=0.9,
            linestyle=(0, (6, 1.5, 1, 1.5)),
        )


def _name_portals(sheet: Sheet, plot: Plot, scene: Scene, lang: Language) -> None:
    portal, y = lang.tr("Portal"), plot.top + 1.6
    if scene.frame.start == 0:
        sheet.text(LEFT - 1.2, y + 1.3, portal, "right")
    else:
        sheet.text(0.2, y + 1.3, f"← {portal}")
    if scene.frame.end == scene.length:
        sheet.text(RIGHT + 1.8, y + 1.3, portal)
    else:
        sheet.text(RIGHT + 1.8, y + 1.3, lang.tr("Portal at {x:.0f} m →", x=scene.length))


def draw_events(sheet: Sheet, plot: Plot, scene: Scene, lang: Language) -> None:
    """Each event is a level line, named in the margin with its time."""
    levels = [plot.y(time) for time, _ in groupby(time for time, _ in scene.events)]
    sheet.lines(
        [[(LEFT, y), (RIGHT, y)] for y in levels], color=GREY, linestyle=(0, (1, 2)), **_RULE
    )
    wanted = [plot.y(time) for time, _ in scene.events]
    places = spread(wanted, 3.1, plot.bottom + 1.2, plot.top - 1)
    leaders = [
        [(RIGHT, y), (RIGHT + 0.7, y), (RIGHT + 2.8, place), (RIGHT + 3.3, place)]
        for y, place in zip(wanted, places, strict=True)
    ]
    sheet.lines(leaders, color=GREY, linewidth=0.45)
    clocks = [clock(time) for time, _ in scene.events]
    column = RIGHT + 3.8 + max(map(text_width, clocks), default=0)
    for (_, name), text, place in zip(scene.events, clocks, places, strict=True):
        sheet.text(column, place, text, "right", color=GREY)
        sheet.text(column + 1, place, name, color=INK)


def clock(time: float) -> str:
    """Minutes and seconds, where there is no room for words.

    >>> clock(150)
    '2′30″'
    """
    minutes, seconds = divmod(round(time), 60)
    return f"{minutes}′{seconds:02}″"
