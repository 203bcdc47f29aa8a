"""Compiled: sums and the like, over the elements from `first` up to `end`."""

import numpy as np

from reportgen.core.compiled import independent
from reportgen.core.constants import Array
from reportgen.core.smoke.jit import as_written, kernel


@kernel
def total(values: Array, first: int, end: int) -> float:
    summed = 0.0
    for i in independent(first, end):
        summed += values[i]
    return summed


@kernel
def shift(values: Array, first: int, end: int, change: float) -> None:
    for i in independent(first, end):
        values[i] += change


@as_written
def running_total(values: Array, first: int, end: int, sums: Array) -> None:
    """Four at a time, since each sum must wait for the last."""
    summed, rest = 0.0, end - (end - first) % 4
    for i in range(first, rest, 4):
        one, three = values[i], values[i + 2]
        two, four = one + values[i + 1], three + values[i + 3]
        sums[i], sums[i + 1], sums[i + 2] = summed + one, summed + two, summed + two + three
        sums[i + 3] = summed = summed + (two + four)
    for i in range(rest, end):
        sums[i] = summed = summed + values[i]


@kernel
def largest(values: Array, first: int, end: int) -> float:
    """Or else 0. Positive numbers rank as their bits do, and only those compare as vectors."""
    most = 0
    for i in independent(first, end):
        most = max(most, int(np.float64(values[i]).view(np.int64)))
    return float(np.int64(most).view(np.float64))
