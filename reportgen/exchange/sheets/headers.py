"""Finds a table under whatever title the sheet has, and which column gives which quantity."""

from collections.abc import Iterator, Sequence

from reportgen.core.errors import InputError
from reportgen.exchange.sheets.labels import Fit, KnownColumn, Label, identify, unit_in
from reportgen.exchange.sheets.sheet import Sheet, cell_at, is_numeric
from reportgen.exchange.sheets.table import SheetTable, is_remark, is_summary, refuse_overflow
from reportgen.notation.spelling import quoted
from reportgen.notation.units import conversion

HEADER_WITHIN = 200  # rows


def find_table(
    sheets: Sequence[Sheet], columns: Sequence[KnownColumn], key: Sequence[KnownColumn]
) -> SheetTable | None:
    """The table whose header names the columns of `key`, and at least one other.

    Longer names count where no sheet has plain ones.
    """
    for worst in (Fit.QUALIFIED, Fit.GUESSED):
        if found := [(s, *header) for s in sheets if (header := _header(s, columns, key, worst))]:
            refuse_several([sheet for sheet, _, _ in found])
            return _table(*found[0])
    return None


def refuse_several(sheets: Sequence[Sheet]) -> None:
    if len(sheets) > 1:
        names = ", ".join(quoted(sheet.name) for sheet in sheets)
        message = f"several sheets hold such a table ({names}); choose one with `sheet`"
        raise Sheet(sheets[0].file, (), ()).fault(message)


def no_table(sheets: Sequence[Sheet], wanted: Sequence[KnownColumn], also: str = "") -> InputError:
    """Shows the row that is most like a header, beside a header that would do."""
    sheet = next((sheet for sheet in sheets if sheet.rows), sheets[0])
    example = "; ".join(column.header for column in wanted)
    remedy = f"give a header such as '{example}'{also}"
    if not sheet.rows:
        return sheet.fault(f"is empty; {remedy}")
    top = sheet.rows[:HEADER_WITHIN]
    row = max(range(len(top)), key=lambda r: sum(bool(c) and not is_numeric(c) for c in top[r]))
    named = {label.column for label in _labels(sheet, row, wanted).values()}
    missing = " or ".join(column.name for column in wanted if column not in named)
    without = f", without {missing}" if missing else ""
    return sheet.fault(f"found {quoted('; '.join(top[row]))}{without}; {remedy}", row)


def _header(
    sheet: Sheet, columns: Sequence[KnownColumn], key: Sequence[KnownColumn], worst: Fit
) -> tuple[int, dict[int, Label]] | None:
    for row in range(min(len(sheet.rows), HEADER_WITHIN)):
        labels = _labels(sheet, row, columns)
        if {label.column for label in labels.values() if label.fit <= worst} > set(key):
            return row, labels
    return None


def _labels(sheet: Sheet, row: int, columns: Sequence[KnownColumn]) -> dict[int, Label]:
    words = [(p, cell) for p, cell in enumerate(sheet.rows[row]) if cell and not is_numeric(cell)]
    units = _units(sheet, row) if words else ()
    labels = {p: identify(cell, columns, unit_in(cell_at(units, p))) for p, cell in words[:500]}
    return {place: label for place, label in labels.items() if label}


def _units(sheet: Sheet, header: int) -> Sequence[str]:
    """The row of units: under the names or, as FDS writes it, over them."""
    neighbours = (row for row in (header + 1, header - 1) if 0 <= row < len(sheet.rows))
    return next((sheet.rows[row] for row in neighbours if holds_units(sheet.rows[row])), ())


def holds_units(row: Sequence[str]) -> bool:
    cells = [cell for cell in row[:50] if cell]
    return not any(map(is_numeric, cells)) and 2 * sum(map(_is_unit, cells)) >= len(cells)


def _is_unit(cell: str) -> bool:
    if unit_in(cell) == "-":
        return True
    try:
        # To itself, but spelt apart so as to be read.
        conversion(unit_in(cell), f"({unit_in(cell)})")
    except ValueError:
        return False
    return True


def _table(sheet: Sheet, header: int, labels: dict[int, Label]) -> SheetTable:
    labels = _best(sheet, header, labels)
    _refuse_two_units(sheet, header, labels)
    body = list(_body(sheet, header, labels))
    return SheetTable(sheet, header, sheet.rows[header], labels, body)


def _best(sheet: Sheet, header: int, labels: dict[int, Label]) -> dict[int, Label]:
    """Of the columns that give one quantity, the one whose name fits best."""
    best = {}
    for column in dict.fromkeys(label.column for label in labels.values()):
        rivals = {place: label for place, label in labels.items() if label.column == column}
        fit = min(label.fit for label in rivals.values())
        first, *others = (place for place, label in rivals.items() if label.fit == fit)
        if not others:
            best[first] = labels[first]
        elif not (fit >= Fit.LONGER and column.optional):
            both = f"{quoted(labels[first].text)} and {quoted(labels[others[0]].text)}"
            remedy = f"keep one, or call the one to read '{column.header}'"
            raise sheet.fault(f"{both} both give {column.name}; {remedy}", header)
    return best


def _refuse_two_units(sheet: Sheet, header: int, labels: dict[int, Label]) -> None:
    units = _units(sheet, header)
    for place, label in labels.items():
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
        start = cell_at(row, first)
        if not start[:1].isdigit() and (
            row in (names, units) or is_remark(row) or (is_summary(row) and not is_numeric(start))
        ):
            continue
        if len(row) > width:
            refuse_overflow(sheet, index, width)
        yield index
