"""What the compiled loops of smoke and evacuation share."""

import inspect
import logging
import sys
import zlib
from collections.abc import Callable, Iterable
from typing import Any, TypeVar, cast

from numba import njit
from numba.core import event

F = TypeVar("F", bound=Callable[..., Any])

# Kernels allocate nothing, so counting references to their arrays would only cost time.
OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def cached(function: F, modules: Iterable[str], **options: Any) -> F:
    """A compiled function that Python calls, cached on disk.

    Numba notices changes to the function's own file only, so the source of the `modules` that it
    draws on goes into the name under which it is cached.
    """
    sources = "".join(inspect.getsource(sys.modules[name]) for name in sorted({__name__, *modules}))
    function.__qualname__ += f"_{zlib.crc32(sources.encode()):08x}"
    return cast(F, njit(cache=True, **OPTIONS, **options)(function))


class _Notice(event.Listener):  # type: ignore[misc]
    """Says once why a first run is slow. Numba sends no event for what it finds on disk."""

    told = False

    def on_start(self, started: Any) -> None:
        if not self.told and started.data["dispatcher"].__module__.startswith("reportgen."):
            self.told = True
            logging.getLogger("reportgen").info("Compiling the models, once: under a minute.")

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _Notice())
