"""The single values of `results.json` under dotted names, for comparing and sweeping."""

from collections.abc import Iterator, Mapping
from typing import Any

Scalar = float | str | bool | None

# Inputs, wording, and lists too long to read value by value.
_NOT_RESULTS = frozenset(
    [
        "checklist",
        "findings",
        "fingerprint",
        "format",
        "groups",
        "input_files",
        "inputs",
        "parameters",
        "probes",
        "program",
        "title",
        "tunnel",
    ]
)
_NAMING_KEYS = (
    ("id",),
    ("name",),
    ("carrier", "vehicle", "phenomenon"),
    ("outcome",),
    ("scenario",),
    ("at_m",),
    ("exit_spacing_m",),
)


def children(node: Any) -> Mapping[str, Any]:
    """A map's entries, or a list's items by their id or name; nothing for a list without names."""
    if isinstance(node, dict):
        return node
    items = node if isinstance(node, list) else []
    for keys in _NAMING_KEYS:
        if items and all(isinstance(item, dict) and set(keys) <= set(item) for item in items):
            named = {
                "-".join(str(item[k]).removesuffix(".0") for k in keys): item for item in items
            }
            if len(named) == len(items):
                return named
    return {}


def single_values(results: Mapping[str, Any]) -> dict[str, Scalar]:
    return dict(_values(results, ""))


def _values(node: Any, path: str) -> Iterator[tuple[str, Scalar]]:
    for name, child in children(node).items():
        if isinstance(node, dict) and name in _NOT_RESULTS:
            continue
        if isinstance(child, dict | list):
            yield from _values(child, f"{path}{name}.")
        elif name not in ("id", "name"):
            yield path + name, child
