"""Coefficients and numerical settings of the smoke models."""

from dataclasses import dataclass, fields
from typing import Literal

from reportgen.core.defaults import default
from reportgen.core.message import N_

_MEMORIAL = N_("Nine Memorial Tunnel fires")
_LAYERS = N_("29 Memorial Tunnel fires")
_USUAL = N_("Usual practice")
_CONVERGENCE = N_("Convergence tests")
_OURS = N_("Modelling choice")


@dataclass(frozen=True)
class CommonSettings:
    smoke: Literal["section-mean", "layered"] = default(
        "section-mean", "", N_("Smoke model"), "chosen", _OURS
    )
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
    stanton_number: float = default(
        0.0029, "", N_("Stanton number of the walls"), "calibrated", _MEMORIAL, within=(0, 0.05)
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
    van_drag_area: float = default(
        1.8, "m²", N_("Drag area of a van"), "indicative", _USUAL, within=(0, 10)
    )
    motorcycle_drag_area: float = default(
        0.5, "m²", N_("Drag area of a motorcycle"), "indicative", _USUAL, within=(0, 5)
    )
    hgv_drag_area: float = default(
        5.6, "m²", N_("Drag area of an HGV, bus or coach"), "indicative", _USUAL, within=(0, 20)
    )


@dataclass(frozen=True)
class SectionMeanSettings:
    fire_loss: float = default(
        4.0, "", N_("Pressure loss factor of the fire"), "calibrated", _MEMORIAL, within=(0, 20)
    )
    emissivity: float = default(
        0.42, "", N_("Emissivity between smoke and walls"), "calibrated", _MEMORIAL, within=(0, 1)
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


@dataclass(frozen=True)
class LayeredSettings:
    head_margin: float = default(
        1.3, "", N_("Margin on the heat and smoke at 2 m"), "calibrated", _LAYERS, within=(1, 3)
    )
    wind_intake: float = default(
        2.9, "", N_("Intake of the plume from the air flow"), "calibrated", _LAYERS, within=(0, 20)
    )
    mixing_length: float = default(
        0.118,
        "",
        N_("Vertical mixing length, in tunnel heights"),
        "calibrated",
        _LAYERS,
        within=(0.01, 0.5),
    )
    wall_shear: float = default(
        2.5, "", N_("Stirring by the walls' friction"), "calibrated", _LAYERS, within=(0, 20)
    )
    heat_damping: float = default(
        5.9,
        "",
        N_("Damping of mixing by stratification, for heat and smoke"),
        "calibrated",
        _LAYERS,
        within=(0, 100),
    )
    momentum_damping: float = default(
        1.8,
        "",
        N_("Damping of mixing by stratification, for momentum"),
        "calibrated",
        _LAYERS,
        within=(0, 100),
    )
    layer_drag: float = default(
        1.0,
        "",
        N_("Added friction of hot gas, from its buoyancy"),
        "calibrated",
        _LAYERS,
        within=(0, 20),
    )
    smoke_absorption: float = default(
        0.33,
        "",
        N_("Absorption of radiation, over the extinction"),
        "calibrated",
        _LAYERS,
        within=(0, 1),
    )
    ceiling_flame_temperature: float = default(
        1573.15,
        "K",
        N_("Gas temperature from which flames spread along the ceiling"),
        "indicative",
        _USUAL,
        within=(1000, 2300),
        shown="°C",
    )


@dataclass(frozen=True)
class SmokeSettings(LayeredSettings, SectionMeanSettings, CommonSettings):
    """Settings of the smoke model."""


def unread_by(model: str) -> tuple[str, ...]:
    """The settings that only the other model reads."""
    other = SectionMeanSettings if model == "layered" else LayeredSettings
    return tuple(field.name for field in fields(other))
