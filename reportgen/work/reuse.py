"""What a process that builds again and again keeps in memory from one build to the next."""

import contextlib
import dataclasses
import inspect
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextvars import ContextVar
from functools import cache, wraps
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])
_Calls = defaultdict[object, list[tuple[Any, Any]]]  # of each function: arguments and result
_SINGLE = frozenset((type(None), bool, int, float, str, bytes))


class Memory:
    """It holds the calls of the last build that succeeded, and no older ones."""

    def __init__(self) -> None:
        self._earlier: _Calls = defaultdict(list)
        self._present: _Calls = defaultdict(list)
        self._compared: dict[tuple[int, int], tuple[bool, Any]] = {}

    @contextlib.contextmanager
    def building(self) -> Iterator[None]:
        token = _memory.set(self)
        try:
            yield
            self._earlier = self._present
        finally:
            self._present, self._compared = defaultdict(list), {}
            _memory.reset(token)

    def result(self, function: object, arguments: Sequence[Any], compute: Callable[[], Any]) -> Any:
        earlier, present = self._earlier[function], self._present[function]
        # Builds call in much the same order, so the search starts at this call's own rank.
        calls = earlier[len(present) :] + earlier[: len(present)]
        found = next((call for call in calls if self._alike(call[0], arguments)), None)
        result = found[1] if found else compute()
        present.append((arguments, result))
        return result

    def _alike(self, old: Sequence[Any], new: Sequence[Any]) -> bool:
        return len(old) == len(new) and all(map(self._same, old, new))

    def _same(self, old: Any, new: Any) -> bool:
        """Several functions take one scenario. `new` is held, so that its id stays its own."""
        if (pair := (id(old), id(new))) not in self._compared:
            self._compared[pair] = same(old, new), new
        return self._compared[pair][0]


_memory: ContextVar[Memory | None] = ContextVar("memory", default=None)


def reused(function: Function) -> Function:
    """While a Memory is building, the same arguments give the last build's result.

    The function must depend on its arguments alone, and nobody may change what it gives.
    """
    yields = inspect.isgeneratorfunction(function)

    @wraps(function)
    def call(*args: Any, **named: Any) -> Any:
        def compute() -> Any:
            return function(*args, **named)

        if (memory := _memory.get()) is None:
            return compute()
        if yields:
            return iter(memory.result(function, (*args, named), lambda: tuple(compute())))
        return memory.result(function, (*args, named), compute)

    return cast(Function, call)


def same(one: Any, other: Any) -> bool:
    """Stricter than `==`, in types and in the order of keys, and it looks into arrays.

    >>> same({"a": (1, 2)}, {"a": (1, 2)}), same(1, 1.0), same({1: 0, 2: 0}, {2: 0, 1: 0})
    (True, False, False)
    """
    if one is other:
        return True
    if type(one) is not type(other):
        return False
    if type(one) in _SINGLE:
        return bool(one == other)
    if hasattr(one, "dtype"):
        return bool(one.shape == other.shape and one.dtype == other.dtype and (one == other).all())
    if (parts_of := _splitter(one.__class__)) is None:
        return bool(one == other)
    parts, others = parts_of(one), parts_of(other)
    return len(parts) == len(others) and all(map(same, parts, others))


@cache
def _splitter(kind: Any) -> Callable[[Any], Sequence[Any]] | None:
    if issubclass(kind, tuple | list):
        return tuple
    if issubclass(kind, Mapping):
        return lambda value: [*value, *value.values()]
    if dataclasses.is_dataclass(kind):
        names = [field.name for field in dataclasses.fields(kind)]
        return lambda value: [getattr(value, name) for name in names]
    if hasattr(kind, "model_fields_set"):  # a block of the study, with the keys that it was given
        return lambda value: [value.__getstate__()]
    return None
