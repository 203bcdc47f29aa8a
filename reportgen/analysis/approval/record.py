"""Reads and writes `approved.yaml`, the record of the results that each text was approved against.

The file is a list of entries, each with `texts` and their `results`. A text is in several entries
if it shares only some of its subjects with other texts.
"""

import io
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError

from reportgen.analysis.approval.facts import Value
from reportgen.analysis.approval.merges import CONFLICT_MARKER, entries_of_both_sides
from reportgen.core.errors import InputError, Problem
from reportgen.files.reader import is_file, read_text

# Each subject with its facts. It is a list because a merge can leave a subject in it twice.
Basis = list[tuple[str, dict[str, Value]]]
Approved = dict[str, Basis]  # by a text's path from the prose folder
Record = dict[str, Approved]  # by a study's path from the folder that holds the prose folder

NAME = "approved.yaml"
USUAL_STUDY = "study.yaml"  # that of an entry which names none
_HEADER = """\
# The results that each text was written against. `reportgen approve` writes this file.
# If they move, the report marks the text "to be re-read" until it is approved again.
"""
_REMEDY = "take it back from version control, or re-read the texts and run `reportgen approve`"
_UNREADABLE = (YAMLError, ValueError, TypeError, RecursionError)


def read_record(path: Path) -> Record:
    """Return the record, which is empty if there is no such file. A damaged file is refused."""
    if not is_file(path):
        return {}
    text = read_text(path)
    if marker := CONFLICT_MARKER.search(text):  # YAML may take one for a part of a name
        line = text.count("\n", 0, marker.start()) + 1
        raise InputError(Problem(f"a merge has left a conflict here; {_REMEDY}", str(path), line))
    try:
        entries = YAML(typ="safe", pure=True).load(text)
    except _UNREADABLE as error:
        mark = getattr(error, "problem_mark", None)
        problem = Problem(f"this file is damaged; {_REMEDY}", str(path), mark and mark.line + 1)
        raise InputError(problem) from None
    if not isinstance(entries, list) or not all(map(_is_entry, entries)):
        message = f"this is not a list of `texts` with their `results`; {_REMEDY}"
        raise InputError(Problem(message, str(path)))
    return _record(entries)


def recover_record(path: Path) -> Record | None:
    """Return all that both sides of a merge recorded, or None if the file has other damage."""
    try:
        entries = list(entries_of_both_sides(read_text(path)))
    except (*_UNREADABLE, InputError):
        return None
    return _record(entries) if entries and all(map(_is_entry, entries)) else None


def record_text(record: Record) -> str:
    """Return the content of the file. What a text has twice with the same facts is written once."""
    entries = [
        ({} if study == USUAL_STUDY else {"study": study}) | entry
        for study, approved in record.items()
        for entry in _entries(approved)
    ]
    yaml: Any = YAML(typ="safe", pure=True)
    yaml.width = sys.maxsize  # a folded line may break inside a name, which YAML cannot read back
    yaml.representer.sort_base_mapping_type_on_output = False
    yaml.dump(entries, out := io.StringIO())
    return _HEADER + out.getvalue()


def _record(entries: list[dict[str, Any]]) -> Record:
    record: Record = {}
    for entry in entries:
        approved = record.setdefault(entry.get("study", USUAL_STUDY), {})
        for text in entry["texts"]:
            approved.setdefault(text, []).extend(entry["results"].items())
    return record


def _entries(approved: Approved) -> Iterator[dict[str, Any]]:
    """Yield one entry for each set of texts that rest on the same facts."""
    readers: dict[tuple[Any, ...], dict[str, None]] = {}
    for text, basis in approved.items():
        for subject, facts in basis:
            readers.setdefault((subject, *facts.items()), {})[text] = None
    shared: dict[tuple[str, ...], list[dict[str, Any]]] = {}
    for (subject, *items), sharing in readers.items():
        results = shared.setdefault(tuple(sharing), [{}])
        if subject in results[-1]:  # two records that disagree are both kept
            results.append({})
        results[-1][subject] = dict(items)
    if alone := tuple(text for text, basis in approved.items() if not basis):
        shared[alone] = [{}]
    for texts, results in shared.items():
        yield from ({"texts": list(texts), "results": each} for each in results)


def _is_entry(entry: Any) -> bool:
    if not isinstance(entry, dict):
        return False
    texts, results = entry.get("texts"), entry.get("results")
    if not isinstance(texts, list) or not isinstance(results, dict):
        return False
    if not all(isinstance(facts, dict) for facts in results.values()):
        return False
    names = [entry.get("study", USUAL_STUDY), *texts, *results]
    names += [name for facts in results.values() for name in facts]
    values = [value for facts in results.values() for value in facts.values()]
    return all(isinstance(n, str) for n in names) and all(
        isinstance(value, str | int | float) for value in values
    )
