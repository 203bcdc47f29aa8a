"""Each of the study's hydrogen tanks: its release, its flames and its blast."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from reportgen.core.new_energy.effects import BLAST_TABLE, Blast, blast_distances
from reportgen.core.new_energy.lethality import scaled_distance
from reportgen.core.new_energy.rates import Phenomenon
from reportgen.core.new_energy.tank import BlowDown, Tank, Throat, blow_down, throat
from reportgen.core.tunnel import Tunnel
from reportgen.study.blocks.new_energy import HydrogenTank, NewEnergy
from reportgen.work.cache import Cache
from reportgen.work.packing import remembered


@dataclass(frozen=True)
class Scaled:
    """The CETU-INERIS lethal distances, scaled to one tank."""

    cloud_mass: float
    burst_reference_mass: float
    leak_cloud: float
    burst: float
    burst_cloud: float

    def of(self, phenomenon: Phenomenon) -> float | None:
        """The flame under a vehicle does not scale with mass."""
        rupture = max(self.burst, self.burst_cloud)
        return {"vce": self.leak_cloud, "tank-rupture": rupture}.get(phenomenon)


@dataclass(frozen=True)
class TankResult:
    name: str
    tank: Tank
    mass: float
    throat: Throat
    release: float
    blow_down: BlowDown
    immediate_ignition: float
    delayed_ignition: float
    flame_mean: float
    flame_max: float
    fireball: float
    fireball_conservative: float
    blast: Blast
    scaled: Scaled

    def to_json(self) -> dict[str, Any]:
        curve = self.blow_down
        return {
            "name": self.name,
            "mass_kg": self.mass,
            "release_kgs": self.release,
            "half_released_s": curve.time_to_release(0.5),
            "nine_tenths_released_s": curve.time_to_release(0.9),
            "immediate_ignition": self.immediate_ignition,
            "delayed_ignition": self.delayed_ignition,
            "flame_mean_m": self.flame_mean,
            "flame_max_m": self.flame_max,
            "fireball_theoretical_m": self.fireball,
            "fireball_conservative_m": self.fireball_conservative,
            "blast_fatal_m": self.blast.fatal,
            "blast_serious_injury_m": self.blast.serious_injury,
            "blast_slight_injury_m": self.blast.slight_injury,
            "leak_cloud_kg": self.scaled.cloud_mass,
            "lethal_leak_cloud_m": self.scaled.leak_cloud,
            "lethal_burst_m": self.scaled.burst,
            "lethal_burst_cloud_m": self.scaled.burst_cloud,
            "blow_down": {
                "time_s": curve.time,
                "pressure_pa": curve.pressure,
                "mass_kg": curve.mass,
                "release_kgs": curve.flow,
            },
        }


def blast_table(block: NewEnergy) -> tuple[Blast, ...]:
    own = (Blast(r.area, r.fatal, r.serious_injury, r.slight_injury) for r in block.blast)
    return tuple(own) or BLAST_TABLE


def blast_by_section(tubes: Sequence[Tunnel], block: NewEnergy) -> tuple[Blast, ...]:
    """Each tube's main section, from the narrowest; then the narrowest and widest of any road."""
    roads = [*tubes, *(ramp.tube for tube in tubes for ramp in tube.ramps)]
    areas = [section.area for road in roads for section in road.sections]
    distinct = dict.fromkeys((*sorted(tube.main.area for tube in tubes), min(areas), max(areas)))
    return tuple(blast_distances(area, blast_table(block)) for area in distinct)


def assess_tank(given: HydrogenTank, block: NewEnergy, blast: Blast, cache: Cache) -> TankResult:
    tank, gas = given.tank, block.gas
    # Both are quick, but their solver is slow to import.
    curve = remembered(cache, ("blow-down", gas, tank), lambda: blow_down(gas, tank))
    state = gas, tank.pressure, tank.temperature
    at_orifice = remembered(cache, ("throat", state), lambda: throat(*state))
    mass, release = gas.mass(tank), float(curve.flow[0])
    return TankResult(
        given.name,
        tank,
        mass,
        at_orifice,
        release,
        curve,
        *block.ignition.of(release),
        *block.flames.lengths(release, tank.orifice),
        *block.flames.fireballs(mass),
        blast,
        _scaled(block, mass, given.cloud_mass),
    )


def _scaled(block: NewEnergy, mass: float, cloud_mass: float | None) -> Scaled:
    """Without a dispersion study, the same part of the tank is flammable as in the paper's leak."""
    paper = block.hydrogen_distances
    cloud = cloud_mass or mass * min(1.0, paper.leak_cloud_mass / paper.leaking_tank_mass)
    burst_mass = paper.burst_mass(block.gas)
    return Scaled(
        cloud,
        burst_mass,
        scaled_distance(paper.leak_cloud, paper.leak_cloud_mass, cloud),
        scaled_distance(paper.burst, burst_mass, mass),
        scaled_distance(paper.burst_cloud, paper.burst_cloud_mass, mass),
    )
