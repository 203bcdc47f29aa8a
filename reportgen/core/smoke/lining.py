"""The walls' answer to heat, for both models."""

import math
from functools import lru_cache

import numpy as np

from reportgen.core.smoke.arrays import WallModes
from reportgen.core.smoke.settings import SmokeSettings

_FASTEST_MODE, _MODE_RATIO, _MODES = 0.5, 8.0, 6  # from 2 s to 18 h


@lru_cache(maxsize=1)
def build_lining(settings: SmokeSettings) -> WallModes:
    """A thick wall answers a pulse of heat with 1/√(π·k·ρ·c·t) = ∫exp(-r·t)·√r d(ln r)/(π·√(kρc)).

    The modes sample that integral; those slower and faster than the kept ones are lumped.
    """
    effusivity = math.sqrt(
        settings.wall_conductivity * settings.wall_density * settings.wall_heat_capacity
    )
    rates = _FASTEST_MODE / _MODE_RATIO ** np.arange(_MODES)
    gains = math.log(_MODE_RATIO) * np.sqrt(rates) / (math.pi * effusivity)
    tail = 1 / (math.sqrt(_MODE_RATIO) - 1)
    gains[-1] *= 1 + tail
    return WallModes(
        tuple(rates.tolist()), tuple(gains.tolist()), float(gains[0] / rates[0] * tail)
    )
