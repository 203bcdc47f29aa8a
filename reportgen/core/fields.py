"""The air at head height, over time and along the tube."""

from dataclasses import dataclass

from reportgen.core.constants import Array


@dataclass(frozen=True)
class Fields:
    """Arrays of shape (time, x), linear in between. Both axes increase; neither need be even.

    `time` covers the scenario from 0 to its end, and `x` the tube from portal to portal.
    """

    time: Array
    x: Array
    temperature: Array  # K
    extinction: Array  # 1/m
    co: Array  # volume fraction
    radiation: Array  # W/m²
    co2: Array | None = None  # volume fraction, the fire's own
    velocity: Array | None = None  # m/s, of the local, possibly hot, gas
    flow: Array | None = None  # m³/s, likewise
    overhead_extinction: Array | None = None  # 1/m, of a layer above people's heads
