"""Hands nested named tuples to kernels as one pointer.

Numba passes a tuple as all its numbers, seven or more for each array: hundreds for a model, at
every call. A pointer compiles in less than half the time.
"""

import zlib
from collections.abc import Iterator
from typing import Any

from numba import _dispatcher, typeof
from numba.core import cgutils
from numba.core.types import Array, BaseNamedTuple, Type
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_getattr_generic,
    models,
    register_model,
    unbox,
)


class Reference(Type):  # type: ignore[misc]
    """A named tuple that stays where it is."""

    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"Reference({target.instance_class.__module__}.{target})")

    @property
    def mangling_args(self) -> tuple[str, tuple[()]]:
        """The whole name would make each kernel's symbol thousands of letters long."""
        return f"{self.target.instance_class.__name__}{zlib.crc32(self.name.encode()):x}", ()


_references: dict[tuple[type, bytes], Reference] = {}


class Held:
    """A named tuple on its way from Python to a kernel."""

    def __init__(self, value: tuple[Any, ...]) -> None:
        key = type(value), _dispatcher.compute_fingerprint(value)  # far quicker than its type
        if key not in _references:
            _references[key] = Reference(typeof(value))
        self.value, self._numba_type_ = value, _references[key]


@register_model(Reference)
class _Pointer(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: Reference) -> None:
        super().__init__(manager, kind, manager.lookup(kind.target).get_value_type().as_pointer())


@infer_getattr
class _Members(AttributeTemplate):  # type: ignore[misc]
    key = Reference

    def generic_resolve(self, kind: Reference, name: str) -> Any:
        member = kind.target[kind.target.fields.index(name)]
        return Reference(member) if isinstance(member, BaseNamedTuple) else member


@lower_getattr_generic(Reference)  # type: ignore[untyped-decorator]
def _member(context: Any, builder: Any, kind: Reference, pointer: Any, name: str) -> Any:
    """Marked invariant, so that a loop need not read it again after each of its stores."""
    index = kind.target.fields.index(name)
    place = cgutils.gep_inbounds(builder, pointer, 0, index)
    if isinstance(kind.target[index], BaseNamedTuple):
        return place
    value = builder.load(place)
    value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value


@unbox(Reference)  # type: ignore[untyped-decorator]
def _unbox(kind: Reference, held: Any, c: Any) -> Any:
    value = c.pyapi.object_getattr_string(held, "value")
    place = cgutils.alloca_once(c.builder, c.context.get_value_type(kind.target))
    cleanups = list(_fill(kind.target, value, place, c))
    c.pyapi.decref(value)
    return NativeValue(place, c.pyapi.c_api_error(), lambda: [clean() for clean in cleanups])


def _fill(kind: Any, value: Any, place: Any, c: Any) -> Iterator[Any]:
    """Copy a Python value to its place. Yields what must be undone after the call."""
    if isinstance(kind, BaseNamedTuple):
        for index, member in enumerate(kind):
            item = c.pyapi.tuple_getitem(value, index)
            yield from _fill(member, item, cgutils.gep_inbounds(c.builder, place, 0, index), c)
    elif isinstance(kind, Array):
        c.pyapi.numba_array_adaptor(value, c.builder.bitcast(place, c.pyapi.voidptr))
    else:
        native = c.unbox(kind, value)
        c.builder.store(native.value, place)
        if native.cleanup:
            yield native.cleanup
