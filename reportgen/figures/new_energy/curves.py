"""Rates against penetration, fire curves with a venting tank, and the blow-down of tanks."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.analysis.new_energy import NewEnergyResult
from reportgen.analysis.new_energy.labels import CARRIER, EVENT
from reportgen.analysis.new_energy.tanks import TankResult
from reportgen.analysis.new_energy.venting import VentedFire
from reportgen.core.constants import MINUTE
from reportgen.core.new_energy.rates import GASES
from reportgen.core.new_energy.tank import BlowDown
from reportgen.figures import style
from reportgen.figures.picture import Picture
from reportgen.language import Language

_MOST_FIRES = 6
_HALF_A_LINE = 50  # letters


@dataclass(frozen=True)
class _Panel:
    """One carrier: its rates when every vehicle uses it, and the study's penetration."""

    title: str
    rates: tuple[tuple[str, float], ...]
    penetration: float


def rates_picture(energy: NewEnergyResult, lang: Language) -> Picture:
    whole = [rate for rate in energy.against_penetration if rate.penetration == 1]
    panels = tuple(
        _Panel(
            lang.say(CARRIER[gas]),
            tuple((lang.say(EVENT[r.phenomenon]), r.rate) for r in whole if r.carrier == gas),
            energy.block.penetration[gas],
        )
        for gas in GASES
        if gas in energy.block.penetration
    )
    caption = lang.tr("Rates against penetration, cars and HGVs together")
    alt = lang.tr("The rate of each phenomenon rises with penetration, beside that of all fires.")
    draw = partial(_rates, panels, energy.all_fires, lang)
    return Picture("new-energy-curves", caption, draw, alt=alt)


def _rates(panels: tuple[_Panel, ...], fires: float, lang: Language) -> Figure:
    figure = style.new_figure(62)
    row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
    least = min([1.0, *(100 * panel.penetration for panel in panels if panel.penetration)]) / 2
    for axes, panel in zip(row, panels, strict=True):
        axes.set(title=panel.title, xscale="log", yscale="log", xlim=(least, 100))
        axes.set_xlabel(lang.tr("Penetration (%)"))
        axes.minorticks_off()  # they would take longer to draw than all the rest
        axes.grid(True)
        _draw_rates(axes, panel, least, fires, lang)
    row[0].set_ylabel(lang.tr("Events per 10⁸ veh·km"))
    entries = {line.get_label(): line for axes in row for line in axes.lines}
    figure.legend(handles=list(entries.values()), loc="outside lower center", ncols=3)
    return figure


def _draw_rates(axes: Axes, panel: _Panel, least: float, fires: float, lang: Language) -> None:
    for (label, rate), colour, dashes in zip(panel.rates, style.SERIES, style.DASHES, strict=False):
        if rate:
            axes.plot(
                [least, 100], [rate * least / 100, rate], color=colour, ls=dashes, label=label
            )
    if fires:
        axes.axhline(fires, color=style.INK, lw=0.9, label=lang.tr("Ordinary fires, all vehicles"))
    if panel.penetration:
        label = lang.tr("Penetration in this study (cars)")
        axes.axvline(100 * panel.penetration, color=style.GREY, lw=0.9, ls=":", label=label)


def venting_picture(energy: NewEnergyResult, lang: Language) -> Picture:
    fires = energy.vented_fires[:_MOST_FIRES]
    note = ""
    if not fires[0].of_study:
        note = lang.tr(
            "Illustration on two standard fires, whose curves are indicative. The tank is made to "
            "vent when the fire reaches its peak."
        )
    caption = lang.tr("Fire curves with a venting tank")
    alt = lang.tr("Heat release against time, with the jet of the tank above the vehicle's curve.")
    return Picture("new-energy-venting", caption, partial(_fires, fires, lang), note, alt)


def _fires(fires: Sequence[VentedFire], lang: Language) -> Figure:
    across = min(2, len(fires))
    down = -(-len(fires) // across)
    figure = style.new_figure(18 + 36 * down)
    for index, fire in enumerate(fires, 1):
        axes = figure.add_subplot(down, across, index, title=_short(lang.say(fire.name)))
        time = np.union1d([0, fire.until], [t for t, _ in fire.vented.points if t < fire.until])
        alone, vented = fire.curve.power(time) / 1e6, fire.vented.power(time) / 1e6
        axes.plot(time / MINUTE, alone, color=style.BLUE, label=lang.tr("Vehicle alone"))
        jet = lang.tr("Jet of the venting tank")
        axes.fill_between(time / MINUTE, alone, vented, color=style.ORANGE, lw=0, label=jet)
        axes.set(xlabel=lang.tr("Time (min)"), ylabel=lang.tr("Heat release (MW)"))
        axes.set(xlim=(0, fire.until / MINUTE), ylim=(0, None))
        axes.grid(True)
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


def blow_down_picture(tanks: Sequence[TankResult], lang: Language) -> Picture:
    curves = tuple((tank.name, tank.blow_down) for tank in tanks)
    caption = lang.tr("Blow-down of the tanks through their orifice")
    alt = lang.tr("The release and the pressure of each tank, falling with time.")
    return Picture("hydrogen-blow-down", caption, partial(_blow_down, curves, lang), alt=alt)


def _blow_down(curves: tuple[tuple[str, BlowDown], ...], lang: Language) -> Figure:
    figure = style.new_figure(40 + 5 * -(-len(curves) // 2))
    flow, pressure = figure.subplots(1, 2, sharex=True)
    for (_, curve), colour, dashes in zip(curves, cycle(style.SERIES), cycle(style.DASHES)):
        flow.plot(curve.time, curve.flow, color=colour, ls=dashes)
        pressure.plot(curve.time, curve.pressure / 1e6, color=colour, ls=dashes)
    end = max(curve.time_to_release(0.9) or curve.time[-1] for _, curve in curves)
    for axes, label in ((flow, lang.tr("Release (kg/s)")), (pressure, lang.tr("Pressure (MPa)"))):
        axes.set(xlabel=lang.tr("Time (s)"), ylabel=label, xlim=(0, 1.1 * end), ylim=(0, None))
        axes.grid(True)
    names = [_short(name) for name, _ in curves]
    figure.legend(flow.lines, names, loc="outside lower center", ncols=2)
    return figure


def _short(name: str) -> str:
    return name if len(name) <= _HALF_A_LINE else name[: _HALF_A_LINE - 1] + "…"
