"""The axis along the tunnel. Data stay in metres from the start portal; its ticks are chainages."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from reportgen.core.chainage import Chainage
from reportgen.language import Language

_MOST_CHAINAGES = 8  # their labels are wider than those of metres


def position_ticks(start: float, end: float, lang: Language, most: int = 10) -> dict[float, str]:
    """The label of each x, from `start` to `end`, whose printed position is a round one."""
    scale = lang.chainage or Chainage()
    low, high = sorted((scale.at(start), scale.at(end)))
    most = min(most, _MOST_CHAINAGES) if lang.chainage else most
    values = np.round(MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high), 6)
    places = sorted(scale.x_of(float(value)) for value in values if low <= value <= high)
    return {x: lang.number(x, "position") for x in places}


def distance_title(start: str, lang: Language) -> str:
    if lang.chainage:
        return lang.tr("Chainage")
    return lang.tr("Distance from {portal:portal}", portal=start)


def position_axis(axes: Axes, length: float, title: str, lang: Language) -> None:
    """Marks the x axis of a plot along the whole tube. `title` comes without its unit."""
    ticks = position_ticks(0, length, lang)
    axes.set_xticks(list(ticks), list(ticks.values()))
    axes.set_xlabel(lang.position_title(title))
