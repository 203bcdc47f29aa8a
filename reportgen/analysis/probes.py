"""The air at chosen positions, against time."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from reportgen.core.air import AirResult, LegAir, Level
from reportgen.core.constants import ZERO_CELSIUS, Array
from reportgen.core.fields import Fields
from reportgen.study.blocks.places import Place

_INTERVAL = 10.0  # s, at most
_LEVELS: tuple[Level, ...] = ("head", "ceiling")


def probes(air: AirResult, places: Sequence[Place], duration: float) -> list[dict[str, Any]]:
    found = {
        leg.name: iter(_of_leg(leg, [p.at for p in places if p.leg == leg.name], duration))
        for leg in air.legs
    }
    return [{"in": place.leg} | next(found[place.leg]) for place in places]


def _of_leg(air: LegAir, places: Sequence[float], duration: float) -> list[dict[str, Any]]:
    """Section means; and from layers, best estimates without the margin that people get."""
    if not places:
        return []
    mean = air.level("mean")
    times = _times(mean, duration)
    entries = [_probe(mean, times, at) for at in places]
    for level in _LEVELS if air.layers else ():
        fields = air.gas_at(level)
        for entry, at in zip(entries, places, strict=True):
            entry |= {f"{level}_{key}": series for key, series in _gas(fields, times, at).items()}
    return entries


def _probe(mean: Fields, times: Array, at: float) -> dict[str, Any]:
    return {
        "at_m": at,
        "time_s": times,
        "velocity_ms": None if mean.velocity is None else mean.at("velocity", times, at),
        "flow_m3s": None if mean.flow is None else mean.at("flow", times, at),
        **_gas(mean, times, at),
        "radiation_kwm2": mean.at("radiation", times, at) / 1e3,
    }


def _gas(fields: Fields, times: Array, at: float) -> dict[str, Array]:
    return {
        "temperature_c": fields.at("temperature", times, at) - ZERO_CELSIUS,
        "co_ppm": fields.at("co", times, at) * 1e6,
        "extinction_per_m": fields.at("extinction", times, at),
    }


def _times(fields: Fields, duration: float) -> Array:
    """Evenly spaced, and as fine as the fields are for most of the time, down to a second."""
    gaps = np.sort(np.diff(fields.time))
    usual = float(gaps[np.searchsorted(np.cumsum(gaps), gaps.sum() / 2)])
    step = min(_INTERVAL, max(1.0, round(usual)))
    return np.append(np.arange(math.ceil(duration / step)) * float(step), duration)
