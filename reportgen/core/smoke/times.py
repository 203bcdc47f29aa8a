"""When results are stored, and the fire's heat against time."""

import math

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.fire import FireCurve
from reportgen.core.smoke.arrays import Burning
from reportgen.core.smoke.schedule import phases_of

_FINER = 5  # times as many records, for `_TURNING` seconds after ignition and each step of a plan
_TURNING = 120.0


def output_times(case: Case) -> Array:
    """Closer while the first smoke alerts people, and while starting fans sweep heat past them.

    Records every 10 s throughout would miss a tenth of the fatalities of a congested tunnel.
    """
    step = case.smoke.output_interval / _FINER
    ranks = np.arange(max(math.ceil(case.duration / step - 1e-6), 1))
    kept = ranks % _FINER == 0
    for start in {max(phase.start, 0.0) for phase in phases_of(case)}:
        kept[math.ceil(start / step) : math.ceil((start + _TURNING) / step)] = True
    return np.append(ranks[kept] / _FINER * case.smoke.output_interval, case.duration)


def build_burning(curve: FireCurve, duration: float) -> Burning:
    """The curve is nil before its first point and holds its last one."""
    first, last = curve.points[0], curve.points[-1]
    beyond = (max(last[0], duration) + 1, last[1])
    points = ((min(first[0], 0) - 1, 0), (first[0], 0), *curve.points, beyond)
    time, power = np.array(points, float).T.copy()
    energy = np.cumsum(np.diff(time) * (power[1:] + power[:-1]) / 2)
    return Burning(time, power, np.concatenate(([0.0], energy)))
