"""Fills pages as a typesetter would, while WeasyPrint lays them out.

A page that comes out under a third full is absorbed by those before it, or given more of their
content: only those pages are made again.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from weasyprint import layout
from weasyprint.css.properties import Dimension
from weasyprint.formatting_structure import boxes
from weasyprint.layout import block
from weasyprint.layout.page import make_all_pages, remake_page

from reportgen.document.pdf.engine.floats import Figures, Room, is_figure
from reportgen.document.pdf.engine.measuring import replaced

LEAST_FILLED = 1 / 3
_SMALLEST_FIGURE = 0.9
_TIGHT_SPACING = 0.6
_TWO_LINES = 0.04  # of a page
_in_flow_layout = block._in_flow_layout


def filled(page: Any) -> float:
    """The share of a page's height that its content takes."""
    notes = area.margin_height() if (area := footnote_area(page)) else 0
    return float((_bottom(page.children[0]) - page.content_box_y() + notes) / page.height)


def footnote_area(page: Any) -> Any:
    """Return the box that holds a page's footnotes, or None if it has none."""
    areas = (box for box in page.children if isinstance(box, boxes.FootnoteAreaBox))
    return next((area for area in areas if area.children), None)


@dataclass(frozen=True)
class _Page:
    box: Any
    opens: bool  # after a forced break, so that nothing can cross its top
    last: bool
    before: tuple[list[Any], list[Any], dict[Any, Any]]  # notes and floats, to start it again


class Paginator:
    def __init__(self, closes_chapter: bool) -> None:
        self.closes_chapter = closes_chapter
        self.pages: list[_Page] = []
        self.tight: set[int] = set()
        self.reserved: dict[int, float] = {}  # the share of a page that is left empty
        self.styles: dict[Any, Any] = {}  # as they were, of the boxes that were tightened
        self.figures = Figures()

    @contextmanager
    def in_charge(self) -> Iterator[None]:
        with (
            replaced(layout, "make_all_pages", self._all),
            replaced(block, "_in_flow_layout", self._place),
        ):
            yield

    def _all(self, context: Any, root: Any, html: Any, earlier: list[Any]) -> list[Any]:
        if earlier:  # a theme's counters ask for another round
            return list(make_all_pages(context, root, html, earlier))
        self.context, self.source = context, (root, html)
        context.rendered_notes = []
        while not (self.pages and self.pages[-1].last):
            self._add_page()
            if filled(self.pages[-1].box) < LEAST_FILLED and not self.pages[-1].opens:
                self._mend(len(self.pages) - 1)
        context.broken_out_of_flow.clear()
        return [page.box for page in self.pages]

    def _add_page(self) -> None:
        context, index = self.context, len(self.pages)
        before = (
            context.footnotes[:],
            context.reported_footnotes[:],
            {**context.broken_out_of_flow},
        )
        opens = index == 0 or context.page_maker[index][1]["break"] != "any"
        context.page_maker[index][-1].update(content_changed=False, anchors=[], content_lookups=[])
        box, rest = remake_page(index, context, *self.source)
        self.pages.append(
            _Page(box, opens, rest is None and not context.reported_footnotes, before)
        )

    def _mend(self, short: int) -> None:
        kept, touched = (self.tight, self.reserved), short
        for start, tight, reserved in list(self._remedies(short)):
            self.tight, self.reserved = kept[0] | tight, kept[1] | reserved
            touched = min(touched, start)
            self._make_again(touched, short)
            if all(filled(page.box) >= LEAST_FILLED for page in self.pages[touched:]):
                return
        if touched < short:
            self.tight, self.reserved = kept
            self._make_again(touched, short)

    def _remedies(self, short: int) -> Iterator[tuple[int, set[int], dict[int, float]]]:
        """From which page to start again, which pages to tighten, and what to leave empty."""
        opening = max(index for index, page in enumerate(self.pages) if page.opens)
        starts = range(short - 1, max(opening, short - 3) - 1, -1)
        share = filled(self.pages[short].box)
        gain = 1 - filled(self.pages[short - 1].box) + self._give(self.pages[short].box)
        for start in starts:
            if (gain := gain + self._give(self.pages[start].box)) > share:
                yield start, set(range(start, short + 1)), {}
        if not (self.closes_chapter and self.pages[short].last):
            for start in starts[:2]:
                empty = 1 - filled(self.pages[start].box)
                yield start, set(), {start: empty + LEAST_FILLED - share + _TWO_LINES}

    def _make_again(self, start: int, end: int) -> None:
        context = self.context
        notes, reported, floats = self.pages[start].before
        context.footnotes, context.reported_footnotes = notes[:], reported[:]
        context.broken_out_of_flow = dict(floats)
        del self.pages[start:], context.page_maker[start + 1 :]
        while len(self.pages) <= end and not (self.pages and self.pages[-1].last):
            self._add_page()

    def _give(self, page: Any) -> float:
        """The share of a page that tightening would free."""
        saved = 0.0
        for box in _blocks(page.children[0]):
            saved += (1 - _TIGHT_SPACING) * box.margin_bottom
            if is_figure(box):
                saved += (1 - _SMALLEST_FIGURE) * box.children[0].height
        return float(saved / page.height)

    def _place(self, context: Any, box: Any, index: int, child: Any, *state: Any) -> Any:
        """Stands in for the step that lays out the next block of `box`."""
        placed, empty, absolute, fixed, margins, space, y, resumed, *rest = state
        number, height = context.current_page - 1, context.current_footnote_area.page.height
        if box.element_tag == "body":
            space += self.reserved.get(number, 0) * height
        x = child.position_x
        if resumed is None and self.figures.among(box):
            room = Room(context.page_bottom - space - y, height, empty and not placed, margins)
            self.figures.choose(context, box, index, room, self._scales(number))
        child = box.children[index]
        child.position_x, child.position_y = x, y
        self._space(child, number in self.tight)
        state = (placed, empty, absolute, fixed, margins, space, y, resumed, *rest)
        return _in_flow_layout(context, box, index, child, *state)

    def _scales(self, number: int) -> tuple[float, float]:
        """The least and the most that a figure may measure."""
        if number in self.reserved:
            return 1.0, 1.0
        return _SMALLEST_FIGURE, _SMALLEST_FIGURE if number in self.tight else 1.0

    def _space(self, box: Any, tight: bool) -> None:
        if tight and box not in self.styles and not isinstance(box, boxes.ReplacedBox):
            self.styles[box], box.style = box.style, box.style.copy()
            for side in ("margin_top", "margin_bottom"):
                if getattr(margin := box.style[side], "unit", "") == "px":
                    box.style[side] = Dimension(margin.value * _TIGHT_SPACING, "px")
        elif not tight and box in self.styles:
            box.style = self.styles.pop(box)


def _inner_blocks(box: Any) -> list[Any]:
    children = box.children if isinstance(box, boxes.BlockBox) else ()
    return [c for c in children if isinstance(c, boxes.BlockLevelBox) and c.is_in_normal_flow()]


def _blocks(box: Any) -> Iterator[Any]:
    for child in _inner_blocks(box):
        yield child
        yield from _blocks(child)


def _bottom(box: Any) -> float:
    """A box that goes on overleaf is stretched to the foot of the page; its last block is not."""
    inner = _inner_blocks(box) if box.style["height"] == "auto" else []
    return _bottom(inner[-1]) if inner else float(box.border_box_y() + box.border_height())
