"""Places each path's label on its own line, clear of the other labels, symbols and lines."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.core.constants import Array
from reportgen.figures.scenario.sheet import Box

HEIGHT = 2.9  # mm
_CLEARANCE = 0.35  # mm between two boxes
_SPACING = 0.4  # mm between the points that sample a line
_HIDING = 2.0  # cost of each millimetre of line under a label
_REACHES = (4.0, 5.5, 8.0, 12.0, 17.0, 24.0, 34.0, 48.0)  # mm, of a leader
_TURNS = np.linspace(0, 2 * np.pi, 12, endpoint=False)
_OFFSETS = np.array([(r * np.cos(a), r * np.sin(a)) for r in _REACHES for a in _TURNS])


@dataclass(frozen=True)
class WantedLabel:
    """A label `width` wide for `line`, the part of a path that tells it from its neighbours."""

    width: float
    line: Array  # (n, 2), mm


@dataclass(frozen=True)
class PlacedLabel:
    """A leader joins `centre` to `anchor`, a point of the line, where they differ."""

    centre: tuple[float, float]
    anchor: tuple[float, float]
    box: Box


def place(
    requests: Sequence[WantedLabel], lines: Sequence[Array], taken: Sequence[Box], within: Box
) -> list[PlacedLabel]:
    """One place for each request. Short lines have least choice, so they choose first."""
    samples = [_sampled(request.line) for request in requests]
    ink = _Ink(np.concatenate([np.empty((0, 2)), *map(_sampled, lines)]), within)
    boxes, placed = list(taken), {}
    for index in sorted(range(len(requests)), key=lambda i: len(samples[i])):
        placed[index] = _best(requests[index].width, samples[index], ink, np.array(boxes), within)
        boxes.append(placed[index].box)
        ink.add(_sampled(np.array([placed[index].anchor, placed[index].centre])))
    return [placed[index] for index in range(len(requests))]


class _Ink:
    """How much line passes through any box, from a running sum over a grid."""

    def __init__(self, points: Array, within: Box) -> None:
        self.origin = np.array(within[:2])
        self.last = ((np.array(within[2:]) - self.origin) / _SPACING).astype(int)
        self.counts = np.zeros(self.last + 2)
        self.add(points)

    def add(self, points: Array) -> None:
        np.add.at(self.counts, tuple(self._cell(points).T + 1), _SPACING)
        self.sums = self.counts.cumsum(0).cumsum(1)

    def _cell(self, points: Array) -> Array:
        return np.asarray(((points - self.origin) / _SPACING).astype(int).clip(0, self.last))

    def under(self, boxes: Array) -> Array:
        (x0, y0), (x1, y1) = self._cell(boxes[:, :2]).T, self._cell(boxes[:, 2:]).T + 1
        sums = self.sums
        return np.asarray(sums[x1, y1] - sums[x0, y1] - sums[x1, y0] + sums[x0, y0])


def _sampled(line: Array) -> Array:
    along = np.append(0, np.cumsum(np.hypot(*np.diff(line, axis=0).T)))
    steps = np.linspace(0, along[-1], int(along[-1] / _SPACING) + 2)
    return np.column_stack([np.interp(steps, along, line[:, axis]) for axis in (0, 1)])


def _best(width: float, points: Array, ink: _Ink, taken: Array, within: Box) -> PlacedLabel:
    centres, anchors, costs = map(np.concatenate, zip(*_options(width, points, ink), strict=True))
    boxes = _around(centres, width)
    costs = (
        costs
        + _HIDING * ink.under(boxes)
        + 1e3 * _clashes(boxes, taken)
        + 1e4 * _outside(boxes, within)
    )
    best = int(costs.argmin())
    return PlacedLabel(tuple(centres[best]), tuple(anchors[best]), tuple(boxes[best]))


def _options(width: float, points: Array, ink: _Ink) -> Iterator[tuple[Array, Array, Array]]:
    """Centres, anchors and costs: on the line where it is long enough to show, or beside it."""
    share = np.linspace(0.15, 0.9, 16)
    spots = points[(share * (len(points) - 1)).round().astype(int)]
    if len(points) * _SPACING > 1.6 * width + 1.5:
        own = (abs(points - spots[:, None]) < np.array([width, HEIGHT]) / 2 + _SPACING / 2).all(2)
        yield spots, spots, 2 * abs(share - 0.55) - _HIDING * _SPACING * own.sum(axis=1)
    anchors = np.repeat(spots[1::3], len(_OFFSETS), axis=0)
    offsets = np.tile(_OFFSETS, (len(spots[1::3]), 1))
    offsets[:, 0] *= max(width / 5, 1)
    # A leader that ends among several lines points at none of them, and it should cross few.
    met = (anchors + part * offsets for part in (0, 0, 0.2, 0.4, 0.6))
    crowding = sum(ink.under(np.hstack([spot - 0.4, spot + 0.4])) for spot in met)
    yield anchors + offsets, anchors, 0.6 * np.hypot(*offsets.T) + 0.6 * crowding


def _around(centres: Array, width: float) -> Array:
    half = np.array([width, HEIGHT]) / 2
    return np.hstack([centres - half, centres + half])


def _clashes(boxes: Array, taken: Array) -> Array:
    others = taken.reshape(1, -1, 4)
    low, high = boxes[:, None, :2] - _CLEARANCE, boxes[:, None, 2:] + _CLEARANCE
    return np.asarray(((low < others[..., 2:]) & (high > others[..., :2])).all(axis=2).sum(axis=1))


def _outside(boxes: Array, within: Box) -> Array:
    return np.asarray(((boxes[:, :2] < within[:2]) | (boxes[:, 2:] > within[2:])).any(axis=1))
