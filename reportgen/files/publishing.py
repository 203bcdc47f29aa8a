"""Puts finished files in place. A failure on the way leaves the last good output whole."""

import contextlib
import errno
import json
import os
import re
import shutil
import unicodedata
import uuid
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from filelock import FileLock, Timeout

from reportgen.core.errors import SystemFault
from reportgen.work.fingerprint import content_fingerprint, file_fingerprint

_PRIVATE = ".reportgen"  # holds the lock, the list of what we wrote, and files on their way
_REMOVABLE = re.compile(r"(tables|figures|assets)/[^/\\:]+")
_PATIENCE = 60  # seconds


def publish(folder: Path, files: Mapping[str, bytes], tidy: bool = False) -> None:
    """Write `files`, by relative name. `tidy` removes our earlier tables and figures."""
    try:
        with _staging(folder) as stage:
            hashes = {name: content_fingerprint(content) for name, content in files.items()}
            changed = [name for name in files if file_fingerprint(folder / name) != hashes[name]]
            for index, name in enumerate(changed):
                try:
                    _write(stage / f"new-{index}", files[name])
                except OSError as error:
                    raise SystemFault(_explain(folder / name, error)) from error
            earlier = _written(folder)
            _note(stage, earlier | hashes)
            _swap(folder, stage, changed)
            (stage / "written.json").replace(folder / _PRIVATE / "written.json")
            stale = {name: known for name, known in earlier.items() if name not in files}
            if tidy and stale:
                left = _remove(folder, stale, files)
                with contextlib.suppress(OSError):  # the output is in place
                    _note(stage, left | hashes)
                    (stage / "written.json").replace(folder / _PRIVATE / "written.json")
    except Timeout as error:
        raise SystemFault(f"{folder}: another build is writing there; try again") from error
    except OSError as error:
        raise SystemFault(_explain(folder, error)) from error


def write_file(path: Path, content: bytes) -> None:
    """Replace one file at a stroke, and remove what a killed attempt left beside it."""
    part = path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        _write(part, content)
        try:
            part.replace(path)
        except FileNotFoundError:  # another writer of this file has just taken ours for a left-over
            if not path.is_file():
                raise
            write_file(path, content)
    except OSError as error:
        raise SystemFault(_explain(path, error)) from error
    finally:
        with contextlib.suppress(OSError):
            part.unlink()
    _remove_parts(path)


def _remove_parts(path: Path) -> None:
    """Remove the unfinished copies of a file, where that is allowed."""
    unfinished = re.compile(rf"\.{re.escape(path.name)}\.[0-9a-f]+\.part")
    for part in path.parent.glob(".*.part"):
        if unfinished.fullmatch(part.name):
            with contextlib.suppress(OSError):
                part.unlink()


@contextlib.contextmanager
def _staging(folder: Path) -> Iterator[Path]:
    stage = folder / _PRIVATE / "staging"
    stage.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(stage.parent / "lock", timeout=_PATIENCE):
        shutil.rmtree(stage, ignore_errors=True)  # left by a build that was killed
        stage.mkdir()
        try:
            yield stage
        finally:
            shutil.rmtree(stage, ignore_errors=True)


def _write(path: Path, content: bytes) -> None:
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())  # a full disk must show before anything is replaced


def _note(stage: Path, hashes: Mapping[str, str]) -> None:
    _write(stage / "written.json", json.dumps(hashes, sort_keys=True).encode())


def _swap(folder: Path, stage: Path, names: list[str]) -> None:
    """Move every staged file into place, or none."""
    for index, name in enumerate(names):
        (folder / name).parent.mkdir(exist_ok=True)
        _keep(folder / name, stage / f"old-{index}")
    try:
        for index, name in enumerate(names):
            (stage / f"new-{index}").replace(folder / name)
    except BaseException:
        for index, name in enumerate(names):
            if not (stage / f"new-{index}").exists():
                _restore(stage / f"old-{index}", folder / name)
        raise


def _keep(path: Path, copy: Path) -> None:
    if path.is_file():
        try:
            copy.hardlink_to(path)
        except OSError:  # not every file system has links
            shutil.copyfile(path, copy)


def _restore(copy: Path, path: Path) -> None:
    if copy.exists():
        copy.replace(path)
    else:
        path.unlink()


def _written(folder: Path) -> dict[str, str]:
    try:
        listed = dict(json.loads((folder / _PRIVATE / "written.json").read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}
    return {name: known for name, known in listed.items() if _REMOVABLE.fullmatch(str(name))}


def _remove(folder: Path, stale: Mapping[str, str], new: Iterable[str]) -> dict[str, str]:
    """Give those that are still to be removed. One that someone has edited is theirs, and stays."""
    spellings, left = {_folded(name): name for name in new}, {}
    for name, known in stale.items():
        path, twin = folder / name, spellings.get(_folded(name))
        try:
            if file_fingerprint(path) == known and not (twin and path.samefile(folder / twin)):
                path.unlink()
        except OSError:
            left[name] = known
    return left


def _folded(name: str) -> str:
    """On Windows and macOS, names that fold alike are one file."""
    return unicodedata.normalize("NFC", name).casefold()


def _explain(place: Path, error: OSError) -> str:
    remedy = "free some space or choose another folder with --out"
    if isinstance(error, PermissionError):
        remedy = "close any program that has it open, or choose another folder with --out"
    elif error.errno == errno.EFBIG:
        remedy = "raise the limit on a file's size (ulimit -f) or choose another disk with --out"
    where = error.filename2 or place
    return f"{where}: cannot write ({error.strerror}); {remedy}. The earlier output is unchanged."
