"""New energy carriers in the study's own tunnel, traffic and scenarios."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from reportgen.analysis.new_energy.accidents import Accidents, assess_accidents
from reportgen.analysis.new_energy.findings import find_departures, unused_local_rates
from reportgen.analysis.new_energy.fleet import Fleet, causes_of, fleet_of
from reportgen.analysis.new_energy.rates import Rate, rates_against_penetration, study_rates
from reportgen.analysis.new_energy.reach import (
    ExposedUsers,
    Reaches,
    assess_exposure,
    crowd_of,
    find_reaches,
)
from reportgen.analysis.new_energy.records import records_used
from reportgen.analysis.new_energy.scenarios import Risk, ScenarioEffects, assess_scenario
from reportgen.analysis.new_energy.tanks import TankResult, assess_tank, blast_by_section
from reportgen.analysis.new_energy.venting import VentedFire, vented_fires
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.defaults import Record
from reportgen.core.message import Finding
from reportgen.core.new_energy.effects import Blast
from reportgen.core.new_energy.lethality import StandingQueue
from reportgen.core.new_energy.rates import CARRIERS, VEHICLES, Carrier, Causes
from reportgen.study.blocks.new_energy import NewEnergy
from reportgen.study.loading import Study
from reportgen.work.cache import NO_CACHE, Cache


@dataclass(frozen=True)
class NewEnergyResult:
    """`rates` are empty without a penetration; `accidents` is None without a hydrogen tank."""

    block: NewEnergy
    carriers: tuple[Carrier, ...]
    fleet: Fleet
    causes: Causes
    crowd: StandingQueue
    rates: tuple[Rate, ...]
    against_penetration: tuple[Rate, ...]
    reaches: Reaches
    exposure: tuple[ExposedUsers, ...]
    vented_fires: tuple[VentedFire, ...]
    tanks: tuple[TankResult, ...]
    blasts: tuple[Blast, ...]  # the main section first
    accidents: Accidents | None
    scenarios: tuple[ScenarioEffects, ...]
    findings: tuple[Finding, ...]
    records: tuple[Record, ...]

    @property
    def all_fires(self) -> float:
        """The fires of all cars and HGVs per 10⁸ veh·km, whatever they run on."""
        return sum(self.fleet.share(vehicle) * self.causes.fire(vehicle) for vehicle in VEHICLES)

    def runs(self, risk: Risk) -> Iterator[ScenarioEffects]:
        """Each base case, followed by those of its sensitivities that `risk` makes worse."""
        for scenario in self.scenarios:
            yield from (scenario, *scenario.worse(risk))

    def to_json(self) -> dict[str, Any]:
        return {
            "traffic": self.fleet.to_json(),
            "rates": [rate.to_json() for rate in self.rates if rate.phenomenon != "fire"],
            "ordinary_fires": [rate.to_json() for rate in self.rates if rate.phenomenon == "fire"],
            "rates_against_penetration": [rate.to_json() for rate in self.against_penetration],
            "users_exposed": [each.to_json() for each in self.exposure],
            "hydrogen_tanks": [tank.to_json() for tank in self.tanks],
            "blast_by_section": list(self._blasts_json()),
            "hydrogen_outcomes": self.accidents.outcomes_json() if self.accidents else [],
            "hydrogen_tree": self.accidents.tree_json() if self.accidents else None,
            "scenarios": [scenario.to_json() for scenario in self.scenarios],
        }

    def _blasts_json(self) -> Iterator[dict[str, float]]:
        for blast in self.blasts:
            yield {
                "area_m2": blast.area,
                "fatal_m": blast.fatal,
                "serious_injury_m": blast.serious_injury,
                "slight_injury_m": blast.slight_injury,
            }


def analyse_new_energy(
    study: Study, scenarios: Sequence[ScenarioResult], cache: Cache = NO_CACHE
) -> NewEnergyResult:
    model = study.model
    block = model.new_energy
    if block is None:
        raise ValueError("the study has no new_energy block")
    carriers = _carriers(block)
    fleet, causes = fleet_of(model, block, study.driven_length), causes_of(model, block)
    crowd = crowd_of(study, fleet)
    tubes = [each.tunnel for each in study.tubes]
    blasts = blast_by_section(tubes, block) if block.hydrogen_tanks else ()
    tanks = tuple(assess_tank(tank, block, blasts[0], cache) for tank in block.hydrogen_tanks)
    reaches = find_reaches(block, carriers, tanks)
    effects = tuple(assess_scenario(each, block, carriers, reaches) for each in scenarios)
    return NewEnergyResult(
        block=block,
        carriers=carriers,
        fleet=fleet,
        causes=causes,
        crowd=crowd,
        rates=tuple(study_rates(block, fleet, causes)),
        against_penetration=tuple(rates_against_penetration(block, fleet, causes)),
        reaches=reaches,
        exposure=tuple(assess_exposure(carriers, reaches, crowd)),
        vented_fires=vented_fires(scenarios, block.venting),
        tanks=tanks,
        blasts=blasts,
        accidents=assess_accidents(block, tanks, fleet, causes) if tanks else None,
        scenarios=effects,
        findings=(
            *find_departures(block, fleet, tanks, blasts),
            *unused_local_rates(study, block, causes),
        ),
        records=tuple(records_used(model, block, carriers, fleet)),
    )


def _carriers(block: NewEnergy) -> tuple[Carrier, ...]:
    named = {*block.penetration, *(["hydrogen"] if block.hydrogen_tanks else [])}
    return tuple(carrier for carrier in CARRIERS if carrier in named)
