"""Which results each text rests on, and which of them have moved since it was approved."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from reportgen.analysis.approval.facts import Facts, Value, facts_of, has_moved
from reportgen.analysis.approval.record import NAME, Approved, read_record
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
    def __init__(self, results: Results) -> None:
        self.results, self.folder = results, results.study.prose_folder

    @cached_property
    def texts(self) -> dict[Path, str]:
        """Each written text, in any language, and its place in the report."""
        study = self.results.study
        found = (
            (prose_file(study, name, code), name) for name in slots(study) for code in LANGUAGES
        )
        return {path: name for path, name in found if path and path not in self.results.left_out}

    def moves(self, text: Path) -> list[Move]:
        """Nothing for a text that was never approved."""
        if (old := (self._approved or {}).get(self._key(text))) is None:
            return []
        # A subject that the text no longer quotes has not gone, nor is one new for being quoted.
        new = {s: facts for s, facts in self._facts.items() if s in old or self._concerns(text, s)}
        return [move for subject in {**new, **old} for move in _moves(subject, old, new)]

    def problem(self, text: Path) -> Problem:
        moves = self.moves(text)
        told = "; ".join(map(str, moves[:_MOST_TOLD]))
        more = f"; and {len(moves) - _MOST_TOLD} more" if moves[_MOST_TOLD:] else ""
        return Problem(f"to be re-read, then approved again: {told}{more}", str(text))

    def stale(self) -> list[Path]:
        return [text for text in self.texts if self.moves(text)] if self._approved else []

    def never_approved(self) -> list[Path]:
        """In a study that has approved others."""
        approved = self._approved
        return [] if approved is None else [t for t in self.texts if self._key(t) not in approved]

    def approving(self, names: Sequence[str] = ()) -> tuple[Approved, list[Path]]:
        """The record once the texts of these names, or else all, are approved; and those texts."""
        chosen = [text for name in names for text in self._named(name)] or list(self.texts)
        if not chosen:
            raise InputError(Problem("there is no text to approve yet", str(self.folder)))
        earlier = (self._approved or {}) if names else {}
        approved = earlier | {self._key(text): self._rests_on(text) for text in chosen}
        return approved, list(dict.fromkeys(chosen))

    @property
    def path(self) -> Path:
        return self.folder / NAME

    @cached_property
    def _facts(self) -> Facts:
        return facts_of(self.results)

    @cached_property
    def _approved(self) -> Approved | None:
        return read_record(self.folder)

    def _key(self, text: Path) -> str:
        return text.relative_to(self.folder).as_posix()

    def _concerns(self, text: Path, subject: str) -> bool:
        place = self.texts[text]
        own = (place.replace("/", ".", 1),) if place.startswith("scenarios/") else None
        subjects = own or _SUBJECTS.get(place)
        return subjects is None or any(_is_within(subject, each) for each in subjects)

    def _rests_on(self, text: Path) -> Facts:
        """Its own subjects, and those of the live values that it quotes."""
        quoted = [name for _, line in printed_lines(text) for name in _QUOTED.findall(line)]
        return {
            subject: facts
            for subject, facts in self._facts.items()
            if self._concerns(text, subject) or any(_is_within(name, subject) for name in quoted)
        }

    def _named(self, name: str) -> list[Path]:
        """By its place, which takes in both languages, or by its file."""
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


def _moves(subject: str, old: Facts, new: Facts) -> Iterator[Move]:
    if subject not in old or subject not in new:
        yield Move(subject, "", subject in old, subject in new)
        return
    for name in {**new[subject], **old[subject]}:
        before, after = old[subject].get(name), new[subject].get(name)
        if has_moved(name, before, after):
            yield Move(subject, name, before, after)
