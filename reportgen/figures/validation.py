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
_MARKS: tuple[dict[str, Any], ...] = (
    {"marker": "o", "color": BLUE, "markeredgewidth": 0, "alpha": 0.7, "zorder": 3},
    {"marker": "x", "color": RED, "markeredgewidth": 0.6},
)


def figures(results: Results, lang: Language) -> Iterator[Picture]:
    yield memorial_picture(stored_validation()["pairs"], lang)


def memorial_picture(pairs: Mapping[str, Pairs], lang: Language) -> Picture:
    tr = lang.tr
    series = {"longitudinal": tr("Jet fans or natural (fitted)"), "transverse": tr("Transverse")}
    titles = {"flow": tr("Volume flow (m³/s)"), "heat": tr("Temperature rise (K)")}
    panels = {
        title: {label: pairs[f"{name}/{quantity}"] for name, label in series.items()}
        for quantity, title in titles.items()
    }
    return Picture(
        "validation-memorial",
        tr("Computed against measured values in fourteen Memorial Tunnel fires"),
        partial(draw_agreement, panels, tr("Measured"), tr("Computed")),
        tr("Each point is a two-minute mean at one instrument loop. The band is ± 20 %."),
    )


def draw_agreement(panels: Mapping[str, Mapping[str, Pairs]], across: str, up: str) -> Figure:
    """One square panel a title, each with up to two labelled series."""
    figure = new_figure(172 / len(panels))
    for axes, (title, series) in zip(figure.subplots(1, len(panels)), panels.items(), strict=True):
        axes.set(title=title, xlabel=across, ylabel=up, aspect=1)
        _scatter(axes, series)
    return figure


def _scatter(axes: Axes, series: Mapping[str, Pairs]) -> None:
    values = np.concatenate([np.ravel(pairs) for pairs in series.values()])
    ends = 1.05 * np.array([min(values.min(), 0), 0, values.max()])
    axes.fill_between(ends, (1 - _BAND) * ends, (1 + _BAND) * ends, color=PALE, linewidth=0)
    axes.plot(ends, ends, color=GREY, linewidth=0.7)
    for (label, pairs), mark in zip(series.items(), _MARKS, strict=False):
        measured, computed = np.transpose(pairs)
        axes.plot(measured, computed, linestyle="", markersize=3.2, label=label, **mark)
    axes.set(xlim=ends[::2], ylim=ends[::2])
    if len(series) > 1:
        axes.legend(loc="upper left", handletextpad=0.1, borderaxespad=0.1)
