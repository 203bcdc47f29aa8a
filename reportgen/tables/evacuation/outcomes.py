"""What becomes of the users: by zone, direction and vehicle type (CETU 2023 §5.4.2)."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from reportgen.core.traffic import VEHICLE_NAMES, VEHICLE_TYPES
from reportgen.language import Language
from reportgen.language.numbers import NO_BREAK
from reportgen.story.places import extent
from reportgen.story.zones import Party, Zone
from reportgen.tables.evacuation.encounters import conditions_met
from reportgen.tables.evacuation.run import Run
from reportgen.tables.evacuation.words import (
    CAUSES,
    DIRECTIONS,
    OUTCOMES,
    celsius,
    margin_text,
    ppm,
)
from reportgen.tables.table import Cell, Column, Number, Table, table

Row = tuple[Cell, ...]
_SPARSE = "dense sparse"
_SHORT = "short-time"
_FORMER_SIGHT = {"fr": "Visibilité minimale"}  # its English has not changed


def by_zone(run: Run) -> Table:
    parts = ((_zone_cell(zone, run), zone.party) for zone in run.zones)
    subject = run.lang.tr("users by zone and starting direction")
    return _counts(run, "zones", subject, run.lang.tr("Zone and position"), parts)


def by_vehicle(run: Run) -> Table:
    parts = ((run.lang.say(VEHICLE_NAMES[t]), run.everybody.where(type=t)) for t in VEHICLE_TYPES)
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
    return table(name, caption, columns, rows, total=True, grouped=True, style=_SPARSE)


def _by_direction(party: Party, lang: Language) -> Iterator[tuple[str, Party]]:
    parts = [
        (lang.say(text), party.walkers.where(direction=key)) for key, text in DIRECTIONS.items()
    ]
    parts.append((lang.tr("do not set off"), party.where(moves=None)))
    return ((label, some) for label, some in parts if some.count or some.borderline)


def _outcome_columns(lang: Language) -> tuple[Column, ...]:
    headers = (*map(lang.say, OUTCOMES.values()), lang.tr("Borderline"))
    return tuple(Column(header, "n") for header in headers)


def _outcome_cells(party: Party) -> Row:
    return *(party.where(outcome=outcome).count for outcome in OUTCOMES), party.borderline


def _zone_cell(zone: Zone, run: Run) -> str:
    return f"{zone.number} ({run.places.stretch((zone.start, zone.end), zone.leg)})"


def _escape_columns(lang: Language, spec: str = "time") -> tuple[Column, ...]:
    margin = Column(
        lang.tr("Least time to spare"), align="right", formerly=lang.tr("Smallest margin")
    )
    return Column(lang.tr("Last one out"), spec), margin


def _escape_cells(party: Party, lang: Language, spec: str = "time") -> Row:
    out = party.where(outcome="escaped")
    if not out:
        return None, None
    margin = margin_text(out.least_margin, lang, spec)
    return max(out.values("end_time")), margin.replace(" ", NO_BREAK)


def conditions(run: Run) -> Table:
    lang = run.lang
    steps = (lang.tr("Alerted"), lang.tr("Set off on foot"), lang.tr("In the smoke"))
    columns = (
        Column(lang.tr("Zone and position"), width=19),
        Column(lang.tr("Users"), "n"),
        *(Column(step, width=10, align="right") for step in steps),
        *_escape_columns(lang, _SHORT),
        Column(lang.tr("Least visibility"), "n", "m", formerly=_FORMER_SIGHT.get(lang.code, "")),
        Column(lang.tr("Max. temp."), "n", "°C", formerly=lang.tr("Highest temperature")),
        Column(lang.tr("Max. CO"), "n", "ppm", formerly=lang.tr("Highest CO")),
        Column(lang.tr("Max. flux"), ".1f", "kW/m²", formerly=lang.tr("Highest radiation")),
    )
    rows = ((_zone_cell(zone, run), *_met(run, zone.party)) for zone in run.zones)
    caption = run.caption(lang.tr("times from T₀ and worst conditions met, by zone"))
    return table(f"{run.name}-conditions", caption, columns, rows, style=_SPARSE)


def _met(run: Run, party: Party) -> Row:
    met, limit = conditions_met(run.result, party), run.result.case.evacuation.sight_limit
    factor, smoke = run.result.evacuation.visibility_factor, met.reduced_visibility
    sight = factor / max(met.extinction, factor / limit)
    spans = (party.values("aware"), party.values("moves"), smoke.times if smoke else ())
    return (
        party.count,
        *(_span(times, run.lang) for times in spans),
        *_escape_cells(party, run.lang, _SHORT),
        Number(sight, ".1f" if sight < 10 else ".0f"),
        celsius(met.temperature),
        ppm(met.co),
        met.radiation / 1e3,
    )


def _span(times: Sequence[float], lang: Language) -> str | None:
    ends = (lang.number(end(times), _SHORT) for end in (min, max) if times)
    return "–".join(dict.fromkeys(ends)) or None


def losses(base: Run, others: Sequence[Run]) -> Table:
    """The zones concerned, in the cases that stop somebody and do not repeat the base case."""
    lang = base.lang
    columns = (
        Column(lang.tr("Case studied")),
        Column(lang.tr("Vehicles at")),
        Column(lang.tr("Starting direction")),
        Column(lang.say(OUTCOMES["incapacitated"]), "n"),
        Column(lang.tr("Of whom from buses"), "n"),
        Column(lang.tr("Borderline"), "n"),
        Column(lang.tr("Stopped by")),
        Column(lang.tr("Time from T₀"), align="right"),
    )
    rows = (
        (lang.tr("Base case") if run is base else run.title, *cells)
        for run in (base, *others)
        if run.stopped and (run is base or run.toll != base.toll)
        for zone in run.zones
        for cells in _losses_in(zone, run)
    )
    caption = base.caption(lang.tr("losses of self-evacuation, by zone and starting direction"))
    return replace(
        table(f"{base.name}-losses", caption, columns, rows, style=_SPARSE), headings=(0,)
    )


def _losses_in(zone: Zone, run: Run) -> Iterator[Row]:
    lang, concerned = run.lang, zone.party.such_that(lambda g: g.borderline or bool(g.cause))
    parts = sorted(_by_direction(concerned, lang), key=lambda part: min(part[1].values("start")))
    for direction, some in parts:
        stopped = some.where(outcome="incapacitated")
        causes = [lang.say(text) for cause, text in CAUSES.items() if stopped.where(cause=cause)]
        if stopped.count or some.borderline:
            yield (
                run.places.stretch(some.values("start"), zone.leg),
                direction,
                stopped.count,
                stopped.on_buses.count,
                some.borderline,
                lang.join(causes) or None,
                _span(stopped.values("end_time"), lang),
            )


def borderline(run: Run) -> Table:
    lang = run.lang
    columns = (
        Column(lang.tr("Zone")),
        Column(lang.tr("Starting direction")),
        Column(lang.tr("Vehicles at"), unit=lang.position_unit),
        Column(lang.tr("Users"), "n"),
        Column(lang.tr("Counted as borderline"), "n"),
        *_escape_columns(lang),
    )
    in_metres = lang.position_unit != "m"  # the file has them beside the chainages
    columns += (Column(lang.tr("Vehicles at"), unit="m", printed=False),) * in_metres
    rows = (
        (
            str(zone.number),
            direction,
            extent(some.values("start"), run.places.scale(zone.leg), "position-tens"),
            people := math.fsum(some.values("people")),
            people * run.result.case.evacuation.borderline_share,
            *_escape_cells(some, lang),
            *(extent(some.values("start"), lang),) * in_metres,
        )
        for zone in run.zones
        for direction, some in _by_direction(zone.party.where(borderline=True), lang)
    )
    caption = run.caption(lang.tr("borderline groups"))
    note = lang.tr("Values before rounding. The text and the other tables count whole people.")
    name = f"{run.name}-borderline"
    return table(name, caption, columns, rows, note=note, grouped=True, style="dense")


def hindered(run: Run) -> int:
    """The users who meet reduced visibility."""
    return spell.party.count if (spell := run.in_smoke) else 0


def comparison(base: Run, others: Sequence[Run]) -> Table:
    lang = base.lang
    columns = (
        Column(lang.tr("Case studied"), width=34),
        Column(lang.tr("Users"), "n"),
        *_outcome_columns(lang),
        *_escape_columns(lang),
        Column(lang.tr("Hindered by smoke"), "n"),
    )
    rows = (
        (
            lang.tr("Base case") if run is base else run.title,
            run.everybody.count,
            *_outcome_cells(run.everybody),
            *_escape_cells(run.everybody, lang),
            hindered(run),
        )
        for run in (base, *others)
    )
    caption = base.caption(lang.tr("the base case and its sensitivities"))
    note = lang.tr(
        "The last exit and the time to spare concern those who get out: they can improve when "
        "more users are stopped."
    )
    note = note if any(run.stopped for run in (base, *others)) else ""
    return table(f"{base.name}-sensitivities", caption, columns, rows, note=note, style=_SPARSE)
