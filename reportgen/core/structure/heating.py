"""The gas temperature that a lining sees, through heating and cooling."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.constants import MINUTE, ZERO_CELSIUS, Array
from reportgen.core.fields import Fields

CurveName = Literal["iso-834", "increased-hydrocarbon"]


@dataclass(frozen=True)
class Exposure:
    """Gas temperature (K), linear between its points. The last one holds."""

    time: Array
    temperature: Array

    @property
    def ambient(self) -> float:
        return float(self.temperature[0])

    def cooled(self, duration: float) -> "Exposure":
        """Followed by a straight return to where it started."""
        return Exposure(
            np.append(self.time, self.time[-1] + duration),
            np.append(self.temperature, self.ambient),
        )


def iso_834(time: ArrayLike) -> Array:
    """20 + 345·log₁₀(8t + 1) °C with t in minutes; here in kelvin, from seconds.

    >>> round(float(iso_834(3600)) - ZERO_CELSIUS)
    945
    """
    minutes = np.asarray(time, float) / MINUTE
    return np.asarray(ZERO_CELSIUS + 20 + 345 * np.log10(8 * minutes + 1))


def increased_hydrocarbon(time: ArrayLike) -> Array:
    """20 + 1280·(1 − 0.325·e^(−0.167t) − 0.675·e^(−2.5t)) °C, likewise.

    >>> round(float(increased_hydrocarbon(7200)) - ZERO_CELSIUS)
    1300
    """
    minutes = np.asarray(time, float) / MINUTE
    reached = 1 - 0.325 * np.exp(-0.167 * minutes) - 0.675 * np.exp(-2.5 * minutes)
    return np.asarray(ZERO_CELSIUS + 20 + 1280 * reached)


def conventional(curve: CurveName, duration: float) -> Exposure:
    # Both curves are steepest at the start, so that is where the points crowd.
    time = duration * np.linspace(0, 1, 241) ** 2
    return Exposure(time, iso_834(time) if curve == "iso-834" else increased_hydrocarbon(time))


def hottest_section(*legs: Fields) -> Exposure:
    """At each moment, the temperature of the hottest place in any leg."""
    time = legs[0].time
    hottest = [np.interp(time, leg.time, leg.temperature.max(axis=1)) for leg in legs]
    return Exposure(time, np.max(hottest, axis=0))
