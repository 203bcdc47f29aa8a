"""Flame length, fireball and blast of a hydrogen tank (Lee and Ryu 2022, §4)."""

import math
from collections.abc import Sequence
from dataclasses import astuple, dataclass

import numpy as np

from reportgen.core.defaults import default
from reportgen.core.message import N_

_FLAME = N_("Lee and Ryu 2022, equation 1")
_FIREBALL = N_("Lee and Ryu 2022, §4.3")

LARGEST_PUBLISHED_FIREBALL = 35.0  # m, table 9


@dataclass(frozen=True)
class Flames:
    """Coefficients for SI units."""

    mean: float = default(
        76.0, "", N_("Coefficient of the mean flame length"), "cited", _FLAME, within=(10, 500)
    )
    longest: float = default(
        116.0, "", N_("Coefficient of the longest flame"), "cited", _FLAME, within=(10, 500)
    )
    exponent: float = default(
        0.347, "", N_("Exponent of the flame length"), "cited", _FLAME, within=(0.1, 1)
    )
    fireball: float = default(
        9.8, "", N_("Coefficient of the theoretical fireball"), "cited", _FIREBALL, within=(1, 100)
    )
    conservative_fireball: float = default(
        19.5,
        "",
        N_("Coefficient of the conservative fireball"),
        "cited",
        _FIREBALL,
        within=(1, 100),
    )

    def lengths(self, flow: float, orifice: float) -> tuple[float, float]:
        """Mean and longest free jet flame: L = C·(flow × diameter)^0.347.

        >>> [round(length, 2) for length in Flames().lengths(0.0863, 1.8e-3)]
        [3.62, 5.53]
        """
        size = math.pow(flow * orifice, self.exponent)
        return self.mean * size, self.longest * size

    def fireballs(self, mass: float) -> tuple[float, float]:
        """Theoretical and conservative diameter: D = C·mass^(1/3), taken as the hazard distance.

        >>> [round(diameter, 1) for diameter in Flames().fireballs(2.11)]
        [12.6, 25.0]
        """
        return self.fireball * math.cbrt(mass), self.conservative_fireball * math.cbrt(mass)


@dataclass(frozen=True)
class Blast:
    """How far a tank's burst harms in a section of `area`: 100 kPa kills, 16.5 kPa injures."""

    area: float
    fatal: float
    serious_injury: float
    slight_injury: float


# Table 6, and the one tank that it was computed for.
BLAST_TABLE = (
    Blast(40.5, 3.0, 11.2, 250.0),
    Blast(54.0, 3.0, 15.6, 130.0),
    Blast(72.0, 2.9, 17.6, 68.5),
    Blast(95.0, 2.9, 18.6, 52.5),
)
BLAST_VOLUME, BLAST_PRESSURE = 0.052, 70e6


def blast_distances(area: float, table: Sequence[Blast] = BLAST_TABLE) -> Blast:
    """Linear in `area`. Outside the table its nearest row holds: nothing is extrapolated.

    >>> blast_distances(63).serious_injury
    16.6
    """
    areas, *columns = zip(*sorted(map(astuple, table)), strict=True)
    return Blast(area, *(float(np.interp(area, areas, column)) for column in columns))
