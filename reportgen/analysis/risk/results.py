"""What the published model and the simulated fires of a study come to."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.core.constants import Array, Mask
from reportgen.core.message import Finding
from reportgen.core.risk.acceptance import AcceptanceLine
from reportgen.core.risk.cases import AXES, CaseGrid, Label, Likelihood
from reportgen.core.risk.event_tree import frequency_of_at_least
from reportgen.core.risk.positions import by_leg, network_error
from reportgen.core.risk.profile import (
    Contribution,
    Lethality,
    NearestPoint,
    RiskProfile,
    nearest_approach,
)
from reportgen.core.risk.spacing import SpacingCurve
from reportgen.core.risk.uncertainty import (
    Distribution,
    Ranking,
    fractile_errors,
    fractiles,
    rank_inputs,
)
from reportgen.core.risk.ventilation_choice import FIRE_CLASSES, VentilationChoice
from reportgen.language import Language
from reportgen.language.numbers import rounded

CONTRIBUTORS = 10
_BAND_POINTS = 80
_STEPS_AT_ONCE = 5000  # times a thousand samples, 40 MB


@dataclass(frozen=True)
class Choice:
    """The published model, at the tunnel's own spacing and at others, which include it."""

    model: VentilationChoice
    spacing: float
    spacings: tuple[float, ...]

    @property
    def published(self) -> bool:
        """Whether the shares and weights are the paper's."""
        return self.model.classes == FIRE_CLASSES


@dataclass(frozen=True)
class Design:
    """One version of the tunnel, ready to simulate. The last three fields are a variant's."""

    id: str
    name: Label
    grid: CaseGrid
    likelihood: Likelihood
    lethality: Lethality
    tubes: Mapping[str, str]  # names by id
    changes: tuple[tuple[str, str], ...] = ()  # its keys and values
    file: str = ""  # the study that it is read from
    unread: tuple[str, ...] = ()  # the keys whose change reaches no case

    @property
    def as_read(self) -> object:
        """Designs for which this is equal have the same risk."""
        return self.grid.as_read, self.likelihood, self.lethality

    def profile(self, counts: Array) -> RiskProfile:
        """Return its risk, from the users, those stopped and those still inside in each case."""
        frequencies = self.likelihood.frequencies
        return RiskProfile(self.grid.positions, frequencies, self.lethality, *counts)

    def labels(self, axis: str) -> tuple[Label, ...]:
        return tuple(state.label for state in self.likelihood.states[axis])

    def worded(self, axis: str, lang: Language) -> list[str]:
        return [lang.word(label) for label in self.labels(axis)]

    def title(self, lang: Language) -> str:
        return lang.word(self.name)

    @property
    def varied(self) -> tuple[str, ...]:
        """The axes that have several states, but for the position; the size in any case."""
        counts = zip(AXES, self.grid.shape, strict=True)
        return tuple(a for a, count in counts if a == "size" or (count > 1 and a != "position"))


@dataclass(frozen=True)
class DesignRisk:
    """`flagged` marks the cases that raised each finding, in general terms.

    `by_spacing` holds the same design with exits at each of the study's `exit_spacings`.
    """

    design: Design
    profile: RiskProfile
    flagged: Mapping[Finding, Mask]
    by_spacing: tuple[tuple[float, RiskProfile], ...] = ()

    @property
    def curve(self) -> SpacingCurve | None:
        if not self.by_spacing:
            return None
        spacings, profiles = zip(*self.by_spacing, strict=True)
        shares = np.array([profile.by_position for profile in profiles])
        return SpacingCurve(np.array(spacings), shares, self.design.grid.positions)

    @property
    def by_tube(self) -> dict[str, RiskProfile]:
        """Empty for a single tube."""
        sites, tubes = list(enumerate(self.design.grid.positions)), self.design.tubes
        return {t: self.profile.at([i for i, s in sites if s.tube == t]) for t in tubes if t}

    @property
    def by_leg(self) -> dict[tuple[str, str], RiskProfile]:
        """By tube and leg; empty for a plain tube."""
        legs = by_leg(self.design.grid.positions)
        return {leg: self.profile.at(indices) for leg, indices in legs.items() if len(legs) > 1}

    @property
    def contributors(self) -> tuple[Contribution, ...]:
        """The combinations that weigh most, all positions and portal pressures together."""
        axes = (axis for axis in self.design.varied if axis != "pressure")
        harmful = (each for each in self.profile.contributions(*axes) if each.risk > 0)
        return tuple(sorted(harmful, key=lambda each: -each.risk)[:CONTRIBUTORS])

    def ratio_to(self, base: "DesignRisk") -> float | None:
        reference = base.profile.expected_fatalities
        return self.profile.expected_fatalities / reference if reference else None

    def ratio_error(self, base: "DesignRisk") -> float | None:
        """The standard error of `ratio_to`. Both share their positions, so much of it cancels."""
        ratio, sites = self.ratio_to(base), base.design.grid.positions
        if ratio is None or by_leg(self.design.grid.positions) != by_leg(sites):
            return None
        residuals = self.profile.by_position - ratio * base.profile.by_position
        return network_error(residuals / base.profile.expected_fatalities, sites)


@dataclass(frozen=True)
class UncertainInput:
    """A key of the study, and the distribution of its value in `unit`."""

    key: str
    name: str
    unit: str
    distribution: Distribution


@dataclass(frozen=True)
class Uncertainty:
    """`values` has a row a sample. `nominal` is the study as written, on the samples' positions.

    An input `without_effect` gives the same results at its lowest value as at its highest.
    """

    inputs: tuple[UncertainInput, ...]
    values: Array
    nominal: DesignRisk
    samples: tuple[DesignRisk, ...]
    without_effect: tuple[UncertainInput, ...] = ()

    @cached_property
    def risks(self) -> Array:
        return np.array([sample.profile.expected_fatalities for sample in self.samples])

    @property
    def fractiles(self) -> tuple[float, ...]:
        return tuple(fractiles(self.risks).tolist())

    @property
    def fractile_errors(self) -> tuple[float, ...]:
        """Their standard errors. A lone input takes the same values under any seed."""
        return tuple((fractile_errors(self.risks) * (len(self.inputs) > 1)).tolist())

    @property
    def ranking(self) -> Ranking | None:
        return rank_inputs(self.values, self.risks)

    @property
    def ranked(self) -> tuple[tuple[UncertainInput, float | None], ...]:
        """Each input with its coefficient, the most influential first."""
        if (ranking := self.ranking) is None:
            return tuple((each, None) for each in self.inputs)
        pairs = zip(self.inputs, ranking.coefficients, strict=True)
        return tuple(sorted(pairs, key=lambda pair: -abs(pair[1])))

    @cached_property
    def band(self) -> tuple[Array, Array]:
        """For drawing: numbers of fatalities from 1, and a row of frequencies for each fractile."""
        n = np.unique(np.geomspace(1, self._steps.max(initial=1), _BAND_POINTS).round(9))
        return n, self._band_at(n)

    def approach(self, line: AcceptanceLine) -> NearestPoint | None:
        """Where the band's upper edge is highest against the line, if that applies to it."""
        return nearest_approach(self._steps, self._upper_edge, line)

    @cached_property
    def _steps(self) -> Array:
        """Every number of fatalities at which a sample's curve steps down."""
        return np.unique(np.concatenate([sample.profile.fn[0] for sample in self.samples]))

    @cached_property
    def _upper_edge(self) -> Array:
        parts = np.array_split(self._steps, 1 + len(self._steps) // _STEPS_AT_ONCE)
        return np.concatenate([self._band_at(n)[-1] for n in parts])

    def _band_at(self, n: Array) -> Array:
        return fractiles([frequency_of_at_least(n, *each.profile.fn) for each in self.samples])

    def samples_above(self, line: AcceptanceLine) -> int:
        """How many of the samples' F-N curves cross the line."""
        return sum(sample.profile.crosses(line) for sample in self.samples)


@dataclass(frozen=True)
class Simulation:
    """The totals count every design, spacing and sample; `base` is the study's own design."""

    base: DesignRisk
    variants: tuple[DesignRisk, ...]
    lines: tuple[AcceptanceLine, ...]  # as given: see `AcceptanceLine.for_length`
    casualty_target: float | None
    uncertainty: Uncertainty | None
    seed: int
    total_cases: int
    total_smoke_runs: int

    @property
    def designs(self) -> tuple[DesignRisk, ...]:
        return (self.base, *self.variants)

    def of_base(self, caption: str, lang: Language) -> str:
        """The caption of a result of `base` alone, which is named where there are variants."""
        if not self.variants:
            return caption
        return lang.tr("{caption} (design “{name}”)", caption=caption, name=self.base.design.name)

    def lines_for(self, risk: DesignRisk, tube: str = "") -> tuple[AcceptanceLine, ...]:
        """For the whole tunnel, or for one of its tubes."""
        grid = risk.design.grid
        length = grid.bases[tube].tunnel.length if tube else grid.length
        return tuple(line.for_length(length) for line in self.lines)

    def equivalent_spacing(self, variant: DesignRisk) -> float | None:
        """The exit spacing at which the base design has this variant's risk."""
        curve = self.base.curve
        return curve.spacing_for(variant.profile.expected_fatalities) if curve else None


def significant(value: float, digits: int = 2) -> float:
    """Rounded as a simulated result deserves, whatever its order of magnitude."""
    return float(rounded(value, f".{digits}g"))
