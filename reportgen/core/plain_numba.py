"""Compiles kernels with nothing but what Numba documents, so that any of its versions will do."""

import logging
from collections.abc import Callable
from functools import wraps
from pickle import UnpicklingError
from typing import Any

from numba import njit
from numba.extending import register_jitable

from reportgen.core.kernel_cache import NOT_KEPT, say_once


def compile_kernel(function: Callable[..., Any], **options: Any) -> Any:
    """Return the function in a form that compiled code may call."""
    return register_jitable(**options)(function)


def compile_entry(function: Callable[..., Any], **options: Any) -> Any:
    """Return the function compiled for Python to call, and kept on disk."""
    try:
        kernel = njit(cache=True, **options)(function)
    except (RuntimeError, OSError):  # no folder can be written
        say_once(logging.WARNING, NOT_KEPT)
        return njit(**options)(function)

    # Only the cache raises these errors, before the kernel starts, so a second call is safe.
    @wraps(kernel, updated=())
    def call(*arguments: Any) -> Any:
        try:
            return _mending(kernel, arguments)
        except OSError:  # it was compiled, but not saved
            say_once(logging.WARNING, NOT_KEPT)
            return kernel(*arguments)

    return call


def _mending(kernel: Any, arguments: tuple[Any, ...]) -> Any:
    try:
        return kernel(*arguments)
    except (EOFError, UnpicklingError):
        kernel.recompile()  # which empties its cache
        return kernel(*arguments)
