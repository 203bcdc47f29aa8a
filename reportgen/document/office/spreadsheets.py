"""Tables as CSV files and as one Excel workbook. Numbers stay numbers, and text stays text."""

import csv
import datetime
import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

from reportgen.document.office.archive import EARLIEST, restamp
from reportgen.language import Language
from reportgen.tables.table import Cell, Column, Number, Table

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")
_LONGEST_SHEET_NAME = 31


def csv_file(table: Table) -> bytes:
    """Commas and decimal points in any language; the mark at the start tells Excel it is UTF-8."""
    text = io.TextIOWrapper(io.BytesIO(), "utf-8-sig", newline="")
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(_in_csv(column.title) for column in table.columns)
    writer.writerows(map(_in_csv, row) for row in table.rows)
    return text.detach().getvalue()


def _in_csv(cell: Cell) -> str:
    if isinstance(cell, Number):
        cell = cell.value
    if isinstance(cell, str):
        return f"'{cell}" if _FORMULA.match(cell) else cell
    return "" if cell is None else f"{cell:.10g}"


def workbook(tables: Sequence[Table], lang: Language, made: datetime.datetime | None) -> bytes:
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    names = list(_sheet_names(tables))
    index = (Column(lang.tr("Sheet")), Column(lang.tr("Table")))
    rows = tuple((name, table.caption) for name, table in zip(names, tables, strict=True))
    _add_sheet(book, "index", Table("index", lang.tr("Contents"), index, rows))
    for name, table in zip(names, tables, strict=True):
        _add_sheet(book, name, table)
    book.properties.creator, book.properties.created = "reportgen", made or EARLIEST
    book.save(content := io.BytesIO())
    return restamp(content.getvalue(), made)


def _sheet_names(tables: Sequence[Table]) -> Iterator[str]:
    taken = {"index", "history"}  # Excel keeps the second for itself
    for rank, table in enumerate(tables, 1):
        name = table.name
        if len(name) > _LONGEST_SHEET_NAME or name.lower() in taken:
            name = f"{name[: _LONGEST_SHEET_NAME - 6]}~{rank}"
        taken.add(name.lower())
        yield name


def _add_sheet(book: Any, name: str, table: Table) -> None:
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    sheet, bold = book.create_sheet(name), Font(bold=True)
    sheet.freeze_panes = "A3"
    for index, column in enumerate(table.columns):
        texts = [column.title, *(row[index] for row in table.rows[:200])]
        longest = max(len(text) for text in texts if isinstance(text, str))
        sheet.column_dimensions[get_column_letter(index + 1)].width = min(max(longest, 10) + 2, 70)
    for titles in ([table.caption], [column.title for column in table.columns]):
        sheet.append([_cell(sheet, title, "", bold) for title in titles])
    for row in table.rows:
        sheet.append([_cell(sheet, v, c.spec) for v, c in zip(row, table.columns, strict=True)])


def _cell(sheet: Any, value: Cell, spec: str, font: Any = None) -> Any:
    from openpyxl.cell import WriteOnlyCell

    if isinstance(value, Number):
        spec, value = value.spec, value.value
    cell = WriteOnlyCell(sheet, _CONTROL.sub(" ", value) if isinstance(value, str) else value)
    if isinstance(value, str):
        cell.data_type = "s"  # openpyxl takes "=1+1" for a formula
    else:
        cell.number_format = _number_format(spec)
    if font is not None:
        cell.font = font
    return cell


def _number_format(spec: str) -> str:
    if spec.startswith("sci"):
        return "0.00E+00"
    if fixed := re.search(r"\.(\d)([f%])", spec):
        digits = f"0.{'0' * int(fixed[1])}".rstrip(".")
        return digits + ("%" if fixed[2] == "%" else "")
    return "0" if spec == "tens" or spec.endswith("time") else "General"
