"""A figure that does not fit shrinks a little, or waits while text fills the page."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile
from math import inf
from typing import Any

from weasyprint.css.properties import Dimension
from weasyprint.formatting_structure import boxes
from weasyprint.layout.block import block_level_layout

_TOLERATED_GAP = 0.1  # of a page; no figure leaves its place for less
_FORCED = ("page", "left", "right", "recto", "verso")


def is_figure(box: Any) -> bool:
    is_whole = box.element_tag == "figure" and isinstance(box, boxes.BlockBox) and box.children
    return bool(is_whole) and isinstance(box.children[0], boxes.BlockReplacedBox)


@dataclass(frozen=True)
class Room:
    """What is left of a page, in pixels."""

    height: float
    whole: float
    untouched: bool
    margins: Sequence[float]  # of the blocks above, which merge with the next one's


@dataclass(frozen=True)
class _Size:
    style: Any  # of the image, at full size
    width: float
    height: float
    around: float  # the caption and the bottom margin
    above: float

    def scale_in(self, room: Room) -> float:
        spare = room.height - self.around - max([self.above, *room.margins]) - 0.5
        return spare / self.height if self.height else inf


class Figures:
    """Figures keep their order, and so does text. Neither crosses a heading or a forced break."""

    def __init__(self) -> None:
        self.ranks: dict[Any, dict[Any, int]] = {}  # by parent, in the order of the source
        self.sizes: dict[Any, _Size] = {}

    def among(self, parent: Any) -> bool:
        if parent not in self.ranks:
            children = parent.children if any(map(_is_adjustable, parent.children)) else ()
            self.ranks[parent] = {child: rank for rank, child in enumerate(children)}
        return bool(self.ranks[parent])

    def choose(
        self, context: Any, parent: Any, index: int, room: Room, scales: tuple[float, float]
    ) -> None:
        """Put at `index` the block that should come next, and size it if it is a figure."""
        children, rank = list(parent.children), self.ranks[parent]
        free = sorted(takewhile(_may_move, children[index:]), key=rank.__getitem__)
        free = free or [children[index]]
        first, text = free[0], next((box for box in free if not _is_adjustable(box)), None)
        if _is_adjustable(first):
            fits = self._fit(context, parent, first, room, scales)
            stays = fits or room.untouched or room.height <= _TOLERATED_GAP * room.whole
            if text and not is_figure(text) and not stays:
                free.remove(text)
                free.insert(0, text)
        children[index : index + len(free)] = free
        parent.children = children

    def _fit(
        self, context: Any, parent: Any, figure: Any, room: Room, scales: tuple[float, float]
    ) -> bool:
        image = figure.children[0]
        if figure not in self.sizes:
            figure.position_x = figure.position_y = 0
            laid = block_level_layout(context, figure, -inf, None, parent, False)[0]
            width, height = laid.children[0].width, laid.children[0].height
            around = laid.border_height() - height + laid.margin_bottom
            self.sizes[figure] = _Size(image.style, width, height, around, laid.margin_top)
        size, (least, most) = self.sizes[figure], scales
        scale = min(size.scale_in(room), most)
        alone = Room(room.whole, room.whole, True, room.margins)
        least = min(least, size.scale_in(alone))  # taller than any page
        image.style = size.style
        if 0 < least <= scale < 1:
            image.style = size.style.copy()
            image.style["width"] = Dimension(size.width * scale, "px")
            image.style["margin_left"] = image.style["margin_right"] = "auto"
        return scale >= least


def _is_adjustable(box: Any) -> bool:
    """Measuring a figure whose caption calls a note would use the note up."""
    return is_figure(box) and not any(each.footnote for each in box.descendants())


def _may_move(box: Any) -> bool:
    before, after = box.style["break_before"], box.style["break_after"]
    fixed = before in _FORCED or after in (*_FORCED, "avoid", "avoid-page")
    return box.is_in_normal_flow() and isinstance(box, boxes.BlockBox) and not fixed
