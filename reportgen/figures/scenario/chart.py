"""Curves against time, drawn on a sheet."""

from dataclasses import dataclass

import numpy as np
from matplotlib.ticker import MaxNLocator

from reportgen.core.constants import MINUTE, Array
from reportgen.figures.scenario.legend import Key
from reportgen.figures.scenario.lettering import TITLE
from reportgen.figures.scenario.sheet import Box, Look, Plate, round_values
from reportgen.figures.style import GREY, LIGHT, PALE
from reportgen.language import Language


@dataclass(frozen=True)
class Curve:
    """Its label goes into the legend, unless it is empty."""

    time: Array
    values: Array
    look: Look
    label: str = ""


@dataclass(frozen=True)
class Chart:
    title: str
    curves: tuple[Curve, ...]

    @property
    def keys(self) -> list[Key]:
        return [Key("line", curve.look, curve.label) for curve in self.curves if curve.label]


class ChartArea:
    def __init__(self, chart: Chart, box: Box, times: tuple[float, float]) -> None:
        self.chart, self.box, self.times = chart, box, times
        values = np.concatenate([[0.0], *(curve.values for curve in chart.curves)]).round(1)
        low, high = 1.03 * values.min(), max(1.08 * values.max() + 0.05, values.min() + 1)
        self.ticks = np.asarray(MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(low, high)).round(9)

    def x(self, time: float | Array) -> Array:
        return np.asarray(np.interp(time, self.times, self.box[::2]))

    def y(self, value: float | Array) -> Array:
        return np.asarray(np.interp(value, self.ticks[[0, -1]], self.box[1::2]))

    def draw(self, sheet: Plate, lang: Language) -> None:
        left, bottom, right, top = self.box
        minutes, zero = (
            round_values(self.times[0] / MINUTE, self.times[1] / MINUTE, 7),
            float(self.y(0)),
        )
        sheet.lines([[(x, bottom - 0.9), (x, top)] for x in self.x(minutes * MINUTE)], color=PALE)
        levels = [[(left, y), (right, y)] for y in self.y(self.ticks)]
        sheet.lines(levels, color=LIGHT, linewidth=0.3)
        sheet.lines([[(left, zero), (right, zero)], [(left, bottom), (left, top)]], color=GREY)
        for minute in minutes:
            sheet.text(float(self.x(minute * MINUTE)), bottom - 2.4, lang.number(minute), "center")
        for tick in self.ticks:
            sheet.text(left - 1.3, float(self.y(tick)), lang.number(tick), "right")
        sheet.text((left + right) / 2, bottom - 5.6, lang.tr("Time (min)"), "center")
        sheet.text(left, top + 3.3, self.chart.title, font=TITLE)
        for curve in self.chart.curves:
            points = np.column_stack([self.x(curve.time), self.y(curve.values)])
            sheet.lines([points], zorder=3, **curve.look)
