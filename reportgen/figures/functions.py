"""The safety functions in order, each above the means on which it rests."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon, Rectangle

from reportgen.analysis.results import Results
from reportgen.figures import style
from reportgen.figures.picture import Picture
from reportgen.language import Language

_LINE, _PAD, _GAP, _POINT = 3.3, 2.6, 1.5, 2.5  # mm
_LETTER = 1.3  # mm, about the width of a letter
_TALLEST = 200  # mm
_MOST_FUNCTIONS = 9
_FILL = {True: "#d6e9f5", False: "#fdeecb"}  # equipment, organisation


@dataclass(frozen=True)
class Box:
    text: str
    equipment: bool
    serves: tuple[bool, ...]  # each function, in order


Branch = tuple[str, tuple[Box, ...]]


def figures(results: Results, lang: Language) -> Iterator[Picture]:
    functions = results.esd.functions
    shared = [
        each
        for each in results.esd.state.provisions
        if sum(f.role(each) is not None for f in functions) > max(2, len(functions) / 2)
    ]
    boxes = {
        each: Box(
            lang.word(each.name),
            each.kind == "equipment",
            tuple(f.role(each) is not None for f in functions),
        )
        for each in results.esd.state.provisions
    }
    branches = tuple(
        (lang.word(f.name), tuple(boxes[each] for each in f.main if each not in shared))
        for f in functions
    )
    common = tuple(boxes[each] for each in shared)
    if 0 < len(branches) <= _MOST_FUNCTIONS and _height(branches, common) <= _TALLEST:
        caption = lang.tr("The safety functions and their main means")
        note = lang.tr("A band is a means shared by most functions; its dots show which ones.")
        draw = partial(draw_diagram, branches, common, lang)
        names = [name for name, _ in branches]
        alt = lang.tr("The functions in order, each above its main means: {names}.", names=names)
        yield Picture("functions-diagram", caption, draw, note if common else "", alt)


def draw_diagram(branches: tuple[Branch, ...], common: tuple[Box, ...], lang: Language) -> Figure:
    height = _height(branches, common)
    figure = style.new_figure(height, constrained=False)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, style.WIDTH), ylim=(height, 0))
    axes.set_axis_off()
    width, head = style.WIDTH / len(branches), _head(branches)
    top = head + _stack(branches) + 2 * _GAP
    for index, (name, boxes) in enumerate(branches):
        left = index * width
        _draw_arrow(axes, left, width, head, name)
        stem = top + _extent(common[:-1], style.WIDTH) if common else head + _extent(boxes, width)
        axes.plot([left + width / 2] * 2, (head, stem), color=style.GREY, lw=0.7, zorder=0)
        _draw_boxes(axes, boxes, left, head + _GAP, width)
    _draw_boxes(axes, common, 0, top - _GAP, style.WIDTH)
    for index, box in enumerate(common):
        served = [(column + 0.5) * width for column, serves in enumerate(box.serves) if serves]
        edge = top + _extent(common[:index], style.WIDTH)
        axes.plot(served, [edge] * len(served), "o", color=style.INK, ms=3.2)
    keys = [Rectangle((0, 0), 1, 1, fc=fill, ec=style.GREY, lw=0.5) for fill in _FILL.values()]
    labels = (lang.tr("Equipment"), lang.tr("Organisation"))
    axes.legend(keys, labels, loc="lower center", ncols=2, borderaxespad=0)
    return figure


def _draw_arrow(axes: Axes, left: float, width: float, height: float, name: str) -> None:
    right, middle = left + width - 0.4, height / 2
    notch = left + (_POINT - 0.6 if left else 0)
    outline = [(left, 0), (right - _POINT + 0.6, 0), (right, middle)]
    outline += [(right - _POINT + 0.6, height), (left, height), (notch, middle)]
    axes.add_patch(Polygon(outline, fc=style.INK, lw=0))
    text = "\n".join(_lines(name, width - 2 * _POINT))
    axes.text(
        left + width / 2, middle, text, ha="center", va="center", color="white", weight=600, size=8
    )


def _draw_boxes(axes: Axes, boxes: tuple[Box, ...], left: float, top: float, width: float) -> None:
    for box in boxes:
        top += _GAP
        height = _box_height(box.text, width)
        corner, fill = (left + 1, top), _FILL[box.equipment]
        axes.add_patch(Rectangle(corner, width - 2, height, fc=fill, ec=style.GREY, lw=0.5))
        text = "\n".join(_lines(box.text, width))
        axes.text(left + width / 2, top + height / 2, text, ha="center", va="center", size=7.8)
        top += height


def _lines(text: str, width: float) -> list[str]:
    return textwrap.wrap(text, int((width - 3) / _LETTER), max_lines=4, placeholder="…") or [""]


def _box_height(text: str, width: float) -> float:
    return _PAD + _LINE * len(_lines(text, width))


def _extent(boxes: tuple[Box, ...], width: float) -> float:
    return sum(_box_height(box.text, width) + _GAP for box in boxes)


def _head(branches: tuple[Branch, ...]) -> float:
    width = style.WIDTH / len(branches) - 2 * _POINT
    return 2 + max(_box_height(name, width) for name, _ in branches)


def _stack(branches: tuple[Branch, ...]) -> float:
    return _GAP + max(_extent(boxes, style.WIDTH / len(branches)) for _, boxes in branches)


def _height(branches: tuple[Branch, ...], common: tuple[Box, ...]) -> float:
    legend = 9
    return _head(branches) + _stack(branches) + _extent(common, style.WIDTH) + legend
