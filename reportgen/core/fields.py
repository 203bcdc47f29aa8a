"""The air at one level of a tube, over time and along it, and the one way to sample it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.constants import Array, Indices


@dataclass(frozen=True)
class Fields:
    """Arrays of shape (time, x), linear in between. Both axes increase; neither need be even.

    `time` covers the scenario from 0 to its end, and `x` the tube from portal to portal.
    """

    time: Array
    x: Array
    temperature: Array  # K
    extinction: Array  # 1/m
    co: Array  # volume fraction
    radiation: Array  # W/m²
    co2: Array | None = None  # volume fraction, the fire's own
    velocity: Array | None = None  # m/s, of the local, possibly hot, gas, over the whole section
    flow: Array | None = None  # m³/s, likewise
    overhead_extinction: Array | None = None  # 1/m, of a layer above people's heads

    def at(self, quantity: str, time: ArrayLike, x: ArrayLike) -> Array:
        """One of the arrays above, at times and positions that broadcast together."""
        return interpolate(getattr(self, quantity), self.time, self.x, time, x)


def interpolate(values: Array, times: Array, places: Array, time: ArrayLike, x: ArrayLike) -> Array:
    """Linear in `values`, which are known at `times` by `places`. Their edges hold beyond them.

    >>> axis = np.array([0.0, 10.0])
    >>> interpolate(np.array([[0.0, 2.0], [4.0, 6.0]]), axis, axis, [5, 20], 5).tolist()
    [3.0, 5.0]
    """
    (row, next_row, later), (cell, next_cell, further) = bracket(times, time), bracket(places, x)

    def along(rows: Indices) -> Array:
        near = values[rows, cell]
        return np.asarray(near + further * (values[rows, next_cell] - near))

    before = along(row)
    return np.asarray(before + later * (along(next_row) - before))


def resample(values: Array, known: Array, x: ArrayLike) -> Array:
    """Linear along the last axis of `values`, which are known at `known`."""
    before, after, share = bracket(known, x)
    result, change = values.take(before, axis=-1), values.take(after, axis=-1)
    change -= result
    change *= share
    result += change
    return result


def bracket(axis: Array, values: ArrayLike) -> tuple[Indices, Indices, Array]:
    """The points of `axis` on either side of each value, and the second one's weight."""
    place = np.asarray(np.interp(np.asarray(values, float), axis, np.arange(len(axis))))
    before = place.astype(np.int64)
    return before, np.minimum(before + 1, len(axis) - 1), place - before
