"""Where someone is stopped or borderline: that place and minute, and what that group meets."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.evacuation.results import Group
from reportgen.core.message import N_
from reportgen.figures.picture import Picture, Spare
from reportgen.figures.scenario import legend, people
from reportgen.figures.scenario import plot as area
from reportgen.figures.scenario.bands import MEASURES, effect, times_borne
from reportgen.figures.scenario.chart import Chart, ChartArea, Curve
from reportgen.figures.scenario.graphs import panel_of
from reportgen.figures.scenario.lettering import TITLE
from reportgen.figures.scenario.plot import Plot
from reportgen.figures.scenario.scene import Scene, framed, traces_of
from reportgen.figures.scenario.sheet import Look, Plate
from reportgen.figures.scenario.space_time import LEFT, NAMES, Panel, draw_scene
from reportgen.figures.scenario.surface import draw_surface
from reportgen.figures.style import GREY, INK, RED, WIDTH
from reportgen.language import Language
from reportgen.story.exposure import Critical, critical, most_exposed
from reportgen.story.places import Places

_HEIGHT, _MIDDLE, _BANDS = 33.0, 97.0, 7.2  # mm
_AROUND, _NEAR_FIRE = 50.0, 150.0  # m shown around the group; a fire this near is shown too
_BEFORE, _AFTER, _STEP = 120.0, 60.0, 30.0  # s
_MET: Look = {"color": INK, "linewidth": 1.5}
_TESTED: Look = {"color": GREY, "linewidth": 1.0, "linestyle": (0, (1, 1.2))}
_THRESHOLD: Look = {"color": RED, "linewidth": 0.8, "linestyle": (0, (4, 2))}
_RING: Look = {"marker": "o", "markersize": 11, "markerfacecolor": "none", "markeredgecolor": INK}


def close_ups(scenario: ScenarioResult, places: Places) -> Iterator[Picture | Spare]:
    """Yield the close-ups. Only that of a base case with a loss or a near miss is printed."""
    lang, name = places.lang, f"{scenario.id}-close-up"
    label = lang.tr("Scenario {id}", id=scenario.id)
    if found := critical(scenario):
        yield _close_up(scenario, found, name, label, places)
    elif found := most_exposed(scenario):
        describe = partial(_close_up, scenario, found, name, label, places)
        yield Spare(name, _caption(found, label, lang), describe)
    for variant in scenario.sensitivities:
        if (found := critical(variant)) and found.group.cause:
            title = lang.word(variant.title) or variant.id
            label = lang.tr("Scenario {id}, sensitivity “{name}”", id=scenario.id, name=title)
            name, own = f"{scenario.id}-{variant.id}-close-up", replace(places, case=variant.case)
            yield Spare.of(_close_up(variant, found, name, label, own))


def _caption(found: Critical, label: str, lang: Language) -> str:
    subject = lang.tr("close-up on the most exposed users")
    if found.group.cause:
        subject = lang.tr("close-up on the first users stopped by the main cause")
    elif found.tested is not None:
        subject = lang.tr("close-up on the borderline users with the least time to spare")
    return lang.tr("{fact}: {value}", fact=label, value=subject)


def _close_up(
    scenario: ScenarioResult, found: Critical, name: str, label: str, places: Places
) -> Picture:
    lang, scene, measure = places.lang, _scene(scenario, found, places), MEASURES[found.quantity]
    caption = _caption(found, label, lang)
    told = (
        N_("It has met {peak} {unit} by the time that it is stopped.")
        if found.group.cause
        else N_("It meets {peak} {unit} at most.")
    )
    note = lang.tr(
        "The ringed group comes from the vehicle {distance:tens} m from the fire ({place}).",
        distance=places.distance(found.group.start, found.group.leg),
        place=places.stretch([found.group.start], found.group.leg),
    )
    note += " " + lang.tr(told, peak=measure.rounded(float(found.values.max())), unit=measure.unit)
    if found.group.near_miss and found.group.near_miss.change == "later-in-smoke":
        note += " " + lang.tr(
            "Setting off {delay:n} s later, it would be slowed or misled by the smoke, and then "
            "stopped.",
            delay=scenario.case.evacuation.borderline_delay,
        )
    if found.group.cause in ("thermal-dose", "toxic-dose"):
        note += " " + lang.tr("It is stopped by the dose that builds up, not by a threshold.")
    panel = panel_of(scenario, scene, found.quantity, lang)
    chart, limits = _exposure(scenario, found, lang)
    at, moments = found.worst, found.track
    spot = (float(moments.time[at]), float(moments.x[at]), str(moments.leg[at]))
    draw = partial(draw_close_up, scene, panel, chart, limits, spot, bool(found.group.cause), lang)
    return Picture(name, caption, draw, note, f"{caption}. {note}")


def _scene(scenario: ScenarioResult, found: Critical, places: Places) -> Scene:
    case, moments, at = scenario.case, found.track, found.worst
    time, x, leg = moments.time[at], moments.x[at], str(moments.leg[at])
    fire, _ = case.fire_seen_from(leg)
    shown = (x, fire if abs(fire - x) <= _NEAR_FIRE else x)
    start = max(10 * math.floor((min(shown) - _AROUND) / 10), 0.0)
    end = min(10 * math.ceil((max(shown) + _AROUND) / 10), case.tunnel.leg(leg).length)
    since = max(_STEP * math.floor((time - _BEFORE) / _STEP), 0.0)
    until = min(_STEP * math.ceil((time + _AFTER) / _STEP), case.duration)

    def passes(group: Group) -> bool:
        part = group.path.on(leg)
        if not len(part.time) or part.time[0] > until or part.time[-1] < since:
            return False
        ends = np.interp((since, until), part.time, part.x)
        return bool(ends.max() >= start and ends.min() <= end)

    # Each rank of the queue within the frame has its own lines, and so has the ringed group.
    ranks: dict[object, list[Group]] = defaultdict(list)
    for group in filter(passes, scenario.evacuation.groups):
        within = group.leg == leg and start <= group.start <= end
        ranks[group is found.group, group.start if within else None].append(group)
    traces = [replace(t, bounding=False) for rank in ranks.values() for t in traces_of(case, rank)]
    scene = framed(scenario, places, traces, {leg: (start, end)}, (since, until), most_ticks=6)
    bare = (
        replace(line, label="") if start <= line.stretch[0] <= end and not line.bus else line
        for line in scene.lines
    )
    return replace(scene, lines=tuple(bare))


def _exposure(
    scenario: ScenarioResult, found: Critical, lang: Language
) -> tuple[Chart, dict[float, str]]:
    """The chart, and what each threshold on it does."""
    rules, measure, time = scenario.case.evacuation, MEASURES[found.quantity], found.track.time
    met = found.values * measure.scale + measure.offset
    curves = [Curve(time, met, _MET, lang.tr("Met by the ringed group"))]
    if found.tested is not None and found.group.near_miss:
        label = (
            lang.tr("The same path, a little nearer the fire")
            if found.group.near_miss.change == "nearer"
            else lang.tr("The same path, {delay:n} s later", delay=rules.borderline_delay)
        )
        top = 1.5 * max(times_borne(found.quantity, rules))  # beside the flames it has no bound
        tested = np.minimum(found.tested * measure.scale + measure.offset, max(top, met.max()))
        curves.append(Curve(time, tested, _TESTED, label))
    borne = times_borne(found.quantity, rules)
    curves += [Curve(np.array([0, np.inf]), np.full(2, level), _THRESHOLD) for level in borne]
    title = lang.tr("Exposure of the ringed group ({unit})", unit=measure.unit)
    return Chart(title, tuple(curves)), {level: effect(t, lang) for level, t in borne.items()}


def draw_close_up(
    scene: Scene,
    panel: Panel,
    chart: Chart,
    limits: dict[float, str],
    spot: tuple[float, float, str],
    stopped: bool,
    lang: Language,
) -> Figure:
    base = _BANDS + NAMES
    bottom = base + area.TICKS + area.QUEUE
    plot, sheet = (
        Plot(scene, (LEFT, bottom, _MIDDLE, bottom + _HEIGHT)),
        Plate(bottom + _HEIGHT + 6.5),
    )
    sheet.text(LEFT, plot.top + 4.3, panel.scale.title, font=TITLE)
    draw_surface(sheet, plot, panel.surfaces[0], panel.scale)
    draw_scene(sheet, plot, lang)
    sheet.symbols(plot.points([spot]), **_RING)
    area.name_ends(sheet, plot, base - 1.6, lang)
    legend.draw_bands(sheet, panel.scale, (LEFT - 2, 0.4, _MIDDLE + 2, 6.2))
    met = chart.curves[0]
    box = (_MIDDLE + 13, bottom - area.QUEUE, WIDTH - 2, plot.top + 1)
    exposure = ChartArea(chart, box, (0.0, max(1.08 * met.time[-1], _BEFORE)))
    exposure.draw(sheet, lang)
    early = spot[0] < 0.65 * exposure.times[1]  # the labels keep away from the peak
    x, side = (box[2], "right") if early else (box[0] + 1, "left")
    for level, text in limits.items():
        sheet.text(x, float(exposure.y(level)) + 1.5, text, side, color=RED)
    end = (exposure.x(met.time[-1]), exposure.y(met.values[-1]))
    sheet.symbols([end] if stopped else [], **people.ENDS["incapacitated"])
    legend.draw_keys(sheet, [[key] for key in chart.keys], left=box[0] - 5)
    return sheet.figure
