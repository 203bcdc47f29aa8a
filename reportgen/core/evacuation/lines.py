"""A network's routes, unfolded end to end along one axis, so that the loops know no junction.

The main tube comes first, with its own x. Those who come out of a ramp all turn the same way, so
each ramp is one line: the main tube from its first way out to the junction, then the ramp. Each way
from an entry to the fire that passes a junction is a line too, for driving alone.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from reportgen.core.approaches import NOWHERE, Approach, route
from reportgen.core.case import Case
from reportgen.core.constants import Array, Indices
from reportgen.core.evacuation.results import Path
from reportgen.core.queue import Queue
from reportgen.core.tunnel import MAIN, Branch, Tunnel

_HAIR = 1e-7  # m: keeps an exit that faces a junction in the main tube
_ROUNDING = 1e-8


@dataclass(frozen=True)
class Piece:
    """Part of a leg, from its x `start` to its x `end`, laid on the axis from `origin`."""

    leg: str
    start: float
    end: float
    origin: float

    @property
    def sense(self) -> int:
        return 1 if self.end >= self.start else -1

    @property
    def bounds(self) -> tuple[float, float]:
        return min(self.start, self.end), max(self.start, self.end)

    def on_axis(self, x: Array | float) -> Array:
        return np.asarray(self.origin + self.sense * (x - self.start))


@dataclass(frozen=True)
class Line:
    pieces: tuple[Piece, ...]

    @property
    def start(self) -> float:
        return self.pieces[0].origin

    @property
    def end(self) -> float:
        last = self.pieces[-1]
        return last.origin + abs(last.end - last.start)

    def nearest(self, tunnel: Tunnel, legs: Indices, x: Array) -> tuple[Array, Array]:
        """Its points that are nearest to some places, and the distances left from there."""
        joins = np.array([0.0, *(branch.at for branch in tunnel.branches)])
        in_main, depth = np.where(legs, joins[legs], x), np.where(legs, x, 0.0)
        points, aside = np.empty((2, len(self.pieces), len(x)))
        for row, piece in enumerate(self.pieces):
            seen, beyond = in_main, depth
            if leg := tunnel.leg_names.index(piece.leg):
                seen = np.where(legs == leg, x, 0.0)
                beyond = np.where(legs == leg, 0.0, depth + np.abs(in_main - joins[leg]))
            within = np.clip(seen, *piece.bounds)
            points[row], aside[row] = piece.on_axis(within), beyond + np.abs(seen - within)
        best = aside.argmin(axis=0), np.arange(len(x))
        return points[best], aside[best]


@dataclass(frozen=True)
class Lines:
    tunnel: Tunnel
    walked: dict[str, Line]  # by the leg in which people set off
    driven: dict[int, Line] = field(default_factory=dict)  # by approach, as `Queue.entry`

    def __iter__(self) -> Iterator[Line]:
        return iter((*self.walked.values(), *self.driven.values()))

    @property
    def plain(self) -> bool:
        return len(self.walked) == 1

    @cached_property
    def _pieces(self) -> list[Piece]:
        return [piece for line in self for piece in line.pieces]

    @cached_property
    def _table(self) -> Array:
        legs = self.tunnel.leg_names
        return np.array([(p.origin, p.start, p.sense, legs.index(p.leg)) for p in self._pieces]).T

    def _piece_at(self, points: Array) -> Indices:
        """A junction belongs to the later of its two pieces."""
        return np.searchsorted(self._table[0], points + _ROUNDING, "right") - 1

    def places(self, points: Array) -> tuple[Indices, Array]:
        """The leg and the x of points of the axis."""
        if self.plain:
            return np.zeros(len(points), np.int64), points.copy()
        index = self._piece_at(points)
        origin, start, sense, leg = self._table[:, index]
        x = np.where(index, (start + sense * (points - origin)).round(6) + 0.0, points)
        return leg.astype(np.int64), x

    def senses(self, points: Array) -> Indices:
        """Whether the x of their leg rises or falls along the axis."""
        return np.asarray(self._table[2, self._piece_at(points)], np.int64)

    def path(self, points: Sequence[tuple[float, float]]) -> Path:
        """From times and points of one line."""
        if self.plain or points[0][1] < self.walked[MAIN].end + 1:
            return _frozen(points, ())
        along = np.array([at for _, at in points])
        index, x = self._piece_at(along).tolist(), self.places(along)[1].tolist()
        rows = [(points[0][0], x[0], self._pieces[index[0]].leg)]
        for step, ((since, left), (until, reached)) in enumerate(pairwise(points)):
            way = 1 if reached > left else -1
            for crossed in range(index[step], index[step + 1], way):
                low, high = self._pieces[min(crossed, crossed + way) :][:2]
                time = since + (until - since) * (high.origin - left) / (reached - left)
                rows += [(time, low.end, low.leg), (time, high.start, high.leg)][::way]
            rows.append((until, x[step + 1], self._pieces[index[step + 1]].leg))
        legs = tuple(leg for _, _, leg in rows)
        return _frozen([row[:2] for row in rows], () if set(legs) == {MAIN} else legs)


def _frozen(points: Sequence[tuple[float, float]], legs: tuple[str, ...]) -> Path:
    columns = np.array(points).T
    columns.flags.writeable = False
    return Path(columns[0], columns[1], legs)


def unfold(case: Case, queue: Queue, tree: Sequence[Approach]) -> Lines:
    """Only the lines that somebody uses."""
    tunnel = case.tunnel
    lines = Lines(tunnel, {MAIN: Line((Piece(MAIN, 0.0, tunnel.length, 0.0),))})
    if not tunnel.branches:
        return lines

    def laid(parts: Sequence[tuple[str, float, float]]) -> Line:
        first = max(line.end for line in lines) + case.evacuation.sight_limit + 100  # out of sight
        origins = accumulate((abs(end - start) for _, start, end in parts), initial=first)
        return Line(tuple(Piece(*part, at) for part, at in zip(parts, origins, strict=False)))

    entries = np.unique(queue.entry[queue.entry != NOWHERE]).tolist()
    routes = {entry: [tree[index] for index in route(tree, entry)] for entry in entries}
    used = {tunnel.leg_names[leg] for leg in np.unique(queue.leg)}
    used.update(each.leg for way in routes.values() for each in way)
    for ramp in (branch for branch in tunnel.branches if branch.name in used):
        parts = (MAIN, _way_out_from(case, ramp), ramp.at), (ramp.name, 0.0, ramp.tube.length)
        lines.walked[ramp.name] = laid(parts)
    for entry, way in routes.items():
        if any(each.leg != MAIN for each in way):
            nearest = queue.from_fire[queue.entry == entry].min()
            lines.driven[entry] = laid(list(_parts(way, nearest)))
    return lines


def _parts(way: Sequence[Approach], nearest: float) -> Iterator[tuple[str, float, float]]:
    """From its portal, and no nearer to the fire than its vehicles get."""
    way = [each for each in way if each.far >= nearest - _ROUNDING]
    for leg in dict.fromkeys(each.leg for each in way):
        own = [each for each in way if each.leg == leg]
        yield leg, float(own[0].x_at(own[0].far)), own[-1].start


def _way_out_from(case: Case, ramp: Branch) -> float:
    """Away from the fire. Where both ways are, the nearer, or else against the traffic."""
    ways = case.tunnel.ways_out
    behind = min(max(way for way in ways if way <= ramp.at), ramp.at - _HAIR)
    ahead = max(min(way for way in ways if way >= ramp.at), ramp.at + _HAIR)
    leads = (ramp.at - case.fire_seen_from(MAIN)[0], 2 * ramp.at - behind - ahead, -ramp.serves)
    return ahead if next(lead for lead in leads if abs(lead) > 1e-6) > 0 else behind
