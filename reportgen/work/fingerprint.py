"""Content hashes of inputs, results and the program itself."""

import dataclasses
import datetime
import hashlib
from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from pathlib import Path
from typing import Any

from reportgen.resources import PACKAGE, TEMPLATES
from reportgen.work.installation import installed_versions


def fingerprint(*values: Any) -> str:
    """A hash of plain values, arrays, dataclasses and partial functions, equal when they are."""
    digest = hashlib.sha256()
    _feed(values, digest.update)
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
def code_fingerprint() -> str:
    """Return the hash of our source alone, which is the same for one version on any machine."""
    return _sources_fingerprint(PACKAGE.rglob("*.py"))


@cache
def program_fingerprint() -> str:
    """Return a hash that changes with our code, our templates and the libraries they run on."""
    others = _sources_fingerprint({*PACKAGE.rglob("*.json"), *TEMPLATES.rglob("*.*")})
    return fingerprint(code_fingerprint(), others, installed_versions())


def _sources_fingerprint(paths: Iterable[Path]) -> str:
    """Return the hash of our own files, whatever their line ends: Git on Windows may write CRLF."""
    files = sorted(filter(Path.is_file, paths), key=Path.as_posix)
    return fingerprint([file.read_bytes().replace(b"\r\n", b"\n") for file in files])


def _feed(value: Any, update: Callable[[bytes], None]) -> None:
    kind = type(value).__qualname__.encode()
    if value is None or isinstance(value, str | int | float | datetime.date):
        text = repr(value).encode()
        update(b"%d:%b%d:%b" % (len(kind), kind, len(text), text))
        return
    pieces, parts = [kind], []
    if isinstance(value, bytes):
        pieces.append(value)
    elif hasattr(value, "tobytes") and not value.dtype.hasobject:
        pieces += (f"{value.dtype}{value.shape}".encode(), value.tobytes())
    else:
        parts = _parts(value)
        pieces.append(b"%d" % len(parts))
    for piece in pieces:
        update(b"%d:" % len(piece))
        update(piece)
    for part in parts:
        _feed(part, update)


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
