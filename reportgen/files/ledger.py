"""What the reader was asked about the disk, and what it answered.

While a ledger is open, a question keeps its first answer. A build therefore sees one state of
each file, and asking the same questions later tells whether that state still holds.
"""

import contextlib
import hashlib
import os
import stat
import time
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO, Literal

Question = Literal["kind", "size", "content", "listing"]
Answer = str | None
LARGE = 2_000_000  # bytes, above any study or text. Of a larger file, only the hash is kept.
_AT_REST = 3  # seconds: a file saved again within one tick of a disk's clock keeps its time
_BLOCK = 1 << 20  # bytes
_large_hashes: dict[tuple[object, ...], str] = {}


@dataclass(frozen=True, eq=False)
class Ledger:
    answers: dict[tuple[Question, Path], Answer] = field(default_factory=dict)
    contents: dict[Path, bytes] = field(default_factory=dict, repr=False)

    @property
    def paths(self) -> set[Path]:
        """Every file and folder that was read or looked for."""
        return {path for _, path in self.answers}

    @property
    def hashes(self) -> dict[Path, str]:
        """Of each file that was read, in the order of reading."""
        read = (
            (path, known) for (asked, path), known in self.answers.items() if asked == "content"
        )
        return {_tidy(path): known for path, known in read if known}

    def content(self, path: Path) -> bytes:
        """A study or a text, as it was read."""
        return {_tidy(read): data for read, data in self.contents.items()}[_tidy(path)]

    def changed(self) -> Iterator[Path]:
        """The paths of which the disk now says something else."""
        for (question, path), answer in self.answers.items():
            if _LOOK[question](path) != answer:
                yield path

    def only(self, wanted: Callable[[Path], bool]) -> "Ledger":
        return Ledger(
            {asked: answer for asked, answer in self.answers.items() if wanted(asked[1])},
            {path: data for path, data in self.contents.items() if wanted(path)},
        )


_open: ContextVar[tuple[Ledger, ...]] = ContextVar("ledgers", default=())  # innermost first


@contextlib.contextmanager
def recording(earlier: Ledger | None = None) -> Iterator[Ledger]:
    """Open a ledger that goes on from `earlier`. Those already open go on recording too."""
    ledger = Ledger()
    token = _open.set((ledger, *_open.get()))
    try:
        if earlier is not None:
            adopt(earlier)
        yield ledger
    finally:
        _open.reset(token)


def adopt(earlier: Ledger) -> None:
    """Note its answers in the open ledgers: what was made from them is being used again."""
    for asked, answer in earlier.answers.items():
        _note(asked, answer)
    for path, data in earlier.contents.items():
        keep(path, data)


def is_open() -> bool:
    return bool(_open.get())


def ask(question: Question, path: Path, look: Callable[[Path], Answer] | None = None) -> Answer:
    """The answer already given, or else the disk's, which `look` may have at hand."""
    asked = (question, path.absolute())
    given = [ledger.answers[asked] for ledger in _open.get() if asked in ledger.answers]
    answer = given[0] if given else (look or _LOOK[question])(path)
    _note(asked, answer)
    return answer


def keep(path: Path, data: bytes) -> None:
    for ledger in _open.get():
        ledger.contents.setdefault(path.absolute(), data)


def kept(path: Path) -> bytes | None:
    found = (ledger.contents.get(path.absolute()) for ledger in _open.get())
    return next((data for data in found if data is not None), None)


def hash_of(file: BinaryIO, status: os.stat_result) -> str:
    """Of the bytes that the file had at `status`. A large one at rest is hashed only once."""
    size = status.st_size
    stamp = (file.name, status.st_ino, size, status.st_mtime_ns, status.st_ctime_ns)
    if stamp in _large_hashes:
        return _large_hashes[stamp]
    at_rest = time.time() - max(status.st_mtime, status.st_ctime) > _AT_REST
    digest = hashlib.sha256()
    for start in range(0, size, _BLOCK):
        digest.update(file.read(min(_BLOCK, size - start)))
    if at_rest and size > LARGE:
        _large_hashes[stamp] = digest.hexdigest()
    return digest.hexdigest()


def _note(asked: tuple[Question, Path], answer: Answer) -> None:
    for ledger in _open.get():
        ledger.answers.setdefault(asked, answer)


def _tidy(path: Path) -> Path:
    return Path(os.path.normpath(path.absolute()))


def _kind(path: Path) -> Answer:
    try:
        mode = path.stat().st_mode
    except (OSError, ValueError):  # also a name that is too long, or in a closed folder
        return None
    return "file" if stat.S_ISREG(mode) else "folder" if stat.S_ISDIR(mode) else "other"


def _size(path: Path) -> Answer:
    try:
        return str(path.stat().st_size)
    except OSError:
        return None


def _content(path: Path) -> Answer:
    if _kind(path) != "file":  # to open a pipe would wait for ever
        return None
    try:
        with path.open("rb") as file:
            return hash_of(file, os.fstat(file.fileno()))
    except OSError:
        return None


def _listing(folder: Path) -> Answer:
    """Each name ends in a NUL, and a folder's in a slash before it."""
    try:
        names = sorted(entry.name for entry in folder.iterdir())
    except (OSError, ValueError):
        return None
    shown = (name for name in names if not name.startswith((".", "~")) and not name.endswith("~"))
    endings = {"file": "\0", "folder": "/\0"}
    return "".join(
        name + endings[kind] for name in shown if (kind := _kind(folder / name)) in endings
    )


_LOOK: dict[Question, Callable[[Path], Answer]] = {
    "kind": _kind,
    "size": _size,
    "content": _content,
    "listing": _listing,
}
