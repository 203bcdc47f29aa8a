"""Refuses a total that may not be the flow of one hour, such as that of a whole week.

A total is sure only if what it adds up are types of vehicle, lanes or directions. If it adds up
columns that are neither these nor like days, it is read, and a finding asks for a check.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.message import Finding, Message
from reportgen.exchange.sheets.days import (
    day_in,
    names_a_span,
    says_count_over_days,
    says_total_over_days,
    says_weekly,
)
from reportgen.exchange.sheets.labels import Fit
from reportgen.exchange.sheets.sheet import cell_at
from reportgen.exchange.sheets.table import SheetTable
from reportgen.exchange.sheets.traffic_choice import NAMING, Selection
from reportgen.exchange.sheets.traffic_columns import Counted
from reportgen.exchange.sheets.traffic_headers import count_in, types_in, words_of
from reportgen.notation.spelling import quoted

_ONE_HOUR = "the vehicles of one hour of one day, or their mean over the days"
_ROWS_COMPARED = 24
_MOST_COLUMNS = 500
_MOST_COLUMNS_A_DAY = 8
_NEARLY_ALL = 0.9
_WEEK = 7
_FEWEST_DAYS = 4  # two or three like columns are more often lanes
_ALIKE = 2.0  # the busiest day over the median one, at most


def check_totals(table: SheetTable, used: Sequence[Counted], choice: Selection) -> list[Finding]:
    """Return a finding for each flow that adds up unknown columns. Raise if it adds up days."""
    _refuse_titles(table)
    numbers = {place: _numbers(table, place) for place in list(table.unused)[:_MOST_COLUMNS]}
    doubts = list(_weekly_titles(table))
    for column in (each for each in used if not each.count.share):
        total = _numbers(table, column.place)
        others = {p: values for p, values in numbers.items() if p != column.place and values.any()}
        sums = ({table.unused[p]: others[p] for p in found} for found in _summands(total, others))
        unknown = next((parts for parts in sums if not _are_understood(list(parts), choice)), {})
        days = {table.unused[p]: others[p] for p in others if _is_a_day(table.unused[p])}
        if reason := _why_refused(column, total, days, unknown):
            raise table.sheet.fault(reason, table.header, quoted(column.header))
        if unknown:
            doubts.append(_unknown_sum(table, column, unknown))
    return doubts


def _is_a_day(header: str) -> bool:
    return bool(day_in(header)) and "%" not in header


def _refuse_titles(table: SheetTable) -> None:
    """Refuse a table that is called a total over days, just above its header or in its rows."""
    for row in (*range(table.header)[-2:], *table.body[:_ROWS_COMPARED]):
        for cell in filter(says_total_over_days, table.sheet.rows[row][:_MOST_COLUMNS]):
            if row > table.header or not any(cell in name for name in table.names):
                message = f"{quoted(cell)} speaks of a total over several days; give {_ONE_HOUR}"
                raise table.sheet.fault(f"{message}, or reword it if the counts are such", row)


def _weekly_titles(table: SheetTable) -> Iterator[Finding]:
    """Yield a finding for a title such as "Weekly counts", which may head a total or a mean."""
    for row in range(table.header)[-2:]:
        for cell in filter(says_weekly, table.sheet.rows[row][:_MOST_COLUMNS]):
            told = Message(
                "{table} is headed “{title}”. Each row is taken for one hour of one day: check "
                "that it does not add up several days.",
                table=table.account(()).name,
                title=cell,
            )
            yield Finding("table-column-guessed", told)


def _why_refused(
    column: Counted, total: Array, days: Mapping[str, Array], parts: Mapping[str, Array]
) -> str | None:
    """Return the fault of a column, given the table's `days` and the unknown `parts` of its sum."""
    named_days = len({day_in(header) for header in parts} - {""}) > 1
    if named_days or says_count_over_days(column.header) or _exceeds_the_days(column, total, days):
        return f"adds up several days; replace it with {_ONE_HOUR}, under 'flow [veh/h]' or 'mean'"
    if parts and _may_be_days_or_directions(parts):
        listed = ", ".join(map(quoted, list(parts)[:3])) + ", …" * (len(parts) > 3)
        return (
            f"is the sum of {listed}, which are not read as types of vehicle, lanes or "
            f"directions. If they are days, give {_ONE_HOUR}; if they are directions, "
            f"{NAMING}; else remove them"
        )
    return None


def _may_be_days_or_directions(parts: Mapping[str, Array]) -> bool:
    """Return whether unknown columns look like spans of time, or like the two ways of a route."""
    routes = {tuple(words_of(header).split()) for header in parts}
    there_and_back = any(route[::-1] in routes - {route} for route in routes)
    # Days carry much the same traffic under any name, which classes of vehicle do not.
    sizes = [values.sum() for values in parts.values()]
    alike = len(sizes) >= _FEWEST_DAYS and np.median(sizes) * _ALIKE >= max(sizes)
    # A short numbered series, such as V1 to V4, is one of lanes or of classes.
    stems = {re.sub(r"\d+$", "#", header.strip()) for header in parts}
    alike = alike and not (len(stems) == 1 and len(parts) < _WEEK)
    return bool(alike or there_and_back or any(map(names_a_span, parts)))


def _unknown_sum(table: SheetTable, column: Counted, parts: Iterable[str]) -> Finding:
    told = Message(
        "In {table}, “{header}” is the sum of {parts}. It is taken for the flow of one hour in "
        "one direction: check that they are neither days nor directions.",
        table=table.account(()).name,
        header=column.header,
        parts=tuple(Message("“{header}”", header=header) for header in parts),
    )
    return Finding("table-column-guessed", told)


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
