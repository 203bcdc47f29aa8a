"""The tasks that need WeasyPrint. A build that finds them all in the cache never loads it.

They patch WeasyPrint and set environment variables, so they run in `Work.isolated`.
"""

import contextlib
import ctypes.util
import io
import os
import re
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from typing import Any

from reportgen.core.errors import SystemFault
from reportgen.document.pdf.part import Glyphs
from reportgen.work.pango import search_variables
from reportgen.work.process import is_ours

_ENGINE = "reportgen.document.pdf.engine.press"
_LIBRARY = re.compile("gobject|pango|harfbuzz|fontconfig")
DEBIAN_PACKAGES = "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
INSTALL_PANGO = f"""PDF output needs Pango, which could not be loaded. Install it with:
  Debian, Ubuntu: sudo apt-get install {DEBIAN_PACKAGES}
  macOS:          brew install pango
  Windows:        pacman -S mingw-w64-ucrt-x86_64-pango   (in MSYS2, https://www.msys2.org)
  conda:          conda install -c conda-forge pango   (our environment.yml includes it)
If it is installed in an unusual place, name the folder of its libraries in
DYLD_FALLBACK_LIBRARY_PATH (macOS), WEASYPRINT_DLL_DIRECTORIES (Windows) or LD_LIBRARY_PATH (Linux).
`reportgen run` and `reportgen build --format html` work without it."""


@dataclass(frozen=True)
class Copy:
    """What is to be set in type. It can refer to `files`, `pictures` and our fonts, only."""

    body: str
    css: str
    language: str = "en"
    files: Mapping[str, bytes] = field(default_factory=dict)
    pictures: Mapping[str, tuple[int, int]] = field(default_factory=dict)  # sizes, by address
    closes_chapter: bool = True  # so that its last page may be nearly empty
    tagged: bool = True
    page_rules: str = ""  # CSS for this part alone


def lay_out(copy: Copy) -> bytes:
    """A packed `Part`."""
    return bytes(load_engine().lay_out(copy).packed())


def embed_fonts(css: str, glyphs: Glyphs) -> bytes:
    """A packed `Part` that holds the report's fonts, cut down to `glyphs`."""
    return bytes(load_engine().embed_fonts(css, glyphs).packed())


def preload_engine() -> None:
    """Load WeasyPrint for the workers that will be forked, unless this process is a host.

    A missing Pango is told only on use, after any fault of the study.
    """
    if is_ours():
        with contextlib.suppress(SystemFault):
            load_engine()


@cache
def load_engine() -> Any:
    """Return the module that sets parts in type, once WeasyPrint has found Pango."""
    os.environ.update(search_variables())
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # WeasyPrint prints advice of its own
            with contextlib.suppress(OSError), _without_searches():
                return import_module(_ENGINE)
            return import_module(_ENGINE)
    except OSError as error:
        raise SystemFault(f"{INSTALL_PANGO}\nThe system said: {error}") from error


@contextlib.contextmanager
def _without_searches() -> Iterator[None]:
    """Skip the search for WeasyPrint's libraries on Linux, which takes half of its import.

    It tries their Windows names first, and Linux runs a compiler for each. The names that follow
    open at once.
    """
    search = ctypes.util.find_library
    if sys.platform == "linux":
        ctypes.util.find_library = lambda name: None if _LIBRARY.search(name) else search(name)
    try:
        yield
    finally:
        ctypes.util.find_library = search
