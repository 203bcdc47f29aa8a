"""Which way the kernels are compiled. This imports no Numba, which is slow to load."""

import os

PLAIN_NUMBA = "REPORTGEN_PLAIN_NUMBA"
# The versions on which tests/core/test_compiled.py and test_kernel_cache.py passed, oldest first.
TESTED_NUMBA = ("0.62.1", "0.63.1", "0.64.0", "0.65.1", "0.66.0", "0.67.0", "0.68.1")


def plain_is_forced() -> bool:
    """Return whether the environment asks for Numba without our extension."""
    return os.environ.get(PLAIN_NUMBA, "") not in ("", "0")
