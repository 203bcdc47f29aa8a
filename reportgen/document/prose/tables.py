"""The consultant's tables, fitted to the page: in smaller type, or in bands of columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from html import unescape

from PIL import ImageFont

from reportgen.figures.style import WIDTH
from reportgen.resources import TEMPLATES

_MM_PER_POINT = 25.4 / 72
_TYPE, _DENSE_TYPE = (9.0, 3.2), (8.0, 2.4)  # report.css: size in points, a cell's padding in mm
_LONGEST_WORD = 16.0  # em; a longer one, such as an address, may break anywhere
_SHORT = 7  # rows that stay on one page


@dataclass(frozen=True)
class TypedCell:
    html: str
    style: str = ""

    @property
    def longest_word(self) -> float:
        """In em."""
        text = unescape(re.sub(r"<[^>]*>", "", re.sub(r"<x-ref[^>]*>", "Tableau_0.00", self.html)))
        return max(_font().getlength(word) for word in text.split(" ")) / 100

    def as_html(self, tag: str) -> str:
        long = ' class="anywhere"' if self.longest_word > _LONGEST_WORD else ""
        style = f' style="{self.style}"' if self.style else ""
        return f"<{tag}{long}{style}>{self.html}</{tag}>"


def table_html(rows: Sequence[Sequence[TypedCell]], caption: str = "", anchor: str = "") -> str:
    """`rows` start with the header. Each band repeats the first column."""
    columns = zip(*rows, strict=True)
    words = [min(max(cell.longest_word for cell in column), _LONGEST_WORD) for column in columns]
    style = "" if _width(words, *_TYPE) <= WIDTH else "dense"
    short = " short" if len(rows) <= _SHORT else ""
    bands = []
    for band in _bands(words):
        head, *body = ([row[index] for index in band] for row in rows)
        bands.append(
            f'<div class="table{short}"{anchor}><table class="{style}">{caption}\n'
            f"<thead>{_row(head, 'th')}</thead>\n"
            f"<tbody>{''.join(_row(row, 'td') for row in body)}</tbody></table></div>\n"
        )
        caption = anchor = ""
    return "".join(bands)


def _bands(words: Sequence[float]) -> list[list[int]]:
    """As few as will fit, and of like widths."""
    for count in range(1, max(len(words), 2)):
        size = -(-(len(words) - 1) // count) or 1
        starts = range(1, max(len(words), 2), size)
        bands = [[0, *range(start, min(start + size, len(words)))] for start in starts]
        if all(_width([words[i] for i in band], *_DENSE_TYPE) <= WIDTH for band in bands):
            break
    return bands


def _width(words: Sequence[float], size: float, padding: float) -> float:
    return sum(word * size * _MM_PER_POINT + padding for word in words)


def _row(cells: Sequence[TypedCell], tag: str) -> str:
    return f"<tr>{''.join(cell.as_html(tag) for cell in cells)}</tr>\n"


@cache
def _font() -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(TEMPLATES / "fonts" / "SourceSans3-Semibold.ttf", 100)
