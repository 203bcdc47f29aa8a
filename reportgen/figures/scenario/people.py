"""People on a space-time graph: their paths, their ends, their labels and where they stand."""

from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.patheffects import withStroke

from reportgen.core.constants import Array
from reportgen.core.evacuation.results import Outcome, Path
from reportgen.figures.scenario import labels
from reportgen.figures.scenario.plot import LEFT, RIGHT, STRIP, Plot
from reportgen.figures.scenario.scene import Frame, Line, Scene
from reportgen.figures.scenario.sheet import BOLD, Look, Sheet, text_width
from reportgen.figures.style import BLUE, GREY, INK, LIGHT
from reportgen.language import Language

DRIVE: Look = {"color": GREY, "linewidth": 0.35}
WALK: Look = {"color": INK, "linewidth": 0.85}
WRONG_WAY: Look = {**WALK, "linestyle": (0, (2.6, 1.5))}
BOUND: Look = {"color": BLUE, "linewidth": 1.7}
STRETCH: Look = {"color": INK, "linewidth": 1.5}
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
LABEL_SIZE = 7.0
_ROWS = 3  # of bars in the strip
_SYMBOL = 1.0  # mm kept clear around an end


def draw_people(sheet: Sheet, plot: Plot, scene: Scene, lang: Language) -> None:
    drives = [plot.points(_within(line.drive, plot.frame)) for line in scene.lines]
    sheet.lines(drives, zorder=3, **DRIVE)
    drawn = _draw_paths(sheet, plot, scene.lines)
    ends = _draw_ends(sheet, plot, scene.lines)
    _draw_labels(sheet, plot, scene.lines, drawn, ends)
    _draw_strip(sheet, plot, scene, lang)


def _within(drive: Path, frame: Frame) -> Path:
    """The part of a straight drive that the frame holds."""
    x = drive.x.clip(frame.start, frame.end)
    order = np.argsort(drive.x)
    moved = drive.x[0] != drive.x[-1]
    return Path(np.interp(x, drive.x[order], drive.time[order]), x) if moved else drive


def _draw_paths(sheet: Sheet, plot: Plot, lines: Sequence[Line]) -> list[Array]:
    bounds = [plot.points(p) for ln in lines if ln.bounding for p in (ln.wait, *ln.walks)]
    rest = [line for line in lines if not line.bounding]
    solid = [plot.points(line.wait) for line in rest]
    solid += [plot.points(walk) for line in rest if not line.wrong_way for walk in line.walks]
    dashed = [plot.points(walk) for line in rest if line.wrong_way for walk in line.walks]
    # A pale edge keeps the lines sharp on the darkest band.
    sheet.lines([*solid, *dashed], color="white", linewidth=1.7, alpha=0.55, zorder=3.5)
    for paths, look in ((bounds, BOUND), (solid, WALK), (dashed, WRONG_WAY)):
        sheet.lines(paths, zorder=4, **look)
    return [*bounds, *solid, *dashed]


def _draw_ends(sheet: Sheet, plot: Plot, lines: Sequence[Line]) -> list[Array]:
    """Returns the points of the symbols that no label may hide."""
    ends = {
        outcome: [plot.points(p)[-1] for ln in lines if ln.outcome == outcome for p in ln.ends]
        for outcome in ENDS
    }
    for outcome, points in ends.items():
        sheet.symbols(points, gid=outcome, **ENDS[outcome])
    return [point for points in ends.values() for point in points]


def _draw_labels(
    sheet: Sheet, plot: Plot, lines: Sequence[Line], drawn: list[Array], ends: list[Array]
) -> None:
    requests = [labels.Request(label_width(ln.label), plot.points(ln.ends[-1])) for ln in lines]
    taken = [(x - _SYMBOL, y - _SYMBOL, x + _SYMBOL, y + _SYMBOL) for x, y in ends]
    placed = labels.place(requests, drawn, taken, plot.box)
    leaders = [label for label in placed if label.anchor != label.centre]
    halo = [withStroke(linewidth=0.9, foreground="white")]
    sheet.lines(
        [(p.anchor, p.centre) for p in leaders], linewidth=0.35, zorder=5, path_effects=halo
    )
    sheet.symbols([p.anchor for p in leaders], marker=".", markersize=2.4, color=INK, zorder=5)
    for line, label in zip(lines, placed, strict=True):
        draw_label(sheet, label.centre, line.label, BLUE if line.bounding else INK)


def label_width(text: str) -> float:
    return max(text_width(text, LABEL_SIZE, BOLD) + 1.3, labels.HEIGHT)


def draw_label(sheet: Sheet, centre: tuple[float, float], text: str, colour: str = INK) -> None:
    (x, y), across, up = centre, label_width(text) / 2, labels.HEIGHT / 2
    box = (x - across, y - up, x + across, y + up)
    sheet.boxes([box], facecolor="white", edgecolor=colour, linewidth=0.45, zorder=6, gid="label")
    sheet.text(x, y + 0.1, text, "center", size=LABEL_SIZE, weight=BOLD, color=colour)


def _draw_strip(sheet: Sheet, plot: Plot, scene: Scene, lang: Language) -> None:
    """Under each line, a bar along the vehicles that it stands for; the others are pale ticks."""
    middle = plot.bottom - STRIP / 2
    others = sorted({x for x in scene.others if scene.frame.holds(x)})
    sheet.symbols([(x, middle) for x in plot.x(others)], zorder=1, **OTHERS)
    bars = list(_bars(plot, scene.lines))
    rows = 1 + max((row for *_, row in bars), default=0)
    for bounding, colour in ((False, INK), (True, BLUE)):
        own = [
            [(x, middle + (rows - 1) / 2 - row) for x in (left, right)]
            for left, right, is_bound, row in bars
            if is_bound == bounding
        ]
        sheet.lines(own, **{**STRETCH, "color": colour})
    sheet.text(RIGHT + 3.8, middle, lang.tr("Stopped vehicles"), color=GREY)


def _bars(plot: Plot, lines: Sequence[Line]) -> Iterator[tuple[float, float, bool, int]]:
    """Each distinct stretch, in the first row where it touches no other."""
    reached = [-np.inf] * _ROWS
    for (start, end), bounding in sorted({(line.stretch, line.bounding) for line in lines}):
        left, right = max(plot.x(start) - 0.25, LEFT), min(plot.x(end) + 0.25, RIGHT)
        free = [row for row in range(_ROWS) if reached[row] + 0.25 < left]
        row = free[0] if free else int(np.argmin(reached))
        reached[row] = max(right, reached[row])
        yield left, right, bounding, row
