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


def fallbacks(text: str) -> Fallbacks:
    """The installed fonts that `text` needs."""
    lacking, found = "".join(c for c in sorted(set(text)) if not _is_invisible(c)), {}
    for ours in (TEMPLATES / "fonts" / "SourceSans3-Regular.ttf", symbol_font()):
        lacking = _lacking(FT2Font(str(ours)), lacking)
    for file in sorted(font_manager.findSystemFonts(), key=_plain_first) if lacking else ():
        with contextlib.suppress(RuntimeError, OSError):
            font = FT2Font(file)
            if font.scalable and (left := _lacking(font, lacking)) != lacking:
                lacking, found[file] = left, font.family_name
        if not lacking:
            break
    return Fallbacks(tuple(found), tuple(found.values()), lacking)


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
    selects_a_variant = "\ufe00" <= character <= "\ufe0f"
    return selects_a_variant or unicodedata.category(character) in ("Cc", "Cf", "Zs", "Zl", "Zp")


def _plain_first(file: str) -> tuple[bool, bool, str]:
    name = file.lower()
    styled = any(style in name for style in ("bold", "italic", "oblique", "mono", "light", "thin"))
    return styled, "sans" not in name, name
