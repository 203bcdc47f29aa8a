"""A study before it is checked: maps, lists and text, each knowing where it was written."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self, TypeAlias

from reportgen import limits
from reportgen.core.errors import InputError, Problem
from reportgen.notation.spelling import fold, match, quoted, suggestion

# A dotted key, or its parts; among parts, an int is a list index counted from 0.
Key: TypeAlias = str | tuple[str | int, ...]


@dataclass(frozen=True)
class Origin:
    """`file` is as messages name it; paths written there are relative to `folder`."""

    file: str
    folder: Path
    line: int | None = None

    def problem(self, message: str, key: str = "") -> Problem:
        return Problem(message, self.file, self.line, key)


class _Placed:
    place: Origin

    def at(self, place: Origin) -> Self:
        self.place = place
        return self


class Scalar(_Placed, str):
    """A value, as typed. `comment` is one that starts like `#2`, and so may be meant as text."""

    comment = ""


class Null(_Placed):
    """`null`, which takes back a key that an extended study or a scenario gave."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Null)

    def __hash__(self) -> int:
        return hash(None)


class Items(_Placed, list["Node"]):
    """A list."""


class Entries(_Placed, dict[str, "Node"]):
    """A map."""


Node: TypeAlias = Scalar | Null | Items | Entries


def node_of(value: object, place: Origin) -> Node:
    """Python values as if they had been typed at `place`."""
    if isinstance(value, Scalar | Null | Items | Entries):
        return value
    if isinstance(value, Mapping):
        return Entries({str(k): node_of(v, place) for k, v in value.items()}).at(place)
    if isinstance(value, list | tuple):
        return Items(node_of(item, place) for item in value).at(place)
    return Null().at(place) if value is None else Scalar(value).at(place)


def merge(base: Node | None, over: Node) -> Node:
    """Maps merge; anything else replaces. Neither argument changes."""
    if isinstance(base, Entries) and over == "":
        return base  # a heading with nothing under it
    if not (isinstance(base, Entries) and isinstance(over, Entries)):
        return over
    merged = Entries(base).at(over.place if over.place.line else base.place)
    known = {fold(key): key for key in base}
    for key, value in over.items():
        key = known.get(fold(key), key)
        merged[key] = merge(merged.get(key), value)
    return merged


def without_nulls(node: Entries) -> Entries:
    """The same map without the keys that are `null`, but for those that a `set` takes back."""
    kept = {
        key: value if fold(key) == "set" else _pruned(value)
        for key, value in node.items()
        if not isinstance(value, Null)
    }
    return Entries(kept).at(node.place)


def _pruned(node: Node) -> Node:
    if isinstance(node, Items):
        return Items(map(_pruned, node)).at(node.place)
    return without_nulls(node) if isinstance(node, Entries) else node


def label_of(item: Node, index: int) -> str:
    """How a key names a list item: by its id, name or kind, or else by its rank from 1."""
    if isinstance(item, Entries):
        for key in ("id", "name", "kind"):
            if isinstance(name := item.get(match(key, item) or key), Scalar) and name.strip():
                return name.strip()[:100]
    return str(index + 1)


def children(node: Node | None) -> list[tuple[str, Node]]:
    """What a map or list holds, under the names that keys use."""
    if isinstance(node, Entries):
        return list(node.items())
    if not isinstance(node, Items):
        return []
    return [(label_of(item, index), item) for index, item in enumerate(node)]


def leaves(node: Node, key: str = "") -> Iterator[tuple[str, Node]]:
    """Every value, or list of values, under its dotted key. Namesakes go by their rank."""
    if _is_plain(node):
        yield key, node
        return
    inside = children(node)
    distinct = len(dict(inside)) == len(inside)
    for rank, (label, child) in enumerate(inside, 1):
        yield from leaves(child, _joined(key, label if distinct else str(rank)))


def find(root: Node, key: Key) -> Node | None:
    """The node at `key`, if it was written."""
    node, _, missing = _descend(root, key)
    return None if missing else node


def locate(root: Node, key: Key, message: str) -> Problem:
    """A problem at the line of `key`, or of the nearest block around it that was written."""
    node, found, missing = _descend(root, key)
    return node.place.problem(message, ".".join(map(str, (*found, *missing))))


def parts_of(key: Key) -> tuple[str | int, ...]:
    if isinstance(key, tuple):
        return key
    return tuple(part.strip() for part in key.split(".")) if key else ()


def _is_plain(node: Node) -> bool:
    if isinstance(node, Items):
        return all(_is_plain(item) and not isinstance(item, Entries) for item in node)
    return not children(node)


def _joined(key: str, label: str) -> str:
    return f"{key}.{label}" if key else label


def _descend(node: Node, key: Key) -> tuple[Node, list[str], Sequence[str | int]]:
    """The deepest node on the way to `key`, the labels that lead there, and the parts left."""
    labels: list[str] = []
    parts: Sequence[str | int] = parts_of(key)
    while parts and (step := _step(node, parts)):
        index, parts = step
        if isinstance(node, Items):
            node = node[index]
            labels.append(label_of(node, index))
        else:
            label, node = children(node)[index]
            labels.append(label.strip()[:100])
    return node, labels, parts


def _step(node: Node, parts: Sequence[str | int]) -> tuple[int, Sequence[str | int]] | None:
    """The index of the child that `parts` start with, and the parts left. Names may hold dots."""
    first = parts[0]
    if isinstance(first, int) and isinstance(node, Items):
        return (first, parts[1:]) if first < len(node) else None
    labels = [label for label, _ in children(node)]
    for taken in range(min(len(parts), 4), 0, -1):
        if (label := match(".".join(map(str, parts[:taken])), labels)) is not None:
            return labels.index(label), parts[taken:]
    # A named item also goes by its rank, unless that could be taken for an id.
    ranks = [str(n + 1) for n in range(len(labels))] if isinstance(node, Items) else []
    if first in ranks and all(
        a == b or not a.isdigit() for a, b in zip(labels, ranks, strict=True)
    ):
        return ranks.index(str(first)), parts[1:]
    return None


def changed(root: Entries, key: str, value: Node) -> Entries:
    """A copy of `root` with `value` merged in at the dotted `key`."""
    parts = parts_of(key)
    try:
        if not parts or not all(parts) or len(parts) > limits.NESTING:
            raise ValueError("this is not a key; write one like fire.at")
        result = _changed(root, parts, value)
    except ValueError as error:
        raise InputError(value.place.problem(str(error), key[:200])) from None
    assert isinstance(result, Entries)
    return result


def _changed(node: Node | None, parts: Sequence[str | int], value: Node) -> Node:
    if not parts:
        return merge(node, value)
    step = None if node is None else _step(node, parts)
    if isinstance(node, Items) and step:
        index, rest = step
        removed = not rest and isinstance(value, Null)
        items = Items(node).at(node.place)
        items[index : index + 1] = [] if removed else [_changed(node[index], rest, value)]
        return items
    name = str(parts[0])
    if isinstance(node, Items) and (name.isdigit() or parts[1:] or not _is_plain(node)):
        remedy = suggestion(name, (label for label, _ in children(node)))
        raise ValueError(f"the list has no item {quoted(name)}; {remedy}")
    entries = (
        Entries(node).at(node.place) if isinstance(node, Entries) else Entries().at(value.place)
    )
    name, rest = (list(entries)[step[0]], step[1]) if step else (name, parts[1:])
    if not step and isinstance(value, Null):
        raise ValueError(f"there is no {quoted(name)} to remove; {suggestion(name, entries)}")
    entries[name] = _changed(entries.get(name), rest, value)
    return entries
