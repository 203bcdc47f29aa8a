"""The CETU-INERIS rates for the study's traffic."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any, Literal

from reportgen.analysis.new_energy.fleet import Fleet
from reportgen.core.new_energy.rates import (
    CARRIERS,
    GASES,
    PAPER_PENETRATIONS,
    PHENOMENA,
    VEHICLES,
    Carrier,
    Causes,
    Phenomenon,
    VehicleClass,
    rate,
)
from reportgen.study.blocks.new_energy import NewEnergy


@dataclass(frozen=True)
class Rate:
    """`rate` is per 10⁸ veh·km of all traffic. A `fire` is an ordinary one."""

    carrier: Carrier
    vehicle: VehicleClass | Literal["all"]
    phenomenon: Phenomenon | Literal["fire"]
    penetration: float
    rate: float
    per_year: float | None

    def to_json(self) -> dict[str, Any]:
        return {
            "carrier": self.carrier,
            "vehicle": self.vehicle,
            "phenomenon": self.phenomenon,
            "penetration": self.penetration,
            "per_1e8_veh_km": self.rate,
            "per_year": self.per_year,
        }


def study_rates(block: NewEnergy, fleet: Fleet, causes: Causes) -> Iterator[Rate]:
    for carrier, vehicle in product((c for c in CARRIERS if c in block.penetration), VEHICLES):
        penetration = block.penetration_of(carrier, vehicle)
        share = fleet.share(vehicle) * penetration
        fires = share * causes.fire(vehicle)
        yield Rate(carrier, vehicle, "fire", penetration, fires, fleet.per_year(fires))
        if carrier != "battery":
            for phenomenon in PHENOMENA:
                value = rate(phenomenon, vehicle, share, block.chances(carrier), causes)
                yield Rate(carrier, vehicle, phenomenon, penetration, value, fleet.per_year(value))


def rates_against_penetration(block: NewEnergy, fleet: Fleet, causes: Causes) -> Iterator[Rate]:
    """Cars and HGVs together, at the paper's three penetrations."""
    gases = (carrier for carrier in GASES if carrier in block.penetration)
    for carrier, phenomenon, penetration in product(gases, PHENOMENA, PAPER_PENETRATIONS):
        chances = block.chances(carrier)
        value = sum(
            rate(phenomenon, vehicle, fleet.share(vehicle) * penetration, chances, causes)
            for vehicle in VEHICLES
        )
        yield Rate(carrier, "all", phenomenon, penetration, value, fleet.per_year(value))
