"""Plain Numba takes over where the extension is not known to work, and gives the same results."""

import logging
import re
import sys
from dataclasses import replace
from functools import partial
from pathlib import Path

import numba
import numpy as np
import pytest

from reportgen.core import kernel_cache, plain_numba
from reportgen.core.compiled import compiler
from reportgen.core.evacuation.run import evacuate
from reportgen.core.kernel_choice import PLAIN_NUMBA, TESTED_NUMBA, plain_is_forced
from reportgen.core.queue import form_queue
from reportgen.core.smoke.run import simulate_smoke
from reportgen.work.installation import installed_versions
from reportgen.work.process import run_task
from reportgen.work.workers import aside
from tests.core.smoke.cases import MODELS, random_case

EXTENSION = "reportgen.core.compiler.extended"
QUICKER_COMPILING = {"NUMBA_OPT": "1", "NUMBA_LOOP_VECTORIZE": "0", "NUMBA_LLVM_REFPRUNE_PASS": "0"}


@pytest.mark.parametrize(
    "change, reason",
    [
        (lambda patch: patch.setenv(PLAIN_NUMBA, "1"), "REPORTGEN_PLAIN_NUMBA is set"),
        (lambda patch: patch.setattr(numba, "__version__", "0.99.0"), "not for 0.99.0"),
        (lambda patch: patch.setitem(sys.modules, EXTENSION, None), "did not load"),
    ],
)
def test_plain_numba_is_chosen_and_the_user_is_told_why(monkeypatch, caplog, change, reason):
    monkeypatch.delenv(PLAIN_NUMBA, raising=False)
    monkeypatch.setattr(numba, "__version__", TESTED_NUMBA[0])
    kernel_cache.say_once.cache_clear()
    change(monkeypatch)
    with caplog.at_level(logging.INFO, "reportgen"):
        assert compiler.__wrapped__() is plain_numba
    assert reason in caplog.text


def test_the_pinned_numba_has_the_extension():
    """Or a mere fault of import would make everything slower, with every test passing."""
    pins = (Path(__file__).parents[2] / "constraints.txt").read_text(encoding="utf-8")
    assert re.search(r"numba==([\d.]+)", pins)[1] in TESTED_NUMBA
    if numba.__version__ in TESTED_NUMBA and not plain_is_forced():
        assert compiler().__name__ == EXTENSION


def test_cached_results_are_not_shared_between_the_two(monkeypatch):
    monkeypatch.setenv(PLAIN_NUMBA, "0")
    extended = installed_versions()
    monkeypatch.setenv(PLAIN_NUMBA, "1")
    assert installed_versions() != extended


def ends(group):
    return group.people, group.outcome, group.cause, group.end, group.end_time, group.margin


def fires():
    """Return whether the extension was loaded, and each model's air and evacuation."""
    results = []
    for model in MODELS:
        case = replace(random_case(1, model=model), duration=600.0)
        air = simulate_smoke(case, queue := form_queue(case))
        results.append((air.fields, evacuate(case, queue, air)))
    return any(name.startswith("reportgen.core.compiler") for name in sys.modules), results


@pytest.mark.skipif(compiler() is plain_numba, reason="there is no extension to compare with")
def test_both_smoke_models_and_the_evacuation_give_the_same_results(monkeypatch):
    """The expected values are the extension's. This is slow until the plain kernels are on disk."""
    _, expected = fires()
    for name, value in {PLAIN_NUMBA: "1", **QUICKER_COMPILING}.items():
        monkeypatch.setenv(name, value)
    extension_loaded, found = aside(partial(run_task, fires))
    assert not extension_loaded
    for (air, people), (expected_air, expected_people) in zip(found, expected, strict=True):
        for name in ("temperature", "extinction", "co", "radiation", "flow"):
            wanted = getattr(expected_air, name)
            np.testing.assert_allclose(getattr(air, name), wanted, 1e-6, 1e-9 * abs(wanted).max())
        assert expected_people.escaped > 0 and expected_people.incapacitated > 0
        for group, wanted in zip(people.groups, expected_people.groups, strict=True):
            assert ends(group) == pytest.approx(ends(wanted), abs=1e-3)
