"""The layered model's own behaviour. Its errors against fire tests are in tests/validation."""

from dataclasses import replace

import numpy as np
import pytest

from reportgen.core.smoke.layered.profile import SectionShape, profile_of
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.traffic import Traffic
from reportgen.core.tunnel import Section
from reportgen.core.ventilation import Duct, DuctFlow, SpeedControl, Step, Ventilation
from tests.core.smoke.cases import branch
from validation.closed_forms import DENSITY, LOSSES, piston_effect
from validation.comparison import simulate
from validation.tubes import AMBIENT, AREA, air, plain_case, standard_fire, steady_fire, tube
from validation.verification import imbalance

LAYERED = SmokeSettings("layered")


def layered(*steps, settings=None, **changes):
    return simulate(plain_case(*steps, smoke=replace(LAYERED, **settings or {}), **changes))


def codes(run):
    return [finding.code for finding in run.findings]


@pytest.fixture(scope="module")
def still():
    return layered(fire=steady_fire(15e6), duration=300.0)


def test_a_vault_is_cut_into_equal_areas():
    """By hand: two thirds of W·H is a parabola, whose centroid is at 3/8 of its height here."""
    vault = SectionShape(area=40.0, perimeter=26.0, height=6.0, width=10.0)
    profile = profile_of(vault, vault)
    assert profile.area == pytest.approx([5.0] * 8, rel=1e-4)
    assert profile.area @ profile.centroid / 40 == pytest.approx(3 / 8 * 6)
    assert profile.wall.sum() + profile.width[0] == pytest.approx(26)
    assert len(profile_of(SectionShape(30.0, 26.0, 3.0, 10.0), vault).area) < 8


def test_the_margin_takes_no_gas_beyond_the_temperature_of_flames():
    flames = 1000.0
    settings = {"head_margin": 3.0, "ceiling_flame_temperature": flames}
    run = layered(fire=steady_fire(100e6), duration=300.0, settings=settings)
    best, met = run.level("head").temperature, run.fields.temperature
    assert best.max() < flames < AMBIENT + 3 * (best.max() - AMBIENT)
    assert met.max() == pytest.approx(flames)


def test_smoke_in_still_air_lies_under_the_ceiling(still):
    road, head, mean, ceiling = (
        still.level(level).at("extinction", 300, 600)
        for level in ("road", "head", "mean", "ceiling")
    )
    assert road < head < mean / 5 < ceiling / 5
    assert "visibility-under-layer" in codes(still)
    assert "layering-likely" not in codes(still)


def test_people_get_the_air_at_2_m_with_the_margin(still):
    best, met = still.level("head"), still.fields
    np.testing.assert_allclose(
        met.temperature - AMBIENT, 1.3 * (best.temperature - AMBIENT), atol=1e-9
    )
    np.testing.assert_allclose(met.extinction, 1.3 * best.extinction)
    np.testing.assert_allclose(met.co, 1.3 * best.co)
    np.testing.assert_allclose(met.overhead_extinction, still.level("ceiling").extinction)


def test_the_layer_radiates_on_the_people_under_it():
    """By hand: between the gas around them and a black layer at the ceiling's temperature."""
    run = layered(fire=steady_fire(40e6), duration=120.0, settings={"radiated_share": 0.0})
    hot, own = (f.at("temperature", 120, 530) for f in (run.level("ceiling"), run.fields))
    least, most = (5.67e-8 * (gas**4 - AMBIENT**4) for gas in (own, hot))
    assert 1.5 * least < run.fields.at("radiation", 120, 530) < most


def test_a_side_view_agrees_with_the_levels(still):
    view = still.side_view("temperature", 300.0, np.array([2 / 7, 0.9]))
    for row, level in zip(view, ("head", "ceiling"), strict=True):
        np.testing.assert_allclose(row, still.level(level).temperature[-1], rtol=1e-6)


@pytest.mark.parametrize("name", ["hgv-100", "tanker-200"])
def test_a_large_fire_in_still_air_releases_its_heat(name):
    run = layered(fire=standard_fire(name), duration=1200.0)
    assert run.balance.heat_lost_at_fire[-1] < 0.001 * run.balance.released[-1]
    assert run.level("ceiling").temperature.max() < LAYERED.ceiling_flame_temperature + 50
    assert run.fields.flow[-1, 0] == pytest.approx(-run.fields.flow[-1, -1], rel=0.02)


def test_flames_that_leave_a_short_tube_are_told():
    run = layered(tunnel=tube(40.0), fire=steady_fire(300e6, 0.0), duration=120.0)
    assert "flames-leave-tube" in codes(run)


def test_an_insulating_lining_is_stable():
    lining = {"wall_conductivity": 0.02, "wall_density": 50.0, "wall_heat_capacity": 300.0}
    bare, lined = (
        layered(fire=steady_fire(60e6), duration=300.0, settings=s) for s in ({}, lining)
    )
    assert imbalance(lined) < 1e-10
    assert 0 < lined.balance.heat_to_walls[-1] < bare.balance.heat_to_walls[-1] / 2


def test_traffic_starts_from_its_closed_form_and_keeps_the_air_moving():
    traffic = Traffic(20.0, {"car": 0.5})
    run = layered(traffic=traffic, duration=120.0)
    means = simulate(plain_case(traffic=traffic, duration=120.0))
    assert run.fire_velocity[0] == pytest.approx(piston_effect()[0])
    assert run.fire_velocity[-1] == pytest.approx(means.fire_velocity[-1], rel=0.05)


def test_the_speed_control_holds_its_target_against_a_slope():
    run = layered(
        Step(control=SpeedControl(1.0, ("fans",))), tunnel=tube(slope=-0.01), fire=standard_fire()
    )
    assert run.fire_velocity[run.fields.time > 300] == pytest.approx(1.0, abs=0.1)
    assert "backlayer-short" in codes(run) or run.backlayering[-1] > 100


def test_supply_enters_at_the_level_that_the_study_gives():
    def ceiling_rise(from_ceiling):
        plant = Ventilation(supply=(Duct("in", 550.0, 650.0, from_ceiling=from_ceiling),))
        step = Step(supply={"in": DuctFlow(40.0)})
        run = layered(step, ventilation=plant, fire=steady_fire(10e6), duration=400.0)
        return run.level("ceiling").at("temperature", 400, 640) - AMBIENT

    assert ceiling_rise(True) < 0.7 * ceiling_rise(False)


def test_smoke_under_the_ceiling_enters_a_ramp_under_its_ceiling():
    run = layered(
        tunnel=tube(branches=(branch("ramp", 560.0),)), fire=steady_fire(10e6), duration=200.0
    )
    head, ceiling = (
        run.leg("ramp").level(z).at("extinction", 200, 30) for z in ("head", "ceiling")
    )
    assert ceiling > max(1.0, 4 * head)
    assert "junction-unproven" in codes(run)


def test_a_fast_draught_leaves_no_caveat_and_dampers_give_one():
    fast = {"fire": steady_fire(10e6), "air": air(imposed_velocity=4.0), "duration": 200.0}
    plant = Ventilation(extraction=(Duct("out", 0.0, 1000.0, (600.0,)),))
    assert codes(layered(**fast)) == []
    drawn = layered(Step(extraction={"out": DuctFlow(80.0)}), ventilation=plant, **fast)
    assert codes(drawn) == ["point-extraction-unproven"]


@pytest.mark.parametrize("setting", [{"cell_size": 5.0}, {"fire_length": 20.0}])
def test_other_cells_at_the_fire_than_those_of_the_fit_are_told(setting):
    fast = {"fire": steady_fire(10e6), "air": air(imposed_velocity=4.0), "duration": 60.0}
    assert codes(layered(settings=setting, **fast)) == ["layers-off-grid"]
    assert codes(layered(settings={"cell_size": 25.0}, **fast)) == []


def with_stretch(start, end, area, height):
    main = tube().main
    own = Section(start, end, area, main.perimeter, height, 0.0)
    parts = (replace(main, end=start), own, replace(main, start=end))
    return tube(sections=tuple(part for part in parts if part.end > part.start))


def test_a_tall_stretch_far_downwind_changes_nothing_at_the_fire():
    changes = {"fire": steady_fire(15e6, 200.0), "air": air(imposed_velocity=2.0)}
    plain = layered(duration=600.0, **changes)
    canopy = layered(duration=600.0, tunnel=with_stretch(900.0, 1000.0, 120.0, 14.0), **changes)
    one, other = (run.fields.at("temperature", 600, 300) for run in (plain, canopy))
    assert other - AMBIENT == pytest.approx(one - AMBIENT, rel=0.01)
    assert "layers-uneven-height" in codes(canopy)
    assert "layers-uneven-height" not in codes(plain)


def test_a_fire_under_a_short_low_stretch_is_told_to_have_few_layers():
    run = layered(
        fire=steady_fire(5e6), tunnel=with_stretch(480.0, 520.0, 30.0, 3.5), duration=20.0
    )
    assert "layers-uneven-height" in codes(run)


def test_a_lower_and_wider_stretch_of_the_same_area_is_no_throttle():
    """By hand, from the losses of the plain tube: the area and the perimeter are the same."""
    changes = {"air": air(portal_pressure=50.0), "duration": 900.0}
    run = layered(tunnel=with_stretch(600.0, 800.0, AREA, 4.4), **changes)
    assert run.fire_velocity[-1] == pytest.approx(np.sqrt(2 * 50 / DENSITY / LOSSES), rel=0.04)


@pytest.mark.parametrize("at", range(290, 315, 5))
def test_a_short_lintel_holds_the_smoke_back_wherever_the_cells_fall(at):
    def beyond(**changes):
        run = layered(fire=steady_fire(15e6, float(at)), duration=500.0, **changes)
        return run.level("ceiling").at("extinction", 500, 600)

    assert beyond(tunnel=with_stretch(540.0, 546.0, 26.0, 3.0)) < 0.5 * beyond()


def test_the_best_estimate_of_the_radiation_takes_no_margin():
    changes = {"fire": steady_fire(100e6), "air": air(imposed_velocity=3.0), "duration": 200.0}
    bare, wide = (layered(settings={"head_margin": m}, **changes) for m in (1.0, 2.0))
    assert wide.fields.at("radiation", 200, 600) > 2 * bare.fields.at("radiation", 200, 600)
    np.testing.assert_allclose(wide.level("mean").radiation, bare.fields.radiation, atol=1e-6)
