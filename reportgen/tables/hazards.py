"""The hazard list, the trigger events and the choice of scenarios (CETU 2023 §4)."""

from collections.abc import Iterator

from reportgen.analysis.esd.requirements import has_bus
from reportgen.analysis.esd.state import TunnelState
from reportgen.analysis.esd.triggers import RateSource, TriggerResult
from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.esd.triggers import SEVERITIES
from reportgen.core.message import N_
from reportgen.core.smoke.ambient import portal_pressures
from reportgen.core.traffic import VEHICLE_NAMES
from reportgen.core.tunnel import place_in
from reportgen.language import Language
from reportgen.study.blocks.esd import Hazards, yearly_vehicle_km
from reportgen.study.blocks.esd.hazards import Hazard
from reportgen.tables.table import Cell, Column, Table, table

_SOURCES: dict[RateSource, str] = {
    "national": N_("national"),
    "local": N_("local"),
    "upper-bound": N_("local, upper bound"),
    "given": N_("the study's"),
    "frequency": N_("frequency given"),
}


def tables(results: Results, lang: Language) -> Iterator[Table]:
    block, triggers = results.study.model.hazards or Hazards(), results.esd.triggers
    made = (
        _hazard_list(block, lang),
        _yearly_traffic(results, block, lang),
        _local_rates(triggers, lang),
        _frequencies(triggers, lang),
        _by_tube(results, lang),
        _severities(triggers, lang),
        _choice(results, lang),
    )
    return (each for each in made if each.rows)


def _hazard_list(block: Hazards, lang: Language) -> Table:
    def outcome(hazard: Hazard) -> str:
        if ids := [each.id for each in block.triggers if each.hazard == hazard.id]:
            return lang.trn("Trigger event {ids}.", "Trigger events {ids}.", len(ids), ids=ids)
        if hazard.set_aside:
            return lang.tr("Set aside. {reason}", reason=lang.word(hazard.set_aside))
        return lang.tr("To be written")

    columns = (
        Column(lang.tr("Hazard"), width=22),
        Column(lang.tr("Causes and effects"), width=40),
        Column(lang.tr("Follow-up")),
    )
    rows = (
        (lang.word(each.name), _given(each.description, lang), outcome(each))
        for each in block.identified
    )
    return table("hazards", lang.tr("List of hazards"), columns, rows)


def _yearly_traffic(results: Results, block: Hazards, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Vehicles")),
        Column(lang.tr("Annual average daily traffic"), "n", lang.tr("veh/day")),
        Column(lang.tr("Travel in a year"), ".0f", lang.tr("veh·km")),
    )
    driven = yearly_vehicle_km(block, results.study.driven_length)
    rows = [(lang.say(VEHICLE_NAMES[k]), block.daily_traffic[k], km) for k, km in driven.items()]
    if several := len(rows) > 1:
        rows.append((lang.tr("Total"), sum(block.daily_traffic.values()), sum(driven.values())))
    caption = lang.tr("Yearly traffic in the tube")
    if block.year:
        caption = lang.tr("Yearly traffic in the tube, forecast for {year}", year=str(block.year))
    if results.study.twin:
        forecast = lang.tr("Yearly traffic in all tubes, forecast for {year}", year=str(block.year))
        caption = forecast if block.year else lang.tr("Yearly traffic in all tubes")
    return table("yearly-traffic", caption, columns, rows, total=several)


def _local_rates(triggers: tuple[TriggerResult, ...], lang: Language) -> Table:
    columns = (
        Column(lang.tr("Trigger")),
        Column(lang.tr("Events counted"), "n"),
        Column(lang.tr("Years"), "n"),
        Column(lang.tr("Traffic"), "n", lang.tr("veh/day")),
        Column(lang.tr("Travel"), ".0f", lang.tr("veh·km")),
        Column(lang.tr("Local rate"), ".2f"),
        Column(lang.tr("Lower bound"), ".2f"),
        Column(lang.tr("Upper bound"), ".2f"),
        Column(lang.tr("National rate"), "n"),
        Column(lang.tr("Rate used")),
    )
    rows = (
        (
            *(each.id, record.events, record.period, record.daily_traffic),
            *(local.vehicle_km, local.rate, local.low, local.high),
            *(each.national_rate, lang.say(_SOURCES[each.source])),
        )
        for each in triggers
        if (record := each.model.record) and (local := each.local)
    )
    note = lang.tr("Rates per 10⁸ veh·km. The bounds are those of the 95 % Poisson interval.")
    caption = lang.tr("Local rates from the tunnel's record")
    return table("local-rates", caption, columns, rows, note=note, style="dense")


def _frequencies(triggers: tuple[TriggerResult, ...], lang: Language) -> Table:
    columns = (
        Column(lang.tr("Trigger event"), width=30),
        Column(lang.tr("Traffic concerned")),
        Column(lang.tr("Origin of the rate")),
        Column(lang.tr("Rate τ"), "n"),
        Column(lang.tr("Travel P"), ".0f", lang.tr("veh·km")),
        Column(lang.tr("Share p"), "n", "%"),
        Column(lang.tr("Frequency f"), "sci3", lang.tr("per year"), width=12),
        Column(lang.tr("Class"), align="center"),
    )
    rows = (
        (
            _named(each, lang),
            ", ".join(lang.say(VEHICLE_NAMES[kind]) for kind in each.vehicles) or None,
            lang.say(_SOURCES[each.source]),
            each.rate,
            each.vehicle_km,
            100 * each.model.share,
            each.per_year,
            each.frequency_class,
        )
        for each in triggers
    )
    note = lang.tr("Rates per 10⁸ veh·km. The annex of inputs gives the national rates' source.")
    caption = lang.tr("Frequency of the trigger events")
    return table("triggers", caption, columns, rows, note=note, style="dense")


def _by_tube(results: Results, lang: Language) -> Table:
    tubes, yearly = results.study.tubes, lang.tr("per year")
    columns = (
        Column(lang.tr("Trigger event"), width=40),
        *(Column(lang.word(each.tube.name), "sci3", yearly) for each in tubes),
        Column(lang.tr("All tubes"), "sci3", yearly),
    )
    rows: Iterator[tuple[Cell, ...]] = (
        (_named(each, lang), *(part for _, part in each.tubes), each.per_year)
        for each in results.esd.triggers
        if each.tubes
    )
    note = lang.tr(
        "Each tube's part follows its length and its share of the daily traffic. L is the mean "
        "length by those shares, and the classes are those of the whole tunnel."
    )
    caption = lang.tr("Frequency of the trigger events in each tube")
    return table("triggers-by-tube", caption, columns, rows, note=note, style="dense")


def _severities(triggers: tuple[TriggerResult, ...], lang: Language) -> Table:
    def severity(trigger: TriggerResult) -> str:
        if trigger.severity is None:
            return lang.tr("To be written")
        return f"{trigger.severity} · {lang.say(SEVERITIES[trigger.severity])}"

    columns = (
        Column(lang.tr("Trigger event"), width=27),
        Column(lang.tr("Severity"), width=17),
        Column(lang.tr("Grounds")),
        Column(lang.tr("Scenarios"), width=11),
    )
    rows = (
        (_named(t, lang), severity(t), _given(t.model.basis, lang), ", ".join(t.scenarios) or None)
        for t in triggers
    )
    caption = lang.tr("Severity of the trigger events")
    return table("severities", caption, columns, rows, style="dense")


def _choice(results: Results, lang: Language) -> Table:
    states = {state.tube.id: state for state in results.esd.states}
    columns = (
        Column(lang.tr("Scenario"), width=18),
        Column(lang.tr("Trigger"), width=12),
        Column(lang.tr("Context"), width=39),
        Column(lang.tr("Reason for the choice")),
    )
    rows = (
        (
            f"{each.id} · {lang.word(each.title)}" if each.title else each.id,
            each.model.trigger,
            " ".join(_context(each, states[each.model.tube], lang)),
            _given(each.model.reason, lang) or lang.tr("To be written"),
        )
        for each in results.scenarios
    )
    return table("scenario-choice", lang.tr("The scenarios and their context"), columns, rows)


def _context(scenario: ScenarioResult, state: TunnelState, lang: Language) -> Iterator[str]:
    case, model, tube = scenario.case, scenario.model, state.tube
    power = case.fire.curve.peak / 1e6
    yield from [lang.tr("Tube “{name}”.", name=tube.name)] if tube.id else ()
    at = place_in(case.fire.leg, case.fire.at)
    yield lang.in_tube(tube.id).tr("Fire of {power:n} MW at {at:position}.", power=power, at=at)
    if case.traffic and case.traffic.congested:
        yield lang.tr("Congested traffic “{name}”.", name=model.traffic)
    elif case.traffic:
        yield lang.tr("Flowing traffic “{name}”.", name=model.traffic)
    if count := len(case.vehicles):
        yield lang.trn("{n} vehicle already stopped.", "{n} vehicles already stopped.", count)
    if has_bus(case):
        yield lang.tr("With buses.")
    yield from _air(scenario, state, lang)
    if case.plan:
        yield lang.tr("Plan “{name}”.", name=case.plan.name)
    if count := len(scenario.sensitivities):
        yield lang.trn("{n} sensitivity study.", "{n} sensitivity studies.", count)


def _air(scenario: ScenarioResult, state: TunnelState, lang: Language) -> Iterator[str]:
    def towards(value: float) -> dict[str, float | str]:
        return {"size": abs(value), "portal": lang.word(state.portals[value > 0])}

    air = scenario.case.air
    if speed := air.imposed_velocity:
        yield lang.tr("Air imposed at {size:n} m/s towards {portal:portal}.", **towards(speed))
    elif speed is not None:
        yield lang.tr("Air velocity imposed at {speed:n} m/s.", speed=0)
    elif pressure := portal_pressures(scenario.case)[0]:  # with the wind and the draught
        yield lang.tr(
            "Portal pressure of {size:n} Pa, pushing towards {portal:portal}.",
            **towards(round(pressure, 1) or pressure),
        )
    if scenario.model.air.gave("temperature"):
        yield lang.tr("Air at {celsius:n} °C.", celsius=round(air.temperature - ZERO_CELSIUS, 6))


def _named(trigger: TriggerResult, lang: Language) -> str:
    return f"{trigger.id} · {lang.word(trigger.model.name)}"


def _given(text: str | None, lang: Language) -> Cell:
    return lang.word(text) if text else None
