import itertools
import math

import numpy as np
import pytest

from reportgen.core.risk.common_cause import joint_probability
from reportgen.core.risk.fault_tree import BasicEvent, Gate


def test_nested_gates_by_hand():
    power = Gate("Power", 2, (BasicEvent("Mains", 0.1), BasicEvent("Generator", 0.2)))
    assert power.probability == pytest.approx(0.02)
    assert Gate("Fans", 1, (power, BasicEvent("Control", 0.05))).probability == pytest.approx(0.069)


@pytest.mark.parametrize("at_least", range(1, 6))
def test_k_of_n_agrees_with_listing_every_state(at_least):
    chances = np.random.default_rng(at_least).random(5)
    listed = sum(
        math.prod(np.where(state, chances, 1 - chances))
        for state in itertools.product((0, 1), repeat=5)
        if sum(state) >= at_least
    )
    gate = Gate("Fans", at_least, tuple(BasicEvent("Fan", p) for p in chances))
    assert gate.probability == pytest.approx(listed)


def test_rare_failures_keep_their_digits():
    rare = Gate("Either", 1, (BasicEvent("A", 1e-18), BasicEvent("B", 1e-18)))
    assert rare.probability == pytest.approx(2e-18, abs=0)


@pytest.mark.parametrize("at_least", [0, 3])
def test_a_gate_cannot_ask_for_the_impossible(at_least):
    with pytest.raises(ValueError, match="of 2 inputs"):
        Gate("Fans", at_least, (BasicEvent("Fan", 0.1),) * 2)


def fails(tree, failed):
    if isinstance(tree, BasicEvent):
        return failed[tree]
    return sum(fails(each, failed) for each in tree.inputs) >= tree.at_least


@pytest.mark.parametrize("seed", range(8))
def test_trees_that_share_parts_agree_with_listing_every_state(seed):
    random = np.random.default_rng(seed)
    parts = [BasicEvent(name, random.random()) for name in "ABCDEFG"]

    def tree():
        a, b, c, d, e = (parts[i] for i in random.permutation(7)[:5])
        inner = Gate("Inner", int(random.integers(1, 4)), (a, b, c))
        return Gate("Top", int(random.integers(1, 4)), (inner, d, e))

    outcomes = [(tree(), bool(random.integers(2))) for _ in range(3)]
    states = (dict(zip(parts, s, strict=True)) for s in itertools.product((0, 1), repeat=7))
    listed = sum(
        math.prod(p.probability if failed[p] else 1 - p.probability for p in parts)
        for failed in states
        if all(fails(each, failed) == wanted for each, wanted in outcomes)
    )
    assert joint_probability(outcomes) == pytest.approx(listed)


def test_many_shared_copies_are_the_same_copies():
    # If 3 of the 40 fans have failed, so have 2.
    two, three = (Gate("Fans", k, (BasicEvent("Fan", 0.02),) * 40) for k in (2, 3))
    assert joint_probability([(two, True), (three, True)]) == pytest.approx(three.probability)
