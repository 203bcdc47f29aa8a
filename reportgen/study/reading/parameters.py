"""Groups of parameters (see core/defaults.py) as blocks of the study file, and their records."""

import dataclasses
import math
from collections.abc import Callable, Iterator
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin, get_type_hints

from pydantic import Field, GetCoreSchemaHandler, create_model
from pydantic_core import CoreSchema, core_schema

from reportgen.core.defaults import Default, Record, defaults_of
from reportgen.core.message import N_
from reportgen.notation.units import convert
from reportgen.study.reading.block import Block
from reportgen.study.reading.values import Flag, Quantity, Text, Whole


class Parameters:
    """`Annotated[Group, Parameters()]` reads a block of the group's fields and gives a Group."""

    def __get_pydantic_core_schema__(self, group: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        group = _not_none(group)

        def build(block: Block) -> Any:
            return group(**{name: getattr(block, name) for name in block.model_fields_set})

        return core_schema.no_info_after_validator_function(
            build, handler.generate_schema(_block_of(group))
        )


def parameter(group: type, name: str) -> Any:
    """The field for one default of `group` that stands among the other keys of a block.

    Annotate it with `quantity_of(group, name)`.
    """
    record = defaults_of(group)[name]
    notes: dict[str, Any] = {"x-status": record.status, "x-source": record.source}
    info = Field(getattr(group, name), description=record.label, json_schema_extra=notes)
    info.metadata.append(record)
    return info


def quantity_of(group: type, name: str) -> Quantity:
    return _quantity(defaults_of(group)[name])


def records(group: Any, key: str, gave: Callable[[str], bool]) -> Iterator[Record]:
    """The parameters of `group`, which stands at `key`; `gave` says which the study wrote."""
    defaults = defaults_of(group)
    for field in dataclasses.fields(group):
        value, name = getattr(group, field.name), field.name
        if dataclasses.is_dataclass(value):
            yield from records(value, f"{key}.{name}", _below(gave, name))
        elif name in defaults and value is not None:
            yield _record(f"{key}.{name}", value, defaults[name], gave(name))


def records_in(block: Block, name: str, key: str, wanted: str = "") -> Iterator[Record]:
    """The parameters in or below the field `name` of `block`; the field stands at `key`.

    Fields that are neither above nor below the key `wanted` are passed over.
    """
    if not (wanted.startswith(key) or key.startswith(wanted)):
        return
    value, info = getattr(block, name), type(block).model_fields[name]
    if default := next((item for item in info.metadata if isinstance(item, Default)), None):
        yield _record(key, value, default, block.gave(name))
    elif dataclasses.is_dataclass(value):
        yield from records(value, key, _below(block.gave, name))
    for label, inner in _blocks_in(value):
        for field in type(inner).model_fields:
            yield from records_in(inner, field, f"{key}{label}.{field}", wanted)


def _blocks_in(value: Any) -> Iterator[tuple[str, Block]]:
    """The blocks that a field holds, each with what it adds to the field's key."""
    if isinstance(value, Block):
        yield "", value
    elif isinstance(value, dict):
        yield from ((f".{name}", item) for name, item in value.items() if isinstance(item, Block))
    elif isinstance(value, tuple):
        for rank, item in enumerate(value, 1):
            if isinstance(item, Block):
                yield f".{getattr(item, 'id', '') or getattr(item, 'name', '') or rank}", item


def _below(gave: Callable[[str], bool], name: str) -> Callable[[str], bool]:
    return lambda key: gave(f"{name}.{key}")


def _record(key: str, value: Any, default: Default, given: bool) -> Record:
    unit = default.unit if default.shown is None else default.shown
    if not isinstance(value, str | bool):
        value = convert(value, default.unit, unit)
    if given:
        return Record(key, default.label, value, unit, N_("This study"), "study")
    return Record(key, default.label, value, unit, default.source, default.status)


@cache
def _block_of(group: type) -> type[Block]:
    hints, defaults = get_type_hints(group), defaults_of(group)
    fields: dict[str, Any] = {}
    for name in (field.name for field in dataclasses.fields(group)):
        kind = _not_none(hints[name])
        if dataclasses.is_dataclass(kind):
            description = (kind.__doc__ or name).splitlines()[0]
            fields[name] = Annotated[kind, Parameters()], Field(None, description=description)
        elif name in defaults:
            fields[name] = _annotation(kind, defaults[name]), parameter(group, name)
    return create_model(group.__name__, __base__=Block, __module__=group.__module__, **fields)


def _not_none(annotation: Any) -> Any:
    if get_origin(annotation) in (Union, UnionType):
        return next(member for member in get_args(annotation) if member is not NoneType)
    return annotation


def _annotation(kind: Any, default: Default) -> Any:
    if kind is float:
        return Annotated[float, _quantity(default)]
    if kind is int:
        return Annotated[int, Whole(*map(int, default.within or ()))]
    return {bool: Flag, str: Text}.get(kind, kind)


def _quantity(default: Default) -> Quantity:
    low, high = default.within or (0, math.inf)
    return Quantity(default.unit, low, high, default.shown, default.understood)
