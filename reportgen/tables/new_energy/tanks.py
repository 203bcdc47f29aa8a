"""The hydrogen tanks: what they release, and how far they harm."""

from collections.abc import Iterator

from reportgen.analysis.new_energy import NewEnergyResult
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.language import Language
from reportgen.tables.table import Column, Table, table


def tables(energy: NewEnergyResult, lang: Language) -> Iterator[Table]:
    if energy.tanks:
        for make in (_release, _flames, _blast, _lethal):
            yield make(energy, lang)


def _release(energy: NewEnergyResult, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Tank")),
        Column(lang.tr("Volume"), "n", "L"),
        Column(lang.tr("Pressure"), "n", "MPa"),
        Column(lang.tr("Temperature"), "n", "°C"),
        Column(lang.tr("Orifice"), "n", "mm"),
        Column(lang.tr("Mass"), ".2f", "kg"),
        Column(lang.tr("Initial release"), "n", "kg/s"),
        Column(lang.tr("Half released"), ".1f", "s"),
        Column(lang.tr("90 % released"), ".1f", "s"),
    )
    rows = (
        (
            each.name,
            each.tank.volume * 1e3,
            each.tank.pressure / 1e6,
            round(each.tank.temperature - ZERO_CELSIUS, 6),
            each.tank.orifice * 1e3,
            each.mass,
            each.release,
            *map(each.blow_down.time_to_release, (0.5, 0.9)),
        )
        for each in energy.tanks
    )
    return table("hydrogen-tanks", lang.tr("Hydrogen tanks and their release"), columns, rows)


def _flames(energy: NewEnergyResult, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Tank")),
        Column(lang.tr("Mean flame"), ".1f", "m"),
        Column(lang.tr("Longest flame"), ".1f", "m"),
        Column(lang.tr("Theoretical fireball"), ".1f", "m"),
        Column(lang.tr("Conservative fireball"), ".1f", "m"),
    )
    rows = (
        (tank.name, tank.flame_mean, tank.flame_max, tank.fireball, tank.fireball_conservative)
        for tank in energy.tanks
    )
    caption = lang.tr("Jet flame length and fireball diameter (Lee and Ryu 2022)")
    return table("hydrogen-flames", caption, columns, rows)


def _blast(energy: NewEnergyResult, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Area of the section"), "n", "m²", align="left"),
        Column(lang.tr("Fatal, 100 kPa"), ".1f", "m"),
        Column(lang.tr("Serious injury, 16.5 kPa"), ".1f", "m"),
        Column(lang.tr("Slight injury"), ".1f", "m"),
    )
    rows = ((b.area, b.fatal, b.serious_injury, b.slight_injury) for b in energy.blasts)
    note = ""
    if len(energy.blasts) > 1:
        note = lang.tr("The main section comes first, then the extremes of the tube.")
    return table("hydrogen-blast", lang.tr("Distances of the blast"), columns, rows, note=note)


def _lethal(energy: NewEnergyResult, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Tank")),
        Column(lang.tr("Flammable mass of a leak"), ".2f", "kg"),
        Column(lang.tr("Cloud from a leak"), ".1f", "m"),
        Column(lang.tr("Burst"), ".1f", "m"),
        Column(lang.tr("Cloud from a burst"), ".1f", "m"),
    )
    scaled = ((tank.name, tank.scaled) for tank in energy.tanks)
    rows = ((name, s.cloud_mass, s.leak_cloud, s.burst, s.burst_cloud) for name, s in scaled)
    caption = lang.tr("Lethal distances of CETU-INERIS (140 mbar), scaled to each tank")
    return table("hydrogen-lethal", caption, columns, rows)
