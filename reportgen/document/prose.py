"""The consultant's Markdown as HTML. `{{ name }}` looks a value up; all else stays text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import escape

from reportgen.analysis.results import Results
from reportgen.core.errors import InputError, Problem
from reportgen.document.assets import Assets
from reportgen.document.lookup import UnknownName, live_value
from reportgen.document.outline import reference_mark
from reportgen.language import Language
from reportgen.language.typography import typeset
from reportgen.study.decoding import read_text

_FIELD = re.compile(
    r"\{\{\s*(?:((?i:figure|table|section))\s*:\s*([^\s{}]+)|([^\W\d][\w.-]*))\s*\}\}"
)
_LONGEST = 1_000_000  # bytes


@dataclass(frozen=True)
class Reference:
    """A link that can only be checked once every chapter is numbered."""

    kind: str
    name: str
    file: str
    line: int

    @property
    def anchor(self) -> str:
        return f"{self.kind}:{self.name}"


@dataclass
class ProseWriter:
    """Gathers the problems of every file, so that the user sees them at once."""

    results: Results
    lang: Language
    assets: Assets
    problems: list[Problem] = field(default_factory=list)
    references: list[Reference] = field(default_factory=list)

    def html(self, path: Path) -> str:
        source = read_text(self.assets.allowed(path), _LONGEST)
        markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
        tokens = markdown.parse(source)
        for token in tokens:
            if token.type.startswith("heading"):
                token.tag = "h4" if token.tag in ("h1", "h2") else "h5"
            self._fill(token.children or (), path, source)
        return str(markdown.renderer.render(tokens, markdown.options, {}))

    def _fill(self, tokens: Sequence[Token], path: Path, source: str) -> None:
        for token in tokens:
            if token.type == "text":
                token.type, token.content = "html_inline", self._text(token.content, path, source)
            elif token.type == "image":
                token.attrs["src"] = self._image(unquote(str(token.attrs["src"])), path, source)
            elif token.type == "link_open" and not _is_web_address(token.attrs["href"]):
                del token.attrs["href"]

    def _text(self, text: str, path: Path, source: str) -> str:
        pieces, end = [], 0
        for found in _FIELD.finditer(text):
            pieces += [self._plain(text[end : found.start()]), self._field(found, path, source)]
            end = found.end()
        return "".join([*pieces, self._plain(text[end:])])

    def _plain(self, text: str) -> str:
        return str(escape(typeset(text, self.lang.code)))

    def _field(self, found: re.Match[str], path: Path, source: str) -> str:
        kind, target, name = found.groups()
        line = _line_of(found[0], source)
        if kind:
            self.references.append(Reference(kind.lower(), target, self._name(path), line))
            return reference_mark(self.references[-1].anchor, kind[0].isupper())
        try:
            return str(escape(live_value(name, self.results, self.lang)))
        except UnknownName as error:
            self.problems.append(Problem(str(error), self._name(path), line, name))
            return ""

    def _image(self, address: str, path: Path, source: str) -> str:
        try:
            return self.assets.image(path.parent / address)
        except InputError as error:
            line = _line_of(address, source)
            self.problems.append(
                Problem(error.problems[0].message, self._name(path), line, address)
            )
            return ""

    def _name(self, path: Path) -> str:
        folder = self.results.study.folder
        return (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()


def _line_of(text: str, source: str) -> int:
    return source.count("\n", 0, max(0, source.find(text))) + 1


def _is_web_address(address: Any) -> bool:
    return str(address).lower().startswith(("http://", "https://", "mailto:"))
