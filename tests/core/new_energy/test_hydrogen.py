"""Lee and Ryu (2022): their tables 2, 3, 4, 6 and 7, and closed forms for the blow-down."""

import math
from dataclasses import astuple, replace

import numpy as np
import pytest

from reportgen.core.new_energy.accident_tree import Branching, Ignition, Relief, accident_tree
from reportgen.core.new_energy.effects import Flames, blast_distances
from reportgen.core.new_energy.tank import Hydrogen, Tank, blow_down, release_rate

CAR = Tank(0.0522, 70e6, 1.8e-3)


@pytest.mark.parametrize(
    ("flow", "immediate", "delayed", "unlit"),
    [
        (0.124, 0.008, 0.004, 0.988),
        (0.125, 0.053, 0.027, 0.920),
        (6.25, 0.053, 0.027, 0.920),
        (6.26, 0.230, 0.120, 0.650),
    ],
)
def test_table_2_ignition_by_release_rate(flow, immediate, delayed, unlit):
    assert Ignition().of(flow) == (immediate, delayed)
    assert 1 - sum(Ignition().of(flow)) == pytest.approx(unlit)


def test_table_2_average_is_the_default_of_the_tree():
    leaves = {leaf.path: leaf.probability for leaf in accident_tree(Branching()).leaves}
    assert leaves["No fire", "Leak", "No ignition"] == pytest.approx(0.95 * 0.1 * 0.853)


@pytest.mark.parametrize(
    ("fire", "printed"), [("engulfing", 6.040e-3), ("local", 6.690e-1), ("partial", 5.030e-1)]
)
def test_table_3_failure_of_the_relief_device(fire, printed):
    assert Relief().fails_in(fire) == pytest.approx(printed, rel=5e-4)


def test_table_4_outcomes():
    printed = {"not-serious": 93.61, "fire": 1.83, "jet-fire": 2.25, "vce": 0.06}
    ours = {name: 100 * p for name, p in accident_tree(Branching()).outcomes.items()}
    assert ours == pytest.approx({**printed, "tank-rupture": 2.25}, abs=0.03)
    assert round(ours["vce"], 2) == 0.06


def test_any_tree_adds_up_to_one():
    for row in np.random.default_rng(5).random((20, 6)) * [1, 1, 1, 0.5, 0.5, 1]:
        assert sum(accident_tree(Branching(*row)).outcomes.values()) == pytest.approx(1)


@pytest.mark.parametrize(
    "row",
    [(95, 2.9, 18.6, 52.5), (72, 2.9, 17.6, 68.5), (54, 3, 15.6, 130), (40.5, 3, 11.2, 250)],
)
def test_table_6_blast(row):
    assert astuple(blast_distances(row[0])) == row


def test_blast_is_interpolated_and_never_extrapolated():
    assert astuple(blast_distances(63)) == pytest.approx((63, 2.95, 16.6, 99.25))
    assert astuple(blast_distances(200))[1:] == (2.9, 18.6, 52.5)
    assert astuple(blast_distances(20))[1:] == (3, 11.2, 250)


@pytest.mark.parametrize(
    ("megapascals", "millimetres", "flow", "mean", "longest"),
    [
        (35, 1.80, 0.0487, 2.97, 4.54),
        (35, 2.25, 0.0761, 3.75, 5.72),
        (35, 3.00, 0.1353, 5.06, 7.72),
        (35, 4.00, 0.2405, 6.82, 10.41),
        (70, 1.80, 0.0863, 3.62, 5.53),
        (70, 2.25, 0.1357, 4.58, 6.99),
        (70, 3.00, 0.2412, 6.18, 9.43),
        (70, 4.00, 0.4289, 8.34, 12.73),
    ],
)
def test_table_7_release_and_flame(megapascals, millimetres, flow, mean, longest):
    tank = Tank(0.0522, megapascals * 1e6, millimetres / 1e3)
    ours = release_rate(Hydrogen(), tank)
    assert ours == pytest.approx(flow, rel=0.007)
    assert Flames().lengths(ours, tank.orifice) == pytest.approx((mean, longest), rel=0.004)


def test_the_tank_of_the_fireball_test():
    mass = Hydrogen().mass(CAR)
    assert mass == pytest.approx(2.11, rel=0.01)  # their figure 6
    assert Flames().fireballs(mass)[1] == pytest.approx(25.0, abs=0.1)  # their §4.3


@pytest.mark.parametrize("kind", ["isothermal", "adiabatic"])
def test_blow_down_of_an_ideal_gas_follows_its_closed_form(kind):
    gas = Hydrogen(covolume=0, blow_down=kind)
    g, area = gas.heat_ratio, math.pi / 4 * CAR.orifice**2
    sound = math.sqrt(g * gas.gas_constant * CAR.temperature)
    scale = CAR.volume / (area * sound * (2 / (g + 1)) ** ((g + 1) / (2 * (g - 1))))
    half = math.log(2) if kind == "isothermal" else 2 / (g - 1) * (2 ** ((g - 1) / 2) - 1)
    assert blow_down(gas, CAR).time_to_release(0.5) == pytest.approx(scale * half, rel=1e-3)


@pytest.mark.parametrize("tank", [CAR, Tank(1, 0.5e6, 0.02), Tank(0.2, 150e6, 1e-3, 50)])
def test_what_leaves_the_orifice_is_what_the_tank_loses(tank):
    curve = blow_down(Hydrogen(), tank)
    lost = curve.mass[0] - curve.mass[-1]
    assert np.trapezoid(curve.flow, curve.time) == pytest.approx(lost, rel=1e-3)
    assert curve.flow[0] == pytest.approx(release_rate(Hydrogen(), tank))
    assert curve.pressure[-1] == pytest.approx(2e5, rel=0.05)  # the critical ratio, near 1.9


def test_the_blow_down_has_converged_and_scales_with_the_orifice():
    def time(tank, **options):
        return blow_down(Hydrogen(), tank, **options).time_to_release(0.9)

    assert time(CAR) == pytest.approx(time(CAR, steps=2000), rel=1e-3)
    assert time(replace(CAR, orifice=3.6e-3)) == pytest.approx(time(CAR) / 4)


def test_a_share_that_the_choked_flow_never_releases_has_no_time():
    assert blow_down(Hydrogen(), Tank(1, 0.5e6, 0.02)).time_to_release(0.9) is None
