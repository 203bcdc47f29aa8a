"""What a scenario assumes, and where its fields came from."""

from collections.abc import Iterator, Mapping, Sequence

from reportgen.core.constants import HOUR, ZERO_CELSIUS
from reportgen.core.defaults import Record
from reportgen.core.fire import STANDARD_FIRES, FireCurve
from reportgen.core.message import N_
from reportgen.core.smoke.ambient import portal_pressures
from reportgen.core.traffic import VEHICLE_TYPES, Vehicle, VehicleType
from reportgen.language import Language
from reportgen.study.blocks.scenario import INHERITED, Assumptions
from reportgen.study.reading.parameters import records
from reportgen.tables.evacuation.run import Run
from reportgen.tables.evacuation.words import vehicles_of_type
from reportgen.tables.inputs import choice_text
from reportgen.tables.table import Column, Table, table

Fact = tuple[str, str]
_LISTED = 8  # vehicles or points of a curve, beyond which the annex has them
EVENTS = {
    "detection": N_("Detection of the fire"),
    "closure": N_("Closure of the tunnel"),
    "ventilation": N_("Start of the ventilation plan"),
    "sirens": N_("Start of the sirens"),
    "lights": N_("Start of the guidance lights"),
    "rescue": N_("Arrival of the rescue services"),
}


def context_table(run: Run) -> Table:
    rows = (facts(run) | own_parameters(run)).items()
    caption = run.caption(run.lang.tr("context"))
    return table(f"{run.name}-context", caption, _columns(run.lang), rows, style="dense")


def source_table(run: Run) -> Table:
    lang = run.lang
    rows = ((lang.say(label), lang.say(text)) for label, text in run.result.source.rows)
    caption = run.caption(lang.tr("the calculation that the fields come from"))
    return table(f"{run.name}-source", caption, _columns(lang), rows)


def findings_table(base: Run, others: Sequence[Run]) -> Table:
    """The report prints a shared finding once; here each case has it with its own figures."""
    lang = base.lang
    columns = (Column(lang.tr("Case studied"), width=28), Column(lang.tr("Remark")))
    rows = (
        (run.label, lang.say(f.message)) for run in (base, *others) for f in run.result.findings
    )
    return table(f"{base.name}-findings", base.caption(lang.tr("points to note")), columns, rows)


def _columns(lang: Language) -> tuple[Column, ...]:
    return Column(lang.tr("Feature"), width=34), Column(lang.tr("Value"))


def facts(run: Run) -> dict[str, str]:
    """The scenario's own inputs in words, by label."""
    parts = (_fire(run), _traffic(run), _air(run), _response(run))
    return {label: text for part in parts for label, text in part}


def own_parameters(run: Run) -> dict[str, str]:
    """Those in which the scenario differs from the study."""
    own, shared = parameters(run.result.model, run.lang), parameters(run.study, run.lang)
    return {label: text for label, text in own.items() if shared.get(label) != text}


def parameters(block: Assumptions, lang: Language) -> dict[str, str]:
    """The parameters that a scenario inherits from the study, in words, by label."""
    groups = (records(getattr(block, key), key, lambda _: False) for key in INHERITED)
    return {lang.say(record.label): _value(record, lang) for group in groups for record in group}


def _value(record: Record, lang: Language) -> str:
    if isinstance(record.value, str | bool):
        return choice_text(record.value, lang)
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
    yield lang.tr("Position of the fire"), run.places.stretch([fire.at], fire.leg, "position")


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
    points = list(curve.points)
    while len(points) > 1 and points[-1][1] == points[-2][1] > 0:
        points.pop()  # the last value holds to the end
    return lang.join(
        lang.tr("{power:n} MW at {time:exact-time}", power=power / 1e6, time=time)
        for time, power in points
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
        for heading, flows in ((1, traffic.forward), (-1, traffic.backward)):
            if any(flows.values()):
                towards = run.places.towards(heading)
                yield lang.tr("Hourly flow {towards}", towards=towards), _flows(flows, lang)
        for ramp, flows in traffic.entering.items():
            yield lang.tr("Hourly flow in by “{branch}”", branch=ramp), _flows(flows, lang) or "0"
        for ramp, share in traffic.leaving.items():
            yield lang.tr("Share that leaves by “{branch}”", branch=ramp), lang.number(share, ".0%")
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
        "{vehicle} ({at}, {n} person)",
        "{vehicle} ({at}, {n} people)",
        run.result.case.evacuation.occupancy(vehicle.type) if people is None else people,
        vehicle=vehicles_of_type(vehicle.type, 1, run.lang),
        at=run.places.stretch([vehicle.at], vehicle.leg, "position"),
    )


def _air(run: Run) -> Iterator[Fact]:
    air, lang = run.result.case.air, run.lang
    celsius = round(air.temperature - ZERO_CELSIUS, 6)
    yield lang.tr("Air temperature before the fire"), lang.tr("{value:n} °C", value=celsius)
    for portal, wind in run.result.model.air.wind.items():
        speed = lang.tr("{value:n} m/s", value=wind.speed)
        yield lang.tr("Wind into {portal:portal}", portal=_portal(run, portal)), speed
    yield from _pressures(run)
    if air.outside_temperature is not None:
        outside = round(air.outside_temperature - ZERO_CELSIUS, 6)
        yield lang.tr("Air temperature outside"), lang.tr("{value:n} °C", value=outside)
    for label, velocity in (
        (lang.tr("Air velocity at ignition"), air.initial_velocity),
        (lang.tr("Air velocity imposed throughout"), air.imposed_velocity),
    ):
        if velocity is not None:
            yield label, lang.tr("{value:n} m/s", value=velocity)


def _pressures(run: Run) -> Iterator[Fact]:
    """All that drives the air at each portal, against the end portal."""
    case, lang = run.result.case, run.lang
    drawn = case.air.outside_temperature is not None
    text = N_("{value:n} Pa")
    if drawn or run.result.model.air.wind:
        text = N_("{value:n} Pa, with wind and draught")
    start, *others = (lang.tr(text, value=round(each, 1)) for each in portal_pressures(case))
    yield lang.tr("Portal pressure, positive {towards}", towards=run.places.towards(1)), start
    for branch, pressure in zip(case.tunnel.branches, others, strict=True):
        if drawn or branch.name in case.air.branch_pressure:
            yield lang.tr("Pressure at the portal of “{branch}”", branch=branch.name), pressure


def _portal(run: Run, key: str) -> str:
    side = {"start": -1, "end": 1}.get(key)
    return run.places.portal(side) if side else run.lang.word(key)


def _response(run: Run) -> Iterator[Fact]:
    lang, case = run.lang, run.result.case
    yield lang.tr("Ventilation plan"), case.plan.name if case.plan else lang.tr("no plan")
    for name, label in EVENTS.items():
        time = getattr(case.timeline, name)
        if name == "closure" and time is None and (not case.traffic or case.traffic.congested):
            continue  # no traffic enters
        when = lang.tr("never") if time is None else lang.tr("T₀ + {time:exact-time}", time=time)
        yield lang.say(label), when
    for ramp, time in case.timeline.branch_closure.items():
        when = lang.tr("T₀ + {time:exact-time}", time=time)
        yield lang.tr("Closure of “{branch}”", branch=ramp), when
    yield lang.tr("Duration studied"), lang.number(case.duration, "exact-time")
    yield lang.tr("Smoke, heat and gases"), _source(run)


def _source(run: Run) -> str:
    lang, source = run.lang, run.result.source
    stretch = {"files": source.files, "start": source.start, "end": source.end}
    if source.kind == "fds":
        return lang.tr(
            "FDS results ({files}), from {start:x-position} to {end:position}", **stretch
        )
    if source.kind == "table":
        return lang.tr("imported ({files}), from {start:x-position} to {end:position}", **stretch)
    if run.result.air.layers is not None:
        return lang.tr("calculated by the layered model")
    return lang.tr("calculated by the 1D model")
