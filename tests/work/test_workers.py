import logging
import multiprocessing
import os
import signal
import sys
import threading
from functools import partial

import pytest

from reportgen.core.errors import InputError, Problem, SystemFault
from reportgen.work import interpreter, process, workers
from reportgen.work.cache import NO_CACHE, Cache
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
    *powers, worker = results_of([*(partial(pow, n, 2) for n in range(9)), os.getpid])
    assert powers == [0, 1, 4, 9, 16, 25, 36, 49, 64]
    assert worker != os.getpid()


def test_a_fault_or_a_lost_worker_reaches_the_caller(_both_kinds):
    with pytest.raises(InputError, match=r"a\.md:3: no"):
        results_of([int, refuse])
    with pytest.raises(SystemFault, match="--jobs 1"):
        results_of([int, partial(signal.raise_signal, signal.SIGKILL)])


def process_id(salt=0):
    return b"%d" % os.getpid()


def ran_here(staffing):
    with staffing() as work:
        return set(work.run("", [partial(process_id), partial(process_id, 1)])) == {process_id()}


def test_a_worker_of_the_users_own_pool_calculates_itself_but_has_another_draw():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(ran_here, [Work(2).staffed, Work(2).isolated]) == [True, False]


@pytest.fixture
def _in_a_host(monkeypatch):
    monkeypatch.setattr(process, "_claimed", False)


def isolated_id(cache=NO_CACHE):
    with Work(1, cache).isolated() as work:
        return int(*work.run("", [partial(process_id)]))


def test_with_one_job_our_own_process_needs_no_worker():
    assert isolated_id() == os.getpid()


def test_a_frozen_program_is_not_started_again(_in_a_host, monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    assert isolated_id() == os.getpid()


def test_an_isolated_task_stays_out_of_the_host_when_its_cache_is_damaged(_in_a_host, tmp_path):
    isolated_id(Cache(tmp_path))
    (entry,) = tmp_path.iterdir()
    entry.write_bytes(b"damaged")
    assert isolated_id(Cache(tmp_path)) != os.getpid()


def test_a_worker_is_kept_until_the_host_moves_or_it_has_waited_too_long(
    _in_a_host, tmp_path, monkeypatch
):
    first = isolated_id()
    assert isolated_id() == first
    monkeypatch.chdir(tmp_path)
    assert (second := isolated_id()) != first
    monkeypatch.setattr(interpreter, "_IDLE_LIFE", 0.0)
    assert isolated_id() != second


def test_no_worker_is_kept_after_a_fault(_in_a_host):
    """The user may then set a variable that the next worker needs, such as Pango's folder."""
    before = results_of([os.getpid] * 4)
    with pytest.raises(InputError), Work(1).isolated() as work:
        list(work.run("", [partial(refuse)]))
    assert isolated_id() not in before


def test_what_python_or_a_task_prints_does_not_garble_a_result(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text("print('Welcome')", encoding="utf-8")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert workers.aside(partial(os.write, 1, b"noise")) == 5


def fail_with_a_lock():
    raise ValueError(threading.Lock())


def test_an_error_that_cannot_be_pickled_still_says_where_it_arose():
    with pytest.raises(RuntimeError, match=r"(?s)ValueError.*in fail_with_a_lock"):
        workers.aside(fail_with_a_lock)


def test_a_worker_that_cannot_start_is_not_blamed_on_memory(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONHOME", str(tmp_path))
    with pytest.raises(SystemFault, match="could not be started"):
        workers.aside(int)


def test_nothing_is_forked_beside_someone_elses_thread():
    done = threading.Event()
    threading.Thread(target=done.wait).start()
    try:
        assert not process.can_fork()
    finally:
        done.set()
