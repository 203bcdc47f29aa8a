"""Text as outlines that are shaped once and reused.

A scenario's graphs repeat some sixty short texts, and matplotlib's own took half of their time.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Shape
from matplotlib.textpath import text_to_path

_POINT = 25.4 / 72  # mm
_CAPITALS = 0.66  # their height, in em
_ALIGNMENTS = {"left": 0.0, "center": 0.5, "right": 1.0}


@dataclass(frozen=True)
class Font:
    size: float  # points
    weight: int = 400
    italic: bool = False
    turned: bool = False  # reads upwards


SMALL, STRONG, TITLE = Font(7.5), Font(8, 600), Font(9, 600)


@dataclass(frozen=True)
class Written:
    text: str
    shape: Shape  # mm on the sheet
    colour: str


class Lettering(Artist):
    """All the text of one sheet."""

    def __init__(self) -> None:
        super().__init__()
        self.items: list[Written] = []

    def add(self, text: str, at: tuple[float, float], ha: str, font: Font, colour: str) -> None:
        if not text.strip():
            return
        shift = (-_ALIGNMENTS[ha] * text_width(text, font), -_CAPITALS / 2 * font.size * _POINT)
        outline = _outline(text, font)
        points = np.add(outline.vertices, shift)
        points = points[:, ::-1] * (-1, 1) if font.turned else points
        self.items.append(Written(text, Shape(points + at, outline.codes), colour))

    def draw(self, renderer: Any) -> None:
        pen = renderer.new_gc()
        pen.set_linewidth(0)
        pen.set_snap(False)
        for item in self.items:
            renderer.draw_path(pen, item.shape, self.get_transform(), to_rgba(item.colour))
        pen.restore()


def fitted(text: str, room: float, font: Font = SMALL) -> str:
    """Cut short, if it must be, to take at most `room` mm."""
    while len(text) > 2 and text_width(text, font) > room:
        text = text.removesuffix("…")[:-1] + "…"
    return text


@lru_cache(maxsize=2048)
def text_width(text: str, font: Font = SMALL) -> float:
    """In mm, to the end of its last letter."""
    return float(np.asarray(_outline(text, font).vertices)[:, 0].max(initial=0))


@lru_cache(maxsize=2048)
def _outline(text: str, font: Font) -> Shape:
    face = FontProperties(weight=font.weight, style="italic" if font.italic else "normal")
    points, codes = text_to_path.get_text_path(face, text, ismath=False)
    return Shape(np.reshape(points, (-1, 2)) * font.size * _POINT / text_to_path.FONT_SCALE, codes)
