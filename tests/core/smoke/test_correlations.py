"""Radiation, backlayering and wall heating, against hand calculations."""

import math
from dataclasses import replace

import numpy as np
import pytest

from reportgen.core.smoke.ambient import gas_of
from reportgen.core.smoke.backlayering import critical_velocity
from reportgen.core.smoke.lining import build_lining
from reportgen.core.smoke.radiation import radiation_field
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.ventilation import DuctFlow, Step
from validation.comparison import probe, simulate
from validation.tubes import AMBIENT, air, plain_case, steady_fire

CRITICAL = 0.43 * math.sqrt(9.80665 * 7)  # 3.56 m/s, for any large fire under 7 m


def blown(speed, **changes):
    return plain_case(fire=steady_fire(30e6), air=air(imposed_velocity=speed), **changes)


def test_radiation_is_a_point_source_plus_black_gas():
    x, temperature = np.array([490.0, 520.0]), np.array([[AMBIENT, 473.15]])
    flux = radiation_field(blown(3.0), np.array([60.0]), x, temperature)
    # 10 MW over spheres of 10 m and 20 m; σ·(473.15⁴ - 293.15⁴) = 2,423 W/m².
    assert flux[0] == pytest.approx([7958, 1989 + 2423], rel=1e-3)


def test_section_means_are_sampled_by_the_same_formulas():
    """Their compiled sampling repeats `radiation_field` and `Gas.quantities`, for speed."""
    case = blown(3.0, duration=300.0)
    fields, gas = simulate(case).fields, gas_of(case)
    flux = radiation_field(case, fields.time, fields.x, fields.temperature)
    assert fields.radiation == pytest.approx(flux, rel=1e-9)
    burnt = fields.extinction / gas.extinction
    wanted = gas.quantities(0.0, burnt, burnt * fields.temperature / gas.temperature)
    assert fields.co.max() > 1e-4
    assert fields.co == pytest.approx(wanted["co"], rel=1e-9)
    assert fields.co2 == pytest.approx(wanted["co2"], rel=1e-9)


@pytest.mark.parametrize("size", [5.0, 25.0, 100.0])
def test_radiation_upstream_does_not_depend_on_the_cells(size):
    run = simulate(blown(4.0, smoke=SmokeSettings(cell_size=size), duration=60.0))
    for distance in (10, 13, 20, 31):
        by_hand = 10e6 / (4 * math.pi * distance**2)
        assert probe(run, "radiation", 500 - distance)[-1] == pytest.approx(by_hand, rel=0.025)


def test_critical_velocity_of_a_small_fire():
    # Q* = 1e6 / (1.204 × 1005 × 293.15 × 3.1316 × 129.64) = 0.006944.
    assert critical_velocity(1e6, 7.0) == pytest.approx(0.81 * 0.19078 * 8.2853, rel=1e-3)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_backlayer_grows_upstream_to_its_steady_length(sign):
    run = simulate(blown(sign * 2.0))
    length = 18.5 * 7 * math.log(CRITICAL / 2)
    assert run.backlayering[-1] == pytest.approx(length, rel=0.01)
    assert run.backlayering[run.fields.time <= 20].max() <= 20 * (CRITICAL - 2)
    assert sign * (run.backlayer.towards_start[-1] - run.backlayer.towards_end[-1]) > 0
    under, beyond = (probe(run, "overhead_extinction", 500 - sign * x)[-1] for x in (50, 100))
    assert under == pytest.approx(probe(run, "extinction", 500 + sign * 10)[-1], rel=0.05)
    assert beyond == probe(run, "extinction", 500 - sign * 50)[-1] == 0


def test_fast_air_leaves_no_backlayer():
    run = simulate(blown(4.0))
    assert not run.backlayering.any()
    assert not run.fields.overhead_extinction.any()


def test_in_still_air_the_layer_reaches_both_portals():
    layer = simulate(replace(blown(0.0), fire=steady_fire(30e6, 400.0))).backlayer
    assert (layer.towards_start[-1], layer.towards_end[-1]) == (400, 600)


def test_air_drawn_in_by_extraction_stops_the_layer():
    run = simulate(plain_case(Step(extraction={"out": DuctFlow(240.0)}), fire=steady_fire(30e6)))
    inflow = probe(run, "velocity", 100)[-1]
    assert run.backlayering[-1] == pytest.approx(18.5 * 7 * math.log(CRITICAL / inflow), rel=0.1)


@pytest.mark.parametrize("time", [10, 60, 600, 3600, 14_400])
def test_the_lining_warms_as_a_thick_wall(time):
    lining = build_lining(SmokeSettings())
    rates = np.array(lining.rates)
    rise = lining.resistance + lining.gains @ (-np.expm1(-rates * time) / rates)
    # Under 1 W/m², a semi-infinite solid's surface rises by 2·√(t/(π·k·ρ·c)).
    assert rise == pytest.approx(2 * math.sqrt(time / (math.pi * 1.2 * 2000 * 1200)), rel=0.02)
