"""Keeps font embedding quick and repeatable where HarfBuzz-Subset is not installed.

WeasyPrint then turns to fontTools, which parses the kerning tables only to drop them (half of a
build's layout time) and dates each font from the clock.
"""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

_SHAPING_TABLES = ("BASE", "GDEF", "GPOS", "GSUB")  # of no use once the glyphs are placed
_TRUETYPE = b"\x00\x01\x00\x00"
_EPOCH = "SOURCE_DATE_EPOCH"


class ShapedFonts(dict[Any, Any]):
    """Stands in for `Document.fonts`, to which WeasyPrint adds each font as it paints with it."""

    def __setitem__(self, key: Any, font: Any) -> None:
        if font.file_content.startswith(_TRUETYPE):
            font.file_content = _without_shaping(font.file_content)
        super().__setitem__(key, font)


@lru_cache(maxsize=8)
def _without_shaping(content: bytes) -> bytes:
    from fontTools.ttLib import TTFont

    font = TTFont(io.BytesIO(content), recalcTimestamp=False)
    for table in _SHAPING_TABLES:
        if table in font:
            del font[table]
    font.save(lighter := io.BytesIO())
    return lighter.getvalue()


@contextmanager
def undated() -> Iterator[None]:
    """This variable is the only way to stop the clock that fontTools reads."""
    before = os.environ.get(_EPOCH)
    os.environ[_EPOCH] = "0"
    try:
        yield
    finally:
        if before is None:
            del os.environ[_EPOCH]
        else:
            os.environ[_EPOCH] = before
