"""The consultant's Markdown: which texts a study calls for, and where their files are."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from reportgen.core.errors import Problem
from reportgen.core.message import Message
from reportgen.files.reader import files_in, folders_in, is_file, read_text
from reportgen.language import LANGUAGES
from reportgen.notation.spelling import match, suggestion
from reportgen.study.loading import Study

_TEXT_SUFFIXES = (".md", ".markdown", ".txt", ".doc", ".docx", ".odt", ".rtf")
_LONGEST = 1_000_000  # bytes
_PRIVATE = re.compile(
    r"\A\s*---[ \t]*\n(?=[\w-]+:)(?:(?:[\w-]+:|[ \t#]|- ).*\n|\n)*?(?:---|\.\.\.)[ \t]*$"
    r"|(?P<code>^```(?s:.*?)^```|`[^`\n]+`)"
    r"|<!(?:--|[–—])(?s:.*?)(?:--|[–—])>",  # a word processor turns two hyphens into a dash
    re.M,
)
_CUT, _JOINED = "\x01", "\x02"  # no text that was read holds these
Line = tuple[int, str]  # its number in the file, and its text


@dataclass(frozen=True)
class Slot:
    """A place in the report for the file `<name>.md`. `clause` is empty where it is optional."""

    name: str
    subject: Message
    clause: str = ""


_ESD_SLOTS = (
    Slot("tunnel", Message("the tunnel, its surroundings and its reference state"), "§2.3"),
    Slot("functions", Message("comments on the functional description")),
    Slot("hazards", Message("comments on the hazards and trigger events")),
    Slot("scenario-choice", Message("why this set of scenarios was chosen"), "§4.2.1"),
    Slot("assumptions", Message("comments on the assumptions")),
    Slot("synthesis", Message("the system's strengths and weaknesses"), "§5.4.5"),
    Slot("provisions", Message("the role and effect of the safety provisions"), "§6"),
    Slot("improvements", Message("the improvements and additions that are needed"), "§6"),
    Slot("operator", Message("the points of use to the operator"), "§6"),
    Slot("game", Message("the judgement on the level of safety (GAME)"), "§6"),
    Slot("limits", Message("the limits particular to this study")),
)
_BLOCK_SLOTS = {
    "new_energy": Slot("new-energy", Message("the judgement on new energy carriers"), "§2.1"),
    "risk": Slot("risk", Message("the judgement on the quantified risk"), "§2.1"),
    "structure": Slot("structure", Message("the judgement on structural reliability"), "§2.1"),
}


def slots(study: Study) -> dict[str, Slot]:
    model = study.model
    wanted = [Slot("summary", Message("the summary's lead"))]
    wanted += _ESD_SLOTS if model.scenarios else [Slot("tunnel", _ESD_SLOTS[0].subject)]
    for scenario in model.scenarios:
        subject = Message("the results of scenario {id}, put in perspective", id=scenario.id)
        wanted.append(Slot(f"scenarios/{scenario.id}", subject, "§5.4.4"))
    wanted += [slot for key, slot in _BLOCK_SLOTS.items() if getattr(model, key) is not None]
    return {slot.name: slot for slot in wanted}


def candidates(study: Study, name: str, language: str) -> list[Path]:
    """The files that could fill a slot, best first: `name.en.md`, then `name.md`."""
    paths = [study.prose_folder / f"{name}{suffix}.md" for suffix in (f".{language}", "")]
    saved = [file.name for file in files_in(paths[0].parent)]
    return [path.with_name(match(path.name, saved) or path.name) for path in paths]


def prose_file(study: Study, name: str, language: str) -> Path | None:
    """A file that holds only comments is not written yet."""
    files = filter(is_file, candidates(study, name, language))
    return next((f for f in files if any(text.strip() for _, text in printed_lines(f))), None)


def printed_lines(path: Path) -> list[Line]:
    """A text without what its author keeps from the client: front matter and comments."""

    def gap(found: re.Match[str]) -> str:
        return found["code"] or _CUT + _JOINED * found[0].count("\n")

    lines, number = [], 1
    for line in _PRIVATE.sub(gap, read_text(path, _LONGEST)).split("\n"):
        text = line.replace(_CUT, "").replace(_JOINED, "")
        if text.strip() or _CUT not in line:
            lines.append((number, text))
        number += 1 + line.count(_JOINED)
    return lines


def prose_files(study: Study) -> list[Path]:
    """Every file that could fill a slot, whether it exists or not."""
    found = (
        p for name in slots(study) for code in LANGUAGES for p in candidates(study, name, code)
    )
    return list(dict.fromkeys(found))


def missing_prose(study: Study) -> tuple[Slot, ...]:
    """The required texts that are not written in the study's language."""
    language = study.model.report.language
    required = (slot for slot in slots(study).values() if slot.clause)
    return tuple(slot for slot in required if prose_file(study, slot.name, language) is None)


def unused_prose(study: Study) -> Iterator[Problem]:
    """Texts that have no place in the report, most often because their name is misspelt."""
    root, used, names = study.prose_folder, set(prose_files(study)), list(slots(study))
    for path in sorted(file for folder in (root, *folders_in(root)) for file in files_in(folder)):
        is_text = path.suffix.lower() in _TEXT_SUFFIXES
        if is_text and path not in used and not path.name.lower().startswith(("readme", ".", "~")):
            remedy = _nearest_name(path.relative_to(root).as_posix(), names)
            yield Problem(f"the report does not use this file; {remedy}", str(path))


def _nearest_name(file: str, names: list[str]) -> str:
    ending = next((f".{code}.md" for code in LANGUAGES if f".{code}." in file.lower()), ".md")
    stem = file.partition(".")[0]
    name = match(f"scenarios/{stem}", names) or match(stem, names)
    if name is None:
        remedy = suggestion(stem, names)
        return remedy.replace("'?", f"{ending}'?")
    return f"save it as Markdown text, under the name '{name}{ending}'"
