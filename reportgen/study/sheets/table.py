"""A table with one quantity in each column, found under whatever title the sheet has."""

import difflib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.core.constants import Array, Indices
from reportgen.core.errors import InputError
from reportgen.study.sheets.cells import read_cells
from reportgen.study.sheets.labels import Column, Label, identify, key_of, unit_in
from reportgen.study.sheets.sheet import Sheet, cell_at, is_numeric
from reportgen.study.spelling import quoted
from reportgen.study.units import conversion

_HEADER_WITHIN = 200  # rows
_SUMMARIES = {"total", "totaux", "somme", "sum", "min", "max", "minimum", "maximum", "moyenne"}


@dataclass(frozen=True)
class Table:
    """`header` and `body` are rows of the sheet; `labels` are keyed by their place in a row."""

    sheet: Sheet
    header: int
    labels: dict[int, Label]
    body: Sequence[int]

    def __contains__(self, column: Column) -> bool:
        return any(label.column == column for label in self.labels.values())

    @property
    def unused(self) -> list[str]:
        cells = enumerate(self.sheet.rows[self.header])
        return [cell for place, cell in cells if cell and place not in self.labels]

    def label(self, column: Column) -> Label:
        return self.labels[self._place(column)]

    def cells(self, column: Column) -> list[str]:
        place, rows = self._place(column), self.sheet.rows
        return [cell_at(rows[row], place) for row in self.body]

    def values(self, column: Column, unit: str = "") -> Array:
        """The column in SI. `unit` stands for the header's, where that is beyond doubt."""
        label = self.label(column)
        label = Label(column, unit or label.unit, label.text)
        check_unit(label, self.sheet, self.header)
        return read_cells(
            self.cells(column), label, self.sheet, lambda i, told: self.fault(told, i, column)
        )

    def fault(self, message: str, index: int, column: Column) -> InputError:
        """An error at a row of the body."""
        return self.sheet.fault(message, self.body[index], quoted(self.label(column).text))

    def require(self, *columns: Column) -> None:
        if missing := [column for column in columns if column not in self]:
            found = ", ".join(map(quoted, filter(None, self.sheet.rows[self.header][:12])))
            wanted = " and ".join(f"'{column.header}'" for column in missing)
            raise self.sheet.fault(f"found the columns {found}; add {wanted}", self.header)

    def refuse_misspelt(self, *columns: Column) -> None:
        """An optional column must not be lost to a slip of the keyboard."""
        keys = {key: c for c in columns if c not in self for key in c.keys if len(key) > 4}
        for text in self.unused:
            name = key_of(text[:200].split("(")[0].split("[")[0])
            if near := difflib.get_close_matches(name, keys, n=1, cutoff=0.85):
                message = f"unknown column {quoted(text)}; did you mean '{keys[near[0]].header}'?"
                raise self.sheet.fault(message, self.header)

    def distinct(self, keys: Array | Indices, values: dict[Column, Array]) -> Indices:
        """One row for each key, in the keys' order. Rows that share a key must agree."""
        _, first, group = np.unique(keys, return_index=True, return_inverse=True)
        for column, read in values.items():
            if (differing := np.flatnonzero(read != read[first[group]])).size:
                again = int(differing[0])
                line = self.sheet.lines[self.body[first[group[again]]]]
                message = f"this row repeats line {line} with another value; keep one of the two"
                raise self.fault(message, again, column)
        return first

    def _place(self, column: Column) -> int:
        return next(place for place, label in self.labels.items() if label.column == column)


def check_unit(label: Label, sheet: Sheet, row: int) -> None:
    try:
        conversion(label.unit or label.column.unit, label.column.unit)
    except ValueError as error:
        message = f"{error}; write for instance '{label.column.header}'"
        raise sheet.fault(message, row, quoted(label.text)) from None


def find_table(
    sheets: Sequence[Sheet], columns: Sequence[Column], key: Sequence[Column]
) -> Table | None:
    """The table whose header names the columns of `key`, and at least one other."""
    found = [(sheet, *header) for sheet in sheets if (header := _header(sheet, columns, key))]
    if len(found) > 1:
        names = ", ".join(quoted(sheet.name) for sheet, _, _ in found)
        message = f"several sheets hold such a table ({names}); choose one with `sheet`"
        raise Sheet(sheets[0].file, (), ()).fault(message)
    return _table(*found[0]) if found else None


def no_table(sheets: Sequence[Sheet], wanted: Sequence[Column], also: str = "") -> InputError:
    """Shows the row that is most like a header, beside a header that would do."""
    sheet = next((sheet for sheet in sheets if sheet.rows), sheets[0])
    example = "; ".join(column.header for column in wanted)
    remedy = f"give a header such as '{example}'{also}"
    if not sheet.rows:
        return sheet.fault(f"is empty; {remedy}")
    top = sheet.rows[:_HEADER_WITHIN]
    row = max(range(len(top)), key=lambda r: sum(bool(c) and not is_numeric(c) for c in top[r]))
    named = {label.column for label in _labels(sheet, row, wanted).values()}
    missing = " or ".join(column.name for column in wanted if column not in named)
    return sheet.fault(f"found {quoted('; '.join(top[row]))}, without {missing}; {remedy}", row)


def _header(
    sheet: Sheet, columns: Sequence[Column], key: Sequence[Column]
) -> tuple[int, dict[int, Label]] | None:
    for row in range(min(len(sheet.rows), _HEADER_WITHIN)):
        labels = _labels(sheet, row, columns)
        if {label.column for label in labels.values()} > set(key):
            return row, labels
    return None


def _labels(sheet: Sheet, row: int, columns: Sequence[Column]) -> dict[int, Label]:
    words = [(p, cell) for p, cell in enumerate(sheet.rows[row]) if cell and not is_numeric(cell)]
    units = _units(sheet, row) if words else ()
    labels = {p: identify(cell, columns, unit_in(cell_at(units, p))) for p, cell in words[:500]}
    return {place: label for place, label in labels.items() if label}


def _units(sheet: Sheet, header: int) -> Sequence[str]:
    """The row of units: under the names or, as FDS writes it, over them."""
    neighbours = (row for row in (header + 1, header - 1) if 0 <= row < len(sheet.rows))
    return next((sheet.rows[row] for row in neighbours if _holds_units(sheet.rows[row])), ())


def _holds_units(row: Sequence[str]) -> bool:
    cells = [cell for cell in row[:50] if cell]
    return not any(map(is_numeric, cells)) and 2 * sum(map(_is_unit, cells)) >= len(cells)


def _is_unit(cell: str) -> bool:
    if unit_in(cell) == "-":
        return True
    try:
        conversion(
            unit_in(cell), f"({unit_in(cell)})"
        )  # to itself, but spelt apart so as to be read
    except ValueError:
        return False
    return True


def _table(sheet: Sheet, header: int, labels: dict[int, Label]) -> Table:
    _refuse_conflicts(sheet, header, labels)
    body = list(_body(sheet, header, labels))
    if not body:
        raise sheet.fault("there are no values under this header; add them", header)
    return Table(sheet, header, labels, body)


def _refuse_conflicts(sheet: Sheet, header: int, labels: dict[int, Label]) -> None:
    seen: dict[Column, Label] = {}
    units = _units(sheet, header)
    for place, label in labels.items():
        if (first := seen.setdefault(label.column, label)) is not label:
            both = f"{quoted(first.text)} and {quoted(label.text)}"
            raise sheet.fault(f"{both} both give {label.column.name}; keep one", header)
        other, column = unit_in(cell_at(units, place)), label.column
        comparable = other.strip("-") and column.accepts(other) and column.accepts(label.unit)
        if comparable and conversion(other, label.unit) != (1, 0):
            message = f"the row of units says {quoted(other)}; give one unit only"
            raise sheet.fault(message, header, quoted(label.text))


def _body(sheet: Sheet, header: int, labels: dict[int, Label]) -> Iterator[int]:
    names, units = sheet.rows[header], _units(sheet, header)
    width = max(place for place, cell in enumerate(names) if cell) + 1
    first = min(labels)
    for index in range(header + 1, len(sheet.rows)):
        row = sheet.rows[index]
        if not cell_at(row, first)[:1].isdigit() and (row in (names, units) or is_remark(row)):
            continue
        if len(row) > width:
            refuse_overflow(sheet, index, width)
        yield index


def is_remark(row: Sequence[str]) -> bool:
    """A note alone on its row, a comment, a rule, or a total."""
    first, *others = filter(None, row)
    if first.startswith(("# ", "!", "//")) or not "".join(row).strip("-=_"):
        return True
    return first.casefold() in _SUMMARIES or not (others or is_numeric(first) or first[0] == "=")


def refuse_overflow(sheet: Sheet, index: int, width: int) -> None:
    """In a text file, cells beyond the header mean that the row's values have slipped."""
    extra = [cell for cell in sheet.rows[index][width:] if cell]
    if sheet.delimiter and extra and (sheet.delimiter == "," or any(map(is_numeric, extra))):
        message = (
            f"this row has more cells than the header's {width}; if its numbers hold commas or "
            "spaces, part the columns with semicolons"
        )
        raise sheet.fault(message, index)
