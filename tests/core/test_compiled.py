"""Compiled code gives what Python gives from the same source."""

import sys
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pytest
from numba import config

from reportgen.core import plain_numba
from reportgen.core.compiled import cached, compiler, independent
from reportgen.core.fire import FireCurve
from reportgen.core.queue import form_queue
from reportgen.core.smoke.run import simulate_smoke
from tests.core.smoke.cases import MODELS, random_case, random_network

extended = pytest.mark.skipif(compiler() is plain_numba, reason="it tests the extension of Numba")


class Pair(NamedTuple):
    values: np.ndarray
    factor: float


@pytest.fixture
def compiled(tmp_path, monkeypatch):
    monkeypatch.setattr(config, "CACHE_DIR", str(tmp_path))
    return cached


def test_a_tuple_with_other_arrays_is_compiled_anew(compiled):
    def scaled(pair):
        return pair.values[1][0, 1] * pair.factor + pair.values[1, -1, 0]

    kernel, cube = compiled(scaled), np.arange(12.0).reshape(2, 2, 3)
    for values in (cube, cube.astype(np.float32), cube.T):
        assert kernel(Pair(values, 2.0)) == scaled(Pair(values, 2.0))


def test_min_and_max_treat_nan_as_python_does(compiled):
    def extremes(one, other):
        return min(one, other), max(one, other)

    kernel = compiled(extremes)
    for pair in ((1.0, 2.0), (2.0, 1.0), (np.nan, 1.0), (1.0, np.nan)):
        np.testing.assert_array_equal(kernel(*pair), extremes(*pair))


@extended
def test_the_bounds_check_refuses_an_index_from_the_end(compiled):
    def item(values, index):
        return values[index]

    with pytest.raises(IndexError):
        compiled(item, boundscheck=True)(np.zeros(3), -1)


@extended
def test_a_loop_from_any_start_uses_vector_instructions(compiled):
    def roots(pair, first, result):
        for i in independent(first, len(result)):
            result[i] = np.sqrt(pair.values[i - first]) * pair.factor

    kernel, result = compiled(roots), np.zeros(21)
    kernel(Pair(np.arange(19.0) ** 2, 2.0), 2, result)
    assert result.tolist() == [0, 0, *range(0, 38, 2)]
    (code,) = kernel.__wrapped__.inspect_llvm().values()
    assert "x double>" in code


def run_in_python_backwards(monkeypatch):
    """No turn of an `independent` loop needs another, so that their order is free."""
    for name, module in list(sys.modules.items()):
        for key, value in vars(module).items() if name.startswith("reportgen.core") else ():
            if value is independent:
                monkeypatch.setattr(module, key, lambda *ends: reversed(range(*ends)))
            elif source := getattr(getattr(value, "__wrapped__", None), "py_func", None):
                monkeypatch.setattr(module, key, source)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("drawn", [random_case, random_network])
def test_the_smoke_models_loops_are_as_independent_as_they_say(monkeypatch, model, drawn):
    case = drawn(1, model=model)
    smoke, timeline = replace(case.smoke, cell_size=50.0), replace(case.timeline, ventilation=0.0)
    # A large fire in still air, so that every term is at work within the half minute.
    fire = replace(case.fire, curve=FireCurve(((0.0, 50e6),)))
    air = replace(case.air, initial_velocity=0.0)
    case = replace(case, duration=30.0, smoke=smoke, timeline=timeline, fire=fire, air=air)
    queue = form_queue(case)
    quick = simulate_smoke(case, queue)
    run_in_python_backwards(monkeypatch)
    slow = simulate_smoke(case, queue)
    assert quick.fields.extinction.any()
    for ours, plain in zip(quick.legs, slow.legs, strict=True):
        for name in ("temperature", "extinction", "flow"):
            expected = getattr(plain.fields, name)
            assert getattr(ours.fields, name) == pytest.approx(expected, rel=1e-6, abs=1e-9)
