"""The frequency and severity matrix: trigger events only, and no zones (CETU 2023 §4.1)."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from reportgen.analysis.results import Results
from reportgen.core.esd.triggers import FREQUENCY_CLASSES, SEVERITIES, FrequencyClass, Severity
from reportgen.figures import style
from reportgen.figures.picture import Picture
from reportgen.language import Language

_SIDE, _HEAD, _LEGEND, _LEAST_ROW = 25, 11, 8, 11  # mm
_CELL = (style.WIDTH - _SIDE - 0.3) / len(SEVERITIES)
_LINE, _PAD, _GAP = 3.1, 1.8, 1.2  # mm
_LETTERS = 21  # in a line of a cell
_TALLEST = 170  # mm, beyond which the names give way to the ids
_FILL = {True: "#d6e9f5", False: "white"}  # retained or not


@dataclass(frozen=True)
class Entry:
    frequency: FrequencyClass
    severity: Severity
    id: str
    name: str
    retained: bool

    @property
    def lines(self) -> list[str]:
        text = f"{self.id} · {self.name}" if self.name else self.id
        return textwrap.wrap(text, _LETTERS, max_lines=4, placeholder="…")

    @property
    def height(self) -> float:
        return _PAD + _LINE * len(self.lines)


def figures(results: Results, lang: Language) -> Iterator[Picture]:
    entries = tuple(
        Entry(each.frequency_class, each.severity, each.id, each.model.name, bool(each.scenarios))
        for each in results.esd.triggers
        if each.severity
    )
    if sum(_row_heights(entries)) > _TALLEST:
        entries = tuple(replace(entry, name="") for entry in entries)
    if entries:
        caption = lang.tr("Trigger events in the frequency and severity matrix")
        cells = [f"{each.id} ({each.frequency}, {each.severity})" for each in entries]
        alt = lang.tr("Each event in its cell of frequency and severity: {cells}.", cells=cells)
        yield Picture("trigger-matrix", caption, partial(draw_matrix, entries, lang), alt=alt)


def draw_matrix(entries: tuple[Entry, ...], lang: Language) -> Figure:
    heights = _row_heights(entries)
    tops = list(accumulate(heights, initial=float(_HEAD)))
    figure = style.new_figure(tops[-1] + _LEGEND, constrained=False)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-0.15, style.WIDTH), ylim=(tops[-1] + _LEGEND, -0.2))
    axes.set_axis_off()
    lefts = {severity: _SIDE + i * _CELL for i, severity in enumerate(SEVERITIES)}
    for severity, left in lefts.items():
        _draw_heading(axes, (left, 0, _CELL, _HEAD), severity, lang.say(SEVERITIES[severity]))
    for row, (frequency, label) in enumerate(FREQUENCY_CLASSES.items()):
        top, height = tops[row], heights[row]
        _draw_heading(axes, (0, top, _SIDE, height), frequency, lang.say(label))
        for severity, left in lefts.items():
            axes.add_patch(
                Rectangle((left, top), _CELL, height, fill=False, ec=style.LIGHT, lw=0.7)
            )
            _draw_entries(axes, _in_cell(entries, frequency, severity), left, top + height / 2)
    keys = [_chip((0, 0), 1, 1, retained) for retained in _FILL]
    labels = (lang.tr("Retained for a scenario"), lang.tr("Not retained"))
    axes.legend(keys, labels, loc="lower center", ncols=2, borderaxespad=0)
    return figure


def _draw_heading(axes: Axes, box: tuple[float, ...], symbol: str, label: str) -> None:
    left, top, width, height = box
    axes.add_patch(Rectangle((left, top), width, height, fc=style.PALE, ec=style.LIGHT, lw=0.7))
    x, y = left + width / 2, top + height / 2
    axes.text(x, y - 1.9, symbol, ha="center", va="center", weight=600)
    axes.text(x, y + 2.0, label, ha="center", va="center", size=8)


def _draw_entries(axes: Axes, entries: list[Entry], left: float, middle: float) -> None:
    top = middle - _stack(entries) / 2 + _GAP
    for entry in entries:
        axes.add_patch(_chip((left + 1, top), _CELL - 2, entry.height, entry.retained))
        x, y = left + _CELL / 2, top + entry.height / 2
        axes.text(x, y, "\n".join(entry.lines), ha="center", va="center", size=7.3)
        top += entry.height + _GAP


def _chip(corner: tuple[float, float], width: float, height: float, retained: bool) -> Rectangle:
    edge, line = (style.BLUE, 1.1) if retained else (style.GREY, 0.5)
    return Rectangle(corner, width, height, fc=_FILL[retained], ec=edge, lw=line)


def _in_cell(entries: tuple[Entry, ...], frequency: str, severity: str) -> list[Entry]:
    return [
        entry for entry in entries if (entry.frequency, entry.severity) == (frequency, severity)
    ]


def _stack(entries: list[Entry]) -> float:
    return _GAP + sum(entry.height + _GAP for entry in entries)


def _row_heights(entries: tuple[Entry, ...]) -> list[float]:
    return [
        max(_LEAST_ROW, *(_stack(_in_cell(entries, row, column)) for column in SEVERITIES))
        for row in FREQUENCY_CLASSES
    ]
