"""Importing or calling reportgen changes nothing for its host.

The tests' own process counts as reportgen's, so each host is a script, and none has a `__main__`
guard. A host is never forked, so its workers start here as they do on Windows and macOS.
"""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import reportgen
from tests.reports import STUDY, files_of, small_study, write

BUSY = """
import os, signal, time
from functools import partial
from reportgen.work.pool import Work

signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background ignores it
with Work(2).staffed() as work:
    work.crew.submit(partial(time.sleep, 600))
    work.crew.result(work.crew.submit(os.getpid))
    print("working", flush=True)
    work.crew.result(work.crew.submit(partial(time.sleep, 600)))
"""


def start(folder, script):
    """Start a host. Its workers share its stderr, which therefore ends only when they all have."""
    (temporary := folder / "temporary").mkdir()
    variables = {"PYTHONPATH": str(Path(__file__).parents[2]), "TMPDIR": str(temporary)}
    environment = os.environ | variables
    del environment["OPENBLAS_NUM_THREADS"]  # which the tests' own process has set
    return subprocess.Popen(
        [sys.executable, write(folder / "script.py", script)],
        cwd=folder,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    small_study(folder, STUDY.replace("fields: {csv: air.csv}", "duration: 5 min"))
    return folder


@pytest.fixture(scope="module")
def seen(folder):
    """What the host saw. Its one line of output also shows that its script ran only once."""
    host = start(folder, "from tests.scripting.host import use_everything\nuse_everything()")
    out, err = host.communicate()
    assert (host.returncode, err) == (0, "")
    return json.loads(out)


def test_no_setting_of_the_host_changes_even_for_a_while(seen):
    assert seen["changed"] == {}
    assert not seen["engine or fork"]


def test_the_hosts_joblib_works_before_during_and_after(seen):
    assert seen["joblib"] == [[0, 1, 4, 9]] * 3


def test_the_hosts_jitclass_and_functions_compile_as_ever(seen):
    assert seen["numba"] == [2, 3]


def test_the_hosts_thread_renders_with_weasyprint_throughout(seen):
    assert set(seen["pages"]) == {1}


def test_a_host_gets_the_files_that_our_own_process_writes(seen, folder):
    reportgen.build(folder, folder / "ours", chapters=["tunnel"], jobs=1)
    assert files_of(folder / "one") == files_of(folder / "two") == files_of(folder / "ours")


@pytest.mark.skipif(sys.platform == "win32", reason="it sends POSIX signals")
@pytest.mark.parametrize("how", ["Ctrl+C", "a notebook's interrupt", "killed"])
def test_a_host_that_is_stopped_leaves_no_process_and_no_file(tmp_path, how):
    host = start(tmp_path, BUSY)
    assert host.stdout.readline() == "working\n"
    send = os.killpg if how == "Ctrl+C" else os.kill
    send(host.pid, signal.SIGKILL if how == "killed" else signal.SIGINT)
    _, err = host.communicate(timeout=120)
    assert ("KeyboardInterrupt" in err) == (how != "killed")
    assert not list((tmp_path / "temporary").iterdir())
