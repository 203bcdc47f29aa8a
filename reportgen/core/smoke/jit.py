"""How the model's loops are compiled."""

from collections.abc import Callable
from typing import TypeVar, cast

from numba import njit

F = TypeVar("F", bound=Callable[..., object])

# Reordering lets sums use vector instructions; NaN still spreads, so it can be detected.
# Kernels allocate nothing, so they go without numba's costly reference counts (`_nrt`).
_OPTIONS = {
    "error_model": "numpy",
    "fastmath": {"reassoc", "contract", "arcp", "nsz"},
    "_nrt": False,
    "no_cfunc_wrapper": True,
}


def kernel(function: F) -> F:
    """A part of the time loop, callable only from compiled code."""
    return cast(F, njit(function, no_cpython_wrapper=True, forceinline=True, **_OPTIONS))


def entry_point(function: F) -> F:
    """A compiled function that Python calls, cached on disk."""
    return cast(F, njit(function, cache=True, nogil=True, **_OPTIONS))
