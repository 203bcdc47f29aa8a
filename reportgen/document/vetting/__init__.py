"""Decides which of a theme's templates can serve for a study, by writing it with and without them.

A copy of one of our templates ages: the names that it reads go, and what we have to say changes.
No list says which copies are out of date. A copy is set aside if, for this study, it fails, breaks
a reference, leaves out what ours says, or says what ours no longer does.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from textwrap import shorten

from reportgen.analysis.results import Results
from reportgen.core.errors import InputError, Problem
from reportgen.document.chapters import FOOTER, FRONT, Chapter
from reportgen.document.theme import Theme, our_template
from reportgen.document.vetting.drafts import Draft, Drafts
from reportgen.document.vetting.statements import omitted, withdrawn
from reportgen.document.vetting.wording import digest
from reportgen.document.writer import TemplateFailure
from reportgen.resources import TEMPLATES

_FREE_FORM = ("front/cover.html.j2", FOOTER)  # they state no result
_LINKS = re.compile(r'<x-[^>]*>|<h\d id="[^"]*"')
_LONGEST_QUOTE = 120  # characters


@dataclass(frozen=True)
class _Objection:
    reason: str
    failure: Problem | None = None  # where the template raised an error
    is_judgement: bool = False  # the template works, so the firm may overrule us


def unfit_copies(results: Results, theme: Theme, chapters: Sequence[Chapter]) -> dict[str, Problem]:
    """Return the name of each of the theme's templates that cannot serve, with a warning.

    Raises InputError for what no release would have run: bad syntax, or a breach of the sandbox.
    """
    trial = _Trial(Drafts(results, theme, chapters))
    for name in theme.copies:
        if _is_trusted(name, theme):
            trial.admit(name)
    # Copies may depend on each other: they are tried together, then one by one until none gets in.
    if trial.waiting and trial.admit(*trial.waiting) is None:
        return {}
    while True:
        waiting = trial.waiting
        refused = {name: why for name in waiting if (why := trial.admit(name))}
        if len(refused) == len(waiting):
            return {name: _warning(name, why, theme) for name, why in refused.items()}


def checked_line(name: str) -> str:
    """Return the line by which a firm vouches for its copy, until our template next changes."""
    return f"{{# checked against {digest(our_template(name))} #}}"


def _is_trusted(name: str, theme: Theme) -> bool:
    return name in _FREE_FORM or checked_line(name) in theme.copies[name]


class _Trial:
    """Admits copies step by step, each step being compared with the report as it stood before."""

    def __init__(self, drafts: Drafts) -> None:
        self.drafts, self.theme = drafts, drafts.theme
        self.admitted: frozenset[str] = frozenset()

    @property
    def waiting(self) -> list[str]:
        return [name for name in self.theme.copies if name not in self.admitted]

    def admit(self, *names: str) -> _Objection | None:
        """Let these copies serve from now on, or return the reason why they cannot."""
        wider = self.admitted.union(names)
        for chapter in self._chapters_using(names):
            if objection := self._objection(chapter, wider):
                return objection
        self.admitted = wider
        return None

    def _chapters_using(self, names: Sequence[str]) -> Sequence[Chapter]:
        """Return the chapters that may use these templates: all, unless each has one place."""
        places = {chapter.template: chapter for chapter in self.drafts.chapters}
        found = [FRONT if name.startswith("front/") else places.get(name) for name in names]
        return [each for each in self.drafts.chapters if each in found or None in found]

    def _objection(self, chapter: Chapter, wider: frozenset[str]) -> _Objection | None:
        before = self.drafts.of(chapter, self.admitted)
        try:
            after = self.drafts.of(chapter, wider)
            relinked = set(_LINKS.findall(before.html)) != set(_LINKS.findall(after.html))
            broken = self._broken_references(wider) if relinked else []
        except TemplateFailure as failure:
            return _Objection(failure.problems[0].message, failure.problems[0])
        except InputError:
            raise
        except Exception as error:  # in a template of ours that calls on the copies
            return _Objection(f"with this template, ours fail: {type(error).__name__}: {error}")
        if reason := self._untruth(before, after):
            return _Objection(reason, is_judgement=not broken)
        if broken:
            return _Objection(f"with this template, the reference to '{broken[0]}' leads nowhere")
        return None

    def _broken_references(self, wider: frozenset[str]) -> list[str]:
        return sorted(self.drafts.dangling(wider) - self.drafts.dangling(self.admitted))

    def _untruth(self, before: Draft, after: Draft) -> str:
        copies = {name: self.theme.copies[name] for name in after.copies - before.copies}
        if all(_is_trusted(name, self.theme) for name in copies):
            return ""
        if texts := sorted(before.transcript.texts - after.transcript.texts):
            return f"this template leaves out your text {texts[0]}.md"
        if clauses := omitted(before, after, copies):
            return f"for this study, this template leaves out {_quoted(clauses)}"
        if sentences := withdrawn(before, after, copies):
            return f"this template says what no longer holds for this study: {_quoted(sentences)}"
        return ""


def _quoted(statements: Sequence[str]) -> str:
    """Return the longest statement, which is the most telling, and the number of the others."""
    quote = shorten(max(statements, key=len), _LONGEST_QUOTE, placeholder="…")
    others = len(set(statements)) - 1
    return f'"{quote}" and {others} more' if others else f'"{quote}"'


def _warning(name: str, objection: _Objection, theme: Theme) -> Problem:
    file = str(theme.path_of(name))
    message = (
        f"{objection.reason}; the report uses ours instead. Delete this file, or mend it after "
        f"{TEMPLATES / name}"
    )
    if objection.is_judgement:
        message += f". If it is right as it stands, add this line to it: {checked_line(name)}"
    failure = objection.failure
    return Problem(message, file, failure.line if failure and failure.file == file else None)
