"""A tank of compressed hydrogen, as an Abel-Noble gas: its mass, its release and its blow-down."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.core.constants import SEA_LEVEL_PRESSURE, ZERO_CELSIUS, Array
from reportgen.core.defaults import default
from reportgen.core.message import N_

ROOM_TEMPERATURE = ZERO_CELSIUS + 20
_STEPS = 200  # of the blow-down; ten times as many move its times by less than 0.1 %
_GAS = N_("Abel-Noble hydrogen; gives table 7 of Lee and Ryu 2022")


@dataclass(frozen=True)
class Tank:
    """`pressure` is absolute; `orifice` is the diameter of the relief device or of a leak."""

    volume: float
    pressure: float
    orifice: float
    temperature: float = ROOM_TEMPERATURE


@dataclass(frozen=True)
class Hydrogen:
    gas_constant: float = default(
        4124.2, "J/kg/K", N_("Gas constant of hydrogen"), "chosen", _GAS, within=(3000, 5000)
    )
    covolume: float = default(
        7.69e-3, "m³/kg", N_("Co-volume of hydrogen"), "chosen", _GAS, within=(0, 0.02)
    )
    heat_ratio: float = default(
        1.405, "", N_("Ratio of specific heats of hydrogen"), "chosen", _GAS, within=(1.1, 1.7)
    )
    discharge_coefficient: float = default(
        1.0, "", N_("Discharge coefficient of the orifice"), "chosen", _GAS, within=(0.1, 1)
    )
    blow_down: Literal["adiabatic", "isothermal"] = default(
        "adiabatic",
        "",
        N_("Gas in an emptying tank"),
        "chosen",
        N_("Not given by Lee and Ryu 2022"),
    )

    def density(self, pressure: float, temperature: float) -> float:
        """ρ = p / (p·b + R·T).

        >>> round(Hydrogen().density(70e6, 293.15), 1)
        40.1
        """
        return pressure / (pressure * self.covolume + self.gas_constant * temperature)

    def mass(self, tank: Tank) -> float:
        return tank.volume * self.density(tank.pressure, tank.temperature)


@dataclass(frozen=True)
class Throat:
    """The gas in the orifice, where it moves at the speed of sound."""

    density: float
    temperature: float
    pressure: float
    velocity: float


def throat(gas: Hydrogen, pressure: float, temperature: float) -> Throat:
    """Isentropic expansion from the tank to the speed of sound.

    With y = ρ/(1 - b·ρ) = p/(R·T) and m = 1 + (γ-1)/2·(1 + b·y₂)², y₁ = y₂·m^(1/(γ-1)) and
    T₂ = T/m.
    """
    from scipy.optimize import brentq

    gamma, b, r = gas.heat_ratio, gas.covolume, gas.gas_constant

    def cooling(y: float) -> float:
        return 1 + (gamma - 1) / 2 * (1 + b * y) ** 2

    inside = pressure / (r * temperature)
    y = float(brentq(lambda y: y * cooling(y) ** (1 / (gamma - 1)) - inside, 0, inside))
    cold = temperature / cooling(y)
    return Throat(y / (1 + b * y), cold, y * r * cold, math.sqrt(gamma * r * cold) * (1 + b * y))


def release_rate(gas: Hydrogen, tank: Tank) -> float:
    """The choked flow in kg/s.

    >>> round(release_rate(Hydrogen(), Tank(0.0522, 70e6, 1.8e-3)), 3)
    0.087
    """
    return _flow(gas, tank, throat(gas, tank.pressure, tank.temperature))


@dataclass(frozen=True)
class BlowDown:
    """The tank from the opening until its flow is no longer choked, near 2 bar."""

    time: Array
    pressure: Array
    mass: Array
    flow: Array

    def time_to_release(self, share: float) -> float | None:
        """When `share` of the hydrogen is out, or None if the choked flow ends before."""
        released = 1 - self.mass / self.mass[0]
        return float(np.interp(share, released, self.time)) if share <= released[-1] else None


def blow_down(gas: Hydrogen, tank: Tank, steps: int = _STEPS) -> BlowDown:
    """Integrates dt = -dm / flow over falling pressures."""
    from scipy.optimize import brentq

    def above_ambient(pressure: float) -> float:
        return throat(gas, pressure, _cooled(gas, tank, pressure)).pressure - SEA_LEVEL_PRESSURE

    last = float(brentq(above_ambient, SEA_LEVEL_PRESSURE, tank.pressure))
    pressure = np.geomspace(tank.pressure, last, steps)
    states = [(p, _cooled(gas, tank, p)) for p in pressure.tolist()]
    mass = tank.volume * np.array([gas.density(*state) for state in states])
    flow = np.array([_flow(gas, tank, throat(gas, *state)) for state in states])
    time = np.cumsum(-np.diff(mass) / np.sqrt(flow[1:] * flow[:-1]))
    return BlowDown(np.append(0.0, time), pressure, mass, flow)


def _flow(gas: Hydrogen, tank: Tank, state: Throat) -> float:
    area = math.pi / 4 * tank.orifice**2
    return gas.discharge_coefficient * area * state.density * state.velocity


def _cooled(gas: Hydrogen, tank: Tank, pressure: float) -> float:
    """The temperature in the tank once it has fallen to `pressure`."""
    if gas.blow_down == "isothermal":
        return tank.temperature
    return tank.temperature * math.pow(pressure / tank.pressure, 1 - 1 / gas.heat_ratio)
