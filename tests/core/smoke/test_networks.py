"""The air through ramps and shafts, and the equipment of real tunnels, in both models."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from reportgen.core.fire import Fire, FireCurve
from reportgen.core.smoke.results import LostFans
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.tunnel import MAIN
from reportgen.core.ventilation import HeatRating, Injector, SpeedControl, Step, Ventilation
from tests.core.smoke.cases import MODELS, branch, random_case, random_network
from validation.closed_forms import DENSITY, FRICTION, LOSSES, hot_shaft
from validation.comparison import probe, simulate
from validation.tubes import AMBIENT, AREA, BANK, air, plain_case, steady_fire, tube
from validation.verification import imbalance

pytestmark = pytest.mark.parametrize("model", MODELS)


def run_with(model, *steps, **changes):
    return simulate(plain_case(*steps, smoke=SmokeSettings(model), **changes))


@pytest.mark.parametrize("seed", range(9))
def test_heat_smoke_and_mass_are_conserved(seed, model):
    run = simulate(random_network(seed, model=model))
    assert imbalance(run) < 1e-10
    for leg in run.legs:
        assert leg.fields.temperature.min() > AMBIENT - 1e-6
        assert leg.fields.extinction.min() >= 0


@pytest.mark.parametrize("seed", range(6))
def test_a_mirrored_network_gives_the_mirrored_result(seed, model):
    one, other = (simulate(random_network(seed, sign, model)) for sign in (1, -1))
    for name in ("temperature", "co", "flow"):
        for leg, mirror in zip(one.legs, other.legs, strict=True):
            values, mirrored = getattr(leg.fields, name), getattr(mirror.fields, name)
            if leg is one:
                mirrored = mirrored[:, ::-1] * (-1 if name == "flow" else 1)
            np.testing.assert_allclose(values, mirrored, atol=1e-5 * np.abs(values).max() + 1e-12)


@pytest.mark.parametrize("seed", range(3))
def test_a_closed_shaft_changes_nothing(seed, model):
    plain = random_case(seed, model=model)
    shaft = branch("shaft", plain.fire.at, 50.0, 1.0, shaft=True)
    closed = replace(
        plain,
        tunnel=replace(plain.tunnel, branches=(shaft,)),
        ventilation=replace(plain.ventilation, normal=Step(shafts={"shaft": 0.0})),
    )
    one, other = simulate(plain), simulate(closed)
    np.testing.assert_allclose(one.fields.temperature, other.fields.temperature, rtol=1e-6)
    assert other.leg("shaft").fields.co.max() < 1e-12


def test_a_hot_shaft_gives_its_stack_draught(model):
    """The closed form has no layers, which carry some heat out by the portals."""
    by_hand, computed = hot_shaft(model)
    assert computed == pytest.approx(by_hand, rel=0.05 if model == "layered" else 0.02)


def test_the_legs_of_a_junction_share_one_total_pressure(model):
    """By hand: each leg's losses give its flow from the junction's pressure, and they add up."""
    legs = ((20.0, 500, AREA, 7.5), (0.0, 500, AREA, 7.5), (-10.0, 300, 36.0, 6.0))

    def inflows(junction):
        for outside, length, area, diameter in legs:
            drive = outside - junction
            losses = 0.025 * length / diameter + (0.5 if drive > 0 else 1)
            yield math.copysign(area * math.sqrt(2 * abs(drive) / DENSITY / losses), drive)

    start, _, ramp = inflows(brentq(lambda p: sum(inflows(p)), -10, 20))
    tunnel = tube(branches=(branch("ramp", 500.0, 300.0, junction_loss=0.0),))
    run = run_with(model, tunnel=tunnel, air=air(portal_pressure=20, branch_pressure={"ramp": -10}))
    for row in (0, -1):
        assert run.fields.flow[row, 0] == pytest.approx(start, rel=0.015)
        assert run.leg("ramp").fields.flow[row, -1] == pytest.approx(-ramp, rel=0.015)


def test_a_shaft_fan_draws_its_flow_from_both_portals(model):
    tunnel = tube(branches=(branch("shaft", 500.0, 40.0, 1.0, shaft=True),))
    run = run_with(model, Step(shafts={"shaft": 120.0}), tunnel=tunnel)
    assert run.fields.flow[-1, [0, -1]] == pytest.approx([60, -60], rel=1e-3)


def test_fans_in_the_main_tube_hold_a_speed_in_a_ramp(model):
    fire = replace(steady_fire(2e6, 100.0), leg="ramp")
    control = Step(control=SpeedControl(-1.0, ("fans",)))
    run = run_with(model, control, tunnel=tube(branches=(branch("ramp", 500.0),)), fire=fire)
    assert run.fire_velocity[-1] == pytest.approx(-1.0, abs=0.05)


@pytest.mark.parametrize(
    ("leg", "at", "target"), [(MAIN, 700.0, 2.0), (MAIN, 300.0, -2.0), ("ramp", 50.0, -3.0)]
)
def test_each_bank_blows_the_way_that_serves_the_target(model, leg, at, target):
    """Two banks on different sides of a junction cancel each other if they share a sign."""
    other = replace(BANK, name="other", at=900.0 if leg == "ramp" else 150.0)
    other = other if leg == "ramp" else replace(other, leg="ramp")
    run = run_with(
        model,
        Step(control=SpeedControl(target, ("fans", "other"))),
        tunnel=tube(branches=(branch("ramp", 500.0),)),
        fire=replace(steady_fire(0.0, at), leg=leg),
        ventilation=Ventilation((BANK, other)),
    )
    assert run.fire_velocity[-1] == pytest.approx(target, abs=0.05)
    assert np.sign(probe(run, "velocity", 100)[-1]) == np.sign(target)


@pytest.mark.parametrize(("target", "told"), [(2.0, True), (-2.0, False)])
def test_a_ramp_that_inherits_a_target_against_its_traffic_says_so(model, target, told):
    entry = branch("ramp", 500.0)
    entry = replace(entry, tube=replace(entry.tube, backward_lanes=1))
    fire = replace(steady_fire(1e6, 100.0), leg="ramp")
    control = Step(control=SpeedControl(target, ("fans",)))
    run = run_with(model, control, tunnel=tube(branches=(entry,)), fire=fire, duration=60.0)
    assert ("target-against-traffic" in [each.code for each in run.findings]) == told


@pytest.mark.parametrize(("joins", "told"), [(480.0, True), (20.0, False)])
def test_section_means_say_where_the_backlayer_meets_a_junction(model, joins, told):
    """By the correlation, 10 MW against 1 m/s run 18.5 × 7 × ln(2.8) = 130 m upstream."""
    shaft = branch("shaft", joins, 20.0, 1.0, shaft=True)
    changes = {"air": air(imposed_velocity=1.0), "fire": steady_fire(1e7)}
    closed = Ventilation(normal=Step(shafts={"shaft": 0.0}))
    run = run_with(model, tunnel=tube(branches=(shaft,)), ventilation=closed, **changes)
    codes = [each.code for each in run.findings]
    assert ("junction-backlayer" in codes) == (told and model == "section-mean")
    assert "imposed-at-portal" not in codes


def test_a_velocity_that_a_ramp_takes_from_before_the_fire_is_told(model):
    changes = {"air": air(imposed_velocity=3.0), "fire": steady_fire(0.0, 700.0)}
    run = run_with(model, tunnel=tube(branches=(branch("ramp", 300.0),)), **changes)
    assert run.fire_velocity[-1] < 2.5
    assert "imposed-at-portal" in [each.code for each in run.findings]


def test_an_injector_follows_its_momentum_balance(model):
    """By hand: the static pressure rises by ρ·(η·q·u_jet·cos θ + Q₁·u₁ − Q₂·u₂)/A."""

    def surplus(before):
        after = before + 100 / AREA
        rise = 0.9 * 100 * 25 * math.cos(math.radians(20)) / AREA + before**2 - after**2
        return rise - (1.5 + FRICTION * 100) * before**2 / 2 - FRICTION * 900 * after**2 / 2

    plant = Ventilation(injectors=(Injector("west", 100.0, 4.0, math.radians(20), 0.9),))
    run = run_with(model, Step(injectors={"west": 100.0}), ventilation=plant)
    assert probe(run, "velocity", 40)[-1] == pytest.approx(brentq(surplus, 0, 10), rel=0.02)


def test_a_tunnel_warmer_than_the_air_outside_draws_uphill(model):
    """By hand: (ρ_outside − ρ_inside)·g over a rise of 30 m."""
    draught = DENSITY * (AMBIENT / 273.15 - 1) * 9.80665 * 30
    run = run_with(model, tunnel=tube(slope=0.03), air=air(outside_temperature=273.15))
    assert run.fire_velocity[0] == pytest.approx(math.sqrt(2 * draught / DENSITY / LOSSES))


def beside_a_fire(model, rating, fans=8, power=30e6):
    """A bank 60 m downstream of the fire."""
    plant = Ventilation((replace(BANK, at=560.0, rating=rating),))
    step = Step(jet_fans={"fans": fans})
    return run_with(model, step, ventilation=plant, fire=standard_growth(power))


def standard_growth(power):
    return Fire(500.0, FireCurve(((0.0, 0.0), (300.0, power))))


def hotter_from(run, level, kelvin):
    """When the gas at the bank first passes this temperature."""
    gas = run.level(level)
    fine = np.arange(gas.time[-1])
    return fine[gas.at("temperature", fine, 560) > kelvin].min(initial=np.inf)


def test_fans_are_lost_after_their_time_in_hot_gas(model):
    kept = beside_a_fire(model, HeatRating(1500.0, 0.0, 1500.0))
    lost = beside_a_fire(model, HeatRating(AMBIENT + 50, 600.0, 1500.0))
    hot = hotter_from(lost, "ceiling", AMBIENT + 50)
    assert not kept.lost_fans
    assert lost.lost_fans == (LostFans("fans", pytest.approx(hot + 600, abs=4), "rating"),)
    assert "jet-fans-lost" in [finding.code for finding in lost.findings]
    assert lost.fire_velocity[-1] < 0.3 * kept.fire_velocity[-1]


def test_no_rating_keeps_fans_running_over_their_failure_temperature(model):
    """Two fans let the smoke form a layer, and it is the gas under the ceiling that counts."""
    failure = AMBIENT + 150
    lost = beside_a_fire(model, HeatRating(AMBIENT + 50, 7200.0, failure), fans=2)
    hot = hotter_from(lost, "ceiling", failure)
    assert lost.lost_fans == (LostFans("fans", pytest.approx(hot, abs=4), "failure-temperature"),)
    assert model != "layered" or hotter_from(lost, "mean", failure) > hot + 30
    (finding,) = (each for each in lost.findings if each.code == "jet-fans-lost")
    assert dict(finding.message.values)["celsius"] == pytest.approx(170)


@pytest.mark.parametrize(("fans", "power", "told"), [(4, 150e6, 1), (0, 150e6, 0), (8, 20e6, 0)])
def test_fans_without_a_rating_that_run_in_flames_are_a_finding(model, fans, power, told):
    run = beside_a_fire(model, None, fans, power)
    assert not run.lost_fans
    assert [finding.code for finding in run.findings].count("jet-fans-unrated") == told
