"""From each case's frequency and count of people to the risk of one design."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.core.constants import Array, Mask
from reportgen.core.defaults import default
from reportgen.core.message import N_
from reportgen.core.risk.acceptance import AcceptanceLine
from reportgen.core.risk.cases import Likelihood, dimension
from reportgen.core.risk.event_tree import fn_curve
from reportgen.core.risk.fatalities import spread_fatalities
from reportgen.core.risk.positions import network_error


@dataclass(frozen=True)
class Lethality:
    """The evacuation says who is stopped, not who dies."""

    stopped: float = default(
        1.0,
        "",
        N_("Share of the people stopped who count as fatalities"),
        "chosen",
        N_("No credit is taken for rescue"),
        within=(0, 1),
        shown="%",
    )
    inside: float = default(
        0.0,
        "",
        N_("Share of the people still inside who count as fatalities"),
        "chosen",
        N_("They have reached no threshold or dose"),
        within=(0, 1),
        shown="%",
    )

    @property
    def partial(self) -> bool:
        """Whether chance decides how many of them die."""
        return 0 < self.stopped < 1 or 0 < self.inside < 1


@dataclass(frozen=True)
class Contribution:
    """Some cases together: those at `states` (an index by axis), whatever the other axes hold."""

    states: dict[str, int]
    frequency: float
    risk: float


@dataclass(frozen=True)
class NearestPoint:
    """Where an F-N curve is highest against a line; `ratio` is its frequency over the line's."""

    fatalities: float
    frequency: float
    ratio: float


@dataclass(frozen=True)
class RiskProfile:
    """The counts of people have the shape of the grid of cases. Rates are yearly."""

    likelihood: Likelihood
    lethality: Lethality
    users: Array
    stopped: Array
    inside: Array

    @cached_property
    def frequency(self) -> Array:
        return self.likelihood.frequencies

    @cached_property
    def fatalities(self) -> Array:
        """The mean number in each case."""
        return self.lethality.stopped * self.stopped + self.lethality.inside * self.inside

    @property
    def expected_fatalities(self) -> float:
        return self.yearly(self.fatalities)

    @property
    def by_position(self) -> Array:
        """The part of the expected fatalities that is due to fires at each position."""
        return _sum_to((dimension("position"),), self.frequency * self.fatalities)

    @property
    def standard_error(self) -> float | None:
        """That of the expected fatalities, from the sampling of positions alone."""
        return network_error(self.by_position, self.likelihood.sites)

    @cached_property
    def fn(self) -> tuple[Array, Array]:
        """Under a partial lethality, each case is spread over the numbers that it may kill."""
        if not self.lethality.partial:
            return fn_curve(self.fatalities.ravel(), self.frequency.ravel())
        people = np.column_stack([self.stopped.ravel(), self.inside.ravel()])
        chances = (self.lethality.stopped, self.lethality.inside)
        return fn_curve(*spread_fatalities(people, chances, self.frequency.ravel()))

    @property
    def casualty_probability(self) -> float:
        """That of at least one fire in a year that harms anyone, fires being a Poisson process."""
        one_dies_inside = 1 - (1 - self.lethality.inside) ** np.ceil(self.inside.round(9))
        return -math.expm1(-self.yearly(np.where(self.stopped > 0, 1.0, one_dies_inside)))

    def at(self, positions: Sequence[int]) -> "RiskProfile":
        """The part of the risk that comes from the fires at these positions, by index."""
        states, axis = self.likelihood.states, dimension("position")
        kept = {**states, "position": tuple(states["position"][index] for index in positions)}
        counts = (each.take(positions, axis) for each in (self.users, self.stopped, self.inside))
        return RiskProfile(replace(self.likelihood, states=kept), self.lethality, *counts)

    def same_as(self, other: "RiskProfile") -> bool:
        """Whether each case adds as many fatalities, and as many people still inside."""
        ours, theirs = (
            each.frequency * np.stack([each.fatalities, each.inside]) for each in (self, other)
        )
        return ours.shape == theirs.shape and np.allclose(ours, theirs, rtol=1e-9, atol=0)

    def yearly(self, per_case: Array | Mask) -> float:
        return float(np.sum(self.frequency * per_case))

    def share_of_fires(self, cases: Mask) -> float:
        return self.yearly(cases) / self.likelihood.fires

    def contributions(self, *axes: str) -> tuple[Contribution, ...]:
        """One for each combination of states on `axes`, which come in the order of `AXES`."""
        kept = tuple(map(dimension, axes))
        frequency = _sum_to(kept, self.frequency)
        risk = _sum_to(kept, self.frequency * self.fatalities)
        return tuple(
            Contribution(dict(zip(axes, at, strict=True)), float(frequency[at]), float(risk[at]))
            for at in np.ndindex(risk.shape)
        )

    def approach(self, line: AcceptanceLine) -> NearestPoint | None:
        return nearest_approach(*self.fn, line)


def nearest_approach(steps: Array, frequencies: Array, line: AcceptanceLine) -> NearestPoint | None:
    """None where the curve ends before the line starts.

    The curve is level and the line falls, so that the ratio peaks where the curve steps down.
    """
    corners = zip(steps.tolist(), frequencies.tolist(), strict=True)
    found = [NearestPoint(n, f, f / line.limit(n)) for n, f in corners if f and n >= line.start]
    return max(found, key=lambda approach: approach.ratio, default=None)


def _sum_to(kept: tuple[int, ...], values: Array) -> Array:
    return np.asarray(values.sum(axis=tuple(i for i in range(values.ndim) if i not in kept)))
