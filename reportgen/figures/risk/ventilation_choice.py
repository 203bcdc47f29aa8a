"""The published model: risk against spacing, and the map of its three areas."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from reportgen.analysis.risk.results import Choice
from reportgen.core.constants import Array, Mask
from reportgen.core.risk.ventilation_choice import SYSTEM_NAMES, SYSTEMS, VentilationChoice
from reportgen.figures.picture import Picture
from reportgen.figures.risk.series import frequency_ticks, legend_below, look
from reportgen.figures.style import GREY, INK, new_figure, new_plot
from reportgen.language import Language

_FILLS = {"A": "#a9cfe8", "B": "#f4f4ef", "C": "#f0b98f"}


def choice_pictures(choice: Choice, lang: Language) -> Iterator[Picture]:
    yield Picture(
        "risk-choice-curve",
        lang.tr("Risk against exit spacing, by the published model"),
        partial(_draw_curve, choice, lang),
        alt=lang.tr("The risks of the two systems against the exit spacing, and their ratio."),
    )
    yield Picture(
        "risk-choice-map",
        lang.tr(
            "The system of lower risk, where longitudinal ventilation is "
            "{reliability:n} % reliable",
            reliability=100 * choice.model.longitudinal,
        ),
        partial(_draw_map, choice.model, lang),
        alt=lang.tr(
            "Three areas, by congestion and by the reliability of extraction. A dot marks this "
            "tunnel."
        ),
    )


def _draw_curve(choice: Choice, lang: Language) -> Figure:
    """The two risks are close, so that a second panel gives their ratio."""
    model, even = choice.model, choice.model.break_even_spacing
    longest = max(*choice.spacings, min(1.25 * (even or 0), model.length))
    spacings = np.linspace(0, longest, 301)[1:]
    risks = np.array([[model.risk(system, at) for at in spacings] for system in SYSTEMS])
    figure = new_figure(72)
    left, right = figure.subplots(1, 2, sharex=True)
    entries: list[tuple[Any, str]] = [
        (left.plot(spacings, risks[i], **look(i))[0], lang.say(SYSTEM_NAMES[system]))
        for i, system in enumerate(SYSTEMS)
    ]
    left.set(ylabel=lang.tr("Relative risk a year"), xlim=(0, longest), ylim=(0, None))
    right.set(ylabel=lang.tr("Longitudinal / extraction"))
    frequency_ticks(left, lang)
    right.axhline(1, color=GREY, linewidth=0.6)
    if risks[1].all():
        right.plot(spacings, risks[0] / risks[1], color=INK)
    if even is not None:
        label = lang.tr("Break-even, {spacing:.0f} m", spacing=even)
        entries.append((right.plot(even, 1, "o", color=INK)[0], label))
    for axes in (left, right):
        axes.set_xlabel(lang.tr("Exit spacing (m)"))
        axes.grid(True)
    legend_below(left, entries)
    return figure


def _draw_map(model: VentilationChoice, lang: Language) -> Figure:
    labels = lang.tr("Fires in congestion (%)"), lang.tr("Reliability of extraction (%)")
    figure, axes = new_plot(88, *labels)
    congestion = np.linspace(0, min(max(0.1, 2 * model.congestion), 1), 201)
    least = min(0.9, model.extraction - 0.02, model.longitudinal - 0.02)
    reliability = np.linspace(max(least, 0), 1, 201)
    near, far = (
        model.advantage_map(spacing, congestion, reliability)
        for spacing in (model.shortest_decisive_spacing, model.length)
    )
    x, y = 100 * congestion, 100 * reliability
    axes.set_facecolor(_FILLS["B"])
    axes.grid(False)
    for area, margin in (("A", -far), ("C", near)):
        _fill(axes, x, y, margin, _FILLS[area])
    for area, inside in (("A", far < 0), ("B", (near < 0) & (far > 0)), ("C", near > 0)):
        _letter(axes, x, y, inside, area)
    (point,) = axes.plot(100 * model.congestion, 100 * model.extraction, "o", color=INK)
    point.set_clip_on(False)
    axes.set(xlim=(x[0], x[-1]), ylim=(y[0], y[-1]))
    legend_below(axes, [*_area_keys(lang), (point, lang.tr("This tunnel"))])
    return figure


def _fill(axes: Axes, x: Array, y: Array, margin: Array, colour: str) -> None:
    if margin.max() > 0:
        axes.contourf(x, y, margin, [0, 2 * margin.max()], colors=[colour])
    if margin.min() < 0 < margin.max():
        axes.contour(x, y, margin, [0], colors=[GREY], linewidths=0.7)


def _letter(axes: Axes, x: Array, y: Array, inside: Mask, area: str) -> None:
    """In the middle of the area, unless it is a sliver."""
    if inside.mean() > 0.01:
        rows, columns = np.nonzero(inside)
        at = x[columns].mean(), y[rows].mean()
        axes.text(*at, area, size=13, weight=600, ha="center", va="center")


def _area_keys(lang: Language) -> list[tuple[Any, str]]:
    meanings = {
        "A": lang.tr("A: longitudinal, at any spacing"),
        "B": lang.tr("B: the spacing decides"),
        "C": lang.tr("C: extraction, at any spacing"),
    }
    return [(Patch(fc=_FILLS[area], ec=GREY, lw=0.5), text) for area, text in meanings.items()]
