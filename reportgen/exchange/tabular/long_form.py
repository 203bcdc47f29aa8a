"""Fields with one row for each time and position."""

from collections.abc import Sequence

import numpy as np

from reportgen.core.constants import Array, Indices
from reportgen.exchange.imported import ImportedField
from reportgen.exchange.sheets.curves import TIME
from reportgen.exchange.sheets.labels import KnownColumn
from reportgen.exchange.sheets.table import SheetTable
from reportgen.exchange.tabular.columns import POSITION


def long_grids(
    table: SheetTable, columns: Sequence[KnownColumn]
) -> dict[KnownColumn, ImportedField]:
    time, when = np.unique(table.values(TIME).round(6), return_inverse=True)
    x, where = np.unique(table.values(POSITION).round(6), return_inverse=True)
    values = {column: table.values(column) for column in columns}
    rows = table.distinct(when * len(x) + where, values)
    if len(rows) < len(time) * len(x):
        _refuse_hole(table, time, x, when[rows], where[rows], rows)
    shape = (len(time), len(x))
    return {
        column: ImportedField(time, x, read[rows].reshape(shape)) for column, read in values.items()
    }


def _refuse_hole(
    table: SheetTable, time: Array, x: Array, when: Indices, where: Indices, rows: Indices
) -> None:
    """Points at a row of the first time that lacks a position."""
    short = int(np.argmax(np.bincount(when) < len(x)))
    absent = np.setdiff1d(np.arange(len(x)), where[when == short])[0]
    line = table.sheet.lines[table.body[rows[np.argmax(where == absent)]]]
    message = (
        f"there is a hole: time {time[short]:g} s has no row for x = {x[absent]:g} m, which line "
        f"{line} gives at another time; add the missing row, so that every time has every position"
    )
    raise table.sheet.fault(message, table.body[rows[np.argmax(when == short)]])
