"""Coefficients and numerical settings of the smoke model."""

from dataclasses import dataclass

from reportgen.core.defaults import default
from reportgen.core.message import N_

_MEMORIAL = N_("Nine Memorial Tunnel fires")
_USUAL = N_("Usual practice")
_CONVERGENCE = N_("Convergence tests")
_OURS = N_("Modelling choice")


@dataclass(frozen=True)
class SmokeSettings:
    cell_size: float = default(10.0, "m", N_("Cell size"), "chosen", _CONVERGENCE, within=(1, 100))
    time_step: float = default(
        2.0, "s", N_("Longest time step"), "chosen", _CONVERGENCE, within=(0.01, 10)
    )
    output_interval: float = default(
        10.0, "s", N_("Time between stored results"), "chosen", _CONVERGENCE, within=(1, 10)
    )
    fire_length: float = default(
        10.0, "m", N_("Length of the burning zone"), "chosen", _OURS, within=(1, 100)
    )
    heat_lost_at_fire: float = default(
        0.0,
        "",
        N_("Share of the heat lost at the fire"),
        "calibrated",
        _MEMORIAL,
        within=(0, 0.7),
        shown="%",
    )
    fire_loss: float = default(
        4.0, "", N_("Pressure loss factor of the fire"), "calibrated", _MEMORIAL, within=(0, 20)
    )
    stanton_number: float = default(
        0.0029, "", N_("Stanton number of the walls"), "calibrated", _MEMORIAL, within=(0, 0.05)
    )
    emissivity: float = default(
        0.42, "", N_("Emissivity between smoke and walls"), "calibrated", _MEMORIAL, within=(0, 1)
    )
    wall_conductivity: float = default(
        1.2, "W/m/K", N_("Conductivity of the lining"), "indicative", _USUAL, within=(0.02, 60)
    )
    wall_density: float = default(
        2000.0, "kg/m³", N_("Density of the lining"), "indicative", _USUAL, within=(50, 8000)
    )
    wall_heat_capacity: float = default(
        1200.0, "J/kg/K", N_("Specific heat of the lining"), "indicative", _USUAL, within=(300, 3e3)
    )
    exchange_length: float = default(
        18.5,
        "",
        N_("Mixing length of layered flow in slow air, in tunnel heights"),
        "chosen",
        N_("Length scale of the backlayering correlation"),
        within=(0, 100),
    )
    dispersion_length: float = default(
        0.28,
        "",
        N_("Mixing length of turbulent flow, in hydraulic diameters"),
        "indicative",
        N_("Taylor's dispersion in a pipe, for a friction factor of 0.025"),
        within=(0, 2),
    )
    flame_temperature: float = default(
        2273.15,
        "K",
        N_("Temperature of stoichiometric burning"),
        "indicative",
        _USUAL,
        within=(1000, 2600),
        shown="°C",
    )
    radiated_share: float = default(
        1 / 3,
        "",
        N_("Share of the heat radiated towards people"),
        "indicative",
        _USUAL,
        within=(0, 1),
        shown="%",
    )
    fan_ramp: float = default(
        30.0, "s", N_("Start-up time of jet fans"), "indicative", _USUAL, within=(0, 600)
    )
    duct_ramp: float = default(
        60.0,
        "s",
        N_("Start-up time of extraction and supply"),
        "indicative",
        _USUAL,
        within=(0, 600),
    )
    car_drag_area: float = default(
        0.9, "m²", N_("Drag area of a car"), "indicative", _USUAL, within=(0, 5)
    )
    hgv_drag_area: float = default(
        5.6, "m²", N_("Drag area of an HGV, bus or coach"), "indicative", _USUAL, within=(0, 20)
    )
