"""Where each leg runs on the plan: x in metres along the tube, y in millimetres from its axis."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.tunnel import MAIN, Branch, Tunnel
from reportgen.figures.labels import LETTER, shortened

PLOT = 160.0  # mm, the width of a strip
_FIRST, _LEVEL = 10.0, 10.5  # mm: to the nearest branches, and from there to the next
_BEND, _ARROW = 6.0, 5.0  # mm along the tube
_SHORTEST = 0.1  # of the tube's length; a shorter ramp is drawn this long
_OVERHANG = 0.015


@dataclass(frozen=True)
class Route:
    """A leg of `length` metres, drawn from `start` to `end`, which lies `offset` to the side."""

    length: float
    start: float
    end: float
    scale: float  # m of x in a mm
    offset: float = 0.0

    def points(self, places: Sequence[float]) -> tuple[Array, Array]:
        shares = np.asarray(places, float) / self.length
        across = np.minimum(shares / self._bend, 1) * self.offset
        return self.start + shares * (self.end - self.start), across

    def line(self, first: float, last: float) -> tuple[Array, Array]:
        return self.points([first, min(max(self._bend * self.length, first), last), last])

    def arrows(self, way: int) -> Iterator[tuple[float, float]]:
        """The x of each tail and head; a `way` of +1 follows the leg's own positions."""
        step = np.sign(self.end - self.start) * self.scale
        middles = [self.end - 4 * step, *([] if self.offset else [self.start + 4 * step])]
        half = way * step * _ARROW / 2
        return ((x - half, x + half) for x in middles)

    def clear_of_bend(self, x: float, half_width: float) -> float:
        """Where a text of that many millimetres each way can stand between a ramp and the tube."""
        if not self.offset:
            return x
        least, way = (_BEND + half_width + 1) * self.scale, np.sign(self.end - self.start)
        return float(self.start + way * max(abs(x - self.start), least))

    @property
    def label(self) -> tuple[float, float]:
        return float(self.points([self.length * (1 + self._bend) / 2])[0][0]), self.offset + 2.8

    @property
    def _bend(self) -> float:
        """The share of its length over which it moves aside: all of it for a shaft."""
        run = abs(self.end - self.start)
        return min(_BEND * self.scale / run, 0.5) if run else 1.0


def extent(tunnels: Sequence[Tunnel]) -> tuple[float, float]:
    ends = [0.0, *(t.length for t in tunnels), *(_end(b, t) for t in tunnels for b in t.branches)]
    margin = _OVERHANG * (max(ends) - min(ends))
    return min(ends) - margin, max(ends) + margin


def routes(tunnel: Tunnel, span: float) -> dict[str, Route]:
    """By leg. Each branch takes the nearest level where neither it nor its name meets another."""
    scale = span / PLOT
    found = {MAIN: Route(tunnel.length, 0.0, tunnel.length, scale)}
    taken: list[tuple[int, float, float]] = []
    for branch in sorted(tunnel.branches, key=lambda each: abs(_end(each, tunnel) - each.at)):
        route = Route(branch.tube.length, branch.at, _end(branch, tunnel), scale)
        middle, half = route.label[0], (len(shortened(branch.name, 24)) * LETTER / 2 + 1) * scale
        reach = (route.start, route.end, middle - half, middle + half)
        low, high = min(reach) - scale, max(reach) + scale
        busy = {level for level, a, b in taken if a < high and low < b}
        level = min(set(range(len(busy) + 1)) - busy)
        taken.append((level, low, high))
        found[branch.name] = replace(route, offset=_FIRST + level * _LEVEL)
    return found


def _end(branch: Branch, tunnel: Tunnel) -> float:
    """An exit ramp runs on with the traffic, and an entry ramp comes from behind it."""
    if branch.shaft:
        return branch.at
    way = branch.serves if branch.tube.forward_lanes else -branch.serves
    return branch.at + way * max(branch.tube.length, _SHORTEST * tunnel.length)
