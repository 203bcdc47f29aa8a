"""Computed against measured values in the Memorial Tunnel fires."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.analysis.results import Results
from reportgen.analysis.validation import stored_validation
from reportgen.figures.picture import Picture
from reportgen.figures.style import BLUE, GREY, PALE, RED, new_figure
from reportgen.language import Language

Pairs = Sequence[Sequence[float]]  # (measured, computed)
_BAND = 0.2
_HOTTEST = 300.0  # K
_MARKS: tuple[dict[str, Any], ...] = (
    {"marker": "o", "color": BLUE, "markeredgewidth": 0, "alpha": 0.7, "zorder": 3},
    {"marker": "x", "color": RED, "markeredgewidth": 0.6},
)


def figures(results: Results, lang: Language) -> Iterator[Picture]:
    yield memorial_picture(stored_validation()["pairs"], lang)


def memorial_picture(pairs: Mapping[str, Mapping[str, Pairs]], lang: Language) -> Picture:
    tr = lang.tr
    series = {"jet-fans": tr("Jet fans"), "slow-air": tr("Other ventilation")}
    titles = {"layered": tr("Layered model, without margin"), "section-mean": tr("Section means")}
    panels = {
        title: {label: pairs[model][name] for name, label in series.items()}
        for model, title in titles.items()
    }
    return Picture(
        "validation-memorial",
        tr("Temperature rise 2 m above the road in 29 Memorial Tunnel fires"),
        partial(draw_agreement, panels, tr("Measured (K)"), tr("Computed (K)"), _HOTTEST),
        tr(
            "One in three of the two-minute means is shown, up to {top:n} K. The band is ± 20 %. "
            "Points under it are on the unsafe side.",
            top=_HOTTEST,
        ),
        tr(
            "The layered model's points lie on both sides of the line of agreement. Most section "
            "means lie above it."
        ),
    )


def draw_agreement(
    panels: Mapping[str, Mapping[str, Pairs]], across: str, up: str, top: float | None = None
) -> Figure:
    """One square panel a title, each with up to two labelled series."""
    figure = new_figure(min(172 / len(panels), 68))
    for axes, (title, series) in zip(figure.subplots(1, len(panels)), panels.items(), strict=True):
        axes.set(title=title, xlabel=across, ylabel=up, aspect=1)
        _scatter(axes, series, top)
    return figure


def _scatter(axes: Axes, series: Mapping[str, Pairs], top: float | None) -> None:
    values = np.concatenate([np.ravel(pairs) for pairs in series.values()])
    ends = np.array([0, top or 1.05 * values.max()])
    axes.fill_between(ends, (1 - _BAND) * ends, (1 + _BAND) * ends, color=PALE, linewidth=0)
    axes.plot(ends, ends, color=GREY, linewidth=0.7)
    for (label, pairs), mark in zip(series.items(), _MARKS, strict=False):
        measured, computed = np.transpose(pairs)
        axes.plot(measured, computed, linestyle="", markersize=3.2, label=label, **mark)
    axes.set(xlim=ends, ylim=ends)
    if len(series) > 1:
        axes.legend(loc="lower right", handletextpad=0.1, borderaxespad=0.1)
