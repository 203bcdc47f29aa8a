"""Lets text fill the end of a page where the next figure does not fit, as a typesetter would.

WeasyPrint cannot float a figure to the next page. A first layout gives each block's height, from
which a better order is worked out for a second one.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from xml.etree.ElementTree import Element

_MM = 96 / 25.4  # CSS pixels
_TOP, _ROOM = 24 * _MM, 253 * _MM  # of the page in report.css
_SPACE = 3.5 * _MM  # between two blocks, where a page break hides it
_TOLERATED = 0.22 * _ROOM  # a gap that is not worth a second layout
_FEW_LINES = 0.16 * _ROOM
_HEADINGS = ("h1", "h2", "h3", "h4")
Anchors = Sequence[Mapping[str, Sequence[float]]]  # for each page: left, top, right, bottom by id


@dataclass(frozen=True)
class Run:
    """A block, with the headings that must stay above it."""

    indices: tuple[int, ...]
    height: float
    floats: bool = False
    splits: bool = False


def prepare(root: Element, order: Sequence[int] | None, tight: bool) -> list[Element]:
    """The top-level blocks of a part, each with an id by which its place can be found."""
    section = _section(root)
    for index, block in enumerate(section):
        block.attrib.setdefault("id", f"block-{index}")
    if order:
        section[:] = [section[index] for index in order]
    if tight:
        section.set("class", f"{section.get('class', '')} tight")
    return list(section)


@dataclass(frozen=True)
class Laid:
    """Where a layout has put the blocks."""

    blocks: Sequence[Element]
    pages: Anchors

    def better_order(self) -> list[int] | None:
        """An order of the blocks that leaves less white, or None if theirs will do."""
        if all(_ROOM - used < _TOLERATED for used in self._used()[:-1] if used):
            return None
        order = arrange(list(_runs(self.blocks, _heights(self.blocks, self.pages))), _ROOM)
        return None if order == sorted(order) else order

    def ends_on_a_few_lines(self) -> bool:
        return len(self.pages) > 1 and 0 < self._used()[-1] < _FEW_LINES

    def _used(self) -> list[float]:
        names = [block.attrib["id"] for block in self.blocks]
        bottoms = ([page[name][3] for name in names if name in page] for page in self.pages)
        return [max(each, default=_TOP) - _TOP for each in bottoms]


def arrange(runs: Sequence[Run], room: float) -> list[int]:
    """Figures keep their order, and each waits until there is room for it.

    >>> arrange([Run((0,), 7), Run((1,), 5, floats=True), Run((2,), 2), Run((3,), 4)], room=10)
    [0, 2, 1, 3]
    """
    flow = _Flow(room)
    for run in runs:
        if run.floats:
            flow.waiting.append(run)
        else:
            while flow.waiting and not flow.starts_here(run):
                flow.turn_page()
            flow.place(run)
        flow.drain()
    return flow.order + [index for run in flow.waiting for index in run.indices]


@dataclass
class _Flow:
    room: float
    used: float = 0.0
    order: list[int] = field(default_factory=list)
    waiting: list[Run] = field(default_factory=list)

    def fits(self, run: Run) -> bool:
        return self.used + run.height <= self.room

    def starts_here(self, run: Run) -> bool:
        return self.fits(run) or (run.splits and self.room - self.used > _TOLERATED)

    def place(self, run: Run) -> None:
        self.order += run.indices
        carried = self.used if self.fits(run) or run.splits else 0.0
        self.used = (carried + run.height) % self.room

    def drain(self) -> None:
        while self.waiting and self.fits(self.waiting[0]):
            self.place(self.waiting.pop(0))

    def turn_page(self) -> None:
        self.used = 0.0
        self.place(self.waiting.pop(0))
        self.drain()


def _section(root: Element) -> Element:
    sections = root.findall("body/section")
    return sections[0] if len(sections) == 1 else Element("section")


def _heights(blocks: Sequence[Element], pages: Anchors) -> list[float]:
    """From each block's top to the next one's, over however many pages it covers."""
    heights = dict.fromkeys((block.attrib["id"] for block in blocks), 0.0)
    for page in pages:
        if names := [name for name in heights if name in page]:
            tops = [*(page[name][1] for name in names), page[names[-1]][3] + _SPACE]
            for name, (top, bottom) in zip(names, pairwise(tops), strict=True):
                heights[name] += bottom - top
    return list(heights.values())


def _runs(blocks: Sequence[Element], heights: Sequence[float]) -> Iterator[Run]:
    start = 0
    for end, block in enumerate(blocks, 1):
        if block.tag not in _HEADINGS or end == len(blocks):
            whole = {"short", "keep", "formula", "to-write"} & set(block.get("class", "").split())
            is_figure = block.tag == "figure"
            floats, splits = is_figure and end - start == 1, not (is_figure or whole)
            yield Run(tuple(range(start, end)), sum(heights[start:end]), floats, splits)
            start = end
