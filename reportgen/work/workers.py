"""The worker pool: the processes that share long work.

Our own process forks them where that is safe, and they start at once with all that it has imported.
Elsewhere they are new interpreters, which are kept for later work.
"""

import contextlib
import gc
import logging
import os
import queue
import threading
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future, wait
from functools import partial
from typing import Any

from reportgen.core.errors import SystemFault
from reportgen.work.interpreter import Interpreter
from reportgen.work.process import Notice, Task, become_worker, can_fork, run_task

_GLANCE = 0.5  # s between looks at what workers have to say
_LOG = logging.getLogger("reportgen")
_idle: deque[Interpreter] = deque()  # those that earlier crews have left


class Crew:
    """Workers that start with the first task, and take tasks in the order given."""

    def __init__(self, count: int) -> None:
        self.count = count
        self._pool: _Forked | _Fresh | None = None
        self._said: set[Notice] = set()

    @property
    def started(self) -> bool:
        return self._pool is not None

    def submit(self, task: Task) -> "Future[Any]":
        self._pool = self._pool or (_Forked if can_fork() else _Fresh)(self.count)
        return self._pool.submit(partial(run_task, task))

    def result(self, future: "Future[Any]", waiting: Callable[[], object] = int) -> Any:
        """Return a task's result. Until it comes, pass on what workers log, and call `waiting`."""
        while not wait([future], _GLANCE).done:
            self._pass_on()
            waiting()
        self._pass_on()
        try:
            return future.result()
        except BrokenExecutor:
            message = "a worker was stopped, most likely for lack of memory; try --jobs 1"
            raise SystemFault(message) from None

    def dismiss(self, failed: bool) -> None:
        """Drop the unfinished tasks. After a failure or an interruption, no worker is kept."""
        if self._pool:
            self._pool.close(failed)

    def _pass_on(self) -> None:
        while self._pool and not self._pool.notices.empty():
            if (notice := self._pool.notices.get()) not in self._said:
                self._said.add(notice)
                _LOG.log(*notice)


def aside(task: Task) -> Any:
    """Return a task's result from a new process, which has no threads and can fork workers."""
    worker = Interpreter()
    try:
        return worker.run(task, lambda notice: _LOG.log(*notice))
    finally:
        worker.stop()


class _Forked:
    """Copies of this process, which last as long as their crew."""

    def __init__(self, count: int) -> None:
        from concurrent.futures.process import ProcessPoolExecutor
        from multiprocessing import get_context

        context = get_context("fork")
        self.notices = context.SimpleQueue()
        self._pool = ProcessPoolExecutor(count, context, _start_forked, (os.getpid(), self.notices))

    def submit(self, task: Task) -> "Future[Any]":
        return self._pool.submit(task)

    def close(self, failed: bool) -> None:
        self._pool.shutdown(cancel_futures=True)


def _start_forked(parent: int, notices: Any) -> None:
    gc.freeze()  # or each collection would copy the parent's pages
    become_worker(parent, notices.put, partial(os._exit, 1))


class _Fresh:
    """New interpreters, each with a thread of this process that hands it its tasks."""

    def __init__(self, count: int) -> None:
        from concurrent.futures import ThreadPoolExecutor

        self.notices: queue.SimpleQueue[Notice] = queue.SimpleQueue()
        self._threads = ThreadPoolExecutor(count, "reportgen")
        self._workers: dict[int, Interpreter] = {}  # by thread
        self._unfinished: set[Future[Any]] = set()
        self._hiring, self._closed = threading.Lock(), False

    def submit(self, task: Task) -> "Future[Any]":
        future = self._threads.submit(self._run, task)
        self._unfinished.add(future)
        future.add_done_callback(self._unfinished.discard)
        return future

    def close(self, failed: bool) -> None:
        with self._hiring:
            self._closed = True
        if failed or not all(future.done() for future in list(self._unfinished)):
            for worker in (*self._workers.values(), *_taken_from_idle()):
                worker.stop()
        else:
            _idle.extend(self._workers.values())
        self._threads.shutdown(cancel_futures=True)

    def _run(self, task: Task) -> Any:
        with self._hiring:
            if self._closed:
                raise BrokenExecutor
            if (thread := threading.get_ident()) not in self._workers:
                self._workers[thread] = _idle_or_new()
        return self._workers[thread].run(task, self.notices.put)


def _idle_or_new() -> Interpreter:
    for worker in _taken_from_idle():
        if worker.is_usable():
            return worker
        worker.stop()
    return Interpreter()


def _taken_from_idle() -> Iterator[Interpreter]:
    """Yield idle workers one by one, since another thread may be taking them too."""
    with contextlib.suppress(IndexError):  # none is left
        while True:
            yield _idle.pop()
