"""Gives the columns of a table of traffic to the directions of the tube."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from reportgen.core.traffic import DIRECTIONS, Direction
from reportgen.exchange.sheets.labels import Fit
from reportgen.exchange.sheets.sheet import cell_at, is_numeric
from reportgen.exchange.sheets.table import SheetTable
from reportgen.exchange.sheets.traffic_choice import NAMING, Selection, lacking, no_flow
from reportgen.exchange.sheets.traffic_columns import Counted
from reportgen.exchange.sheets.traffic_flows import giving_total
from reportgen.exchange.sheets.traffic_headers import direction_named, is_other_measure, words_of
from reportgen.notation.spelling import quoted


def for_the_lanes(columns: list[Counted], choice: Selection) -> list[Counted]:
    """Return the columns that concern the tube. A one-way tube keeps to its plainly named flow."""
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
    """Give `way` the counts that have no direction, as a guess: they may include the other's."""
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
    """Return the columns of each direction. A table without directions is all forward."""
    ways = {way: [c for c in columns if c.count.direction == way] for way in DIRECTIONS}
    for way, name in choice.names.items():
        if not ways[way]:
            raise lacking(table, f"none has {quoted(name)}, the study's name for `{way}`")
    if not any(map(giving_total, ways.values())):
        ways = {choice.lanes[0]: columns}  # forward, unless the only lanes are backward
    ways = {way: own for way, own in ways.items() if own}
    if not ways:
        raise no_flow(table, choice)
    if "forward" not in ways and not choice.names and "forward" in choice.lanes:
        raise lacking(table, f"add 'forward [veh/h]', or {NAMING}")
    if len(choice.lanes) > len(ways) and not choice.names and _hides_a_direction(table, columns):
        raise lacking(table, f"the tube is two-way, and none is backward; {NAMING}")
    return ways


def refuse_merged_directions(table: SheetTable, used: Sequence[Counted], choice: Selection) -> None:
    """Refuse to give one direction a total of several, or the columns of different directions."""
    named = _directions(table, choice.names)
    taken = {named[column.place] for column in used if column.place in named}
    others = [table.unused[place] for place, way in named.items() if way != "forward"]
    for column in used:
        if named.get(column.place) not in (None, *DIRECTIONS) and len(taken) > 1:
            message = f"seems to name a direction, and it is not known which; {NAMING}"
        elif column.count.summed and column.count.type is None and others and not taken:
            message = f"may include {quoted(others[0])}, which seems to be a direction; {NAMING}"
        else:
            continue
        raise table.sheet.fault(message, table.header, quoted(column.header))


def refuse_directions_in_rows(table: SheetTable) -> None:
    """Refuse a table with a column that tells the direction of each row, if they differ."""
    for place, header in table.unused.items():
        if words_of(header) in ("sens", "sens de circulation", "direction", "dir"):
            ways = {words_of(cell_at(table.sheet.rows[row], place)) for row in table.body}
            if len(ways - {""}) > 1:
                message = "gives the rows different directions; give each direction its own columns"
                raise table.sheet.fault(message, table.header, quoted(header))


def _directions(table: SheetTable, names: Mapping[Direction, str]) -> dict[int, str]:
    """Return, by place, the direction that each column of numbers names, be it known or not."""
    rows = [table.sheet.rows[row] for row in table.body[:24]]
    return {
        place: way
        for place, header in table.unused.items()
        if (way := direction_named(header, names))
        and any(is_numeric(cell_at(row, place)) for row in rows)
    }


def _hides_a_direction(table: SheetTable, columns: Sequence[Counted]) -> bool:
    """Return whether there is a total, or numbers that could be the other direction's counts."""
    read, first = {column.place for column in columns}, table.sheet.rows[table.body[0]]
    if any(p not in read and way != "forward" for p, way in _directions(table, {}).items()):
        return True
    return any(c.count.summed and not c.count.direction for c in columns) or any(
        place not in read
        and cell_at(first, place).replace(" ", "").isdigit()
        and not is_other_measure(name)
        for place, name in table.unused.items()
    )
