"""Named curves, told apart by colour and by dashes."""

from dataclasses import dataclass
from typing import Any

from matplotlib.axes import Axes

from reportgen.core.constants import Array
from reportgen.figures.style import DASHES, SERIES


@dataclass(frozen=True)
class Series:
    label: str
    x: Array
    y: Array


def look(index: int) -> dict[str, Any]:
    return {"color": SERIES[index % len(SERIES)], "linestyle": DASHES[index % len(DASHES)]}


def legend_below(axes: Axes, entries: list[tuple[Any, str]], columns: int = 2) -> None:
    """Labels are given outright, since matplotlib hides those that start with an underscore."""
    handles, labels = zip(*entries, strict=True)
    axes.figure.legend(handles, labels, loc="outside lower center", ncols=columns)
