"""Event trees: what may follow an initiating event, how often, and with how many deaths."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.constants import Array

# Forgives the rounding of floats, and no more: a lost 0.01 % may be the branch that kills.
_TOLERANCE = 1e-9


@dataclass(frozen=True)
class EventBranch:
    """`probability` is conditional on the parent. A branch without `branches` is a leaf."""

    name: str
    probability: float
    branches: tuple["EventBranch", ...] = ()
    outcome: str | None = None
    fatalities: float | None = None

    def __post_init__(self) -> None:
        if self.branches:
            complete([branch.probability for branch in self.branches])


@dataclass(frozen=True)
class Leaf:
    """One sequence of events. `frequency` is in the unit of the tree's."""

    path: tuple[str, ...]
    probability: float
    frequency: float
    outcome: str | None
    fatalities: float | None


@dataclass(frozen=True)
class EventTree:
    """`name` and `frequency` are those of the initiating event.

    >>> branches = EventBranch("Put out", 0.75), EventBranch("Not", 0.25, fatalities=4)
    >>> tree = EventTree("Fire", 0.5, branches)
    >>> [leaf.frequency for leaf in tree.leaves], tree.expected_fatalities
    ([0.375, 0.125], 0.5)
    """

    name: str
    frequency: float
    branches: tuple[EventBranch, ...]

    def __post_init__(self) -> None:
        complete([branch.probability for branch in self.branches])

    @property
    def leaves(self) -> tuple[Leaf, ...]:
        """Every sequence, in the order in which the tree is written."""
        return tuple(self._walk(self.branches, (), 1.0))

    @property
    def expected_fatalities(self) -> float:
        return math.fsum(leaf.frequency * (leaf.fatalities or 0.0) for leaf in self.leaves)

    @property
    def fn(self) -> tuple[Array, Array]:
        leaves = self.leaves
        deaths = [leaf.fatalities or 0.0 for leaf in leaves]
        return fn_curve(deaths, [leaf.frequency for leaf in leaves])

    @property
    def outcomes(self) -> dict[str, float]:
        """The probability of each outcome, given the initiating event."""
        totals: dict[str, float] = {}
        for leaf in self.leaves:
            if leaf.outcome is not None:
                totals[leaf.outcome] = totals.get(leaf.outcome, 0.0) + leaf.probability
        return totals

    def _walk(
        self, branches: tuple[EventBranch, ...], before: tuple[str, ...], reached: float
    ) -> Iterator[Leaf]:
        for branch in branches:
            path, chance = (*before, branch.name), reached * branch.probability
            if branch.branches:
                yield from self._walk(branch.branches, path, chance)
            else:
                yield Leaf(path, chance, chance * self.frequency, branch.outcome, branch.fatalities)


def complete(probabilities: Sequence[float | None]) -> tuple[float, ...]:
    """The probabilities of sibling branches, where None stands for the rest.

    Raises ValueError, worded for the study's author, unless they add up to 1.

    >>> complete([0.25, None])
    (0.25, 0.75)
    """
    given = [p for p in probabilities if p is not None]
    rests, total = len(probabilities) - len(given), math.fsum(given)
    if rests > 1:
        raise ValueError(f"{rests} branches take the `rest`; only one can")
    if not all(0 <= p <= 1 + _TOLERANCE for p in given):
        raise ValueError("the probability of a branch must be between 0 and 100 %")
    if total > 1 + _TOLERANCE or (not rests and total < 1 - _TOLERANCE):
        raise ValueError(
            f"the probabilities of these branches add up to {100 * total:.10g} %; "
            "they must add up to 100 % (one of them may be `rest`)"
        )
    return tuple(max(0.0, 1 - total) if p is None else p for p in probabilities)


def fn_curve(fatalities: ArrayLike, frequencies: ArrayLike) -> tuple[Array, Array]:
    """Each distinct number of deaths N above 0, rising, and the frequency of N or more.

    >>> [values.tolist() for values in fn_curve([3, 0, 1, 3], [0.25, 9, 1, 0.25])]
    [[1.0, 3.0], [1.5, 0.5]]
    """
    # Sums of fractional people differ in their last digits, yet are the same N.
    deaths = np.round(np.asarray(fatalities, float), 9)
    weights = np.asarray(frequencies, float)
    counted = (deaths > 0) & (weights > 0)
    n, which = np.unique(deaths[counted], return_inverse=True)
    exactly = np.bincount(which, weights[counted], len(n)).astype(float)
    return n, np.cumsum(exactly[::-1])[::-1]


def frequency_of_at_least(n: ArrayLike, steps: Array, exceeded: Array) -> Array:
    """An `fn_curve` read at any `n` above 0, so that several curves can share one axis."""
    return np.asarray(np.append(exceeded, 0.0)[np.searchsorted(steps, np.asarray(n, float))])
