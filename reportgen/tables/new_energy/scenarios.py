"""The scenarios against a bursting tank and against the indirect risk."""

from collections.abc import Iterator

from reportgen.analysis.headcount import whole_people
from reportgen.analysis.new_energy import NewEnergyResult
from reportgen.analysis.new_energy.labels import CARRIER, EVENT, HEATING
from reportgen.analysis.new_energy.scenarios import Indirect, Moment, ScenarioEffects
from reportgen.language import Language
from reportgen.tables.table import Column, Table, table


def tables(energy: NewEnergyResult, lang: Language) -> Iterator[Table]:
    if any(scenario.bursts for scenario in energy.scenarios):
        yield _bursts(energy, lang)
        yield _burst_details(energy, lang)
    if any(_indirect_rows(energy)):
        yield _indirect(energy, lang)


def _bursts(energy: NewEnergyResult, lang: Language) -> Table:
    times = [moment.time for moment in energy.scenarios[0].bursts[0].moments]
    columns = (
        Column(lang.tr("Scenario")),
        Column(lang.tr("Carrier")),
        Column(lang.tr("Reach"), ".0f", "m"),
        *(Column(lang.tr("At {time:time}", time=time), align="right") for time in times),
        Column(lang.tr("Time when the last to escape leaves the reach"), "time", width=20),
    )
    rows = (
        (
            lang.say(scenario.name),
            lang.say(CARRIER[burst.carrier]),
            burst.reach,
            *(_count(moment, lang) for moment in burst.moments),
            burst.last_leaves,
        )
        for scenario in energy.runs("burst")
        for burst in scenario.bursts
    )
    moments = [m for each in energy.runs("burst") for burst in each.bursts for m in burst.moments]
    note = lang.tr(
        "The last two times are those of a tank that is not engulfed, a few metres from the fire "
        "or in hot smoke; users are still counted around the fire."
    )
    if any(moment.people.users for moment in moments):
        note += " " + lang.tr(
            "All users within reach, including those whom the fire stops; in brackets, those of "
            "them who would otherwise have escaped."
        )
    if any(moment.unsettled for moment in moments):
        note += " " + lang.tr("* After the scenario's end: users are taken where it left them.")
    elif late := sorted({moment.time for moment in moments if moment.after_end}):
        note += " " + lang.tr(
            "The counts {times} come after a scenario's end, when only the users whom the fire "
            "has stopped remain.",
            times=[lang.tr("at {time:time}", time=time) for time in late],
        )
    note += _on_sensitivities(energy, lang)
    caption = lang.tr("Users within reach of a tank that bursts at the fire")
    return table("new-energy-burst", caption, columns, rows, note=note, grouped=True)


def _count(moment: Moment, lang: Language) -> str:
    people = moment.people
    if not people.users:
        return "0"
    users, escaped = (lang.number(whole_people(n)) for n in (people.users, people.escaped))
    return f"{users} ({escaped})" + "*" * moment.unsettled


def _burst_details(energy: NewEnergyResult, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Scenario")),
        Column(lang.tr("Carrier")),
        Column(lang.tr("Heating of the tank")),
        Column(lang.tr("Time to burst"), "time"),
        Column(lang.tr("Would have escaped"), "n"),
        Column(lang.tr("Stopped by the fire"), "n"),
        Column(lang.tr("Still inside at the end"), "n"),
    )
    rows = (
        (
            lang.say(scenario.name),
            lang.say(CARRIER[burst.carrier]),
            lang.say(HEATING[moment.heating]),
            moment.time,
            moment.people.escaped,
            moment.people.incapacitated,
            moment.people.inside,
        )
        for scenario in energy.runs("burst")
        for burst in scenario.bursts
        for moment in burst.moments
    )
    caption = lang.tr("Users within reach of a burst, by outcome")
    return table("new-energy-burst-details", caption, columns, rows, grouped=True)


def _indirect(energy: NewEnergyResult, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Scenario")),
        Column(lang.tr("Carrier")),
        Column(lang.tr("Phenomenon"), width=19),
        Column(lang.tr("Reach"), ".0f", "m"),
        Column(lang.tr("Vehicles in the zone"), "n"),
        Column(lang.tr("At the earliest"), "time"),
        Column(lang.tr("Additional users"), "n"),
        Column(lang.tr("Still inside at the end"), "n"),
    )
    rows = (
        (
            lang.say(scenario.name),
            lang.say(CARRIER[each.carrier]),
            lang.say(EVENT[each.phenomenon]),
            each.reach,
            each.vehicles,
            each.first,
            whole_people(each.people.escaped),
            whole_people(each.people.inside),
        )
        for scenario, each in _indirect_rows(energy)
    )
    note = lang.tr(
        "Each row assumes that every vehicle in the zone has that carrier, so the rows do not add "
        "up. The last column counts the users within reach who neither escape nor are stopped."
    )
    if said := _on_sensitivities(energy, lang):
        note += f"{said} {lang.tr('Its worst row is given.')}"
    caption = lang.tr("Indirect risk: vehicles set off by the smoke, and users within their reach")
    return table(
        "new-energy-indirect", caption, columns, rows, note=note, grouped=True, style="dense"
    )


def _indirect_rows(energy: NewEnergyResult) -> Iterator[tuple[ScenarioEffects, Indirect]]:
    for base in energy.scenarios:
        yield from ((base, each) for each in base.indirect if each.vehicles)
        for run in base.worse("indirect"):
            yield run, max(run.indirect, key=lambda each: each.people.escaped + each.people.inside)


def _on_sensitivities(energy: NewEnergyResult, lang: Language) -> str:
    if not any(scenario.sensitivities for scenario in energy.scenarios):
        return ""
    return " " + lang.tr(
        "A sensitivity is listed only if more users whom the fire does not stop are reached."
    )
