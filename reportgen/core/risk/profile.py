"""From each case's frequency and count of people to the risk of one design."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.core.constants import Array, Mask
from reportgen.core.defaults import default
from reportgen.core.event_tree import fn_curve
from reportgen.core.message import N_
from reportgen.core.risk.acceptance import AcceptanceLine
from reportgen.core.risk.cases import AXES, POSITION, Likelihood
from reportgen.core.risk.positions import sampling_error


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


@dataclass(frozen=True)
class Contribution:
    """Some cases together: those at `states` (an index by axis), whatever the other axes hold."""

    states: dict[str, int]
    frequency: float
    risk: float


@dataclass(frozen=True)
class Approach:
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
        return self.lethality.stopped * self.stopped + self.lethality.inside * self.inside

    @property
    def expected_fatalities(self) -> float:
        return self.yearly(self.fatalities)

    @property
    def by_position(self) -> Array:
        """The part of the expected fatalities that is due to fires at each position."""
        return _sum_to((POSITION,), self.frequency * self.fatalities)

    @property
    def standard_error(self) -> float | None:
        """That of the expected fatalities, from the sampling of positions alone."""
        return sampling_error(self.by_position)

    @property
    def fn(self) -> tuple[Array, Array]:
        return fn_curve(self.fatalities.ravel(), self.frequency.ravel())

    @property
    def casualty_probability(self) -> float:
        """That of at least one fire in a year that harms anyone, fires being a Poisson process."""
        return -math.expm1(-self.yearly(self.stopped + self.fatalities > 0))

    def yearly(self, per_case: Array | Mask) -> float:
        return float(np.sum(self.frequency * per_case))

    def share_of_fires(self, cases: Mask) -> float:
        return self.yearly(cases) / self.likelihood.fires

    def contributions(self, *axes: str) -> tuple[Contribution, ...]:
        """One for each combination of states on `axes`, which come in the order of `AXES`."""
        kept = tuple(AXES.index(axis) for axis in axes)
        frequency = _sum_to(kept, self.frequency)
        risk = _sum_to(kept, self.frequency * self.fatalities)
        return tuple(
            Contribution(dict(zip(axes, at, strict=True)), float(frequency[at]), float(risk[at]))
            for at in np.ndindex(risk.shape)
        )

    def approach(self, line: AcceptanceLine) -> Approach | None:
        """None where no case has enough fatalities for the line to apply.

        The curve is level and the line falls, so that the ratio peaks where the curve steps down.
        """
        steps = zip(*(values.tolist() for values in self.fn), strict=True)
        approaches = [Approach(n, f, f / line.limit(n)) for n, f in steps if n >= line.start]
        return max(approaches, key=lambda approach: approach.ratio, default=None)


def _sum_to(kept: tuple[int, ...], values: Array) -> Array:
    return np.asarray(values.sum(axis=tuple(i for i in range(values.ndim) if i not in kept)))
