"""The simulated risk on a cluster of two worker processes on loopback."""

import socket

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


def test_a_worker_with_other_code_is_refused(workers, monkeypatch):
    monkeypatch.setattr(cluster, "code_fingerprint", lambda: "other")
    with pytest.raises(SystemFault, match="another reportgen"):
        list(cluster.on_cluster([bytes], workers.scheduler_address))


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
