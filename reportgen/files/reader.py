"""The one way to a user's files.

Whatever is asked here, of a file that exists or not, is noted in the open ledgers. So no caller
lists what it read: the fingerprint, the attachments, "Up to date" and `watch` all use a ledger.
Read in the main process, and outside anything cached: a worker has no ledger.
"""

import mmap
import os
from pathlib import Path
from typing import BinaryIO

from reportgen import limits
from reportgen.core.errors import InputError, Problem
from reportgen.files import ledger
from reportgen.files.decoding import decode
from reportgen.notation.spelling import suggestion
from reportgen.work.fingerprint import content_fingerprint


def is_file(path: Path) -> bool:
    return ledger.ask("kind", path) == "file"


def is_folder(path: Path) -> bool:
    return ledger.ask("kind", path) == "folder"


def exists(path: Path) -> bool:
    return ledger.ask("kind", path) is not None


def files_in(folder: Path) -> list[Path]:
    """In order of name, without hidden files and editors' backups. A missing folder is empty."""
    return [folder / name for name in _names(folder) if not name.endswith("/")]


def folders_in(folder: Path) -> list[Path]:
    return [folder / name for name in _names(folder) if name.endswith("/")]


def read_text(path: Path, limit: int = limits.TEXT_BYTES) -> str:
    """The text of a file in UTF-8, UTF-16 or Windows-1252, its lines ending in a line feed."""
    return decode(read_bytes(path, limit), str(path))


def read_bytes(path: Path, limit: int = limits.TEXT_BYTES) -> bytes:
    """The content of an ordinary file of at most `limit` bytes: the same all through a build."""
    data = ledger.kept(path)
    if data is None:
        try:
            with _opened(path) as file:
                data = file.read(limit + 1)
        except OSError as error:
            raise _unreadable(path, error) from None
    if len(data) > limit:
        ledger.ask("size", path)
        raise _refusal(path, f"is larger than the limit of {limit / 1e6:g} MB")
    known = content_fingerprint(data)
    if ledger.ask("content", path, lambda _: known) != known:
        raise _refusal(path, "was saved while it was being read; try again")
    if len(data) <= ledger.LARGE:
        ledger.keep(path, data)
    return data


def map_bytes(path: Path) -> mmap.mmap | bytes:
    """A file of any size, for `numpy.frombuffer`: only the parts used come into memory.

    What a running program appends afterwards is neither seen nor hashed.
    """
    try:
        with _opened(path) as file:
            status = os.fstat(file.fileno())
            if ledger.is_open():
                ledger.ask("content", path, lambda _: ledger.hash_of(file, status))
            size = status.st_size
            return mmap.mmap(file.fileno(), size, access=mmap.ACCESS_READ) if size else b""
    except OSError as error:
        raise _unreadable(path, error) from None


def nearest_file(path: Path, otherwise: str) -> str:
    """The remedy for a missing file: the nearest name beside it, if one is near."""
    try:
        others = sorted(other.name for other in path.parent.iterdir() if other.name != path.name)
    except (OSError, ValueError):
        return otherwise
    remedy = suggestion(path.name, others)
    return remedy if remedy.endswith("?") else otherwise


def _names(folder: Path) -> list[str]:
    return (ledger.ask("listing", folder) or "").split("\0")[:-1]


def _opened(path: Path) -> BinaryIO:
    if not is_file(path):
        found = "this is not a file" if exists(path) else "there is no such file"
        raise _refusal(path, f"{found}; {nearest_file(path, 'check the path')}")
    return path.open("rb")


def _unreadable(path: Path, error: OSError) -> InputError:
    ledger.ask("content", path, lambda _: None)
    return _refusal(path, f"cannot be read: {error.strerror or error}")


def _refusal(path: Path, message: str) -> InputError:
    return InputError(Problem(message, str(path)))
