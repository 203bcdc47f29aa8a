"""A captioned DataFrame. Cells keep their numbers; columns say how to print them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Number:
    """A number with a format of its own, in a column of mixed rows."""

    value: float
    spec: str = "n"
    unit: str = ""


Cell = str | float | Number | None


@dataclass(frozen=True)
class Column:
    """`spec` is a format of `reportgen.language.numbers`; a column without one holds text.

    Programs read the CSV files by header, so a column that was once released stays in its file:
    a new wording names the old one in `formerly`, and a dropped column is no longer `printed`.
    """

    header: str
    spec: str = ""
    unit: str = ""
    width: int | None = None  # per cent of the table
    align: Literal["left", "center", "right"] | None = None
    printed: bool = True
    formerly: str = ""

    @property
    def title(self) -> str:
        """The header in a file, where times are seconds and percentages are fractions."""
        unit = "s" if self.spec.endswith("time") else self.unit
        return f"{self.header} [{unit}]" if unit else self.header


@dataclass(frozen=True)
class Table:
    """`name` is its file's name, and the name by which templates and prose refer to it."""

    name: str
    caption: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    note: str = ""
    total: bool = False  # the last row is a total
    grouped: bool = False  # a first cell that repeats the one above is left blank in print
    style: str = ""  # a CSS class: "dense", "matrix", "whole" (on one page)
    headings: tuple[int, ...] = ()  # columns that print once, above the rows that share them
    tube: str = ""  # the id of the twin tube in whose chainage its positions are printed

    @property
    def in_print(self) -> "Table":
        """The table without the columns that only its file has. Those come last."""
        count = sum(column.printed for column in self.columns)
        rows = tuple(row[:count] for row in self.rows)
        return replace(self, columns=self.columns[:count], rows=rows)

    @property
    def frame(self) -> "pd.DataFrame":
        import pandas as pd

        values = [[_plain(cell) for cell in row] for row in self.rows]
        return pd.DataFrame(values, columns=[c.title for c in self.columns], dtype=object)


def table(
    name: str,
    caption: str,
    columns: Iterable[Column],
    rows: Iterable[Sequence[Cell]],
    *,
    note: str = "",
    total: bool = False,
    grouped: bool = False,
    style: str = "",
) -> Table:
    """Return a table whose printed columns come first, then those that only its file has.

    Each renamed column is repeated at the end, under its former header.
    """
    given = sorted(enumerate(columns), key=lambda each: not each[1].printed)
    given += [
        (rank, replace(column, header=column.formerly, printed=False))
        for rank, column in given
        if column.formerly not in ("", column.header)
    ]
    cells = tuple(tuple(row[rank] for rank, _ in given) for row in rows)
    return Table(name, caption, tuple(c for _, c in given), cells, note, total, grouped, style)


def _plain(cell: Cell) -> str | float | None:
    return cell.value if isinstance(cell, Number) else cell
