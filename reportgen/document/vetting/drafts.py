"""Chapters written on trial, with some of a theme's templates in place of ours."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from reportgen.analysis.results import Results
from reportgen.document.chapters import CONTENTS, FOOTER, FRONT, Chapter, outline_of
from reportgen.document.outline import Heading, referred_to
from reportgen.document.theme import Theme
from reportgen.document.transcript import Transcript
from reportgen.document.writer import Writer

# The real headings are only known once every chapter is written.
_HEADINGS = [
    Heading(level, "", "", "", "", annex) for annex in (False, True) for level in (1, 2, 3)
]


@dataclass(frozen=True)
class Draft:
    html: str
    transcript: Transcript
    templates: frozenset[str]  # the names of all those that it used
    copies: frozenset[str]  # the ones among them that came from the theme


class Drafts:
    """Writes a chapter once for each choice of templates that makes a difference to it."""

    def __init__(self, results: Results, theme: Theme, chapters: Sequence[Chapter]) -> None:
        """`chapters` are in the order in which the report writes them, from the front pages."""
        self.results, self.theme, self.chapters = results, theme, chapters
        self._written: dict[Chapter, list[Draft]] = defaultdict(list)
        self._exhibits = cache(lambda chapter: list(chapter.exhibits(results)))
        self._context = cache(lambda chapter: chapter.context(results))

    def of(self, chapter: Chapter, copies: frozenset[str]) -> Draft:
        """Return the chapter as written with those of the theme's templates, and ours otherwise."""
        for draft in self._written[chapter]:
            if draft.copies == copies & draft.templates:
                return draft
        self._written[chapter].append(draft := self._write(chapter, copies))
        return draft

    def dangling(self, copies: frozenset[str]) -> set[str]:
        """Return the references, in templates or in the consultant's texts, that lead nowhere."""
        outline, references = outline_of(self.results), set()
        for chapter in self.chapters:
            html = self.of(chapter, copies).html
            references |= referred_to(html)
            if chapter is FRONT:
                outline.number_front(html)
            else:
                outline.number(chapter.name, html, chapter.annex)
        return {each for each in references if not outline.knows(each)}

    def _write(self, chapter: Chapter, copies: frozenset[str]) -> Draft:
        writer = Writer(self.results, self.theme, set_aside=self.theme.copies.keys() - copies)
        for each in self.chapters[: self.chapters.index(chapter) + 1]:
            for exhibit in self._exhibits(each):
                writer.add(exhibit)
        html = _render(chapter, writer, self._context(chapter))
        self.theme.check(html)
        used = frozenset(writer.templates_used)
        return Draft(html, writer.transcript, used, copies & used)


def _render(chapter: Chapter, writer: Writer, context: Mapping[str, Any]) -> str:
    """Return a chapter's HTML. The front pages come with the contents and the footer."""
    if chapter is not FRONT:
        return writer.render(chapter.template, context)
    pages: dict[str, dict[str, Any]] = {
        chapter.template: {},
        CONTENTS: {"headings": _HEADINGS, "pages": {}},
        FOOTER: {"pages": 2},
    }
    return "".join(writer.render(n, {**context, "whole": True, **own}) for n, own in pages.items())
