"""What a build is asked for, and the memory of builds that need not be done again.

This module imports nothing heavy: a build with nothing to do must be over at once.
"""

import json
import os
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from reportgen.analysis.cache import Cache
from reportgen.analysis.fingerprint import file_fingerprint
from reportgen.core.errors import InputError, Problem

FORMATS = ("pdf", "html", "docx", "xlsx")


@dataclass(frozen=True)
class Request:
    out: Path
    formats: tuple[str, ...] = ("pdf",)
    chapters: tuple[str, ...] = ()
    theme: Path | None = None
    since: Path | None = None

    def __post_init__(self) -> None:
        if not self.formats or set(self.formats) - set(FORMATS):
            found, wanted = ", ".join(self.formats), ", ".join(FORMATS)
            raise InputError(Problem(f"found '{found}'; choose from {wanted}", key="--format"))

    @property
    def reports(self) -> list[Path]:
        return [self.out / f"report.{suffix}" for suffix in self.formats]


def study_file(path: Path) -> Path:
    """A study may be named by its folder."""
    return path / "study.yaml" if path.is_dir() else path


def default_out(study: Path) -> Path:
    study = study_file(study).resolve()
    return Path("outputs") / (study.parent.name if study.stem == "study" else study.stem)


@dataclass(frozen=True)
class Built:
    """The files that a build read and wrote, and what it told the user."""

    read: tuple[Path, ...]
    written: dict[str, str]  # path to content hash
    summary: str


@dataclass(frozen=True)
class BuildMemory:
    cache: Cache
    study: Path
    overrides: tuple[str, ...]
    request: Request

    def recall(self) -> Built | None:
        """The last such build, if every file that it read or wrote is as it was."""
        stored = self.cache.get(self._key)
        if stored is None:
            return None
        read, written, summary = json.loads(stored)
        if any(file_fingerprint(Path(name)) != known for name, known in (read | written).items()):
            return None
        return Built(tuple(map(Path, read)), written, summary)

    def remember(self, built: Built, started: float) -> None:
        """Unless a file was saved meanwhile: the build may have read it as it was before."""
        read = _hashes(built.read)
        if not saved_since(built.read, started):
            self.cache.put(self._key, json.dumps([read, built.written, built.summary]).encode())

    @property
    def _key(self) -> str:
        epoch = os.environ.get("SOURCE_DATE_EPOCH")
        asked = (str(Path.cwd()), str(self.study), self.overrides, repr(self.request))
        return self.cache.key("build", asked, epoch)


def saved_since(files: Iterable[Path], moment: float) -> bool:
    """Whether a file changed after `moment`, a `time.time()`. A copy keeps its mtime; see ctime."""
    stats = (file.stat() for file in files if file.exists())
    return any(moment <= max(stat.st_mtime, stat.st_ctime) <= time.time() for stat in stats)


def _hashes(files: Iterable[Path]) -> dict[str, str | None]:
    return {str(file.absolute()): file_fingerprint(file) for file in files}
