"""Keeps compiled kernels on disk. A cache that is damaged or cannot be written only costs time.

This is apart from `compiled`, whose text is in every kernel's key.
"""

import contextlib
import logging
from functools import cache
from typing import Any

from numba.core import caching, event
from numba.core.runtime import rtsys

_COMPILING = "Compiling the models, once: under a minute."
_NOT_KEPT = (
    "The compiled models cannot be saved, so every run compiles them again. "
    "Set NUMBA_CACHE_DIR to a folder that can be written."
)


def keep_on_disk(kernel: Any) -> None:
    """As `njit(cache=True)` does, which would stop the run at any fault of the cache."""
    try:
        kernel._cache = _ForgivingCache(kernel.py_func)
    except (RuntimeError, OSError):  # no folder can be written
        _say_once(logging.WARNING, _NOT_KEPT)


class _ForgivingCache(caching.FunctionCache):  # type: ignore[misc]
    def load_overload(self, sig: Any, target_context: Any) -> Any:
        """Numba's own first loads all that it needs to compile, which takes a third of a second."""
        try:
            rtsys.initialize(target_context)
            return self._load_overload(sig, target_context)
        except Exception:  # a damaged pickle may raise anything
            with contextlib.suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        try:
            super().save_overload(sig, data)
        except Exception:  # a full disk, or a damaged index that could not be replaced
            _say_once(logging.WARNING, _NOT_KEPT)


class _Notice(event.Listener):  # type: ignore[misc]
    """Says why a first run is slow. Numba sends no event for what it finds on disk."""

    def on_start(self, started: Any) -> None:
        if started.data["dispatcher"].__module__.startswith("reportgen."):
            _say_once(logging.INFO, _COMPILING)

    def on_end(self, ended: Any) -> None:
        pass


@cache
def _say_once(level: int, notice: str) -> None:
    logging.getLogger("reportgen").log(level, notice)


event.register("numba:compile", _Notice())
