"""YAML text to a tree. Scalars stay text: YAML would misread `1e-3`, `no`, `1:30` and `1.10`."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from reportgen import limits
from reportgen.core.errors import InputError, Problem
from reportgen.notation.quantities import KILOMETRES
from reportgen.notation.spelling import fold, quoted
from reportgen.study.text.pasted import with_plain_spaces
from reportgen.study.text.tree import Entries, Items, Node, Null, Origin, Scalar

_NULLS = ("null", "Null", "NULL", "~")
_QUOTE = "put text in quotes if it holds ': ' or starts with one of [ { & * ! % @ `"
_CONTROL = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
_ENDS_IN_NUMBER = re.compile(r"(?:^|[\s+])[-−]?[0-9]+$")
_THOUSANDS = re.compile(r"(?<![0-9])[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9])")
_NUMBERED = re.compile(r" *(#[A-Z]{0,3}[0-9].*)")
_DECIMALS = re.compile(r"(?:,[0-9]{3}(?=,[0-9]{3}))*,[0-9][^,\]}\n]{0,20}")


def parse(text: str, origin: Origin) -> tuple[Node, list[Problem]]:
    """The tree of one YAML document, and the faults that did not stop it from being read."""
    reader = _Reader(text := with_plain_spaces(text), origin)
    try:
        return reader.document(), reader.problems
    except (YAMLError, ValueError, OverflowError, AssertionError) as error:
        # ruamel.yaml lets the last three through for a bad escape or an unknown YAML version.
        raise InputError(*reader.problems, _syntax_problem(error, text, origin)) from None


def text_fault(text: str) -> str | None:
    """Why `text` can be no key or value, if so."""
    if len(text) > limits.TEXT_CHARACTERS:
        limit = f"the limit of {limits.TEXT_CHARACTERS} characters"
        return f"is longer than {limit}; long text belongs in the prose files"
    if _CONTROL.search(text):
        return "holds a control character; put text with a backslash in single quotes"
    return None


def _syntax_problem(error: Exception, text: str, origin: Origin) -> Problem:
    if not isinstance(error, MarkedYAMLError) or error.problem_mark is None:
        return origin.problem(f"is not valid YAML: {str(error).splitlines()[0]}")
    line, remedy = error.problem_mark.line, f"check the indentation, and {_QUOTE}"
    opened = error.context_mark and re.search("flow|quoted|simple key", error.context or "")
    if "\t" in "".join(text.split("\n")[line : line + 1]):
        remedy = "replace the tabs on this line with spaces"
    elif opened:
        line = error.context_mark.line
        remedy = "check the colons, and that each bracket and quote from this line on is closed"
    return _on_line(origin, line).problem(f"is not valid YAML ({error.problem}); {remedy}")


def _as_one(split: str) -> str:
    """Each number that a text with a comma may stand for, written without one."""
    grouped = _THOUSANDS.search(split)
    if not grouped or KILOMETRES.search(split) or re.match("P[KR]", split, re.I):
        return split.replace(",", ".")
    whole = split.replace(",", "")
    if grouped[0].count(",") > 1:
        return whole
    small = f"{float(grouped[0].replace(',', '.')):g}"
    return f"{whole} (thousands) or {split.replace(grouped[0], small)} (decimals)"


def _on_line(origin: Origin, index: int) -> Origin:
    return replace(origin, line=index + 1) if origin.line else origin


class _Reader:
    """Builds the tree from the parser's events, so that limits stop it early."""

    def __init__(self, text: str, origin: Origin) -> None:
        self.text, self.origin = text, origin
        self.events: Iterator[Any] = YAML(typ="base", pure=True).parse(text)
        self.problems: list[Problem] = []
        self.anchors: dict[str, tuple[Node, int, int]] = {}  # with its values and its depth
        self.path: list[str] = []
        self.values = self.aliased = self.deepest = 0

    def document(self) -> Node:
        found: list[Node] = []
        for event in self.events:
            if isinstance(event, events.NodeEvent) and getattr(event, "value", None) != "":
                if found:
                    raise self.refusal(event, "a second YAML document starts here; remove '---'")
                found.append(self.node(event, self.place(event)))
        return found[0] if found else Scalar("").at(self.origin)

    def place(self, event: Any) -> Origin:
        return _on_line(self.origin, event.start_mark.line)

    def problem(self, event: Any, message: str) -> Problem:
        return self.place(event).problem(message, ".".join(filter(None, self.path))[:200])

    def refusal(self, event: Any, message: str) -> InputError:
        return InputError(*self.problems, self.problem(event, message))

    def note(self, event: Any, message: str) -> None:
        if len(self.problems) >= limits.PROBLEMS:
            raise self.refusal(event, message)
        self.problems.append(self.problem(event, message))

    def node(self, event: Any, place: Origin, in_brackets: bool = False) -> Node:
        if isinstance(event, events.AliasEvent):
            return self.alias(event)
        if event.tag and not str(event.tag).endswith(":str"):
            raise self.refusal(event, f"YAML tags are not read; {_QUOTE}")
        values, deepest, self.deepest = self.values, self.deepest, 0
        self.count(event, 1, 0)
        node: Node
        if isinstance(event, events.ScalarEvent):
            node = self.scalar(event, in_brackets).at(place)
        elif isinstance(event, events.SequenceStartEvent):
            node = self.items(event).at(place)
        else:
            node = self.entries(event).at(place)
        if event.anchor:
            self.anchors[event.anchor] = node, self.values - values, self.deepest - len(self.path)
        self.deepest = max(deepest, self.deepest)
        return node

    def count(self, event: Any, values: int, depth: int) -> None:
        self.values += values
        self.deepest = max(self.deepest, len(self.path) + depth)
        if self.deepest > limits.NESTING:
            raise self.refusal(event, f"is nested deeper than the limit of {limits.NESTING} levels")

    def alias(self, event: Any) -> Node:
        if event.anchor not in self.anchors:
            message = f"the alias {quoted('*' + event.anchor)} has no complete anchor above it"
            raise self.refusal(event, f"{message}; {_QUOTE}")
        node, values, depth = self.anchors[event.anchor]
        self.count(event, values, depth)
        self.aliased += values
        if self.aliased > limits.ALIASED_VALUES:
            message = f"aliases stand for more than the limit of {limits.ALIASED_VALUES} values"
            raise self.refusal(event, message)
        return node

    def scalar(self, event: Any, in_brackets: bool) -> Scalar | Null:
        value, plain = event.value, not event.style
        if fault := text_fault(value):
            raise self.refusal(event, fault)
        decimals = plain and in_brackets and _DECIMALS.match(self.text, event.end_mark.index)
        if decimals and _ENDS_IN_NUMBER.search(value):
            whole = value + decimals[0].rstrip()
            message = (
                f"inside brackets the comma splits {quoted(whole)} in two, which is ambiguous; for "
                f"one number write {_as_one(whole)}, for two put a space after the comma"
            )
            self.note(event, message)
        if plain and value in _NULLS:
            return Null()
        scalar = Scalar(value)
        if plain and (numbered := _NUMBERED.match(self.text, event.end_mark.index)):
            scalar.comment = numbered[1].strip()
        return scalar

    def items(self, start: Any) -> Items:
        items = Items()
        most = limits.SCENARIOS if self.path == ["scenarios"] else limits.LIST_ITEMS
        while not isinstance(event := next(self.events), events.SequenceEndEvent):
            if len(items) == most:
                raise self.refusal(event, f"has more than the limit of {most} items")
            self.path.append(str(len(items) + 1))
            items.append(self.node(event, self.place(event), start.flow_style))
            self.path.pop()
        return items

    def entries(self, start: Any) -> Entries:
        entries, seen = Entries(), dict[str, Origin]()
        while not isinstance(event := next(self.events), events.MappingEndEvent):
            key, place = self.key(event, len(entries)), self.place(event)
            self.path.append(key)
            if first := seen.get(fold(key)):
                self.note(event, f"is given twice, first on line {first.line or 1}; keep one")
            seen[fold(key)] = place
            entries[key] = self.node(next(self.events), place, start.flow_style)
            self.path.pop()
        return self.with_merged(start, entries) if "<<" in entries else entries

    def key(self, event: Any, earlier: int) -> str:
        if not isinstance(event, events.ScalarEvent):
            raise self.refusal(event, f"a key must be a plain name; {_QUOTE}")
        if earlier == limits.LIST_ITEMS:
            raise self.refusal(event, f"has more than the limit of {limits.LIST_ITEMS} keys")
        if fault := text_fault(event.value):
            raise self.refusal(event, fault)
        return str(event.value).strip()

    def with_merged(self, start: Any, entries: Entries) -> Entries:
        """YAML's merge key: `<<: *other` brings the keys that the map lacks."""
        merged = entries.pop("<<")
        for other in merged if isinstance(merged, Items) else [merged]:
            if not isinstance(other, Entries):
                raise self.refusal(start, "'<<' takes the alias of a map, as in <<: *base")
            known = set(map(fold, entries))
            entries.update({key: node for key, node in other.items() if fold(key) not in known})
        return entries
