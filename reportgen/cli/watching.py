"""Builds again whenever a file that was read changes. A failed build leaves the last output."""

import time
import traceback
from collections.abc import Iterable
from pathlib import Path

import watchfiles

from reportgen.cli.building import Job
from reportgen.cli.console import FAULTS, report_fault, tell
from reportgen.core.errors import InputError
from reportgen.document.request import saved_since

_LOOK_EVERY = 500  # ms; notifications do not cover a network drive or a folder not yet made
_SETTLE = 0.1  # s, for an editor to finish saving
State = dict[Path, tuple[int, int] | None]


def watch(job: Job) -> None:
    job.seen.add(job.study)
    try:
        while True:
            started = time.time()
            _attempt(job)
            state = _state(job.seen)
            if not saved_since(job.seen, started):
                tell("Watching for changes; Ctrl+C stops.")
                _wait(state)
            time.sleep(_SETTLE)
    except KeyboardInterrupt:
        tell("Stopped.")


def _attempt(job: Job) -> None:
    try:
        job.run()
        return
    except FAULTS as error:
        report_fault(error)
        job.seen.update(_named_by(error, job))
    except Exception:  # even a bug of ours should not end the watch
        traceback.print_exc()
    tell("The last good output is unchanged.", error=True)


def _named_by(error: BaseException, job: Job) -> list[Path]:
    problems = error.problems if isinstance(error, InputError) else ()
    names = [problem.file for problem in problems if problem.file]
    places = [folder / name for name in names for folder in (Path(), job.study.parent)]
    return [*getattr(error, "files", ()), *filter(Path.is_file, places)]


def _wait(state: State) -> None:
    folders = {file.parent for file in state if file.parent.is_dir()} or {Path()}
    events = watchfiles.watch(
        *folders,
        recursive=False,
        watch_filter=None,
        rust_timeout=_LOOK_EVERY,
        yield_on_timeout=True,
    )
    for _ in events:
        if _state(state) != state:
            return


def _state(files: Iterable[Path]) -> State:
    return {file: _stamp(file) for file in files}


def _stamp(file: Path) -> tuple[int, int] | None:
    try:
        stat = file.stat()
    except OSError:
        return None
    return (stat.st_mtime_ns, stat.st_size) if file.is_file() else None
