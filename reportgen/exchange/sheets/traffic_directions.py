"""Gives the columns of a table of traffic to the directions of the tube."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.core.traffic import DIRECTIONS, Direction
from reportgen.exchange.sheets.labels import Fit
from reportgen.exchange.sheets.sheet import cell_at
from reportgen.exchange.sheets.table import SheetTable
from reportgen.exchange.sheets.traffic_choice import NAMING, Selection, lacking, no_flow
from reportgen.exchange.sheets.traffic_columns import Counted
from reportgen.exchange.sheets.traffic_flows import giving_total
from reportgen.exchange.sheets.traffic_headers import (
    is_other_measure,
)
from reportgen.notation.spelling import quoted


def for_the_lanes(columns: list[Counted], choice: Selection) -> list[Counted]:
    """A one-way tube keeps to its plainly named flow, whatever else the table counts."""
    if len(choice.names) == 1:
        return _one_of_a_pair(columns, *choice.names)
    plain = {c.count.direction for c in _giving_flow(columns) if c.count.fit == Fit.PLAIN}
    sure = {c.count.direction for c in _giving_flow(columns) if c.count.fit != Fit.LONGER}
    if choice.lanes != ("forward",) or choice.names or "backward" in plain:
        return columns
    if None in sure and "forward" not in sure:
        return [column for column in columns if not column.count.direction]
    own = [column for column in columns if column.count.direction != "backward"]
    is_pair = "forward" in plain and len(own) < len(columns)
    return _one_of_a_pair(own, "forward") if is_pair else columns


def _one_of_a_pair(columns: list[Counted], way: Direction) -> list[Counted]:
    """A count without a direction goes to this one, though it may include the other's."""
    given = {None, "car", *(c.count.type for c in columns if c.count.direction)}
    if not any(column.count.direction for column in _giving_flow(columns)):
        return columns
    return [
        c
        if c.count.share or c.count.type in given
        else replace(c, count=replace(c.count, direction=way, guess=True))
        for c in columns
    ]


def _giving_flow(columns: Sequence[Counted]) -> list[Counted]:
    return [c for c in columns if c.count.type in (None, "car") and not c.count.share]


def by_direction(
    table: SheetTable, columns: list[Counted], choice: Selection
) -> dict[Direction, list[Counted]]:
    ways = {way: [c for c in columns if c.count.direction == way] for way in DIRECTIONS}
    for way, name in choice.names.items():
        if not ways[way]:
            raise lacking(table, f"none has {quoted(name)}, the study's name for `{way}`")
    if not any(map(giving_total, ways.values())):
        ways = {"forward": columns}
    ways = {way: own for way, own in ways.items() if own}
    if not ways:
        raise no_flow(table, choice)
    if "forward" not in ways and not choice.names and "forward" in choice.lanes:
        raise lacking(table, f"add 'forward [veh/h]', or {NAMING}")
    if len(choice.lanes) > len(ways) and not choice.names and _hides_a_direction(table, columns):
        raise lacking(table, f"the tube is two-way, and none is backward; {NAMING}")
    return ways


def _hides_a_direction(table: SheetTable, columns: Sequence[Counted]) -> bool:
    """Whether there is a total, or numbers that could be the other direction's counts."""
    read, first = {column.place for column in columns}, table.sheet.rows[table.body[0]]
    return any(c.count.summed and not c.count.direction for c in columns) or any(
        place not in read
        and cell_at(first, place).replace(" ", "").isdigit()
        and not is_other_measure(name)
        for place, name in table.unused.items()
    )
