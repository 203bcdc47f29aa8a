"""Which results each text rests on, and which of them have moved since it was approved."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from reportgen.analysis.approval.facts import Facts, Value, facts_of, has_moved, is_new
from reportgen.analysis.approval.record import NAME, Approved, Basis, Record, read_record
from reportgen.analysis.approval.studies import approvals_of
from reportgen.analysis.results import Results
from reportgen.core.errors import InputError, Problem
from reportgen.language import LANGUAGES
from reportgen.notation.spelling import fold, suggestion
from reportgen.study.prose import printed_lines, prose_file, slots

_CONCLUSION = ("scenarios", "rules")
# The subjects of a text. One that is not listed, such as the summary, rests on all.
_SUBJECTS = {
    "tunnel": ("rules",),
    "functions": ("rules",),
    "hazards": ("triggers",),
    "scenario-choice": ("triggers",),
    "assumptions": (),
    "limits": (),
    "synthesis": (*_CONCLUSION, "triggers"),
    **dict.fromkeys(("provisions", "improvements", "operator"), _CONCLUSION),
    "game": (*_CONCLUSION, "game"),
    "new-energy": ("new_energy",),
    "risk": ("risk",),
    "structure": ("structure",),
}
_QUOTED = re.compile(r"\{\s*([^\W\d][\w.-]*)\s*\}")
_TEXT_ENDING = re.compile(rf"(\.({'|'.join(LANGUAGES)}))?\.md$", re.IGNORECASE)
_MOST_TOLD = 4


@dataclass(frozen=True)
class Move:
    subject: str
    name: str  # of the fact; empty if the whole subject has come or gone
    old: Value | None
    new: Value | None

    def __str__(self) -> str:
        if not self.name:
            return f"{self.subject} is gone" if self.old else f"{self.subject} is new"
        old, new = ("none" if value is None else value for value in (self.old, self.new))
        return f"{self.subject} {self.name}: {old} -> {new}"


class Review:
    """Compares a study's results with a `record`, by default the one beside its texts."""

    def __init__(self, results: Results, record: Record | None = None) -> None:
        self.results, self.folder, self._record = results, results.study.prose_folder, record

    @cached_property
    def texts(self) -> dict[Path, str]:
        """Each written text, in any language, and its place in the report."""
        study = self.results.study
        found = (
            (prose_file(study, name, code), name) for name in slots(study) for code in LANGUAGES
        )
        return {path: name for path, name in found if path and path not in self.results.left_out}

    @cached_property
    def approved(self) -> Approved:
        """What each text was approved against; empty where nothing was ever approved."""
        record = read_record(self.path) if self._record is None else self._record
        return approvals_of(self.results.study, record)

    @property
    def path(self) -> Path:
        return self.folder / NAME

    def moves(self, text: Path) -> list[Move]:
        """Return what has moved since the text was approved, under its name or an earlier one."""
        found = (move for name in self._approved_as(text) for move in self._moves(text, name))
        return list(dict.fromkeys(found))

    def problem(self, text: Path) -> Problem:
        """Return why a stale text is to be re-read."""
        reasons = [*self._doubts(text), *map(str, self.moves(text))]
        told = "; ".join(reasons[:_MOST_TOLD])
        more = f"; and {len(reasons) - _MOST_TOLD} more" if reasons[_MOST_TOLD:] else ""
        return Problem(f"to be re-read, then approved again: {told}{more}", str(text))

    def stale(self) -> list[Path]:
        """Return the texts whose results have moved, or that have two records."""
        texts = self.texts if self.approved else ()
        return [text for text in texts if self.moves(text) or self._recorded_twice(text)]

    def never_approved(self) -> list[Path]:
        """Return the texts without a record of their own, in a study that has approved others."""
        return [t for t in self.texts if self._key(t) not in self.approved] if self.approved else []

    def chosen(self, names: Sequence[str] = ()) -> list[Path]:
        """Return the texts of these names, or else all."""
        texts = [text for name in names for text in self._named(name)] or list(self.texts)
        if not texts:
            raise InputError(Problem("there is no text to approve yet", str(self.folder)))
        return list(dict.fromkeys(texts))

    def approving(self, texts: Sequence[Path]) -> Approved:
        """Return what to record for these texts, given the present results."""
        return {self._key(text): self._rests_on(text) for text in texts}

    @cached_property
    def _facts(self) -> Facts:
        return facts_of(self.results)

    def _key(self, text: Path) -> str:
        return text.relative_to(self.folder).as_posix()

    def _approved_as(self, text: Path) -> list[str]:
        """Return the names in the record that answer for a text, so that renaming lifts no mark.

        That is its own name; else those of its place in the report, in any language; else those
        of the places that have lost their text, any of which may have been moved here.
        """
        if (own := self._key(text)) in self.approved:
            return [own]
        filled = {_place(self._key(each)) for each in self.texts}
        alike = [name for name in self.approved if _place(name) == _place(own)]
        return alike or [name for name in self.approved if _place(name) not in filled]

    def _moves(self, text: Path, name: str) -> Iterator[Move]:
        """Yield what has moved from the record under `name`."""
        basis, present = self.approved[name], self._facts
        for subject, facts in basis:
            if subject in present:
                yield from _moved(subject, facts, present[subject])
        recorded = dict(basis)
        if _place(name) == _place(self._key(text)):
            # A subject is not new for being quoted since.
            added = (s for s in present if s not in recorded and self._concerns(text, s))
            yield from (Move(s, "", False, True) for s in added if is_new(s, present[s]))
        yield from (Move(s, "", True, False) for s in recorded if s not in present)

    def _recorded_twice(self, text: Path) -> list[str]:
        """Return the subjects on which a text has several records, as a merge can leave."""
        counts = (Counter(s for s, _ in self.approved[name]) for name in self._approved_as(text))
        return [subject for each in counts for subject, count in each.items() if count > 1]

    def _doubts(self, text: Path) -> Iterator[str]:
        """Yield what is amiss in the record of a stale text."""
        if twice := self._recorded_twice(text):
            yield f"{NAME} has two records of {twice[0]} for it"
        others = (name for name in self._approved_as(text) if name != self._key(text))
        if earlier := [name for name in others if any(self._moves(text, name))]:
            yield f"it has no record, and takes that of {' and '.join(earlier)}"

    def _concerns(self, text: Path, subject: str) -> bool:
        place = self.texts[text]
        own = (place.replace("/", ".", 1),) if place.startswith("scenarios/") else None
        subjects = own or _SUBJECTS.get(place)
        return subjects is None or any(_is_within(subject, each) for each in subjects)

    def _rests_on(self, text: Path) -> Basis:
        """Return the facts of a text's own subjects, and of those whose live values it quotes."""
        quoted = [name for _, line in printed_lines(text) for name in _QUOTED.findall(line)]
        return [
            (subject, facts)
            for subject, facts in self._facts.items()
            if self._concerns(text, subject) or any(_is_within(name, subject) for name in quoted)
        ]

    def _named(self, name: str) -> list[Path]:
        """Return the texts of a place, in both languages, or the text of a file."""
        wanted = fold(name.replace("\\", "/"))
        found = [
            text
            for text, place in self.texts.items()
            if any(f"/{fold(known)}".endswith(f"/{wanted}") for known in (place, text.as_posix()))
        ]
        if not found:
            message = f"there is no text '{name}'; {suggestion(name, self.texts.values())}"
            raise InputError(Problem(message, key="--text"))
        return found


def _is_within(path: str, subject: str) -> bool:
    return f"{fold(path)}.".startswith(f"{fold(subject)}.")


def _place(name: str) -> str:
    """Return the place in the report that a file's name stands for, however it is spelt."""
    return fold(_TEXT_ENDING.sub("", name))


def _moved(subject: str, old: Mapping[str, Value], new: Mapping[str, Value]) -> Iterator[Move]:
    for name in {**new, **old}:
        if has_moved(name, old.get(name), new.get(name)):
            yield Move(subject, name, old.get(name), new.get(name))
