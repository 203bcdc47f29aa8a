"""The processes that share long work.

Where it is safe they are forked, and start at once with all that is already imported. Elsewhere
they are started afresh, and kept for later tasks.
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
import warnings
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, wait
from functools import cache
from typing import Any
from weakref import WeakSet

from reportgen.core.errors import SystemFault

Task = Callable[[], Any]
_IDLE_LIFE = 900  # seconds for which a fresh worker waits, with its libraries loaded, for more
_GLANCE = 0.5  # seconds between looks at what workers have to say
_OUR_THREADS = ("_ExecutorManagerThread", "QueueFeederThread", "end-with-parent")
# M_TRIM_THRESHOLD and M_MMAP_THRESHOLD: arrays and images then reuse the pages of those before.
_KEEP_PAGES = {-1: 256_000_000, -3: 32_000_000}
_LOG = logging.getLogger("reportgen")


class Crew:
    """Workers that start with the first task, and take tasks in the order given."""

    def __init__(self, count: int) -> None:
        self.count = count
        self._pool: Any = None
        self._futures: WeakSet[Future[Any]] = WeakSet()
        self._said: set[tuple[int, str]] = set()

    @property
    def started(self) -> bool:
        return self._pool is not None

    def submit(self, task: Task) -> "Future[Any]":
        if not self.started:
            self._forks = can_fork()
            self._pool, self._notices = (_forked if self._forks else _fresh)(self.count)
        future: Future[Any] = self._pool.submit(tidily, task)
        self._futures.add(future)
        return future

    def result(self, future: "Future[Any]", waiting: Callable[[], object] = int) -> Any:
        """Until it comes, what the workers log is passed on, once, and `waiting` is called."""
        while not wait([future], _GLANCE).done:
            self._pass_on()
            waiting()
        self._pass_on()
        try:
            return future.result()
        except BrokenExecutor:
            message = "a worker was stopped, most likely for lack of memory; try --jobs 1"
            raise SystemFault(message) from None

    def dismiss(self) -> None:
        """What is unfinished is dropped. Fresh workers that are idle stay for another crew."""
        if self.started and self._forks:
            self._pool.shutdown(cancel_futures=True)
        elif not all(future.done() for future in list(self._futures)):
            self._pool.shutdown(kill_workers=True)

    def _pass_on(self) -> None:
        while not self._notices.empty():
            if (notice := self._notices.get()) not in self._said:
                self._said.add(notice)
                _LOG.log(*notice)


def collect_rarely() -> None:
    """For our own processes. Layout makes millions of objects, and Python would scan them often."""
    gc.set_threshold(100_000, 20, 20)
    atexit.register(gc.freeze)
    if sys.platform == "linux":
        with contextlib.suppress(AttributeError):  # another C library than glibc
            for option, size in _KEEP_PAGES.items():
                ctypes.CDLL(None).mallopt(option, size)


def tidily(task: Task) -> Any:
    """Figures and laid-out pages are cycles of objects: all alive until the end, then all dead."""
    collects = gc.isenabled()
    gc.disable()
    try:
        return task()
    finally:
        gc.collect(1)
        if collects:
            gc.enable()


def may_have_workers() -> bool:
    """A worker of the user's own `multiprocessing.Pool` may not."""
    from multiprocessing import current_process

    return not current_process().daemon


def can_fork() -> bool:
    """A lock that another thread holds would stay locked in the child; macOS has its own."""
    others = (thread for thread in threading.enumerate() if thread is not threading.main_thread())
    ours = (type(t).__name__ in _OUR_THREADS or t.name in _OUR_THREADS for t in others)
    return sys.platform == "linux" and all(ours)


def _forked(count: int) -> tuple[Any, Any]:
    from concurrent.futures.process import ProcessPoolExecutor
    from multiprocessing import get_context

    context = get_context("fork")
    notices = context.SimpleQueue()
    return ProcessPoolExecutor(count, context, _start_forked, (os.getpid(), notices)), notices


def _fresh(count: int) -> tuple[Any, Any]:
    """Unlike the standard library's, these do not run the user's script again as they start."""
    from joblib.externals.loky import get_reusable_executor

    warnings.filterwarnings("ignore", "A worker stopped", UserWarning)  # we have our own message
    notices = _fresh_notices()
    start = {"initializer": _start_fresh, "initargs": (os.getpid(), notices)}
    return get_reusable_executor(count, timeout=_IDLE_LIFE, **start), notices


@cache
def _fresh_notices() -> Any:
    from joblib.externals.loky.backend import get_context

    return get_context().SimpleQueue()


def aside(task: Task) -> Any:
    """In a new process, which has no threads and can fork workers of its own."""
    from concurrent.futures.process import ProcessPoolExecutor
    from multiprocessing import get_context

    with ProcessPoolExecutor(1, get_context("spawn"), _start_aside, (os.getpid(),)) as pool:
        return pool.submit(task).result()


def _start_aside(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    _start(parent)


def _start_forked(parent: int, notices: Any) -> None:
    gc.freeze()  # or each collection would copy the parent's pages
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # the parent says "Aborted"
    _start_fresh(parent, notices)


def _start_fresh(parent: int, notices: Any) -> None:
    _LOG.handlers, _LOG.propagate = [_ToParent(notices)], False
    _LOG.setLevel(logging.INFO)
    _start(parent)


class _ToParent(logging.Handler):
    def __init__(self, notices: Any) -> None:
        super().__init__()
        self.notices = notices

    def emit(self, record: logging.LogRecord) -> None:
        self.notices.put((record.levelno, record.getMessage()))


def _start(parent: int) -> None:
    collect_rarely()
    threading.Thread(target=_end_with, args=(parent,), name=_OUR_THREADS[-1], daemon=True).start()


def _end_with(parent: int) -> None:
    """A worker would otherwise outlive a build that was killed."""
    if sys.platform == "win32":  # where an orphan keeps its parent's id
        import _winapi

        with contextlib.suppress(OSError):  # it has already gone
            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, parent)
            _winapi.WaitForSingleObject(handle, _winapi.INFINITE)
    else:
        while os.getppid() == parent:
            time.sleep(0.5)
    os._exit(1)
