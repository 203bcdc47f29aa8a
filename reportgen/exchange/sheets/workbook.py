"""The cells of an xlsx workbook, as the text that means the same."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from reportgen import limits
from reportgen.core.errors import InputError, Problem
from reportgen.exchange.sheets.sheet import MOST_CELLS, Sheet, TextCell, too_large
from reportgen.notation.spelling import match, quoted, suggestion

_LITERALS = re.compile(r'"[^"]*"|\\.')  # in a number format


def read_workbook(data: bytes, file: str, wanted: str | None) -> list[Sheet]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            return list(_sheets(data, file, wanted))
    except InputError:
        raise
    except Exception as error:  # openpyxl lets the errors of zip, XML and its own checks through
        message = "is not a readable xlsx workbook; save it again as .xlsx or as CSV"
        raise InputError(Problem(message, file)) from error


def _sheets(data: bytes, file: str, wanted: str | None) -> Iterator[Sheet]:
    from openpyxl import load_workbook

    _refuse_huge(data, file)
    typed, computed = (
        load_workbook(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)
        for results in (False, True)
    )
    room = MOST_CELLS
    for name in _chosen(typed, file, wanted):
        rows, room = _texts(typed[name], file, room)
        if any(cell.startswith("=") for row in rows.values() for cell in row):
            rows = _with_results(rows, _texts(computed[name], file, MOST_CELLS)[0])
        kept = {line: row for line, row in rows.items() if any(row)}
        yield Sheet(file, list(kept.values()), list(kept), name)


def _refuse_huge(data: bytes, file: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.TEXT_BYTES:
            message = f"unpacks to over {limits.TEXT_BYTES / 1e6:g} MB; save the table as CSV"
            raise InputError(Problem(message, file))


def _chosen(book: Any, file: str, wanted: str | None) -> list[str]:
    names = [sheet.title for sheet in book.worksheets]
    if wanted is None:
        return [name for name in names if book[name].sheet_state == "visible"] or [names[0]]
    if name := match(wanted, names):
        return [name]
    raise InputError(Problem(f"has no sheet {quoted(wanted)}; {suggestion(wanted, names)}", file))


def _texts(sheet: Any, file: str, room: int) -> tuple[dict[int, list[str]], int]:
    """The rows by number, and how many more cells may be read."""
    sheet.reset_dimensions()  # some programs declare too small a range
    rows = {}
    for line, cells in enumerate(sheet.iter_rows(), 1):
        room -= len(cells) + 1
        if room < 0:
            raise too_large(file)
        if cells:
            rows[line] = [_text(cell) for cell in cells]
    return rows, room


def _with_results(
    rows: dict[int, list[str]], results: dict[int, list[str]]
) -> dict[int, list[str]]:
    """A formula without a stored result stays as it is, to be refused if its cell is needed."""
    return {
        line: [result or typed for typed, result in zip(row, results[line], strict=True)]
        for line, row in rows.items()
    }


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "f":
        return value if isinstance(value, str) else "="
    if isinstance(value, datetime.datetime) and value.year == 1900:  # 24:00 or later
        value -= datetime.datetime(1899, 12, 31)
    if isinstance(value, datetime.time | datetime.timedelta):
        return _clock(value, shows_seconds="s" in cell.number_format.lower())
    if type(value) in (int, float) and "%" in _LITERALS.sub("", cell.number_format):
        return f"{100 * value:.14g} %"
    if isinstance(value, float):  # a fourth decimal rules out a group of thousands
        return re.sub(r"\.[0-9]{3}$", r"\g<0>0", repr(value))
    return TextCell(value.strip()) if isinstance(value, str) else str(value)


def _clock(value: datetime.time | datetime.timedelta, shows_seconds: bool) -> str:
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    minutes, seconds = divmod(round(value.total_seconds(), 3), 60)
    hours, minutes = divmod(int(minutes), 60)
    if shows_seconds or seconds:
        return f"{hours}:{minutes:02}:{seconds:06.3f}"
    return f"{hours}:{minutes:02} h"
