"""Where simulated fires stand, and the error that comes from trying only so many places."""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.core.constants import Array


def fire_positions(length: float, count: int, seed: int) -> tuple[float, ...]:
    """One position in each of `count` equal stretches, at evenly spread but shuffled offsets.

    Evenly spaced fires would all stand at one distance from evenly spaced exits.

    >>> fire_positions(1000, 1, seed=1)
    (500.0,)
    """
    offsets = (np.argsort(np.random.default_rng(seed).random(count)) + 0.5) / count
    return tuple(((np.arange(count) + offsets) * length / count).tolist())


def sampling_error(shares: Array) -> float | None:
    """The standard error of the sum of `shares`, one from each stretch in order.

    Differences between neighbours stand for the scatter within a stretch:
    variance = n / (2·(n - 1)) · Σ (yᵢ₊₁ - yᵢ)². One position gives no estimate.

    >>> sampling_error(np.array([1.0, 4.0]))
    3.0
    """
    count = len(shares)
    if count < 2:
        return None
    return math.sqrt(count / (2 * (count - 1)) * float(np.sum(np.diff(shares) ** 2)))


@dataclass(frozen=True)
class Estimate:
    """The lowest and highest totals that subsets of about `positions` positions give."""

    positions: int
    low: float
    high: float


def convergence(shares: Array) -> tuple[Estimate, ...]:
    """The total from every second position, every third... for each place where one may start.

    >>> convergence(np.array([1.0, 2.0, 3.0, 4.0]))[0]
    Estimate(positions=2, low=8.0, high=12.0)
    """
    count = len(shares)
    strides = {count // stride: stride for stride in range(max(count // 2, 1), 0, -1)}
    return tuple(_estimate(shares, stride) for stride in strides.values())


def _estimate(shares: Array, stride: int) -> Estimate:
    count = len(shares)
    totals = [float(shares[start::stride].mean()) * count for start in range(stride)]
    return Estimate(count // stride, min(totals), max(totals))
