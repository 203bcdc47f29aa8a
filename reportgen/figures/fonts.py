"""The report's font, and the installed ones that stand in for the scripts that it lacks."""

import contextlib
import unicodedata
from dataclasses import dataclass, replace
from functools import cache

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

from reportgen.resources import TEMPLATES, symbol_font

_FAMILIES = ("Source Sans 3", "DejaVu Sans")


@dataclass(frozen=True)
class Fallbacks:
    files: tuple[str, ...] = ()
    families: tuple[str, ...] = ()
    lacking: str = ""  # the characters that no font has
    text_only: str = ""  # those that print in the text but in no figure, such as colour emoji


def fallbacks(text: str) -> Fallbacks:
    """Return the installed fonts that `text` needs, and the characters that none has.

    Pango prints a font of bitmaps, such as Noto Color Emoji, and finds it without being told.
    Matplotlib cannot draw one, so it is not among the fonts returned.
    """
    lacking, found = "".join(c for c in sorted(set(text)) if not _is_invisible(c)), {}
    without_bitmap = lacking
    for ours in (TEMPLATES / "fonts" / "SourceSans3-Regular.ttf", symbol_font()):
        lacking = _lacking(FT2Font(str(ours)), lacking)
    for file in sorted(font_manager.findSystemFonts(), key=_plain_first) if lacking else ():
        with contextlib.suppress(RuntimeError, OSError):
            font = FT2Font(file)
            if not font.scalable:
                without_bitmap = _lacking(font, without_bitmap)
            elif (left := _lacking(font, lacking)) != lacking:
                lacking, found[file] = left, font.family_name
        if not lacking:
            break
    nowhere = "".join(c for c in lacking if c in without_bitmap)
    text_only = "".join(c for c in lacking if c not in without_bitmap)
    return Fallbacks(tuple(found), tuple(found.values()), nowhere, text_only)


@cache
def families(files: tuple[str, ...] = ()) -> list[str]:
    """Make the report's fonts and `files` known to matplotlib, and give their names in order."""
    _register_ours()
    fonts, names = font_manager.fontManager.ttflist, []
    for file in files:
        entry = font_manager.ttfFontProperty(FT2Font(file))
        names.append(f"{entry.name} fallback")
        fonts += [replace(entry, name=names[-1], weight=weight) for weight in (400, 600)]
    return [*_FAMILIES, *names]


@cache
def _register_ours() -> None:
    for font in sorted((TEMPLATES / "fonts").glob("*.ttf")):
        font_manager.fontManager.addfont(font)
    # The fallback for rare characters has no semibold, and matplotlib would warn at each use.
    fonts = font_manager.fontManager.ttflist
    fonts += [replace(f, weight=600) for f in fonts if (f.name, f.weight) == ("DejaVu Sans", 700)]


def _lacking(font: FT2Font, characters: str) -> str:
    return "".join(c for c in characters if not font.get_char_index(ord(c)))


def _is_invisible(character: str) -> bool:
    selects_a_variant = unicodedata.name(character, "").startswith("VARIATION SELECTOR")
    return selects_a_variant or unicodedata.category(character) in ("Cc", "Cf", "Zs", "Zl", "Zp")


def _plain_first(file: str) -> tuple[bool, bool, str]:
    name = file.lower()
    styled = any(style in name for style in ("bold", "italic", "oblique", "mono", "light", "thin"))
    return styled, "sans" not in name, name
