"""Numbers for headings, tables and figures, and the links that refer to them."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from html import escape, unescape

from reportgen.core.errors import InputError, Problem
from reportgen.language import Language
from reportgen.language.numbers import NO_BREAK
from reportgen.notation.spelling import fold

# The user's text is escaped before it gets here, so it can pass for none of these.
_NUMBER = r'<x-number kind="(?P<kind>\w+)" name="(?P<name>[^"]*)" also="(?P<also>[^"]*)">'
_TARGET = re.compile(
    r'<h(?P<level>[123])(?: id="(?P<id>[^"]*)")?(?P<more>[^>]*)>(?P<title>.*?)</h(?P=level)>'
    f"|{_NUMBER}",
    re.S,
)
_REFERENCE = re.compile(r'<x-ref to="(?P<to>[^"]*)" capital="(?P<capital>[01])">')
_KINDS = ("figure", "table", "section")
OWN = "own~"  # starts the name of a figure or a table of the consultant's


@dataclass(frozen=True)
class Heading:
    level: int
    number: str
    title: str  # HTML
    anchor: str
    chapter: str
    annex: bool


@dataclass(frozen=True)
class _Target:
    label: str  # what a link to it says
    anchor: str
    chapter: str


def number_mark(kind: str, name: str, also: Sequence[str] = ()) -> str:
    others = escape("\n".join(also))
    return f'<x-number kind="{kind}" name="{escape(name)}" also="{others}">'


def reference_mark(to: str, capital: bool = False) -> str:
    """`to` is `kind:name`, or a name alone."""
    return f'<x-ref to="{escape(to)}" capital="{capital:d}">'


def referred_to(html: str) -> set[str]:
    return {unescape(match["to"]) for match in _REFERENCE.finditer(html)}


@dataclass
class Outline:
    lang: Language
    headings: list[Heading] = field(default_factory=list)
    _numbers: dict[str, str] = field(default_factory=dict)
    _targets: dict[str, _Target] = field(default_factory=dict)

    def announce(self, chapter: str, rank: int, annex: bool) -> None:
        """Give a chapter its number, whether or not it is written."""
        number, tr = chr(ord("A") + rank - 1) if annex else str(rank), self.lang.tr
        label = tr("annex {n}", n=number) if annex else tr("chapter {n}", n=number)
        self._numbers[chapter] = number
        self._register(f"section:{chapter}", label, f"section-{number}", chapter)

    def number(self, chapter: str, html: str, annex: bool) -> str:
        """The chapter's HTML with its headings and captions numbered."""
        prefix = self._numbers[chapter]
        counts: Counter[str] = Counter()

        def numbered(match: re.Match[str]) -> str:
            counts[match["kind"] or match["level"]] += 1
            if match["kind"]:
                return self._caption(chapter, match, f"{prefix}.{counts[match['kind']]}")
            if match["level"] == "2":
                counts["3"] = 0
            ranks = [prefix, counts["2"], counts["3"]][: int(match["level"])]
            return self._heading(chapter, match, ".".join(map(str, ranks)), annex)

        return _TARGET.sub(numbered, html)

    def number_front(self, html: str) -> str:
        """Before the first chapter, only the consultant's figures and tables have a number."""
        counts: Counter[str] = Counter()

        def numbered(match: re.Match[str]) -> str:
            counts[match["kind"]] += 1
            return self._caption("front", match, str(counts[match["kind"]]))

        return re.sub(_NUMBER, numbered, html)

    def is_ours(self, to: str) -> bool:
        return to.lower() in self._targets

    def knows(self, to: str) -> bool:
        return self._find(to) is not None

    def names(self, kind: str) -> list[str]:
        named = (key.partition(":") for key in self._targets)
        return [name.removeprefix(OWN) for sort, _, name in named if sort == kind]

    def link(self, html: str, chapters: set[str]) -> str:
        """Fill in the references. One to a chapter that is left out keeps its number, unlinked."""

        def linked(match: re.Match[str]) -> str:
            if (target := self._find(unescape(match["to"]))) is None:
                raise InputError(
                    Problem(f"a template refers to '{match['to']}', which is not shown")
                )
            label = _capital(target.label) if match["capital"] == "1" else target.label
            if target.chapter not in chapters:
                return label
            return f'<a href="#{escape(target.anchor)}">{label}</a>'

        return _REFERENCE.sub(linked, html)

    def _find(self, to: str) -> _Target | None:
        own = fold(to).replace(":", f":{OWN}", 1)
        keys = (key.lower() for key in (to, own, *(f"{kind}:{to}" for kind in _KINDS)))
        return next((self._targets[key] for key in keys if key in self._targets), None)

    def _caption(self, chapter: str, match: re.Match[str], number: str) -> str:
        kind, name, tr = match["kind"], unescape(match["name"]), self.lang.tr
        label = tr("figure {n}", n=number) if kind == "figure" else tr("table {n}", n=number)
        for each in (name, *unescape(match["also"]).splitlines()):
            self._register(f"{kind}:{each}", label, f"{kind}-{name}", chapter)
        return _capital(label)

    def _heading(self, chapter: str, match: re.Match[str], number: str, annex: bool) -> str:
        level, name, anchor = int(match["level"]), unescape(match["id"] or ""), f"section-{number}"
        label = self._targets[f"section:{chapter}"].label if level == 1 else f"§ {number}"
        if name:
            self._register(f"section:{name}", label, anchor, chapter)
        title = match["title"].strip()
        self.headings.append(Heading(level, number, title, anchor, chapter, annex))
        title = f'<span class="number">{number}</span> {title}'
        return f'<h{level} id="{anchor}"{match["more"]}>{title}</h{level}>'

    def _register(self, key: str, label: str, anchor: str, chapter: str) -> None:
        self._targets.setdefault(
            key.lower(), _Target(label.replace(" ", NO_BREAK), anchor, chapter)
        )


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]
