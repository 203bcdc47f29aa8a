import itertools
import math

import numpy as np
import pytest

from reportgen.core.fault_tree import Gate, Part, all_of, any_of


def test_nested_gates_by_hand():
    power = all_of("Power", Part("Mains", 0.1), Part("Generator", 0.2))
    assert power.probability == pytest.approx(0.02)
    assert any_of("Fans", power, Part("Control", 0.05)).probability == pytest.approx(0.069)


@pytest.mark.parametrize("at_least", range(1, 6))
def test_k_of_n_agrees_with_listing_every_state(at_least):
    chances = np.random.default_rng(at_least).random(5)
    listed = sum(
        math.prod(np.where(state, chances, 1 - chances))
        for state in itertools.product((0, 1), repeat=5)
        if sum(state) >= at_least
    )
    gate = Gate("Fans", at_least, tuple(Part("Fan", p) for p in chances))
    assert gate.probability == pytest.approx(listed)


def test_rare_failures_keep_their_digits():
    rare = any_of("Either", Part("A", 1e-18), Part("B", 1e-18))
    assert rare.probability == pytest.approx(2e-18, abs=0)


@pytest.mark.parametrize("at_least", [0, 3])
def test_a_gate_cannot_ask_for_the_impossible(at_least):
    with pytest.raises(ValueError, match="of 2 inputs"):
        Gate("Fans", at_least, (Part("Fan", 0.1),) * 2)
