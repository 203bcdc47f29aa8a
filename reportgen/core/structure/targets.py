"""The target, Spehl's fire frequencies, and times against their maxima (Spehl 1998 §5.2-5.6)."""

from dataclasses import dataclass
from typing import Literal

from reportgen.core.constants import HOUR
from reportgen.core.defaults import default
from reportgen.core.message import N_

FireKind = Literal["road", "lorry", "rail"]
_CLAUSE = "Spehl 1998 §5.2.1"


@dataclass(frozen=True)
class Targets:
    target: float = default(
        1e-6, "1/year", N_("Target for structural failure"), "cited", _CLAUSE, within=(1e-12, 0.1)
    )


@dataclass(frozen=True)
class Cooling:
    cooling: float = default(
        HOUR,
        "s",
        N_("Time for the gas to cool after the fire"),
        "chosen",
        N_("Spehl 1998 §4 asks for the cooling phase and gives no law"),
        within=(1, 8 * HOUR),
        shown="min",
    )


@dataclass(frozen=True)
class FireRates:
    """Orders of magnitude."""

    road: float = default(1.5e-3, "1/year", N_("Road fires in a structure"), "cited", _CLAUSE)
    lorry: float = default(4e-4, "1/year", N_("HGV fires in a structure"), "cited", _CLAUSE)
    rail: float = default(6e-4, "1/km/year", N_("Railway fires"), "cited", _CLAUSE)

    def frequency(self, kind: FireKind, length: float) -> float:
        """Fires a year in a tunnel `length` metres long.

        >>> round(FireRates().frequency("rail", 2500), 9)
        0.0015
        """
        return {"road": self.road, "lorry": self.lorry, "rail": self.rail * length / 1000}[kind]


@dataclass(frozen=True)
class Criterion:
    """A value against its limit. Either is None where the study does not give it.

    `never` marks a time that has no end: people who do not get out, rescuers who do not come.
    """

    value: float | None
    limit: float | None
    never: bool = False

    @property
    def within(self) -> bool | None:
        if self.limit is None or (self.value is None and not self.never):
            return None
        return not self.never and self.value is not None and self.value <= self.limit


def worst(times: list[Criterion], limit: float | None) -> Criterion:
    """The longest of several times; one without an end prevails."""
    never = any(time.never for time in times)
    known = [time.value for time in times if time.value is not None]
    return Criterion(None if never else max(known, default=None), limit, never)
