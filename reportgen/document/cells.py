"""A table's cells as the printed page shows them."""

import re
from dataclasses import dataclass, replace

from reportgen.language import Language
from reportgen.language.numbers import NO_BREAK
from reportgen.tables.table import Cell, Column, Number, Table

_EMPTY = "–"
_LONG_KEY = re.compile(r"(?<!\S)[\w.-]{30,}")


@dataclass(frozen=True)
class PrintedRow:
    cells: tuple[tuple[str, str], ...]  # text and alignment
    style: str


def alignment(column: Column) -> str:
    return column.align or ("right" if column.spec else "left")


def printed_unit(column: Column, lang: Language) -> str:
    """A column of positions prints chainages where the study has them; its file keeps metres."""
    return lang.position_unit if column.spec == "position" else column.unit


def without_zeros(table: Table) -> Table:
    """A sparse table prints no column that holds nothing, and a dash for each nought."""
    if "sparse" not in table.style:
        return table
    cells = (zip(row, table.columns, strict=True) for row in table.rows)
    # A time of 0 is ignition, and no absence.
    rows = [[c if c or of.spec.endswith("time") else None for c, of in row] for row in cells]
    kept = [i for i in range(len(table.columns)) if any(row[i] is not None for row in rows)]
    columns = tuple(table.columns[i] for i in kept)
    return replace(table, columns=columns, rows=tuple(tuple(row[i] for i in kept) for row in rows))


def printed_rows(table: Table, lang: Language) -> list[PrintedRow]:
    rows = []
    for index, row in enumerate(table.rows):
        texts = [_text(cell, c, lang) for cell, c in zip(row, table.columns, strict=True)]
        if "keys" in table.style:
            texts = [_LONG_KEY.sub(_breakable, text) for text in texts]
        style = "total" if table.total and index == len(table.rows) - 1 else ""
        if table.grouped and index and row[0] == table.rows[index - 1][0]:
            texts[0], style = "", style or "continued"
        if any(not index or row[i] != table.rows[index - 1][i] for i in table.headings):
            heading = " · ".join(texts[i] for i in table.headings)
            rows.append(PrintedRow(((heading, "left"),), "heading"))
        cells = enumerate(zip(texts, map(alignment, table.columns), strict=True))
        rows.append(PrintedRow(tuple(cell for i, cell in cells if i not in table.headings), style))
    return rows


def _breakable(key: re.Match[str]) -> str:
    """Lets a line break between the words of a key rather than inside one."""
    return re.sub(r"(?<=[._])", "\u200b", key[0])


def _text(cell: Cell, column: Column, lang: Language) -> str:
    if cell is None:
        return _EMPTY
    if isinstance(cell, str):
        return cell
    if isinstance(cell, Number):
        return lang.number(cell.value, cell.spec) + (NO_BREAK + cell.unit if cell.unit else "")
    return lang.number(cell, column.spec)
