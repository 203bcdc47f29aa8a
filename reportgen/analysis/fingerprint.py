"""Content hashes of inputs, results and the program itself."""

import dataclasses
import datetime
import hashlib
from collections.abc import Iterator, Mapping
from functools import cache, partial
from importlib import metadata
from pathlib import Path
from typing import Any

from reportgen.resources import PACKAGE, TEMPLATES

_LIBRARIES = (
    *("babel", "fdsreader", "jinja2", "markdown-it-py", "matplotlib", "numba", "numpy"),
    *("openpyxl", "pandas", "pikepdf", "pillow", "pint", "scipy", "weasyprint"),
)


def fingerprint(*values: Any) -> str:
    """A hash of plain values, arrays, dataclasses and partial functions, equal when they are."""
    digest = hashlib.sha256()
    for piece in _pieces(values):
        digest.update(b"%d:" % len(piece))
        digest.update(piece)
    return digest.hexdigest()


def content_fingerprint(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def file_fingerprint(path: Path) -> str | None:
    """The hash of a file's content; None where there is no file to read."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


@cache
def program_fingerprint() -> str:
    """Changes with our code, our templates and the libraries that shape a result."""
    files = {*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.json"), *TEMPLATES.rglob("*.*")}
    versions = [metadata.version(name) for name in _LIBRARIES]
    return fingerprint([file_fingerprint(file) for file in sorted(files)], versions)


def _pieces(value: Any) -> Iterator[bytes]:
    yield type(value).__qualname__.encode()
    if isinstance(value, bytes):
        yield value
    elif value is None or isinstance(value, str | int | float | datetime.date):
        yield repr(value).encode()
    elif hasattr(value, "tobytes") and not value.dtype.hasobject:
        yield from (f"{value.dtype}{value.shape}".encode(), value.tobytes())
    else:
        parts = _parts(value)
        yield b"%d" % len(parts)
        for part in parts:
            yield from _pieces(part)


def _parts(value: Any) -> list[Any]:
    if isinstance(value, tuple | list):
        return list(value)
    if isinstance(value, Mapping):
        return list(value.items())
    if isinstance(value, set | frozenset):
        return sorted(value)
    if dataclasses.is_dataclass(value):
        return [getattr(value, field.name) for field in dataclasses.fields(value)]
    if isinstance(value, partial) and "<" not in value.func.__qualname__:
        return [value.func.__module__, value.func.__qualname__, value.args, value.keywords]
    # Guessing at another object's content could give two different inputs one key.
    raise TypeError(f"cannot fingerprint a {type(value).__qualname__}")
