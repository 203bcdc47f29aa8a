"""F-N curves: how often a fire has N fatalities or more."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.analysis.risk.results import Simulation, significant
from reportgen.core.constants import Array
from reportgen.core.risk.acceptance import AcceptanceLine
from reportgen.core.risk.event_tree import EventTree
from reportgen.figures.picture import Picture
from reportgen.figures.risk.series import Series, legend_below, look
from reportgen.figures.style import BLUE, DASHES, INK, SKY, new_plot
from reportgen.language import Language

_DECADES = 8  # shown at most; rarer cases are in the tables
_MARGIN = 0.8  # so that a step at N = 1 does not hide in the axis


def tree_fn(id_: str, tree: EventTree, lang: Language) -> Iterator[Picture]:
    if tree.expected_fatalities > 0:
        caption = lang.tr("F-N curve of the event tree “{name}”", name=tree.name)
        alt = _told([Series(tree.name, *tree.fn)], lang)
        yield Picture(f"event-tree-{id_}-fn", caption, partial(_draw_tree, *tree.fn, lang), alt=alt)


def simulated_fn(simulation: Simulation, lang: Language) -> Iterator[Picture]:
    curves = tuple(Series(r.design.title(lang), *r.profile.fn) for r in simulation.designs)
    for tube, part in simulation.base.by_tube.items():
        label = lang.tr("Tube “{name}”", name=simulation.base.design.tubes[tube])
        curves += (Series(simulation.of_base(label, lang), *part.fn),)
    if any(len(curve.x) for curve in curves):
        draw = partial(_draw, curves, simulation.lines_for(simulation.base), lang)
        caption = lang.tr("F-N curve of the simulated fires")
        yield Picture("risk-fn", caption, draw, alt=_told(curves, lang))


def uncertain_fn(simulation: Simulation, lang: Language) -> Iterator[Picture]:
    uncertainty = simulation.uncertainty
    if uncertainty and uncertainty.band[1].any():
        nominal = Series(lang.tr("Inputs as written"), *uncertainty.nominal.profile.fn)
        lines = simulation.lines_for(simulation.base)
        draw = partial(_draw_band, *uncertainty.band, nominal, lines, lang)
        caption = lang.trn(
            "F-N curve with the uncertainty of the inputs, with {n} fire position",
            "F-N curve with the uncertainty of the inputs, with {n} fire positions",
            len(uncertainty.nominal.design.grid.positions),
        )
        alt = lang.tr("The F-N curve, inside the band that holds nine samples in ten.")
        yield Picture("risk-band", simulation.of_base(caption, lang), draw, alt=alt)


def _told(curves: Sequence[Series], lang: Language) -> str:
    return " ".join(
        lang.tr(
            "The F-N curve of “{name}” runs from {first:sci} a year at N = {least:n} to "
            "{last:sci} at N = {most:n}.",
            name=curve.label,
            first=curve.y[0],
            least=significant(curve.x[0]),
            last=curve.y[-1],
            most=significant(curve.x[-1], 3),
        )
        for curve in curves
        if len(curve.x)
    )


def _draw_tree(n: Array, frequency: Array, lang: Language) -> Figure:
    curve = Series("", n, frequency)
    figure, axes = _plot([curve], lang, 60)
    _steps(axes, curve, look(0))
    return figure


def _draw(curves: Sequence[Series], lines: Sequence[AcceptanceLine], lang: Language) -> Figure:
    figure, axes = _plot(curves, lang, 90)
    entries = [(_steps(axes, curve, look(i)), curve.label) for i, curve in enumerate(curves)]
    entries += _lines(axes, lines, lang)
    if len(entries) > 1:
        legend_below(axes, entries)
    return figure


def _draw_band(
    n: Array, band: Array, nominal: Series, lines: Sequence[AcceptanceLine], lang: Language
) -> Figure:
    figure, axes = _plot([nominal, *(Series("", n[f > 0], f[f > 0]) for f in band)], lang, 90)
    low, median, high = np.maximum(band, axes.get_ylim()[0] / 10)
    shaded = axes.fill_between(n, low, high, color=SKY, alpha=0.35, linewidth=0)
    entries = [
        (shaded, lang.tr("From 5 % to 95 % of the samples")),
        (axes.plot(n, median, color=INK, linewidth=0.9)[0], lang.tr("Median of the samples")),
        (_steps(axes, nominal, {"color": BLUE}), nominal.label),
    ]
    legend_below(axes, entries + _lines(axes, lines, lang))
    return figure


def _plot(curves: Sequence[Series], lang: Language, height: float) -> tuple[Figure, Axes]:
    """Axes of whole decades around the curves."""
    labels = lang.tr("Number of fatalities, N"), lang.tr("Yearly frequency of N or more")
    figure, axes = new_plot(height, *labels)
    n = np.log10(np.concatenate([curve.x for curve in curves]))
    frequency = np.log10(np.concatenate([curve.y for curve in curves]))
    top = np.floor(frequency.max()) + 1
    bottom = max(np.ceil(frequency.min()) - 1, top - _DECADES)
    left = min(0, max(n.min(), n.max() - 3))  # fractions of a person too, within three decades
    axes.set(xscale="log", xlim=(_MARGIN * 10**left, 10 ** (np.floor(n.max()) + 1)))
    axes.set(yscale="log", ylim=(10**bottom, 10**top))
    return figure, axes


def _steps(axes: Axes, curve: Series, style: dict[str, Any]) -> Any:
    """Level up to each N, then down; after the last, down to the axis."""
    if not len(curve.x):
        return axes.plot([], [], **style)[0]
    x = np.r_[min(axes.get_xlim()[0], curve.x[0]), curve.x, curve.x[-1]]
    y = np.r_[curve.y[0], curve.y, axes.get_ylim()[0] / 10]
    return axes.step(x, y, where="pre", **style)[0]


def _lines(axes: Axes, lines: Sequence[AcceptanceLine], lang: Language) -> list[tuple[Any, str]]:
    """The axes widen to show where each line starts."""
    if not lines:
        return []
    right = max(axes.get_xlim()[1], *(10 * line.start for line in lines))
    starts = [line.limit(line.start) for line in lines]
    bottom, top = axes.get_ylim()
    axes.set(xlim=(None, right), ylim=(min(bottom, min(starts) / 10), max(top, 2 * max(starts))))
    entries = []
    for index, line in enumerate(lines):
        n, dashes = [line.start, right], DASHES[(index + 1) % len(DASHES)]
        (drawn,) = axes.plot(n, [line.limit(x) for x in n], color=INK, linestyle=dashes, lw=1.1)
        entries.append((drawn, lang.word(line.name)))
    return entries
