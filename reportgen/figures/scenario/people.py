"""People on a space-time graph: their paths, their ends, their labels and where they stand."""

from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.evacuation.results import Outcome, Path
from reportgen.figures.scenario import labels
from reportgen.figures.scenario.lettering import Font, text_width
from reportgen.figures.scenario.plot import LEFT, RIGHT, STRIP, Plot
from reportgen.figures.scenario.scene import Frame, Line, Role, Scene
from reportgen.figures.scenario.sheet import Look, Sheet
from reportgen.figures.style import BLUE, GREY, INK, LIGHT
from reportgen.language import Language

DRIVE: Look = {"color": GREY, "linewidth": 0.35}
PATHS: dict[Role, Look] = {
    "other": {"color": GREY, "linewidth": 0.7},
    "bound": {"color": BLUE, "linewidth": 1.5},
    "main": {"color": INK, "linewidth": 0.9},
}
WRONG_WAY: Look = {**PATHS["main"], "linestyle": (0, (2.6, 1.5))}
LABEL: Look = {"facecolor": "white", "linewidth": 0.45, "zorder": 6}
OTHERS: Look = {"marker": "|", "markersize": 3.2, "markeredgewidth": 0.9, "color": LIGHT}
ENDS: dict[Outcome, Look] = {
    "escaped": {"marker": "o", "markersize": 2.6, "color": INK, "markeredgewidth": 0},
    "incapacitated": {
        "marker": "X",
        "markersize": 6.8,
        "color": "black",
        "markeredgecolor": "white",
        "markeredgewidth": 0.55,
    },
    "inside": {
        "marker": "^",
        "markersize": 4.8,
        "markerfacecolor": "white",
        "markeredgecolor": INK,
        "markeredgewidth": 0.8,
    },
}
MERGED_STOP: Look = {"marker": "x", "markersize": 2.7, "markeredgewidth": 0.55, "color": "black"}
LABEL_FONT = Font(7, 600)
_ROWS = 3  # of bars in the strip
_SYMBOL = 1.0  # mm kept clear around an end


def draw_people(sheet: Sheet, plot: Plot, scene: Scene, lang: Language) -> None:
    drives = [plot.points(_within(line.drive, plot.frame)) for line in scene.lines]
    sheet.lines(drives, zorder=3, **DRIVE)
    drawn = _draw_paths(sheet, plot, scene.lines)
    ends = _draw_ends(sheet, plot, scene.lines)
    stops = [np.array([(plot.x(x), plot.y(t))] * 2) for line in scene.lines for t, x in line.stops]
    ink = [*drawn, *stops, np.array(plot.upright(scene.fire))]
    _draw_labels(sheet, plot, scene.lines, ink, ends)
    _draw_strip(sheet, plot, scene, lang)


def _within(drive: Path, frame: Frame) -> Path:
    """The part of a straight drive that the frame holds."""
    x = drive.x.clip(frame.start, frame.end)
    order = np.argsort(drive.x)
    moved = drive.x[0] != drive.x[-1]
    return Path(np.interp(x, drive.x[order], drive.time[order]), x) if moved else drive


def _draw_paths(sheet: Sheet, plot: Plot, lines: Sequence[Line]) -> list[Array]:
    dashed = [plot.points(walk) for line in lines if line.wrong_way for walk in line.walks]
    solid: dict[Role, list[Array]] = {role: [] for role in PATHS}
    for line in lines:
        solid[line.role] += map(plot.points, (line.wait, *(() if line.wrong_way else line.walks)))
    # A pale edge keeps the lines sharp on the darkest band.
    sheet.lines([*solid["main"], *dashed], color="white", linewidth=1.8, alpha=0.55, zorder=3.5)
    for role, paths in solid.items():
        sheet.lines(paths, zorder=4, gid=role, **PATHS[role])
    sheet.lines(dashed, zorder=4, gid="wrong-way", **WRONG_WAY)
    return [*dashed, *(path for paths in solid.values() for path in paths)]


def _draw_ends(sheet: Sheet, plot: Plot, lines: Sequence[Line]) -> list[Array]:
    """Returns the points of the symbols that no label may hide."""
    ends = {
        outcome: [plot.points(p)[-1] for ln in lines if ln.outcome == outcome for p in ln.ends]
        for outcome in ENDS
    }
    stops = sorted({stop for line in lines for stop in line.stops})
    sheet.symbols([(plot.x(x), plot.y(t)) for t, x in stops], zorder=5, **MERGED_STOP)
    for outcome, points in ends.items():
        sheet.symbols(points, gid=outcome, **ENDS[outcome])
    return [point for points in ends.values() for point in points]


def _draw_labels(
    sheet: Sheet, plot: Plot, lines: Sequence[Line], drawn: list[Array], ends: list[Array]
) -> None:
    requests = [labels.Request(_label_width(ln.label), plot.points(ln.ends[-1])) for ln in lines]
    taken = [(x - _SYMBOL, y - _SYMBOL, x + _SYMBOL, y + _SYMBOL) for x, y in ends]
    placed = labels.place(requests, drawn, taken, plot.box)
    leaders = [label for label in placed if label.anchor != label.centre]
    sheet.lines([(p.anchor, p.centre) for p in leaders], linewidth=0.45, zorder=5)
    colours = [PATHS[line.role]["color"] for line in lines]
    sheet.boxes([label.box for label in placed], edgecolors=colours, gid="labels", **LABEL)
    for line, label, colour in zip(lines, placed, colours, strict=True):
        sheet.text(*label.centre, line.label, "center", LABEL_FONT, colour)


def _label_width(text: str) -> float:
    return max(text_width(text, LABEL_FONT) + 1.3, labels.HEIGHT)


def _draw_strip(sheet: Sheet, plot: Plot, scene: Scene, lang: Language) -> None:
    """Under each line, a bar along the vehicles that it stands for; the others are pale ticks."""
    middle = plot.bottom - STRIP / 2
    others = sorted({x for x in scene.others if scene.frame.holds(x)})
    sheet.symbols([(x, middle) for x in plot.x(others)], zorder=1, **OTHERS)
    bars = list(_bars(plot, scene.lines))
    rows = 1 + max((row for *_, row in bars), default=0)
    for role, look in PATHS.items():
        own = [
            [(x, middle + (rows - 1) / 2 - row) for x in (left, right)]
            for left, right, its_role, row in bars
            if its_role == role
        ]
        sheet.lines(own, color=look["color"], linewidth=1.5)
    sheet.text(RIGHT + 3.8, middle, lang.tr("Stopped vehicles"), color=GREY)


def _bars(plot: Plot, lines: Sequence[Line]) -> Iterator[tuple[float, float, Role, int]]:
    """Each distinct stretch, in the first row where it touches no other."""
    reached = [-np.inf] * _ROWS
    for (start, end), role in sorted({(line.stretch, line.role) for line in lines}):
        left, right = max(plot.x(start) - 0.25, LEFT), min(plot.x(end) + 0.25, RIGHT)
        free = [row for row in range(_ROWS) if reached[row] + 0.25 < left]
        row = free[0] if free else int(np.argmin(reached))
        reached[row] = max(right, reached[row])
        yield left, right, role, row
