"""Where the study takes the two papers beyond what they cover."""

import math
from collections.abc import Iterator, Sequence

from reportgen.analysis.esd.triggers import analyse_triggers
from reportgen.analysis.new_energy.fleet import Fleet
from reportgen.analysis.new_energy.tanks import TankResult, blast_table
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.message import N_, Finding, Message
from reportgen.core.new_energy import effects
from reportgen.core.new_energy.effects import Blast
from reportgen.core.new_energy.rates import CETU_INERIS, VEHICLES, Causes
from reportgen.study.blocks.new_energy import NewEnergy
from reportgen.study.loading import Study

_SAME = 0.02  # tanks this close in volume and pressure are the same tank
_PRESSURES = (35e6, 70e6)  # both papers
_ORIFICES = (1.8e-3, 4e-3)  # table 7; 4 mm is also the widest leak of CETU-INERIS
_FIREBALL_MASSES = (1.367, 3.9)  # the tests of table 9
_TEMPERATURES = (ZERO_CELSIUS - 40, ZERO_CELSIUS + 85)  # ours: table 7 checks 20 °C alone
_TABLE_6, _TABLE_7 = N_("Lee and Ryu 2022, table 6"), N_("Lee and Ryu 2022, table 7")


def find_departures(
    block: NewEnergy, fleet: Fleet, tanks: Sequence[TankResult], blasts: Sequence[Blast]
) -> Iterator[Finding]:
    if block.penetration:
        yield from _of_fleet(block, fleet)
    for blast in blasts:
        yield from _of_section(block, blast.area)
    for tank in tanks:
        yield from _of_release(tank)
        yield from _of_fireball(tank)
        yield from _of_blast(block, tank)
        yield from _of_scaling(block, tank)


def unused_local_rates(study: Study, block: NewEnergy, causes: Causes) -> Iterator[Finding]:
    """A local record may count other events than the paper's rate does, so it is only named."""
    for trigger in analyse_triggers(study):
        name = (trigger.model.national or "").replace("-", "_")
        if name and trigger.source == "local" and not block.gave(f"causes.{name}"):
            message = Message(
                "The hazards chapter adopts a local rate of {local:n} per 10⁸ veh·km for "
                "“{event}”. This chapter keeps the national rate of {national:n}; to use the local "
                "one, give new_energy.causes.{key}.",
                local=trigger.rate,
                event=trigger.model.name,
                national=getattr(causes, name),
                key=name,
            )
            yield Finding("local-rate-unused", message, CETU_INERIS)


def _outside(value: float, bounds: tuple[float, float]) -> bool:
    return not bounds[0] * (1 - 1e-9) <= value <= bounds[1] * (1 + 1e-9)


def _of_fleet(block: NewEnergy, fleet: Fleet) -> Iterator[Finding]:
    total = max(sum(block.penetration_of(c, v) for c in block.penetration) for v in VEHICLES)
    if total > 1 + 1e-9:
        message = Message(
            "The penetrations add up to {total:.0%}: they cannot describe one fleet, and the "
            "carriers' rates must not be added together.",
            total=total,
        )
        yield Finding("penetration-over-one", message)
    if fleet.buses:
        message = Message(
            "Buses and coaches make up {share:.1%} of the traffic. The rates leave them out.",
            share=fleet.buses,
        )
        yield Finding("new-energy-buses", message, CETU_INERIS)


def _of_section(block: NewEnergy, area: float) -> Iterator[Finding]:
    areas = [row.area for row in blast_table(block)]
    if _outside(area, (min(areas), max(areas))):
        message = Message(
            "A section of {area:n} m² is outside the table of blast distances ({low:n} to "
            "{high:n} m²). The nearest row is used as it stands.",
            area=area,
            low=min(areas),
            high=max(areas),
        )
        yield Finding("blast-area", message, "" if block.blast else _TABLE_6)


def _of_release(result: TankResult) -> Iterator[Finding]:
    tank = result.tank
    if _outside(tank.pressure, _PRESSURES) or _outside(tank.orifice, _ORIFICES):
        message = Message(
            "Tank “{name}” ({pressure:n} MPa, {orifice:n} mm) is outside the published cases of "
            "release and flame length (35 to 70 MPa, 1.8 to 4 mm).",
            name=result.name,
            pressure=tank.pressure / 1e6,
            orifice=tank.orifice * 1e3,
        )
        yield Finding("release-range", message, _TABLE_7)
    if _outside(tank.temperature, _TEMPERATURES):
        message = Message(
            "Tank “{name}” is at {celsius:n} °C, far from the 20 °C at which the gas model was "
            "checked.",
            name=result.name,
            celsius=tank.temperature - ZERO_CELSIUS,
        )
        yield Finding("tank-temperature", message, _TABLE_7)


def _of_fireball(result: TankResult) -> Iterator[Finding]:
    if _outside(result.mass, _FIREBALL_MASSES):
        message = Message(
            "Tank “{name}” holds {mass:.2f} kg, outside the fireball tests (1.37 to 3.9 kg). Its "
            "conservative fireball is {diameter:.0f} m; the largest published is {largest:n} m.",
            name=result.name,
            mass=result.mass,
            diameter=result.fireball_conservative,
            largest=effects.LARGEST_PUBLISHED_FIREBALL,
        )
        yield Finding("fireball-range", message, N_("Lee and Ryu 2022, table 9"))


def _of_blast(block: NewEnergy, result: TankResult) -> Iterator[Finding]:
    tank = result.tank
    pairs = (tank.volume, effects.BLAST_VOLUME), (tank.pressure, effects.BLAST_PRESSURE)
    if not block.blast and not all(math.isclose(*pair, rel_tol=_SAME) for pair in pairs):
        message = Message(
            "Tank “{name}” ({volume:n} L, {pressure:n} MPa) is not the one for which the blast "
            "distances were computed (52 L, 70 MPa). They are given unscaled, and understate the "
            "blast of a tank that holds more.",
            name=result.name,
            volume=tank.volume * 1e3,
            pressure=tank.pressure / 1e6,
        )
        yield Finding("blast-tank", message, _TABLE_6)


def _of_scaling(block: NewEnergy, result: TankResult) -> Iterator[Finding]:
    largest = block.hydrogen_distances.leaking_tank_mass
    if result.mass > largest or _outside(result.tank.orifice, (0, _ORIFICES[1])):
        message = Message(
            "Tank “{name}” ({mass:.2f} kg, {orifice:n} mm) exceeds the worst case modelled by "
            "CETU-INERIS ({largest:n} kg, 4 mm). Its lethal distances are extrapolated from the "
            "mass alone.",
            name=result.name,
            mass=result.mass,
            orifice=result.tank.orifice * 1e3,
            largest=largest,
        )
        yield Finding("lethal-distance-range", message, CETU_INERIS)
