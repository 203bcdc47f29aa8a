"""What holds for any fire: seeded random tunnels, and the extremes."""

from dataclasses import replace

import numpy as np
import pytest

from reportgen.core.case import Case
from reportgen.core.errors import CalculationError
from reportgen.core.fire import Fire, FireCurve
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.ventilation import DuctFlow, Step
from tests.core.smoke.cases import MODELS, random_case
from validation.comparison import probe, simulate
from validation.tubes import AMBIENT, air, plain_case, standard_fire, steady_fire, tube
from validation.verification import CONVERGING, exposure, harsh_cases, imbalance

MIRRORED = {"temperature": 1, "co": 1, "radiation": 1, "overhead_extinction": 1, "flow": -1}


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("seed", range(14))
def test_heat_smoke_and_mass_are_conserved(seed, model):
    case = random_case(seed, model=model)
    run = simulate(case)
    assert imbalance(run) < 1e-10
    rise, peak = case.fire.curve.points[1]
    assert run.balance.released[-1] == pytest.approx(peak * (900 - rise / 2))
    assert run.fields.temperature.min() > AMBIENT - 1e-6
    assert (np.diff(run.fields.x) > 0).all()
    assert run.fields.x[[0, -1]].tolist() == [0, case.tunnel.length]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("seed", range(10))
def test_a_mirrored_tunnel_gives_the_mirrored_result(seed, model):
    one, other = (simulate(random_case(seed, sign, model)) for sign in (1, -1))
    for name, sign in MIRRORED.items():
        values, mirrored = getattr(one.fields, name), getattr(other.fields, name)[:, ::-1]
        np.testing.assert_allclose(values, sign * mirrored, atol=1e-5 * np.abs(values).max())
    assert one.backlayer.towards_start == pytest.approx(other.backlayer.towards_end, abs=1e-3)
    assert [f.code for f in one.findings] == [f.code for f in other.findings]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("case", list(harsh_cases()))
def test_a_12_km_tunnel_is_stable(case, model):
    run = simulate(replace(case, smoke=SmokeSettings(model, cell_size=25.0), duration=900.0))
    assert imbalance(run) < 1e-10
    assert run.fields.temperature.min() > AMBIENT - 1e-6
    assert run.fields.temperature.max() < SmokeSettings.flame_temperature - 1


def test_gas_is_no_hotter_than_a_flame_even_when_nothing_cools_it():
    settings = SmokeSettings(emissivity=0, stanton_number=0, exchange_length=0)
    run = simulate(plain_case(fire=steady_fire(200e6), smoke=settings, duration=300.0))
    assert run.fields.temperature.max() == pytest.approx(settings.flame_temperature, rel=1e-3)
    # Gas at that temperature can take no more, so nearly all the heat is withheld.
    assert run.balance.heat_lost_at_fire[-1] > 0.95 * run.balance.released[-1]
    assert imbalance(run) < 1e-10


@pytest.mark.parametrize("name", CONVERGING)
def test_default_cells_are_within_four_per_cent_of_fine_ones(name):
    case = replace(CONVERGING[name], duration=720.0)
    fine = exposure(replace(case, smoke=SmokeSettings(cell_size=2.5)))
    assert (np.abs(exposure(case) - fine) <= 0.04 * fine.max(axis=1, keepdims=True)).all()


def test_a_larger_fire_is_not_better_confined():
    step = Step(extraction={"out": DuctFlow(130.0)})
    runs = [simulate(plain_case(step, fire=standard_fire(name))) for name in ("hgv-30", "hgv-100")]
    small, large = ((run.fields.extinction[-1] > 0.4).sum() for run in runs)
    assert large >= small


def test_smoke_spreads_far_in_still_air_and_not_against_a_draught():
    still = simulate(plain_case(fire=standard_fire()))
    assert probe(still, "extinction", 200)[-1] > 0.4
    blown = simulate(plain_case(fire=standard_fire(), air=air(imposed_velocity=2.0)))
    assert not probe(blown, "extinction", 490).any()


def test_the_velocity_at_the_fire_is_that_of_the_cold_air_fed_to_it():
    run = simulate(plain_case(fire=steady_fire(30e6, 800.0), air=air(imposed_velocity=0.6)))
    assert run.fire_velocity[-1] == pytest.approx(0.6, rel=0.03)


@pytest.mark.parametrize(("length", "at"), [(10.0, 5.0), (40.0, 0.0), (1000.0, 1000.0), (300, 11)])
@pytest.mark.parametrize("model", MODELS)
def test_short_tunnels_and_fires_at_a_portal(length, at, model):
    case = Case(tube(length), standard_fire(at=at), duration=95.0, air=air(portal_pressure=5))
    run = simulate(replace(case, smoke=SmokeSettings(model)))
    assert imbalance(run) < 1e-10
    assert run.fields.time[-2:].tolist() == [94, 95]


def test_a_sudden_burst_releases_its_exact_energy():
    curve = FireCurve(((33.3, 12e6), (34.0, 12e6), (34.0, 0.0)))
    run = simulate(plain_case(fire=Fire(500.0, curve), duration=60.0))
    assert run.balance.released[-1] == pytest.approx(0.7 * 12e6)


@pytest.mark.parametrize("model", MODELS)
def test_nan_stops_the_run(model):
    with pytest.raises(CalculationError):
        simulate(plain_case(air=air(portal_pressure=float("nan")), smoke=SmokeSettings(model)))


def test_the_records_catch_the_heat_that_starting_fans_sweep_along():
    # Against the same run stored every second. Records every 10 s alone miss this peak by 5 %.
    def peak(interval):
        smoke = SmokeSettings(output_interval=interval)
        fans = Step(jet_fans={"fans": 12})
        run = simulate(plain_case(fans, fire=standard_fire(), start=183, smoke=smoke))
        return probe(run, "temperature", 520)[run.fields.time < 260].max() - AMBIENT

    assert peak(10) == pytest.approx(peak(1), rel=0.01)
