"""Uncertain inputs: Latin hypercube samples, and which input matters most."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import NormalDist
from typing import Literal

import numpy as np

from reportgen.core.constants import Array

Shape = Literal["uniform", "log-uniform", "triangular", "normal", "log-normal"]
FRACTILES = (0.05, 0.5, 0.95)
_NORMAL = NormalDist()


@dataclass(frozen=True)
class Distribution:
    """`low` and `high` are its bounds or, for the normal shapes, its 5 % and 95 % fractiles."""

    shape: Shape
    low: float
    high: float
    mode: float | None = None  # of a triangle; half-way if None

    def quantile(self, probability: float) -> float:
        """The value that is not exceeded with this probability.

        >>> round(Distribution("log-uniform", 1, 100).quantile(0.5), 9)
        10.0
        """
        part = self._part_of_range(probability)
        if self.shape.startswith("log"):
            return float(self.low * (self.high / self.low) ** part)
        return self.low + (self.high - self.low) * part

    def _part_of_range(self, probability: float) -> float:
        if self.shape.endswith("normal"):
            return 0.5 + _NORMAL.inv_cdf(probability) / (2 * _NORMAL.inv_cdf(FRACTILES[-1]))
        if self.shape == "triangular":
            top = 0.5 if self.mode is None else (self.mode - self.low) / (self.high - self.low)
            if probability < top:
                return math.sqrt(probability * top)
            return 1 - math.sqrt((1 - probability) * (1 - top))
        return probability


def latin_hypercube(inputs: Sequence[Distribution], samples: int, seed: int) -> Array:
    """A row a sample. Each input takes the middle of each of `samples` equally likely slices once.

    Middles keep a normal input's extremes the same for any seed.
    """
    slices = np.argsort(np.random.default_rng(seed).random((len(inputs), samples)))
    columns = [
        [distribution.quantile((index + 0.5) / samples) for index in order]
        for distribution, order in zip(inputs, slices, strict=True)
    ]
    return np.array(columns).T


@dataclass(frozen=True)
class Ranking:
    """Standardised rank regression: a coefficient an input, and the share of variance explained."""

    coefficients: tuple[float, ...]
    explained: float


def rank_inputs(samples: Array, results: Array) -> Ranking | None:
    """None where the result never varies.

    Unlike a plain correlation, regression discounts what inputs have in common by chance.
    """
    if np.allclose(results, results[0], rtol=1e-9, atol=0):
        return None
    inputs = np.column_stack([_standard_ranks(column) for column in samples.T])
    ranks = _standard_ranks(results)
    coefficients = np.linalg.lstsq(inputs, ranks)[0]
    explained = 1 - float(np.mean((ranks - inputs @ coefficients) ** 2))
    return Ranking(tuple(coefficients.tolist()), explained)


def _standard_ranks(values: Array) -> Array:
    ordered = np.sort(values)
    ranks = np.searchsorted(ordered, values, "left") + np.searchsorted(ordered, values, "right")
    return np.asarray((ranks - ranks.mean()) / ranks.std())
