"""Each formula of the new energy chapter, worked for one of the study's own cases."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from markupsafe import Markup, escape

from reportgen.analysis.new_energy import NewEnergyResult
from reportgen.analysis.new_energy.labels import CARRIER, EVENT, FIRE_TYPE
from reportgen.analysis.new_energy.tanks import TankResult, blast_table
from reportgen.analysis.results import Results
from reportgen.core.new_energy.rates import GASES, PHENOMENA, GasCarrier
from reportgen.language import Language
from reportgen.language.typography import typeset

Formula = tuple[str, str, str, str]  # in general, with numbers, the result, and the case
_POWER = re.compile(r"\^\[([^]]*)]")


def context(results: Results, lang: Language) -> dict[str, Any]:
    return {"formulas": _formulas(results.new_energy, lang) if results.new_energy else {}}


def _formulas(energy: NewEnergyResult, lang: Language) -> dict[str, list[Formula]]:
    found = {"users": _users(energy, lang)}
    if gas := next((gas for gas in GASES if gas in energy.block.penetration), None):
        found["rates"] = _rates(energy, gas, lang)
    if energy.tanks:
        for name, topic in (("release", _release), ("flames", _flames), ("scaling", _scaling)):
            found[name] = topic(energy, energy.tanks[0], lang)
        found |= {"blast": _blast(energy, lang), "relief": _relief(energy, lang)}
    return {
        name: [(_raised(f[0]), _raised(f[1]), f[2], f[3]) for f in each]
        for name, each in found.items()
    }


def _raised(formula: str) -> str:
    """Sets each exponent, written ^[...], as a superscript."""
    return Markup(_POWER.sub(r"<sup>\1</sup>", str(escape(formula))))


def _case(tank: TankResult, lang: Language) -> str:
    return lang.tr("Tank “{tank}”", tank=tank.name)


def _with(lang: Language, pattern: str, *numbers: float) -> str:
    """Symbols and numbers are the same in both languages, so they need no catalogue."""
    return typeset(pattern, lang.code).format(*map(lang.number, numbers))


def _rates(energy: NewEnergyResult, gas: GasCarrier, lang: Language) -> Iterator[Formula]:
    causes, p = energy.causes, energy.block.chances(gas)
    cars = {r.phenomenon: r for r in energy.rates if (r.carrier, r.vehicle) == (gas, "car")}
    share, opening = (energy.fleet.cars, energy.block.penetration[gas]), causes.opening
    terms = causes.accident, causes.opens_on_collision, causes.filling_fault
    yield (
        lang.tr("Openings: O = accident rate × probability of opening + filling faults"),
        _with(lang, "{} × {} + {}", *terms),
        lang.tr("{rate:n} per 10⁸ veh·km", rate=opening),
        "",
    )
    worked = (
        ("s × O × pᵢ", "{} × {}", (opening, p.ignition)),
        ("s × O × (1 − pᵢ) × pₑ", "{} × (1 − {}) × {}", (opening, p.ignition, p.cloud_ignition)),
        (lang.tr("s × fire rate × pᵣ"), "{} × {}", (causes.car_fire, p.relief_failure)),
    )
    for name, (general, pattern, numbers) in zip(PHENOMENA, worked, strict=True):
        yield (
            f"{lang.say(EVENT[name])} = {general}",
            _with(lang, "{} × {} × " + pattern, *share, *numbers),
            lang.tr("{rate:sci3} per 10⁸ veh·km", rate=cars[name].rate),
            lang.tr("{carrier}, cars", carrier=lang.say(CARRIER[gas])),
        )


def _users(energy: NewEnergyResult, lang: Language) -> Iterator[Formula]:
    if not energy.reaches:
        return
    (carrier, phenomenon), reach = max(energy.reaches.items(), key=lambda item: item[1].distance)
    crowd = energy.crowd
    stretch = min(2 * reach.distance, crowd.length)
    yield (
        lang.tr("Users = occupancy × (1 + lanes × length of queue within reach / spacing)"),
        _with(
            lang,
            "{} × (1 + {} × {} m / {} m)",
            crowd.occupancy,
            crowd.lanes,
            stretch,
            crowd.spacing,
        ),
        lang.number(crowd.within(reach.distance)[1], ".1f"),
        f"{lang.say(CARRIER[carrier])}, {lang.say(EVENT[phenomenon]).lower()}",
    )


def _release(energy: NewEnergyResult, result: TankResult, lang: Language) -> Iterator[Formula]:
    gas, tank, throat = energy.block.gas, result.tank, result.throat
    megapascals = tank.pressure / 1e6
    numbers = megapascals, megapascals, gas.covolume, gas.gas_constant, tank.temperature
    yield (
        "M = V × p / (p × b + R × T)",
        _with(lang, "{} × {} × 10⁶ / ({} × 10⁶ × {} + {} × {})", tank.volume, *numbers),
        _with(lang, "{} kg", result.mass),
        _case(result, lang),
    )
    yield (
        lang.tr(
            "p / (R × T) = ρ₂ / (1 − b × ρ₂) × (T / T₂)^[1/(γ − 1)], "
            "with T / T₂ = 1 + (γ − 1) / (2 × (1 − b × ρ₂)²)"
        ),
        "",
        lang.join(
            [
                _with(lang, "ρ₂ = {} kg/m³", throat.density),
                _with(lang, "T₂ = {} K", throat.temperature),
            ]
        ),
        "",
    )
    yield (
        "q = C × ρ₂ × √(γ × R × T₂) / (1 − b × ρ₂) × π × d² / 4",
        _with(
            lang,
            "{} × {} × √({} × {} × {}) / (1 − {} × {}) × π × {}² / 4",
            *(gas.discharge_coefficient, throat.density, gas.heat_ratio, gas.gas_constant),
            *(throat.temperature, gas.covolume, throat.density, tank.orifice),
        ),
        _with(lang, "{} kg/s", result.release),
        _case(result, lang),
    )


def _flames(energy: NewEnergyResult, tank: TankResult, lang: Language) -> Iterator[Formula]:
    flames = energy.block.flames
    numbers = flames.longest, tank.release, tank.tank.orifice, flames.exponent
    yield (
        lang.tr(
            "Flame length = K × (q × d)^[{exponent:n}], with K = {mean:n} (mean) or {longest:n} "
            "(longest)",
            exponent=flames.exponent,
            mean=flames.mean,
            longest=flames.longest,
        ),
        _with(lang, "{} × ({} × {})^[{}]", *numbers),
        _with(lang, "{} m", round(tank.flame_max, 1)),
        _case(tank, lang),
    )
    yield (
        lang.tr(
            "Fireball diameter = K × M^[1/3], with K = {theory:n} (theoretical) or {safe:n} "
            "(conservative)",
            theory=flames.fireball,
            safe=flames.conservative_fireball,
        ),
        _with(lang, "{} × {}^[1/3]", flames.conservative_fireball, tank.mass),
        _with(lang, "{} m", round(tank.fireball_conservative, 1)),
        _case(tank, lang),
    )


def _scaling(energy: NewEnergyResult, tank: TankResult, lang: Language) -> Iterator[Formula]:
    paper = energy.block.hydrogen_distances
    yield (
        lang.tr("Distance = published distance × (mass / published mass)^[1/3]"),
        _with(
            lang,
            "{} m × ({} kg / {} kg)^[1/3]",
            paper.burst_cloud,
            tank.mass,
            paper.burst_cloud_mass,
        ),
        _with(lang, "{} m", round(tank.scaled.burst_cloud, 1)),
        f"{_case(tank, lang)}, {lang.tr('Cloud from a burst').lower()}",
    )


def _blast(energy: NewEnergyResult, lang: Language) -> Iterator[Formula]:
    """Nothing where the section is a row of the table, or outside it."""
    ours = energy.blasts[0]
    for low, high in pairwise(sorted(blast_table(energy.block), key=lambda row: row.area)):
        if low.area < ours.area < high.area:
            distances = low.serious_injury, high.serious_injury, low.serious_injury
            areas = ours.area, low.area, high.area, low.area
            yield (
                "D = D₁ + (D₂ − D₁) × (A − A₁) / (A₂ − A₁)",
                _with(lang, "{} + ({} − {}) × ({} − {}) / ({} − {})", *distances, *areas),
                _with(lang, "{} m", round(ours.serious_injury, 1)),
                lang.tr("Blast, serious injury"),
            )


def _relief(energy: NewEnergyResult, lang: Language) -> Iterator[Formula]:
    relief, fire = energy.block.relief_device, energy.block.fire_type or "partial"
    efficiency = relief.efficiency(fire)
    yield (
        lang.tr("Device fails = e × failure when heated + (1 − e)"),
        _with(lang, "{} × {} + (1 − {})", efficiency, relief.failure, efficiency),
        lang.number(relief.fails_in(fire)),
        lang.say(FIRE_TYPE[fire]),
    )
