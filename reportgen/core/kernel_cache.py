"""The name under which Numba keeps a compiled kernel on disk, and what the user is told of it."""

import hashlib
import logging
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from importlib.resources.abc import Traversable

COMPILING = "Compiling the models, once: under a minute."
NOT_KEPT = (
    "The compiled models cannot be saved, so every run compiles them again. "
    "Set NUMBA_CACHE_DIR to a folder that can be written."
)


@cache
def core_key() -> str:
    """Return a hash of all the source that a kernel can draw on, which is that of the core."""
    return source_key(files("reportgen.core"))


def source_key(folder: Traversable) -> str:
    """Return a hash of the Python files under `folder`, whatever their line ends."""
    digest = hashlib.sha256()
    for file in _modules(folder):
        digest.update(file.name.encode() + b"\0" + file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


def _modules(folder: Traversable) -> Iterator[Traversable]:
    for entry in sorted(folder.iterdir(), key=lambda entry: entry.name):
        if entry.name.endswith(".py") and entry.is_file():
            yield entry
        elif entry.name != "__pycache__" and entry.is_dir():
            yield from _modules(entry)


@cache
def say_once(level: int, notice: str) -> None:
    logging.getLogger("reportgen").log(level, notice)
