"""The air at chosen positions, against time."""

import math
from typing import Any

import numpy as np

from reportgen.core.constants import ZERO_CELSIUS, Array
from reportgen.core.fields import Fields

_INTERVAL = 10.0  # s, at most


def probe(fields: Fields, at: float, duration: float) -> dict[str, Any]:
    times = _times(fields, duration)

    def series(values: Array) -> Array:
        there = [np.interp(at, fields.x, row) for row in values]
        return np.asarray(np.interp(times, fields.time, there))

    return {
        "at_m": at,
        "time_s": times,
        "velocity_ms": None if fields.velocity is None else series(fields.velocity),
        "flow_m3s": None if fields.flow is None else series(fields.flow),
        "temperature_c": series(fields.temperature) - ZERO_CELSIUS,
        "co_ppm": series(fields.co) * 1e6,
        "extinction_per_m": series(fields.extinction),
        "radiation_kwm2": series(fields.radiation) / 1e3,
    }


def _times(fields: Fields, duration: float) -> Array:
    """Evenly spaced, and as fine as the fields are for most of the time, down to a second."""
    gaps = np.sort(np.diff(fields.time))
    usual = float(gaps[np.searchsorted(np.cumsum(gaps), gaps.sum() / 2)])
    step = min(_INTERVAL, max(1.0, round(usual)))
    return np.append(np.arange(math.ceil(duration / step)) * float(step), duration)
