"""Any tree at the page's width: a staircase of branches beside a table of their results.

Lengths are in millimetres, and y runs down the page.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import ImageFont

from reportgen.figures import style
from reportgen.figures.picture import Picture
from reportgen.language import Language
from reportgen.resources import TEMPLATES
from reportgen.work.reuse import reused

_POINTS = 8
_LINE = 3.3  # of text
_UNDER = 4.6  # below a branch, for its probability
_PAGE = 205.0
_MARGIN = 3.0
_NARROWEST = 19.0  # of a level that still holds a name
_INDENT = 9.0
_BADGE = 4.0  # half its width
_MOST_LINES = 12


@dataclass(frozen=True)
class Node:
    """`under` is written below the branch, `badge` at its fork, and `cells` in the table."""

    name: str
    under: str = ""
    children: tuple["Node", ...] = ()
    cells: tuple[str, ...] = ()
    badge: str = ""

    @property
    def depth(self) -> int:
        return 1 + max((child.depth for child in self.children), default=0)


@dataclass(frozen=True)
class ValueColumn:
    text: str
    width: float
    numeric: bool = True


@dataclass(frozen=True)
class _Label:
    x: float
    lines: tuple[str, ...]
    end: float  # of its branch
    fork: float | None  # where its children leave it, if on the rows below
    parent_row: int
    under: str
    badge: str


@dataclass(frozen=True)
class _Row:
    labels: tuple[_Label, ...]
    cells: tuple[tuple[str, ...], ...]
    trail: tuple[str, ...]  # the branches above it that lead here

    @property
    def above(self) -> float:
        lines = [len(label.lines) for label in self.labels] + [len(c) for c in self.cells]
        return max(lines) * _LINE + 1.2

    @property
    def height(self) -> float:
        return self.above + (_UNDER if any(label.under for label in self.labels) else 2.6)


@reused
def tree_pictures(
    name: str,
    caption: str,
    roots: Sequence[Node],
    headings: Sequence[ValueColumn],
    lang: Language,
    *,
    title: str = "",
    note: str = "",
    stacked: bool = False,
) -> Iterator[Picture]:
    """One picture for each page that the tree needs: `name`, then `name-2`, and so on.

    A branch shares a row with its first child, unless `stacked` or the tree is too deep for that.
    """
    rows = _Layout(roots, headings, stacked).rows
    names = [root.name for root in roots]
    alt = lang.tr("A tree, read from left to right, that starts with: {names}.", names=names)
    for number, (first, last) in enumerate(_pages(rows), 1):
        trail = " › ".join(filter(None, (title, *rows[first].trail)))
        top = tuple(wrap(trail, _tree_width(headings)))[:_MOST_LINES]
        draw = partial(_draw, tuple(rows), first, last, tuple(headings), top)
        if number == 1:
            yield Picture(name, caption, draw, note, alt)
        else:
            continued = lang.tr("{title} (continued)", title=caption)
            yield Picture(f"{name}-{number}", continued, draw, alt=alt)


def wrap(text: str, width: float) -> list[str]:
    """Lines no wider than `width`, measured in the report's font. Long words are cut."""
    lines: list[str] = []
    for word in filter(None, text.replace("\n", " ").split(" ")):
        if lines and _width(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
            continue
        lines.append("")
        for letter in word:
            if lines[-1] and _width(lines[-1] + letter) > width:
                lines.append("")
            lines[-1] += letter
    return lines


def _width(text: str) -> float:
    # Hinting widens small text a little.
    return 1.04 * _font().getlength(text) / 100 * _POINTS * 25.4 / 72


@cache
def _font() -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(TEMPLATES / "fonts" / "SourceSans3-Regular.ttf", 100)


def _tree_width(headings: Sequence[ValueColumn]) -> float:
    return style.WIDTH - sum(heading.width for heading in headings) - 2


class _Layout:
    def __init__(
        self, roots: Sequence[Node], headings: Sequence[ValueColumn], stacked: bool
    ) -> None:
        self.headings, self.right = headings, _tree_width(headings)
        depth = max(root.depth for root in roots)
        step = (self.right - _MARGIN) / depth
        self.stacked = stacked or step < _NARROWEST
        self.step = min(_INDENT, step / 2) if self.stacked else step
        self.rows: list[_Row] = []
        for root in roots:
            self._place(root, (), -1 if len(roots) > 1 or not stacked else 0, ())

    def _place(
        self, node: Node, trail: tuple[str, ...], parent_row: int, begun: tuple[_Label, ...]
    ) -> None:
        x, row = _MARGIN + len(trail) * self.step, len(self.rows)
        shares_row = bool(node.children) and not self.stacked
        end = x + self.step if node.children and not node.cells else self.right
        fork = x + self.step if node.children and self.stacked else None
        inset = self.step + _BADGE if node.badge else 0
        lines = wrap(node.name, (end if shares_row else self.right) - x - inset - 2)
        label = _Label(x, _shortened(lines), end, fork, parent_row, node.under, node.badge)
        begun = (*begun, label)
        if not shares_row:
            cells = zip(node.cells, self.headings, strict=False)
            texts = tuple(_shortened(wrap(cell, heading.width - 2)) for cell, heading in cells)
            self.rows.append(_Row(begun, texts, trail[: len(trail) + 1 - len(begun)]))
            begun = ()
        for child in node.children:
            self._place(child, (*trail, node.name), row, begun)
            begun = ()


def _shortened(lines: list[str]) -> tuple[str, ...]:
    return (*lines[: _MOST_LINES - 1], "…") if len(lines) > _MOST_LINES else tuple(lines)


def _pages(rows: list[_Row]) -> Iterator[tuple[int, int]]:
    """Pages of about the same height, so that the last is not a stray row."""
    total = sum(row.height for row in rows)
    target = total / -(-total // (_PAGE - 15))
    first, height = 0, 0.0
    for index, row in enumerate(rows):
        if height >= target or height + row.height > _PAGE:
            yield first, index
            first, height = index, 0.0
        height += row.height
    yield first, len(rows)


def _draw(
    rows: tuple[_Row, ...],
    first: int,
    last: int,
    headings: tuple[ValueColumn, ...],
    title: tuple[str, ...],
) -> Figure:
    names = tuple(tuple(wrap(heading.text, heading.width - 3)) for heading in headings)
    top = max(1, len(title), *map(len, names)) * _LINE + 2
    height = top + sum(row.height for row in rows[first:last]) + 1
    figure = style.new_figure(height, constrained=False)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, style.WIDTH), ylim=(height, 0))
    axes.set_axis_off()
    _write(axes, 0.5, top - 1.2, title, weight=600)
    _write_cells(axes, top - 1.2, names, headings, weight=600)
    axes.plot([0, style.WIDTH], [top, top], color=style.INK, lw=0.6)
    levels, y = {}, top
    for index in range(first, last):
        levels[index], y = y + rows[index].above, y + rows[index].height
    for index, row in enumerate(rows[first:], first):
        for label in row.labels:
            # A fork may start on an earlier page, or end on a later one.
            if label.parent_row < last:
                span = [levels.get(label.parent_row, top), levels.get(index, height)]
                axes.plot([label.x] * 2, span, color=style.BLUE, lw=0.9)
        if index < last:
            _draw_row(axes, row, levels[index], headings)
    return figure


def _draw_row(axes: Axes, row: _Row, y: float, headings: tuple[ValueColumn, ...]) -> None:
    for label in row.labels:
        axes.plot([label.x, label.end], [y, y], color=style.BLUE, lw=0.9)
        free = label.fork or label.x
        _write(axes, free + 1, y + _LINE + 0.4, (label.under,), colour=style.GREY)
        _write(axes, (free + _BADGE if label.badge else label.x) + 1, y - 0.5, label.lines)
        if label.badge:
            _draw_badge(axes, free, y, label.badge)
    if row.cells:
        axes.plot([row.labels[-1].end, style.WIDTH], [y, y], color=style.LIGHT, lw=0.6)
        _write_cells(axes, y - 0.5, row.cells, headings)


def _draw_badge(axes: Axes, x: float, y: float, text: str) -> None:
    box = {"boxstyle": "round,pad=0.3,rounding_size=0.6", "fc": style.BLUE, "ec": "none"}
    axes.text(x, y, text, size=7, weight=600, color="white", ha="center", va="center", bbox=box)


def _write_cells(
    axes: Axes,
    y: float,
    cells: tuple[tuple[str, ...], ...],
    headings: tuple[ValueColumn, ...],
    weight: int = 400,
) -> None:
    left = style.WIDTH - sum(heading.width for heading in headings)
    for lines, heading in zip(cells, headings, strict=True):
        x = left + heading.width - 0.5 if heading.numeric else left
        _write(axes, x, y, lines, align="right" if heading.numeric else "left", weight=weight)
        left += heading.width


def _write(
    axes: Axes,
    x: float,
    bottom: float,
    lines: tuple[str, ...],
    *,
    align: str = "left",
    weight: int = 400,
    colour: str = style.INK,
) -> None:
    for up, line in enumerate(reversed(lines)):
        y = bottom - 0.7 - up * _LINE
        axes.text(x, y, line, size=_POINTS, ha=align, va="baseline", weight=weight, color=colour)
