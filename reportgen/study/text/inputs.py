"""A study's inputs as one flat list, for the annex, the fingerprint and comparisons."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.study.text.tree import Entries, Items, Node, Scalar, leaves

Readings = Mapping[int, tuple[object, str]]


@dataclass(frozen=True)
class Input:
    """One value, or one list of values.

    `value` is a float in `unit` (SI, or per year), an int, a bool, text, None, or a tuple of those.
    A path stays as typed, and a date is in ISO order.
    """

    typed: str
    value: object
    unit: str = ""


def inputs_of(tree: Entries, readings: Readings) -> dict[str, Input]:
    return {key: _input(node, readings) for key, node in leaves(tree) if node != ""}


def _input(node: Node, readings: Readings) -> Input:
    if isinstance(node, Items):
        items = [_input(item, readings) for item in node]
        typed = ", ".join(item.typed for item in items)
        units = ", ".join(dict.fromkeys(item.unit for item in items if item.unit))
        return Input(f"[{typed}]", tuple(item.value for item in items), units)
    if not isinstance(node, Scalar):
        return Input("{}" if isinstance(node, Entries) else "null", None)
    typed = node.strip()
    # What no reader has seen is a choice, or text in the other language.
    return Input(typed, *readings.get(id(node), (typed, "")))
