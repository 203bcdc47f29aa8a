"""The lethal reach of each phenomenon, and the users of a standing queue within it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, Literal

from reportgen.analysis.new_energy.fleet import Fleet
from reportgen.analysis.new_energy.tanks import TankResult
from reportgen.core.new_energy.lethality import StandingQueue, published_users
from reportgen.core.new_energy.rates import (
    GASES,
    PHENOMENA,
    VEHICLES,
    Carrier,
    GasCarrier,
    Phenomenon,
    VehicleClass,
)
from reportgen.study.blocks.new_energy import NewEnergy
from reportgen.study.loading import Study


@dataclass(frozen=True)
class Reach:
    """A distance on either side of the vehicle; `tank` names the one it was scaled to."""

    distance: float
    basis: Literal["published", "scaled", "study"]
    tank: str = ""


Reaches = Mapping[tuple[GasCarrier, Phenomenon], Reach]  # no entry where no distance is known


@dataclass(frozen=True)
class ExposedUsers:
    """Users exposed to lethal effects, as (low, high). Without a reach, the published count."""

    carrier: GasCarrier
    vehicle: VehicleClass
    phenomenon: Phenomenon
    reach: Reach | None
    users: tuple[float, float]
    published: tuple[float, float]

    def to_json(self) -> dict[str, Any]:
        return {
            "carrier": self.carrier,
            "vehicle": self.vehicle,
            "phenomenon": self.phenomenon,
            "reach_m": self.reach.distance if self.reach else None,
            "reach_from": self.reach.basis if self.reach else None,
            "users_low": self.users[0],
            "users_high": self.users[1],
            "published_users_low": self.published[0],
            "published_users_high": self.published[1],
        }


def crowd_of(study: Study, fleet: Fleet) -> StandingQueue:
    """In the tube with the most lanes."""
    rules = study.model.evacuation
    tunnel = max((each.tunnel for each in study.tubes), key=lambda t: (t.lanes, t.length))
    hgvs = fleet.hgvs / (fleet.cars + fleet.hgvs) if fleet.hgvs else 0.0
    occupancy = rules.car_occupancy + hgvs * (rules.hgv_occupancy - rules.car_occupancy)
    return StandingQueue(tunnel.lanes, rules.spacing, occupancy, tunnel.length)


def find_reaches(
    block: NewEnergy, carriers: Sequence[Carrier], tanks: Sequence[TankResult]
) -> Reaches:
    reaches: dict[tuple[GasCarrier, Phenomenon], Reach] = {}
    for carrier, phenomenon in product((gas for gas in GASES if gas in carriers), PHENOMENA):
        if given := block.reach.get(carrier, {}).get(phenomenon):
            reaches[carrier, phenomenon] = Reach(given, "study")
        elif carrier == "hydrogen":
            reaches[carrier, phenomenon] = _hydrogen_reach(block, phenomenon, tanks)
    return reaches


def _hydrogen_reach(block: NewEnergy, phenomenon: Phenomenon, tanks: Sequence[TankResult]) -> Reach:
    """The paper's tank stays in the traffic beside the study's, so the furthest counts."""
    published = Reach(block.hydrogen_distances.of(phenomenon), "published")
    scaled = (Reach(far, "scaled", t.name) for t in tanks if (far := t.scaled.of(phenomenon)))
    return max((published, *scaled), key=lambda reach: reach.distance)


def assess_exposure(
    carriers: Sequence[Carrier], reaches: Reaches, crowd: StandingQueue
) -> Iterator[ExposedUsers]:
    gases = (gas for gas in GASES if gas in carriers)
    for carrier, phenomenon, vehicle in product(gases, PHENOMENA, VEHICLES):
        reach = reaches.get((carrier, phenomenon))
        published = published_users(carrier, vehicle, phenomenon)
        users = crowd.within(reach.distance) if reach else published
        yield ExposedUsers(carrier, vehicle, phenomenon, reach, users, published)
