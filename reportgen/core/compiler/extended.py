"""Compiles kernels with the extension. `core/plain_numba.py` has the same two functions."""

import contextlib
import logging
from collections.abc import Callable
from functools import wraps
from typing import Any

from numba import njit
from numba.core import caching
from numba.core.runtime import rtsys

from reportgen.core.compiler import pipelines, references
from reportgen.core.kernel_cache import COMPILING, NOT_KEPT, say_once

# Rewriting expressions of whole arrays would only cost time.
_OPTIONS = {"no_cfunc_wrapper": True, "no_rewrites": True}


def compile_kernel(function: Callable[..., Any], **options: Any) -> Any:
    """Return the function in a form that compiled code may call."""
    options |= {"nopython": True, "no_cpython_wrapper": True, **_OPTIONS}
    return pipelines.Kernel(function, {}, options, pipelines.ForKernel)


def compile_entry(function: Callable[..., Any], **options: Any) -> Any:
    """Return the function compiled for Python to call, and kept on disk."""
    kernel = njit(pipeline_class=pipelines.ForEntry, **_OPTIONS, **options)(function)
    try:
        kernel._cache = _ForgivingCache(function)
    except (RuntimeError, OSError):  # no folder can be written
        say_once(logging.WARNING, NOT_KEPT)

    @wraps(kernel, updated=())
    def call(*arguments: Any) -> Any:
        return kernel(*(references.Held(a) if isinstance(a, tuple) else a for a in arguments))

    return call


class _ForgivingCache(caching.FunctionCache):  # type: ignore[misc]
    """Numba's own cache would stop the run if it were damaged or could not be written."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        """Return the kernel if it is on disk. Numba's own first loads all that compiling needs."""
        found = None
        try:
            rtsys.initialize(target_context)
            found = self._load_overload(sig, target_context)
        except Exception:  # a damaged pickle may raise anything
            with contextlib.suppress(OSError):
                self.flush()
        if found is None:
            say_once(logging.INFO, COMPILING)
        return found

    def save_overload(self, sig: Any, data: Any) -> None:
        try:
            super().save_overload(sig, data)
        except Exception:  # a full disk, or a damaged index that could not be replaced
            say_once(logging.WARNING, NOT_KEPT)
