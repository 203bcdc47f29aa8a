"""A table with one row for each hour: its header, which may take several rows, and its hours."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.core.constants import Indices
from reportgen.core.message import N_
from reportgen.exchange.sheets.headers import HEADER_WITHIN, holds_units
from reportgen.exchange.sheets.labels import KnownColumn, Label
from reportgen.exchange.sheets.sheet import Sheet, cell_at, is_numeric
from reportgen.exchange.sheets.table import SheetTable, is_remark, is_summary, refuse_overflow
from reportgen.exchange.sheets.traffic_headers import count_in, words_of
from reportgen.notation.spelling import fold, quoted

HOUR_OF_DAY = KnownColumn("hour", "h", "h", 0, 24, N_("Hour of the day"))
_NAME = re.compile(
    r"(?:date (?:et |and )?)?(?:heures?|hours?|h|hr|time|horaires?|tranches?|periodes?|periods?"
    r"|creneaux?|plages?|intervall?es?|intervals?|horodat\w+|timestamp|datetime|debut|start|from"
    r"|de$)(?: .*)?"
)
_PLAIN_NAME = re.compile(r"(?:heure|hour|h|time|(?:tranche )?horaire|periode?)(?: h)?")
_ENDING = re.compile(
    r"(?:date (?:et )?)?\w+(?: horaire)?(?: de| d)? (?:fin|end|ending)"
    r"(?: (?:de|d|of|la|l|the|periode?|tranche|heure|hour|intervall?e?|comptage|mesure|h|hh|mm))*"
)
_NO_ENDING = re.compile(r"week end|fin de semaine|\b(?:debut|start)\b.*")
_RATE = re.compile(r"(?:v[eé]h\w*|u\.?v\.?p|pcu)\.? ?/", re.IGNORECASE)
_DATE = re.compile(r"^(?:[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}[/.][0-9]{1,2}[/.][0-9]{2,4})[ t]")
_CLOCK = (
    r"([0-9]{1,2})(?:[.,]0+| ?[:h.]? ?(00|59)(?::(?:00|59)(?:\.0+)?)?)? ?(?:h|heures?)? ?(am|pm)?"
)
_PERIOD = re.compile(
    rf"(?:de |from |entre |h ?|\[)?{_CLOCK}(?: ?(?:[-–—/a;>→]|->|to|et) ?{_CLOCK})?[\[\])]?"
)
_MOST_HEADER_ROWS = 3


def hourly_table(sheet: Sheet) -> SheetTable | None:
    """The first table that has a column of hours and another one. Only the hours are labelled."""
    headers = list(_hour_headers(sheet))
    for row, place in headers:
        if (first := _first_hour(sheet, row, place)) is not None:
            return _table(sheet, row, place, first)
    for row, place in headers:  # without hours that can be read, which will be the error
        if any(count_in(cell, {}, False) for p, cell in enumerate(sheet.rows[row]) if p != place):
            return _table(sheet, row, place, row + 1)
    return None


def _hour_headers(sheet: Sheet) -> Iterator[tuple[int, int]]:
    """The row and place of each cell that could head the hours; the likelier first in a row."""
    for row, cells in enumerate(sheet.rows[:HEADER_WITHIN]):
        places = [p for p, cell in enumerate(cells[:500]) if _NAME.fullmatch(words_of(cell))]
        places.sort(key=lambda p: _rank(cells[p]))
        yield from ((row, place) for place in places if sum(map(bool, cells)) > 1)


def _rank(header: str) -> tuple[bool, bool, bool]:
    plain = _PLAIN_NAME.fullmatch(words_of(header.partition("(")[0]))
    return _is_ending(header), not plain, count_in(header, {}, False) is not None


def hours_of(table: SheetTable) -> Indices:
    """The hour at which each row starts. Hours numbered 1 to 24 are named by their end."""
    periods = []
    for index, cell in enumerate(table.cells(HOUR_OF_DAY)):
        period = _period(cell)
        if period is None or (period[1] is not None and (period[1] - period[0]) % 24 != 1):
            remedy = "give one whole hour of the day, such as 7, 07:00 or 7h-8h"
            raise table.fault(f"found {quoted(cell)}; {remedy}", index, HOUR_OF_DAY)
        periods.append(period)
    hours = np.array([start for start, _ in periods])
    by_end = (hours.min(), hours.max()) == (1, 24) or _is_ending(table.label(HOUR_OF_DAY).text)
    shift = by_end and all(end is None for _, end in periods)
    return np.asarray((hours - int(shift)) % 24)


def _is_ending(header: str) -> bool:
    return bool(_ENDING.fullmatch(words_of(header))) and _has_end(header)


def _has_end(header: str) -> bool:
    return bool(re.search(r"\b(?:fin|end|ending)\b", _NO_ENDING.sub("", words_of(header))))


def may_be_ending(header: str) -> bool:
    """Whether the header speaks of an end, which is not surely that of the hour."""
    return _has_end(header) and not _is_ending(header)


def _period(cell: str) -> tuple[int, int | None] | None:
    """
    >>> _period("de 7h à 8h"), _period("07:00-07:59"), _period("5 PM")
    ((7, 8), (7, 8), (17, None))
    """
    text = " ".join(fold(word) for word in cell[:60].split())
    found = _PERIOD.fullmatch(_DATE.sub("", text))
    if not found or int(found[1]) > 24 or found[2] == "59":
        return None
    start = _on_24_hours(int(found[1]), found[3])
    if not found[4]:
        return start, None
    end = _on_24_hours(int(found[4]), found[6]) + (found[5] == "59")
    if found[6] and not found[3] and (end - start) % 12 == 1:  # 5-6 pm
        start = (end - 1) % 24
    return start, end


def _on_24_hours(hour: int, half: str | None) -> int:
    return hour % 12 + 12 * (half == "pm") if half else hour


def _first_hour(sheet: Sheet, header: int, place: int) -> int | None:
    """The row after the header's last, if hours follow."""
    for row in range(header + 1, min(header + 10, len(sheet.rows))):
        cells = sheet.rows[row]
        if _period(cell_at(cells, place)):
            return row
        if _NAME.fullmatch(words_of(cell_at(cells, place))) and not holds_units(cells):
            return None  # the header is that row
    return None


def _table(sheet: Sheet, header: int, place: int, first: int) -> SheetTable:
    below = [row for row in range(header + 1, first) if _continues_header(sheet.rows[row], place)]
    above = [header - 1] if header and _heads(sheet, header, place) else []
    rows = [sheet.rows[row] for row in (*above, header, *below[:_MOST_HEADER_ROWS])]
    names = _joined(rows, place)
    body = list(_body(sheet, max([header, *below]) + 1, place, rows))
    return SheetTable(sheet, header, names, {place: Label(HOUR_OF_DAY, "", names[place])}, body)


def _continues_header(row: Sequence[str], place: int) -> bool:
    others = [cell for p, cell in enumerate(row) if cell and p != place]
    named = any(count_in(cell, {}, False) or _RATE.search(cell) for cell in others)
    is_values = any(re.fullmatch(r"\d[\d\s.,%]*", cell) for cell in others)
    return bool(others) and not is_values and (named or holds_units(row))


def _heads(sheet: Sheet, header: int, place: int) -> bool:
    """Whether the row over the names holds their units or their groups, rather than a title."""
    row, names = sheet.rows[header - 1], list(filter(None, sheet.rows[header]))
    others = [cell for p, cell in enumerate(row) if cell and p != place]
    if others and (holds_units(row) or all(map(_RATE.match, others))):
        return True
    counts = [count for cell in others if (count := count_in(cell, {}, False))]
    if sum(bool(count.direction or count.type) for count in counts) > 1:
        return True
    is_aligned = len(others) > 1 and not (cell_at(row, place) or any(map(is_numeric, others)))
    return is_aligned and len(set(names)) < len(names)  # only groups can tell such names apart


def _joined(rows: Sequence[Sequence[str]], place: int) -> list[str]:
    """One name for each column, from the top row down."""
    width = max(p for row in rows for p, cell in enumerate(row) if cell) + 1
    full = [[cell_at(row, p) for p in range(width)] for row in rows]
    named = [row for row in full if not holds_units(row) or _has_types(row)]
    for upper in named[:-1]:
        _spread(upper, named[-1], place)
    return [" ".join(filter(None, cells)) for cells in zip(*full, strict=True)]


def _has_types(row: Sequence[str]) -> bool:
    """Types of vehicle, such as VL, are also units."""
    return any(count.type for cell in row if (count := count_in(cell, {}, False)))


def _spread(upper: list[str], lower: Sequence[str], place: int) -> None:
    """Gives a merged cell's text to each column under it; the last is as wide as the others."""
    starts = [p for p, cell in enumerate(upper) if cell and lower[p] and p != place]
    if not starts:
        return
    titles = [upper[p] for p in starts]
    repeated = [p for p, cell in enumerate(lower) if cell and lower.count(cell) > 1]
    groups = [p for p in repeated if lower[p] == lower[repeated[0]]]
    if len(groups) == len(starts):  # the titles may stand over the middle of their groups
        starts = [min(pair) for pair in zip(starts, groups, strict=True)]
    last = starts[-1] + starts[-1] - starts[-2] if len(starts) > 1 else len(lower)
    for title, start, end in zip(titles, starts, [*starts[1:], last], strict=True):
        for p in range(start, min(end, len(lower))):
            if lower[p] and p != place:
                upper[p] = title


def _body(sheet: Sheet, first: int, place: int, header: Sequence[Sequence[str]]) -> Iterator[int]:
    width = max(p for row in header for p, cell in enumerate(row) if cell) + 1
    for index in range(first, len(sheet.rows)):
        row = sheet.rows[index]
        period = _period(cell_at(row, place))
        whole_day = period == (0, 24) or re.fullmatch(r"24 ?(h\w+|h ?/ ?24)", cell_at(row, place))
        if whole_day or (period is None and (row in header or is_remark(row) or is_summary(row))):
            continue
        refuse_overflow(sheet, index, width)
        yield index
