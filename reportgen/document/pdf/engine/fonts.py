"""Parts share the report's fonts, which are cut down and embedded once. Others stay in a part."""

import os
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from reportgen.document.pdf.part import Glyphs
from reportgen.resources import TEMPLATES, symbol_font

_SYMBOLS = {400: symbol_font("DejaVuSans"), 600: symbol_font("DejaVuSans-Bold")}
FILES = {f"assets/{f.name}": f for f in (*(TEMPLATES / "fonts").glob("*.ttf"), *_SYMBOLS.values())}
FACES = "".join(
    f"@font-face {{ font-family: Symbols; src: url(assets/{file.name}); font-weight: {weight} }}"
    for weight, file in _SYMBOLS.items()
)
SPECIMEN = "".join(
    f'<span style="font: {style} 9pt {family}">a</span>'
    for family in ("Report", "Symbols")
    for style in ("400", "600", "italic 400", "italic 600")
)
_EPOCH = "SOURCE_DATE_EPOCH"


def take_shared(fonts: dict[Any, Any], shared: Collection[str]) -> Glyphs:
    """Take the shared fonts out of a part's `fonts`, and say which glyphs it used."""
    taken = [key for key, font in fonts.items() if font.hash in shared and not font.missing]
    return {
        font.hash: {str(n): (font.widths[n], text) for n, text in font.to_unicode.items()}
        for font in map(fonts.pop, taken)
    }


def give_glyphs(fonts: dict[Any, Any], glyphs: Glyphs) -> None:
    for key, font in list(fonts.items()):
        used = sorted((int(number), facts) for number, facts in glyphs.get(font.hash, {}).items())
        font.widths = {number: width for number, (width, _) in used}
        font.to_unicode = {number: text for number, (_, text) in used}
        if not used:
            del fonts[key]


@contextmanager
def undated() -> Iterator[None]:
    """Without HarfBuzz-Subset, fontTools dates a font. Only this variable stops its clock."""
    before = os.environ.get(_EPOCH)
    os.environ[_EPOCH] = "0"
    try:
        yield
    finally:
        if before is None:
            del os.environ[_EPOCH]
        else:
            os.environ[_EPOCH] = before
