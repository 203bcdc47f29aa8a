"""The core's frozen results as bytes, for the cache: JSON, then the raw arrays.

Unlike a pickle, these bytes can build nothing but the core's own dataclasses.
"""

import dataclasses
import json
import math
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from importlib import import_module
from itertools import accumulate, pairwise
from operator import attrgetter
from typing import Any, TypeVar, cast
from weakref import WeakValueDictionary

import numpy as np

from reportgen.work.cache import Cache

T = TypeVar("T")
_CORE = "reportgen.core."
_PLAIN = frozenset((type(None), bool, int, float, str))
_in_use: WeakValueDictionary[str, Any] = WeakValueDictionary()  # so that equal results are one


def remembered(cache: Cache, inputs: Any, compute: Callable[[], T]) -> T:
    """What `compute` gives, from the cache if it has already run on these inputs."""
    if cache.folder is None:
        return compute()
    key = cache.key(inputs)
    if (value := _in_use.get(key)) is None:
        if (packed := cache.get(key)) is None:
            cache.put(key, packed := pack(compute()))
        value = _in_use[key] = unpack(packed)  # fresh or not, so that both have the same types
    return cast(T, value)


def is_remembered(cache: Cache, inputs: Any) -> bool:
    return (key := cache.key(inputs)) in _in_use or cache.has(key)


def taken_in(entries: Mapping[str, bytes]) -> list[Any]:
    """Results that another process packed, by key. They are remembered while the list lives."""
    return [_in_use.setdefault(key, unpack(packed)) for key, packed in entries.items()]


def pack(value: Any) -> bytes:
    arrays = bytearray()
    return json.dumps(_encode(value, arrays)).encode() + b"\0" + arrays


def unpack(packed: bytes) -> Any:
    end = packed.index(b"\0")
    return _decode(json.loads(packed[:end]), memoryview(packed)[end + 1 :])


def _encode(value: Any, arrays: bytearray) -> Any:
    if isinstance(value, np.generic):
        return value.item()
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, tuple):
        return _encode_many(value, arrays)
    if isinstance(value, np.ndarray):
        start = len(arrays)
        arrays += value.tobytes()
        return {"array": [value.shape, value.dtype.str, start]}
    fields = {f.name: _encode(getattr(value, f.name), arrays) for f in dataclasses.fields(value)}
    return {"class": _name(type(value)), "fields": fields}


def _encode_many(items: tuple[Any, ...], arrays: bytearray) -> Any:
    """Items of one kind go by columns: an evacuation has hundreds of groups, each with paths."""
    kinds = set(map(type, items))
    if kinds <= _PLAIN:
        return {"plain": items} if items else []
    if kinds == {np.ndarray} and {(a.ndim, a.dtype) for a in items} == {(1, items[0].dtype)}:
        ends = list(accumulate(map(len, items)))
        return {"joined": _encode(np.concatenate(items), arrays), "ends": ends}
    if len(kinds) == 1 and dataclasses.is_dataclass(items[0]) and dataclasses.fields(items[0]):
        names = [field.name for field in dataclasses.fields(items[0])]
        columns = {n: _encode_many(tuple(map(attrgetter(n), items)), arrays) for n in names}
        return {"class": _name(*kinds), "columns": columns}
    return [_encode(item, arrays) for item in items]


def _decode(node: Any, arrays: memoryview) -> Any:
    if isinstance(node, list):
        return tuple(_decode(item, arrays) for item in node) if node else ()
    if not isinstance(node, dict):
        return node
    if "plain" in node:
        return tuple(node["plain"])
    if "array" in node:
        shape, kind, start = node["array"]
        return np.frombuffer(arrays, kind, math.prod(shape), start).reshape(shape).copy()
    if "joined" in node:
        joined = _decode(node["joined"], arrays)
        return tuple(joined[start:end] for start, end in pairwise((0, *node["ends"])))
    kind, parts = _core_dataclass(*node["class"]), node.get("columns") or node["fields"]
    values = [_decode(part, arrays) for part in parts.values()]
    if "columns" in node:
        return tuple(_built(kind, parts, row) for row in zip(*values, strict=True))
    return _built(kind, parts, values)


def _built(kind: type, names: Iterable[str], values: Iterable[Any]) -> Any:
    value: Any = object.__new__(kind)
    vars(value).update(zip(names, values, strict=True))
    return value


def _name(kind: type) -> list[str]:
    return [kind.__module__, kind.__name__]


@cache
def _core_dataclass(module: str, name: str) -> type:
    found = getattr(import_module(module), name) if module.startswith(_CORE) else None
    if not (isinstance(found, type) and dataclasses.is_dataclass(found)):
        raise TypeError(f"{module}.{name} is not one of the core's results")
    return found
