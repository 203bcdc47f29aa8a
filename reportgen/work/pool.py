"""How long work is done: in how many processes, with which cache, shown to whom."""

import contextlib
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, replace
from functools import partial

from reportgen.work.cache import NO_CACHE, Cache, user_cache_folder
from reportgen.work.cluster import on_cluster
from reportgen.work.workers import Crew, may_have_workers, tidily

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
    crew: Crew | None = None  # within `staffed`

    @classmethod
    def of(
        cls,
        jobs: int | None,
        cached: bool,
        progress: Progress = silent,
        scheduler: str | None = None,
    ) -> "Work":
        return cls(jobs, Cache(user_cache_folder() if cached else None), progress, scheduler)

    @contextlib.contextmanager
    def staffed(self, most: int | None = None) -> Iterator["Work"]:
        """The same workers serve throughout. They have what was imported before the first task."""
        count = self.jobs or min(os.cpu_count() or 1, MOST_JOBS)
        if self.crew or count == 1 or not may_have_workers():
            yield self
            return
        crew = Crew(min(count, most or count))
        try:
            yield replace(self, crew=crew)
        finally:
            crew.dismiss()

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

    def _looked_up(self, task: "partial[bytes]") -> Order:
        key = self.cache.key(task) if self.cache.folder else ""
        return Order(task, key, self.cache.has(key))

    def _sent(self, order: Order) -> Order:
        if self.crew and not order.cached:
            order.future = self.crew.submit(order.task)
        return order

    def _computed(self, order: Order) -> bytes:
        future, order.future = order.future, None
        content: bytes = self.crew.result(future) if self.crew and future else tidily(order.task)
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
                self.cache.put(order.key, content := tidily(order.task))
                yield content
        next(computed, None)  # lets a cluster's client close
