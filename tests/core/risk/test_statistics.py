"""Sampling and summing. Expected values are hand calculations, given beside each."""

import math

import numpy as np
import pytest

from reportgen.core.risk.acceptance import DUTCH
from reportgen.core.risk.cases import Likelihood
from reportgen.core.risk.positions import convergence, fire_positions, sampling_error
from reportgen.core.risk.profile import Lethality, RiskProfile
from reportgen.core.risk.spacing import SpacingCurve
from reportgen.core.risk.uncertainty import Distribution, latin_hypercube, rank_inputs


def test_each_stretch_has_one_position_and_the_seed_decides_where():
    positions = fire_positions(2500, 25, seed=3)
    assert [x // 100 for x in positions] == list(range(25))
    assert positions == fire_positions(2500, 25, seed=3)
    assert positions != fire_positions(2500, 25, seed=4)


def test_positions_do_not_fall_in_step_with_any_exit_spacing():
    # Fires spread evenly between exits are on average half a spacing past the last one. Fires
    # every 50 m would give 0 or 1 at some spacings.
    positions = np.array(fire_positions(2500, 50, seed=1))
    past = {spacing: np.mean(positions % spacing) / spacing for spacing in range(25, 501)}
    assert past[50] == pytest.approx(0.5)
    assert max(abs(share - 0.5) for share in past.values()) < 0.13


def test_the_standard_error_is_the_scatter_between_seeds():
    def shares(seed):
        return np.array(fire_positions(2500, 40, seed)) % 37 / 40

    scatter = np.std([shares(seed).sum() for seed in range(300)])
    estimate = np.mean([sampling_error(shares(seed)) for seed in range(300)])
    assert estimate == pytest.approx(scatter, rel=0.2)


def test_convergence_ends_at_the_total():
    steps = convergence(np.arange(12.0))
    assert [step.positions for step in steps] == [2, 3, 4, 6, 12]
    assert (steps[-1].low, steps[-1].high) == (66, 66)
    assert (steps[-2].low, steps[-2].high) == (60, 72)  # twice the even terms, twice the odd


def profile(**lethality):
    """Two sizes (90 % and 10 % of 0.5 fires a year) at two positions."""
    likelihood = Likelihood(0.5, ((0.9, 0.1), (0.5, 0.5), *[(1.0,)] * 5))
    stopped, inside = np.array([[0.0, 2, 10, 40], [6, 0, 0, 0]]).reshape(2, 2, 2, 1, 1, 1, 1, 1)
    return RiskProfile(likelihood, Lethality(**lethality), stopped + inside, stopped, inside)


def test_expected_fatalities_and_fn():
    risk = profile()
    assert risk.expected_fatalities == pytest.approx(0.225 * 2 + 0.025 * 50)
    assert risk.by_position == pytest.approx([0.25, 1.45])
    assert np.array(risk.fn) == pytest.approx(np.array([[2, 10, 40], [0.275, 0.05, 0.025]]))
    assert [c.risk for c in risk.contributions("size")] == pytest.approx([0.45, 1.25])


def test_lethality_changes_fatalities_but_the_stopped_stay_casualties():
    assert profile(stopped=0.5).expected_fatalities == pytest.approx(0.85)
    assert profile(stopped=0).casualty_probability == pytest.approx(1 - math.exp(-0.275))
    assert profile(inside=1).expected_fatalities == pytest.approx(1.7 + 0.225 * 6)
    assert profile(inside=1).casualty_probability == pytest.approx(1 - math.exp(-0.5))


def test_the_dutch_line_scales_with_length_and_starts_at_ten():
    approach = profile().approach(DUTCH.for_length(2000))
    assert (approach.fatalities, approach.ratio) == (40, pytest.approx(0.025 / (0.2 / 1600)))
    assert profile(stopped=0.2).approach(DUTCH.for_length(2000)) is None


def curve(risk_at):
    spacings = np.array([100.0, 200, 400])
    return SpacingCurve(spacings, np.outer(risk_at(spacings), [0.24, 0.26, 0.25, 0.25]))


def test_a_proportional_risk_is_told_from_a_quadratic_one():
    linear, quadratic = curve(lambda s: s / 100), curve(lambda s: (s / 100) ** 2)
    assert (linear.exponent, linear.departs) == (pytest.approx(1), False)
    assert (quadratic.exponent, quadratic.departs) == (pytest.approx(2), True)
    assert quadratic.proportional == pytest.approx(np.array([1, 2, 4]) * 73 / 21)
    assert (quadratic.spacing_for(10), quadratic.spacing_for(17)) == (pytest.approx(300), None)


def test_no_risk_gives_no_law():
    nil = curve(lambda s: 0 * s)
    assert (nil.exponent, nil.departs, nil.spacing_for(0)) == (None,) * 3


@pytest.mark.parametrize(
    ("distribution", "probability", "value"),
    [
        (Distribution("uniform", 2, 6), 0.25, 3),
        (Distribution("log-uniform", 1, 16), 0.25, 2),
        (Distribution("triangular", 0, 4, mode=1), 0.0625, 0.5),  # x²/4 up to the mode
        (Distribution("triangular", 0, 4, mode=1), 11 / 12, 3),  # 1 - (4 - x)²/12 beyond it
        (Distribution("normal", 10, 20), 0.95, 20),
        (Distribution("log-normal", 1, 9), 0.5, 3),
        (Distribution("log-normal", 1, 9), 0.05, 1),
    ],
)
def test_quantiles(distribution, probability, value):
    assert distribution.quantile(probability) == pytest.approx(value)


def test_a_latin_hypercube_visits_each_slice_once():
    inputs = [Distribution("uniform", 0, 10)] * 2
    samples = latin_hypercube(inputs, 10, seed=5)
    assert pytest.approx(np.tile(np.arange(10) + 0.5, (2, 1))) == np.sort(samples, axis=0).T
    assert np.array_equal(samples, latin_hypercube(inputs, 10, seed=5))
    assert not np.array_equal(*samples.T)


def test_the_ranking_finds_the_weights_of_a_sum():
    # For independent inputs of one spread, 3a - b has coefficients 3/√10, -1/√10 and 0.
    samples = latin_hypercube([Distribution("uniform", 0, 1)] * 3, 400, seed=1)
    ranking = rank_inputs(samples, np.exp(samples @ [3, -1, 0]))
    assert ranking.coefficients == pytest.approx([0.949, -0.316, 0], abs=0.03)
    assert rank_inputs(samples, np.ones(400)) is None
