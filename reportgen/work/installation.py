"""What the program runs on: a change to any of it may change a result or a page."""

import contextlib
import sys
from pathlib import Path

from reportgen.core.kernel_choice import plain_is_forced
from reportgen.work.pango import library_versions


def installed_versions() -> list[str]:
    """Return the versions of Python and of the libraries, and how kernels are to be compiled."""
    kernels = "plain kernels" if plain_is_forced() else "extended kernels"
    return [sys.version, *_distributions(), *library_versions(), kernels]


def _distributions() -> list[str]:
    """All that are installed, by their folders' names: reading their metadata is far slower."""
    found: list[str] = []
    for folder in sys.path:
        with contextlib.suppress(OSError):
            names = (entry.name for entry in Path(folder).iterdir())
            found += sorted(name for name in names if name.endswith((".dist-info", ".egg-info")))
    return list(dict.fromkeys(found))
