"""What the compiled loops of smoke and evacuation share.

A kernel allocates nothing, and an index that it computes is never negative.
"""

import inspect
import sys
import zlib
from collections.abc import Callable, Iterable
from functools import wraps
from typing import TYPE_CHECKING, Any, TypeVar, cast

from numba import config, njit, prange

from reportgen.core.compiler import calls, indexing, loops, lowering, pipelines, references
from reportgen.core.kernel_cache import keep_on_disk

F = TypeVar("F", bound=Callable[..., Any])

# Counting references to arrays, and rewriting expressions of whole arrays, would only cost time.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True, "no_rewrites": True}
_COMPILER = [part.__name__ for part in (calls, indexing, loops, lowering, pipelines, references)]

# A `range` for a loop in which no turn reads or writes an element that another turn writes. It runs
# on one thread, several turns at a time. A wrong promise gives wrong numbers.
if TYPE_CHECKING:
    independent = range
else:
    independent = prange


def inlined(function: F, **options: Any) -> F:
    """A plain function that compiled code may call."""
    if config.DISABLE_JIT:
        return function
    options |= {"nopython": True, "no_cpython_wrapper": True, **_OPTIONS}
    return cast(F, pipelines.Kernel(function, {}, options, pipelines.ForKernel))


def cached(function: F, modules: Iterable[str], **options: Any) -> F:
    """A compiled function that Python calls, cached on disk.

    Numba notices changes to the function's own file only, so the source of the `modules` that it
    draws on goes into the name under which it is cached.
    """
    if config.DISABLE_JIT:
        return function
    names = sorted({__name__, *_COMPILER, *modules})
    sources = "".join(inspect.getsource(sys.modules[name]) for name in names)
    function.__qualname__ += f"_{zlib.crc32(sources.encode()):08x}"
    kernel = njit(pipeline_class=pipelines.ForEntry, **_OPTIONS, **options)(function)
    keep_on_disk(kernel)

    @wraps(kernel, updated=())
    def call(*arguments: Any) -> Any:
        return kernel(*(references.Held(a) if isinstance(a, tuple) else a for a in arguments))

    return cast(F, call)
