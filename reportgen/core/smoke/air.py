"""The air outside the tube."""

from reportgen.core.case import Case
from reportgen.core.constants import AIR_GAS_CONSTANT, SEA_LEVEL_PRESSURE


def pressure_at(altitude: float) -> float:
    """Pressure in Pa of the standard atmosphere at `altitude` in m, up to 11 km.

    >>> round(pressure_at(1000), -1)
    89870.0
    """
    return float(SEA_LEVEL_PRESSURE * (1 - 0.0065 * altitude / 288.15) ** 5.25588)


def ambient_density(case: Case) -> float:
    """In kg/m³."""
    return pressure_at(case.tunnel.altitude) / (AIR_GAS_CONSTANT * case.air.temperature)
