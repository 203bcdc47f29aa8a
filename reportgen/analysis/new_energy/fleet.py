"""The traffic to which the rates apply. What the hazards chapter knows is not typed twice."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from reportgen.core.esd.triggers import yearly_frequency
from reportgen.core.new_energy.rates import PAPER_HGV_SHARE, Causes, VehicleClass
from reportgen.core.traffic import BUS_TYPES, LIGHT_TYPES
from reportgen.study.blocks.esd.hazards import vehicle_km, yearly_vehicle_km
from reportgen.study.blocks.new_energy import NewEnergy
from reportgen.study.model import StudyModel

SHARED_RATES = ("accident", "car_fire", "hgv_fire")


@dataclass(frozen=True)
class Fleet:
    """Shares of all traffic, and its veh·km a year in the tube where the study gives them."""

    cars: float
    hgvs: float
    buses: float
    shares_from: Literal["new_energy", "hazards", "paper"]
    vehicle_km: float | None

    def share(self, vehicle: VehicleClass) -> float:
        return self.cars if vehicle == "car" else self.hgvs

    def per_year(self, rate: float) -> float | None:
        return None if self.vehicle_km is None else yearly_frequency(rate, self.vehicle_km)

    def to_json(self) -> dict[str, Any]:
        return {
            "car_share": self.cars,
            "hgv_share": self.hgvs,
            "shares_from": self.shares_from,
            "veh_km_per_year": self.vehicle_km,
        }


def fleet_of(model: StudyModel, block: NewEnergy, length: float) -> Fleet:
    driven = yearly_vehicle_km(model.hazards, length)
    total = sum(driven.values())
    yearly = vehicle_km(block.daily_traffic, length) if block.daily_traffic else total
    if block.hgv_share is not None:
        return Fleet(1 - block.hgv_share, block.hgv_share, 0.0, "new_energy", yearly or None)
    if not total:
        return Fleet(1 - PAPER_HGV_SHARE, PAPER_HGV_SHARE, 0.0, "paper", yearly or None)
    cars, hgvs = sum(driven.get(kind, 0.0) for kind in LIGHT_TYPES), driven.get("hgv", 0.0)
    buses = sum(km for kind, km in driven.items() if kind in BUS_TYPES)
    return Fleet(cars / total, hgvs / total, buses / total, "hazards", yearly)


def causes_of(model: StudyModel, block: NewEnergy) -> Causes:
    """Accident and fire rates are those of the hazards chapter, unless the block has its own."""
    if model.hazards is None:
        return block.causes
    inherited = (name for name in SHARED_RATES if not block.gave(f"causes.{name}"))
    national = model.hazards.national_rates
    return replace(block.causes, **{name: getattr(national, name) for name in inherited})
