"""Fields as one grid for each quantity: times down and positions across, or the other way."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.core.constants import Array
from reportgen.exchange.imported import ImportedField
from reportgen.exchange.sheets.cells import read_cells
from reportgen.exchange.sheets.curves import TIME
from reportgen.exchange.sheets.labels import (
    Fit,
    KnownColumn,
    Label,
    identify,
    is_at_head_height,
    unit_in,
    without_height,
)
from reportgen.exchange.sheets.sheet import Sheet, cell_at, is_numeric
from reportgen.exchange.sheets.table import check_unit, is_remark, refuse_overflow
from reportgen.exchange.tabular.columns import AXES, POSITION, QUANTITIES
from reportgen.notation.quantities import parse_quantity
from reportgen.notation.spelling import quoted

_PREFIX = re.compile(r"^[xt] ?= ?", re.IGNORECASE)
_PHRASE_END = re.compile(r"(?<=[\])])[\s/,]*|\s*[\\|;]\s*|\s[-–—/]\s|:\s|\sen fonction\s|\svs\.?\s")
_BRACKETS = re.compile(r"[\[(]([^\[\]()]{1,30})[\])]")
_WORD = re.compile(r"[^\W\d]{4}")
_SURELY_HEIGHT = re.compile(r"^\W*(?:[àa]t? |@|\d(?!\d)|\d+ ?cm)|\bz ?=", re.IGNORECASE)
_CORNER = "'time [s] \\ x [m]'"


@dataclass(frozen=True)
class SheetGrid:
    """A grid in a sheet: its `header` row, its `body` rows and its first column, `corner`.

    `titles` are the corner's cell, the rows above from the nearest, and the sheet's name.
    """

    sheet: Sheet
    header: int
    corner: int
    body: Sequence[int]
    titles: Sequence[str]

    @property
    def headings(self) -> list[str]:
        cells = list(self.sheet.rows[self.header][self.corner + 1 :])
        while not cells[-1]:
            cells.pop()
        return [_PREFIX.sub("", cell) for cell in cells]

    @property
    def title(self) -> str:
        """The nearest words that do more than name the axes."""
        telling = (title for title in self.titles if title and not _mentions([title], AXES))
        return next(telling, self.titles[0])

    @property
    def margin(self) -> list[str]:
        return [cell_at(self.sheet.rows[row], self.corner) for row in self.body]


def find_blocks(sheet: Sheet) -> list[SheetGrid]:
    filled = ([p for p, cell in enumerate(row[:50]) if cell] for row in sheet.rows)
    corner = min((places[0] for places in filled if len(places) > 2), default=0)
    blocks: list[SheetGrid] = []
    titles: list[str] = []
    body: list[int] = []
    for index, row in enumerate(sheet.rows):
        first = cell_at(row, corner)
        if _opens_grid(row, corner, follows_values=bool(body) and not titles):
            body = []
            blocks.append(SheetGrid(sheet, index, corner, body, [first, *titles[::-1], sheet.name]))
            titles = []
        elif _is_words(row, corner):
            titles.append(_title(row))
        elif blocks:
            body.append(index)
            titles = []
    return [block for block in blocks if block.body]


def _opens_grid(row: Sequence[str], corner: int, follows_values: bool) -> bool:
    """Straight after values, only a corner that names something opens a grid; else it is a hole."""
    first = cell_at(row, corner)
    if is_numeric(first) or first[:1] == "=" or not _is_heading(row[corner + 1 :]):
        return False
    if first and is_remark(row):
        return False
    return not follows_values or bool(_mentions([first], (*AXES, *QUANTITIES)))


def _is_words(row: Sequence[str], corner: int) -> bool:
    first = cell_at(row, corner)
    others = row[corner + 1 :]
    if is_numeric(first) or first[:1] == "=":
        return not any(others) and bool(_WORD.search(first))  # as in "1D results"
    return is_remark(row) or not (_is_heading(others) if first else any(map(is_numeric, others)))


def _mentions(titles: Sequence[str], columns: Sequence[KnownColumn]) -> list[Label]:
    phrases = (p for title in titles[:20] for p in _PHRASE_END.split(title[:500]) if p)
    labels = (identify(phrase, (*AXES, *QUANTITIES)) for phrase in phrases)
    found = [label for label in labels if label and label.column in columns]
    return sorted(found, key=lambda label: max(label.fit, Fit.QUALIFIED))


def _title(row: Sequence[str]) -> str:
    """A unit in a cell of its own belongs to the words before it."""
    cells = [cell for cell in row[:50] if cell]
    return "; ".join(cells).replace("; [", " [").replace("; (", " (")


def _is_heading(cells: Sequence[str]) -> bool:
    filled = [_PREFIX.sub("", cell) for cell in cells if cell]
    numbers = sum(is_numeric(cell) or cell[:1] == "=" for cell in filled)
    return numbers > max(1, len(filled) / 2)


def quantity_of(block: SheetGrid, expected: KnownColumn | None = None) -> Label | None:
    """What the grid holds. Where the study says it, a title need only give the unit."""
    named = _mentions(block.titles, QUANTITIES)
    if named and not expected:
        title = next(title for title in block.titles if named[0].text in title)
        after_unit = title.partition(named[0].text)[2][:40]
        at_head = is_at_head_height(after_unit)
        if at_head is False and _SURELY_HEIGHT.search(after_unit):
            return None
        named[0] = replace(named[0], fit=Fit.HEAD_HEIGHT) if at_head else named[0]
    column = named[0].column if named else expected
    if column is None:
        return None
    units = [label.unit for label in named if label.column == column and label.unit]
    loose = [unit_in(unit) for title in block.titles for unit in (*_BRACKETS.findall(title), title)]
    units += [unit for unit in loose if unit and column.accepts(unit) and unit not in ("m", "s")]
    naming = (named[0].text, named[0].fit) if named else (column.name, Fit.PLAIN)
    return Label(column, units[0] if units else "", *naming)


def doubtful_title(block: SheetGrid, label: Label) -> str:
    """The title that names the quantity, if it also says something that is not understood."""
    title = next((title for title in block.titles if label.text in title), "")
    rest = title[:500].replace(label.text, ";")
    rest = without_height(rest) if is_at_head_height(rest) else rest
    phrases = (phrase for phrase in _PHRASE_END.split(rest) if re.search(r"\w", phrase))
    known = (identify(p, AXES) or label.column.accepts(unit_in(p)) for p in phrases)
    return "" if all(known) else title


def read_grid(block: SheetGrid, label: Label) -> ImportedField:
    down, across = _axes(block)
    sheet, headings, body = block.sheet, block.headings, block.body
    for each in (down, across, label):
        check_unit(each, sheet, block.header)
    side = read_cells(block.margin, down, sheet, lambda i, told: sheet.fault(told, body[i]))
    top = read_cells(headings, across, sheet, lambda _, told: sheet.fault(told, block.header))
    values = read_cells(
        list(_inner_cells(block, len(headings))),
        label,
        sheet,
        lambda i, told: sheet.fault(
            told, body[i // len(top)], f"{label.column.name} under {quoted(headings[i % len(top)])}"
        ),
    ).reshape(len(side), len(top))
    side, values = _ordered(side, values, down, block, body)
    top, values = _ordered(top, values.T, across, block, [block.header] * len(top))
    return (
        ImportedField(side, top, values.T)
        if down.column == TIME
        else ImportedField(top, side, values)
    )


def positions_of(block: SheetGrid) -> tuple[Label, str]:
    """The label of the grid's positions, and the first of them as it is written."""
    down, across = _axes(block)
    return (across, block.headings[0]) if down.column == TIME else (down, block.margin[0])


def _inner_cells(block: SheetGrid, count: int) -> Iterator[str]:
    end = block.corner + 1 + count
    for index in block.body:
        refuse_overflow(block.sheet, index, end)
        cells = block.sheet.rows[index][block.corner + 1 : end]
        yield from cells
        yield from [""] * (count - len(cells))


def _axes(block: SheetGrid) -> tuple[Label, Label]:
    """The labels of the first column and of the header. The one named first runs down."""
    named = _mentions(block.titles, AXES)
    down = _by_unit(block.margin[0])
    if down is None and (across := _by_unit(block.headings[0])):
        down = TIME if across == POSITION else POSITION
    if down is None and len({label.column for label in named}) == 2:
        down = named[0].column if block.titles[0] else None
    if down is None:
        message = f"cannot tell times from positions; write {_CORNER} in the grid's first cell"
        raise block.sheet.fault(message, block.header)
    first, second = (
        next((label for label in named if label.column == c and label.unit), Label(c, "", c.name))
        for c in (AXES if down == TIME else AXES[::-1])
    )
    return first, second


def _by_unit(cell: str) -> KnownColumn | None:
    for column in AXES:
        try:
            parse_quantity(cell, column.unit)
        except ValueError:
            continue
        return column
    return None


def _ordered(
    axis: Array, values: Array, label: Label, block: SheetGrid, rows: Sequence[int]
) -> tuple[Array, Array]:
    distinct, first, group = np.unique(axis.round(6), return_index=True, return_inverse=True)
    if (differing := np.flatnonzero((values != values[first[group]]).any(axis=1))).size:
        again, column = differing[0], label.column
        message = f"{column.name} = {axis[again]:g} {column.unit} comes twice with other values"
        raise block.sheet.fault(f"{message}; keep one of the two", rows[again])
    return distinct, values[first]
