"""What the published model and the simulated fires of a study come to."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.core.constants import Array, Mask
from reportgen.core.event_tree import frequency_of_at_least
from reportgen.core.message import Message
from reportgen.core.risk.acceptance import AcceptanceLine
from reportgen.core.risk.cases import AXES, CaseGrid, Likelihood
from reportgen.core.risk.positions import sampling_error
from reportgen.core.risk.profile import Approach, Contribution, Lethality, RiskProfile
from reportgen.core.risk.spacing import SpacingCurve
from reportgen.core.risk.uncertainty import FRACTILES, Distribution, Ranking, rank_inputs
from reportgen.core.risk.ventilation_choice import FIRE_CLASSES, VentilationChoice
from reportgen.language import Language

Label = str | Message  # a str is the user's own text
CONTRIBUTORS = 10
_BAND_POINTS = 80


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
    """One version of the tunnel, ready to simulate. `changes` are a variant's keys and values."""

    id: str
    name: Label
    grid: CaseGrid
    likelihood: Likelihood
    lethality: Lethality
    sizes: tuple[Label, ...]
    traffic: tuple[str, ...]
    changes: tuple[tuple[str, str], ...] = ()
    file: str = ""  # the study that a variant is read from

    def labels(self, axis: str) -> tuple[Label, ...]:
        """The names of the states along one of `AXES` but the position."""
        grid = self.grid
        works, fails = Message("working"), Message("failed")
        return {
            "size": self.sizes,
            "traffic": self.traffic,
            "pressure": tuple(Message("{pressure:n} Pa", pressure=p) for p in grid.pressures),
            "ventilation": tuple(works if state else fails for state in grid.ventilation)
            if any(state.plan for state in grid.traffic)
            else (Message("no plan"),),
            "bus": tuple(Message("with a bus") if b else Message("no bus") for b in grid.buses),
            "alarm": tuple(works if state else fails for state in grid.alarms),
        }[axis]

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
    """`flagged` marks the cases that raised each of the smoke model's findings, by its code.

    `by_spacing` holds the same design with exits at each of the study's `exit_spacings`.
    """

    design: Design
    profile: RiskProfile
    flagged: Mapping[str, Mask]
    by_spacing: tuple[tuple[float, RiskProfile], ...] = ()

    @property
    def curve(self) -> SpacingCurve | None:
        if not self.by_spacing:
            return None
        spacings, profiles = zip(*self.by_spacing, strict=True)
        return SpacingCurve(np.array(spacings), np.array([p.by_position for p in profiles]))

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
        if (ratio := self.ratio_to(base)) is None:
            return None
        residuals = self.profile.by_position - ratio * base.profile.by_position
        return sampling_error(residuals / base.profile.expected_fatalities)


@dataclass(frozen=True)
class UncertainInput:
    """A key of the study, and the distribution of its value in `unit`."""

    key: str
    name: str
    unit: str
    distribution: Distribution


@dataclass(frozen=True)
class Uncertainty:
    """`values` has a row a sample. `nominal` is the study as written, on the samples' positions."""

    inputs: tuple[UncertainInput, ...]
    values: Array
    nominal: DesignRisk
    samples: tuple[DesignRisk, ...]

    @cached_property
    def risks(self) -> Array:
        return np.array([sample.profile.expected_fatalities for sample in self.samples])

    @property
    def fractiles(self) -> tuple[float, ...]:
        return tuple(np.quantile(self.risks, FRACTILES).tolist())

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
        """Numbers of fatalities from 1, and for each of `FRACTILES` a row of their frequencies."""
        profiles = [sample.profile for sample in self.samples]
        most = max(1.0, *(round(float(profile.fatalities.max()), 9) for profile in profiles))
        n = np.unique(np.geomspace(1, most, _BAND_POINTS).round(9))
        curves = [
            frequency_of_at_least(n, p.fatalities.ravel(), p.frequency.ravel()) for p in profiles
        ]
        return n, np.quantile(curves, FRACTILES, axis=0)

    def approach(self, line: AcceptanceLine) -> Approach | None:
        """Where the band's upper edge is highest against the line, if that applies to it."""
        n, band = self.band
        edge = zip(n.tolist(), band[-1].tolist(), strict=True)
        points = [Approach(x, f, f / line.limit(x)) for x, f in edge if f and x >= line.start]
        return max(points, key=lambda point: point.ratio, default=None)

    def samples_above(self, line: AcceptanceLine) -> int:
        """How many of the samples' F-N curves cross the line."""
        approaches = (sample.profile.approach(line) for sample in self.samples)
        return sum(each is not None and each.ratio > 1 for each in approaches)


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

    def lines_for(self, risk: DesignRisk) -> tuple[AcceptanceLine, ...]:
        return tuple(line.for_length(risk.design.grid.base.tunnel.length) for line in self.lines)

    def equivalent_spacing(self, variant: DesignRisk) -> float | None:
        """The exit spacing at which the base design has this variant's risk."""
        curve = self.base.curve
        return curve.spacing_for(variant.profile.expected_fatalities) if curve else None


def significant(value: float, digits: int = 2) -> float:
    """Rounded as a simulated result deserves, whatever its order of magnitude."""
    return float(f"{value:.{digits}g}")
