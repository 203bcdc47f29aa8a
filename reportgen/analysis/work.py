"""How long work is done: in how many processes, with which cache, shown to whom."""

import atexit
import contextlib
import gc
import os
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from reportgen.analysis.cache import NO_CACHE, Cache, user_cache_folder

Progress = Callable[[str, int, int], None]
"""Called with what is being done, how many steps are finished and how many there are."""

MOST_JOBS = 4  # each worker holds about 200 MB
_IDLE_LIFE = 900  # seconds for which a worker waits, with its libraries loaded, for more


def collect_rarely() -> None:
    """For our own processes. Layout makes millions of objects, and Python would scan them often."""
    gc.set_threshold(100_000, 20, 20)
    atexit.register(gc.freeze)
    # Once it has freed a block this large, glibc keeps smaller ones, and arrays reuse their pages.
    bytes(30_000_000)


def _tidily(task: Callable[[], Any]) -> Any:
    """Figures and laid-out pages are cycles of objects, which would pile up between collections."""
    result = task()
    gc.collect(1)
    return result


def _start_worker() -> None:
    collect_rarely()
    threading.Thread(target=_end_with, args=(os.getppid(),), daemon=True).start()


def _end_with(parent: int) -> None:
    """A worker would otherwise outlive a build that was killed."""
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


def silent(label: str, done: int, total: int) -> None:
    """Progress that nobody watches."""


@dataclass(frozen=True)
class Work:
    jobs: int | None = None  # None: one for each core, up to MOST_JOBS
    cache: Cache = NO_CACHE
    progress: Progress = silent

    @classmethod
    def of(cls, jobs: int | None, cached: bool, progress: Progress = silent) -> "Work":
        return cls(jobs, Cache(user_cache_folder() if cached else None), progress)

    def run(
        self, label: str, tasks: Sequence["partial[bytes]"], serial: int = 1
    ) -> Iterator[bytes]:
        """Each task's result, in order: from the cache, or computed and stored as it finishes.

        Workers start at once, and go on while the caller does something else. Up to `serial`
        tasks are not worth sending to them.
        """
        keys = [self.cache.key(task) if self.cache.folder else "" for task in tasks]
        missing = [i for i, key in enumerate(keys) if self.cache.get(key) is None]
        started = self._start([tasks[i] for i in missing], serial)
        computed = self._stored(label, started, [keys[i] for i in missing])
        return self._merged(tasks, keys, set(missing), computed)

    @contextlib.contextmanager
    def warming(self, prepare: Callable[[], None]) -> Iterator[None]:
        """Have the workers run `prepare` meanwhile, so that they are ready for later tasks."""
        started = self._start([prepare] * self._workers) if self._workers > 1 else iter(())
        try:
            yield
        finally:
            list(started)

    @property
    def _workers(self) -> int:
        return self.jobs or min(os.cpu_count() or 1, MOST_JOBS)

    def _start(self, tasks: Sequence[Callable[[], Any]], serial: int = 0) -> Iterator[Any]:
        if self._workers == 1 or len(tasks) <= serial:
            return map(_tidily, tasks)
        from joblib import Parallel, delayed

        # It warns of unfinished tasks after an error, which has its own message.
        warnings.filterwarnings("ignore", r"\d+ tasks ", UserWarning, "joblib")
        pool = Parallel(
            self._workers,
            return_as="generator",
            batch_size=1,
            max_nbytes=None,
            initializer=_start_worker,
            idle_worker_timeout=_IDLE_LIFE,
        )
        results: Iterable[Any] = pool(delayed(_tidily)(task) for task in tasks)
        return iter(results)

    def _stored(self, label: str, results: Iterator[bytes], keys: Sequence[str]) -> Iterator[bytes]:
        self.progress(label, 0, len(keys))
        for done, (content, key) in enumerate(zip(results, keys, strict=True), 1):
            self.cache.put(key, content)
            self.progress(label, done, len(keys))
            yield content

    def _merged(
        self,
        tasks: Sequence["partial[bytes]"],
        keys: Sequence[str],
        missing: set[int],
        computed: Iterator[bytes],
    ) -> Iterator[bytes]:
        for index, (task, key) in enumerate(zip(tasks, keys, strict=True)):
            yield next(computed) if index in missing else self.cache.get(key) or task()
        if missing:
            next(computed, None)  # lets joblib finish cleanly
