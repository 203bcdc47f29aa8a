"""What every block of the study file is built on."""

import dataclasses
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Self, Union, get_args, get_origin

from pydantic import (
    BaseModel,
    ConfigDict,
    GetCoreSchemaHandler,
    PrivateAttr,
    ValidationInfo,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from reportgen.core.chainage import Chainage
from reportgen.notation.spelling import fold, match, quoted, suggestion
from reportgen.notation.vehicles import vehicle_type
from reportgen.study.text.tree import Entries, Key, leaves, parts_of

Language = Literal["fr", "en"]
LANGUAGES: tuple[Language, ...] = get_args(Language)
SHAPES = {"<value>": "a single value", "<list>": "a list", "<map>": "a map of keys"}
LEAVE_OUT = "where there is none, or it never happens, leave the key out"
_NOTHING = "jamais never aucun aucune none no non false sans neant rien n/a na s/o - – — ∞ infini"


@dataclass(frozen=True)
class Fault:
    """What is wrong at `key`, which starts from the block that reports it ("" is the block).

    A dotted key names list items by id, name or rank from 1; a tuple takes indices from 0.
    """

    key: Key
    message: str

    def under(self, path: tuple[str | int, ...]) -> "Fault":
        """The same fault, seen from the block that holds its own at `path`."""
        return Fault((*path, *parts_of(self.key)), self.message)


class Faults(ValueError):
    """Carries several faults out of one validator."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__("; ".join(fault.message for fault in faults))
        self.faults = faults


@dataclass(frozen=True)
class UnknownKey:
    """Takes the place of an unknown key's value, to carry the remedy to pydantic's error."""

    key: str
    value: object
    known: Iterable[str]

    @property
    def message(self) -> str:
        remedy = suggestion(self.key, self.known)
        if self.value == "" and not remedy.endswith("?"):
            remedy = "inside braces, a colon needs a space after it, and text with a comma quotes"
        return f"unknown key; {remedy}"


@dataclass
class Context:
    """What a value may need to know of its study, and what reading the values leaves behind."""

    tree: Entries
    length: float | None = None
    chainage: Chainage | None = None
    language: str = LANGUAGES[0]
    branch: tuple[str, float] | None = None  # name and length of the one whose positions are read
    # For each table of hours, the directions of all the twin tubes that name it.
    ways_by_table: Mapping[object, set[str]] = field(default_factory=dict)
    readings: dict[int, tuple[object, str]] = field(default_factory=dict)  # by id of the node
    names: dict[str, dict[str, str]] = field(default_factory=dict)  # by key, then folded name
    sheets: dict[object, Any] = field(default_factory=dict)  # what tables were found to hold
    blocks: dict[int, tuple[object, "Block"]] | None = None  # those read, by id of the node


class Block(BaseModel):
    """A map of the study file. Keys and choices are read in any letter case."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)
    _given: frozenset[str] = PrivateAttr(frozenset())

    def problems(self) -> Iterator[Fault]:
        """Faults between this block's own values."""
        return iter(())

    def references(self, study: Any) -> Iterator[Fault]:
        """Faults against the rest of the study; asked once every value has been read.

        Each block annotates `study` with a Protocol of the part that it needs.
        """
        return iter(())

    def gave(self, key: str) -> bool:
        """Whether the study wrote this field, or this dotted key of a group of parameters."""
        return key in self.model_fields_set or fold(key) in self._given

    @model_validator(mode="wrap")
    @classmethod
    def _read(cls, data: Any, handler: Any, info: ValidationInfo) -> Self:
        node = data
        if isinstance(data, Mapping):
            data = _respelt_keys(data, _annotations(cls))
        block: Self = handler(data)
        if isinstance(data, Mapping) and (given := _parameters_given(block, data)):
            block._given = given
        if faults := tuple(block.problems()):
            raise Faults(*faults)
        if info.context and info.context.blocks is not None:
            info.context.blocks[id(node)] = (node, block)
        return block


def repeated(key: str, names: Iterable[str], attribute: str = "name") -> Iterator[Fault]:
    """A fault for each item of the list at `key` whose name an earlier one has, in any case."""
    seen = set()
    for index, name in enumerate(names):
        if fold(name) in seen:
            message = f"{quoted(name)} is used twice (letter case aside); give each its own"
            yield Fault((key, index, attribute), message)
        seen.add(fold(name))


@dataclass(frozen=True)
class ByShape:
    """Marks a union with at most one single value, one list and one map among its members.

    What was typed picks the member, so that errors speak of that one alone. `union` stands in
    for the annotated type, where a later validator turns the member into that type.
    """

    union: Any = None

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        members = {
            _shape_of_type(m): m for m in get_args(self.union or source) if m is not NoneType
        }
        return core_schema.tagged_union_schema(
            {shape: handler.generate_schema(member) for shape, member in members.items()},
            shape_of,
            custom_error_type="shape",
            custom_error_message=" or ".join(SHAPES[shape] for shape in members),
        )


def means_nothing(given: object) -> bool:
    return isinstance(given, str) and fold(given) in _NOTHING.split()


def shape_of(value: object) -> str:
    if isinstance(value, Mapping | BaseModel):
        return "<map>"
    return "<list>" if isinstance(value, list | tuple) else "<value>"


def _shape_of_type(annotation: Any) -> str:
    origin = get_origin(annotation) or annotation
    if origin is Annotated:
        return _shape_of_type(get_args(annotation)[0])
    if origin in (Union, UnionType):
        shapes = {
            _shape_of_type(member) for member in get_args(annotation) if member is not NoneType
        }
        return "<value>" if "<value>" in shapes else shapes.pop()
    if origin in (tuple, list, Sequence):
        return "<list>"
    is_map = isinstance(origin, type) and issubclass(origin, Mapping | BaseModel)
    return "<map>" if is_map or dataclasses.is_dataclass(origin) else "<value>"


@cache
def _annotations(block: type[Block]) -> dict[str, Any]:
    return {info.alias or name: info.annotation for name, info in block.model_fields.items()}


def _respelt_keys(data: Mapping[str, Any], annotations: dict[str, Any]) -> dict[str, Any]:
    respelt = {}
    for key, value in data.items():
        known = key if key in annotations else match(key, annotations)
        if known is None:
            respelt[key] = UnknownKey(key, value, annotations)
        elif value is None or (value == "" and _shape_of_type(annotations[known]) != "<value>"):
            continue  # a heading with nothing under it
        else:
            respelt[known] = _respelt(value, annotations[known])
    return respelt


def _respelt(value: Any, annotation: Any) -> Any:
    """`value` with each choice in it spelt as its Literal is."""
    origin, members = get_origin(annotation), get_args(annotation)
    if origin is Literal and isinstance(value, str):
        known = match(value, map(str, members)) or vehicle_type(value)
        return next((member for member in members if str(member) == known), value)
    if origin in (Annotated, Union, UnionType):
        for member in members[:1] if origin is Annotated else members:
            value = _respelt(value, member)
    elif origin in (tuple, list) and isinstance(value, list) and members[-1] in (..., members[0]):
        return [_respelt(item, members[0]) for item in value]
    elif origin in (dict, Mapping) and isinstance(value, Mapping) and members[1] is not Any:
        return _respelt_map(value, *members)
    return value


def _respelt_map(given: Mapping[str, Any], keys: Any, values: Any) -> dict[str, Any]:
    """Of two words for one choice, the other is left as typed, and so refused."""
    respelt = {}
    for key, value in given.items():
        known = _respelt(key, keys)
        twice = fold(known) != fold(key) and (known in respelt or match(known, given))
        respelt[key if twice else known] = _respelt(value, values)
    return respelt


def _parameters_given(block: Block, data: Mapping[str, Any]) -> frozenset[str]:
    """A dataclass does not remember which of its fields were given, so its block does."""
    return frozenset(
        fold(key)
        for name, value in data.items()
        if isinstance(value, Entries) and dataclasses.is_dataclass(getattr(block, name, None))
        for key, _ in leaves(value, name)
    )
