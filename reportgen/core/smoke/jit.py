"""How the smoke models' loops are compiled."""

from collections.abc import Iterator
from typing import Any

from reportgen.core import constants
from reportgen.core.compiled import F, cached, inlined
from reportgen.core.smoke import arrays

# Reordering lets sums use vector instructions; NaN still spreads, so it can be detected.
_FASTMATH = {"reassoc", "contract", "arcp", "nsz"}


def kernel(function: F) -> F:
    """A part of a time loop."""
    return inlined(function, fastmath=_FASTMATH)


def as_written(function: F) -> F:
    """A kernel whose operations keep their order."""
    return inlined(function, fastmath=False)


def entry(function: F) -> F:
    """Each entry is cached under its own modules, so that one model's change spares the other."""
    shared = {__name__, arrays.__name__, constants.__name__}
    return cached(function, {*shared, *_modules_of(function)}, fastmath=_FASTMATH)


def _modules_of(function: Any) -> Iterator[str]:
    """Its own, those of the tuples that it takes, and those of the kernels that it calls."""
    yield function.__module__
    for kind in function.__annotations__.values():
        if hasattr(kind, "_fields"):
            yield kind.__module__
    for name in function.__code__.co_names:
        if called := getattr(function.__globals__.get(name), "py_func", None):
            yield from _modules_of(called)
