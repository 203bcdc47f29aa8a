"""How the evacuation's loops are compiled."""

from reportgen.core.compiled import F, cached, inlined

_modules = {__name__}


def kernel(function: F) -> F:
    """A plain function that compiled code may call."""
    _modules.add(function.__module__)
    return inlined(function)


def entry(function: F) -> F:
    return cached(function, _modules)
