"""The plotting area of a graph or a side view, its axes, and the marks of the tunnel around it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.constants import MINUTE, Array
from reportgen.core.evacuation.results import Path
from reportgen.core.tunnel import MAIN
from reportgen.figures.scenario.lettering import STRONG, Font, fitted, text_width
from reportgen.figures.scenario.scene import Scene, Spot, Strip
from reportgen.figures.scenario.sheet import Box, Look, Plate, round_values, spread
from reportgen.figures.style import GREEN, GREY, INK, ORANGE, RED
from reportgen.language import Language
from reportgen.story.exposure import legs_of

QUEUE, TICKS = 2.4, 4.2  # mm under a graph: where the vehicles stand, then the positions
_GAP = 5.0  # mm between two legs
_BRANCH, _BURNING_BRANCH, _ALL_BRANCHES = 0.17, 0.5, 0.6  # shares of the width

FIRE: Look = {"marker": "*", "markersize": 9.5, "color": RED, "markeredgewidth": 0}
EXIT: Look = {"marker": "s", "markersize": 4.4, "color": GREEN, "markeredgewidth": 0}
JUNCTION: Look = {"marker": "1", "markersize": 7.5, "color": INK, "markeredgewidth": 1.1}
IMPORTED: Look = {"color": ORANGE, "linewidth": 2.2}
_RULE: Look = {"linewidth": 0.45, "alpha": 0.75}


@dataclass(frozen=True)
class Plot:
    """Turns metres and seconds into millimetres on the sheet. Legs lie side by side."""

    scene: Scene
    box: Box

    @property
    def bottom(self) -> float:
        return self.box[1]

    @property
    def top(self) -> float:
        return self.box[3]

    @cached_property
    def panes(self) -> dict[str, tuple[Strip, float, float]]:
        """Each leg's strip, with its left and its right."""
        strips, (left, _, right, _) = self.scene.strips, self.box
        shares = np.array([_BRANCH if s.fire is None else _BURNING_BRANCH for s in strips[1:]])
        shares *= _ALL_BRANCHES / max(shares.sum(), _ALL_BRANCHES)
        widths = np.append(1 - shares.sum(), shares) * (right - left - _GAP * len(shares))
        lefts = left + np.cumsum(widths + _GAP) - widths - _GAP
        return {s.leg: (s, x, x + w) for s, x, w in zip(strips, lefts, widths, strict=True)}

    def x(self, position: ArrayLike, leg: str = MAIN) -> Any:
        strip, left, right = self.panes[leg]
        return np.interp(np.asarray(position, float), (strip.start, strip.end), (left, right))

    def y(self, time: ArrayLike) -> Any:
        times = (self.scene.since, self.scene.until)
        return np.interp(np.asarray(time, float), times, (self.bottom, self.top))

    def shows(self, x: float, leg: str) -> bool:
        return leg in self.panes and self.panes[leg][0].holds(x)

    def points(self, spots: list[Spot]) -> list[tuple[float, float]]:
        """Those within the frame."""
        timely = (s for s in spots if self.scene.since <= s[0] <= self.scene.until)
        return [(self.x(x, leg), self.y(time)) for time, x, leg in timely if self.shows(x, leg)]

    def pieces(self, path: Path) -> Iterator[Array]:
        """The parts of a path that are within the frame."""
        for leg, run in groupby(range(len(path.time)), legs_of(path).tolist().__getitem__):
            if leg in self.panes:
                own, strip = list(run), self.panes[leg][0]
                low, high = (strip.start, self.scene.since), (strip.end, self.scene.until)
                for part in _clipped(np.column_stack([path.x[own], path.time[own]]), low, high):
                    yield np.column_stack([self.x(part[:, 0], leg), self.y(part[:, 1])])

    def upright(self, x: float, leg: str, beyond: float = 0.0) -> list[tuple[float, float]]:
        return [(self.x(x, leg), self.bottom), (self.x(x, leg), self.top + beyond)]


def _clipped(line: Array, low: tuple[float, float], high: tuple[float, float]) -> list[Array]:
    def inside(points: Array) -> Any:
        return ((points >= np.subtract(low, 1e-6)) & (points <= np.add(high, 1e-6))).all(axis=1)

    if inside(line).all():
        return [line]
    ranks, gaps = np.arange(len(line)), np.hstack([line - low, line - high])
    step, edge = np.nonzero(gaps[:-1] * gaps[1:] < 0)
    along = np.union1d(ranks, step + gaps[step, edge] / (gaps[step, edge] - gaps[step + 1, edge]))
    points = np.column_stack([np.interp(along, ranks, line[:, axis]) for axis in (0, 1)])
    kept = np.flatnonzero(inside(points))
    runs = np.split(kept, np.flatnonzero(np.diff(kept) > 1) + 1)
    return [points[run] for run in runs if len(run) > 1]


def draw_positions(sheet: Plate, plot: Plot, y: float) -> None:
    ticks = [(plot.x(x, s.leg), text) for s in plot.scene.strips for x, text in s.ticks]
    sheet.lines([[(x, y), (x, y - 0.8)] for x, _ in ticks], color=GREY)
    reached = -np.inf
    for x, text in ticks:
        if x - text_width(text) / 2 > reached + 0.8:
            sheet.text(x, y - 2.4, text, "center")
            reached = x + text_width(text) / 2


def name_ends(sheet: Plate, plot: Plot, y: float, lang: Language) -> None:
    """The portals, with an arrow to those beyond the frame, and each branch."""
    for strip, left, right in plot.panes.values():
        start, end = strip.ends
        if strip is not plot.scene.strips[0]:
            sheet.text(
                (left + right) / 2, y, fitted(end, right - left + 4, STRONG), "center", STRONG
            )
            continue
        title = (lang if strip.leg == MAIN else Language(lang.code)).position_title(
            lang.tr("Position")
        )
        sheet.text((left + right) / 2, y, title, "center")
        room = (right - left - text_width(title)) / 2 - 6
        start, end = (fitted(name, room, STRONG) for name in strip.ends)
        sheet.text(left, y, f"← {start}" if strip.start > 0 else start, font=STRONG)
        sheet.text(right, y, f"{end} →" if strip.end < strip.length else end, "right", STRONG)


def draw_axes(sheet: Plate, plot: Plot, lang: Language) -> None:
    scene, base, left = plot.scene, plot.bottom - QUEUE, plot.box[0]
    minutes = round_values(scene.since / MINUTE, scene.until / MINUTE, 7)
    edges = [[(left - 0.9, y), (left, y)] for y in plot.y(minutes * MINUTE)]
    for _, start, end in plot.panes.values():
        edges += [[(start, y), (end, y)] for y in (base, plot.bottom, plot.top)]
        edges += [[(x, base), (x, plot.top)] for x in (start, end)]
    sheet.lines(edges, color=GREY)
    draw_positions(sheet, plot, base)
    for minute in minutes:
        sheet.text(left - 1.5, plot.y(minute * MINUTE), lang.number(minute), "right")
    middle = (plot.bottom + plot.top) / 2
    sheet.text(1.6, middle, lang.tr("Time (min)"), "center", Font(7.5, turned=True))


def draw_tunnel(sheet: Plate, plot: Plot) -> None:
    """Exits, the fire, junctions and portals, as upright lines with their symbols on top."""
    strips = plot.scene.strips
    for spots, symbol in (
        ([(x, s.leg) for s in strips for x in s.exits], EXIT),
        ([(x, s.leg) for s in strips for x in s.junctions], JUNCTION),
        ([(s.fire, s.leg) for s in strips if s.fire is not None], FIRE),
    ):
        sheet.lines([plot.upright(*spot) for spot in spots], color=symbol["color"], **_RULE)
        sheet.symbols([(plot.x(*spot), plot.top + 0.8) for spot in spots], **symbol)
    draw_portals(sheet, plot)
    if (imported := plot.scene.imported) and MAIN in plot.panes:
        sheet.lines([[(plot.x(x), plot.top) for x in imported]], zorder=3, **IMPORTED)
        inner = [plot.upright(x, MAIN) for x in imported if strips[0].start < x < strips[0].end]
        sheet.lines(inner, color=ORANGE, linewidth=0.9, linestyle=(0, (6, 1.5, 1, 1.5)))


def draw_portals(sheet: Plate, plot: Plot) -> None:
    ends = [(s.length, s.leg) for s in plot.scene.strips] + [(0.0, MAIN)]
    sheet.lines([plot.upright(*end, 1.2) for end in ends if plot.shows(*end)], linewidth=1.6)


def draw_events(sheet: Plate, plot: Plot) -> None:
    """Each event is a level line, named in the margin."""
    events, (left, _, right, _) = plot.scene.events, plot.box
    wanted = [plot.y(time) for time, _ in events]
    levels = [[(left, y), (right, y)] for y in dict.fromkeys(wanted)]
    sheet.lines(levels, color=GREY, linestyle=(0, (1, 2)), **_RULE)
    places = spread(wanted, 2.9, plot.bottom + 1, plot.top - 1)
    pairs = zip(wanted, places, strict=True)
    leaders = [[(right, y), (right + 0.6, y), (right + 2.4, to)] for y, to in pairs]
    sheet.lines(leaders, color=GREY, linewidth=0.45)
    for (_, name), y in zip(events, places, strict=True):
        sheet.text(right + 3, y, name, color=GREY)
