"""A figure drawn by hand in millimetres, which is several times faster than axes with ticks."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Affine2D
from numpy.typing import ArrayLike

from reportgen.core.constants import Array
from reportgen.figures.scenario.lettering import SMALL, Font, Lettering
from reportgen.figures.style import INK, new_figure

Box = tuple[float, float, float, float]  # left, bottom, right, top
Look = dict[str, Any]


class Plate:
    """x runs from the left edge and y from the bottom edge."""

    def __init__(self, height: float) -> None:
        self.figure = new_figure(height, constrained=False)
        self.transform = Affine2D().scale(1 / 25.4) + self.figure.dpi_scale_trans
        self.lettering = Lettering()
        self.lettering.set(transform=self.transform, zorder=9)
        self.figure.add_artist(self.lettering)
        self._shifts = np.zeros((1, 2))

    @contextmanager
    def repeated(self, rises: Sequence[float]) -> Iterator[None]:
        """Within it, whatever is drawn is drawn at each of these heights above its place."""
        self._shifts = np.array([(0.0, rise) for rise in rises])
        yield
        self._shifts = np.zeros((1, 2))

    def text(
        self, x: float, y: float, text: str, ha: str = "left", font: Font = SMALL, color: str = INK
    ) -> None:
        """One line, centred on `y`."""
        for _, rise in self._shifts:
            self.lettering.add(text, (x, y + rise), ha, font, color)

    def lines(self, lines: Sequence[ArrayLike], **look: Any) -> None:
        self._add(LineCollection, lines, {"color": INK, "linewidth": 0.6, "zorder": 2, **look})

    def shapes(self, shapes: Sequence[ArrayLike], **look: Any) -> None:
        self._add(PolyCollection, shapes, {"linewidth": 0, "zorder": 1, **look})

    def boxes(self, boxes: Sequence[Box], **look: Any) -> None:
        self.shapes([[(a, b), (c, b), (c, d), (a, d)] for a, b, c, d in boxes], **look)

    def symbols(self, points: Sequence[ArrayLike], **look: Any) -> None:
        if len(points):
            x, y = (np.array(points) + self._shifts[:, None]).reshape(-1, 2).T
            look = {"linestyle": "", "zorder": 8, **look}
            self.figure.add_artist(Line2D(x, y, transform=self.transform, **look))

    def _add(self, kind: Any, outlines: Sequence[ArrayLike], look: Look) -> None:
        if len(outlines):
            copies = [np.add(each, shift) for shift in self._shifts for each in outlines]
            self.figure.add_artist(kind(copies, transform=self.transform, **look))


def round_values(low: float, high: float, most: int) -> Array:
    """At most `most` + 1 round numbers between `low` and `high`."""
    values = np.asarray(MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)).round(9)
    return np.asarray(values[(values >= low - 1e-9) & (values <= high + 1e-9)])


def spread(wanted: Sequence[float], gap: float, low: float, high: float) -> list[float]:
    """Places near `wanted`, which increase, at least `gap` apart and from `low` to `high`.

    >>> spread([0, 1, 10], 3, 0, 20)
    [0, 3, 10]
    """
    places: list[float] = []
    for place in wanted:
        places.append(max(place, places[-1] + gap if places else low))
    return [min(place, high - gap * (len(places) - 1 - i)) for i, place in enumerate(places)]
