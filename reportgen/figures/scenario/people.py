"""People on a space-time graph: their paths, their ends, their labels and where they stand."""

from collections.abc import Sequence

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.evacuation.results import Outcome
from reportgen.figures.scenario import labels
from reportgen.figures.scenario.lettering import Font, text_width
from reportgen.figures.scenario.plot import QUEUE, Plot
from reportgen.figures.scenario.scene import LabelledPath, Role
from reportgen.figures.scenario.sheet import Look, Plate
from reportgen.figures.style import BLUE, GREY, INK, LIGHT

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
STANDING: Look = {"color": INK, "linewidth": 2.0}
_SYMBOL = 1.0  # mm kept clear around an end


def draw_people(sheet: Plate, plot: Plot) -> None:
    lines = plot.scene.lines
    sheet.lines([part for line in lines for part in plot.pieces(line.drive)], zorder=3, **DRIVE)
    drawn = _draw_paths(sheet, plot, lines)
    stops = plot.points(sorted({stop for line in lines for stop in line.stops}))
    sheet.symbols(stops, zorder=5, **MERGED_STOP)
    fire = [plot.upright(s.fire, s.leg) for s in plot.scene.strips if s.fire is not None]
    ink = [*drawn, *(np.array([stop] * 2) for stop in stops), *map(np.array, fire)]
    _draw_labels(sheet, plot, ink, _draw_ends(sheet, plot, lines))
    _draw_queue(sheet, plot)


def _draw_paths(sheet: Plate, plot: Plot, lines: Sequence[LabelledPath]) -> list[Array]:
    dashed: list[Array] = []
    solid: dict[Role, list[Array]] = {role: [] for role in PATHS}
    for line in lines:
        solid[line.role] += plot.pieces(line.wait)
        for walk in line.walks:
            (dashed if line.wrong_way else solid[line.role]).extend(plot.pieces(walk))
    # A pale edge keeps the lines sharp on the darkest band.
    sheet.lines([*solid["main"], *dashed], color="white", linewidth=1.8, alpha=0.55, zorder=3.5)
    for role, paths in solid.items():
        sheet.lines(paths, zorder=4, gid=role, **PATHS[role])
    sheet.lines(dashed, zorder=4, gid="wrong-way", **WRONG_WAY)
    return [*dashed, *(path for paths in solid.values() for path in paths)]


def _draw_ends(
    sheet: Plate, plot: Plot, lines: Sequence[LabelledPath]
) -> list[tuple[float, float]]:
    """Returns the points that no label may hide. Those who stay inside end at the frame's top."""
    drawn = []
    for outcome, look in ENDS.items():
        latest = plot.scene.until if outcome == "inside" else np.inf
        paths = [path for line in lines if line.outcome == outcome for path in line.ends]
        points = plot.points([(min(p.time[-1], latest), p.x[-1], p.legs[-1]) for p in paths])
        sheet.symbols(points, gid=outcome, **look)
        drawn += points
    return drawn


def _draw_labels(
    sheet: Plate, plot: Plot, drawn: list[Array], ends: list[tuple[float, float]]
) -> None:
    """Each is on the walk, or else on the wait."""
    parts = (
        (ln, [*plot.pieces(ln.ends[-1])] or [*plot.pieces(ln.wait)]) for ln in plot.scene.lines
    )
    shown = [(line, max(pieces, key=len)) for line, pieces in parts if pieces and line.label]
    requests = [labels.WantedLabel(_label_width(line.label), piece) for line, piece in shown]
    taken = [(x - _SYMBOL, y - _SYMBOL, x + _SYMBOL, y + _SYMBOL) for x, y in ends]
    placed = labels.place(requests, drawn, taken, plot.box)
    leaders = [label for label in placed if label.anchor != label.centre]
    sheet.lines([(p.anchor, p.centre) for p in leaders], linewidth=0.45, zorder=5)
    colours = [PATHS[line.role]["color"] for line, _ in shown]
    sheet.boxes([label.box for label in placed], edgecolors=colours, gid="labels", **LABEL)
    for (line, _), label, colour in zip(shown, placed, colours, strict=True):
        sheet.text(*label.centre, line.label, "center", LABEL_FONT, colour)


def _label_width(text: str) -> float:
    return max(text_width(text, LABEL_FONT) + 1.3, labels.HEIGHT)


def _draw_queue(sheet: Plate, plot: Plot) -> None:
    """Under each line, a bar along the vehicles that it stands for; the others are pale ticks."""
    middle = plot.bottom - QUEUE / 2
    others = [(plot.x(*spot), middle) for spot in sorted({*plot.scene.others}) if plot.shows(*spot)]
    sheet.symbols(others, zorder=1, **OTHERS)
    bars: list[list[tuple[float, float]]] = []
    colours = []
    for (start, end, leg), role in sorted({(ln.stretch, ln.role) for ln in plot.scene.lines}):
        if plot.shows(start, leg) or plot.shows(end, leg):
            y = middle + (0.42 if len(bars) % 2 else -0.42)  # neighbours stay apart
            bars.append([(plot.x(start, leg) - 0.3, y), (plot.x(end, leg) + 0.3, y)])
            colours.append(PATHS[role]["color"])
    sheet.lines(bars, **STANDING | {"color": colours})
