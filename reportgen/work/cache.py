"""Bytes kept under the fingerprint of what made them. A damaged entry is a miss."""

import contextlib
import hashlib
import os
import re
import sys
import uuid
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from reportgen.work.fingerprint import fingerprint, program_fingerprint

SIZE_LIMIT = 500_000_000  # bytes
_ENTRY = re.compile(r"[0-9a-f]{64}(\.[0-9a-f]{32}\.part)?")
_SEAL_LENGTH = 32
_LARGEST_SHARE = 0.02  # a few larger entries would push all the others out
_ROOM_SHARE = 0.05


def user_cache_folder() -> Path:
    """Outside the study's folder, so that a study from someone else brings no cache with it."""
    if chosen := os.environ.get("REPORTGEN_CACHE"):
        return Path(chosen)
    if sys.platform == "win32":
        base = os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local"
    elif sys.platform == "darwin":
        base = Path.home() / "Library" / "Caches"
    else:
        base = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(base) / "tunnel-reportgen"


@dataclass(eq=False)
class Cache:
    """Without a folder it keeps nothing. A cache that cannot be written only costs time."""

    folder: Path | None = None
    size_limit: int = SIZE_LIMIT
    unkept: dict[str, bytes] | None = None  # if given, it takes what cannot be written
    _room: float = field(default=0, init=False)  # bytes until the next trim

    def key(self, *inputs: Any) -> str:
        return fingerprint(program_fingerprint(), *inputs)

    def has(self, key: str) -> bool:
        """It is not read, and may yet prove damaged."""
        return self.folder is not None and os.access(self.folder / key, os.R_OK)

    def get(self, key: str) -> bytes | None:
        if self.folder is None:
            return None
        try:
            with (self.folder / key).open("rb", buffering=0) as file:
                seal, content = file.read(_SEAL_LENGTH), file.readall()
            (self.folder / key).touch()
        except OSError:
            return None
        return content if seal == _seal(key, content) else None

    def put(self, key: str, content: bytes) -> None:
        if not self._written(key, content) and self.unkept is not None:
            self.unkept[key] = content

    def _written(self, key: str, content: bytes) -> bool:
        if self.folder is None or len(content) > self.size_limit * _LARGEST_SHARE:
            return False
        if self._room < _SEAL_LENGTH + len(content):
            self._trim(self.folder)
        self._room -= _SEAL_LENGTH + len(content)
        part = self.folder / f"{key}.{uuid.uuid4().hex}.part"
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            with part.open("wb") as file:
                file.writelines((_seal(key, content), content))
            part.replace(self.folder / key)
        except OSError:
            with contextlib.suppress(OSError):
                part.unlink()
            return False
        return True

    def _trim(self, folder: Path) -> None:
        """Drop the entries used least recently, to leave some room under the size limit."""
        self._room = self.size_limit * _ROOM_SHARE
        with contextlib.suppress(OSError):
            entries = [(p.stat(), p) for p in folder.iterdir() if _ENTRY.fullmatch(p.name)]
            kept = 0
            for stat, path in sorted(entries, key=lambda entry: -entry[0].st_mtime):
                kept += stat.st_size
                if kept > self.size_limit - self._room:
                    path.unlink(missing_ok=True)


NO_CACHE = Cache()


def _seal(key: str, content: bytes) -> bytes:
    digest = hashlib.sha256(key.encode())
    digest.update(content)
    return digest.digest()
