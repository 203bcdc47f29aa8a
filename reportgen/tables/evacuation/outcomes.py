"""What becomes of the users: by zone, direction and vehicle type (CETU 2023 §5.4.2)."""

import math
from collections.abc import Iterable, Iterator, Sequence

from reportgen.analysis.exposure import conditions_met
from reportgen.analysis.zones import Party, Zone
from reportgen.core.traffic import VEHICLE_TYPES
from reportgen.language import Language
from reportgen.tables.evacuation.run import Run
from reportgen.tables.evacuation.words import (
    DIRECTIONS,
    OUTCOMES,
    celsius,
    extent,
    margin_text,
    ppm,
)
from reportgen.tables.table import Cell, Column, Number, Table, table
from reportgen.tables.tunnel.tube import VEHICLES

Row = tuple[Cell, ...]


def by_zone(run: Run) -> Table:
    parts = ((_zone_cell(zone, run.lang), zone.party) for zone in run.zones)
    subject = run.lang.tr("users by zone and starting direction")
    return _counts(run, "zones", subject, run.lang.tr("Zone and position"), parts)


def by_vehicle(run: Run) -> Table:
    parts = ((run.lang.say(VEHICLES[t]), run.everybody.where(type=t)) for t in VEHICLE_TYPES)
    subject = run.lang.tr("users by type of vehicle and starting direction")
    return _counts(run, "vehicles", subject, run.lang.tr("Type of vehicle"), parts)


def _counts(
    run: Run, name: str, subject: str, header: str, parts: Iterable[tuple[str, Party]]
) -> Table:
    lang = run.lang
    columns = (
        Column(header, width=24),
        Column(lang.tr("Starting direction"), width=21),
        Column(lang.tr("Users"), "n"),
        *_outcome_columns(lang),
    )
    rows: list[Row] = [
        (label, direction, some.count, *_outcome_cells(some))
        for label, party in parts
        for direction, some in _by_direction(party, lang)
    ]
    if rows:
        rows.append((lang.tr("Total"), "", run.everybody.count, *_outcome_cells(run.everybody)))
    name, caption = f"{run.name}-{name}", run.caption(subject)
    return table(name, caption, columns, rows, total=True, grouped=True, style="dense")


def _by_direction(party: Party, lang: Language) -> Iterator[tuple[str, Party]]:
    walkers = party.such_that(lambda group: group.moves is not None)
    parts = [(lang.say(text), walkers.where(direction=key)) for key, text in DIRECTIONS.items()]
    parts.append((lang.tr("do not set off"), party.where(moves=None)))
    return ((label, some) for label, some in parts if some.count or some.borderline)


def _outcome_columns(lang: Language) -> tuple[Column, ...]:
    headers = (*map(lang.say, OUTCOMES.values()), lang.tr("Borderline"))
    return tuple(Column(header, "n") for header in headers)


def _outcome_cells(party: Party) -> Row:
    return *(party.where(outcome=outcome).count for outcome in OUTCOMES), party.borderline


def _zone_cell(zone: Zone, lang: Language) -> str:
    stretch = extent((zone.start, zone.end), lang)
    return lang.tr("{zone} (x = {stretch} m)", zone=zone.number, stretch=stretch)


def _escape_columns(lang: Language) -> tuple[Column, ...]:
    margin = Column(lang.tr("Smallest margin"), width=15, align="right")
    return Column(lang.tr("Last one out"), "time"), margin


def _escape_cells(party: Party, lang: Language) -> Row:
    out = party.where(outcome="escaped")
    if not out:
        return None, None
    return max(out.values("end_time")), margin_text(out.least_margin, lang)


def conditions(run: Run) -> Table:
    lang = run.lang
    columns = (
        Column(lang.tr("Zone and position"), width=24),
        Column(lang.tr("Least visibility"), "n", "m"),
        Column(lang.tr("Highest temperature"), "n", "°C"),
        Column(lang.tr("Highest CO"), "n", "ppm"),
        Column(lang.tr("Highest radiation"), ".1f", "kW/m²"),
        *_escape_columns(lang),
    )
    rows = (
        (_zone_cell(zone, lang), *_worst(run, zone.party), *_escape_cells(zone.party, lang))
        for zone in run.zones
    )
    caption = run.caption(lang.tr("worst conditions met on the paths, and margins"))
    note = lang.tr(
        "Each value is the worst that any user of the zone meets; they need not coincide. "
        "Margins are those of the users who get out."
    )
    return table(f"{run.name}-conditions", caption, columns, rows, note=note, style="dense")


def _worst(run: Run, party: Party) -> Row:
    met, limit = conditions_met(run.result, party), run.result.case.evacuation.sight_limit
    factor = run.result.evacuation.visibility_factor
    sight = factor / max(met.extinction.value, factor / limit)
    return (
        Number(sight, ".1f" if sight < 10 else ".0f"),
        celsius(met.temperature.value),
        ppm(met.co.value),
        met.radiation.value / 1e3,
    )


def borderline(run: Run) -> Table:
    lang = run.lang
    columns = (
        Column(lang.tr("Zone")),
        Column(lang.tr("Starting direction")),
        Column(lang.tr("Vehicles at"), unit="m"),
        Column(lang.tr("Users"), "n"),
        Column(lang.tr("Counted as borderline"), "n"),
        *_escape_columns(lang),
    )
    rows = (
        (
            str(zone.number),
            direction,
            extent(some.values("start"), lang),
            people := math.fsum(some.values("people")),
            people * run.result.case.evacuation.borderline_share,
            *_escape_cells(some, lang),
        )
        for zone in run.zones
        for direction, some in _by_direction(zone.party.where(borderline=True), lang)
    )
    caption = run.caption(lang.tr("borderline groups"))
    note = lang.tr("Values before rounding. The text and the other tables count whole people.")
    name = f"{run.name}-borderline"
    return table(name, caption, columns, rows, note=note, grouped=True, style="dense")


def comparison(base: Run, others: Sequence[Run]) -> Table:
    lang = base.lang
    columns = (
        Column(lang.tr("Case studied"), width=28),
        Column(lang.tr("Users"), "n"),
        *_outcome_columns(lang),
        *_escape_columns(lang),
    )
    titles = (lang.tr("Base case"), *(lang.word(r.result.title) or r.result.id for r in others))
    rows = (
        (title, party.count, *_outcome_cells(party), *_escape_cells(party, lang))
        for title, party in zip(titles, (run.everybody for run in (base, *others)), strict=True)
    )
    caption = base.caption(lang.tr("the base case and its sensitivities"))
    note = lang.tr(
        "The last exit and the margin concern those who get out: they can improve when more users "
        "are stopped."
    )
    return table(f"{base.name}-sensitivities", caption, columns, rows, note=note, style="dense")
