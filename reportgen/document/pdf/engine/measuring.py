"""Has Pango measure a text once. Tables repeat their cells, and each is measured three times."""

import copy
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from weasyprint.css.properties import INHERITED
from weasyprint.layout import inline, preferred
from weasyprint.text.line_break import split_first_line

_SHAPING = (
    *sorted(name for name in INHERITED if name.startswith(("font_", "hyphen", "word_"))),
    *("direction", "lang", "letter_spacing", "overflow_wrap", "tab_size", "white_space"),
    *("text_decoration_line", "text_overflow"),
)
_HALF_A_UNIT = re.compile(r"\u00a0[^\s/]{1,4}/$")


@contextmanager
def replaced(module: Any, name: str, stand_in: Any) -> Iterator[None]:
    original = getattr(module, name)
    setattr(module, name, stand_in)
    try:
        yield
    finally:
        setattr(module, name, original)


@contextmanager
def measuring_once() -> Iterator[None]:
    split = _Lines().split
    with (
        replaced(inline, "split_first_line", split),
        replaced(preferred, "split_first_line", split),
    ):
        yield


def _first_line(
    text: str, style: Any, context: Any, width: float | None, spacing: float, **how: bool
) -> tuple[Any, ...]:
    """Pango would end a line on the stroke of "3 m/s"; a little less room keeps it whole."""
    line: tuple[Any, ...] = split_first_line(text, style, context, width, spacing, **how)
    if width and line[2] and _HALF_A_UNIT.search(text.encode()[: line[2]].decode()):
        line = split_first_line(text, style, context, line[3] - 1, spacing, **how)
    return line


class _Lines:
    """It lasts for one part, so that no part depends on those that came before it."""

    def __init__(self) -> None:
        self.known: dict[tuple[Any, ...], tuple[Any, ...]] = {}
        self.styles: dict[int, tuple[str, Any]] = {}  # holding a style keeps its id from reuse

    def split(
        self, text: str, style: Any, context: Any, width: float | None, spacing: float, **how: bool
    ) -> tuple[Any, ...]:
        if id(style) not in self.styles:
            self.styles[id(style)] = repr([style[name] for name in _SHAPING]), style
        words = (text, self.styles[id(style)][0], spacing)
        key = (*words, width, *how.items()) if width is not None else words
        line = self.known.get(key) or self._whole(words, width)
        if line is None:
            line = self.known[key] = _first_line(text, style, context, width, spacing, **how)
        layout = copy.copy(line[0])
        layout.max_width = width
        return (layout, *line[1:])

    def _whole(self, words: tuple[Any, ...], width: float | None) -> tuple[Any, ...] | None:
        """A text that was measured on one line, and fits."""
        line = self.known.get(words)
        return line if line and width and line[2] is None and line[3] <= width else None
