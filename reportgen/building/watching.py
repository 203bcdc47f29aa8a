"""Does something again whenever a file that it read, or looked for, changes."""

import os
from collections.abc import Callable
from pathlib import Path
from threading import Event

import watchfiles

from reportgen.files.ledger import Ledger, recording

_LOOK_EVERY = 2000  # ms; a network drive sends no notification
_SETTLE = 30  # ms of quiet, for an editor to finish saving


def repeat_on_change(
    attempt: Callable[[], object], waiting: Callable[[], object], stop: Event | None = None
) -> None:
    """Until `stop` is set, or Ctrl+C. `attempt` handles its own faults."""
    stop = stop or Event()
    while not stop.is_set():
        with recording() as read:
            attempt()
        if not any(read.changed()):
            waiting()
            _wait(read, stop)


def _wait(read: Ledger, stop: Event) -> None:
    while not stop.is_set():
        folders = _folders(read)
        try:
            for _ in watchfiles.watch(
                *folders,
                watch_filter=None,
                recursive=False,
                step=_SETTLE,
                stop_event=stop,
                rust_timeout=_LOOK_EVERY,
                yield_on_timeout=True,
            ):
                if any(read.changed()):
                    return
                if _folders(read) != folders:
                    break
        except (OSError, RuntimeError):  # a folder has just gone, or the system watches no more
            if stop.wait(_LOOK_EVERY / 1000) or any(read.changed()):
                return


def _folders(read: Ledger) -> set[Path]:
    """Where a change would show: for what does not exist, the nearest folder that does."""
    nearest = (next(filter(os.path.isdir, (path, *path.parents)), None) for path in read.paths)
    return {folder for folder in nearest if folder}
