"""Opens a table's file by what it holds, whatever its name ends in."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from reportgen.core.errors import InputError, Problem
from reportgen.exchange.sheets.sheet import MOST_CELLS, Sheet, is_numeric, too_large
from reportgen.exchange.sheets.workbook import read_workbook
from reportgen.files.decoding import decode
from reportgen.files.reader import read_bytes

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DECLARED = re.compile(r'"?sep=([^\w\n"])"?[;,\t]*\n', re.IGNORECASE)
_BETWEEN_WORDS = re.compile(r" ++(?![\[(])")
_AFTER_UNIT = re.compile(r"(?<=[\])]) (?![\[(])")
_COMMENT_MARKS = ("#", "##", "%", "!", "//")
_TOP = 200  # rows
_SAMPLE = 100_000  # characters


def read_sheets(path: Path, sheet: str | None = None) -> list[Sheet]:
    """The one sheet of a text file; or a workbook's visible sheets, unless one is named."""
    data, file = read_bytes(path), str(path)
    if data.startswith(_OLD_OFFICE):
        message = "is an .xls or password-protected workbook; save it as plain .xlsx or as CSV"
        raise InputError(Problem(message, file))
    if data.startswith(_ZIP):
        return read_workbook(data, file, sheet)
    if sheet is not None:
        raise InputError(Problem("is a text file, which has no sheets; remove `sheet`", file))
    return [split_text(decode(data, file), file)]


def split_text(text: str, file: str) -> Sheet:
    delimiter = _delimiter(text)
    cells = text.count("\n") + (text.count(delimiter) if delimiter != " " else len(text) // 8)
    if cells > MOST_CELLS:
        raise too_large(file)
    rows, lines = [], []
    for line, row in _rows(text, delimiter, file):
        if any(trimmed := tuple(map(str.strip, row))):
            rows.append(trimmed)
            lines.append(line)
    _align_header(rows, delimiter)
    return Sheet(file, rows, lines, delimiter=delimiter)


def _align_header(rows: list[tuple[str, ...]], delimiter: str) -> None:
    """Gives the rows above the values as many cells as these have, where they plainly can."""
    top = rows[:_TOP]
    first = next((n for n, row in enumerate(top) if len(row) > 1 and all(map(is_numeric, row))), 0)
    width = len(top[first]) if top else 0
    for index, row in enumerate(top[:first]):
        if row[0] in _COMMENT_MARKS and len(row) > 1:
            # Over a column of ranks, "#" is that column's name.
            ranks = [cells[0] for cells in top[first : first + 2]]
            is_name = len(row) <= width and (delimiter != " " or ranks in (["0", "1"], ["1", "2"]))
            row = row if is_name else (f"# {row[1]}", *row[2:])
        if delimiter == " " and len(row) > width:
            names = tuple(_AFTER_UNIT.split(" ".join(row)))
            row = names if len(names) == width else row
        rows[index] = row


def _delimiter(text: str) -> str:
    """What parts most rows of numbers. The comma comes late, since it may be a decimal mark."""
    if declared := _DECLARED.match(text):
        return declared[1]
    lines = [line.strip() for line in text[:_SAMPLE].split("\n") if line.strip()]
    sample = [line for line in lines if is_numeric(line.lstrip("\"';,| "))] or lines
    for delimiter in ";\t|,":
        if 2 * sum(delimiter in line for line in sample) > len(sample):
            return delimiter
    return next((delimiter for delimiter in ";\t," if delimiter in text[:_SAMPLE]), " ")


def _rows(text: str, delimiter: str, file: str) -> Iterator[tuple[int, list[str]]]:
    if delimiter == " ":
        for number, line in enumerate(text.split("\n"), 1):
            yield number, _BETWEEN_WORDS.split(line.strip())
        return
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for row in reader:
            if reader.line_num > start + 3:  # a label may wrap, but this has swallowed rows
                raise csv.Error
            yield start, row
            start = reader.line_num + 1
    except csv.Error:
        message = "a quotation mark is not closed, or a cell is too long; mend this row"
        raise InputError(Problem(message, file, start)) from None
