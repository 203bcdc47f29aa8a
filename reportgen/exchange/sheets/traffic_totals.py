"""Refuses a total that may not be the flow of one hour, such as that of a whole week.

A total is sure only if what it adds up are types of vehicle, lanes or directions.
"""

import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from reportgen.core.constants import Array
from reportgen.exchange.sheets.days import day_in, says_count_over_days, says_total_over_days
from reportgen.exchange.sheets.labels import Fit
from reportgen.exchange.sheets.sheet import cell_at
from reportgen.exchange.sheets.table import SheetTable
from reportgen.exchange.sheets.traffic_choice import NAMING, Selection
from reportgen.exchange.sheets.traffic_columns import Counted
from reportgen.exchange.sheets.traffic_headers import count_in, types_in
from reportgen.notation.spelling import quoted

_ONE_HOUR = "the vehicles of one hour of one day, or their mean over the days"
_ROWS_COMPARED = 24
_MOST_COLUMNS = 500
_MOST_COLUMNS_A_DAY = 8
_NEARLY_ALL = 0.9


def refuse_totals_over_days(table: SheetTable, used: Sequence[Counted], choice: Selection) -> None:
    """Raise an InputError if a column that gives a flow adds up days, or things unknown."""
    _refuse_titles(table)
    numbers = {place: _numbers(table, place) for place in list(table.unused)[:_MOST_COLUMNS]}
    for column in (each for each in used if not each.count.share):
        if reason := _why_unsure(column, table, numbers, choice):
            raise table.sheet.fault(reason, table.header, quoted(column.header))


def _refuse_titles(table: SheetTable) -> None:
    """Refuse a table that is called a total over days, just above its header or in its rows."""
    for row in (*range(table.header)[-2:], *table.body[:_ROWS_COMPARED]):
        for cell in filter(says_total_over_days, table.sheet.rows[row][:_MOST_COLUMNS]):
            if row > table.header or not any(cell in name for name in table.names):
                message = f"{quoted(cell)} speaks of a total over several days; give {_ONE_HOUR}"
                raise table.sheet.fault(f"{message}, or reword it if the counts are such", row)


def _why_unsure(
    column: Counted, table: SheetTable, numbers: Mapping[int, Array], choice: Selection
) -> str | None:
    headers, total = table.unused, _numbers(table, column.place)
    others = {p: values for p, values in numbers.items() if p != column.place and values.any()}
    over_days = f"adds up several days; replace it with {_ONE_HOUR}, under 'flow [veh/h]' or 'mean'"
    days = {headers[p]: others[p] for p in others if day_in(headers[p]) and "%" not in headers[p]}
    if says_count_over_days(column.header) or _exceeds_the_days(column, total, days):
        return over_days
    for places in _summands(total, others):
        names = [headers[place] for place in places]
        if not _are_understood(names, choice):
            if len({day_in(name) for name in names} - {""}) > 1:
                return over_days
            listed = ", ".join(map(quoted, names[:3])) + ", …" * (len(names) > 3)
            return (
                f"is the sum of {listed}, which are not read as types of vehicle, lanes or "
                f"directions. If they are days, give {_ONE_HOUR}; if they are directions, "
                f"{NAMING}; else remove them"
            )
    return None


def _exceeds_the_days(column: Counted, total: Array, days: Mapping[str, Array]) -> bool:
    """Return whether a column is as large as several days together, which no mean is.

    This finds a total that also covers days which the table leaves out. A working day may outweigh
    a Saturday and a Sunday, so two days tell only against a column that is called a total.
    """
    own = types_in(column.header)
    alike = {header: values for header, values in days.items() if types_in(header) == own} or days
    if len(set(map(day_in, alike))) < (2 if column.count.summed else 3):
        return False
    sums = [values.sum() for values in alike.values()]
    return bool(total.sum() >= _NEARLY_ALL * sum(sums) > max(sums))


def _summands(total: Array, columns: Mapping[int, Array]) -> Iterator[list[int]]:
    """Yield each set of evenly spaced columns that adds up to `total` in most of its rows.

    The spacing finds the cars of each day among the columns that each day has.
    """
    rows = total > 0
    if len(columns) < 2 or not rows.any():
        return
    values = np.array(list(columns.values()))[:, rows]
    for step in range(1, _MOST_COLUMNS_A_DAY + 1):
        for first in range(len(columns) - step):
            places, running = list(columns)[first::step], values[first::step].cumsum(axis=0)
            rounding = np.minimum(np.arange(1, len(places) + 1)[:, None] / 2, total[rows] / 100)
            agree = (np.abs(running - total[rows]) <= rounding).mean(axis=1) > 0.5
            yield from (places[: last + 1] for last in np.flatnonzero(agree) if last)


def _are_understood(headers: Sequence[str], choice: Selection) -> bool:
    """Return whether columns each name another type, or one is a plain type, lane or direction."""
    types = {tuple(types_in(header)) for header in headers}
    if all(types) and len(types) == len(headers):
        return True
    counts = (count_in(header, choice.names, cars_are_coaches=False) for header in headers)
    plain = (count for count in counts if count and count.fit != Fit.LONGER and not count.period)
    return any(count.type or count.direction or count.part for count in plain)


def _numbers(table: SheetTable, place: int) -> Array:
    """Return the first cells of a column as plain numbers, with 0 for any that is not one."""
    cells = (cell_at(table.sheet.rows[row], place) for row in table.body[:_ROWS_COMPARED])
    ungrouped = (re.sub(r"\s|(?<=\d)[.,](?=\d{3}(?!\d))", "", cell) for cell in cells)
    found = (re.fullmatch(r"(\d{1,9}(?:[.,]\d+)?)(?:v\S*)?", cell) for cell in ungrouped)
    return np.array([float(each[1].replace(",", ".")) if each else 0.0 for each in found])
