"""The sentences and the worked formulas of the new energy chapter."""

from collections.abc import Iterator
from typing import Any

from reportgen.analysis.headcount import whole_people
from reportgen.analysis.new_energy import NewEnergyResult
from reportgen.analysis.new_energy.labels import CARRIER, EVENT
from reportgen.analysis.new_energy.scenarios import Risk, ScenarioEffects
from reportgen.analysis.results import Results
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.language import Language


def context(results: Results, lang: Language) -> dict[str, Any]:
    energy = results.new_energy
    if energy is None:
        return {}
    triggers = energy.block.smoke_triggers
    zones: dict[str, list[str]] = {}
    for each in energy.scenarios:
        zones.setdefault(_zone(each, lang), []).append(each.id)
    zoned = [each for each in energy.scenarios if any(e.vehicles for e in each.indirect)]
    return {
        "energy": energy,
        "opening": _opening(energy),
        "main_results": [
            *_on_rates(energy, lang),
            *_on_ruptures(energy, lang),
            *_on_tanks(energy, lang),
            *_on_scenarios(energy, lang),
        ],
        "traffic_text": " ".join(_traffic(energy, lang)),
        "zones": zones,
        "worst_zone": max(zoned, key=_exposed).id if zoned else None,
        "without_reach": _without_reach(energy, lang),
        "venting_text": " ".join(_vented(energy, lang)),
        "venting_mw": energy.block.venting.power / 1e6,
        "relief_celsius": triggers.relief_temperature - ZERO_CELSIUS,
        "runaway_celsius": triggers.runaway_temperature - ZERO_CELSIUS,
        "failure_ratio": _failure_ratio(energy),
    }


def headline(results: Results, lang: Language) -> list[str]:
    """Beside scenarios, the summary has room for the frequencies alone, if there are any."""
    if (energy := results.new_energy) is None:
        return []
    rates, tanks = [*_on_rates(energy, lang), *_on_ruptures(energy, lang)], _on_tanks(energy, lang)
    return rates if rates and results.scenarios else [*rates, *tanks]


def _opening(energy: NewEnergyResult) -> str:
    """The name of the figure that goes with the main results."""
    masses = [tank.mass for tank in energy.tanks]
    return f"hydrogen-queue-{masses.index(max(masses)) + 1}" if masses else "new-energy-curves"


def _exposed(effects: ScenarioEffects) -> tuple[float, float]:
    return sum(effects.reached("indirect")), max((e.vehicles for e in effects.indirect), default=0)


def _on_rates(energy: NewEnergyResult, lang: Language) -> Iterator[str]:
    totals: dict[tuple[str, str], float] = {}
    for rate in (rate for rate in energy.rates if rate.phenomenon != "fire" and rate.rate):
        key = rate.carrier, rate.phenomenon
        totals[key] = totals.get(key, 0.0) + rate.rate
    if not totals:
        return
    (carrier, phenomenon), highest = max(totals.items(), key=lambda item: item[1])
    yield lang.tr(
        "By the CETU-INERIS method, the most frequent phenomenon specific to new energy carriers "
        "({carrier}, {phenomenon}) occurs {rate}, against {fires} for ordinary fires.",
        phenomenon=lang.say(EVENT[phenomenon]).lower(),
        carrier=_within_sentence(lang.say(CARRIER[carrier])),
        rate=_frequency(energy, highest, lang),
        fires=_frequency(energy, energy.all_fires, lang),
    )


def _on_ruptures(energy: NewEnergyResult, lang: Language) -> Iterator[str]:
    """The two studies differ most here, and the milder must not stand alone."""
    accidents = energy.accidents
    if accidents and accidents.per_year:
        yield lang.tr(
            "A hydrogen car's tank ruptures {french:sci} times a year by CETU-INERIS, and "
            "{korean:sci} by Lee and Ryu.",
            french=accidents.per_year * accidents.french["tank-rupture"],
            korean=accidents.yearly("tank-rupture"),
        )


def _within_sentence(name: str) -> str:
    return name if name.isupper() else name.lower()


def _frequency(energy: NewEnergyResult, rate: float, lang: Language) -> str:
    yearly = energy.fleet.per_year(rate)
    if yearly is None:
        return lang.tr("{rate:sci} times per 10⁸ veh·km", rate=rate)
    return lang.tr("{rate:sci} times a year", rate=yearly)


def _on_tanks(energy: NewEnergyResult, lang: Language) -> Iterator[str]:
    if energy.tanks:
        tank = max(energy.tanks, key=lambda each: each.mass)
        yield lang.tr(
            "The rupture of hydrogen tank “{tank}” ({mass:.1f} kg) gives a fireball of up to "
            "{fireball:.0f} m by Lee and Ryu, and lethal effects over {lethal:.0f} m on either "
            "side by the scaled CETU-INERIS distances.",
            tank=tank.name,
            mass=tank.mass,
            fireball=tank.fireball_conservative,
            lethal=tank.scaled.of("tank-rupture"),
        )


def _on_scenarios(energy: NewEnergyResult, lang: Language) -> Iterator[str]:
    if any(scenario.bursts for scenario in energy.scenarios):
        yield " ".join((_on_bursts(energy, lang), *_beyond_base(energy, "burst", lang)))
    if energy.scenarios:
        yield " ".join((_on_indirect_risk(energy, lang), *_beyond_base(energy, "indirect", lang)))


def _on_bursts(energy: NewEnergyResult, lang: Language) -> str:
    times = energy.block.burst_times
    carriers = (lang.say(CARRIER[burst.carrier]) for burst in energy.scenarios[0].bursts)
    values = {
        "carriers": tuple(map(_within_sentence, carriers)),
        "first": times.engulfed_earliest,
        "last": times.engulfed_latest,
    }
    if counts := _counts({s.id: s.reached("burst")[0] for s in energy.scenarios}, lang):
        return lang.tr(
            "In the base cases, a tank ({carriers}) that bursts at the fire between {first:time} "
            "and {last:time} could reach users who would otherwise have escaped: {counts}.",
            counts=counts,
            **values,
        )
    return lang.tr(
        "In the base cases, a tank ({carriers}) that bursts at the fire between {first:time} and "
        "{last:time} reaches no user who would otherwise have escaped.",
        **values,
    )


def _on_indirect_risk(energy: NewEnergyResult, lang: Language) -> str:
    if counts := _counts({s.id: s.reached("indirect")[0] for s in energy.scenarios}, lang):
        return lang.tr(
            "If every stopped vehicle had the most harmful carrier, the indirect risk would reach "
            "users who escape in the base cases: {counts}.",
            counts=counts,
        )
    return lang.tr("The indirect risk reaches no user who escapes in the base cases.")


def _beyond_base(energy: NewEnergyResult, risk: Risk, lang: Language) -> Iterator[str]:
    if counts := _counts({s.id: s.reached(risk)[1] for s in energy.scenarios}, lang):
        yield lang.tr(
            "Users who are still inside at the end of the scenario are within reach: {counts}.",
            counts=counts,
        )
    if worse := [each for scenario in energy.scenarios for each in scenario.worse(risk)]:
        worst = max(worse, key=lambda each: sum(each.reached(risk)))
        yield lang.trn(
            "One sensitivity brings the number to {users}: {name}.",
            "The number is higher in {n} sensitivities, up to {users} in {name}.",
            len(worse),
            users=whole_people(sum(worst.reached(risk))),
            name=worst.name,
        )


def _counts(people: dict[str, float], lang: Language) -> str:
    counts = ((id_, whole_people(count)) for id_, count in people.items() if count)
    return lang.join(lang.tr("{n} in scenario {id}", n=n, id=id_) for id_, n in counts)


def _traffic(energy: NewEnergyResult, lang: Language) -> Iterator[str]:
    fleet = energy.fleet
    yield lang.tr(
        "Cars make up {cars:.1%} of the traffic and HGVs {hgvs:.1%}.",
        cars=fleet.cars,
        hgvs=fleet.hgvs,
    )
    if fleet.shares_from == "paper":
        yield lang.tr("The study gives no shares of its own: these are those of CETU-INERIS.")
    if fleet.vehicle_km is None:
        yield lang.tr("No rate per year is given, because the study states no daily traffic.")
    else:
        yield lang.tr(
            "The tube carries {km:sci3} veh·km a year, which turns the rates into yearly ones.",
            km=fleet.vehicle_km,
        )


def _vented(energy: NewEnergyResult, lang: Language) -> Iterator[str]:
    for fire in (fire for fire in energy.vented_fires if fire.of_study):
        if fire.base_stopped is None:
            yield lang.tr(
                "The number of users who lose the ability to self-evacuate is {stopped} in {name}.",
                stopped=fire.stopped,
                name=fire.name,
            )
        else:
            yield lang.tr(
                "The number of users who lose the ability to self-evacuate is {stopped} in {name}, "
                "against {base} in the base case.",
                stopped=fire.stopped,
                name=fire.name,
                base=fire.base_stopped,
            )


def _zone(effects: ScenarioEffects, lang: Language) -> str:
    reached = [each for each in effects.indirect if each.first is not None]
    if not (effects.relief_zone or effects.runaway_zone):
        return lang.tr(
            "At the tanks and batteries, the air is never hot enough, for long enough, to set "
            "one off."
        )
    if not reached:
        return lang.tr("No stopped vehicle stands where the air is hot enough.")
    vehicles = lang.trn(
        "{n} stopped vehicle stands in the zones, from {first:time}.",
        "{n} stopped vehicles stand in the zones, the first from {first:time}.",
        max(each.vehicles for each in reached),
        first=min(each.first or 0.0 for each in reached),
    )
    additional = whole_people(max(each.people.escaped for each in reached))
    if not additional:
        return f"{vehicles} {lang.tr('No user who escapes is then within reach.')}"
    users = lang.trn(
        "{n} user who would otherwise have escaped is then within reach.",
        "Up to {n} users who would otherwise have escaped are then within reach.",
        additional,
    )
    return f"{vehicles} {users}"


def _without_reach(energy: NewEnergyResult, lang: Language) -> list[str]:
    unknown = (e.carrier for e in energy.exposure if e.phenomenon == "tank-rupture" and not e.reach)
    return [lang.say(CARRIER[carrier]) for carrier in dict.fromkeys(unknown)]


def _failure_ratio(energy: NewEnergyResult) -> float | None:
    french = energy.block.hydrogen.relief_failure
    tree = energy.accidents.base.branching if energy.accidents else energy.block.event_tree
    return tree.relief_failure / french if french else None
