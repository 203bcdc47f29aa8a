"""Each formula of the new energy chapter, worked for one of the study's own cases."""

from collections.abc import Iterator

from reportgen.analysis.new_energy import NewEnergyResult
from reportgen.analysis.new_energy.labels import CARRIER, EVENT, FIRE_TYPE
from reportgen.analysis.new_energy.tanks import TankResult
from reportgen.core.new_energy.rates import GASES, GasCarrier
from reportgen.language import Language
from reportgen.language.typography import typeset

Formula = tuple[str, str, str, str]  # in general, with numbers, the result, and the case


def formulas(energy: NewEnergyResult, lang: Language) -> dict[str, list[Formula]]:
    found = {"users": list(_users(energy, lang))}
    if gas := next((gas for gas in GASES if gas in energy.block.penetration), None):
        found["rates"] = list(_rates(energy, gas, lang))
    if energy.tanks:
        for name, topic in (("release", _release), ("flames", _flames), ("scaling", _scaling)):
            found[name] = list(topic(energy, energy.tanks[0], lang))
        found["relief"] = [_relief(energy, lang)]
    return found


def _with(lang: Language, pattern: str, *numbers: float) -> str:
    """Symbols and numbers are the same in both languages, so they need no catalogue."""
    return typeset(pattern, lang.code).format(*map(lang.number, numbers))


def _rates(energy: NewEnergyResult, gas: GasCarrier, lang: Language) -> Iterator[Formula]:
    causes, p = energy.causes, energy.block.chances(gas)
    cars = {r.phenomenon: r for r in energy.rates if (r.carrier, r.vehicle) == (gas, "car")}
    share = _with(lang, "{} × {}", energy.fleet.cars, energy.block.penetration[gas])
    opening = lang.number(causes.opening)
    yield (
        lang.tr("Openings: O = accident rate × probability of opening + filling faults"),
        _with(
            lang, "{} × {} + {}", causes.accident, causes.opens_on_collision, causes.filling_fault
        ),
        lang.tr("{rate:n} per 10⁸ veh·km", rate=causes.opening),
        "",
    )
    case = lang.tr("{carrier}, cars", carrier=lang.say(CARRIER[gas]))
    general = {
        "jet-fire": "s × O × pᵢ",
        "vce": "s × O × (1 − pᵢ) × pₑ",
        "tank-rupture": lang.tr("s × fire rate × pᵣ"),
    }
    factors = {
        "jet-fire": f"{opening} × {lang.number(p.ignition)}",
        "vce": opening + _with(lang, " × (1 − {}) × {}", p.ignition, p.cloud_ignition),
        "tank-rupture": _with(lang, "{} × {}", causes.car_fire, p.relief_failure),
    }
    for name, rate in cars.items():
        if name in general:
            result = lang.tr("{rate:sci3} per 10⁸ veh·km", rate=rate.rate)
            yield (
                f"{lang.say(EVENT[name])} = {general[name]}",
                f"{share} × {factors[name]}",
                result,
                case,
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
        result.name,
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
        result.name,
    )


def _flames(energy: NewEnergyResult, tank: TankResult, lang: Language) -> Iterator[Formula]:
    flames = energy.block.flames
    numbers = flames.longest, tank.release, tank.tank.orifice, flames.exponent
    yield (
        lang.tr(
            "Flame length = K × (q × d)^{exponent:n}, with K = {mean:n} (mean) or {longest:n} "
            "(longest)",
            exponent=flames.exponent,
            mean=flames.mean,
            longest=flames.longest,
        ),
        _with(lang, "{} × ({} × {})^{}", *numbers),
        _with(lang, "{} m", round(tank.flame_max, 1)),
        tank.name,
    )
    yield (
        lang.tr(
            "Fireball diameter = K × ∛M, with K = {theory:n} (theoretical) or {safe:n} "
            "(conservative)",
            theory=flames.fireball,
            safe=flames.conservative_fireball,
        ),
        _with(lang, "{} × ∛{}", flames.conservative_fireball, tank.mass),
        _with(lang, "{} m", round(tank.fireball_conservative, 1)),
        tank.name,
    )


def _scaling(energy: NewEnergyResult, tank: TankResult, lang: Language) -> Iterator[Formula]:
    paper = energy.block.hydrogen_distances
    yield (
        lang.tr("Distance = published distance × ∛(mass / published mass)"),
        _with(
            lang, "{} m × ∛({} kg / {} kg)", paper.burst_cloud, tank.mass, paper.burst_cloud_mass
        ),
        _with(lang, "{} m", round(tank.scaled.burst_cloud, 1)),
        f"{tank.name}, {lang.tr('Cloud from a burst').lower()}",
    )


def _relief(energy: NewEnergyResult, lang: Language) -> Formula:
    relief, fire = energy.block.relief_device, energy.block.fire_type or "partial"
    efficiency = relief.efficiency(fire)
    return (
        lang.tr("Device fails = e × failure when heated + (1 − e)"),
        _with(lang, "{} × {} + (1 − {})", efficiency, relief.failure, efficiency),
        lang.number(relief.fails_in(fire)),
        lang.say(FIRE_TYPE[fire]),
    )
