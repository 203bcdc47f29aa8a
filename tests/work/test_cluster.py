"""The simulated risk on Dask clusters on loopback, and what is said when one fails."""

import contextlib
import json
import logging
import socket
import subprocess
import sys
import time
from functools import partial
from unittest import mock

import pytest
from typer.testing import CliRunner

from reportgen.analysis.risk import analyse_risk
from reportgen.cli.commands import app
from reportgen.core.errors import InputError, SystemFault
from reportgen.work import cluster
from reportgen.work.pool import Work
from tests.risk_studies import simulated

distributed = pytest.importorskip("distributed", reason="needs the extra 'cluster'")
_LOOPBACK = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}


@pytest.fixture(scope="module")
def workers():
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **_LOOPBACK) as local:
        yield local


@contextlib.contextmanager
def dask(program, *options, has_reportgen):
    """Run `dask scheduler` or `dask worker` in a process of its own."""
    hidden = "" if has_reportgen else "sys.modules['reportgen'] = None; "
    code = f"import sys; {hidden}from distributed.cli.dask_{program} import main; main()"
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    command = [sys.executable, "-c", code, *loopback, *options]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture
def scheduler(tmp_path):
    """The process and the address of a scheduler that cannot import reportgen."""
    file = tmp_path / "scheduler.json"
    with dask("scheduler", "--port", "0", "--scheduler-file", file, has_reportgen=False) as process:
        while not (file.exists() and file.read_text(encoding="utf-8").endswith("}")):
            assert process.poll() is None
            time.sleep(0.05)
        yield process, json.loads(file.read_text(encoding="utf-8"))["address"]


@contextlib.contextmanager
def worker(address, has_reportgen=True):
    """Give the process of a worker that has joined, and a client of its cluster."""
    options = (address, "--no-nanny", "--nthreads", "1")
    with (
        dask("worker", *options, has_reportgen=has_reportgen) as process,
        distributed.Client(address, set_as_default=False) as client,
    ):
        client.wait_for_workers(1, timeout=120)
        yield process, client


def test_a_worker_with_other_code_is_refused(workers, monkeypatch):
    before = set(workers.scheduler.workers)
    monkeypatch.setattr(cluster, "code_fingerprint", lambda: "other")
    with pytest.raises(SystemFault, match="another reportgen"):
        list(cluster.on_cluster([bytes], workers.scheduler_address))
    assert set(workers.scheduler.workers) == before


def test_a_worker_without_reportgen_is_refused_and_goes_on_serving_others(scheduler):
    _, address = scheduler
    with worker(address, has_reportgen=False) as (_, client):
        with pytest.raises(SystemFault, match=r"cannot load reportgen.*pip install"):
            list(cluster.on_cluster([cluster.code_fingerprint] * 3, address))
        assert client.submit(abs, -2).result(timeout=60) == 2


def test_the_scheduler_needs_no_reportgen_and_its_last_worker_is_missed(scheduler, monkeypatch):
    _, address = scheduler
    with worker(address) as (process, _):
        results = cluster.on_cluster([cluster.code_fingerprint, partial(time.sleep, 600)], address)
        assert next(results) == cluster.code_fingerprint()
        process.kill()
        monkeypatch.setattr(cluster, "PATIENCE", 0.5)
        with pytest.raises(InputError, match="the cluster has no worker; start some"):
            next(results)


def test_a_scheduler_that_ends_is_missed_without_a_traceback(scheduler, caplog, monkeypatch):
    process, address = scheduler
    monkeypatch.setattr(logging.getLogger("distributed.client"), "handlers", [caplog.handler])
    with worker(address) as (_, client):
        client.close()
        results = cluster.on_cluster([bytes, partial(time.sleep, 600)], address)
        assert next(results) == b""
        process.kill()
        with pytest.raises(SystemFault, match="run again to resume"):
            next(results)
    assert "Traceback" not in caplog.text


def test_a_long_wait_for_busy_workers_is_told(workers, monkeypatch, tmp_path):
    """The task lasts until the notice is given."""
    told = tmp_path / "told"
    monkeypatch.setattr(cluster, "_LOG", mock.Mock(warning=lambda *notice: told.touch()))
    wait = "import os, sys, time\nfor _ in range(60): os.path.exists(sys.argv[1]) or time.sleep(1)"
    busy = partial(subprocess.call, [sys.executable, "-c", wait, told])
    results = cluster.on_cluster([bytes, busy], workers.scheduler_address)
    next(results)
    monkeypatch.setattr(cluster, "PATIENCE", 0.5)
    assert list(results) == [0]
    assert told.exists()


def test_the_numbers_are_the_same_when_a_worker_is_lost(workers, tmp_path, monkeypatch):
    monkeypatch.setattr("reportgen.analysis.risk.batches._BATCH_CASES", 1)
    study = simulated(tmp_path, positions=12)
    local = analyse_risk(study, Work(1)).to_json()
    assert local["simulation"]["fatalities_per_year"] > 0
    assert analyse_risk(study, Work(scheduler=workers.scheduler_address)).to_json() == local
    lost = []

    def lose_one(label, done, total):
        """Killed outright, with the tasks that it holds."""
        if done == 1:
            lost.append(total)
            workers.workers[0].process.process._process.kill()

    before = set(workers.scheduler.workers)
    work = Work(progress=lose_one, scheduler=workers.scheduler_address)
    assert analyse_risk(study, work).to_json() == local
    assert lost[0] > 4
    assert before - set(workers.scheduler.workers)


def test_the_command_sends_its_fires(workers, tmp_path):
    study, before = simulated(tmp_path, positions=1).path, workers.scheduler.n_tasks
    options = ["--out", str(tmp_path), "--no-cache", "--scheduler", workers.scheduler_address]
    assert CliRunner().invoke(app, ["run", str(study), *options]).exit_code == 0
    assert workers.scheduler.n_tasks > before


def test_an_address_without_a_scheduler(monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 0.5)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        with pytest.raises(InputError, match="no scheduler answers"):
            list(cluster.on_cluster([bytes], address))
