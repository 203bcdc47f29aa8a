"""A tank's hazard distances on a plan of the queue, to scale."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from reportgen.analysis.new_energy import NewEnergyResult
from reportgen.analysis.new_energy.labels import LEE_RYU
from reportgen.analysis.new_energy.tanks import TankResult
from reportgen.core.new_energy.lethality import StandingQueue
from reportgen.core.new_energy.rates import CETU_INERIS
from reportgen.figures import style
from reportgen.figures.picture import Picture, Spare
from reportgen.language import Language

_LANE, _CAR = 3.5, (4.4, 1.8)  # m, for the drawing only
_BAR = 6.0  # mm for each distance
_SIDE, _FOOT = 4.0, 20.0  # mm


@dataclass(frozen=True)
class _Bar:
    label: str
    distance: float
    french: bool = False


def queue_pictures(energy: NewEnergyResult, lang: Language) -> Iterator[Spare]:
    """The largest tank comes first."""
    for number, tank in sorted(enumerate(energy.tanks, 1), key=lambda each: -each[1].mass):
        *framed, slight = _bars(tank, lang)
        half = 1.12 * max(bar.distance for bar in framed)
        # Slight injuries carry so far that the vehicles would shrink to dots.
        half = max(half, 1.05 * slight.distance) if slight.distance < 1.6 * half else half
        bars = tuple(sorted((*framed, slight), key=lambda bar: (bar.french, bar.distance)))
        caption = lang.tr("Distances of tank “{tank}” on the queue, to scale", tank=tank.name)
        note = lang.tr("Vehicles stand every {spacing:n} m.", spacing=energy.crowd.spacing)
        note += " " + lang.tr("The lines across the road mark the ends of the bars.")
        draw = partial(_draw, bars, half, energy.crowd, lang)
        alt = lang.tr("; ").join(_label(bar, lang) for bar in bars)
        yield Spare.of(Picture(f"hydrogen-queue-{number}", caption, draw, note, alt))


def _label(bar: _Bar, lang: Language) -> str:
    return lang.tr("{effect}: {distance:.1f} m", effect=bar.label, distance=bar.distance)


def _bars(tank: TankResult, lang: Language) -> tuple[_Bar, ...]:
    return (
        _Bar(lang.tr("Blast, fatal"), tank.blast.fatal),
        _Bar(lang.tr("Longest flame"), tank.flame_max),
        _Bar(lang.tr("Blast, serious injury"), tank.blast.serious_injury),
        _Bar(lang.tr("Conservative fireball"), tank.fireball_conservative),
        _Bar(lang.tr("Burst"), tank.scaled.burst, french=True),
        _Bar(lang.tr("Cloud from a leak"), tank.scaled.leak_cloud, french=True),
        _Bar(lang.tr("Cloud from a burst"), tank.scaled.burst_cloud, french=True),
        _Bar(lang.tr("Blast, slight injury"), tank.blast.slight_injury),
    )


def _draw(bars: tuple[_Bar, ...], half: float, crowd: StandingQueue, lang: Language) -> Figure:
    """Metres on both axes, y running down from the far wall."""
    width = style.WIDTH - 2 * _SIDE
    metres = 2 * half / width  # in one millimetre of the page
    road, depth = crowd.lanes * _LANE, (len(bars) + 0.6) * _BAR * metres
    height = (road + depth) / metres + 1
    figure = style.new_figure(height + _FOOT, constrained=False)
    box = (
        _SIDE / style.WIDTH,
        _FOOT / (height + _FOOT),
        width / style.WIDTH,
        height / (height + _FOOT),
    )
    axes = figure.add_axes(box, xlim=(-half, half), ylim=(road + depth, -metres), yticks=[])
    axes.spines["left"].set_visible(False)
    axes.set_xlabel(lang.tr("Distance from the tank (m)"))
    _draw_road(axes, half, crowd)
    for row, bar in enumerate(bars, 1):
        _draw_bar(axes, bar, road + row * _BAR * metres, road, half, lang)
    lethal = lang.tr("{source}, lethal effects", source=CETU_INERIS)
    keys = [Line2D([], [], color=colour, lw=2.4) for colour in (style.BLUE, style.RED)]
    figure.legend(keys, [lang.say(LEE_RYU), lethal], loc="lower center", ncols=2, borderaxespad=0)
    return figure


def _draw_road(axes: Axes, half: float, crowd: StandingQueue) -> None:
    road, (length, width) = crowd.lanes * _LANE, _CAR
    axes.axhspan(0, road, color=style.PALE, lw=0)
    axes.hlines([0, road], -half, half, color=style.INK, lw=1.2)
    places = np.arange(-(half // crowd.spacing), half // crowd.spacing + 1) * crowd.spacing
    for lane in range(crowd.lanes):
        if lane:
            axes.axhline(lane * _LANE, color=style.GREY, lw=0.4, ls=(0, (6, 6)))
        for x in places:
            colour = style.ORANGE if (x, lane) == (0, crowd.lanes - 1) else style.GREY
            corner = x - length / 2, (lane + 0.5) * _LANE - width / 2
            axes.add_patch(Rectangle(corner, length, width, color=colour, lw=0, zorder=3))


def _draw_bar(axes: Axes, bar: _Bar, y: float, road: float, half: float, lang: Language) -> None:
    """Its ends are marked on the road only, since a line down to it would cross the labels."""
    colour, end = style.RED if bar.french else style.BLUE, min(bar.distance, half)
    axes.plot([-end, end], [y, y], color=colour, lw=2.4, solid_capstyle="butt", zorder=4)
    if bar.distance > half:
        for x, arrow in ((-end, "<"), (end, ">")):
            axes.plot(x, y, marker=arrow, color=colour, clip_on=False)
    else:
        axes.vlines([-end, end], 0, road, color=colour, lw=0.8, zorder=4)
    axes.annotate(
        _label(bar, lang), (0, y), (0, 4), textcoords="offset points", ha="center", size=8
    )
