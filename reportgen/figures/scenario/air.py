"""Heat release and air velocity against time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.constants import MINUTE, Array
from reportgen.core.smoke.results import SmokeRun
from reportgen.figures.picture import Picture
from reportgen.figures.scenario import legend
from reportgen.figures.scenario.lettering import NORMAL, TICK, TITLE
from reportgen.figures.scenario.sheet import Look, Sheet, round_minutes
from reportgen.figures.style import BLUE, GREY, INK, LIGHT, PALE, RED, WIDTH
from reportgen.language import Language

_PLOT, _TITLE, _AXIS = 33.0, 6.0, 9.0  # mm high
_MARGIN = 10.5  # mm, left of each plot
_REVERSED = 0.3  # m/s; slower air is not said to flow either way
_FIRE: Look = {"color": RED, "linewidth": 1.4}
_AIR: Look = {"color": BLUE, "linewidth": 1.4}
_CRITICAL: Look = {"color": INK, "linewidth": 0.9, "linestyle": (0, (4, 2))}
_EVENT: Look = {"color": GREY, "linewidth": 0.7, "linestyle": (0, (1, 1.6))}


@dataclass(frozen=True)
class Curve:
    """Its label goes into the legend, unless it is empty."""

    time: Array
    values: Array
    look: Look
    label: str = ""


@dataclass(frozen=True)
class Panel:
    title: str
    curves: tuple[Curve, ...]


def air_picture(scenario: ScenarioResult, lang: Language) -> Picture:
    case = scenario.case
    bends = [time for time, _ in case.fire.curve.points if time < case.duration]
    time = np.unique([0.0, *bends, case.duration])
    fire = Panel(
        lang.tr("Heat release (MW)"), (Curve(time, case.fire.curve.power(time) / 1e6, _FIRE),)
    )
    curves = tuple(_velocities(scenario, lang))
    air = Panel(lang.tr("Air velocity (m/s), positive towards increasing x"), curves)
    if curves:
        caption, note = lang.tr("Scenario {id}: heat release and air velocity", id=scenario.id), ""
    else:
        caption = lang.tr("Scenario {id}: heat release", id=scenario.id)
        note = lang.tr("The imported fields hold no air velocity.")
    if scenario.smoke and scenario.source.kind != "model":
        note = lang.tr("These velocities come from the 1D model, not from the imported fields.")
    panels = (fire, air) if curves else (fire,)
    start = case.timeline.ventilation if curves else None
    draw = partial(draw_panels, panels, case.duration, start, lang)
    return Picture(f"{scenario.id}-air", caption, draw, note)


def _velocities(scenario: ScenarioResult, lang: Language) -> Iterator[Curve]:
    fields = scenario.fields
    if scenario.smoke:
        yield from _modelled(scenario.smoke, lang)
    elif fields.velocity is not None:
        at_fire = np.array(
            [np.interp(scenario.case.fire.at, fields.x, row) for row in fields.velocity]
        )
        yield Curve(fields.time, at_fire, _AIR, lang.tr("Gas at the fire, as imported"))


def _modelled(smoke: SmokeRun, lang: Language) -> Iterator[Curve]:
    """The critical velocity has no sign: it is drawn on each side to which the air flows."""
    time, velocity = smoke.fields.time, smoke.fire_velocity
    yield Curve(time, velocity, _AIR, lang.tr("At the fire, as cold air"))
    signs = [sign for sign in (1, -1) if (sign * velocity).max() > _REVERSED] or [1]
    for sign in signs:
        label = lang.tr("Critical velocity (correlation)") if sign == signs[0] else ""
        yield Curve(time, sign * smoke.critical_velocity, _CRITICAL, label)


def draw_panels(
    panels: Sequence[Panel], duration: float, ventilation: float | None, lang: Language
) -> Figure:
    """Side by side; the last panel shows when smoke control starts."""
    keys = [legend.Key("line", c.look, c.label) for p in panels for c in p.curves if c.label]
    events = [] if ventilation is None or ventilation > duration else [ventilation]
    keys += [legend.Key("line", _EVENT, lang.tr("Start of smoke control")) for _ in events]
    rows = legend.in_rows(keys) if keys else []
    bottom = len(rows) * legend.ROW + _AXIS
    sheet = Sheet(bottom + _PLOT + _TITLE)
    edges = (0, WIDTH) if len(panels) == 1 else (0, 0.41 * WIDTH, WIDTH)
    for index, panel in enumerate(panels):
        chart = _Chart(panel, (edges[index] + _MARGIN, edges[index + 1] - 3), bottom, duration)
        chart.draw(sheet, lang)
    sheet.lines(
        [[(float(chart.x(t)), y) for y in (bottom, bottom + _PLOT)] for t in events], **_EVENT
    )
    legend.draw_keys(sheet, rows)
    return sheet.figure


class _Chart:
    def __init__(
        self, panel: Panel, sides: tuple[float, float], bottom: float, duration: float
    ) -> None:
        self.panel, self.sides, self.bottom, self.duration = panel, sides, bottom, duration
        values = np.concatenate([[0.0], *(curve.values for curve in panel.curves)]).round(1)
        low, high = 1.03 * values.min(), max(1.03 * values.max() + 0.05, values.min() + 1)
        self.ticks = np.asarray(MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(low, high)).round(9)

    def x(self, time: float | Array) -> Array:
        return np.asarray(np.interp(time, (0, self.duration), self.sides))

    def y(self, value: float | Array) -> Array:
        return np.asarray(np.interp(value, self.ticks[[0, -1]], (self.bottom, self.bottom + _PLOT)))

    def draw(self, sheet: Sheet, lang: Language) -> None:
        self._draw_axes(sheet, lang)
        sheet.text(self.sides[0], self.bottom + _PLOT + 3.3, self.panel.title, font=TITLE)
        for curve in self.panel.curves:
            points = np.column_stack([self.x(curve.time), self.y(curve.values)])
            sheet.lines([points], zorder=3, **curve.look)

    def _draw_axes(self, sheet: Sheet, lang: Language) -> None:
        (left, right), bottom, times = self.sides, self.bottom, round_minutes(self.duration, 7)
        sheet.lines([[(x, bottom - 0.9), (x, bottom + _PLOT)] for x in self.x(times)], color=PALE)
        sheet.lines(
            [[(left, y), (right, y)] for y in self.y(self.ticks)], color=LIGHT, linewidth=0.3
        )
        zero = float(self.y(0))
        sheet.lines(
            [[(left, zero), (right, zero)], [(left, bottom), (left, bottom + _PLOT)]], color=GREY
        )
        for time in times:
            sheet.text(
                float(self.x(time)), bottom - 2.4, lang.number(time / MINUTE), "center", font=TICK
            )
        for tick in self.ticks:
            sheet.text(left - 1.3, float(self.y(tick)), lang.number(tick), "right", font=TICK)
        sheet.text((left + right) / 2, bottom - 6.2, lang.tr("Time (min)"), "center", font=NORMAL)
