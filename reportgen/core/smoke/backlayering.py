"""Smoke that runs against the air along the ceiling, from the correlations of Li, Lei and Ingason
(2010). Section means cannot show it. It warns people; it does not change the air they breathe.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core.case import Case
from reportgen.core.constants import AIR_HEAT_CAPACITY, GRAVITY, Array
from reportgen.core.smoke.ambient import ambient_density

STILL = 0.3  # m/s; slower air has no upstream side, and the layer spreads both ways
_LEAST_SPEED = 1e-6  # m/s, to keep the logarithm finite
_AROUND_FIRE = 20.0  # m on each side; our choice, about three heights of a road tunnel


def critical_velocity(
    power: ArrayLike, height: float, density: float = 1.204, temperature: float = 293.15
) -> Array:
    """The speed in m/s that keeps the smoke of `power` in W downstream, under `height` in m.

    With Q* = Q/(ρ₀·c_p·T₀·√g·H^2.5), u/√(g·H) is 0.81·Q*^(1/3) up to Q* = 0.15, then 0.43.
    It comes from level model tunnels of about square section, without vehicles. It gives more
    than each of the 40 velocities that Wu and Bakar measured.

    >>> critical_velocity([5e6, 100e6], height=7).round(2).tolist()
    [2.19, 3.56]
    """
    scale = density * AIR_HEAT_CAPACITY * temperature * GRAVITY**0.5 * height**2.5
    reduced = np.asarray(power, float) / scale
    froude = np.where(reduced <= 0.15, 0.81 * np.cbrt(reduced), 0.43)
    return np.asarray(froude * (GRAVITY * height) ** 0.5)


def steady_length(speed: ArrayLike, critical: ArrayLike, height: float) -> Array:
    """The length 18.5·H·ln(u_c/u) in m that the layer reaches against air at `speed`.

    >>> steady_length([2.0, 4.0], critical=3.0, height=7).round().tolist()
    [53.0, 0.0]
    """
    ratio = np.asarray(critical, float) / np.maximum(np.abs(speed), _LEAST_SPEED)
    return np.asarray(18.5 * height * np.log(np.maximum(ratio, 1)))


@dataclass(frozen=True)
class Backlayer:
    """Against time: the critical velocity, and the layer's length on each side of the fire."""

    critical_velocity: Array
    towards_start: Array
    towards_end: Array


def follow_backlayer(case: Case, time: Array, velocity: Array, x: Array, drawn: Array) -> Backlayer:
    """From the signed cold-air `velocity` at the fire, and what ducts add to it at each `x`."""
    at, height = case.fire.at, height_at_fire(case)
    critical = critical_at_fire(case, time)
    steady = steady_length(velocity, critical, height)
    lengths = []
    for side, portal in ((-1, at), (1, case.fire_tube.length - at)):
        longest = np.minimum(steady, portal)
        if drawn.any():
            there = side * (x - at) > 0
            against = -side * (velocity[:, None] + drawn[:, there])
            longest = np.minimum(longest, _halted(np.abs(x[there] - at), against, critical, height))
        lengths.append(_travel(time, -side * velocity, critical, longest))
    return Backlayer(critical, *lengths)


def _halted(distance: Array, against: Array, critical: Array, height: float) -> Array:
    """Air drawn in by extraction is faster further from the fire, and stops the layer there."""
    local = steady_length(np.maximum(against, 0), critical[:, None], height)
    return np.asarray(np.maximum(distance, local).min(axis=1, initial=np.inf))


def critical_at_fire(case: Case, time: Array) -> Array:
    power, height = case.fire.curve.power(time), height_at_fire(case)
    return critical_velocity(power, height, ambient_density(case), case.air.temperature)


def height_at_fire(case: Case) -> float:
    """Return the mean height of the ceiling around the fire, in m.

    The correlations are for a tube of one height. Smoke spreads under some length of ceiling before
    it runs as a layer, so a step in the ceiling counts in proportion as the fire nears it.
    """
    tube, at = case.fire_tube, case.fire.at
    start, end = at - _AROUND_FIRE, at + _AROUND_FIRE
    near = [s for s in tube.sections if s.start < end and start < s.end]
    lengths = [min(s.end, end) - max(s.start, start) for s in near]
    return float(np.average([s.height for s in near], weights=lengths))


def _travel(time: Array, against: Array, critical: Array, steady: Array) -> Array:
    """The front advances at u_c - u towards its steady length, and is blown back at u.

    Once the air has turned, that side's layer is ordinary downstream smoke, and is dropped.
    """
    from reportgen.core.smoke.front import move_front  # numba is slow to import

    lengths = np.zeros(len(time))
    move_front(time, against, critical, steady, STILL, lengths)
    return lengths
