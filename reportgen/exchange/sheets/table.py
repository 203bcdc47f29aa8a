"""A table with one quantity in each column."""

import difflib
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from reportgen.core.constants import Array, Indices
from reportgen.core.errors import InputError
from reportgen.exchange.sheets.account import Account, Use
from reportgen.exchange.sheets.cells import read_cells
from reportgen.exchange.sheets.labels import KnownColumn, Label, key_of
from reportgen.exchange.sheets.sheet import Sheet, cell_at, is_numeric
from reportgen.notation.spelling import fold, quoted
from reportgen.notation.units import conversion

_SUMMARIES = {"total", "totaux", "somme", "sum", "min", "max", "minimum", "maximum", "moyenne"}
_SUMMARY = re.compile(
    rf"(?:{'|'.join(_SUMMARIES)}|moy|mean|average|avg|median|cumul|ensemble|pointe|peak|pic"
    r"|tmj[a-z]*|tmh|mja|a?adt|awt|journee|jour|nuit|daily|day|night|sous-total|subtotal"
    r"|grand-total|(?:trafic|debit)-(?:moyen|journalier|total)|heure-de-pointe)(?![a-z])"
)


@dataclass(frozen=True)
class SheetTable:
    """`header` and `body` are rows of the sheet; `names` and `labels` go by place in a row."""

    sheet: Sheet
    header: int
    names: Sequence[str]
    labels: dict[int, Label]
    body: Sequence[int]

    def __post_init__(self) -> None:
        if not self.body:
            raise self.sheet.fault("there are no values under this header; add them", self.header)
        self._refuse_shift()

    def __contains__(self, column: KnownColumn) -> bool:
        return any(label.column == column for label in self.labels.values())

    @property
    def unused(self) -> dict[int, str]:
        """The columns without a label, by place. One that has values but no name gets its rank."""
        sample = [self.sheet.rows[row] for row in self.body[:100]]
        filled = {place for row in sample for place, cell in enumerate(row) if is_numeric(cell)}
        places = filled | {place for place, name in enumerate(self.names) if name}
        return {p: cell_at(self.names, p) or f"#{p + 1}" for p in sorted(places - set(self.labels))}

    @property
    def listed(self) -> str:
        return ", ".join(map(quoted, filter(None, self.names[:12])))

    def account(self, read: Collection[KnownColumn]) -> Account:
        uses = {place: Use(name) for place, name in self.unused.items()}
        for place, label in self.labels.items():
            uses[place] = label.use if label.column in read else Use(label.text)
        ordered = tuple(uses[place] for place in sorted(uses))
        return Account(Path(self.sheet.file).name, self.sheet.name, ordered)

    def label(self, column: KnownColumn) -> Label:
        return self.labels[self._place(column)]

    def cells(self, column: KnownColumn) -> list[str]:
        place, rows = self._place(column), self.sheet.rows
        return [cell_at(rows[row], place) for row in self.body]

    def values(self, column: KnownColumn) -> Array:
        """The column in SI."""
        label = self.label(column)
        check_unit(label, self.sheet, self.header)
        return read_cells(
            self.cells(column), label, self.sheet, lambda i, told: self.fault(told, i, column)
        )

    def fault(self, message: str, index: int, column: KnownColumn) -> InputError:
        """An error at a row of the body."""
        return self.sheet.fault(message, self.body[index], quoted(self.label(column).text))

    def require(self, *columns: KnownColumn) -> None:
        if missing := [column for column in columns if column not in self]:
            wanted = " and ".join(f"'{column.header}'" for column in missing)
            raise self.sheet.fault(f"found the columns {self.listed}; add {wanted}", self.header)

    def refuse_misspelt(self, *columns: KnownColumn) -> None:
        """An optional column must not be lost to a slip of the keyboard."""
        keys = {key: c for c in columns if c not in self for key in c.keys if len(key) > 4}
        for text in self.unused.values():
            name = key_of(text[:200].split("(")[0].split("[")[0])
            near = difflib.get_close_matches(name, keys, n=1, cutoff=0.85)
            if near and not name.startswith(("δ", "∆")):  # a difference is no slip
                message = f"unknown column {quoted(text)}; did you mean '{keys[near[0]].header}'?"
                raise self.sheet.fault(message, self.header)

    def distinct(self, keys: Array | Indices, values: dict[KnownColumn, Array]) -> Indices:
        """One row for each key, in the keys' order. Rows that share a key must agree."""
        _, first, group = np.unique(keys, return_index=True, return_inverse=True)
        for column, read in values.items():
            if (differing := np.flatnonzero(read != read[first[group]])).size:
                again = int(differing[0])
                line = self.sheet.lines[self.body[first[group[again]]]]
                message = f"this row repeats line {line} with another value; keep one of the two"
                raise self.fault(message, again, column)
        return first

    def _refuse_shift(self) -> None:
        """Where spaces part the columns, a name of several words moves those after it."""
        values = len(self.sheet.rows[self.body[0]])
        in_front = range(max(self.labels) + 1)
        if self.sheet.delimiter != " " or len(self.names) <= values:
            return
        if len(self.labels) == 1 or any(place not in self.labels for place in in_front):
            message = (
                f"the header has {len(self.names)} words for {values} columns; part the columns "
                "with semicolons, or write each name as one word"
            )
            raise self.sheet.fault(message, self.header)

    def _place(self, column: KnownColumn) -> int:
        return next(place for place, label in self.labels.items() if label.column == column)


def check_unit(label: Label, sheet: Sheet, row: int) -> None:
    try:
        conversion(label.unit or label.column.unit, label.column.unit)
    except ValueError as error:
        message = f"{error}; write for instance '{label.column.header}'"
        raise sheet.fault(message, row, quoted(label.text)) from None


def is_remark(row: Sequence[str]) -> bool:
    """A note alone on its row, a comment, a rule, or a total."""
    first, *others = filter(None, row)
    if first.startswith(("# ", "!", "//")) or not "".join(row).strip("-=_"):
        return True
    return first.casefold() in _SUMMARIES or not (others or is_numeric(first) or first[0] == "=")


def is_summary(row: Sequence[str]) -> bool:
    """Whether the row's first words are those of a total or a mean."""
    words = [cell for cell in row[:3] if cell and not is_numeric(cell)]
    return any(_SUMMARY.match(fold(cell[:100]).replace(".", "")) for cell in words)


def refuse_overflow(sheet: Sheet, index: int, width: int) -> None:
    """In a text file, cells beyond the header mean that the row's values have slipped."""
    extra = [cell for cell in sheet.rows[index][width:] if cell]
    if sheet.delimiter and extra and (sheet.delimiter == "," or any(map(is_numeric, extra))):
        message = (
            f"this row has more cells than the header's {width}; if its numbers hold commas or "
            "spaces, part the columns with semicolons"
        )
        raise sheet.fault(message, index)
