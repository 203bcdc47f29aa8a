"""Runs tasks on a Dask cluster, whose scheduler runs again whatever a lost worker held."""

import contextlib
import logging
import pickle
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from dataclasses import dataclass
from typing import Any

from reportgen.core.errors import InputError, Problem, SystemFault
from reportgen.work.fingerprint import code_fingerprint

PATIENCE = 30.0  # seconds for a scheduler to be found, for a worker to join, or between notices
_REPLY = 30.0  # seconds for a scheduler that was found to answer
_GLANCE = 1.0  # seconds between two looks at the workers, while a result is awaited
_INSTALL = 'in a clone of this version of reportgen, run: pip install ".[cluster]"'
_RESUME = "run again to resume"
_LOG = logging.getLogger("reportgen")


def on_cluster(tasks: Sequence[Callable[[], Any]], address: str) -> Iterator[Any]:
    """Yield each task's result, in order. With no task, the cluster is not contacted."""
    if not tasks:
        return
    with _connected(address) as client:
        from distributed import KilledWorker

        try:
            futures = [_submit(client, task, rank) for rank, task in enumerate(tasks)]
            futures.reverse()
            while futures:
                yield _result(futures.pop(), client, address)
        except ImportError as error:
            message = f"a worker of the cluster cannot load reportgen ({error})"
            raise SystemFault(f"{message}; on each worker, {_INSTALL}") from None
        except CancelledError:
            raise _failure(address, "its scheduler ended, or cancelled the work") from None
        except (KilledWorker, OSError) as error:
            raise _failure(address, _first_line(error)) from None


@contextlib.contextmanager
def _connected(address: str) -> Iterator[Any]:
    """Give a client of the scheduler at `address`, and close it afterwards."""
    try:
        from distributed import Client
    except ImportError:
        raise _refusal(f"needs Dask; {_INSTALL}") from None
    try:
        client = Client(address, timeout=PATIENCE, set_as_default=False)
    except (OSError, ValueError) as error:
        remedy = "give the address that `dask scheduler` prints, such as tcp://host:8786"
        message = f"no scheduler answers at '{address}' ({_first_line(error)}); {remedy}"
        raise _refusal(message) from None
    try:
        yield client
    finally:
        _close(client)


def _close(client: Any) -> None:
    """Close a client quietly. If its scheduler is gone, Dask would log a traceback, or time out."""

    def has_no_traceback(record: logging.LogRecord) -> bool:
        return not record.exc_info

    log = logging.getLogger("distributed.client")
    log.addFilter(has_no_traceback)
    try:
        with contextlib.suppress(OSError):
            client.close(timeout=_REPLY)
    finally:
        log.removeFilter(has_no_traceback)


@dataclass(frozen=True)
class _Call:
    """Pickles as a call: whoever unpickles it runs the function, and gets its result."""

    function: Callable[..., Any]
    arguments: tuple[Any, ...]

    def __reduce__(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return self.function, self.arguments


def _submit(client: Any, task: Callable[[], Any], rank: int) -> Any:
    """Send a task as plain bytes for `pickle.loads`, and return its future.

    Dask unpickles what it is sent, on the scheduler too, and a worker that cannot do so shuts down
    for good. Sent this way, our code is imported only once the task runs, so a failed import is
    an ordinary error of that task. A function pickled by value would tie workers to our Python.
    """
    call = _Call(_checked, (pickle.dumps(task), code_fingerprint()))
    # Earlier tasks go first, so that their results are cached as the run goes on.
    return client.submit(pickle.loads, pickle.dumps(call), pure=False, priority=-rank)


def _checked(task: bytes, code: str) -> Any:
    """Run a pickled task on a worker, unless that worker's reportgen is not the sender's."""
    if code != code_fingerprint():
        message = "a worker of the cluster has another reportgen"
        raise SystemFault(f"{message}; on each worker, {_INSTALL}")
    return pickle.loads(task)()


def _result(future: Any, client: Any, address: str) -> Any:
    """Return a future's result. A long wait is told, and one without any worker is given up."""
    started = told = staffed = time.monotonic()
    while not future.done():
        with contextlib.suppress(TimeoutError):
            future.exception(timeout=_GLANCE)
            break
        workers, now = _workers(client, address), time.monotonic()
        if workers:
            staffed = now
        if now - staffed >= PATIENCE:
            remedy = f"start some with `dask worker {address}`, and {_RESUME}"
            raise _refusal(f"the cluster has no worker; {remedy}")
        if workers and now - told >= PATIENCE:
            told = now
            notice = "Waiting for the cluster: no result for %.0f s (workers: %d)."
            _LOG.warning(notice, now - started, workers)
    return future.result(timeout=_REPLY)


def _workers(client: Any, address: str) -> int:
    """Return the number of workers that the scheduler has now."""
    try:
        return len(client.nthreads(callback_timeout=_REPLY))
    except TimeoutError:
        raise _failure(address, "its scheduler no longer answers") from None


def _first_line(error: BaseException) -> str:
    return str(error).partition("\n")[0]


def _failure(address: str, reason: str) -> SystemFault:
    return SystemFault(f"the cluster at {address} failed ({reason}); see its logs, and {_RESUME}")


def _refusal(message: str) -> InputError:
    return InputError(Problem(message, key="--scheduler"))
