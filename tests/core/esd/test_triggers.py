import math

import pytest

from reportgen.core.esd.triggers import (
    FrequencyScale,
    local_rate,
    poisson_interval,
    yearly_frequency,
)


def test_frequency_by_hand():
    # 3 fires per 1e8 veh·km, 2e6 veh·km a year, a quarter of them: 3 × 0.02 × 0.25.
    assert yearly_frequency(3, 2e6, 0.25) == pytest.approx(0.015)


@pytest.mark.parametrize(
    ("per_year", "expected"),
    [
        (7, "A"),
        (1, "A"),
        (0.99, "B"),
        (0.1, "B"),
        (0.05, "C"),
        (1e-3, "D"),
        (1e-4, "E"),
        (9e-5, "F"),
    ],
)
def test_classes_split_at_powers_of_ten(per_year, expected):
    assert FrequencyScale().classify(per_year) == expected


def test_rounding_does_not_move_a_frequency_off_a_boundary():
    assert FrequencyScale().classify(math.nextafter(0.1, 0)) == "B"


def test_interval_of_no_event_has_a_closed_form():
    # exp(-mean) = 0.025
    assert poisson_interval(0) == pytest.approx((0, -math.log(0.025)))


@pytest.mark.parametrize("events", [1, 2, 10, 23, 100])
def test_each_bound_leaves_two_and_a_half_per_cent(events):
    """The definition, summed term by term."""

    def at_most(count, mean):
        return sum(math.exp(-mean) * mean**k / math.factorial(k) for k in range(count + 1))

    low, high = poisson_interval(events)
    assert 1 - at_most(events - 1, low) == pytest.approx(0.025)
    assert at_most(events, high) == pytest.approx(0.025)


def test_local_rate_is_per_1e8_vehicle_km():
    # One event in 0.5e8 veh·km; the lower bound solves exp(-mean) = 0.975.
    found = local_rate(1, 0.5e8)
    assert (found.rate, found.low) == pytest.approx((2, -2 * math.log(0.975)))
