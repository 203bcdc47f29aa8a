"""How people are counted, set off, walk and are stopped (CETU 2023 §5.1)."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from reportgen.core.constants import MINUTE, ZERO_CELSIUS
from reportgen.core.defaults import default
from reportgen.core.message import N_
from reportgen.core.traffic import BUS_TYPES, VEHICLE_TYPES, VehicleType

Quantity = Literal["temperature", "radiation", "co"]

_QUEUE = "CETU 2023 §5.1.1"
_KINETICS = "CETU 2023 §5.1.2"
_TENABILITY = "CETU 2023 §5.1.3"
_DOSES = N_("CETU 2023, annex 8")
_SKIRTING = N_("Our reading of CETU 2023 §5.4.2")
BORDERLINE_RULES = ("borderline_delay", "borderline_shift", "borderline_extent", "borderline_share")
# The rules that only the other model reads.
_UNREAD_BY = {
    "thresholds": ("clothing", "toxic_dose", "least_smoke_factor"),
    "dose": ("reduced_speed", "blind_speed"),
}


def _occupancy_key(vehicle: VehicleType) -> str:
    return f"{vehicle.replace('-', '_')}_occupancy"


def _occupancy(value: float, label: str) -> float:
    return default(value, "", label, "cited", _QUEUE, within=(0, 300))


def _delay(value: float, label: str) -> float:
    return default(value, "s", label, "cited", _KINETICS, within=(0, 3600))


def _distance(value: float, label: str) -> float:
    return default(value, "m", label, "cited", _KINETICS, within=(0.1, 200))


def _speed(value: float, label: str) -> float:
    return default(value, "m/s", label, "cited", _KINETICS, within=(0.05, 3))


def _temperature(celsius: float, label: str) -> float:
    bounds = (ZERO_CELSIUS + 40, ZERO_CELSIUS + 300)
    kelvin = ZERO_CELSIUS + celsius
    return default(kelvin, "K", label, "cited", _TENABILITY, within=bounds, shown="°C")


def _flux(value: float, label: str) -> float:
    return default(value, "W/m²", label, "cited", _TENABILITY, within=(500, 50e3), shown="kW/m²")


def _co(ppm: float, label: str) -> float:
    return default(ppm / 1e6, "", label, "cited", _TENABILITY, within=(50e-6, 0.05), shown="ppm")


def _borne(minutes: float, label: str) -> float:
    seconds = minutes * MINUTE
    return default(seconds, "s", label, "cited", _TENABILITY, within=(0, 7200), shown="min")


@dataclass(frozen=True)
class Threshold:
    """People are stopped after `duration` seconds, in all, at or above `level` (SI)."""

    quantity: Quantity
    level: float
    duration: float


@dataclass(frozen=True)
class EvacuationRules:
    model: Literal["thresholds", "dose"] = default(
        "thresholds", "", N_("Criteria for being stopped"), "cited", _TENABILITY
    )

    spacing: float = default(
        10.0, "m", N_("Spacing of stopped vehicles"), "cited", _QUEUE, within=(4, 200)
    )
    car_occupancy: float = _occupancy(1.5, N_("People in a car"))
    hgv_occupancy: float = _occupancy(1.5, N_("People in an HGV"))
    bus_occupancy: float = _occupancy(65.0, N_("People in a bus"))
    articulated_bus_occupancy: float = _occupancy(100.0, N_("People in an articulated bus"))
    coach_occupancy: float = _occupancy(80.0, N_("People in a coach"))
    van_occupancy: float = default(
        1.5, "", N_("People in a van"), "indicative", N_("As in a car"), within=(0, 20)
    )
    motorcycle_occupancy: float = default(
        1.0, "", N_("People on a motorcycle"), "indicative", N_("The rider alone"), within=(0, 3)
    )

    no_visibility: float = _distance(2.0, N_("Visibility is absent under"))
    clear_visibility: float = _distance(10.0, N_("Visibility is clear from"))
    sight_limit: float = _distance(30.0, N_("Furthest that anyone sees"))
    flame_visibility_factor: float = default(
        6.0, "", N_("Visibility factor of the flames"), "cited", _KINETICS, within=(1, 12)
    )

    alarming_power: float = default(
        1e6,
        "W",
        N_("Heat release that alerts the nearest vehicles"),
        "cited",
        _KINETICS,
        within=(1e3, 300e6),
        shown="MW",
    )
    alarming_extinction: float = default(
        0.4, "1/m", N_("Smoke extinction that alerts people"), "cited", _KINETICS, within=(0.02, 10)
    )
    alerts_heeded: bool = default(
        True, "", N_("Sirens and lights alert people"), "cited", _KINETICS
    )
    hesitation: float = _delay(90.0, N_("Time from awareness to setting off"))
    bus_emptying: float = _delay(210.0, N_("Time from the first to the last person off a bus"))

    wrong_way_share: float = default(
        0.5,
        "",
        N_("Share who set off towards the fire without visibility"),
        "cited",
        _KINETICS,
        within=(0, 1),
        shown="%",
    )
    nearby_exits: bool = default(
        False, "", N_("People take a nearby exit towards the fire"), "cited", _KINETICS
    )
    nearby_exit_distance: float = _distance(30.0, N_("Distance within which an exit is nearby"))
    clear_speed: float = _speed(1.0, N_("Walking speed, clear visibility"))
    reduced_speed: float = _speed(0.5, N_("Walking speed, reduced visibility"))
    blind_speed: float = _speed(0.3, N_("Walking speed, no visibility"))

    temperature_limit: float = _temperature(120, N_("Temperature that stops people at once"))
    temperature_level: float = _temperature(80, N_("Temperature borne for a limited time"))
    temperature_time: float = _borne(15, N_("Time for which that temperature is borne"))
    radiation_limit: float = _flux(5000.0, N_("Radiation that stops people at once"))
    radiation_level: float = _flux(2500.0, N_("Radiation borne for a limited time"))
    radiation_time: float = _borne(2, N_("Time for which that radiation is borne"))
    co_limit: float = _co(7000, N_("CO that stops people at once"))
    co_high_level: float = _co(5000, N_("Higher CO level borne for a limited time"))
    co_high_time: float = _borne(7, N_("Time for which the higher CO level is borne"))
    co_low_level: float = _co(3000, N_("Lower CO level borne for a limited time"))
    co_low_time: float = _borne(12, N_("Time for which the lower CO level is borne"))

    clothing: Literal["full", "light"] = default(
        "full", "", N_("Clothing, for the thermal dose"), "cited", _DOSES
    )
    toxic_dose: float = default(
        0.035 * MINUTE,
        "s",
        N_("CO dose that stops people"),
        "cited",
        _DOSES,
        within=(0.001 * MINUTE, 0.2 * MINUTE),
        shown="ppm·min",
    )
    least_smoke_factor: float = default(
        0.3,
        "",
        N_("Floor of the smoke's factor on walking speed"),
        "chosen",
        N_("Not given by CETU 2023, annex 8"),
        within=(0.05, 1),
    )

    borderline_delay: float = default(
        30.0, "s", N_("Borderline if stopped this much later"), "chosen", _SKIRTING, within=(0, 600)
    )
    borderline_shift: float = default(
        10.0,
        "m",
        N_("Borderline if stopped this much nearer the fire"),
        "chosen",
        _SKIRTING,
        within=(0, 200),
    )
    borderline_extent: float = default(
        0.1,
        "",
        N_("Most of that shift, as a share of the distance to the fire"),
        "chosen",
        _SKIRTING,
        within=(0, 1),
        shown="%",
    )
    borderline_share: float = default(
        0.5,
        "",
        N_("Share of a borderline group that is counted"),
        "cited",
        "CETU 2023 §5.4.2",
        within=(0, 1),
        shown="%",
    )

    def occupancy(self, vehicle: VehicleType) -> float:
        return float(getattr(self, _occupancy_key(vehicle)))

    def unread(self, vehicles: Collection[VehicleType]) -> frozenset[str]:
        """The rules that play no part under this model, in a queue of these vehicles."""
        names = [*_UNREAD_BY[self.model]]
        names += [_occupancy_key(each) for each in VEHICLE_TYPES if each not in vehicles]
        if not any(each in vehicles for each in BUS_TYPES):
            names.append("bus_emptying")
        if not self.nearby_exits:
            names.append("nearby_exit_distance")
        return frozenset(names)

    @property
    def thresholds(self) -> tuple[Threshold, ...]:
        return (
            Threshold("temperature", self.temperature_limit, 0.0),
            Threshold("temperature", self.temperature_level, self.temperature_time),
            Threshold("radiation", self.radiation_limit, 0.0),
            Threshold("radiation", self.radiation_level, self.radiation_time),
            Threshold("co", self.co_limit, 0.0),
            Threshold("co", self.co_high_level, self.co_high_time),
            Threshold("co", self.co_low_level, self.co_low_time),
        )

    def lowest_level(self, quantity: Quantity) -> float:
        """The level from which time counts towards being stopped."""
        return min(t.level for t in self.thresholds if t.quantity == quantity)
