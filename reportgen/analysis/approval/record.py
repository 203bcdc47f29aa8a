"""`approved.yaml`, beside the texts. Those that rest on the same results share an entry."""

import io
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError

from reportgen.analysis.approval.facts import Facts
from reportgen.core.errors import InputError, Problem
from reportgen.files.reader import is_file, read_text

Approved = dict[str, Facts]  # by a text's path from the prose folder
NAME = "approved.yaml"
_HEADER = """\
# The results that each text was written against. `reportgen approve` writes this file.
# If they move, the report marks the text "to be re-read" until it is approved again.
"""
_REMEDY = "take it back from version control, or re-read the texts and run `reportgen approve`"


def read_record(folder: Path) -> Approved | None:
    """None where nothing was ever approved."""
    if not is_file(path := folder / NAME):
        return None
    try:
        entries = YAML(typ="safe", pure=True).load(read_text(path))
    except (YAMLError, ValueError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        problem = Problem(f"this file is damaged; {_REMEDY}", str(path), mark and mark.line + 1)
        raise InputError(problem) from None
    if not isinstance(entries, list) or not all(map(_is_entry, entries)):
        message = f"this is not a list of `texts` with their `results`; {_REMEDY}"
        raise InputError(Problem(message, str(path)))
    approved: Approved = {}
    for entry in entries:
        for text in entry["texts"]:
            approved.setdefault(text, {}).update(entry["results"])
    return approved


def record_text(approved: Mapping[str, Facts]) -> str:
    readers: dict[tuple[Any, ...], list[str]] = {}
    for text, subjects in approved.items():
        for subject, facts in subjects.items():
            readers.setdefault((subject, *facts.items()), []).append(text)
    shared: dict[tuple[str, ...], Facts] = {}
    for (subject, *items), texts in readers.items():
        shared.setdefault(tuple(texts), {})[subject] = dict(items)
    if alone := tuple(text for text, subjects in approved.items() if not subjects):
        shared[alone] = {}
    yaml: Any = YAML(typ="safe", pure=True)
    yaml.width, yaml.representer.sort_base_mapping_type_on_output = 200, False
    yaml.dump([{"texts": list(t), "results": r} for t, r in shared.items()], out := io.StringIO())
    return _HEADER + out.getvalue()


def _is_entry(entry: Any) -> bool:
    if not isinstance(entry, dict):
        return False
    texts, results = entry.get("texts"), entry.get("results")
    if not isinstance(texts, list) or not isinstance(results, dict):
        return False
    if not all(isinstance(facts, dict) for facts in results.values()):
        return False
    names = [*texts, *results, *(name for facts in results.values() for name in facts)]
    values = [value for facts in results.values() for value in facts.values()]
    return all(isinstance(n, str) for n in names) and all(
        isinstance(value, str | int | float) for value in values
    )
