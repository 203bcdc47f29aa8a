"""Takes the entries out of an `approved.yaml` that a merge left with conflicts or repeated keys."""

import re
from collections.abc import Iterator
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.constructor import SafeConstructor

CONFLICT_MARKER = re.compile(r"^([<|=>])\1{6,}(?: .*)?$", re.MULTILINE)


class _Repeats(dict[Any, list[Any]]):
    """A YAML mapping with every value that each of its keys was given."""


class _KeepingRepeats(SafeConstructor):
    def construct_repeats(self, node: Any) -> _Repeats:
        repeats = _Repeats()
        for key, value in self.construct_pairs(node, deep=True):
            repeats.setdefault(key, []).append(value)
        return repeats


_KeepingRepeats.add_constructor("tag:yaml.org,2002:map", _KeepingRepeats.construct_repeats)


def entries_of_both_sides(text: str) -> Iterator[dict[str, Any]]:
    """Yield plain entries that hold, between them, every value of both sides of each conflict.

    Text that is no list of entries raises a TypeError, or an error of the YAML parser.
    """
    for side in ("<", "="):
        yaml = YAML(typ="safe", pure=True)
        yaml.Constructor = _KeepingRepeats
        for written in yaml.load(_one_side(text, side)) or ():
            for entry in _versions(written):
                yield from (entry | {"results": each} for each in _results(entry.get("results")))


def _one_side(text: str, side: str) -> str:
    """Return the text with only that side of each conflict which opens with the sign `side`."""
    lines, within = [], ">"
    for line in text.split("\n"):
        if marker := CONFLICT_MARKER.match(line):
            within = marker[1]
        elif within in (">", side):
            lines.append(line)
    return "\n".join(lines)


def _results(results: Any) -> Iterator[dict[str, Any]]:
    for subjects in _versions(results):
        yield {}  # a text may rest on no subject
        for subject, written in subjects.items():
            yield from ({subject: facts} for facts in _versions(written))


def _versions(mapping: Any) -> Iterator[dict[Any, Any]]:
    """Yield the mapping with each key's first value, then with its second if it has one, etc."""
    if not isinstance(mapping, _Repeats):
        raise TypeError("not a mapping")
    for turn in range(max(map(len, mapping.values()), default=1)):
        yield {key: values[min(turn, len(values) - 1)] for key, values in mapping.items()}
