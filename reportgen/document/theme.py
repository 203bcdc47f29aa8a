"""A firm's folder: `logo.png`, `style.css`, and templates that replace ours by name."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from html.parser import HTMLParser
from pathlib import Path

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

    @cached_property
    def copies(self) -> dict[str, str]:
        """The source of each template that replaces one of ours and differs from it, by name."""
        sources = {name: self._read(name) for name in our_template_names()} if self.folder else {}
        return {
            name: source
            for name, source in sources.items()
            if source is not None and source != our_template(name)
        }

    def template(self, name: str) -> tuple[str, str] | None:
        """Return the source and the file of the theme's template of that name, if it has one."""
        if name in our_template_names():
            source = self.copies.get(name)
        else:
            source = self._read(name) if name.endswith(".j2") else None
        if source is None:
            return None
        return source + (_lacking(source) if name == _MACROS else ""), str(self.path_of(name))

    def css(self, fallbacks: Sequence[str] = ()) -> str:
        """`fallbacks` name the installed fonts that stand in for ours."""
        if found := self.path_of(STYLE):
            self.assets.origins[STYLE] = str(found)
        ours = _our_css().replace(
            "sans-serif", "".join(f'"{n}", ' for n in fallbacks) + "sans-serif"
        )
        # A "<" could close the style element and start a script.
        return ours + (self._read(STYLE) or "").replace("<", r"\3c ")

    def logo(self) -> str:
        """The logo's address in the report, or nothing."""
        found = [path for suffix in IMAGE_TYPES if (path := self.path_of(f"logo{suffix}"))]
        return self.assets.image(found[0]) if found else ""

    def check(self, html: str) -> None:
        """Refuse a page in which an override would make a viewer run or fetch anything."""
        if self.folder is not None:
            _Inspector(self._refuse).feed(html)

    def path_of(self, name: str) -> Path | None:
        """Return the path of the theme's file of that name, if there is one."""
        if self.folder is None:
            return None
        path = self.assets.allowed(self.folder / name)
        return path if is_file(path) else None

    def _read(self, name: str) -> str | None:
        path = self.path_of(name)
        return read_text(path, _LONGEST) if path else None

    def _refuse(self, what: str) -> None:
        message = f"a template writes {what}; a report shows only its own figures and images"
        raise InputError(Problem(message, str(self.folder)))


@cache
def our_template_names() -> list[str]:
    """Return the names of our templates. Those that chapters share, such as macros, come first."""
    names = (path.relative_to(TEMPLATES) for path in TEMPLATES.rglob("*.html.j2"))
    return [name.as_posix() for name in sorted(names, key=lambda name: (len(name.parts), name))]


def our_template(name: str) -> str:
    return (TEMPLATES / name).read_text(encoding="utf-8")


def theme_line(line: int) -> int:
    """A line of the whole style sheet, counted in the theme's own."""
    return line - _our_css().count("\n")


def _lacking(macros: str) -> str:
    """Our macros that a theme's copy does not have, since it was made from an earlier release."""
    own, ours = set(_MACRO.findall(macros)), our_template(_MACROS)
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
