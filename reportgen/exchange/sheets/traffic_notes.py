"""What the report says of a table of traffic: the use of each column, and the doubts."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace

from reportgen.core.constants import HOUR
from reportgen.core.message import N_, Finding, Message
from reportgen.core.traffic import TOWARDS, VEHICLE_NAMES, Direction, VehicleType
from reportgen.exchange.sheets.account import Use, guessed
from reportgen.exchange.sheets.hours import HOUR_OF_DAY, may_be_ending
from reportgen.exchange.sheets.table import SheetTable
from reportgen.exchange.sheets.traffic_choice import Selection
from reportgen.exchange.sheets.traffic_columns import Counted
from reportgen.exchange.sheets.traffic_flows import (
    ROUNDING,
)
from reportgen.exchange.sheets.traffic_headers import (
    Count,
    is_other_measure,
    types_in,
)


def is_check(column: Counted, choice: Selection) -> bool:
    """Return whether a column that gives no flow can be compared with the flows."""
    count = column.count
    replaced = count.type == "hgv" and choice.hgv_share is not None
    return not (replaced or count.guess or (len(choice.names) == 1 and not count.direction))


def guesses(table: SheetTable, used: Sequence[Counted], name: str) -> Iterator[Finding]:
    """Yield a finding for each header that was read although its wording leaves a doubt."""
    for column in used:
        if column.count.guess:
            yield guessed(name, column.header, _meaning(column.count))
    if may_be_ending(hours := table.label(HOUR_OF_DAY).text):
        yield guessed(name, hours, Message("Start of the hour"))


def without_direction(used: Sequence[Counted], name: str, choice: Selection) -> Iterator[Finding]:
    """Yield a finding if tubes of opposite directions share a table that names none."""
    if choice.elsewhere and not any(column.count.direction for column in used):
        told = Message(
            "{table} names no direction. All its traffic is given to the tube that runs towards "
            "the end portal: check that it does not count both tubes.",
            table=name,
        )
        yield Finding("table-column-guessed", told)


def missing_counts(
    table: SheetTable, used: Mapping[int, Counted], name: str, hour: int | None
) -> Iterator[Finding]:
    """Yield a finding for each column that lacks counts. Without an `hour`, any hole matters."""
    headers = [c.header for c in used.values() if (c.holes if hour is None else hour in c.holes)]
    read = {None, "car", "hgv", *(column.count.type for column in used.values())}
    for place, header in table.unused.items():
        if place not in used and set(types_in(header)[:1]) - read and not is_other_measure(header):
            headers.append(header)
    for header in headers:
        told = Message(
            "In {table}, the column “{header}” lacks counts, or cannot be read. Where it gives no "
            "count, none of its vehicles are taken.",
            table=name,
            header=header,
        )
        yield Finding("table-count-missing", told)


def mismatches(
    table: SheetTable,
    checks: Sequence[Counted],
    flows: Mapping[Direction, Mapping[VehicleType, float]],
    row: int,
) -> Iterator[Finding]:
    """Yield a finding for each of `checks` that disagrees with the flows of the hour taken."""
    for column in checks:
        count = column.count
        scope = [own for way, own in flows.items() if count.direction in (None, way)]
        total = sum(sum(own.values()) for own in scope)
        taken = sum(own.get(count.type, 0.0) for own in scope) if count.type else total
        like = [c for c in checks if replace(c.count, part=count.part) == count]
        given = sum(float(c.values[row]) for c in like) * (total if count.share else 1)
        slack = ROUNDING * len(table.names) + 0.005 * total * count.share
        if abs(given - taken) > slack:
            told = Message(
                "In {table}, the column “{header}” gives {given:.0f} veh/h. The other columns "
                "give {taken:.0f} veh/h, and this is the flow used.",
                table=table.account(()).name,
                header=column.header,
                given=given * HOUR,
                taken=taken * HOUR,
            )
            yield Finding("table-counts-disagree", told)


def _meaning(count: Count) -> Message:
    meaning = Message(VEHICLE_NAMES[count.type] if count.type else N_("All vehicles"))
    if count.direction:
        return Message("{vehicles}, {way}", vehicles=meaning, way=Message(TOWARDS[count.direction]))
    return meaning


def uses_of(
    table: SheetTable,
    used: Sequence[Counted],
    checks: Sequence[Counted],
    hour: int,
    elsewhere: Container[Direction | None],
) -> tuple[Use, ...]:
    """Return what became of each column. The directions `elsewhere` are another tube's."""
    """Return what each column of the table was read as, in their order."""
    uses = {place: Use(name) for place, name in table.unused.items()}
    for place, label in table.labels.items():
        uses[place] = Use(label.text, Message("Hour of the day; {hour}:00 is taken", hour=hour))
    for column in (*used, *checks):
        count, meaning = column.count, _meaning(column.count)
        if count.direction in elsewhere:
            meaning = Message("{vehicles}: for another tube", vehicles=meaning)
        elif any(column is check for check in checks):
            meaning = Message("{vehicles}: only to check the other columns", vehicles=meaning)
        uses[column.place] = Use(
            column.header, meaning, "%" if count.share else count.unit or "veh/h"
        )
    return tuple(uses[place] for place in sorted(uses))
