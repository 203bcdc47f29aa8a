"""How the smoke models' loops are compiled."""

from reportgen.core.compiled import F, cached, inlined

# Reordering lets sums use vector instructions; NaN still spreads, so it can be detected.
_FASTMATH = {"reassoc", "contract", "arcp", "nsz"}


def kernel(function: F) -> F:
    """A part of a time loop."""
    return inlined(function, fastmath=_FASTMATH)


def as_written(function: F) -> F:
    """A kernel whose operations keep their order."""
    return inlined(function, fastmath=False)


def entry(function: F) -> F:
    """A compiled function that Python calls."""
    return cached(function, fastmath=_FASTMATH)
