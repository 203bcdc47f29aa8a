"""Sets one part in type: from HTML to pages, and from pages to a PDF."""

import contextlib
import logging
import mimetypes
import os
import re
import shutil
import threading
from collections.abc import Iterator, Mapping
from functools import cache
from multiprocessing.util import Finalize
from typing import Any
from urllib.parse import unquote

from weasyprint import CSS, HTML, urls
from weasyprint.text.fonts import FontConfiguration

from reportgen.document.drawings import embedded_bytes, embeds, is_drawing, is_embedded
from reportgen.document.images import printable
from reportgen.document.pdf.engine import fonts, notes
from reportgen.document.pdf.engine.measuring import measuring_once
from reportgen.document.pdf.engine.pagination import Paginator
from reportgen.document.pdf.engine.painting import Painter, Placeholder
from reportgen.document.pdf.engine.shortcuts import shortcuts
from reportgen.document.pdf.layout import Copy
from reportgen.document.pdf.part import Glyphs, Part
from reportgen.document.rasters import UnfitImage

_BASE = "file:///report/"  # no such folder is read: the fetcher answers from memory
# It may hold spaces and quotes, so it ends where WeasyPrint's sentence goes on.
_DATA_ADDRESS = re.compile(r"""\bdata:[^\s,]*,.*?(?=['"]: |` at \d|$)""", re.I | re.S)
_OWN_CSS = f"{fonts.FACES} {notes.CSS}"
_ONE_AT_A_TIME = threading.Lock()  # laying out swaps some of WeasyPrint's functions


def lay_out(copy: Copy) -> Part:
    with _ONE_AT_A_TIME, _listening() as log:
        press = _press(copy.css, os.getpid())
        painter = press.paint(copy)
        glyphs = fonts.take_shared(painter.fonts, press.shared_fonts)
        pdf = painter.finish()
    said = log.since(press.log)
    warnings, errors = (_without_data(texts, copy.files) for texts in (said.warnings, said.errors))
    return Part(pdf, painter.sheets, glyphs, warnings + painter.warnings, errors)


def embed_fonts(css: str, glyphs: Glyphs) -> Part:
    with _ONE_AT_A_TIME, _listening() as log:
        press = _press(css, os.getpid())
        painter = press.paint(Copy(fonts.SPECIMEN, css, tagged=False))
        fonts.give_glyphs(painter.fonts, glyphs)
        return Part(painter.finish(), warnings=log.warnings, errors=log.errors)


class Press:
    """The style sheet and the fonts, which are the same for every part."""

    def __init__(self, css: str) -> None:
        self.fonts = FontConfiguration()
        with _listening() as self.log:
            self.sheets = [self._sheet(_OWN_CSS), self._sheet(css)]
            specimen = self.paint(Copy(fonts.SPECIMEN, css, tagged=False))
        self.shared_fonts = {font.hash for font in specimen.fonts.values()}
        # A forked worker ends without collecting its objects.
        Finalize(None, shutil.rmtree, (self.fonts._folder, True), exitpriority=0)

    def paint(self, copy: Copy, notes_at_foot: bool = True) -> Painter:
        page = f'<!DOCTYPE html><html lang="{copy.language}"><body>{copy.body}</body></html>'
        html = HTML(string=page, base_url=_BASE, url_fetcher=_fetcher(copy.files))
        moved = notes.to_foot_of_page(html.etree_element) if notes_at_foot else []
        images = {_BASE + name: Placeholder(name, *size) for name, size in copy.pictures.items()}
        sheets = [*self.sheets, *([self._sheet(copy.page_rules)] if copy.page_rules else [])]
        with Paginator(copy.closes_chapter).in_charge(), measuring_once(), shortcuts():
            pages = html.render(self.fonts, stylesheets=sheets, cache=images).pages
        if moved and not notes.are_well_set(moved, pages):
            return self.paint(copy, notes_at_foot=False)
        return Painter(pages, html.etree_element if copy.tagged else None)

    def _sheet(self, css: str) -> Any:
        return CSS(string=css, base_url=_BASE, url_fetcher=_fetcher({}), font_config=self.fonts)


@cache
def _press(css: str, process: int) -> Press:
    """Pango's fonts do not survive a fork, so each process has its own."""
    return Press(css)


def _fetcher(files: Mapping[str, bytes]) -> Any:
    """Return what WeasyPrint reads addresses with. It reads no file of the user's and no site."""

    def fetch(url: str, headers: object = None) -> Any:
        if is_embedded(url):
            body, suffix = printable(embedded_bytes(url))
            name = f"embedded{suffix}"
        elif (name := unquote(url).removeprefix(_BASE)) in files:
            body = files[name]
        elif name in fonts.FILES:
            body = fonts.FILES[name].read_bytes()
        else:
            raise ValueError("a report reads only its own figures, images and fonts")
        kind = mimetypes.guess_type(name)[0] or "font/ttf"
        return urls.URLFetcherResponse(url, body, {"Content-Type": kind})

    fetcher = urls.URLFetcher(allowed_protocols=())
    fetcher.fetch = fetch
    return fetcher


def _without_data(messages: list[str], files: Mapping[str, bytes]) -> list[str]:
    """Replace each `data:` address in `messages` by the name of the drawing that holds it."""

    def holder(address: re.Match[str]) -> str:
        with contextlib.suppress(UnfitImage):
            picture = embedded_bytes(address[0])
            for name, file in files.items():
                if is_drawing(file) and embeds(file, picture):
                    return name
        return "data:…"

    return [_DATA_ADDRESS.sub(holder, message) for message in messages]


class _Log(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.warnings: list[str] = []
        self.errors: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        messages = self.errors if record.levelno >= logging.ERROR else self.warnings
        if (message := record.getMessage().replace(_BASE, "")) not in messages:
            messages.append(message)

    def since(self, earlier: "_Log") -> "_Log":
        self.warnings[:0], self.errors[:0] = earlier.warnings, earlier.errors
        return self


@contextlib.contextmanager
def _listening() -> Iterator[_Log]:
    """WeasyPrint only logs what it leaves out, be it a whole image."""
    logger, log = logging.getLogger("weasyprint"), _Log()
    level, before = logger.level, (logger.handlers, logger.propagate)
    logger.handlers, logger.propagate = [log], False
    logger.setLevel(logging.WARNING)
    try:
        yield log
    finally:
        logger.handlers, logger.propagate = before
        logger.setLevel(level)
