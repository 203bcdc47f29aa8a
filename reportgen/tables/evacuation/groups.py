"""Every group, before people are made whole. Too long to print, it is only written to a file."""

from reportgen.core.evacuation.results import Group
from reportgen.core.traffic import VEHICLE_NAMES
from reportgen.language import Language
from reportgen.tables.evacuation.run import Run
from reportgen.tables.evacuation.words import CAUSES, CUES, DIRECTIONS, OUTCOMES
from reportgen.tables.table import Cell, Column, Table, table

_FORMER_CAUSE = {"fr": "Cause de la perte d’auto-évacuation"}  # its English has not changed


def all_groups(run: Run) -> Table:
    lang = run.lang
    columns = (
        Column(lang.tr("Zone"), "n"),
        Column(lang.tr("Vehicle number"), "n"),
        Column(lang.tr("Type of vehicle")),
        Column(lang.tr("Position"), "position", "m"),
        Column(lang.tr("Users"), "n"),
        Column(lang.tr("Starting direction")),
        Column(lang.tr("Vehicle stops"), "exact-time"),
        Column(lang.tr("Alerted"), "exact-time"),
        Column(lang.tr("Alerted by")),
        Column(lang.tr("Sets off"), "exact-time"),
        Column(lang.tr("Turns back"), "exact-time"),
        Column(lang.tr("End of the evacuation")),
        Column(lang.tr("Stopped by"), formerly=_FORMER_CAUSE.get(lang.code, "")),
        Column(lang.tr("Final time"), "exact-time"),
        Column(lang.tr("Final position"), "position", "m"),
        Column(lang.tr("Borderline")),
        Column(lang.tr("Margin"), "exact-time"),
    )
    legs = (Column(lang.tr("Starts in")), Column(lang.tr("Ends in")))
    network = bool(run.result.case.tunnel.branches)
    rows = (
        (zone.number, *_cells(group, lang), *(group.leg, group.end_leg) * network)
        for zone in run.zones
        for group in sorted(zone.party.groups, key=lambda group: group.vehicle)
    )
    return table(
        f"{run.name}-groups", run.caption(lang.tr("every group")), columns + legs * network, rows
    )


def _cells(group: Group, lang: Language) -> tuple[Cell, ...]:
    return (
        group.vehicle + 1,
        lang.say(VEHICLE_NAMES[group.type]),
        _tenths(group.start),
        round(group.people, 4),
        None if group.moves is None else lang.say(DIRECTIONS[group.direction]),
        _tenths(group.arrives),
        _tenths(group.aware),
        group.aware_by and lang.say(CUES[group.aware_by]),
        _tenths(group.moves),
        _tenths(group.turns),
        lang.say(OUTCOMES[group.outcome]),
        group.cause and lang.say(CAUSES[group.cause]),
        _tenths(group.end_time),
        _tenths(group.end),
        lang.tr("yes") if group.borderline else lang.tr("no"),
        _tenths(group.margin),
    )


def _tenths(value: float | None) -> float | None:
    return None if value is None else round(value, 1)
