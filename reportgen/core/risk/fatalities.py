"""How many die in one fire, where each person has the same chance whatever befalls the others."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import product

import numpy as np

from reportgen.core.constants import Array

_NEGLIGIBLE = 1e-12  # a number of deaths that is less likely in its fire is left off the curve


def spread_fatalities(
    people: Array, chances: Sequence[float], frequencies: Array
) -> tuple[Array, Array]:
    """Numbers of deaths and their frequencies; `people` has a row a case and a column a chance.

    Whole people follow the binomial law, and the fraction left over dies or lives as one person.
    The mean is thus kept, and a chance of 1 gives the count itself.

    >>> [x.round(9).tolist() for x in spread_fatalities(np.array([[1.5]]), [0.5], np.array([8.0]))]
    [[0.0, 1.0, 0.5, 1.5], [2.0, 2.0, 2.0, 2.0]]
    """
    counts, which = np.unique(people.round(9) * np.sign(chances), axis=0, return_inverse=True)
    wholes, fractions = np.divmod(counts, 1)
    size = int(wholes.sum(axis=1).max()) + 1
    by_fraction: dict[float, Array] = defaultdict(lambda: np.zeros(size))
    rows = zip(wholes, fractions, np.bincount(which.ravel(), frequencies), strict=True)
    for whole, fraction, frequency in rows:
        law = np.ones(1)
        for count, chance in zip(whole, chances, strict=True):
            law = np.asarray(np.convolve(law, _binomial(int(count), chance)), float)
        law[law < _NEGLIGIBLE] = 0
        for dies in product((False, True), repeat=len(chances)):
            share = np.where(dies, chances, np.subtract(1, chances)).prod()
            by_fraction[round(fraction @ dies, 9)][: len(law)] += frequency * share * law
    deaths = [fraction + np.arange(size) for fraction in by_fraction]
    return np.concatenate(deaths), np.concatenate(list(by_fraction.values()))


@lru_cache(maxsize=2000)
def _binomial(count: int, chance: float) -> Array:
    from scipy.stats import binom

    return np.asarray(binom.pmf(np.arange(count + 1), count, chance))
