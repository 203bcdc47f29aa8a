"""What the compiled loops of smoke and evacuation share.

A kernel allocates nothing, and an index that it computes is never negative. It is compiled by our
extension on the versions of Numba that were tested, and by plain Numba on any other.
"""

import logging
from collections.abc import Callable
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numba

from reportgen.core import plain_numba
from reportgen.core.kernel_cache import core_key, say_once
from reportgen.core.kernel_choice import PLAIN_NUMBA, TESTED_NUMBA, plain_is_forced

F = TypeVar("F", bound=Callable[..., Any])

# Since nothing is allocated, counting references to arrays would only cost time.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}

# A `range` for a loop in which no turn reads or writes an element that another turn writes. It runs
# on one thread, several turns at a time. A wrong promise gives wrong numbers.
if TYPE_CHECKING:
    independent = range
else:
    independent = numba.prange


def inlined(function: F, **options: Any) -> F:
    """Return a plain function that compiled code may call."""
    if numba.config.DISABLE_JIT:
        return function
    return cast(F, compiler().compile_kernel(function, **_OPTIONS, **options))


def cached(function: F, **options: Any) -> F:
    """Return a compiled function that Python calls, and that is kept on disk.

    Numba notices changes to the function's own file only, so a hash of the whole core goes into the
    name under which it is kept.
    """
    if numba.config.DISABLE_JIT:
        return function
    function.__qualname__ += f"_{core_key()}{'_plain' if compiler() is plain_numba else ''}"
    return cast(F, compiler().compile_entry(function, **_OPTIONS, **options))


@cache
def compiler() -> ModuleType:
    """Return the module that compiles kernels. If it is the plain one, the user is told why."""
    if plain_is_forced():
        reason = f"{PLAIN_NUMBA} is set"
    elif numba.__version__ not in TESTED_NUMBA:
        reason = f"reportgen is tuned for Numba {TESTED_NUMBA[-1]}, not for {numba.__version__}"
    else:
        try:
            return import_module("reportgen.core.compiler.extended")
        except Exception as error:  # a Numba that was built otherwise may raise anything
            reason = f"reportgen's extension of Numba did not load ({error!r})"
    slower = "The models run more slowly, and their first run takes a few minutes to compile them"
    say_once(logging.INFO, f"{slower}: {reason}.")
    return plain_numba
