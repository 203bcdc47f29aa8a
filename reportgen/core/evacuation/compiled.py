"""How the evacuation's loops are compiled."""

from typing import cast

from numba.extending import register_jitable

from reportgen.core.compiled import OPTIONS, F, cached

_modules = {__name__}


def kernel(function: F) -> F:
    """A plain function that compiled code may call."""
    _modules.add(function.__module__)
    return cast(F, register_jitable(**OPTIONS)(function))


def entry(function: F) -> F:
    return cached(function, _modules)
