"""Messages and progress on the terminal."""

import contextlib
import logging
import re
import sys
import time
from collections.abc import Iterator
from typing import Any

from reportgen.analysis.work import Progress
from reportgen.core.errors import CalculationError, InputError, SystemFault

FAULTS = (InputError, CalculationError, SystemFault, OSError, MemoryError)
INPUT_AT_FAULT = 2
_LOG_INTERVAL = 5  # seconds between lines of progress, where there is no terminal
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
    tell(f"reportgen: {error or 'not enough memory'}", error=True)
    return 1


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
    with progress.Progress(*columns, console=console.Console(stderr=True), transient=True) as bars:
        tasks: dict[str, Any] = {}

        def show(label: str, done: int, total: int) -> None:
            if label not in tasks:
                tasks[label] = bars.add_task(label)
            bars.update(tasks[label], completed=done, total=total)

        yield show


def _logged() -> Progress:
    last = time.monotonic()

    def log(label: str, done: int, total: int) -> None:
        nonlocal last
        if time.monotonic() - last >= _LOG_INTERVAL:
            last = time.monotonic()
            tell(f"{label}: {done}/{total}", error=True)

    return log
