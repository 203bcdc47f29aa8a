"""Concrete, reinforcing steel and fire protection at high temperature.

The laws have the form of EN 1992-1-2 and were not checked against its text: all are indicative.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.core.constants import ZERO_CELSIUS, Array
from reportgen.core.defaults import default
from reportgen.core.message import N_

Steel = Literal["hot-rolled", "cold-worked"]
LAWS_END = ZERO_CELSIUS + 1200  # above it, every law keeps its last value

_EUROCODE = N_("Usual Eurocode value, not checked against the standard")
_BOARD = N_("Order of magnitude for a mineral board")
_STEEL_CELSIUS = (300, 400, 500, 600, 700, 800, 900, 1000, 1100, 1200)
_STEEL_STRENGTH = {
    "hot-rolled": (1.0, 1.0, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0.0),
    "cold-worked": (1.0, 0.94, 0.67, 0.40, 0.12, 0.11, 0.08, 0.05, 0.03, 0.0),
}


@dataclass(frozen=True)
class Materials:
    steel: Literal["hot-rolled", "cold-worked"] = default(
        "cold-worked", "", N_("Loss of strength of the reinforcement"), "indicative", _EUROCODE
    )
    concrete_conductivity: Literal["lower", "upper"] = default(
        "upper", "", N_("Limit of the conductivity of concrete"), "indicative", _EUROCODE
    )
    concrete_density: float = default(
        2300.0, "kg/m³", N_("Density of the lining"), "indicative", _EUROCODE, within=(800, 4000)
    )
    moisture: float = default(
        0.015,
        "",
        N_("Water in the concrete, by weight"),
        "indicative",
        _EUROCODE,
        within=(0, 0.03),
        shown="%",
    )
    emissivity: float = default(
        0.7, "", N_("Emissivity of the heated face"), "indicative", _EUROCODE, within=(0, 1)
    )
    convection: float = default(
        50.0,
        "W/m²/K",
        N_("Convection at the heated face"),
        "indicative",
        _EUROCODE,
        within=(1, 500),
    )
    protection_conductivity: float = default(
        0.25,
        "W/m/K",
        N_("Conductivity of the fire protection"),
        "indicative",
        _BOARD,
        within=(0.01, 3),
    )
    protection_heat_capacity: float = default(
        0.8e6,
        "J/m³/K",
        N_("Heat capacity of the fire protection"),
        "indicative",
        _BOARD,
        within=(1e4, 5e6),
        shown="kJ/m³/K",
    )


def steel_strength(temperature: float, steel: Steel) -> float:
    """Yield strength at `temperature` (K), as a share of that when cold.

    >>> round(steel_strength(ZERO_CELSIUS + 550, "hot-rolled"), 3)
    0.625
    """
    return float(np.interp(temperature - ZERO_CELSIUS, _STEEL_CELSIUS, _STEEL_STRENGTH[steel]))


def concrete_conductivity(temperature: Array, materials: Materials) -> Array:
    """W/m/K. The upper limit heats the steel faster."""
    hundreds = (np.clip(temperature, ZERO_CELSIUS + 20, LAWS_END) - ZERO_CELSIUS) / 100
    if materials.concrete_conductivity == "upper":
        return np.asarray(2 - 0.2451 * hundreds + 0.0107 * hundreds**2)
    return np.asarray(1.36 - 0.136 * hundreds + 0.0057 * hundreds**2)


def concrete_heat_capacity(temperature: Array, materials: Materials) -> Array:
    """J/m³/K, with a peak from 100 to 200 °C for the water that boils off."""
    celsius = temperature - ZERO_CELSIUS
    peak = float(np.interp(materials.moisture, (0, 0.015, 0.03), (900, 1470, 2020)))
    specific = np.interp(celsius, (99.5, 100.5, 115, 200, 400), (900, peak, peak, 1000, 1100))
    dried = np.interp(celsius, (115, 200, 400, 1200), (1, 0.98, 0.95, 0.88))
    return np.asarray(materials.concrete_density * dried * specific)
