"""First-order reliability of one section with a normal resistance and load (Spehl 1998 §5.2)."""

import math
from dataclasses import dataclass
from statistics import NormalDist

from reportgen.core.defaults import default
from reportgen.core.message import N_

_FACTORS = "Spehl 1998 §5.2.2"


@dataclass(frozen=True)
class ReliabilityRules:
    resistance_weight: float = default(
        0.8,
        "",
        N_("Weight of the resistance in its design value"),
        "cited",
        _FACTORS,
        within=(0, 1),
    )
    load_weight: float = default(
        0.7, "", N_("Weight of the load in its design value"), "cited", _FACTORS, within=(0, 1)
    )
    fractile: float = default(
        0.05,
        "",
        N_("Probability beyond a characteristic value"),
        "chosen",
        N_("Usual practice"),
        within=(1e-4, 0.5),
        shown="%",
    )


@dataclass(frozen=True)
class Normal:
    """A resistance or a load: a force, a moment or a stress."""

    mean: float
    deviation: float
    characteristic: float | None = None  # None: a fractile

    def scaled(self, factor: float) -> "Normal":
        given = None if self.characteristic is None else factor * self.characteristic
        return Normal(factor * self.mean, factor * self.deviation, given)


@dataclass(frozen=True)
class DesignValues:
    """A partial factor is None where its divisor is not positive."""

    resistance: float
    load: float
    characteristic_resistance: float
    characteristic_load: float

    @property
    def resistance_factor(self) -> float | None:
        return _ratio(self.characteristic_resistance, self.resistance)

    @property
    def load_factor(self) -> float | None:
        return _ratio(self.load, self.characteristic_load)

    @property
    def holds(self) -> bool:
        return self.resistance >= self.load


@dataclass(frozen=True)
class Reliability:
    """One fire against its part of the target. Frequencies are per year.

    A fire so rare that it may always bring failure has no target index and no design values.
    """

    frequency: float
    allowance: float  # failures a year
    resistance: Normal
    load: Normal
    beta: float
    target_beta: float | None
    design: DesignValues | None

    @property
    def allowed_probability(self) -> float:
        return min(self.allowance / self.frequency, 1.0)

    @property
    def probability(self) -> float:
        return failure_probability(self.beta)

    @property
    def failures(self) -> float:
        return self.frequency * self.probability

    @property
    def within_target(self) -> bool:
        return self.failures <= self.allowance


def failure_probability(beta: float) -> float:
    """Φ(−β), exact far into the tail.

    >>> f"{failure_probability(3.5):.4e}"
    '2.3263e-04'
    """
    return math.erfc(beta / math.sqrt(2)) / 2


def index_for(probability: float) -> float:
    """β = −Φ⁻¹(P), for P strictly between 0 and 1.

    >>> round(index_for(1e-3), 2)
    3.09
    """
    return -NormalDist().inv_cdf(probability)


def safety_index(resistance: Normal, load: Normal) -> float:
    """β = (m_R − m_S) / √(σ_R² + σ_S²).

    >>> safety_index(Normal(900, 80), Normal(550, 60))
    3.5
    """
    return (resistance.mean - load.mean) / math.hypot(resistance.deviation, load.deviation)


def design_values(
    resistance: Normal, load: Normal, beta: float, rules: ReliabilityRules
) -> DesignValues:
    """R_d = m_R − α_R·β·σ_R and S_d = m_S + α_S·β·σ_S.

    The paper prints the opposite signs, which would raise the resistance and lower the load.
    """
    tail = index_for(rules.fractile)
    return DesignValues(
        resistance.mean - rules.resistance_weight * beta * resistance.deviation,
        load.mean + rules.load_weight * beta * load.deviation,
        _characteristic(resistance, -tail),
        _characteristic(load, tail),
    )


def assess(
    frequency: float, allowance: float, resistance: Normal, load: Normal, rules: ReliabilityRules
) -> Reliability:
    """Check a fire that happens `frequency` times a year against `allowance` failures a year."""
    target = index_for(allowance / frequency) if allowance < frequency else None
    design = None if target is None else design_values(resistance, load, target, rules)
    beta = safety_index(resistance, load)
    return Reliability(frequency, allowance, resistance, load, beta, target, design)


def share_out(given: list[float | None]) -> list[float]:
    """Shares of the target: those not given split evenly what the others leave.

    >>> share_out([0.5, None, None])
    [0.5, 0.25, 0.25]
    """
    rest = 1 - sum(share for share in given if share is not None)
    return [rest / given.count(None) if share is None else share for share in given]


def _characteristic(variable: Normal, deviations: float) -> float:
    if variable.characteristic is not None:
        return variable.characteristic
    return variable.mean + deviations * variable.deviation


def _ratio(top: float, bottom: float) -> float | None:
    return top / bottom if top > 0 and bottom > 0 else None
