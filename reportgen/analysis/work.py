"""How long work is done: in how many processes, with which cache, shown to whom."""

import gc
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from reportgen.analysis.cache import NO_CACHE, Cache, user_cache_folder

Progress = Callable[[str, int, int], None]
"""Called with what is being done, how many steps are finished and how many there are."""


MOST_JOBS = 4  # each worker holds about 200 MB


def collect_rarely() -> None:
    """For our own processes. Layout makes millions of objects, and Python would scan them often."""
    gc.set_threshold(100_000, 20, 20)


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

        Up to `serial` tasks run in this process, since starting workers takes a second or two.
        """
        keys = [self.cache.key(task) for task in tasks]
        missing = [i for i, key in enumerate(keys) if self.cache.get(key) is None]
        computed = self._compute([tasks[i] for i in missing], serial)
        pending = set(missing)
        for i, (task, key) in enumerate(zip(tasks, keys, strict=True)):
            if i in pending:
                self.progress(label, len(missing) - len(pending), len(missing))
                content = next(computed)
                self.cache.put(key, content)
                pending.remove(i)
                self.progress(label, len(missing) - len(pending), len(missing))
            else:
                content = self.cache.get(key) or task()
            yield content
        next(computed, None)  # lets joblib finish cleanly

    def _compute(self, tasks: Sequence["partial[bytes]"], serial: int) -> Iterator[bytes]:
        jobs = self.jobs or min(os.cpu_count() or 1, MOST_JOBS)
        if jobs == 1 or len(tasks) <= serial:
            return (task() for task in tasks)
        from joblib import Parallel, delayed

        pool = Parallel(
            jobs, return_as="generator", batch_size=1, max_nbytes=None, initializer=collect_rarely
        )
        results: Iterable[bytes] = pool(delayed(task)() for task in tasks)
        return iter(results)
