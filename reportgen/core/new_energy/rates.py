"""How often a gas vehicle gives a jet fire, an explosion or a tank rupture (CETU-INERIS).

Rates are per 10⁸ veh·km of all traffic, so that they compare with those of ordinary fires.
"""

from dataclasses import dataclass
from typing import Literal, get_args

from reportgen.core.defaults import default
from reportgen.core.esd.triggers import NationalRates
from reportgen.core.message import N_

GasCarrier = Literal["hydrogen", "cng", "lng"]
Carrier = GasCarrier | Literal["battery"]
VehicleClass = Literal["car", "hgv"]
Phenomenon = Literal["jet-fire", "vce", "tank-rupture"]

GASES: tuple[GasCarrier, ...] = get_args(GasCarrier)
CARRIERS: tuple[Carrier, ...] = (*GASES, "battery")
VEHICLES: tuple[VehicleClass, ...] = get_args(VehicleClass)
PHENOMENA: tuple[Phenomenon, ...] = get_args(Phenomenon)

CETU_INERIS = "CETU-INERIS"
PAPER_HGV_SHARE = 0.05
PAPER_PENETRATIONS = (0.02, 0.10, 1.0)  # its forecasts for 2030 and 2050, and a bound


def _rate(value: float, label: str, least: float = 0.0) -> float:
    return default(value, "", label, "cited", CETU_INERIS, within=(least, 1e4))


def _chance(value: float, label: str) -> float:
    return default(value, "", label, "cited", CETU_INERIS, within=(0, 1))


@dataclass(frozen=True)
class Causes:
    """What opens a relief device or heats a tank, whatever the gas."""

    accident: float = _rate(NationalRates.accident, N_("Accidents per 10⁸ veh·km"), least=1e-6)
    car_fire: float = _rate(NationalRates.car_fire, N_("Car fires per 10⁸ veh·km"))
    hgv_fire: float = _rate(NationalRates.hgv_fire, N_("HGV fires per 10⁸ veh·km"))
    opens_on_collision: float = _chance(0.02, N_("Probability that an accident opens the device"))
    filling_fault: float = _rate(1 / 300, N_("Openings after a filling fault per 10⁸ veh·km"))

    @property
    def opening(self) -> float:
        """Releases without a fire, per 10⁸ veh·km of gas vehicles."""
        return self.accident * self.opens_on_collision + self.filling_fault

    def fire(self, vehicle: VehicleClass) -> float:
        return self.car_fire if vehicle == "car" else self.hgv_fire


@dataclass(frozen=True)
class GasChances:
    ignition: float
    cloud_ignition: float
    relief_failure: float


@dataclass(frozen=True)
class HydrogenChances(GasChances):
    ignition: float = _chance(0.9, N_("Hydrogen: probability of ignition at once"))
    cloud_ignition: float = _chance(1.0, N_("Hydrogen: probability that the cloud ignites"))
    relief_failure: float = _chance(1e-3, N_("Hydrogen: probability that the device fails"))


@dataclass(frozen=True)
class CngChances(GasChances):
    ignition: float = _chance(0.1, N_("CNG: probability of ignition at once"))
    cloud_ignition: float = _chance(0.5, N_("CNG: probability that the cloud ignites"))
    relief_failure: float = _chance(1e-3, N_("CNG: probability that the device fails"))


@dataclass(frozen=True)
class LngChances(GasChances):
    ignition: float = _chance(0.05, N_("LNG: probability of ignition at once"))
    cloud_ignition: float = _chance(0.2, N_("LNG: probability that the cloud ignites"))
    relief_failure: float = _chance(1e-4, N_("LNG: probability that both valves fail"))


def rate(
    phenomenon: Phenomenon, vehicle: VehicleClass, share: float, gas: GasChances, causes: Causes
) -> float:
    """Events per 10⁸ veh·km; `share` is the vehicle class's share of traffic × its penetration.

    jet fire = share × opening × p_ignition
    explosion = share × opening × (1 - p_ignition) × p_cloud
    rupture = share × fire rate × p_relief_fails

    >>> round(rate("jet-fire", "car", 0.95 * 0.02, HydrogenChances(), Causes()), 4)
    0.0141
    """
    if phenomenon == "tank-rupture":
        return share * causes.fire(vehicle) * gas.relief_failure
    if phenomenon == "jet-fire":
        return share * causes.opening * gas.ignition
    return share * causes.opening * (1 - gas.ignition) * gas.cloud_ignition
