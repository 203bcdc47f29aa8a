"""Tasks on a Dask cluster. Its scheduler runs again whatever a lost worker held."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from typing import Any

from reportgen.core.errors import InputError, Problem, SystemFault
from reportgen.work.fingerprint import code_fingerprint

_REMEDY = "check that each worker has reportgen, and run again to resume"
PATIENCE = 30.0  # seconds, for the scheduler to answer and then for a first worker


def on_cluster(tasks: Sequence[Callable[[], Any]], address: str) -> Iterator[Any]:
    """Each task's result, in order. With no task, the cluster is not needed."""
    if not tasks:
        return
    with _client(address) as client:
        from distributed import KilledWorker

        _await_worker(client, address)
        # Earlier tasks first, so that their results are cached as the run goes on.
        futures = [
            client.submit(_checked, task, code_fingerprint(), pure=False, priority=-rank)
            for rank, task in enumerate(tasks)
        ]
        futures.reverse()
        while futures:
            try:
                yield futures.pop().result()
            except (KilledWorker, ImportError, OSError, CancelledError) as error:
                message = f"the cluster at {address} failed ({error}); {_REMEDY}"
                raise SystemFault(message) from None


def _client(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise _refusal('needs Dask; run pip install "tunnel-reportgen[cluster]"') from None
    try:
        return Client(address, timeout=PATIENCE, set_as_default=False)
    except (OSError, ValueError) as error:
        told = str(error).partition("\n")[0]
        remedy = "give the address that `dask scheduler` prints, such as tcp://host:8786"
        raise _refusal(f"no scheduler answers at '{address}' ({told}); {remedy}") from None


def _await_worker(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=PATIENCE)
    except TimeoutError:
        raise _refusal(f"the cluster has no worker; start some: dask worker {address}") from None


def _refusal(message: str) -> InputError:
    return InputError(Problem(message, key="--scheduler"))


def _checked(task: Callable[[], Any], code: str) -> Any:
    """Each task checks its worker, since one may join at any time."""
    if code != code_fingerprint():
        raise SystemFault("a worker of the cluster has another reportgen; install this one on all")
    return task()
