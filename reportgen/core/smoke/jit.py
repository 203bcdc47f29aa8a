"""How the smoke model's loops are compiled."""

from typing import cast

from numba import njit

from reportgen.core import constants
from reportgen.core.compiled import OPTIONS, F, cached
from reportgen.core.smoke import arrays

# Reordering lets sums use vector instructions; NaN still spreads, so it can be detected.
_FASTMATH = {"reassoc", "contract", "arcp", "nsz"}
_modules = {__name__, arrays.__name__, constants.__name__}


def kernel(function: F) -> F:
    """A part of the time loop, inlined into it and callable only from compiled code."""
    _modules.add(function.__module__)
    inlined = njit(no_cpython_wrapper=True, forceinline=True, fastmath=_FASTMATH, **OPTIONS)
    return cast(F, inlined(function))


def entry(function: F) -> F:
    return cached(function, _modules, fastmath=_FASTMATH)
