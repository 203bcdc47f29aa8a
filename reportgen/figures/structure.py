"""Figures of the structural check: the heating of the lining, and resistance against load."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.analysis.results import Results
from reportgen.core.constants import MINUTE, ZERO_CELSIUS, Array
from reportgen.core.structure.lining import Heating
from reportgen.core.structure.reliability import Normal, Reliability
from reportgen.figures.picture import Picture, Spare
from reportgen.figures.style import BLUE, GREY, INK, ORANGE, RED, new_figure, new_plot
from reportgen.language import Language

_DEVIATIONS = np.linspace(-4.5, 4.5, 181)


def figures(results: Results, lang: Language) -> Iterator[Picture | Spare]:
    if (structure := results.structure) is None:
        return
    fire = structure.governing
    weakened = fire.heating is not None and fire.heating.strength < 1
    yield Picture(
        "structure-densities",
        lang.tr("{name}: distributions of the load and the resistance", name=fire.title),
        partial(draw_densities, fire.check, fire.cold if weakened else None, fire.unit, lang),
        lang.tr("The less the two curves overlap, the less likely the section is to fail."),
        lang.tr(
            "Two bell curves: the load, around {load:n} {unit}, and the resistance in the fire, "
            "around {resistance:n} {unit}.",
            load=fire.check.load.mean,
            resistance=fire.check.resistance.mean,
            unit=fire.unit,
        ),
    )
    for rank, fire in enumerate(structure.fires, 1):
        if fire.heating and structure.lining:
            heating = Picture(
                f"structure-heating-{rank}",
                lang.tr("{name}: temperatures in the lining", name=fire.title),
                partial(draw_heating, fire.heating, structure.lining.cover, lang),
                alt=lang.tr(
                    "Temperatures against time and depth. The steel peaks at {peak:.0f} °C.",
                    peak=fire.heating.steel_peak - ZERO_CELSIUS,
                ),
            )
            yield Spare.of(heating)


def draw_heating(heating: Heating, cover: float, lang: Language) -> Figure:
    figure = new_figure(54)
    history, profile = figure.subplots(1, 2, sharey=True, width_ratios=(3, 2))
    steel = lang.tr("Steel, at {cover} mm", cover=1000 * cover)
    series = (
        (heating.gas, lang.tr("Gas"), RED, ":"),
        (heating.face, lang.tr("Face of the concrete"), ORANGE, "--"),
        (heating.steel, steel, BLUE, "-"),
    )
    for values, label, colour, dashes in series:
        history.plot(
            heating.time / MINUTE, values - ZERO_CELSIUS, dashes, color=colour, label=label
        )
    history.set(xlabel=lang.tr("Time (min)"), ylabel=lang.tr("Temperature (°C)"), xmargin=0)
    _draw_profile(profile, heating, cover, lang)
    history.set_ylim(bottom=min(0, heating.gas.min() - ZERO_CELSIUS))
    for axes in figure.axes:
        axes.grid(True)
    figure.legend(loc="outside lower center", ncols=4)
    return figure


def _draw_profile(axes: Axes, heating: Heating, cover: float, lang: Language) -> None:
    depth, peak = 1000 * heating.depth, heating.steel_peak - ZERO_CELSIUS
    label = lang.tr("Highest reached at each depth")
    axes.plot(depth, heating.highest - ZERO_CELSIUS, color=INK, linewidth=1, label=label)
    axes.plot(1000 * cover, peak, "o", color=BLUE)
    axes.set_xlim(0, min(depth[-1], max(150, 3000 * cover)))
    axes.set_xlabel(lang.tr("Depth in the concrete (mm)"))


def draw_densities(check: Reliability, cold: Normal | None, unit: str, lang: Language) -> Figure:
    label = lang.tr("Load and resistance ({unit})", unit=unit)
    figure, axes = new_plot(58, label, lang.tr("Probability density"))
    variables = [
        (check.load, lang.tr("Load"), RED, "--"),
        (check.resistance, lang.tr("Resistance in the fire"), BLUE, "-"),
        *([(cold, lang.tr("Resistance when cold"), GREY, ":")] if cold else []),
    ]
    top = max(_density(normal)[1].max() for normal, *_ in variables if normal.deviation)
    for normal, name, colour, dashes in variables:
        # A value that does not scatter is an upright line.
        x, y = (
            _density(normal) if normal.deviation else (np.full(2, normal.mean), np.array([0, top]))
        )
        axes.plot(x, y, dashes, color=colour, label=name)
        axes.fill_between(x, y, color=colour, alpha=0.08, linewidth=0)
    if check.design:
        _draw_design(axes, (check.design.load, check.design.resistance), lang)
    axes.set(yticks=[], ylim=(0, 1.08 * top))
    figure.legend(loc="outside lower center", ncols=3 if cold else 4)
    return figure


def _density(normal: Normal) -> tuple[Array, Array]:
    heights = np.exp(-(_DEVIATIONS**2) / 2) / (normal.deviation * math.sqrt(2 * math.pi))
    return normal.mean + normal.deviation * _DEVIATIONS, heights


def _draw_design(axes: Axes, values: Sequence[float], lang: Language) -> None:
    labels = (lang.tr("Design load"), lang.tr("Design resistance"))
    for value, label, colour, marker in zip(values, labels, (RED, BLUE), "^o", strict=True):
        axes.plot(
            value, 0, marker, color=colour, fillstyle="none", label=label, clip_on=False, zorder=5
        )
