"""Radiation on people: the fire as a point source, plus the hot gas around them."""

import math

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.layers import around_people
from reportgen.core.tunnel import MAIN

_NEAREST = 2.0  # m; closer than this, people are at the flames and the flux is held
# With a ratio of 2^(1/4), a straight line between two points is within 2.3 % of 1/r². One is at
# 10 m, where the first vehicle stops.
_DISTANCES = np.append(_NEAREST, 10 * 2 ** (np.arange(-8, 15) / 4))


def radiation_field(
    case: Case, time: Array, x: Array, temperature: Array, leg: str = MAIN, layer: ArrayLike = 0.0
) -> Array:
    """χ·Q/(4π·r²) + σ·(T⁴ - T₀⁴) in W/m², from temperatures in K of shape (time, x).

    Smoke does not shield the flames and the gas is black, which both err on the safe side.
    The flux from a `layer` overhead counts in place of the gas's where it is greater.
    Take `x` from `refine_near_fire`, so that the field can be interpolated linearly.
    """
    gas = around_people(temperature, case.air.temperature, layer)
    return np.asarray(np.outer(*point_source(case, time, x, leg)) + gas)


def point_source(case: Case, time: Array, x: Array, leg: str) -> tuple[Array, Array]:
    """The power radiated at each time, and the share of it that a square metre gets at each x."""
    at, beyond = case.fire_seen_from(leg)
    distance = np.maximum(np.abs(x - at) + beyond, _NEAREST)
    return case.smoke.radiated_share * case.fire.curve.power(time), 1 / (4 * math.pi * distance**2)


def refine_near_fire(x: Array, fire_at: float, beyond: float = 0.0) -> Array:
    """`x` with enough points added around the fire to follow the point source.

    The fire lies `beyond` metres further, in another leg.
    """
    offsets = _DISTANCES[beyond < _DISTANCES] - beyond
    added = fire_at + np.concatenate((-offsets, offsets))
    added = added[(added > x[0]) & (added < x[-1])]
    after = np.searchsorted(x, added)
    apart = np.minimum(x[after] - added, added - x[after - 1]) > 0.01
    return np.sort(np.concatenate((x, added[apart])))
