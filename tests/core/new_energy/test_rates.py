"""CETU-INERIS: its tables 1 (CNG), 2 (LNG) and 3 (all), at 2 % penetration and 5 % of HGVs."""

import numpy as np
import pytest

from reportgen.core.fire import STANDARD_FIRES, FireCurve
from reportgen.core.new_energy.lethality import (
    LethalDistances,
    StandingQueue,
    published_users,
    scaled_distance,
)
from reportgen.core.new_energy.rates import (
    PHENOMENA,
    Causes,
    CngChances,
    HydrogenChances,
    LngChances,
    rate,
)
from reportgen.core.new_energy.tank import Hydrogen
from reportgen.core.new_energy.venting import Venting, add_venting_tank

CHANCES = {"hydrogen": HydrogenChances(), "cng": CngChances(), "lng": LngChances()}
SHARES = {"car": 0.95 * 0.02, "hgv": 0.05 * 0.02}
# Jet fire, explosion, rupture; then the users exposed to each.
PRINTED = {
    ("hydrogen", "car"): ((1.41e-2, 1.56e-3, 3.8e-5), [(1.5, 1.5), (16, 32), (16, 32)]),
    ("hydrogen", "hgv"): ((7.41e-4, 8.23e-5, 3e-6), [(1.5, 1.5), (16, 32), (16, 32)]),
    ("cng", "car"): ((1.56e-3, 7.04e-3, 3.8e-5), [(1.5, 1.5), (3, 9), (9, 17)]),
    # Printed 8.23e-3, which would be five times the rate of the cars, 19 times as many.
    ("cng", "hgv"): ((8.23e-5, 3.71e-4, 3e-6), [(1.5, 1.5), (3, 9), (9, 17)]),
    ("lng", "car"): ((7.82e-4, 2.97e-3, 3.8e-6), [(1.5, 1.5), (1.5, 1.5), (12, 225)]),
    ("lng", "hgv"): ((4.12e-5, 1.56e-4, 3e-7), [(1.5, 1.5), (1.5, 1.5), (4, 17)]),
}


@pytest.mark.parametrize(("carrier", "vehicle"), PRINTED)
def test_the_tables_are_reproduced_to_their_printed_digits(carrier, vehicle):
    rates, users = PRINTED[carrier, vehicle]
    ours = [rate(p, vehicle, SHARES[vehicle], CHANCES[carrier], Causes()) for p in PHENOMENA]
    assert ours == pytest.approx(rates, rel=0.003)
    assert [published_users(carrier, vehicle, p) for p in PHENOMENA] == users


def test_the_papers_queue_gives_its_16_to_32_users_for_a_rupture():
    reach = LethalDistances().of("tank-rupture")
    assert StandingQueue(2, 10, 1.5, 1000).within(reach) == pytest.approx((16, 32), abs=0.5)


def test_a_short_tunnel_holds_no_more_than_its_length():
    # By hand: 1.5 × (1 + 2 × 50 / 10) and 1.5 × (1 + 2 × 60 / 10).
    assert StandingQueue(2, 10, 1.5, 60).within(50) == (16.5, 19.5)


def test_each_distance_scales_from_its_own_mass():
    # By hand: 0.05 × 70e6 / (70e6 × 7.69e-3 + 4124.2 × 293.15) = 2.003 kg.
    assert LethalDistances().burst_mass(Hydrogen()) == pytest.approx(2.003, abs=5e-4)
    assert scaled_distance(25, 0.77, 0.77 / 8) == pytest.approx(12.5)


@pytest.mark.parametrize(("vehicle", "megajoules"), [("car", 756), ("hgv", 3402)])
@pytest.mark.parametrize("start", [0, 123.4, 600, 6000])
def test_a_venting_tank_adds_its_energy_and_changes_nothing_else(vehicle, megajoules, start):
    # By hand: 12.6 MW × 60 s and × 270 s.
    curve, jet = STANDARD_FIRES["hgv-30"].curve, Venting()
    vented = add_venting_tank(curve, start, jet.duration(vehicle), jet.power)
    time = np.arange(0, 7000, 0.1)
    added = vented.power(time) - curve.power(time)
    assert np.trapezoid(added, time) == pytest.approx(megajoules * 1e6, rel=1e-6)
    assert added.max() == pytest.approx(12.6e6)
    assert np.abs(added[(time < start) | (time > start + 272)]).max() < 1


@pytest.mark.parametrize(
    "points", [((100, 5e6),), ((0, 0), (100, 0), (100, 5e6)), ((0, 5e6), (100, 5e6), (100, 0))]
)
def test_a_jump_in_the_fire_curve_stays_a_jump(points):
    curve, times = FireCurve(points), [0, 50, 99, 101, 200]
    vented = add_venting_tank(curve, 300, 60, 12.6e6)
    assert vented.power(times).tolist() == curve.power(times).tolist()
