"""Fields as one grid for each quantity: times down and positions across, or the other way."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.core.constants import Array
from reportgen.exchange.imported import Grid
from reportgen.exchange.tabular.columns import AXES, POSITION, QUANTITIES
from reportgen.study.quantities import parse_quantity
from reportgen.study.sheets.cells import read_cells
from reportgen.study.sheets.curves import TIME
from reportgen.study.sheets.labels import Column, Label, identify, unit_in
from reportgen.study.sheets.sheet import Sheet, cell_at, is_numeric
from reportgen.study.sheets.table import check_unit, is_remark, refuse_overflow
from reportgen.study.spelling import quoted

_PREFIX = re.compile(r"^[xt] ?= ?", re.IGNORECASE)
_PHRASE_END = re.compile(r"(?<=[\])])[\s/,]*|\s*[\\|;]\s*|\s[-–—/]\s|:\s|\sen fonction\s|\svs\.?\s")
_BRACKETS = re.compile(r"[\[(]([^\[\]()]{1,30})[\])]")
_WORD = re.compile(r"[^\W\d]{4}")
_CORNER = "'time [s] \\ x [m]'"


@dataclass(frozen=True)
class Block:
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
    def margin(self) -> list[str]:
        return [cell_at(self.sheet.rows[row], self.corner) for row in self.body]


def find_blocks(sheet: Sheet) -> list[Block]:
    filled = ([p for p, cell in enumerate(row[:50]) if cell] for row in sheet.rows)
    corner = min((places[0] for places in filled if len(places) > 2), default=0)
    blocks: list[Block] = []
    titles: list[str] = []
    body: list[int] = []
    for index, row in enumerate(sheet.rows):
        first = cell_at(row, corner)
        if _opens_grid(row, corner, follows_values=bool(body) and not titles):
            body = []
            blocks.append(Block(sheet, index, corner, body, [first, *titles[::-1], sheet.name]))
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


def _mentions(titles: Sequence[str], columns: Sequence[Column]) -> list[Label]:
    phrases = (p for title in titles[:20] for p in _PHRASE_END.split(title[:500]) if p)
    labels = (identify(phrase, (*AXES, *QUANTITIES)) for phrase in phrases)
    return [label for label in labels if label and label.column in columns]


def _title(row: Sequence[str]) -> str:
    """A unit in a cell of its own belongs to the words before it."""
    cells = [cell for cell in row[:50] if cell]
    return "; ".join(cells).replace("; [", " [").replace("; (", " (")


def _is_heading(cells: Sequence[str]) -> bool:
    filled = [_PREFIX.sub("", cell) for cell in cells if cell]
    numbers = sum(is_numeric(cell) or cell[:1] == "=" for cell in filled)
    return numbers > max(1, len(filled) / 2)


def quantity_of(block: Block, expected: Column | None = None) -> Label | None:
    """What the grid holds. Where the study says it, a title need only give the unit."""
    named = _mentions(block.titles, QUANTITIES)
    column = named[0].column if named else expected
    if column is None:
        return None
    units = [label.unit for label in named if label.column == column and label.unit]
    loose = [unit_in(unit) for title in block.titles for unit in (*_BRACKETS.findall(title), title)]
    units += [unit for unit in loose if unit and column.accepts(unit) and unit not in ("m", "s")]
    return Label(column, units[0] if units else "", named[0].text if named else column.name)


def read_grid(block: Block, label: Label) -> Grid:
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
    return Grid(side, top, values.T) if down.column == TIME else Grid(top, side, values)


def _inner_cells(block: Block, count: int) -> Iterator[str]:
    end = block.corner + 1 + count
    for index in block.body:
        refuse_overflow(block.sheet, index, end)
        cells = block.sheet.rows[index][block.corner + 1 : end]
        yield from cells
        yield from [""] * (count - len(cells))


def _axes(block: Block) -> tuple[Label, Label]:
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


def _by_unit(cell: str) -> Column | None:
    for column in AXES:
        try:
            parse_quantity(cell, column.unit)
        except ValueError:
            continue
        return column
    return None


def _ordered(
    axis: Array, values: Array, label: Label, block: Block, rows: Sequence[int]
) -> tuple[Array, Array]:
    distinct, first, group = np.unique(axis.round(6), return_index=True, return_inverse=True)
    if (differing := np.flatnonzero((values != values[first[group]]).any(axis=1))).size:
        again, column = differing[0], label.column
        message = f"{column.name} = {axis[again]:g} {column.unit} comes twice with other values"
        raise block.sheet.fault(f"{message}; keep one of the two", rows[again])
    return distinct, values[first]
