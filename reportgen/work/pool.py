"""How long work is done: in how many processes, with which cache, shown to whom."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, replace
from functools import partial

from reportgen.work.cache import NO_CACHE, Cache, user_cache_folder
from reportgen.work.cluster import on_cluster
from reportgen.work.interpreter import can_start_interpreters
from reportgen.work.process import is_ours, run_task
from reportgen.work.workers import Crew

Progress = Callable[[str, int, int], None]
"""Called with what is being done, how many steps are finished and how many there are."""

MOST_JOBS = 4  # each worker holds about 200 MB


def silent(label: str, done: int, total: int) -> None:
    """Progress that nobody watches."""


@dataclass
class Order:
    """A task that the cache holds, that a worker has, or that is left to whoever collects it."""

    task: "partial[bytes]"
    key: str
    cached: bool
    future: "Future[bytes] | None" = None


@dataclass(frozen=True)
class Work:
    jobs: int | None = None  # None: one for each core, up to MOST_JOBS
    cache: Cache = NO_CACHE
    progress: Progress = silent
    scheduler: str | None = None  # the address of a Dask cluster
    crew: Crew | None = None  # within `staffed` or `isolated`

    @classmethod
    def of(
        cls,
        jobs: int | None,
        cached: bool,
        progress: Progress = silent,
        scheduler: str | None = None,
    ) -> "Work":
        return cls(jobs, Cache(user_cache_folder() if cached else None), progress, scheduler)

    def staffed(self, most: int | None = None) -> AbstractContextManager["Work"]:
        """Give this work with workers that serve throughout, unless there is to be one job."""
        count = self._job_count()
        return self._with_crew(min(count, most or count) if count > 1 else 0)

    def isolated(self) -> AbstractContextManager["Work"]:
        """Give this work as `staffed` does, but so that no task runs in a host, even with one job.

        Drawing and layout need this, since they change Matplotlib's settings and patch WeasyPrint.
        """
        return self.staffed() if is_ours() else self._with_crew(self._job_count())

    def order(self, task: "partial[bytes]") -> Order:
        """Within `staffed`, a worker gets on with it while the caller does something else."""
        return self._sent(self._looked_up(task))

    def collect(self, label: str, orders: Sequence[Order]) -> Iterator[bytes]:
        """Each result, in order: from the cache, or computed and stored as it finishes."""
        computed = (self._computed(order) for order in orders if not order.cached)
        return self._merged(label, orders, computed)

    def run(
        self,
        label: str,
        tasks: Iterable["partial[bytes]"],
        serial: int = 1,
        *,
        portable: bool = False,
    ) -> Iterator[bytes]:
        """Order and collect. Up to `serial` tasks are not worth starting workers for.

        `portable` ones go to the cluster, if there is one.
        """
        orders = [self._looked_up(task) for task in tasks]
        missing = [order.task for order in orders if not order.cached]
        if portable and self.scheduler:
            yield from self._merged(label, orders, on_cluster(missing, self.scheduler))
        elif len(missing) <= serial and not (self.crew and self.crew.started):
            yield from self.collect(label, orders)
        else:
            with self.staffed() as work:
                yield from work.collect(label, [work._sent(order) for order in orders])

    def _job_count(self) -> int:
        from multiprocessing import current_process

        if current_process().daemon:  # the host's own pool already fills the cores
            return 1
        return self.jobs or min(os.cpu_count() or 1, MOST_JOBS)

    @contextmanager
    def _with_crew(self, count: int) -> Iterator["Work"]:
        if self.crew or not count or not can_start_interpreters():
            yield self
            return
        crew, failed = Crew(count), True
        try:
            yield replace(self, crew=crew)
            failed = False
        finally:
            crew.dismiss(failed)

    def _looked_up(self, task: "partial[bytes]") -> Order:
        key = self.cache.key(task) if self.cache.folder else ""
        return Order(task, key, self.cache.has(key))

    def _sent(self, order: Order) -> Order:
        if self.crew and not order.cached:
            order.future = self.crew.submit(order.task)
        return order

    def _computed(self, order: Order) -> bytes:
        future, order.future = order.future, None
        if self.crew and not future and not is_ours():
            future = self.crew.submit(order.task)
        content: bytes = self.crew.result(future) if self.crew and future else run_task(order.task)
        return content

    def _merged(
        self, label: str, orders: Sequence[Order], computed: Iterator[bytes]
    ) -> Iterator[bytes]:
        done, total = 0, sum(not order.cached for order in orders)
        if total:
            self.progress(label, 0, total)
        for order in orders:
            if not order.cached:
                self.cache.put(order.key, content := next(computed))
                self.progress(label, done := done + 1, total)
                yield content
            elif (kept := self.cache.get(order.key)) is not None:
                yield kept
            else:  # damaged, or dropped since
                self.cache.put(order.key, content := self._computed(order))
                yield content
        next(computed, None)  # lets a cluster's client close
