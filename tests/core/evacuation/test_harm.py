"""Thresholds, doses, borderline groups and margins, against hand calculations."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from reportgen.core.errors import CalculationError
from reportgen.core.evacuation.results import NearMiss
from reportgen.core.traffic import Vehicle
from tests.core.evacuation.builders import grid, make_case, run, uniform

DOSE = {"model": "dose"}


@pytest.mark.parametrize(
    ("air", "cause", "time"),
    [
        ({"celsius": 120}, "temperature", 0),
        ({"celsius": 80}, "temperature", 900),
        ({"kw": 5}, "radiation", 0),
        ({"kw": 2.5}, "radiation", 120),
        ({"ppm": 7000}, "co", 0),
        ({"ppm": 5000}, "co", 420),
        ({"ppm": 3000}, "co", 720),
        ({"celsius": 79.9, "kw": 2.49, "ppm": 2999}, None, 1800),
    ],
)
def test_each_threshold_of_table_3_acts_alone_and_in_the_vehicle(air, cause, time):
    (group,) = run(make_case(200), uniform(**air)).groups
    assert (group.cause, group.end_time, group.end) == (cause, approx(time), 200)
    assert (group.aware, group.moves) == (None, None)


def test_a_threshold_is_crossed_between_two_distant_rows():
    (group,) = run(make_case(490), grid([0, 1800], [0, 1000], [[20], [620]], k=1)).groups
    assert (group.end_time, group.end) == approx((300, 490 - 0.5 * 210), abs=0.01)


def test_separate_spells_above_a_level_add_up():
    # At or above 2.5 kW/m² from 50 s to 150 s, and again from 250 s.
    fields = grid([0, 100, 200, 300, 1800], [0, 1000], kw=[[1], [4], [1], [4], [4]])
    assert run(make_case(200), fields).groups[0].end_time == approx(270, abs=0.01)


def test_a_thin_hot_spot_is_not_stepped_over():
    fields = grid([0, 1800], [0, 333.2, 333.3, 333.4, 1000], [20, 20, 130, 20, 20])
    assert run(make_case(400, sirens=0), fields).groups[0].end == approx(333.3, abs=0.1)


def test_those_left_in_a_bus_make_one_group():
    # 120 °C at 200 s: 16 of 31 people, who leave 7 s apart from 90 s, are out by then.
    fields = grid([0, 1800], [0, 1000], [[20], [920]])
    *gone, left = run(make_case(Vehicle(300, "bus", 31), exits=[300], sirens=0), fields).groups
    assert [group.outcome for group in gone] == ["escaped"] * 16
    assert (left.people, left.aware, left.moves, left.cause) == (15, 0, None, "temperature")


@pytest.mark.parametrize(
    ("air", "rules", "cause", "minutes"),
    [
        ({"ppm": 2900}, {}, "toxic-dose", 35_000 / 2900),
        ({"ppm": 2000, "co2": 0.03}, {}, "toxic-dose", 35_000 / 2000 / math.exp(3 / 5)),
        ({"celsius": 100}, {"clothing": "light"}, "thermal-dose", 5e7 * 100**-3.4),
        ({"celsius": 118}, {}, "thermal-dose", 4.1e8 * 118**-3.61),
        ({"celsius": 100}, {}, "temperature", 15),
        ({"celsius": -20}, {}, None, 30),
    ],
)
def test_doses_of_annex_8(air, rules, cause, minutes):
    (group,) = run(make_case(200, rules=DOSE | rules), uniform(**air)).groups
    assert (group.cause, group.end_time) == (cause, approx(60 * minutes, abs=0.01))


def test_thermal_dose_under_a_rising_temperature():
    # T = 60 + t/20 °C, so the dose is 20·(T^4.4 - 60^4.4) / (4.4 × 5e7 × 60).
    fields = grid([0, 1800], [0, 1000], [[60], [150]])
    (group,) = run(make_case(200, rules=DOSE | {"clothing": "light"}), fields).groups
    reached = (4.4 * 5e7 * 60 / 20 + 60**4.4) ** (1 / 4.4)
    assert group.end_time == approx(20 * (reached - 60), abs=0.2)


@pytest.mark.parametrize(
    ("air", "speed"), [({"k": 0.42}, 0.7979), ({"k": 1}, 0.3), ({"celsius": 60}, 1.6), ({}, 1)]
)
def test_smooth_speed(air, speed):
    (group,) = run(make_case(200, sirens=0, rules=DOSE), uniform(**air)).groups
    assert group.end_time == approx(90 + 200 / speed, abs=0.1)


def test_the_dose_slows_the_walk_as_it_grows():
    (group,) = run(make_case(400, sirens=0, rules=DOSE), uniform(ppm=2900)).groups
    walked, _ = quad(lambda t: 3.0604 - 0.289 * math.log(2900 * t / 60), 90, 35_000 / 2900 * 60)
    assert group.end == approx(400 - walked, abs=0.2)


def test_doses_without_co2_are_a_finding():
    case = make_case(490, rules=DOSE)
    assert [finding.code for finding in run(case).findings] == ["dose-without-co2"]
    assert not run(case, uniform(co2=0)).findings


@pytest.mark.parametrize(("at", "borderline"), [(180.5, 0.75), (170.5, 0)])
def test_borderline_in_time_and_the_margin(at, borderline):
    # 120 °C everywhere at 300 s; they are out at 90 s + 1 s a metre.
    evacuation = run(make_case(at, sirens=0), grid([0, 1800], [0, 1000], [[20], [620]]))
    assert (evacuation.escaped, evacuation.borderline) == (1.5, borderline)
    assert evacuation.groups[0].margin == math.floor(300 - 90 - at)


@pytest.mark.parametrize(
    ("edge", "at", "borderline"),
    [
        (470, 467, True),  # 33 m from the fire, a tenth of which leads into the zone
        (470, 465, False),
        (200, 191, True),  # 309 m from the fire, where the 10 m are the limit
        (200, 189, False),
    ],
)
def test_borderline_in_space(edge, at, borderline):
    fields = grid([0, 1800], [0, edge - 1, edge + 1, 1000], [20, 20, 220, 220])
    (group,) = run(make_case(at, sirens=0), fields).groups
    assert group.near_miss == (NearMiss("nearer", "temperature") if borderline else None)
    assert group.margin is None


@pytest.mark.parametrize(("at_ten_metres", "borderline"), [(2.0, False), (4.5, True)])
def test_the_first_rank_is_borderline_only_at_the_edge_of_the_radiation(at_ten_metres, borderline):
    """By hand: at 9 m the flux is 1.23 times that at 10 m, and 5 kW/m² stops people at once."""
    x = np.array([0, *range(480, 499), 1000])
    fields = grid([0, 1800], x, kw=at_ten_metres * 100 / (500 - x) ** 2)
    (group,) = run(make_case(490, sirens=0), fields).groups
    assert (group.outcome, group.borderline) == ("escaped", borderline)


@pytest.mark.parametrize(("blind_at", "borderline"), [(110, True), (125, False)])
def test_a_group_with_under_thirty_seconds_to_spare_is_borderline(blind_at, borderline):
    """They set off at 90 s. Once they cannot see, half would walk into the heat."""
    k = [[0], [0], [4], [4]]
    fields = grid([0, blind_at, blind_at + 1, 1800], [0, 440, 450, 1000], [20, 20, 220, 220], k=k)
    (group,) = run(make_case(400, exits=[390], sirens=0), fields).groups
    assert group.margin == blind_at - 90
    assert group.near_miss == (NearMiss("later-in-smoke", "temperature") if borderline else None)


def test_the_first_vehicle_is_not_shifted_into_the_flames():
    fields = grid([0, 1800], [0, 496, 500, 504, 1000], kw=[0, 0, 100, 0, 0])
    assert run(make_case(490, rules={"borderline_extent": 1.0}), fields).borderline == 0


def test_the_margin_ends_when_some_would_go_the_wrong_way_into_the_heat():
    # Visibility is lost at 400.5 s, and the heat is only on the fire's side.
    k = [[0], [0], [4], [4]]
    fields = grid([0, 400, 401, 1800], [0, 440, 450, 1000], [20, 20, 220, 220], k=k)
    assert run(make_case(400, exits=[390], sirens=0), fields).groups[0].margin == 400 - 90


@pytest.mark.parametrize("fields", [uniform(k=math.nan), grid([0, 300], [0, 1000])])
def test_fields_that_are_not_finite_or_end_early_stop_the_run(fields):
    with pytest.raises(CalculationError):
        run(make_case(400), fields)
