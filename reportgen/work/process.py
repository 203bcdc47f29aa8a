"""Tells a process of our own from a host, and tunes the first.

The command's process and its workers are our own. Any other program that imports reportgen is a
host, in which no process-wide setting may change.
"""

import atexit
import contextlib
import ctypes
import gc
import logging
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

Task = Callable[[], Any]
Notice = tuple[int, str]  # the level and the text of what a worker logs

# M_TRIM_THRESHOLD and M_MMAP_THRESHOLD: arrays and images then reuse the pages of those before.
_KEEP_PAGES = {-1: 256_000_000, -3: 32_000_000}
_WATCHDOG = "end-with-parent"
_claimed = False


def is_ours() -> bool:
    """Return whether this process is the command's or a worker's."""
    return _claimed


def claim_process() -> None:
    """Declare this process our own, and tune it for our work."""
    global _claimed
    _claimed = True
    # Our matrices are small, and its idle threads would spin on the workers' cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Layout makes millions of objects, which Python would scan too often.
    gc.set_threshold(100_000, 20, 20)
    atexit.register(gc.freeze)
    if sys.platform == "linux":
        with contextlib.suppress(AttributeError):  # another C library than glibc
            for option, size in _KEEP_PAGES.items():
                ctypes.CDLL(None).mallopt(option, size)


def run_task(task: Task) -> Any:
    """Return a task's result. In our own process, garbage is collected only once it has ended.

    Figures and laid-out pages are cycles of objects that all live until the end of their task.
    """
    if not is_ours():
        return task()
    collects = gc.isenabled()
    gc.disable()
    try:
        return task()
    finally:
        gc.collect(1)
        if collects:
            gc.enable()


def can_fork() -> bool:
    """Return whether workers may be forked from this process.

    A host is never forked, since the workers would inherit whatever it has set. A lock that another
    thread holds would stay locked in the child, and macOS has threads of its own.
    """
    threads = [thread for thread in threading.enumerate() if thread.name != _WATCHDOG]
    return is_ours() and sys.platform == "linux" and threads == [threading.main_thread()]


def become_worker(parent: int, tell: Callable[[Notice], object], leave: Task) -> None:
    """Set up a new worker: its log goes to `tell`, and it calls `leave` if its parent ends."""
    claim_process()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # the parent says "Aborted"
    logger = logging.getLogger("reportgen")
    logger.handlers, logger.propagate = [_ToParent(tell)], False
    logger.setLevel(logging.INFO)
    threading.Thread(target=_end_with, args=(parent, leave), name=_WATCHDOG, daemon=True).start()


class _ToParent(logging.Handler):
    def __init__(self, tell: Callable[[Notice], object]) -> None:
        super().__init__()
        self.tell = tell

    def emit(self, record: logging.LogRecord) -> None:
        self.tell((record.levelno, record.getMessage()))


def _end_with(parent: int, leave: Task) -> None:
    """Wait for the parent's end, then leave: a worker must not outlive a build that was killed."""
    if sys.platform == "win32":  # where an orphan keeps its parent's id
        import _winapi

        with contextlib.suppress(OSError):  # it has already gone
            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, parent)
            _winapi.WaitForSingleObject(handle, _winapi.INFINITE)
    else:
        while os.getppid() == parent:
            time.sleep(0.5)
    leave()
