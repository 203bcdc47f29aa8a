"""Bytes kept under the fingerprint of what made them. A damaged entry is a miss."""

import contextlib
import hashlib
import os
import re
import sys
import uuid
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reportgen.analysis.fingerprint import fingerprint, program_fingerprint

SIZE_LIMIT = 500_000_000  # bytes
_ENTRY = re.compile(r"[0-9a-f]{64}(\.[0-9a-f]{32}\.part)?")
_SEAL_LENGTH = 32
_LARGEST_SHARE = 0.02  # a few larger entries would push all the others out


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


@dataclass(frozen=True)
class Cache:
    """Without a folder it keeps nothing. A cache that cannot be written only costs time."""

    folder: Path | None = None
    size_limit: int = SIZE_LIMIT

    def key(self, *inputs: Any) -> str:
        return fingerprint(program_fingerprint(), *inputs)

    def get(self, key: str) -> bytes | None:
        if self.folder is None:
            return None
        try:
            stored = (self.folder / key).read_bytes()
            (self.folder / key).touch()
        except OSError:
            return None
        seal, content = stored[:_SEAL_LENGTH], stored[_SEAL_LENGTH:]
        return content if seal == _seal(key, content) else None

    def put(self, key: str, content: bytes) -> None:
        if self.folder is None or len(content) > self.size_limit * _LARGEST_SHARE:
            return
        part = self.folder / f"{key}.{uuid.uuid4().hex}.part"
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            part.write_bytes(_seal(key, content) + content)
            part.replace(self.folder / key)
        except OSError:
            with contextlib.suppress(OSError):
                part.unlink()

    def trim(self) -> None:
        """Drop the entries used least recently, down to the size limit."""
        if self.folder is None:
            return
        with contextlib.suppress(OSError):
            entries = [(p.stat(), p) for p in self.folder.iterdir() if _ENTRY.fullmatch(p.name)]
            kept = 0
            for stat, path in sorted(entries, key=lambda entry: -entry[0].st_mtime):
                kept += stat.st_size
                if kept > self.size_limit:
                    path.unlink(missing_ok=True)


NO_CACHE = Cache()


def _seal(key: str, content: bytes) -> bytes:
    return hashlib.sha256(key.encode() + content).digest()
