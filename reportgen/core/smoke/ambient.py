"""The air before the fire, in the tube and outside it."""

from reportgen.core.case import Case
from reportgen.core.constants import AIR_GAS_CONSTANT, GRAVITY, SEA_LEVEL_PRESSURE
from reportgen.core.layers import Gas

_AIR, _CO, _CO2 = 28.965, 28.010, 44.009  # molar masses, g/mol


def pressure_at(altitude: float) -> float:
    """Pressure in Pa of the standard atmosphere at `altitude` in m, up to 11 km.

    >>> round(pressure_at(1000), -1)
    89870.0
    """
    return float(SEA_LEVEL_PRESSURE * (1 - 0.0065 * altitude / 288.15) ** 5.25588)


def ambient_density(case: Case) -> float:
    """In kg/m³."""
    return pressure_at(case.tunnel.altitude) / (AIR_GAS_CONSTANT * case.air.temperature)


def gas_of(case: Case) -> Gas:
    terms, density = case.fire.terms, ambient_density(case)
    return Gas(
        temperature=case.air.temperature,
        extinction=terms.mass_extinction * terms.soot_yield / terms.heat_of_combustion,
        co=case.fire.co_yield / terms.heat_of_combustion * _AIR / _CO / density,
        co2=terms.co2_per_heat * _AIR / _CO2 / density,
    )


def portal_pressures(case: Case) -> list[float]:
    """In Pa at the start portal, then at each branch's, less that at the end portal.

    The natural draught is in them: air takes the tunnel's temperature as it enters, so that the
    column inside weighs less, or more, than the one outside.
    """
    air, tunnel = case.air, case.tunnel
    outside = air.outside_temperature or air.temperature
    per_metre = ambient_density(case) * (air.temperature / outside - 1) * GRAVITY
    top = tunnel.rise_to(tunnel.length)
    pressures = [air.portal_pressure + per_metre * top]
    for branch in tunnel.branches:
        level = tunnel.rise_to_portal(branch)
        pressures.append(air.branch_pressure.get(branch.name, 0.0) + per_metre * (top - level))
    return pressures
