"""The tunnel from the side, at the moments that matter to people."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.message import N_
from reportgen.core.traffic import BUS_TYPES
from reportgen.figures.picture import Picture
from reportgen.figures.scenario import legend, people
from reportgen.figures.scenario import plot as area
from reportgen.figures.scenario.bands import Scale, scale_of
from reportgen.figures.scenario.legend import Key
from reportgen.figures.scenario.lettering import STRONG, text_width
from reportgen.figures.scenario.plot import Plot
from reportgen.figures.scenario.scene import Scene
from reportgen.figures.scenario.sheet import Look, Plate
from reportgen.figures.scenario.surface import Contours, axis
from reportgen.figures.style import BLUE, GREEN, GREY, INK, RED, WIDTH
from reportgen.language import Language
from reportgen.story.exposure import track
from reportgen.story.snapshots import SHARES, Snapshot, State, head_counts, snapshot

_VIEWS, _APART = 4, 30.0  # at most so many, at least so many seconds apart
_LEFT, _RIGHT = 12.0, 158.0  # mm; the margins show the air flow
_TUBE, _ABOVE, _BELOW = 10.0, 5.4, 1.6  # mm high
_STILL = 0.15  # m/s
_HOT, _HOT_EDGE = "#f4934c", "#7a2410"
_EDGED: Look = {"markeredgecolor": "white", "markeredgewidth": 0.35}
_WAITING: Look = {"marker": "o", "markersize": 3.3, "color": INK, **_EDGED}
_WALKING: Look = {"marker": ">", "markersize": 4.4, "color": BLUE, **_EDGED}
_VEHICLE: Look = {"facecolor": "white", "edgecolor": INK, "linewidth": 0.35, "zorder": 3}
_FAN: Look = {"marker": "D", "markersize": 4.2, "markeredgecolor": BLUE, "markeredgewidth": 0.7}
_FANS: dict[str, tuple[Look, str]] = {
    "running": (_FAN | {"color": BLUE}, N_("Jet fans running")),
    "idle": (_FAN | {"color": "white"}, N_("Jet fans idle")),
    "lost": (_FAN | {"color": RED, "markeredgecolor": INK, "marker": "P"}, N_("Jet fans lost")),
}
_EXTRACTION: Look = {"marker": "^", "markersize": 4.6, "color": BLUE, "markeredgewidth": 0}
_FLAME = np.array([(-0.5, 0), (-1, 0.3), (-0.5, 0.65), (-0.3, 0.5), (0, 1), (0.9, 0.4), (0.6, 0)])
_COUNTS: dict[State, str] = {
    "waiting": N_("in vehicles: {n}"),
    "walking": N_("on foot: {n}"),
    "escaped": N_("out: {n}"),
    "incapacitated": N_("unable to self-evacuate: {n}"),
}


@dataclass(frozen=True)
class View:
    title: str
    counts: str
    legs: tuple[Snapshot, ...]


def side_views_picture(scenario: ScenarioResult, scene: Scene, lang: Language) -> Picture:
    moments = telling_moments(scenario)
    counted = zip(moments, head_counts(scenario, (time for time, _ in moments)), strict=True)
    views = tuple(_view(scenario, scene, moment, counts, lang) for moment, counts in counted)
    if scenario.air.layers is None:
        caption = N_("Scenario {id}: side views; the air has one value over the whole height")
    else:
        caption = N_("Scenario {id}: side views, with the layers as computed, without the margin")
    level = scenario.case.evacuation.lowest_level("temperature")
    scale, bare = scale_of(scenario, "visibility", lang), replace(scene, lines=(), others=())
    return Picture(
        f"{scenario.id}-side-views",
        lang.tr(caption, id=scenario.id),
        partial(draw_side_views, bare, views, scale, level, lang),
        alt=" ".join(f"{view.title} ({view.counts})." for view in views),
    )


def telling_moments(scenario: ScenarioResult) -> list[tuple[float, str]]:
    """Times in order, each with what happens then, marked for translation."""
    chosen: dict[float, str] = {}
    for time, label in _moments(scenario):
        fits = time is not None and time <= scenario.case.duration and len(chosen) < _VIEWS
        if time is not None and fits and all(abs(time - t) >= _APART for t in chosen):
            chosen[time] = label
    return sorted(chosen.items())


def _moments(scenario: ScenarioResult) -> Iterator[tuple[float | None, str]]:
    """The most telling first."""
    case, groups = scenario.case, scenario.evacuation.groups
    stops = [group.end_time for group in groups if group.cause]
    leaves = [group.moves for group in groups if group.moves is not None]
    yield min(stops, default=None), N_("first loss of self-evacuation")
    yield min(leaves, default=None), N_("the first users set off")
    yield max(stops, default=None), N_("last loss of self-evacuation")
    yield scenario.evacuation.last_escape, N_("the last user gets out")
    if affected := [group for group in groups if group.affected]:
        moments = track(affected, case.fire.at)
        dim = scenario.evacuation.visibility_factor / case.evacuation.clear_visibility
        # The views show the smoke without the margin.
        dim *= 1 if scenario.air.layers is None else case.smoke.head_margin
        smoky = moments.time[moments.air(scenario, "extinction") > dim]
        if len(smoky):
            yield float(np.median(smoky)), N_("users are in the smoke")
    if leaves:
        yield (
            (min(leaves) + (scenario.evacuation.last_escape or case.duration)) / 2,
            N_("evacuation under way"),
        )
        yield min(g.aware for g in groups if g.aware is not None), N_("the first users are alerted")
    yield case.timeline.ventilation, N_("smoke control starts")
    yield case.fire.curve.time_to_reach(case.fire.curve.peak), N_("full power")
    yield case.duration, N_("end of the scenario")
    yield from ((case.duration / part, N_("the smoke spreads")) for part in (2, 10))


def _view(
    scenario: ScenarioResult,
    scene: Scene,
    moment: tuple[float, str],
    counts: dict[State, int],
    lang: Language,
) -> View:
    time, label = moment
    grids = ((s.leg, axis(scenario.air.leg(s.leg).fields.x, s.start, s.end)) for s in scene.strips)
    legs = tuple(snapshot(scenario, time, x, leg) for leg, x in grids)
    power = legs[0].power / 1e6
    facts = [lang.number(power, ".0f" if power >= 10 else ".1f") + " MW"]
    facts += [lang.tr(text, n=counts[state]) for state, text in _COUNTS.items() if state in counts]
    title = lang.tr("{fact}: {value}", fact=lang.number(time, "time"), value=lang.say(label))
    return View(title, " · ".join(facts), legs)


def draw_side_views(
    scene: Scene, views: Sequence[View], scale: Scale, hot: float, lang: Language
) -> Figure:
    rows = legend.in_rows(_keys(scene, views, scale, hot, lang), left=0.5)
    base, pitch = len(rows) * legend.ROW + 7.0, _BELOW + _TUBE + _ABOVE
    sheet, rises = Plate(base + len(views) * pitch), [n * pitch for n in range(len(views))]
    for view, rise in zip(reversed(views), rises, strict=True):
        road = base + _BELOW + rise
        plot = Plot(scene, (_LEFT, road, _RIGHT, road + _TUBE))
        sheet.text(0.3, plot.top + 2.8, view.title, font=STRONG)
        room = WIDTH - 3 - text_width(view.title, STRONG) >= text_width(view.counts)
        sheet.text(WIDTH - 0.5, plot.top + 2.8, view.counts if room else "", "right")
        for shot in view.legs:
            x, y = plot.x(shot.x, shot.leg), road + _TUBE * SHARES
            Contours(x, y, shot.extinction).paint(sheet, scale.levels, scale.colours[1:])
            heat = Contours(x, y, shot.temperature)
            heat.paint(sheet, [hot], [_HOT])
            sheet.lines(heat.lines(hot), color=_HOT_EDGE, linewidth=0.5)  # to tell it apart in grey
            _draw_plant(sheet, plot, shot)
            _draw_users(sheet, plot, shot)
        _draw_flow(sheet, plot, view.legs, lang)
    plot = Plot(scene, (_LEFT, base + _BELOW, _RIGHT, base + _BELOW + _TUBE))
    with sheet.repeated(rises):
        _draw_tube(sheet, plot)
    area.draw_positions(sheet, plot, base + 0.3)
    area.name_ends(sheet, plot, base - 5.0, lang)
    legend.draw_keys(sheet, rows, left=0.5)
    return sheet.figure


def _draw_tube(sheet: Plate, plot: Plot) -> None:
    sides = [(left, right) for _, left, right in plot.panes.values()]
    walls = [[(x, y) for x in ends] for ends in sides for y in (plot.bottom, plot.top)]
    sheet.lines(walls, linewidth=0.8, zorder=4)
    area.draw_portals(sheet, plot)
    for name, look in (("exits", area.EXIT), ("junctions", area.JUNCTION)):
        places = [plot.x(x, s.leg) for s in plot.scene.strips for x in getattr(s, name)]
        sheet.symbols([(x, plot.bottom - 0.9) for x in places], **look)
    doors = [plot.x(x, s.leg) for s in plot.scene.strips for x in s.exits]
    sheet.lines([[(x, plot.bottom), (x, plot.bottom + 4)] for x in doors], color=GREEN, linewidth=1)


def _draw_plant(sheet: Plate, plot: Plot, shot: Snapshot) -> None:
    strip = plot.panes[shot.leg][0]
    if strip.fire is not None:
        size = float(np.interp(shot.power, (0, 30e6), (0.4, 1.0)))
        flame = _FLAME * size * (1.7, 0.7 * _TUBE) + (plot.x(strip.fire, shot.leg), plot.bottom)
        sheet.shapes([flame], facecolor=RED, edgecolor="white", linewidth=0.4, zorder=5)
    for state, (look, _) in _FANS.items():
        banks = [fans.x for fans in shot.fans if fans.state == state and strip.holds(fans.x)]
        sheet.symbols([(x, plot.top - 1.2) for x in plot.x(banks, shot.leg)], **look)
    step = (strip.end - strip.start) / 25
    vents = [x for a, b in shot.extraction for x in np.linspace(a, b, int((b - a) / step) + 1)]
    shown = plot.x([x for x in vents if strip.holds(x)], shot.leg)
    sheet.symbols([(x, plot.top + 0.6) for x in shown], **_EXTRACTION)


def _draw_users(sheet: Plate, plot: Plot, shot: Snapshot) -> None:
    strip, left, right = plot.panes[shot.leg]
    half = float(np.clip(3.6 * (right - left) / (strip.end - strip.start), 0.2, 1.3))
    tall = ("hgv", *BUS_TYPES)
    seen = {(v.x, v.type in tall) for v in shot.vehicles if strip.holds(v.x)}
    places = [(plot.x(x, shot.leg), 2.1 if high else 1.1) for x, high in sorted(seen)]
    sheet.boxes([(x - half, plot.bottom, x + half, plot.bottom + h) for x, h in places], **_VEHICLE)
    for state, heading, look in (
        ("waiting", (0,), _WAITING),
        ("walking", (-1,), _WALKING | {"marker": "<"}),
        ("walking", (0, 1), _WALKING),
        ("incapacitated", (0,), people.ENDS["incapacitated"] | {"zorder": 8.5}),
    ):
        own = {g.x for g in shot.groups if g.state == state and g.heading in heading}
        shown = plot.x(sorted(filter(strip.holds, own)), shot.leg)
        sheet.symbols([(x, plot.bottom + 3.1) for x in shown], gid=state, **look)


def _draw_flow(sheet: Plate, plot: Plot, shots: Sequence[Snapshot], lang: Language) -> None:
    """In each margin, at the end of the leg that stands beside it."""
    for x, shot, end in ((_LEFT / 2, shots[0], 0), ((_RIGHT + WIDTH) / 2, shots[-1], -1)):
        if shot.velocity is None:
            continue
        speed = shot.velocity[end]
        y = plot.bottom + _TUBE / 2
        sheet.text(x, y - 1.7, lang.number(abs(speed), ".1f") + " m/s", "center", color=GREY)
        if abs(speed) >= _STILL:
            tip = np.sign(speed) * np.interp(abs(speed), (0, 5), (1.5, 4.0))
            sheet.lines([[(x - tip, y + 1.3), (x + tip, y + 1.3)]], color=GREY, linewidth=1)
            head = {"marker": ">" if speed > 0 else "<", "markersize": 4, "markeredgewidth": 0}
            sheet.symbols([(x + tip, y + 1.3)], color=GREY, **head)


def _keys(
    scene: Scene, views: Sequence[View], scale: Scale, hot: float, lang: Language
) -> Iterator[Key]:
    strips, shots = {s.leg: s for s in scene.strips}, [s for view in views for s in view.legs]
    for rank, (colour, label) in enumerate(zip(scale.colours[1:], scale.labels[1:], strict=True)):
        text = label if rank else lang.tr("Visibility {range}", range=label)
        yield Key("area", {"facecolor": colour}, text)
    if any(shot.temperature.max() > hot for shot in shots):
        text = lang.tr("{low} {unit} or more", low=round(hot - ZERO_CELSIUS, 1), unit="°C")
        yield Key("area", {"facecolor": _HOT, "edgecolor": _HOT_EDGE, "linewidth": 0.5}, text)
    if any(strip.exits for strip in scene.strips):
        yield Key("symbol", area.EXIT, lang.tr("Emergency exit"))
    if scene.strips[0].junctions:
        yield Key("symbol", area.JUNCTION, lang.tr("Junction"))
    states = {g.state for s in shots for g in s.groups if strips[s.leg].holds(g.x)}
    for state, look, text in (
        ("waiting", _WAITING, N_("In a vehicle")),
        ("walking", _WALKING, N_("On foot")),
        ("incapacitated", people.ENDS["incapacitated"], N_("Loss of self-evacuation")),
    ):
        if state in states:
            yield Key("symbol", look, lang.say(text))
    fans = {f.state for s in shots for f in s.fans if strips[s.leg].holds(f.x)}
    yield from (Key("symbol", k, lang.say(t)) for state, (k, t) in _FANS.items() if state in fans)
    if any(shot.extraction for shot in shots):
        yield Key("symbol", _EXTRACTION, lang.tr("Extraction"))
