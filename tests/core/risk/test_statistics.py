"""Sampling and summing. Expected values are hand calculations, given beside each."""

import math
from dataclasses import replace

import numpy as np
import pytest

from reportgen.core.risk.acceptance import DUTCH
from reportgen.core.risk.cases import AXES, AxisState, Likelihood
from reportgen.core.risk.event_tree import frequency_of_at_least
from reportgen.core.risk.positions import (
    Site,
    convergence,
    fire_positions,
    network_error,
    sampling_error,
)
from reportgen.core.risk.profile import Lethality, RiskProfile
from reportgen.core.risk.spacing import SpacingCurve
from reportgen.core.risk.uncertainty import (
    Distribution,
    fractile_errors,
    fractiles,
    latin_hypercube,
    rank_inputs,
)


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


@pytest.mark.parametrize("count", [1, 2, 7, 20])
def test_the_positions_are_their_own_mirror_image(count):
    positions = np.array(fire_positions(1234, count, seed=count))
    assert 1234 - positions[::-1] == pytest.approx(positions)
    assert np.sort(positions * count / 1234 % 1) == pytest.approx((np.arange(count) + 0.5) / count)


@pytest.mark.parametrize(
    ("risk_at", "least", "most"),
    [
        (lambda x: np.sin(x * x), 0.85, 1.15),  # no order from one stretch to the next
        (lambda x: (x % 350) ** 2, 1, 1.7),  # a rise from each exit to the next
        (lambda x: np.minimum(x % 1250, 800), 1, 1.7),
    ],
)
def test_the_standard_error_against_the_scatter_between_seeds(risk_at, least, most):
    shares = [risk_at(np.array(fire_positions(2500, 40, seed))) for seed in range(300)]
    scatter = np.std([each.sum() for each in shares])
    assert least < np.mean([sampling_error(each) for each in shares]) / scatter < most


def sites(count, tube=""):
    return [Site(index + 0.5, (index, index + 1), tube=tube) for index in range(count)]


def test_the_errors_of_the_legs_add_up_in_full():
    """Two positions give their difference as the error: 3 and 4 make 7, and not 5."""
    shares = np.array([1.0, 4.0, 2.0, 6.0])
    assert network_error(shares, sites(2, "east") + sites(2, "west")) == 7


def test_convergence_thins_out_each_leg_by_itself():
    """Every second position: 3 × (1 + 3)/2 + 3 × (10 + 30)/2 = 66, and 3 × 5 + 3 × 50 = 165."""
    shares = np.array([1.0, 5, 3, 10, 50, 30])
    halved = convergence(shares, sites(3, "east") + sites(3, "west"))[-2]
    assert (halved.positions, halved.low, halved.high) == (3, 66, 165)


def test_convergence_ends_at_the_total():
    steps = convergence(np.arange(12.0), sites(12))
    assert [step.positions for step in steps] == [2, 3, 4, 6, 12]
    assert (steps[-1].low, steps[-1].high) == (66, 66)
    assert (steps[-2].low, steps[-2].high) == (60, 72)  # twice the even terms, twice the odd


def profile(**lethality):
    """Two sizes (90 % and 10 % of 0.5 fires a year) at two positions."""
    shares = dict.fromkeys(AXES, (1.0,)) | {"size": (0.9, 0.1), "position": (0.5, 0.5)}
    site = Site(0.5, (0, 1))
    states = {axis: tuple(AxisState(site, "", share) for share in shares[axis]) for axis in AXES}
    frequency = Likelihood(0.5, states).frequencies
    stopped, inside = np.array([[0.0, 2, 10, 40], [6, 0, 0, 0]]).reshape(2, 2, 2, 1, 1, 1, 1, 1)
    return RiskProfile(
        (site, site), frequency, Lethality(**lethality), stopped + inside, stopped, inside
    )


@pytest.mark.parametrize("inside", [0, 0.3, 1])
def test_the_bounds_count_none_and_all_of_those_inside(inside):
    """1.7 people a year are stopped, and 0.225 × 6 = 1.35 are still inside."""
    risk = profile(inside=inside)
    assert [each.expected_fatalities for each in risk.bounds] == pytest.approx([1.7, 3.05])
    assert risk.hangs_on_those_inside


@pytest.mark.parametrize(("people", "hangs"), [(0, False), (0.75, False), (0.76, True)])
def test_those_inside_matter_from_a_tenth_of_the_figure(people, hangs):
    """0.225 × 0.756 people are a tenth of 1.7."""
    risk = profile()
    assert replace(risk, inside=risk.inside * people / 6).hangs_on_those_inside == hangs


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
    one_of_six = 0.275 + 0.225 * (1 - 0.9**6)
    assert profile(inside=0.1).casualty_probability == pytest.approx(1 - math.exp(-one_of_six))


def test_the_dutch_line_scales_with_length_and_starts_at_ten():
    approach = profile().approach(DUTCH.for_length(2000))
    assert (approach.fatalities, approach.ratio) == (40, pytest.approx(0.025 / (0.2 / 1600)))
    assert profile().approach(replace(DUTCH, start=41)) is None


def test_a_partial_lethality_keeps_the_tail_of_the_curve():
    # The mean of 40 × 20 % is under ten, yet ten or more of 40 die by the binomial law, or all 10.
    tail = sum(math.comb(40, k) * 0.2**k * 0.8 ** (40 - k) for k in range(10, 41))
    risk = profile(stopped=0.2)
    assert frequency_of_at_least(10, *risk.fn) == pytest.approx(0.025 * (tail + 0.2**10))
    assert risk.approach(DUTCH.for_length(2000)).ratio > 3


@pytest.mark.parametrize(("stopped", "inside"), [(0.17, 0), (0.5, 0.1), (1, 0.3), (0, 0.9)])
def test_spreading_a_case_keeps_its_expected_fatalities(stopped, inside):
    risk = profile(stopped=stopped, inside=inside)
    people = np.random.default_rng(1).integers(0, 200, (2, *risk.stopped.shape)) * 0.75
    risk = replace(risk, stopped=people[0], inside=people[1])
    n, frequency = risk.fn
    assert np.diff(n, prepend=0) @ frequency == pytest.approx(risk.expected_fatalities)


def curve(risk_at):
    spacings = np.array([100.0, 200, 400])
    sites = [Site(at + 0.5, (at, at + 1)) for at in range(4)]
    return SpacingCurve(spacings, np.outer(risk_at(spacings), [0.24, 0.26, 0.25, 0.25]), sites)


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
    inputs = dict.fromkeys("ab", Distribution("uniform", 0, 10))
    samples = latin_hypercube(inputs, 10, seed=5)
    assert pytest.approx(np.tile(np.arange(10) + 0.5, (2, 1))) == np.sort(samples, axis=0).T
    assert np.array_equal(samples, latin_hypercube(inputs, 10, seed=5))
    assert not np.array_equal(*samples.T)
    assert np.array_equal(samples[:, 1:], latin_hypercube({"b": inputs["b"]}, 10, seed=5))


def test_the_errors_of_the_fractiles_are_their_scatter_between_seeds():
    inputs = dict.fromkeys("abcd", Distribution("log-uniform", 1, 3))
    draws = [latin_hypercube(inputs, 40, seed).prod(axis=1) for seed in range(60)]
    scatter = np.std([fractiles(each) for each in draws], axis=0)
    ratios = np.mean([fractile_errors(each) for each in draws], axis=0) / scatter
    assert ratios[[0, 2]] == pytest.approx(1.2, abs=0.4)


def test_the_ranking_finds_the_weights_of_a_sum():
    # For independent inputs of one spread, 3a - b has coefficients 3/√10, -1/√10 and 0.
    samples = latin_hypercube(dict.fromkeys("abc", Distribution("uniform", 0, 1)), 400, seed=1)
    ranking = rank_inputs(samples, np.exp(samples @ [3, -1, 0]))
    assert ranking.coefficients == pytest.approx([0.949, -0.316, 0], abs=0.03)
    assert rank_inputs(samples, np.ones(400)) is None
