"""The FDS quantities that give each field, and the slices to ask FDS for."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from reportgen.core.constants import ZERO_CELSIUS, Array
from reportgen.exchange.fds.averaging import Conversion
from reportgen.exchange.fds.namelist import InputFile, line
from reportgen.exchange.fds.placement import Placement

REQUIRED = {"temperature": "temperature", "extinction": "smoke", "co": "CO"}
_REQUESTS = {
    "temperature": {"QUANTITY": "TEMPERATURE"},
    "extinction": {"QUANTITY": "EXTINCTION COEFFICIENT"},
    "co": {"QUANTITY": "VOLUME FRACTION", "SPEC_ID": "CARBON MONOXIDE"},
    "co2": {"QUANTITY": "VOLUME FRACTION", "SPEC_ID": "CARBON DIOXIDE"},
    "intensity": {"QUANTITY": "INTEGRATED INTENSITY"},
    "velocity": {"QUANTITY": "U-VELOCITY"},
}
_MOLAR_MASSES = {"AIR": 28.96, "CARBON MONOXIDE": 28.01, "CARBON DIOXIDE": 44.01}  # g/mol


@dataclass(frozen=True)
class Optics:
    """How the run relates soot, extinction and visibility."""

    mass_extinction: float  # m²/kg
    visibility_factor: float
    visibility_cap: float  # m

    @classmethod
    def of(cls, deck: InputFile, mass_extinction: float) -> "Optics":
        """From the input file; 3 and 30 m are the defaults of FDS."""
        return cls(
            deck.number("SPEC", "MASS_EXTINCTION_COEFFICIENT", mass_extinction),
            deck.number("MISC", "VISIBILITY_FACTOR", 3.0),
            deck.number("MISC", "MAXIMUM_VISIBILITY", 30.0),
        )

    def extinction(self, visibility: Array) -> Array:
        """FDS writes its cap for clean air, which must not become a haze."""
        capped = np.isclose(visibility, self.visibility_cap, rtol=1e-4)
        return np.where(capped, 0.0, self.visibility_factor / visibility)


def slice_lines(level: float, fields: Iterable[str] = _REQUESTS) -> list[str]:
    return [line("SLCF", PBZ=level, **_REQUESTS[field]) for field in fields]


def conversions(optics: Optics, place: Placement) -> dict[str, dict[str, Conversion]]:
    """For each field, the quantities that give it, best first, and their conversion to SI."""
    smoke = {
        "EXTINCTION COEFFICIENT": _times(1),
        "OPTICAL DENSITY": _times(math.log(10)),
        "VISIBILITY": optics.extinction,
    }
    return {
        "temperature": {"TEMPERATURE": lambda celsius: celsius + ZERO_CELSIUS},
        "extinction": {
            "SOOT EXTINCTION COEFFICIENT": _times(1),
            "SOOT DENSITY": _times(optics.mass_extinction),
            **{prefix + name: to_si for name, to_si in smoke.items() for prefix in ("SOOT ", "")},
        },
        "co": _gas("CARBON MONOXIDE"),
        "co2": _gas("CARBON DIOXIDE"),
        "intensity": {"INTEGRATED INTENSITY": _times(1e3)},
        "velocity": {f"{'UV'[place.along]}-VELOCITY": _times(place.sign)},
    }


def _gas(name: str) -> dict[str, Conversion]:
    by_mass = _times(_MOLAR_MASSES["AIR"] / _MOLAR_MASSES[name])
    return {f"{name} VOLUME FRACTION": _times(1), f"{name} MASS FRACTION": by_mass}


def _times(factor: float) -> Conversion:
    return lambda values: values * factor
