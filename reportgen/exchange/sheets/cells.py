"""Cells as numbers in SI. A cell that is empty, unreadable or implausible is an error."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.errors import InputError
from reportgen.exchange.sheets.labels import KnownColumn, Label
from reportgen.exchange.sheets.sheet import Sheet, TextCell
from reportgen.notation.numbers import split_number
from reportgen.notation.quantities import parse_quantity
from reportgen.notation.spelling import quoted
from reportgen.notation.units import conversion, convert

Fault = Callable[[int, str], InputError]

_NOT_PLAIN = re.compile(r"[^-+0-9eE.,\n]")
_THOUSANDS = {
    mark: re.compile(rf"^[-+]?[1-9][0-9]{{0,2}}[{mark}][0-9]{{3}}$", re.MULTILINE) for mark in ",."
}
_TWO_PART_CLOCK = re.compile(r"[0-9]+:[0-9]{2}( h)?")
_CHAINAGE = re.compile(r"P\.? ?[KRM]|K|Ch|[0-9]+ ?\+", re.IGNORECASE)
_NOISE = 1e-7  # of the plausible range: solvers leave concentrations a hair below zero


def read_cells(cells: Sequence[str], label: Label, sheet: Sheet, fault: Fault) -> Array:
    """`fault(i, message)` makes the error for cell `i`."""
    column = label.column
    plain = _plain_numbers(cells, sheet) if label.unit else None
    if plain is None:
        values = _one_by_one(cells, label, sheet, fault)
    else:
        values = _in_si(plain, *conversion(label.unit, column.unit))
    slack = _NOISE * (column.high - column.low)
    wrong = np.flatnonzero(~((values >= column.low - slack) & (values <= column.high + slack)))
    if wrong.size:
        raise fault(int(wrong[0]), _implausible(cells[wrong[0]], label))
    return np.clip(values, column.low, column.high)


def is_chainage(cell: str) -> bool:
    return bool(_CHAINAGE.match(cell))


def _in_si(values: Array, scale: float, offset: float) -> Array:
    """To 13 digits, so that 0.55 % is exactly 5500 ppm and the unit changes no result."""
    with np.errstate(all="ignore"):
        converted = values * scale + offset
        shift = 10.0 ** np.clip(12 - np.floor(np.log10(np.abs(converted))), 0, 22)
        return np.asarray(np.round(converted * shift) / shift)


def _plain_numbers(cells: Sequence[str], sheet: Sheet) -> Array | None:
    """The quick way, for a column of bare numbers that can be read in one way only."""
    text = "\n".join(cells)
    if _NOT_PLAIN.search(text) or text.count("\n") != len(cells) - 1:
        return None
    if "," in text and _THOUSANDS[","].search(text) and sheet.decimal != ",":
        return None
    if "." in text and _THOUSANDS["."].search(text) and sheet.may_group_with_points:
        return None
    try:
        return np.array(text.replace(",", ".").split("\n"), dtype=float)
    except ValueError:
        return None


def _one_by_one(cells: Sequence[str], label: Label, sheet: Sheet, fault: Fault) -> Array:
    known = {}
    for cell in dict.fromkeys(cells):
        try:
            known[cell] = _value(cell, label, sheet)
        except ValueError as error:
            raise fault(cells.index(cell), str(error)) from None
    return np.array([known[cell] for cell in cells], dtype=float)


def _value(cell: str, label: Label, sheet: Sheet) -> float:
    _refuse_non_numbers(cell)
    column, decimal = label.column, sheet.decimal
    if column.unit == "s" and _TWO_PART_CLOCK.fullmatch(cell):
        return _clock(cell, label.unit, typed=bool(sheet.delimiter) or isinstance(cell, TextCell))
    if column.unit == "m" and is_chainage(cell):
        return parse_quantity(cell, column.unit)
    number, rest = split_number(cell, decimal)
    _refuse_dotted_thousands(cell.removesuffix(rest).strip(), rest or label.unit, column, sheet)
    if rest:
        return parse_quantity(cell, column.unit, decimal)
    if not label.unit:
        raise ValueError(f"found {quoted(cell)} without a unit; add one, as in '{column.header}'")
    return float(_in_si(np.array(number), *conversion(label.unit, column.unit)))


def _refuse_non_numbers(cell: str) -> None:
    if not cell:
        raise ValueError("the cell is empty; give its value, since a hole is never filled in")
    if cell.startswith("="):
        raise ValueError(
            f"found the formula {quoted(cell)} without its result; open the file in a spreadsheet "
            "and save it again, or paste the values"
        )


def _refuse_dotted_thousands(number: str, unit: str, column: KnownColumn, sheet: Sheet) -> None:
    """`30.000` MW is let through where nothing is French: 30 000 MW is no reading."""
    if not (_THOUSANDS["."].fullmatch(number) and sheet.may_group_with_points):
        return
    whole = number.replace(".", "")
    french = "," in sheet.marks or sheet.delimiter in (";", "")
    if french or not column.accepts(unit) or _is_plausible(float(whole), unit, column):
        raise ValueError(
            f"'{number}' is ambiguous, since a point may group thousands; write "
            f"{whole} or {number}0"
        )


def _is_plausible(number: float, unit: str, column: KnownColumn) -> bool:
    return column.low <= convert(number, unit, column.unit) <= column.high


def _clock(cell: str, unit: str, typed: bool) -> float:
    """`1:30` is minutes and seconds, unless the header speaks of hours.

    A spreadsheet stores it as hours and minutes, whatever was meant.
    """
    seconds_in_unit = convert(1, unit or "s", "s")
    if cell.endswith("h") and seconds_in_unit != 3600 and (seconds_in_unit == 60 or not typed):
        raise ValueError(
            f"the cell holds {quoted(cell)}, hours and minutes, and the header is not in hours; "
            "type plain numbers under a header such as 'time [min]'"
        )
    return parse_quantity(cell.removesuffix(" h") + " h" if seconds_in_unit == 3600 else cell, "s")


def _implausible(cell: str, label: Label) -> str:
    column = label.column
    unit = label.unit or column.usual
    low, high = (convert(limit, column.unit, unit) for limit in (column.low, column.high))
    return (
        f"found {quoted(cell)}, outside the plausible range of {low:g} to {high:g} {unit}; "
        "check the value and the unit in the header"
    )
