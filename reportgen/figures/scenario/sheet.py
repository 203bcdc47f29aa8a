"""A figure drawn by hand in millimetres, which is several times faster than axes with ticks."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Affine2D
from numpy.typing import ArrayLike

from reportgen.core.constants import MINUTE, Array
from reportgen.figures.style import DPI, INK, new_figure

SMALL, NORMAL = 7.5, 8.5  # points
BOLD = 600
Box = tuple[float, float, float, float]  # left, bottom, right, top
Look = dict[str, Any]


class Sheet:
    """x runs from the left edge and y from the bottom edge."""

    def __init__(self, height: float) -> None:
        self.figure = new_figure(height, constrained=False)
        self.transform = Affine2D().scale(1 / 25.4) + self.figure.dpi_scale_trans

    def text(self, x: float, y: float, text: str, ha: str = "left", **look: Any) -> None:
        look = {"size": SMALL, "va": "center_baseline", "zorder": 9, **look}
        self.figure.text(x, y, text, ha=ha, transform=self.transform, **look)

    def lines(self, lines: Sequence[ArrayLike], **look: Any) -> None:
        look = {"color": INK, "linewidth": 0.6, "zorder": 2, **look}
        self.figure.add_artist(LineCollection(lines, transform=self.transform, **look))

    def boxes(self, boxes: Sequence[Box], **look: Any) -> None:
        corners = [[(x0, y0), (x1, y0), (x1, y1), (x0, y1)] for x0, y0, x1, y1 in boxes]
        look = {"linewidth": 0, "zorder": 1, **look}
        self.figure.add_artist(PolyCollection(corners, transform=self.transform, **look))

    def symbols(self, points: Sequence[ArrayLike], **look: Any) -> None:
        x, y = np.reshape(np.array(points), (-1, 2)).T
        look = {"linestyle": "", "zorder": 8, **look}
        self.figure.add_artist(Line2D(x, y, transform=self.transform, **look))


@lru_cache(maxsize=2048)
def text_width(text: str, size: float = SMALL, weight: int = 400) -> float:
    font = FontProperties(size=size, weight=weight)
    renderer: Any = RendererAgg
    return float(
        renderer(1, 1, DPI).get_text_width_height_descent(text, font, False)[0] / DPI * 25.4
    )


def round_values(low: float, high: float, most: int) -> Array:
    """At most `most` + 1 round numbers between `low` and `high`."""
    values = np.asarray(MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)).round(9)
    return np.asarray(values[(values >= low - 1e-9) & (values <= high + 1e-9)])


def round_minutes(duration: float, most: int) -> Array:
    """The times (s) to mark on an axis in minutes."""
    return MINUTE * round_values(0, duration / MINUTE, most)


def spread(wanted: Sequence[float], gap: float, low: float, high: float) -> list[float]:
    """Places near `wanted`, which increase, at least `gap` apart and from `low` to `high`.

    >>> spread([0, 1, 10], 3, 0, 20)
    [0, 3, 10]
    """
    places: list[float] = []
    for place in wanted:
        places.append(max(place, places[-1] + gap if places else low))
    return [min(place, high - gap * (len(places) - 1 - i)) for i, place in enumerate(places)]
