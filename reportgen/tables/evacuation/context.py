"""What a scenario assumes, and where its fields came from."""

from collections.abc import Iterator, Mapping

from reportgen.core.case import Air
from reportgen.core.constants import HOUR, ZERO_CELSIUS
from reportgen.core.defaults import Record
from reportgen.core.fire import STANDARD_FIRES, FireCurve
from reportgen.core.message import N_
from reportgen.core.traffic import VEHICLE_TYPES, Vehicle, VehicleType
from reportgen.language import Language
from reportgen.study.parameters import records
from reportgen.study.scenario import INHERITED, Assumptions
from reportgen.tables.evacuation.run import Run
from reportgen.tables.evacuation.words import vehicles_of_type
from reportgen.tables.table import Column, Table, table

Fact = tuple[str, str]
_LISTED = 8  # vehicles or points of a curve, beyond which the annex has them
_EVENTS = {
    "detection": N_("Detection of the fire"),
    "closure": N_("Closure of the tunnel"),
    "ventilation": N_("Start of the ventilation plan"),
    "sirens": N_("Start of the sirens"),
    "lights": N_("Start of the guidance lights"),
    "rescue": N_("Arrival of the rescue services"),
}
_CHOICES = {
    True: N_("yes"),
    False: N_("no"),
    "thresholds": N_("thresholds"),
    "dose": N_("thresholds and doses"),
    "full": N_("fully clothed"),
    "light": N_("lightly clothed"),
}


def context_table(run: Run) -> Table:
    own, shared = parameters(run.result.model, run.lang), parameters(run.study, run.lang)
    rows = [*facts(run).items(), *(fact for fact in own.items() if fact not in shared.items())]
    caption = run.caption(run.lang.tr("context"))
    return table(f"{run.name}-context", caption, _columns(run.lang), rows, style="dense")


def source_table(run: Run) -> Table:
    lang = run.lang
    rows = ((lang.say(label), lang.say(text)) for label, text in run.result.source.rows)
    caption = run.caption(lang.tr("the calculation that the fields come from"))
    return table(f"{run.name}-source", caption, _columns(lang), rows)


def _columns(lang: Language) -> tuple[Column, ...]:
    return Column(lang.tr("Feature"), width=34), Column(lang.tr("Value"))


def facts(run: Run) -> dict[str, str]:
    """The scenario's own inputs in words, by label."""
    parts = (_fire(run), _traffic(run), _air(run.result.case.air, run.lang), _response(run))
    return {label: text for part in parts for label, text in part}


def parameters(block: Assumptions, lang: Language) -> dict[str, str]:
    """The parameters that a scenario inherits from the study, in words, by label."""
    groups = (records(getattr(block, key), key, lambda _: False) for key in INHERITED)
    return {lang.say(record.label): _value(record, lang) for group in groups for record in group}


def _value(record: Record, lang: Language) -> str:
    if isinstance(record.value, str | bool):
        return lang.say(_CHOICES.get(record.value, str(record.value)))
    return lang.word(f"{lang.number(record.value)} {record.unit}".strip())


def _fire(run: Run) -> Iterator[Fact]:
    lang, model, fire, hazards = run.lang, run.result.model, run.result.case.fire, run.study.hazards
    for trigger in hazards.triggers if hazards else ():
        if trigger.id == model.trigger:
            yield lang.tr("Trigger event"), lang.word(trigger.name or trigger.id)
    yield lang.tr("Fire"), _curve(model.fire.curve, lang)
    if model.fire.venting_tank:
        text = lang.tr(
            "from {time:exact-time}; the fire then peaks at {power:n} MW",
            time=model.fire.venting_tank.at,
            power=fire.curve.peak / 1e6,
        )
        yield lang.tr("Gas tank venting into the fire"), text
    if fire.under_ventilated:
        yield lang.tr("Under-ventilated combustion"), lang.tr("yes")
    yield lang.tr("Position of the fire"), lang.tr("x = {at:n} m", at=fire.at)


def _curve(curve: FireCurve, lang: Language) -> str:
    if curve.name in STANDARD_FIRES or len(curve.points) > _LISTED:
        return lang.tr(
            "{name}, {power:n} MW reached in {time:exact-time}",
            name=lang.say(STANDARD_FIRES[curve.name].label)
            if curve.name in STANDARD_FIRES
            else lang.tr("The study's own curve"),
            power=curve.peak / 1e6,
            time=curve.time_to_reach(curve.peak),
        )
    return lang.join(
        lang.tr("{power:n} MW at {time:exact-time}", power=power / 1e6, time=time)
        for time, power in curve.points
        if time or power
    )


def _traffic(run: Run) -> Iterator[Fact]:
    lang, name, case = run.lang, run.result.model.traffic, run.result.case
    if name is None or case.traffic is None:
        yield lang.tr("Traffic"), lang.tr("only the vehicles that the study places")
    else:
        given, traffic = run.study.traffic[name], case.traffic
        title = lang.word(given.description or name)
        state = lang.tr("congested") if traffic.congested else lang.tr("flowing")
        speed = lang.tr("{speed:.0f} km/h", speed=traffic.speed * 3.6)
        year = [lang.tr("forecast for {year}", year=str(given.year))] if given.year else []
        yield lang.tr("Traffic"), f"{title} ({', '.join([state, speed, *year])})"
        if any(traffic.forward.values()):
            yield lang.tr("Hourly flow towards +x"), _flows(traffic.forward, lang)
        if any(traffic.backward.values()):
            yield lang.tr("Hourly flow towards −x"), _flows(traffic.backward, lang)
    if case.vehicles:
        yield lang.tr("Vehicles placed by the study"), _listed(run)


def _flows(flows: Mapping[VehicleType, float], lang: Language) -> str:
    return lang.join(
        vehicles_of_type(t, flows[t] * HOUR, lang) for t in VEHICLE_TYPES if flows.get(t)
    )


def _listed(run: Run) -> str:
    vehicles = run.result.case.vehicles
    if len(vehicles) > _LISTED:
        return run.lang.tr("{n}, listed in the annex of inputs", n=len(vehicles))
    return run.lang.join(_vehicle(vehicle, run) for vehicle in vehicles)


def _vehicle(vehicle: Vehicle, run: Run) -> str:
    people = vehicle.people
    return run.lang.trn(
        "{vehicle} at x = {at:n} m ({n} person)",
        "{vehicle} at x = {at:n} m ({n} people)",
        run.result.case.evacuation.occupancy(vehicle.type) if people is None else people,
        vehicle=vehicles_of_type(vehicle.type, 1, run.lang),
        at=vehicle.at,
    )


def _air(air: Air, lang: Language) -> Iterator[Fact]:
    celsius = round(air.temperature - ZERO_CELSIUS, 6)
    yield lang.tr("Air temperature before the fire"), lang.tr("{value:n} °C", value=celsius)
    pressure = lang.tr("{value:n} Pa", value=air.portal_pressure)
    yield lang.tr("Portal pressure, positive towards +x"), pressure
    for label, velocity in (
        (lang.tr("Air velocity at ignition"), air.initial_velocity),
        (lang.tr("Air velocity imposed throughout"), air.imposed_velocity),
    ):
        if velocity is not None:
            yield label, lang.tr("{value:n} m/s", value=velocity)


def _response(run: Run) -> Iterator[Fact]:
    lang, case = run.lang, run.result.case
    yield lang.tr("Ventilation plan"), case.plan.name if case.plan else lang.tr("no plan")
    for name, label in _EVENTS.items():
        time = getattr(case.timeline, name)
        when = lang.tr("never") if time is None else lang.tr("T₀ + {time:exact-time}", time=time)
        yield lang.say(label), when
    yield lang.tr("Duration studied"), lang.number(case.duration, "exact-time")
    yield lang.tr("Smoke, heat and gases"), _source(run)


def _source(run: Run) -> str:
    lang, source = run.lang, run.result.source
    stretch = {"files": source.files, "start": source.start, "end": source.end}
    if source.kind == "fds":
        return lang.tr("FDS results ({files}), from x = {start:.0f} m to {end:.0f} m", **stretch)
    if source.kind == "table":
        return lang.tr("imported ({files}), from x = {start:.0f} m to {end:.0f} m", **stretch)
    return lang.tr("calculated by the 1D model")
