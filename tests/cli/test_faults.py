import errno
from concurrent.futures import BrokenExecutor

import numpy as np
import pytest

from tests.reports import command, small_study


def raising(error):
    def fail(*arguments):
        raise error

    return fail


@pytest.mark.parametrize(
    "fault, said",
    [
        (lambda *_: np.empty(2**60, "u1"), "memory ran out. Use --jobs 1, or give fewer scenarios"),
        (raising(BrokenExecutor()), "most likely for lack of memory"),
        (raising(OSError(errno.EFBIG, "File too large")), "File too large; raise the limit"),
        (raising(OSError(errno.EIO, "I/O error", "a.csv")), "reportgen: a.csv: I/O error\n"),
    ],
)
def test_a_fault_of_the_machine_is_told_in_words(tmp_path, capsys, monkeypatch, fault, said):
    monkeypatch.setattr("reportgen.analysis.run.analyse", fault)
    ran = command(capsys, "run", small_study(tmp_path), "--out", tmp_path)
    assert ran.status == 1
    assert said in ran.err
