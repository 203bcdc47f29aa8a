"""From a composed document and its drawn figures to the PDF's bytes."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from reportgen.core.errors import InputError, Problem
from reportgen.document.compose import Document, warn
from reportgen.document.pdf.archive import archived
from reportgen.document.pdf.binding import bound, page_numbers
from reportgen.document.pdf.layout import Copy, embed_fonts, lay_out
from reportgen.document.pdf.part import Glyphs, PageFacts, Part
from reportgen.document.pdf.pictures import size_of
from reportgen.document.theme import STYLE, theme_line
from reportgen.work.pool import Order, Work

_ENTRIES_A_PAGE = 80  # of the contents; a first guess, which their layout puts right
_LOWEST_FOOTER = 20  # points from the edge of the paper to its top
_NO_GLYPH, _NO_SUBSETTER = ".notdef glyph", "Using fontTools"
_ADVICE = {
    _NO_SUBSETTER: "install HarfBuzz-Subset (Debian: libharfbuzz-subset0) for quicker PDFs",
    _NO_GLYPH: "some characters have no font, so the PDF is not marked as fit to archive",
}


class Setter:
    """It orders the layout of the parts at once; `pdf` waits for them."""

    def __init__(self, document: Document, pictures: Mapping[str, bytes], work: Work) -> None:
        self.document, self.work = document, work
        self.figures = {f"figures/{name}.png": png for name, png in pictures.items()}
        self.orders = self._ordered([self._copy(document.front), *self._body()])

    def pdf(self, info: Mapping[str, str], attachments: Mapping[str, bytes]) -> bytes:
        front, *body = self._parts("Laying out", self.orders)
        contents, footers = self._numbering(front, body)
        parts = [front, contents, *body]
        task = partial(embed_fonts, self.document.page.css, _glyphs([*parts, footers]))
        fonts = Part.read(*self.work.run("Embedding fonts", [task]))
        warnings = [text for part in (*parts, footers, fonts) for text in part.warnings]
        conforms = not any(text.startswith(_NO_GLYPH) for text in warnings)
        warn(_problems(warnings, self.document))
        with bound(parts, footers, fonts, self.figures) as pdf:
            return archived(pdf, info, attachments, conforms)

    def _copy(self, body: str) -> Copy:
        """With what it refers to and no more, since that is its key in the cache."""
        page = self.document.page
        files = {name: file for name, file in self.document.assets.items() if name in body}
        sizes = {name: size_of(png) for name, png in self.figures.items() if name in body}
        return Copy(body, page.css, page.language, files, sizes)

    def _body(self) -> Iterator[Copy]:
        parts = self.document.parts
        for part, following in zip(parts, [*parts[1:], "<h1"], strict=True):
            yield replace(self._copy(part), closes_chapter="<h1" in following)

    def _numbering(self, front: Part, body: Sequence[Part]) -> tuple[Part, Part]:
        """The contents and the footers."""
        document = self.document
        count, tried = 1 + document.contents({}).count("<a ") // _ENTRIES_A_PAGE, set()
        # The cover has margins of its own, so it cannot stand for a page of contents.
        ordinary = front.sheets[-1] if front.sheets[1:] or not body else body[0].sheets[0]
        while True:
            numbers = page_numbers(body, len(front.sheets) + count + 1)
            sheets = [*front.sheets, *[ordinary] * count]
            sheets += [sheet for part in body for sheet in part.sheets]
            footers = self._copy(document.footer(len(sheets)))
            footers = replace(footers, tagged=False, page_rules=_footer_pages(sheets))
            orders = self._ordered([self._copy(document.contents(numbers)), footers])
            contents, overlay = self._parts("Numbering pages", orders)
            if len(contents.sheets) == count or count in tried:
                return contents, overlay
            tried.add(count)
            count = len(contents.sheets)

    def _ordered(self, copies: Sequence[Copy]) -> dict[int, Order]:
        """By rank. The longest go first, so that no worker is left alone with one at the end."""
        ranks = sorted(range(len(copies)), key=lambda rank: -len(copies[rank].body))
        return {rank: self.work.order(partial(lay_out, copies[rank])) for rank in ranks}

    def _parts(self, label: str, orders: Mapping[int, Order]) -> list[Part]:
        done = dict(zip(orders, self.work.collect(label, [*orders.values()]), strict=True))
        parts = [Part.read(done[rank]) for rank in sorted(done)]
        if errors := [text for part in parts for text in part.errors]:
            raise InputError(*_problems(errors, self.document))
        return parts


def _footer_pages(sheets: Sequence[PageFacts]) -> str:
    """Each footer is set on a page like the one that it goes over, in its bottom margin."""

    def box(sheet: PageFacts) -> str:
        (width, height), (_, right, bottom, left) = sheet.size, sheet.margins
        top = height - max(0.7 * bottom, _LOWEST_FOOTER)
        return f"{{ size: {width}pt {height}pt; margin: {top:.2f}pt {right}pt 0 {left}pt }}"

    boxes = [box(sheet) for sheet in sheets]
    usual = Counter(boxes).most_common(1)[0][0]
    others = (f"@page footers:nth({n}) {b}" for n, b in enumerate(boxes, 1) if b != usual)
    return " ".join((f"@page footers {usual}", *others))


def _glyphs(parts: Sequence[Part]) -> Glyphs:
    used: Glyphs = {}
    for part in parts:
        for font, glyphs in part.glyphs.items():
            used[font] = glyphs | used.get(font, {})
    return {font: dict(sorted(used[font].items())) for font in sorted(used)}


def _problems(messages: Sequence[str], document: Document) -> list[Problem]:
    return list(dict.fromkeys(_problem(message, document) for message in messages))


def _problem(message: str, document: Document) -> Problem:
    """WeasyPrint's message, about the user's own file where there is one."""
    if advice := next((text for key, text in _ADVICE.items() if message.startswith(key)), None):
        return Problem(advice)
    place = re.search(r" at (\d+):\d+", message)
    if place and STYLE in document.origins and (line := theme_line(int(place[1]))) > 0:
        return Problem(message.replace(place[0], ""), document.origins[STYLE], line)
    for address, file in document.origins.items():
        if address in message:
            return Problem(f"{message.replace(address, file)}; save it again, or as PNG", file)
    return Problem(message)
