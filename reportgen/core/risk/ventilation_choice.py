"""Longitudinal ventilation against local extraction, with fatalities linear in exit spacing.

This is the model of the risk analysis on the Waterview Connection. Its fatalities are relative
weights, fit for comparing the two systems and no more.
"""

from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.constants import Array
from reportgen.core.defaults import default
from reportgen.core.message import N_

System = Literal["longitudinal", "extraction"]
SYSTEMS: tuple[System, ...] = ("longitudinal", "extraction")
SYSTEM_NAMES = {
    "longitudinal": N_("Longitudinal ventilation"),
    "extraction": N_("Local extraction"),
}
Area = Literal["A", "B", "C"]

PAPER = N_("Waterview risk analysis")
_EQUAL = 1e-12  # relative difference below which two risks are the same


@dataclass(frozen=True)
class FireClass:
    """A share of the fires, and the fatalities in one of them at the reference spacing."""

    power: float
    share: float
    works_flowing: float
    fails_flowing: float
    longitudinal_congested: float
    extraction_congested: float
    fails_congested: float


# Tables 1, 3 and 4 of the paper.
FIRE_CLASSES = (
    FireClass(5e6, 0.9, 0.02, 0.05, 0.05, 0.02, 0.07),
    FireClass(30e6, 0.099, 0.14, 0.25, 0.25, 0.11, 0.36),
    FireClass(50e6, 0.0009, 0.69, 0.69, 0.69, 0.69, 0.69),
    FireClass(100e6, 0.0001, 0.79, 0.79, 0.79, 0.79, 0.79),
)


@dataclass(frozen=True)
class Scaling:
    """How the table of fatalities carries over to another spacing and another tunnel."""

    reference_spacing: float = default(
        350.0, "m", N_("Exit spacing of the table of fatalities"), "cited", PAPER, within=(10, 5000)
    )
    smoke_zone: float = default(
        200.0, "m", N_("Length within which extraction holds smoke"), "cited", PAPER,
        within=(10, 5000),
    )  # fmt: skip
    model_value: float = default(
        1.0, "", N_("Factor on the table of fatalities"), "cited", PAPER, within=(1e-6, 1e4)
    )


@dataclass(frozen=True)
class ChoiceEnd:
    """One end of the event tree, all fire sizes together."""

    works: bool
    congested: bool
    frequency: float  # a year
    fatalities: float  # in one fire

    @property
    def risk(self) -> float:
        return self.frequency * self.fatalities


@dataclass(frozen=True)
class VentilationChoice:
    """`fires` is a yearly frequency, and `longitudinal` and `extraction` are reliabilities."""

    fires: float
    congestion: float
    longitudinal: float
    extraction: float
    length: float
    classes: tuple[FireClass, ...] = FIRE_CLASSES
    scaling: Scaling = field(default_factory=Scaling)

    def reliability(self, system: System) -> float:
        return self.longitudinal if system == "longitudinal" else self.extraction

    def branches(self, system: System, spacing: float) -> tuple[ChoiceEnd, ...]:
        reliability = self.reliability(system)
        return tuple(
            ChoiceEnd(
                works,
                congested,
                self.fires * _share(works, reliability) * _share(congested, self.congestion),
                self._fatalities(system, works, congested, spacing),
            )
            for works in (True, False)
            for congested in (False, True)
        )

    def risk(self, system: System, spacing: float) -> float:
        """Expected fatalities a year: Σ frequency × fatalities. The paper's case A:

        >>> round(VentilationChoice(0.31, 0.02, 0.98, 0.98, 2500).risk("longitudinal", 350), 5)
        0.01056
        """
        return sum(branch.risk for branch in self.branches(system, spacing))

    def advantage(self, spacing: float) -> float:
        """The risk that extraction saves; negative where longitudinal ventilation does better."""
        longitudinal, extraction = (self.risk(system, spacing) for system in SYSTEMS)
        saved = longitudinal - extraction
        return saved if abs(saved) > _EQUAL * longitudinal else 0.0

    @property
    def shortest_decisive_spacing(self) -> float:
        """Below this both risks are proportional to spacing, so that their order cannot change."""
        return min(self.scaling.smoke_zone, self.length)

    @property
    def area(self) -> Area | None:
        """A: longitudinal is lower at any spacing; C: extraction is; B: the spacing decides.

        None where the two risks are equal at every spacing.
        """
        near, far = self.advantage(self.shortest_decisive_spacing), self.advantage(self.length)
        if near == far == 0:
            return None
        if near < 0 <= far:
            return "B"
        return "A" if far < 0 or near < 0 else "C"

    @property
    def break_even_spacing(self) -> float | None:
        """Where the two risks cross, if they do within the tunnel's length."""
        if self.area != "B":
            return None
        start = self.shortest_decisive_spacing
        near, far = self.advantage(start), self.advantage(self.length)
        return start + (self.length - start) * near / (near - far)  # it is linear in between

    def advantage_map(self, spacing: float, congestion: ArrayLike, extraction: ArrayLike) -> Array:
        """`advantage` by reliability of extraction (rows) and congestion (columns)."""
        # It is linear in each of the two, so its four corners give it everywhere.
        corners = [
            [replace(self, extraction=r, congestion=c).advantage(spacing) for c in (0.0, 1.0)]
            for r in (0.0, 1.0)
        ]
        return np.asarray(_blend(extraction) @ np.array(corners) @ _blend(congestion).T)

    def _fatalities(self, system: System, works: bool, congested: bool, spacing: float) -> float:
        scaling = self.scaling
        if works and congested and system == "extraction":
            scale = min(spacing, scaling.smoke_zone) / scaling.smoke_zone
        else:
            scale = spacing / scaling.reference_spacing
        mean = sum(c.share * _tabled(c, system, works, congested) for c in self.classes)
        return scaling.model_value * scale * mean


def _tabled(fire: FireClass, system: System, works: bool, congested: bool) -> float:
    if not congested:
        return fire.works_flowing if works else fire.fails_flowing
    if not works:
        return fire.fails_congested
    return fire.longitudinal_congested if system == "longitudinal" else fire.extraction_congested


def _share(happens: bool, probability: float) -> float:
    return probability if happens else 1 - probability


def _blend(shares: ArrayLike) -> Array:
    ones = np.asarray(shares, float)
    return np.column_stack([1 - ones, ones])
