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
from reportgen.core.risk.cases import dimension
from reportgen.core.risk.event_tree import fn_curve
from reportgen.core.risk.fatalities import spread_fatalities
from reportgen.core.risk.positions import Site, network_error

_TELLING = 0.1  # of the expected fatalities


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
    """The yearly frequency and the counts of people of each case, in the shape of their grid."""

    sites: tuple[Site, ...]  # of the fires, along the axis of positions
    frequency: Array
    lethality: Lethality
    users: Array
    stopped: Array
    inside: Array

    @cached_property
    def fatalities(self) -> Array:
        """The mean number in each case."""
        return self.lethality.stopped * self.stopped + self.lethality.inside * self.inside

    @property
    def expected_fatalities(self) -> float:
        return self.yearly(self.fatalities)

    @cached_property
    def bounds(self) -> tuple["RiskProfile", "RiskProfile"]:
        """The risk if all the people still inside at the end survive, and if they all die.

        The calculation does not follow them, so their share of the deaths is only an assumption.
        """
        low, high = (
            replace(self, lethality=replace(self.lethality, inside=share)) for share in (0.0, 1.0)
        )
        return low, high

    @property
    def hangs_on_those_inside(self) -> bool:
        """Whether one of the `bounds` differs from the expected fatalities by a tenth or more."""
        gap = max(abs(each.expected_fatalities - self.expected_fatalities) for each in self.bounds)
        return gap > 0 and gap >= _TELLING * self.expected_fatalities

    @property
    def by_position(self) -> Array:
        """The part of the expected fatalities that is due to fires at each position."""
        return _sum_to((dimension("position"),), self.frequency * self.fatalities)

    @property
    def standard_error(self) -> float | None:
        """That of the expected fatalities, from the sampling of positions alone."""
        return network_error(self.by_position, self.sites)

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
        frequency, users, stopped, inside = (
            each.take(positions, dimension("position"))
            for each in (self.frequency, self.users, self.stopped, self.inside)
        )
        sites = tuple(self.sites[index] for index in positions)
        return RiskProfile(sites, frequency, self.lethality, users, stopped, inside)

    def same_as(self, other: "RiskProfile") -> bool:
        """Whether each case adds as many fatalities, and as many people still inside."""
        ours, theirs = (
            each.frequency * np.stack([each.fatalities, each.inside]) for each in (self, other)
        )
        return ours.shape == theirs.shape and np.allclose(ours, theirs, rtol=1e-9, atol=0)

    def yearly(self, per_case: Array | Mask) -> float:
        return float(np.sum(self.frequency * per_case))

    def share_of_fires(self, cases: Mask) -> float:
        return self.yearly(cases) / float(self.frequency.sum())

    def share_of_risk(self, cases: Mask) -> float:
        """Return the share of the expected fatalities that these cases give, or 0 without any."""
        return self.yearly(cases * self.fatalities) / (self.expected_fatalities or 1)

    def contributions(self, *axes: str) -> tuple[Contribution, ...]:
        """One for each combination of states on `axes`, which come in the order of `AXES`."""
        kept = tuple(map(dimension, axes))
        frequency = _sum_to(kept, self.frequency)
        risk = _sum_to(kept, self.frequency * self.fatalities)
        return tuple(
            Contribution(dict(zip(axes, at, strict=True)), float(frequency[at]), float(risk[at]))
            for at in np.ndindex(risk.shape)
        )

    def crosses(self, line: AcceptanceLine) -> bool:
        """Return whether the F-N curve lies above the line anywhere."""
        nearest = self.approach(line)
        return nearest is not None and nearest.ratio > 1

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
