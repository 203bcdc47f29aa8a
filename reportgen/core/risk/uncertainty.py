"""Uncertain inputs: Latin hypercube samples, and which input matters most."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.constants import Array

Shape = Literal["uniform", "log-uniform", "triangular", "normal", "log-normal"]
FRACTILES = (0.05, 0.5, 0.95)
LEAST_SAMPLES = 10  # with fewer, the outer fractiles lie beyond the extreme samples
_RESAMPLINGS = 1000


@dataclass(frozen=True)
class Distribution:
    """`low` and `high` are its bounds or, for the normal shapes, its 5 % and 95 % fractiles."""

    shape: Shape
    low: float
    high: float
    mode: float | None = None  # of a triangle; half-way if None

    def quantile(self, probability: ArrayLike) -> Array:
        """The value that is not exceeded with this probability.

        >>> float(Distribution("log-uniform", 1, 100).quantile(0.5).round(9))
        10.0
        """
        part = np.asarray(self._part_of_range().ppf(probability))
        if self.shape.startswith("log"):
            return np.asarray(self.low * (self.high / self.low) ** part)
        return np.asarray(self.low + (self.high - self.low) * part)

    def _part_of_range(self) -> Any:
        """The same law, with `low` at 0 and `high` at 1."""
        from scipy import stats

        if self.shape.endswith("normal"):
            return stats.norm(0.5, 0.5 / stats.norm.ppf(FRACTILES[-1]))
        if self.shape == "triangular":
            span = self.high - self.low
            return stats.triang(0.5 if self.mode is None else (self.mode - self.low) / span)
        return stats.uniform()


def latin_hypercube(inputs: Mapping[str, Distribution], samples: int, seed: int) -> Array:
    """A row a sample. Each input takes the middle of each of `samples` equally likely slices once.

    Middles keep a normal input's extremes the same for any seed. Each input is shuffled by its
    own key, so that neither the order of the inputs nor a further one changes its values.
    """

    def column(key: str, law: Distribution) -> Array:
        slices = np.argsort(np.random.default_rng([seed, *key.encode()]).random(samples))
        return law.quantile((slices + 0.5) / samples)

    return np.column_stack([column(key, law) for key, law in inputs.items()])


def fractiles(samples: ArrayLike) -> Array:
    """`FRACTILES` along the first axis. Hazen's rule takes each sample for the middle of its slice.

    >>> fractiles(np.arange(10) + 0.5).tolist()
    [0.5, 5.0, 9.5]
    """
    return np.asarray(np.quantile(np.asarray(samples, float), FRACTILES, axis=0, method="hazen"))


def fractile_errors(samples: Array) -> Array:
    """The rough standard error of each of `fractiles`, by resampling."""
    resampled = np.random.default_rng(0).choice(np.sort(samples), (len(samples), _RESAMPLINGS))
    return np.asarray(fractiles(resampled).std(axis=1))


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
    from scipy import stats

    return np.asarray(stats.zscore(stats.rankdata(values)))
