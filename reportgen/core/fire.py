"""Fire curves and what burning releases."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.constants import MINUTE, Array
from reportgen.core.defaults import Status, default
from reportgen.core.message import N_
from reportgen.core.tunnel import MAIN

_CLAUSE = "CETU 2023 §5.2.4"


@dataclass(frozen=True)
class FireCurve:
    """Heat release (W), linear between `points` of (time, power); the last power holds."""

    points: tuple[tuple[float, float], ...]
    name: str = ""  # that of a standard fire

    def power(self, time: ArrayLike) -> Array:
        times, powers = zip(*self.points, strict=True)
        return np.asarray(np.interp(np.asarray(time, float), times, powers, left=0.0))

    @property
    def peak(self) -> float:
        return max(power for _, power in self.points)

    def time_to_reach(self, power: float) -> float | None:
        """When the fire first reaches `power`, or None if it never does."""
        before = None
        for time, reached in self.points:
            if reached >= power:
                if before is None:
                    return time
                return before[0] + (time - before[0]) * (power - before[1]) / (reached - before[1])
            before = (time, reached)
        return None


@dataclass(frozen=True)
class StandardFire:
    """A built-in fire: its peak in W, then rise, plateau and decay in minutes."""

    name: str
    label: str
    peak: float
    rise: float
    plateau: float
    decay: float
    source: str = N_("Usual practice")
    # Fascicule 4 defines these curves, and we could not check them against it.
    status: Status = "indicative"

    @property
    def curve(self) -> FireCurve:
        top, fall = self.rise * MINUTE, (self.rise + self.plateau) * MINUTE
        plateau = ((fall, self.peak),) if self.plateau else ()
        end = (fall + self.decay * MINUTE, 0.0)
        return FireCurve(((0.0, 0.0), (top, self.peak), *plateau, end), self.name)


_AS_EMPTY_HGV = N_("Curve of an empty HGV, as CETU 2023 §5.2.1 allows; its shape is usual practice")
_PLATEAU = N_("Plateau from CETU 2023 §5.2.1; rise and decay are usual practice")
_RISE = N_("Rise from CETU 2023 §5.2.3; plateau and decay are usual practice")

STANDARD_FIRES = {
    fire.name: fire
    for fire in (
        StandardFire("car-8", N_("Two or three cars"), 8e6, 5, 20, 20),
        StandardFire("van-15", N_("Van"), 15e6, 5, 30, 20),
        StandardFire("hgv-empty", N_("Empty HGV"), 30e6, 10, 0, 45),
        StandardFire("bus", N_("Bus"), 30e6, 10, 0, 45, _AS_EMPTY_HGV),
        StandardFire("articulated-bus", N_("Articulated bus"), 30e6, 10, 10, 45, _PLATEAU),
        StandardFire("coach", N_("Coach"), 30e6, 10, 20, 45, _PLATEAU),
        StandardFire("hgv-30", N_("Loaded HGV"), 30e6, 10, 50, 30, _RISE),
        StandardFire("hgv-100", N_("HGV with a highly combustible load"), 100e6, 10, 60, 20),
        StandardFire("tanker-200", N_("Fuel tanker"), 200e6, 10, 60, 30),
    )
}


@dataclass(frozen=True)
class SourceTerms:
    """Smoke and gases released by burning."""

    heat_of_combustion: float = default(
        24e6, "J/kg", N_("Heat of combustion"), "cited", _CLAUSE, within=(1e6, 150e6), shown="MJ/kg"
    )
    soot_yield: float = default(
        0.04, "", N_("Soot yield"), "cited", _CLAUSE, within=(0, 0.5), shown="%"
    )
    co_yield: float = default(
        0.064, "", N_("CO yield"), "cited", _CLAUSE, within=(0, 0.5), shown="%"
    )
    under_ventilated_co_yield: float = default(
        0.08, "", N_("CO yield, under-ventilated"), "cited", _CLAUSE, within=(0, 0.5), shown="%"
    )
    co2_per_heat: float = default(
        0.10e-6,
        "kg/J",
        N_("CO₂ released"),
        "cited",
        N_("Computed from the fuel of CETU 2023 §5.2.4"),
        within=(0, 0.3e-6),
        shown="kg/MJ",
    )
    heat_per_oxygen: float = default(
        13.1e6,
        "J/kg",
        N_("Heat released per mass of oxygen"),
        "cited",
        _CLAUSE,
        within=(5e6, 20e6),
        shown="MJ/kg",
    )
    mass_extinction: float = default(
        8700.0,
        "m²/kg",
        N_("Mass extinction coefficient of soot"),
        "cited",
        N_("Default of FDS"),
        within=(1000, 20_000),
    )


@dataclass(frozen=True)
class Fire:
    at: float
    curve: FireCurve
    under_ventilated: bool = False
    terms: SourceTerms = field(default_factory=SourceTerms)
    leg: str = MAIN

    @property
    def co_yield(self) -> float:
        terms = self.terms
        return terms.under_ventilated_co_yield if self.under_ventilated else terms.co_yield
