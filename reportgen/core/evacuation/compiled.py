"""How the evacuation's loops are compiled."""

import inspect
import sys
import zlib
from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit
from numba.extending import register_jitable

F = TypeVar("F", bound=Callable[..., Any])

# Kernels allocate nothing, so counting references to their arrays would only cost time.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_modules = {__name__}


def kernel(function: F) -> F:
    """A plain function that compiled code may call."""
    _modules.add(function.__module__)
    return cast(F, register_jitable(**_OPTIONS)(function))


def entry(function: F) -> F:
    """A compiled function that Python calls, cached on disk.

    Numba notices changes to the entry's own file only, so the source of every kernel's
    module goes into the name under which it is cached.
    """
    sources = "".join(inspect.getsource(sys.modules[name]) for name in sorted(_modules))
    function.__qualname__ += f"_{zlib.crc32(sources.encode()):08x}"
    return cast(F, njit(cache=True, **_OPTIONS)(function))
