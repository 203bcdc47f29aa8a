"""Heat release and air velocity against time."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np
from matplotlib.figure import Figure

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.message import N_
from reportgen.core.smoke.results import SmokeRun
from reportgen.figures.picture import Picture
from reportgen.figures.scenario import legend
from reportgen.figures.scenario.chart import Chart, ChartArea, Curve
from reportgen.figures.scenario.lettering import TITLE, fitted
from reportgen.figures.scenario.sheet import Look, Plate
from reportgen.figures.style import BLUE, GREY, INK, RED, WIDTH
from reportgen.language import Language
from reportgen.story.places import Places

_PLOT, _TITLE, _AXIS = 21.0, 5.5, 7.6  # mm high
_MARGIN = 8.5  # mm, left of each plot
_REVERSED = 0.3  # m/s; slower air is not said to flow either way
_FIRE: Look = {"color": RED, "linewidth": 1.4}
_AIR: Look = {"color": BLUE, "linewidth": 1.4}
_CRITICAL: Look = {"color": INK, "linewidth": 0.9, "linestyle": (0, (4, 2))}
_EVENT: Look = {"color": GREY, "linewidth": 0.7, "linestyle": (0, (1, 1.6))}


def air_picture(scenario: ScenarioResult, places: Places) -> Picture:
    case, lang = scenario.case, places.lang
    bends = [time for time, _ in case.fire.curve.points if time < case.duration]
    time = np.unique([0.0, *bends, case.duration])
    power = case.fire.curve.power(time) / 1e6
    charts = [Chart(lang.tr("Heat release (MW)"), (Curve(time, power, _FIRE),))]
    alt = lang.tr("The heat release reaches {power:n} MW.", power=power.max())
    if curves := tuple(_velocities(scenario, lang)):
        towards, speeds = places.towards(1, case.fire.leg), curves[0].values
        charts.append(
            Chart(lang.tr("Air velocity (m/s), positive {towards}", towards=towards), curves)
        )
        caption, note = lang.tr("Scenario {id}: heat release and air velocity", id=scenario.id), ""
        text = N_("The air velocity at the fire goes from {first:+.1f} m/s to {last:+.1f} m/s.")
        alt += " " + lang.tr(text, first=speeds[0], last=speeds[-1])
    else:
        caption = lang.tr("Scenario {id}: heat release", id=scenario.id)
        note = lang.tr("The imported fields hold no air velocity.")
    if scenario.smoke and scenario.source.kind != "model":
        note = lang.tr("These velocities come from the 1D model, not from the imported fields.")
    start = case.timeline.ventilation if curves else None
    draw = partial(draw_charts, tuple(charts), case.duration, start, lang)
    return Picture(f"{scenario.id}-air", caption, draw, note, alt)


def _velocities(scenario: ScenarioResult, lang: Language) -> Iterator[Curve]:
    fields = scenario.fields
    if scenario.smoke:
        yield from _modelled(scenario.smoke, lang)
    elif fields.velocity is not None:
        at_fire = fields.at("velocity", fields.time, scenario.case.fire.at)
        yield Curve(fields.time, at_fire, _AIR, lang.tr("Gas at the fire, as imported"))


def _modelled(smoke: SmokeRun, lang: Language) -> Iterator[Curve]:
    """The critical velocity has no sign: it is drawn on each side to which the air flows."""
    time, velocity = smoke.fields.time, smoke.fire_velocity
    yield Curve(time, velocity, _AIR, lang.tr("At the fire, as cold air"))
    signs = [sign for sign in (1, -1) if (sign * velocity).max() > _REVERSED] or [1]
    for sign in signs:
        label = lang.tr("Critical velocity (correlation)") if sign == signs[0] else ""
        yield Curve(time, sign * smoke.critical_velocity, _CRITICAL, label)


def draw_charts(
    charts: Sequence[Chart], duration: float, ventilation: float | None, lang: Language
) -> Figure:
    """Side by side; the last chart shows when smoke control starts."""
    events = [] if ventilation is None or ventilation > duration else [ventilation]
    keys = [key for chart in charts for key in chart.keys]
    keys += [legend.Key("line", _EVENT, lang.tr("Start of smoke control")) for _ in events]
    rows = legend.in_rows(keys) if keys else []
    bottom = len(rows) * legend.ROW + _AXIS
    sheet, top = Plate(bottom + _PLOT + _TITLE), bottom + _PLOT
    edges = (0, WIDTH) if len(charts) == 1 else (0, 0.36 * WIDTH, WIDTH)
    for chart, (left, right) in zip(charts, pairwise(edges), strict=True):
        title = fitted(chart.title, right - left - _MARGIN - 1, TITLE)
        box = (left + _MARGIN, bottom, right - 3, top)
        area = ChartArea(replace(chart, title=title), box, (0, duration))
        area.draw(sheet, lang)
    sheet.lines([[(float(area.x(t)), y) for y in (bottom, top)] for t in events], **_EVENT)
    legend.draw_keys(sheet, rows)
    return sheet.figure
