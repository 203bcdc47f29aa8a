"""The core's frozen results as bytes, for the cache: JSON, then the raw arrays.

Unlike a pickle, these bytes can build nothing but the core's own dataclasses.
"""

import dataclasses
import json
import math
from collections.abc import Callable
from importlib import import_module
from typing import Any, TypeVar, cast
from weakref import WeakValueDictionary

import numpy as np

from reportgen.analysis.cache import Cache

T = TypeVar("T")
_CORE = "reportgen.core."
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


def pack(value: Any) -> bytes:
    arrays = bytearray()
    return json.dumps(_encode(value, arrays)).encode() + b"\0" + arrays


def unpack(packed: bytes) -> Any:
    text, _, arrays = packed.partition(b"\0")
    return _decode(json.loads(text), arrays)


def _encode(value: Any, arrays: bytearray) -> Any:
    if isinstance(value, np.generic):
        return value.item()
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, tuple):
        return [_encode(item, arrays) for item in value]
    if isinstance(value, np.ndarray):
        start = len(arrays)
        arrays += value.tobytes() + bytes(-value.nbytes % 8)  # keeps the next one aligned
        return {"array": [value.shape, value.dtype.str, start]}
    fields = {f.name: _encode(getattr(value, f.name), arrays) for f in dataclasses.fields(value)}
    return {"class": [type(value).__module__, type(value).__name__], "fields": fields}


def _decode(node: Any, arrays: bytes) -> Any:
    if isinstance(node, list):
        return tuple(_decode(item, arrays) for item in node)
    if not isinstance(node, dict):
        return node
    if "array" in node:
        shape, kind, start = node["array"]
        count = math.prod(shape)
        return np.frombuffer(arrays, kind, count, start).reshape(shape).copy()
    value: Any = object.__new__(_core_dataclass(*node["class"]))
    vars(value).update({name: _decode(item, arrays) for name, item in node["fields"].items()})
    return value


def _core_dataclass(module: str, name: str) -> type:
    found = getattr(import_module(module), name) if module.startswith(_CORE) else None
    if not (isinstance(found, type) and dataclasses.is_dataclass(found)):
        raise TypeError(f"{module}.{name} is not one of the core's results")
    return found
