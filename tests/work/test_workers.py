import logging
import multiprocessing
import os
import signal
import sys
import threading
from functools import partial

import pytest

from reportgen.core.errors import InputError, Problem, SystemFault
from reportgen.work import workers
from reportgen.work.pool import Work


@pytest.fixture(params=["forked", "fresh"])
def _both_kinds(request, monkeypatch):
    if request.param == "forked" and sys.platform != "linux":
        pytest.skip("this system does not fork")
    monkeypatch.setattr(workers, "can_fork", lambda: request.param == "forked")


def refuse():
    raise InputError(Problem("no", "a.md", 3))


def results_of(tasks):
    with Work(2).staffed() as work:
        return [work.crew.result(future) for future in list(map(work.crew.submit, tasks))]


def test_what_workers_log_is_told_once(_both_kinds, caplog):
    with caplog.at_level(logging.INFO, "reportgen"):
        results_of([partial(logging.getLogger("reportgen").info, "Compiling")] * 4)
    assert caplog.messages == ["Compiling"]


def test_workers_give_results_in_order_from_other_processes(_both_kinds):
    *powers, process = results_of([*(partial(pow, n, 2) for n in range(9)), os.getpid])
    assert powers == [0, 1, 4, 9, 16, 25, 36, 49, 64]
    assert process != os.getpid()


def test_a_fault_or_a_lost_worker_reaches_the_caller(_both_kinds):
    with pytest.raises(InputError, match=r"a\.md:3: no"):
        results_of([int, refuse])
    with pytest.raises(SystemFault, match="--jobs 1"):
        results_of([int, partial(signal.raise_signal, signal.SIGKILL)])


def two_results():
    return list(Work(2).run("", [partial(bytes, 1), partial(bytes, 2)]))


def test_a_worker_of_the_users_own_pool_does_the_work_itself():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.apply(two_results) == [bytes(1), bytes(2)]


def test_nothing_is_forked_beside_someone_elses_thread():
    done = threading.Event()
    threading.Thread(target=done.wait).start()
    try:
        assert not workers.can_fork()
    finally:
        done.set()
