"""Messages and progress on the terminal."""

import contextlib
import errno
import logging
import re
import sys
import time
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor
from typing import Any

from reportgen.core.errors import CalculationError, InputError, SystemFault
from reportgen.work.pool import Progress

FAULTS = (InputError, CalculationError, SystemFault, OSError, MemoryError, BrokenExecutor)
INPUT_AT_FAULT = 2
_LOG_INTERVAL = 5  # seconds between lines of progress, where there is no terminal
_LESS_MEMORY = (
    "Use --jobs 1, or give fewer scenarios and sensitivities in one study, a shorter duration, "
    "or a larger model.cell_size or model.output_interval."
)
_REMEDIES: dict[int | None, str] = {
    errno.EFBIG: "; raise the limit on a file's size (ulimit -f)",
    errno.ENOSPC: "; free some space on that disk",
}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def tell(text: str, *, error: bool = False) -> None:
    """A study's own text could otherwise send commands to the terminal."""
    shown = _CONTROL.sub("?", text).replace("\u00a0", " ")
    print(shown, file=sys.stderr if error else sys.stdout, flush=True)


class Notices(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        tell(record.getMessage(), error=True)


def report_fault(error: BaseException) -> int:
    """Print the fault, and give the exit status."""
    if isinstance(error, InputError):
        tell(str(error), error=True)
        return INPUT_AT_FAULT
    tell(f"reportgen: {_explained(error)}", error=True)
    return 1


def _explained(error: BaseException) -> str:
    if isinstance(error, BrokenExecutor):
        return f"a worker process was stopped, most likely for lack of memory. {_LESS_MEMORY}"
    if isinstance(error, MemoryError) or getattr(error, "errno", None) == errno.ENOMEM:
        return f"memory ran out. {_LESS_MEMORY}"
    if not isinstance(error, OSError) or not error.strerror:
        return str(error)
    remedy = _REMEDIES.get(error.errno, "")
    where = error.filename or ("a temporary file" if remedy else "")
    return ": ".join(filter(None, (str(where), error.strerror))) + remedy


@contextlib.contextmanager
def progress() -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield _logged()
        return
    from rich import console, progress

    columns = (
        "{task.description:16}",
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
    )
    # Refreshed by hand: with a thread of its own, workers could not be forked.
    terminal = console.Console(stderr=True)
    with progress.Progress(*columns, console=terminal, transient=True, auto_refresh=False) as bars:
        tasks: dict[str, Any] = {}

        def show(label: str, done: int, total: int) -> None:
            if label not in tasks:
                tasks[label] = bars.add_task(label)
            bars.update(tasks[label], completed=done, total=total, refresh=True)

        yield show


def _logged() -> Progress:
    last = time.monotonic()

    def log(label: str, done: int, total: int) -> None:
        nonlocal last
        if time.monotonic() - last >= _LOG_INTERVAL:
            last = time.monotonic()
            tell(f"{label}: {done}/{total}", error=True)

    return log
