"""Lays one part out with WeasyPrint, which may read the report's own files and nothing else."""

import contextlib
import io
import json
import logging
import mimetypes
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial
from typing import Any
from urllib.parse import unquote

from reportgen.core.errors import InputError, Problem, SystemFault
from reportgen.document.pdf import floats
from reportgen.document.pdf.fonts import ShapedFonts, undated
from reportgen.resources import TEMPLATES

_BASE = "file:///report/"  # no such folder is read: the fetcher answers from memory
_POINTS_PER_PIXEL = 0.75
DEBIAN_PACKAGES = "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
INSTALL_PANGO = f"""PDF output needs Pango, which is not installed. Install it with:
  Debian, Ubuntu: sudo apt-get install {DEBIAN_PACKAGES}
  macOS:          brew install pango
  Windows:        pacman -S mingw-w64-x86_64-pango   (in MSYS2, https://www.msys2.org)
`reportgen run` and `reportgen build --format html` work without it."""

Box = list[float]  # left, bottom, right, top, in PDF points


@dataclass(frozen=True)
class Sheet:
    """What one page holds that only makes sense once the parts are joined."""

    anchors: dict[str, Box]
    links: list[tuple[str, Box]]
    bookmarks: list[tuple[int, str, float]]  # level, title, height on the page


@dataclass(frozen=True)
class Part:
    sheets: list[Sheet]
    pdf: bytes

    @classmethod
    def read(cls, packed: bytes) -> "Part":
        sheets, _, pdf = packed.partition(b"\0")
        return cls([Sheet(**sheet) for sheet in json.loads(sheets)], pdf)


def lay_out(html: str, files: Mapping[str, bytes]) -> bytes:
    """A packed `Part`. `files` holds whatever the HTML refers to, fonts aside."""
    with _failing_on_errors(), undated():
        document = _pages(html, files)
        document.fonts = ShapedFonts()
        sheets = [vars(_take_sheet(page)) for page in document.pages]
        pdf: bytes = document.write_pdf()
    return json.dumps(sheets).encode() + b"\0" + pdf


def _pages(html: str, files: Mapping[str, bytes]) -> Any:
    weasyprint = load_weasyprint()
    parse = partial(weasyprint.HTML, string=html, base_url=_BASE, url_fetcher=_fetcher(files))
    fonts = weasyprint.text.fonts.FontConfiguration()

    def render(order: list[int] | None = None, tight: bool = False) -> tuple[Any, floats.Laid]:
        source = parse()
        blocks = floats.prepare(source.etree_element, order, tight)
        document = source.render(font_config=fonts)
        return document, floats.Laid(blocks, [page.anchors for page in document.pages])

    document, laid = render()
    if order := laid.better_order():
        document, laid = render(order)
    if laid.ends_on_a_few_lines():
        tighter, _ = render(order, tight=True)
        return tighter if len(tighter.pages) < len(document.pages) else document
    return document


@cache
def load_weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints advice of its own
            import weasyprint
    except OSError as error:
        raise SystemFault(INSTALL_PANGO) from error
    return weasyprint


def _fetcher(files: Mapping[str, bytes]) -> Any:
    urls = load_weasyprint().urls
    fonts = {f"assets/{font.name}": font for font in (TEMPLATES / "fonts").glob("*.ttf")}

    def fetch(url: str, headers: object = None) -> Any:
        name = unquote(url).removeprefix(_BASE)
        if name not in files and name not in fonts:
            raise ValueError("a report reads only its own figures, images and fonts")
        body = files[name] if name in files else fonts[name].read_bytes()
        kind = "image/svg+xml" if body.startswith(b"<svg") else mimetypes.guess_type(name)[0]
        return urls.URLFetcherResponse(url, body, {"Content-Type": kind or "font/ttf"})

    fetcher = urls.URLFetcher(allowed_protocols=())
    fetcher.fetch = fetch
    return fetcher


def _take_sheet(page: Any) -> Sheet:
    """Take links and bookmarks off the page, since they may lead into another part."""

    def box(left: float, top: float, right: float, bottom: float) -> Box:
        edges = (left, page.height - bottom, right, page.height - top)
        return [round(edge * _POINTS_PER_PIXEL, 2) for edge in edges]

    sheet = Sheet(
        {name: box(*place) for name, place in page.anchors.items()},
        [(to, box(*place)) for kind, to, place, _ in page.links if kind == "internal"],
        [(level, title, box(x, y, x, y)[3]) for level, title, (x, y), _ in page.bookmarks],
    )
    page.links = [link for link in page.links if link[0] == "external"]
    page.anchors, page.bookmarks = {}, []
    return sheet


class _Errors(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage().replace(_BASE, ""))


@contextlib.contextmanager
def _failing_on_errors() -> Iterator[None]:
    """WeasyPrint only logs an image that fails, and would write the PDF without it."""
    logger, errors = logging.getLogger("weasyprint"), _Errors()
    logger.addHandler(errors)
    try:
        yield
    finally:
        logger.removeHandler(errors)
    if errors.messages:
        raise InputError(*(Problem(text) for text in dict.fromkeys(errors.messages)))
