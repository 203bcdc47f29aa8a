"""The plan of the network: a strip for each tube, with its ramps, shafts and equipment.

Lengths are to scale along the tube. Across it, heights are millimetres on the page.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from reportgen.analysis.results import Results
from reportgen.core.tunnel import MAIN, Tunnel
from reportgen.core.ventilation import Ventilation
from reportgen.figures import style
from reportgen.figures.labels import LETTER, merged, shortened, symbol_size
from reportgen.figures.picture import Picture
from reportgen.figures.plan_layout import PLOT, Route, extent, routes
from reportgen.figures.positions import distance_title, position_axis
from reportgen.language import Language

_BAND = 11.0  # points, the width of a tube
_EDGE = 1.95  # mm, from its axis to its wall
_HEADER, _FIRES, _AXIS, _LEGEND = 4.5, 4.0, 10.0, 5.0  # heights, mm
_SMALL = 7.5
_MARKS: dict[str, dict[str, Any]] = {
    "exits": {"marker": "s", "color": style.GREEN, "ms": 4.5},
    "fans": {"marker": "D", "color": style.BLUE, "ms": 3.8},
    "injectors": {"marker": "p", "color": style.PURPLE, "ms": 6.5},
    "shafts": {"marker": "o", "color": style.GREY, "mfc": "white", "ms": 7},
    "fires": {"marker": "^", "color": style.RED, "ms": 6.5},
}
_ARROW = {"arrowstyle": "-|>", "color": style.INK, "lw": 0.7, "mutation_scale": 6, "shrinkA": 0}
_DUCTS = {"extraction": (style.ORANGE, 0.6), "supply": (style.SKY, 1.4)}  # mm outside the wall


@dataclass(frozen=True)
class DrawnTube:
    """One tube. A fire is its leg, its position and its label; `lang` has the tube's chainage."""

    name: str
    tunnel: Tunnel
    ventilation: Ventilation
    portals: tuple[str, ...]
    fires: tuple[tuple[str, float, str], ...]
    lang: Language


def plan_picture(results: Results, lang: Language, name: str, *, fires: bool = False) -> Picture:
    """For any tunnel, be it a plain tube; with `fires`, those of the scenarios are marked."""
    strips = tuple(
        DrawnTube(
            lang.word(state.tube.name),
            state.tunnel,
            state.ventilation,
            tuple(map(lang.word, state.portals)),
            tuple(
                (each.case.fire.leg, each.case.fire.at, each.id)
                for each in results.scenarios
                if fires and each.model.tube == state.tube.id
            ),
            lang.in_tube(state.tube.id),
        )
        for state in results.esd.states
    )
    caption = lang.tr("Plan of the tunnel")
    if any(strip.fires for strip in strips):
        caption = lang.tr("Plan of the tunnel, with the fires of the scenarios")
    note = lang.tr("Only lengths along the tube are to scale; arrows show the traffic.")
    alt = lang.tr("The tunnel from above, with its portals, branches, exits and ventilation.")
    return Picture(name, caption, partial(draw_plan, strips, lang), note, alt)


def draw_plan(strips: Sequence[DrawnTube], lang: Language) -> Figure:
    """The first tube's branches are drawn above it and the last one's below, to face outwards."""
    left, right = extent([strip.tunnel for strip in strips])
    laid = [routes(strip.tunnel, right - left) for strip in strips]
    below = [*strips[1:], None]
    scales = [
        not b or b.lang.chainage != s.lang.chainage for s, b in zip(strips, below, strict=True)
    ]
    spans = [_span(strip, legs) for strip, legs in zip(strips, laid, strict=True)]
    keys = list(_keys(strips, lang))
    height = sum(inner + outer + _HEADER for inner, outer in spans) + _AXIS * sum(scales)
    height += _LEGEND * -(-len(keys) // 4)
    figure, top = style.new_figure(height, constrained=False), height
    for index, (strip, legs, (inner, outer)) in enumerate(zip(strips, laid, spans, strict=True)):
        top -= _HEADER + inner + outer
        box = (1 - PLOT / style.WIDTH) / 2, top / height, PLOT / style.WIDTH
        axes = figure.add_axes((*box, (inner + outer) / height))
        flipped = 0 < index == len(strips) - 1
        _draw_strip(axes, strip, legs, right - left, flipped)
        axes.set(ylim=(outer, -inner) if flipped else (-inner, outer), xticks=[], yticks=[])
        axes.spines[["left", "bottom"]].set_visible(False)
        if scales[index]:
            _draw_scale(axes, strips if sum(scales) == 1 else [strip])
            top -= _AXIS
        axes.set_xlim(left, right)
    if keys:
        handles, labels = zip(*keys, strict=True)
        figure.legend(
            handles, labels, loc="lower center", ncols=4, borderaxespad=0, fontsize=_SMALL
        )
    return figure


def _span(strip: DrawnTube, legs: dict[str, Route]) -> tuple[float, float]:
    """The millimetres that it takes on the side of its exits, and on that of its branches."""
    furthest = max(route.offset for route in legs.values())
    return 4.0 + _FIRES * bool(strip.fires), furthest + (7.0 if furthest else 4.0)


def _draw_scale(axes: Axes, strips: Sequence[DrawnTube]) -> None:
    lang, length = strips[0].lang, max(strip.tunnel.length for strip in strips)
    starts = {strip.portals[0] for strip in strips}
    start = starts.pop() if len(starts) == 1 else lang.tr("Start portal")
    position_axis(axes, length, distance_title(start, lang), lang)
    axes.spines["bottom"].set(visible=True, bounds=(0, length))
    axes.tick_params(labelsize=_SMALL, pad=2)
    axes.xaxis.label.set_fontsize(_SMALL)
    axes.xaxis.labelpad = 2


def _draw_strip(
    axes: Axes, strip: DrawnTube, legs: dict[str, Route], span: float, flipped: bool
) -> None:
    tunnel, (outer, inner) = strip.tunnel, ("top", "bottom") if flipped else ("bottom", "top")
    start, end = (shortened(name, 32) for name in strip.portals)
    names = ((0, start, "left"), (tunnel.length / 2, shortened(strip.name, 32), "center"))
    for x, text, side in (*names, (tunnel.length, end, "right")):
        weight, place = 600 if side == "center" else 400, axes.get_xaxis_transform()
        axes.text(x, 1, text, transform=place, ha=side, va="bottom", size=8, weight=weight)
    shafts = {branch.name for branch in tunnel.branches if branch.shaft}
    for name, route in legs.items():
        if name in shafts:
            xs, ys = route.line(0, route.length)
            axes.plot(xs, ys, color=style.GREY, lw=2.5, zorder=0.5)
            axes.plot(xs[-1], ys[-1], **_MARKS["shafts"], zorder=3, clip_on=False)
        else:
            _draw_road(axes, tunnel.leg(name), route, _BAND if name == MAIN else 0.8 * _BAND)
        _draw_equipment(axes, strip, name, route)
        if name != MAIN:
            x, y = route.label
            axes.text(x, y, shortened(name, 24), ha="center", va=outer, size=_SMALL)
        fires = [(at, text) for leg, at, text in strip.fires if leg == name]
        _mark(axes, "fires", route, [at for at, _ in fires])
        labels = tuple((float(route.points([at])[0][0]), text) for at, text in fires)
        for x, text in merged(labels, span / PLOT):
            y = route.offset - _EDGE - 1.3
            x = route.clear_of_bend(x, len(text) * LETTER / 2)
            axes.text(x, y, text, ha="center", va=inner, size=_SMALL, color=style.RED, weight=600)


def _draw_road(axes: Axes, leg: Tunnel, route: Route, width: float) -> None:
    """All walls lie under all roadways, so that a junction is open."""
    line = route.line(0, route.length)
    for colour, lw, order in ((style.GREY, width + 1.4, 1), (style.PALE, width, 2)):
        axes.plot(*line, color=colour, lw=lw, zorder=order, solid_capstyle="butt")
    ways = [way for way, n in ((1, leg.forward_lanes), (-1, leg.backward_lanes)) if n]
    for way in ways:
        y = route.offset - 0.9 * way * (len(ways) - 1)
        for tail, head in route.arrows(way):
            axes.annotate("", (head, y), (tail, y), arrowprops=_ARROW, zorder=2.5)


def _draw_equipment(axes: Axes, strip: DrawnTube, leg: str, route: Route) -> None:
    air = strip.ventilation
    _mark(axes, "exits", route, strip.tunnel.leg(leg).exits, -_EDGE)
    _mark(axes, "fans", route, [bank.at for bank in air.jet_fans if bank.leg == leg])
    _mark(axes, "injectors", route, [each.at for each in air.injectors if each.leg == leg])
    for role, (colour, gap) in _DUCTS.items():
        for duct in (each for each in getattr(air, role) if each.leg == leg):
            x, y = route.line(duct.start, duct.end)
            axes.plot(x, y + _EDGE + gap, color=colour, lw=2, solid_capstyle="butt", zorder=2.4)
            x, y = route.points(duct.dampers or (duct.start, duct.end))
            axes.plot(x, y + _EDGE + gap, "|", color=style.INK, ms=2.4, mew=0.5, zorder=2.5)


def _mark(axes: Axes, kind: str, route: Route, places: Sequence[float], shift: float = 0) -> None:
    x, y = route.points(places)
    look: dict[str, Any] = _MARKS[kind] | {"ms": symbol_size(_MARKS[kind]["ms"], places)}
    axes.plot(x, np.add(y, shift), ls="", zorder=4 if kind == "fires" else 3, **look)


def _keys(strips: Sequence[DrawnTube], lang: Language) -> Iterator[tuple[Line2D, str]]:
    tunnels, airs = [s.tunnel for s in strips], [s.ventilation for s in strips]
    branches = [branch for tunnel in tunnels for branch in tunnel.branches]
    legs = [*tunnels, *(branch.tube for branch in branches)]
    shown = {
        "exits": (any(leg.exits for leg in legs), lang.tr("Emergency exit")),
        "fans": (any(air.jet_fans for air in airs), lang.tr("Jet fans")),
        "injectors": (any(air.injectors for air in airs), lang.tr("Injector")),
        "shafts": (any(branch.shaft for branch in branches), lang.tr("Shaft")),
        "extraction": (any(air.extraction for air in airs), lang.tr("Smoke extraction")),
        "supply": (any(air.supply for air in airs), lang.tr("Fresh air supply")),
        "fires": (any(strip.fires for strip in strips), lang.tr("Scenario fires")),
    }
    for kind, (present, label) in shown.items():
        if present:
            look = {"color": _DUCTS[kind][0], "lw": 2} if kind in _DUCTS else {"ls": ""}
            yield Line2D([], [], **look, **_MARKS.get(kind, {})), label
