"""A firm's folder: `logo.png`, `style.css`, and templates that replace ours by name."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html.parser import HTMLParser
from pathlib import Path

from jinja2 import BaseLoader, ChoiceLoader, FileSystemLoader, FunctionLoader

from reportgen.core.errors import InputError, Problem
from reportgen.document.assets import IMAGE_TYPES, Assets
from reportgen.files.reader import is_file, read_text
from reportgen.resources import TEMPLATES

STYLE = "style.css"
_MACROS = "macros.html.j2"
_MACRO = re.compile(r"\{%-? *macro +(\w+).*?endmacro *-?%\}", re.DOTALL)
_LONGEST = 1_000_000  # bytes
_ACTIVE_TAGS = frozenset(
    [
        "audio",
        "base",
        "embed",
        "form",
        "frame",
        "iframe",
        "link",
        "math",
        "meta",
        "object",
        "script",
        "source",
        "style",
        "svg",
        "video",
    ]
)
_FETCHING_ATTRIBUTES = frozenset(("background", "ping", "rel", "srcset"))


@dataclass(frozen=True)
class Theme:
    folder: Path | None
    assets: Assets

    def loader(self) -> BaseLoader:
        return ChoiceLoader([FunctionLoader(self._override), FileSystemLoader(TEMPLATES)])

    def css(self, fallbacks: Sequence[str] = ()) -> str:
        """`fallbacks` name the installed fonts that stand in for ours."""
        if found := self._find(STYLE):
            self.assets.origins[STYLE] = str(found)
        ours = _our_css().replace(
            "sans-serif", "".join(f'"{n}", ' for n in fallbacks) + "sans-serif"
        )
        # A "<" could close the style element and start a script.
        return ours + (self._read(STYLE) or "").replace("<", r"\3c ")

    def logo(self) -> str:
        """The logo's address in the report, or nothing."""
        found = [path for suffix in IMAGE_TYPES if (path := self._find(f"logo{suffix}"))]
        return self.assets.image(found[0]) if found else ""

    def check(self, html: str) -> None:
        """Refuse a page in which an override would make a viewer run or fetch anything."""
        if self.folder is not None:
            _Inspector(self._refuse).feed(html)

    def _override(self, name: str) -> tuple[str, str, None] | None:
        source = self._read(name) if name.endswith(".j2") else None
        if source is None:
            return None
        return source + (_lacking(source) if name == _MACROS else ""), str(self._find(name)), None

    def _read(self, name: str) -> str | None:
        path = self._find(name)
        return read_text(path, _LONGEST) if path else None

    def _find(self, name: str) -> Path | None:
        if self.folder is None:
            return None
        path = self.assets.allowed(self.folder / name)
        return path if is_file(path) else None

    def _refuse(self, what: str) -> None:
        message = f"a template writes {what}; a report shows only its own figures and images"
        raise InputError(Problem(message, str(self.folder)))


def theme_line(line: int) -> int:
    """A line of the whole style sheet, counted in the theme's own."""
    return line - _our_css().count("\n")


def _lacking(macros: str) -> str:
    """Our macros that a theme's copy does not have, since it was made from an earlier release."""
    own, ours = set(_MACRO.findall(macros)), (TEMPLATES / _MACROS).read_text(encoding="utf-8")
    return "".join(f"\n{each[0]}" for each in _MACRO.finditer(ours) if each[1] not in own)


def _our_css() -> str:
    return (TEMPLATES / "css" / "report.css").read_text(encoding="utf-8")


class _Inspector(HTMLParser):
    def __init__(self, refuse: Callable[[str], None]) -> None:
        super().__init__()
        self.refuse = refuse

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _ACTIVE_TAGS:
            self.refuse(f"<{tag}>")
        for name, value in attrs:
            if not _is_inert(name, (value or "").strip().lower()):
                self.refuse(f'<{tag} {name}="{value}">')


def _is_inert(attribute: str, value: str) -> bool:
    if attribute == "src":
        return (
            value.startswith(("figures/", "assets/"))
            and not {"%", "\\"} & set(value)
            and ".." not in value
        )
    if attribute == "href":
        return value.startswith(("#", "http://", "https://", "mailto:"))
    return not attribute.startswith("on") and attribute not in _FETCHING_ATTRIBUTES
