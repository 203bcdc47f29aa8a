"""Named curves, told apart by colour and by dashes."""

from dataclasses import dataclass
from textwrap import fill
from typing import Any

from matplotlib.axes import Axes

from reportgen.core.constants import Array
from reportgen.figures.style import DASHES, SERIES
from reportgen.language import Language

_LINE, _KEY = 110, 10  # the width of the page and of a legend's key, in characters


@dataclass(frozen=True)
class Series:
    label: str
    x: Array
    y: Array


def look(index: int) -> dict[str, Any]:
    return {"color": SERIES[index % len(SERIES)], "linestyle": DASHES[index % len(DASHES)]}


def legend_below(axes: Axes, entries: list[tuple[Any, str]]) -> None:
    """Labels are given outright, since matplotlib hides those that start with an underscore."""
    handles, labels = zip(*entries, strict=True)
    labels = tuple(fill(label, _LINE // 2) for label in labels)
    fits = len(labels) <= 5 and sum(len(label) + _KEY for label in labels) <= _LINE + _KEY
    axes.figure.legend(handles, labels, loc="outside lower center", ncols=5 if fits else 2)


def frequency_ticks(axes: Axes, lang: Language) -> None:
    """One notation on the whole axis, where the usual one changes at a thousandth."""
    if axes.get_ylim()[1] < 0.01:
        axes.yaxis.set_major_formatter(lambda value, _: lang.number(value, "sci"))
