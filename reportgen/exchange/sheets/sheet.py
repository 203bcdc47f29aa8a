"""A file's rows as text, whatever its format."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from reportgen.core.errors import InputError, Problem
from reportgen.notation.numbers import Decimal

MOST_CELLS = 10_000_000
# A mark is surely a decimal one unless it could also be followed by a group of thousands.
_SURELY_DECIMAL = (
    r"^[-+−]?(?:[0-9][0-9 \u00a0\u202f]*)?M(?:[0-9]{1,2}|[0-9]{4,}|[0-9]+[eE][-+]?[0-9]+)$"
    r"|^[-+−]?(?:0|[0-9][0-9 \u00a0\u202f]{3,})M[0-9]{3}$"
)
_NUMERIC = re.compile(r"(?:P\.?[KRM]\.? ?|KP ?|Ch\.? ?|[-+−] ?)?[.,]?[0-9](?!\s?/)", re.IGNORECASE)


class TextCell(str):
    """A workbook's cell that holds text, even if it looks like a number."""


@dataclass(frozen=True)
class Sheet:
    """The rows that hold something, with their `lines` in the file. Cells are trimmed.

    `name` is that of a workbook's sheet, and `delimiter` that of a text file.
    """

    file: str
    rows: Sequence[Sequence[str]]
    lines: Sequence[int]
    name: str = ""
    delimiter: str = ""

    @cached_property
    def marks(self) -> set[str]:
        """The marks that some cell surely uses for decimals. A workbook's numbers have none."""
        cells = (c for row in self.rows for c in row if self.delimiter or isinstance(c, TextCell))
        text = "\n".join(cells)
        return {m for m in ",." if re.search(_SURELY_DECIMAL.replace("M", f"[{m}]"), text, re.M)}

    @property
    def decimal(self) -> Decimal:
        """The mark by which to read `1,500`, if the sheet settles it."""
        if self.marks == {","}:
            return ","
        # A French spreadsheet keeps pasted decimal points as text, beside its own commas.
        return "." if self.marks == {"."} and self.delimiter != ";" else None

    @property
    def may_group_with_points(self) -> bool:
        """Whether `1.500` could be fifteen hundred."""
        return "." not in self.marks

    def fault(self, message: str, row: int | None = None, key: str = "") -> InputError:
        """An error at a row, counted as in `rows`."""
        where = ", ".join(filter(None, (self.name and f"sheet '{self.name}'", key)))
        return InputError(
            Problem(message, self.file, None if row is None else self.lines[row], where)
        )


def is_numeric(cell: str) -> bool:
    """Whether a cell starts as a number does; the unit `1/m` does not."""
    return bool(_NUMERIC.match(cell))


def cell_at(row: Sequence[str], column: int) -> str:
    return row[column] if column < len(row) else ""


def too_large(file: str) -> InputError:
    message = f"holds over {MOST_CELLS:,} cells; export fewer times or positions".replace(",", " ")
    return InputError(Problem(message, file))
