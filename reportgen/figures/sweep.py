"""The main results against one input, one panel for each kind of result."""

from collections.abc import Mapping
from functools import partial
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.analysis.sweep import Sweep
from reportgen.figures.picture import Picture
from reportgen.figures.style import new_figure
from reportgen.language import Language

_MOST_PANELS, _MOST_NAMED = 6, 10
Panel = Mapping[str, list[float | None]]


def sweep_picture(sweep: Sweep, lang: Language) -> Picture:
    return Picture("sweep", sweep.key, partial(_draw, sweep, lang))


def _draw(sweep: Sweep, lang: Language) -> Figure:
    panels = dict(list(_panels(sweep, lang).items())[:_MOST_PANELS]) or {"": {}}
    figure = new_figure(15 + 45 * len(panels))
    rows = figure.subplots(len(panels), sharex=True, squeeze=False)[:, 0]
    positions = _positions(sweep)
    for axes, (title, panel) in zip(rows, panels.items(), strict=True):
        _plot(axes, positions, panel)
        axes.set_title(title, loc="left")
    rows[-1].set_xticks(
        positions, [point.typed for point in sweep.points], rotation=45 * (len(positions) > 10)
    )
    rows[-1].set_xlabel(sweep.key)
    return figure


def _panels(sweep: Sweep, lang: Language) -> dict[str, dict[str, list[float | None]]]:
    titles = {
        "users": lang.tr("Users"),
        "incapacitated": lang.tr("Unable to self-evacuate"),
        "inside": lang.tr("Still inside"),
        "last_escape_s": lang.tr("Last one out (s)"),
    }
    panels: dict[str, dict[str, list[float | None]]] = {}
    for name in [name for name in sweep.names if sweep.is_main(name)] or sweep.names:
        owner, _, kind = name.rpartition(".")
        if kind != "escaped":
            panels.setdefault(titles.get(kind, kind), {})[owner.removeprefix("scenarios.")] = (
                sweep.series(name)
            )
    return panels


def _positions(sweep: Sweep) -> list[float]:
    """To scale where the values are numbers, else evenly."""
    numbers = [float(p.value) for p in sweep.points if isinstance(p.value, int | float)]
    return (
        numbers if len(numbers) == len(sweep.points) else list(map(float, range(len(sweep.points))))
    )


def _plot(axes: Axes, positions: list[float], panel: Panel) -> None:
    order = np.argsort(positions)
    lines = []
    for values, marker in zip(panel.values(), cycle("os^Dv")):
        lines += axes.plot(
            np.take(positions, order),
            np.array(values, float)[order],
            marker=marker,
            markersize=4,
            clip_on=False,
        )
    axes.grid(True)
    axes.set_ylim(bottom=min(0.0, axes.dataLim.ymin))
    axes.legend(
        lines[:_MOST_NAMED], list(panel)[:_MOST_NAMED], loc="upper left", bbox_to_anchor=(1, 1)
    )
