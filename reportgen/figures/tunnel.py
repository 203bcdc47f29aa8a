"""The long section: the tube on its gradients, and under it a row for each kind of equipment."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, groupby, pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.analysis.esd.state import TunnelState
from reportgen.analysis.results import Results
from reportgen.core.tunnel import MAIN, Tunnel
from reportgen.core.ventilation import Duct, Ventilation
from reportgen.figures import style
from reportgen.figures.labels import Labels, merged, shortened, spaced, symbol_size
from reportgen.figures.picture import Picture
from reportgen.figures.plan import plan_picture
from reportgen.figures.positions import distance_title, position_axis
from reportgen.language import Language
from reportgen.study.tubes import named_for

_PROFILE, _ROW, _BOTTOM = 44, 10, 13  # heights, mm
_LEFT, _RIGHT = 31, 5  # margins, mm
_PLOT = style.WIDTH - _LEFT - _RIGHT
_OVERHANG = 0.02  # of the length, beyond each portal
_SMALL = 7.5


@dataclass(frozen=True)
class Row:
    """A line of the synoptic: symbols at `points`, bars over `spans`, labels above either."""

    title: str
    colour: str
    marker: str
    points: tuple[float, ...]
    labels: Labels = ()
    spans: tuple[tuple[float, float], ...] = ()


def figures(results: Results, lang: Language) -> Iterator[Picture]:
    states = results.esd.states
    if states[1:] or states[0].tunnel.branches:
        yield plan_picture(results, lang, "plan", fires=True)
    for state in states:
        fires = tuple(
            (each.case.fire.at, each.id)
            for each in results.scenarios
            if (each.model.tube, each.case.fire.leg) == (state.tube.id, MAIN)
        )
        yield _long_section(state, fires, lang.in_tube(state.tube.id))


def _long_section(state: TunnelState, fires: Labels, lang: Language) -> Picture:
    tube, portals = state.tube, tuple(map(lang.word, state.portals))
    draw = partial(draw_section, state.tunnel, _in_main(state.ventilation), portals, fires, lang)
    note = lang.tr("Levels are exaggerated; an arrow shows a direction of traffic.")
    alt = lang.tr(
        "The tube from {start:portal} to {end:portal}, with its gradients, exits and "
        "ventilation. The tables of this chapter give their positions.",
        start=portals[0],
        end=portals[1],
    )
    name, caption = named_for("long-section", tube.id), lang.tr("Long section and equipment")
    if tube.id:
        caption = lang.tr("{text}, tube “{name}”", text=caption, name=tube.name)
    return Picture(name, caption, draw, note, alt)


def _in_main(air: Ventilation) -> Ventilation:
    return Ventilation(
        jet_fans=tuple(each for each in air.jet_fans if each.leg == MAIN),
        extraction=tuple(each for each in air.extraction if each.leg == MAIN),
        supply=tuple(each for each in air.supply if each.leg == MAIN),
        injectors=tuple(each for each in air.injectors if each.leg == MAIN),
    )


def draw_section(
    tunnel: Tunnel,
    ventilation: Ventilation,
    portals: tuple[str, ...],
    fires: Labels,
    lang: Language,
) -> Figure:
    rows = list(_rows(tunnel, ventilation, fires, lang))
    table = _ROW * len(rows)
    height = _PROFILE + table + _BOTTOM
    figure = style.new_figure(height, constrained=False)
    left, width = _LEFT / style.WIDTH, _PLOT / style.WIDTH
    profile = figure.add_axes((left, (_BOTTOM + table) / height, width, (_PROFILE - 1) / height))
    synoptic = figure.add_axes((left, _BOTTOM / height, width, table / height))
    for axes in (profile, synoptic):
        axes.set_xlim(-_OVERHANG * tunnel.length, (1 + _OVERHANG) * tunnel.length)
        for portal in (0, tunnel.length):
            axes.axvline(portal, color=style.LIGHT, lw=0.6, zorder=0)
    _draw_profile(profile, tunnel, ventilation, lang)
    _name_portals(profile, tunnel.length, portals)
    _draw_rows(synoptic, rows, tunnel.length)
    position_axis(synoptic, tunnel.length, distance_title(portals[0], lang), lang)
    return figure


def _draw_profile(axes: Axes, tunnel: Tunnel, ventilation: Ventilation, lang: Language) -> None:
    x = np.array([0.0, *(s.end for s in tunnel.sections)])
    road = np.array([0.0, *accumulate(s.slope * (s.end - s.start) for s in tunnel.sections)])
    fall = max(float(np.ptp(road)), 4.0)
    tube = 0.55 * fall
    axes.fill_between(x, road, road + tube, color=style.PALE, lw=0)
    axes.plot(x, road, color=style.INK, lw=1.8, solid_capstyle="butt")
    axes.plot(x, road + tube, color=style.GREY, lw=1.2, solid_capstyle="butt")

    def level(at: Sequence[float], share: float) -> list[float]:
        return [float(z) + share * tube for z in np.interp(at, x, road)]

    fans = [bank.at for bank in ventilation.jet_fans]
    exits = tunnel.exits
    axes.plot(exits, level(exits, 0.15), "s", color=style.GREEN, ms=symbol_size(4.5, exits))
    axes.plot(fans, level(fans, 0.82), "D", color=style.BLUE, ms=symbol_size(3.5, fans))
    for duct in ventilation.extraction:
        along = [duct.start, *x[(x > duct.start) & (x < duct.end)], duct.end]
        axes.plot(along, level(along, 1.1), color=style.ORANGE, lw=3, solid_capstyle="butt")
    for lanes, ends in ((tunnel.forward_lanes, (0.03, 0.1)), (tunnel.backward_lanes, (0.97, 0.9))):
        if lanes:
            at = [share * tunnel.length for share in ends]
            tail, head = zip(at, level(at, 0.48), strict=True)
            axes.annotate("", head, tail, arrowprops={"arrowstyle": "-|>", "color": style.INK})
    axes.set_ylim(road.min() - 0.15 * fall, road.max() + 1.95 * tube)
    marks = {round(float(z), 1) + 0.0 for z in (road.min(), road.max())}
    axes.set_yticks(sorted(marks if np.ptp(road) > 0.3 * fall else {0.0}))
    axes.set_ylabel(lang.tr("Rise from the start portal (m)"), size=_SMALL)
    axes.set_xticks([])
    axes.spines["bottom"].set_visible(False)


def _name_portals(axes: Axes, length: float, names: tuple[str, ...]) -> None:
    for name, (x, side, shift) in zip(names, ((0, "left", 3), (length, "right", -3)), strict=True):
        axes.annotate(
            shortened(name, 40),
            (x, 1),
            (shift, -1),
            xycoords=("data", "axes fraction"),
            textcoords="offset points",
            ha=side,
            va="top",
            weight=600,
        )


def _rows(tunnel: Tunnel, ventilation: Ventilation, fires: Labels, lang: Language) -> Iterator[Row]:
    stretches = [list(run) for _, run in groupby(tunnel.sections, lambda s: s.slope)]
    slopes = tuple(
        ((run[0].start + run[-1].end) / 2, lang.tr("{value:n} %", value=100 * run[0].slope))
        for run in stretches
    )
    breaks = (0.0, *(run[-1].end for run in stretches))
    yield Row(lang.tr("Gradient"), style.INK, "|", breaks, slopes)
    gaps = tuple(((a + b) / 2, lang.number(b - a, ".0f")) for a, b in pairwise(tunnel.ways_out))
    yield Row(lang.tr("Exits, and gaps (m)"), style.GREEN, "s", tunnel.exits, gaps)
    if joins := tuple((branch.at, branch.name) for branch in tunnel.branches):
        labels = merged(joins, _scale(tunnel.length))
        yield Row(lang.tr("Junctions"), style.GREY, "o", tuple(at for at, _ in joins), labels)
    if places := tuple(each.at for each in ventilation.injectors):
        yield Row(lang.tr("Injectors"), style.PURPLE, "p", places)
    if banks := ventilation.jet_fans:
        counts = tuple((bank.at, f"{bank.count}×") for bank in banks)
        yield Row(lang.tr("Jet fans"), style.BLUE, "D", tuple(b.at for b in banks), counts)
    if ventilation.extraction:
        yield _duct_row(lang.tr("Smoke extraction"), style.ORANGE, ventilation.extraction)
    if ventilation.supply:
        yield _duct_row(lang.tr("Fresh air supply"), style.SKY, ventilation.supply)
    if fires:
        places = tuple(at for at, _ in fires)
        labels = merged(fires, _scale(tunnel.length))
        yield Row(lang.tr("Scenario fires"), style.RED, "^", places, labels)


def _duct_row(title: str, colour: str, ducts: tuple[Duct, ...]) -> Row:
    names = tuple(((d.start + d.end) / 2, shortened(d.name, 24)) for d in ducts)
    dampers = tuple(at for duct in ducts for at in duct.dampers)
    return Row(title, colour, "|", dampers, names, tuple((d.start, d.end) for d in ducts))


def _draw_rows(axes: Axes, rows: list[Row], length: float) -> None:
    for y, row in enumerate(rows):
        axes.plot((0, length), (y, y), color=style.LIGHT, lw=0.8)
        for start, end in row.spans:
            axes.barh(y, end - start, 0.2, start, color=row.colour, ec="white", lw=0.8, zorder=2)
        colour = style.INK if row.spans else row.colour
        size = 7 if row.marker in "|^" else symbol_size(5, row.points)
        axes.plot(row.points, [y] * len(row.points), row.marker, color=colour, ms=size, zorder=3)
        for x, text in spaced(row.labels, _scale(length)):
            axes.text(x, y - 0.17, text, ha="center", va="bottom", size=_SMALL)
    axes.set_ylim(len(rows) - 0.65, -0.65)
    axes.set_yticks(range(len(rows)), [row.title for row in rows])
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)


def _scale(length: float) -> float:
    return length * (1 + 2 * _OVERHANG) / _PLOT
