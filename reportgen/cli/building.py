"""What `build`, `watch` and `serve` say on the terminal."""

import gc
import time
import traceback
from collections.abc import Callable
from functools import partial
from threading import Thread

from reportgen.building.job import Job
from reportgen.cli.console import FAULTS, progress, report_fault, tell
from reportgen.work.reuse import Memory


def build_once(job: Job) -> None:
    gc.set_threshold(2_000_000)  # nearly all that this process makes lives until its end
    _build(job)


def _build(job: Job) -> None:
    started = time.monotonic()
    reports = ", ".join(map(str, job.request.reports))
    if built := job.recall():
        outcome = f"Up to date: {reports}"
    else:
        with progress() as shown:
            built = job.build(shown)
        outcome = f"Wrote {reports} in {time.monotonic() - started:.1f} s"
    tell(f"{built.summary}\n{outcome}".lstrip())


def watch(job: Job) -> None:
    _repeat(partial(_build, job))


def serve_report(job: Job, port: int | None, opens: bool) -> None:
    import webbrowser

    from reportgen.building.preview.server import serving
    from reportgen.building.preview.session import Preview

    def refresh() -> None:
        started = time.monotonic()
        with progress() as shown:
            preview.refresh(shown)
        tell(f"Updated the page in {time.monotonic() - started:.1f} s")

    preview = Preview(job)
    with serving(preview, port) as address:
        tell(f"The report is at {address}")
        if opens:  # some browsers do not return until they are closed
            Thread(target=webbrowser.open_new_tab, args=(address,), daemon=True).start()
        _repeat(refresh)


def _repeat(build: Callable[[], None]) -> None:
    from reportgen.building.watching import repeat_on_change

    try:
        repeat_on_change(partial(_attempt, build, Memory()), _waiting)
    except KeyboardInterrupt:
        tell("Stopped.")


def _waiting() -> None:
    tell("Watching for changes; Ctrl+C stops.")


def _attempt(build: Callable[[], None], memory: Memory) -> None:
    try:
        with memory.building():
            build()
        return
    except FAULTS as error:
        report_fault(error)
    except Exception:  # even a bug of ours should not end the watch
        traceback.print_exc()
    tell("The last good output is unchanged.", error=True)
