"""How far each phenomenon kills, and how many users stand that near (CETU-INERIS)."""

import math
from dataclasses import dataclass

from reportgen.core.constants import HOUR, MINUTE, ZERO_CELSIUS
from reportgen.core.defaults import default
from reportgen.core.message import N_
from reportgen.core.new_energy.rates import CETU_INERIS, GasCarrier, Phenomenon, VehicleClass
from reportgen.core.new_energy.tank import ROOM_TEMPERATURE, Hydrogen

_PUBLISHED_USERS: dict[GasCarrier, dict[Phenomenon, tuple[float, float]]] = {
    "hydrogen": {"jet-fire": (1.5, 1.5), "vce": (16, 32), "tank-rupture": (16, 32)},
    "cng": {"jet-fire": (1.5, 1.5), "vce": (3, 9), "tank-rupture": (9, 17)},
    "lng": {"jet-fire": (1.5, 1.5), "vce": (1.5, 1.5), "tank-rupture": (12, 225)},
}
_LNG_HGV_RUPTURE = (4.0, 17.0)


def published_users(
    carrier: GasCarrier, vehicle: VehicleClass, phenomenon: Phenomenon
) -> tuple[float, float]:
    """The paper's table 3: two lanes, a vehicle every 10 m, 1.5 people in each."""
    if (carrier, vehicle, phenomenon) == ("lng", "hgv", "tank-rupture"):
        return _LNG_HGV_RUPTURE
    return _PUBLISHED_USERS[carrier][phenomenon]


def _distance(value: float, label: str) -> float:
    return default(value, "m", label, "cited", CETU_INERIS, within=(0.1, 1000))


def _mass(value: float, label: str) -> float:
    return default(value, "kg", label, "cited", CETU_INERIS, within=(0.01, 200))


@dataclass(frozen=True)
class LethalDistances:
    """Hydrogen: distances on either side at which 140 mbar is reached, each with its own case."""

    flame: float = _distance(8.0, N_("Longest flame under a hydrogen vehicle"))
    leak_cloud: float = _distance(25.0, N_("Lethal distance, cloud from a leak"))
    leak_cloud_mass: float = _mass(0.77, N_("Flammable mass of that leak's cloud"))
    leaking_tank_mass: float = _mass(3.33, N_("Hydrogen in the tank of that leak"))
    burst: float = _distance(10.0, N_("Lethal distance, burst of a tank"))
    burst_volume: float = default(
        0.05, "m³", N_("Volume of that tank"), "cited", CETU_INERIS, within=(1e-3, 10), shown="L"
    )
    burst_pressure: float = default(
        70e6,
        "Pa",
        N_("Pressure of that tank"),
        "cited",
        CETU_INERIS,
        within=(1e6, 150e6),
        shown="MPa",
    )
    burst_cloud: float = _distance(50.0, N_("Lethal distance, cloud from a burst"))
    burst_cloud_mass: float = _mass(3.0, N_("Flammable mass of that burst's cloud"))

    def burst_mass(self, gas: Hydrogen) -> float:
        """The hydrogen in the tank whose burst was modelled."""
        return self.burst_volume * gas.density(self.burst_pressure, ROOM_TEMPERATURE)

    def of(self, phenomenon: Phenomenon) -> float:
        """The two effects of a rupture do not add up: the further one counts."""
        rupture = max(self.burst, self.burst_cloud)
        return {"jet-fire": self.flame, "vce": self.leak_cloud, "tank-rupture": rupture}[phenomenon]


def scaled_distance(distance: float, reference_mass: float, mass: float) -> float:
    """The distance of equal overpressure for another mass: d = d₀·(m/m₀)^(1/3).

    >>> scaled_distance(50, 3, 24)
    100.0
    """
    return distance * math.cbrt(mass / reference_mass)


@dataclass(frozen=True)
class StandingQueue:
    """A standing queue in a tube of `length`."""

    lanes: int
    spacing: float
    occupancy: float
    length: float

    def within(self, reach: float) -> tuple[float, float]:
        """Users within `reach` of a vehicle, its own included: one side queued, then both.

        >>> StandingQueue(lanes=2, spacing=10, occupancy=1.5, length=1000).within(50)
        (16.5, 31.5)
        """
        return self._over(reach), self._over(2 * reach)

    def _over(self, stretch: float) -> float:
        return self.occupancy * (1 + self.lanes * min(stretch, self.length) / self.spacing)


def _time(value: float, label: str) -> float:
    return default(value, "s", label, "cited", CETU_INERIS, within=(1, 24 * HOUR), shown="min")


@dataclass(frozen=True)
class BurstTimes:
    """How long a heated tank holds when its relief device fails."""

    engulfed_earliest: float = _time(8 * MINUTE, N_("Earliest burst in an engulfing fire"))
    engulfed_latest: float = _time(20 * MINUTE, N_("Latest burst in an engulfing fire"))
    nearby_fire: float = _time(40 * MINUTE, N_("Burst a few metres from a fire (10 kW/m²)"))
    hot_smoke: float = _time(3 * HOUR, N_("Earliest burst in hot smoke (2.5 kW/m²)"))


def _temperature(celsius: float, label: str) -> float:
    bounds = (ZERO_CELSIUS + 50, ZERO_CELSIUS + 600)
    kelvin = ZERO_CELSIUS + celsius
    return default(kelvin, "K", label, "cited", CETU_INERIS, within=bounds, shown="°C")


@dataclass(frozen=True)
class SmokeTriggers:
    """What hot smoke from another vehicle's fire sets off."""

    relief_temperature: float = _temperature(110, N_("Temperature that opens a relief device"))
    runaway_temperature: float = _temperature(150, N_("Temperature that starts a thermal runaway"))
    runaway_delay: float = default(
        10 * MINUTE,
        "s",
        N_("Time from that temperature to the runaway"),
        "cited",
        CETU_INERIS,
        within=(0, 3 * HOUR),
        shown="min",
    )
