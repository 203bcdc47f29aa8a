import numpy as np
import pytest

from reportgen.core.structure.reliability import (
    Normal,
    ReliabilityRules,
    assess,
    design_values,
    failure_probability,
    index_for,
    share_out,
)

RULES = ReliabilityRules()
RESISTANCE, LOAD = Normal(900, 80), Normal(550, 60)


@pytest.mark.parametrize(
    ("exponent", "printed"), [(1, 1.3), (2, 2.3), (3, 3.1), (4, 3.7), (5, 4.2), (6, 4.7), (7, 5.2)]
)
def test_spehl_table_1(exponent, printed):
    # The paper cuts 4.265 and 4.753 short instead of rounding them.
    assert index_for(10.0**-exponent) == pytest.approx(printed, abs=0.07)


def test_far_tail_keeps_its_digits():
    # Asymptotic series by hand: φ(10)/10 × (1 − 1/100 + 3/10⁴).
    assert failure_probability(10) == pytest.approx(7.620e-24, rel=1e-3, abs=0)


def test_one_fire_by_hand():
    fire = assess(1.5e-3, 1e-6, RESISTANCE, LOAD, RULES)
    assert fire.allowed_probability == pytest.approx(6.667e-4, rel=1e-3)
    assert fire.target_beta == pytest.approx(3.209, abs=1e-3)
    assert fire.failures == pytest.approx(1.5e-3 * 2.3263e-4, rel=1e-4)
    assert fire.within_target


def test_design_values_by_hand():
    design = design_values(RESISTANCE, LOAD, 3.0, RULES)
    assert (design.resistance, design.load) == pytest.approx((900 - 192, 550 + 126))
    assert design.resistance_factor == pytest.approx((900 - 1.645 * 80) / 708, rel=1e-4)
    assert design.load_factor == pytest.approx(676 / (550 + 1.645 * 60), rel=1e-4)
    assert design.holds


def test_given_characteristic_values_replace_fractiles_and_weaken_with_the_rest():
    design = design_values(Normal(900, 80, 800).scaled(0.5), Normal(550, 60, 600), 3.0, RULES)
    assert design.resistance_factor == pytest.approx(400 / 354)
    assert design.load_factor == pytest.approx(676 / 600)
    assert not design.holds


def test_negative_design_resistance_has_no_factor():
    assert design_values(Normal(100, 50), LOAD, 4.0, RULES).resistance_factor is None


def test_fire_rarer_than_its_allowance_has_no_target():
    fire = assess(1e-7, 1e-6, LOAD, RESISTANCE, RULES)
    assert (fire.target_beta, fire.design, fire.allowed_probability) == (None, None, 1.0)
    assert fire.within_target


def test_probability_matches_sampling():
    random = np.random.default_rng(1)
    failed = random.normal(700, 80, 400_000) < random.normal(550, 60, 400_000)
    fire = assess(1.0, 1e-6, Normal(700, 80), LOAD, RULES)
    assert fire.probability == pytest.approx(failed.mean(), rel=0.02)


def test_shares_are_equal_by_default():
    assert share_out([None] * 4) == [0.25] * 4
    assert share_out([0.2, 0.3]) == [0.2, 0.3]
