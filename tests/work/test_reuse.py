from dataclasses import dataclass

import numpy as np
import pytest

from reportgen.study.loading import load
from reportgen.work.reuse import Memory, reused, same
from tests.reports import STUDY, small_study


@dataclass(frozen=True)
class Curve:
    points: np.ndarray


def test_a_build_reuses_the_calls_of_the_last_good_one_only():
    calls, memory = [], Memory()

    @reused
    def doubled(curve):
        calls.append(curve.points[0])
        yield from 2 * curve.points

    def build(*firsts):
        with memory.building():
            return [list(doubled(Curve(np.array([first, 5])))) for first in firsts]

    assert build(1, 2) == [[2, 10], [4, 10]]
    with pytest.raises(TypeError):
        build(None)
    assert build(2, 3) == [[4, 10], [6, 10]]
    assert build(1, 3) == [[2, 10], [6, 10]]
    assert calls == [1, 2, None, 3, 1]
    assert list(doubled(Curve(np.array([1])))) == [2]
    assert calls[5:] == [1]  # outside a build, nothing is kept


@pytest.mark.parametrize(
    ("old", "new", "alike"),
    [("", "", True), ("60 s", "61 s", False), ("type: car", "type: car, people: 2", False)],
)
def test_studies_are_compared_by_value(tmp_path, old, new, alike):
    before = load(small_study(tmp_path)).model
    assert same(before, load(small_study(tmp_path, STUDY.replace(old, new))).model) is alike


def test_arrays_of_other_shapes_or_types_differ():
    assert not same(np.zeros(2), np.zeros((2, 1)))
    assert not same(np.zeros(2), np.zeros(2, np.float32))
