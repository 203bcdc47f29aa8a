"""Checks a tree against a block, and words what pydantic finds as located problems."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from reportgen import limits
from reportgen.core.errors import Problem
from reportgen.notation.spelling import quoted, suggestion
from reportgen.notation.vehicles import vehicle_type
from reportgen.study.reading.block import (
    LEAVE_OUT,
    SHAPES,
    Block,
    Context,
    Fault,
    Faults,
    UnknownKey,
    means_nothing,
    shape_of,
)
from reportgen.study.text.tree import Entries, Node, Null, find, locate

B = TypeVar("B", bound=Block)
Path = tuple[str | int, ...]

_MOST = 3 * limits.PROBLEMS  # looked at, since some turn out to be the same
_MISSING = "is missing; add this key"
_WANTED = {
    "model_type": "a map of keys",
    "dict_type": "a map of keys",
    "tuple_type": "a list, as in [a, b]",
    "list_type": "a list, as in [a, b]",
    "string_type": "text",
}


def validate(kind: type[B], node: Node, context: Context) -> B:
    """The block that `node` holds, or else `Faults` with keys that start from it."""
    try:
        return kind.model_validate(node, context=context)
    except ValidationError as error:
        details = error.errors(include_url=False)[:_MOST]
    faults = [fault for detail in details for fault in _faults(detail, node)]
    raise Faults(*(fault for fault in faults if not _misspelt(fault, faults)))


def _misspelt(fault: Fault, faults: list[Fault]) -> bool:
    """Whether the key is missing only because it is misspelt, which another fault says."""
    return fault.message == _MISSING and any(
        other.key[:-1] == fault.key[:-1] and other.message.endswith(f"mean '{fault.key[-1]}'?")
        for other in faults
    )


def references(value: Any, study: object, path: Path = ()) -> Iterator[Fault]:
    """What each block within `value` finds wrong against the whole study."""
    inside: Iterable[tuple[str | int, Any]] = ()
    if isinstance(value, Block):
        yield from _under(path, value.references(study))
        fields = type(value).model_fields
        inside = ((info.alias or name, getattr(value, name)) for name, info in fields.items())
    elif isinstance(value, Mapping):
        inside = value.items()
    elif isinstance(value, tuple | list):
        inside = enumerate(value)
    for part, item in inside:
        if isinstance(item, Block | Mapping | tuple | list):
            yield from references(item, study, (*path, part))


def located(root: Node, faults: Iterable[Fault]) -> list[Problem]:
    return [locate(root, fault.key, fault.message) for fault in islice(faults, _MOST)]


def in_order(problems: Iterable[Problem]) -> list[Problem]:
    """By file and line, once each, though scenarios share a block or an alias repeats it."""
    distinct: dict[object, Problem] = {}
    for p in problems:
        distinct.setdefault((p.file, p.line, p.key.rpartition(".")[2], p.message), p)
    ordered = sorted(distinct.values(), key=lambda p: (p.file, p.line or 0))
    if len(ordered) > limits.PROBLEMS:
        ordered[limits.PROBLEMS :] = [Problem("there are more problems; mend these first")]
    return ordered


def _under(path: Path, faults: Iterable[Fault]) -> Iterator[Fault]:
    return (fault.under(path) for fault in faults)


def _faults(error: ErrorDetails, root: Node) -> Iterator[Fault]:
    path: Path = ()
    for part in error["loc"]:
        # pydantic adds parts of its own, for the members of a union and the keys of a map.
        if not re.search(r"[<\[]", str(part)) or find(root, (*path, part)) is not None:
            path += (_as_typed(part, find(root, path)),)
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, Faults):
        return _under(path, cause.faults)
    if error["type"] == "too_short" and len(error["input"]) >= error["ctx"]["min_length"]:
        return iter(())  # pydantic counts only valid items, and the others have their own faults
    if error["type"] == "missing" and path and isinstance(path[-1], int):
        return iter([Fault(path[:-1], "has too few items")])
    return iter([Fault(path, str(cause) if cause else _message(error))])


def _as_typed(part: str | int, node: Node | None) -> str | int:
    """The key that was read as `part`, such as PL for hgv."""
    if not isinstance(node, Entries) or part in node:
        return part
    return next((key for key in node if vehicle_type(key) == part), part)


def _choice_remedy(given: str, choices: list[str]) -> str:
    if (kind := vehicle_type(given)) in choices:
        return f"this is {kind} again; keep one (car is a private car; a French car is a coach)"
    # The nearest spelling of a vehicle may carry fifty times fewer people.
    return "choose from " + ", ".join(choices) if "coach" in choices else suggestion(given, choices)


def _message(error: ErrorDetails) -> str:
    kind, given, context = error["type"], error["input"], error.get("ctx", {})
    if isinstance(given, UnknownKey):
        return given.message
    if kind == "missing":
        return _MISSING
    if kind == "too_long":
        return f"has too many items; the limit is {context['max_length']}"
    if kind == "too_short":
        return f"has too few items; give at least {context['min_length']}"
    if kind == "literal_error":
        choices = re.findall(r"'([^']*)'", context["expected"]) or [context["expected"]]
        return f"found {_found(given)}; {_choice_remedy(str(given), choices)}"
    if wanted := error["msg"] if kind == "shape" else _WANTED.get(kind):
        remedy = LEAVE_OUT if means_nothing(given) else f"give {wanted}"
        return f"found {_found(given)}; {remedy}"
    return f"found {_found(given)}; {error['msg'][0].lower()}{error['msg'][1:]}"


def _found(given: object) -> str:
    if isinstance(given, Null) or given == "":
        return "nothing"
    return quoted(str(given)) if shape_of(given) == "<value>" else SHAPES[shape_of(given)]
