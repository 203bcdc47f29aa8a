"""Air flow without a fire, against hand calculations in the plain 1 km tube."""

import math
from dataclasses import replace

import numpy as np
import pytest

from reportgen.core.case import Timeline
from reportgen.core.traffic import Traffic
from reportgen.core.tunnel import Section
from reportgen.core.ventilation import Duct, DuctFlow, Plan, PlanZone, SpeedControl, Step
from validation.closed_forms import CLOSED_FORMS, DENSITY, LOSSES
from validation.comparison import probe, simulate
from validation.tubes import EQUIPMENT, air, plain_case, standard_fire, steady_fire, tube

FOUR_FANS = 3.216  # m/s, the root of 4·0.7·20·(30 - u)/60 = 4.833·u²/2


def velocity_at(run, time):
    return np.interp(time, run.fields.time, run.fire_velocity)


@pytest.mark.parametrize("check", CLOSED_FORMS, ids=lambda check: check.__name__)
def test_closed_forms(check):
    by_hand, computed = check()
    assert computed == pytest.approx(by_hand, rel=0.01)


def test_a_narrowing_adds_its_friction_and_two_losses():
    wide, narrow = tube().main, Section(433.0, 533.0, 30.0, 24.0, 5.0)
    sections = (replace(wide, end=433.0), narrow, replace(wide, start=533.0))
    run = simulate(plain_case(tunnel=tube(sections=sections), air=air(portal_pressure=20.0)))
    # Over the wide section's ρu²/2: portals 1.5, walls 3 and 4 × 0.5, in 4 × 0.25, out 1.
    speed = math.sqrt(2 * 20 / (DENSITY * 8.5))
    assert probe(run, "velocity", 100)[-1] == pytest.approx(speed, rel=1e-6)
    assert probe(run, "velocity", 480)[-1] == pytest.approx(2 * speed, rel=1e-6)


def test_thin_air_is_blown_faster():
    run = simulate(plain_case(tunnel=tube(altitude=2000.0), air=air(portal_pressure=20.0)))
    density = DENSITY * 79_495 / 101_325  # the standard atmosphere's table
    assert run.fire_velocity[-1] == pytest.approx(math.sqrt(40 / (density * LOSSES)), rel=1e-4)


def test_fans_wait_for_the_plan_and_ramp_up():
    run = simulate(plain_case(Step(after=20.0, jet_fans={"fans": -4}), start=100.0))
    assert not run.fire_velocity[run.fields.time <= 120].any()
    # A third of the way up a 30 s ramp: ∫ 4·0.7·20·30/60 · t/30 dt / 1000 m.
    assert velocity_at(run, 130) == pytest.approx(-28 * 10**2 / 60 / 1000, rel=0.02)
    assert run.fire_velocity[-1] == pytest.approx(-FOUR_FANS, rel=1e-3)


def test_a_plan_that_never_starts_leaves_normal_operation():
    normal = replace(EQUIPMENT, normal=Step(jet_fans={"fans": 4}))
    run = simulate(plain_case(Step(jet_fans={"fans": 0}), ventilation=normal, timeline=Timeline()))
    assert run.fire_velocity == pytest.approx(FOUR_FANS, rel=1e-3)


def test_a_step_changes_only_what_it_names():
    steps = Step(jet_fans={"fans": 4}), Step(after=300.0, extraction={"out": DuctFlow(0.0)})
    assert simulate(plain_case(*steps)).fire_velocity[-1] == pytest.approx(FOUR_FANS, rel=1e-3)


@pytest.mark.parametrize(("at", "sign"), [(200.0, -1), (800.0, 1)])
def test_the_fires_zone_chooses_the_steps(at, sign):
    halves = ((0.0, 500.0, -4), (500.0, 1000.0, 4))
    zones = tuple(PlanZone(a, b, (Step(jet_fans={"fans": n}),)) for a, b, n in halves)
    run = simulate(plain_case(plan=Plan("by zone", zones), fire=steady_fire(0.0, at)))
    assert run.fire_velocity[-1] == pytest.approx(sign * FOUR_FANS, rel=1e-3)


@pytest.mark.parametrize("target", [-2.5, 0.0, 1.0, 3.0])
def test_speed_control_holds_its_target_against_wind_and_fire(target):
    step = Step(control=SpeedControl(target, ("fans",)))
    run = simulate(plain_case(step, fire=standard_fire(at=700.0), air=air(portal_pressure=15.0)))
    assert run.fire_velocity[run.fields.time >= 900] == pytest.approx(target, abs=0.03)
    # Far upstream the air is cold, and the same mass passes.
    assert probe(run, "velocity", 50 if target >= 0 else 990)[-1] == pytest.approx(
        target, abs=0.04 if target else 0.3
    )


def test_speed_control_in_normal_operation_starts_settled():
    normal = replace(EQUIPMENT, normal=Step(control=SpeedControl(2.0, ("fans",))))
    run = simulate(plain_case(ventilation=normal, air=air(portal_pressure=-10.0)))
    assert run.fire_velocity == pytest.approx(2.0, abs=1e-6)


def test_naming_a_bank_takes_it_out_of_speed_control():
    steps = Step(control=SpeedControl(-2.0, ("fans",))), Step(after=600.0, jet_fans={"fans": 4})
    run = simulate(plain_case(*steps))
    assert velocity_at(run, [590, 1800]) == pytest.approx([-2.0, FOUR_FANS], rel=1e-3)


def test_supply_leaves_by_both_portals():
    run = simulate(plain_case(Step(supply={"in": DuctFlow(90.0)})))
    assert run.fields.flow[-1, [0, -1]] == pytest.approx([-45, 45])


@pytest.mark.parametrize("dampers", [(), (100.0, 250.0, 350.0, 700.0)])
def test_only_the_part_of_a_duct_near_the_fire_opens(dampers):
    ducts = replace(EQUIPMENT, extraction=(Duct("out", 0.0, 1000.0, dampers),))
    step = Step(extraction={"out": DuctFlow(100.0, within=100.0)})
    run = simulate(plain_case(step, ventilation=ducts, fire=steady_fire(0.0, 300.0)))
    flows = np.array([probe(run, "flow", x)[-1] for x in (0, 180, 300, 420, 1000)])
    assert -np.diff(flows) == pytest.approx([0, 50, 50, 0], abs=1e-6)


def test_the_piston_effect_dies_away_after_closure():
    case = plain_case(traffic=Traffic(20.0, {"car": 0.5}), timeline=Timeline(closure=60.0))
    speed = velocity_at(simulate(case), np.arange(0, 1801, 10))
    assert (np.diff(speed) < 0).all()
    # Once all stand, 1/u grows by (losses + 43 cars × 0.9 m² / 60 m²) / (2·L) a second.
    growth = (1 / speed[-1] - 1 / speed[30]) / 1500
    assert growth == pytest.approx((LOSSES + 43 * 0.9 / 60) / 2000, rel=0.01)


def test_a_jam_only_resists():
    jam = Traffic(3.0, {"car": 0.5}, congested=True)
    run = simulate(plain_case(traffic=jam, air=air(portal_pressure=20.0)))
    losses = LOSSES + 200 * 0.9 / 60
    assert run.fire_velocity == pytest.approx(math.sqrt(40 / (DENSITY * losses)), rel=1e-6)
