"""What holds for any fire: seeded random tunnels, and the extremes."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from reportgen.core.case import Case, Timeline
from reportgen.core.errors import CalculationError
from reportgen.core.fire import Fire, FireCurve
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.traffic import Traffic
from reportgen.core.tunnel import Section, Tunnel
from reportgen.core.ventilation import Duct, DuctFlow, SpeedControl, Step, Ventilation
from validation.comparison import probe, simulate
from validation.tubes import AMBIENT, BANK, air, plain_case, standard_fire, steady_fire, tube
from validation.verification import CONVERGING, exposure, harsh_cases, imbalance

MIRRORED = {"temperature": 1, "co": 1, "radiation": 1, "overhead_extinction": 1, "flow": -1}


def random_case(seed: int, sign: int = 1) -> Case:
    """With a `sign` of -1, the same case seen from the other portal."""
    draw = np.random.default_rng(seed).uniform
    length = draw(200, 1500)

    def place(share):
        return length * (share if sign > 0 else 1 - share)

    def stretch(*shares):
        return sorted(map(place, shares))

    sections = [
        Section(*stretch(*ends), draw(40, 90), draw(30, 40), draw(5, 8), sign * draw(-0.05, 0.05))
        for ends in pairwise([0, *sorted(draw(0, 1, 2)), 1])
    ]
    main = replace(sections[0], start=0.0, end=length)
    flows = [{"car": draw(0, 0.4), "hgv": draw(0, 0.05)} for _ in range(2)][::sign]
    ventilation = Ventilation(
        (replace(BANK, at=place(draw())),),
        (Duct("out", 0.0, length, tuple(map(place, draw(0, 1, 3 * (seed % 2))))),),
        (Duct("in", *stretch(*draw(0, 1, 2))),),
    )
    return plain_case(
        Step(jet_fans={"fans": sign * draw(-8, 8)}, supply={"in": DuctFlow(draw(0, 60))}),
        Step(200.0, extraction={"out": DuctFlow(draw(0, 200), within=draw(100, 900))}),
        Step(400.0, control=SpeedControl(sign * draw(-3, 3), ("fans",))),
        tunnel=Tunnel(main, tuple(sections[::sign]), 1, 1),
        fire=Fire(place(draw()), FireCurve(((0, 0), (draw(30, 600), draw(1e6, 100e6))))),
        air=air(portal_pressure=sign * draw(-30, 30)),
        timeline=Timeline(closure=draw(0, 200), ventilation=draw(0, 200)),
        ventilation=ventilation,
        traffic=Traffic(20.0, *flows),
        duration=900.0,
    )


@pytest.mark.parametrize("seed", range(20))
def test_heat_smoke_and_mass_are_conserved(seed):
    case = random_case(seed)
    run = simulate(case)
    assert imbalance(run) < 1e-10
    rise, peak = case.fire.curve.points[1]
    assert run.balance.released[-1] == pytest.approx(peak * (900 - rise / 2))
    assert run.fields.temperature.min() > AMBIENT - 1e-6
    assert (np.diff(run.fields.x) > 0).all()
    assert run.fields.x[[0, -1]].tolist() == [0, case.tunnel.length]


@pytest.mark.parametrize("seed", range(12))
def test_a_mirrored_tunnel_gives_the_mirrored_result(seed):
    one, other = (simulate(random_case(seed, sign)) for sign in (1, -1))
    for name, sign in MIRRORED.items():
        values, mirrored = getattr(one.fields, name), getattr(other.fields, name)[:, ::-1]
        np.testing.assert_allclose(values, sign * mirrored, atol=1e-5 * np.abs(values).max())
    assert one.backlayer.towards_start == pytest.approx(other.backlayer.towards_end, abs=1e-3)
    assert [f.code for f in one.findings] == [f.code for f in other.findings]


@pytest.mark.parametrize("case", list(harsh_cases()))
def test_a_12_km_tunnel_is_stable(case):
    run = simulate(replace(case, smoke=SmokeSettings(cell_size=25.0), duration=900.0))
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
def test_short_tunnels_and_fires_at_a_portal(length, at):
    case = Case(tube(length), standard_fire(at=at), duration=95.0, air=air(portal_pressure=5))
    run = simulate(case)
    assert imbalance(run) < 1e-10
    assert run.fields.time[-2:].tolist() == [94, 95]


def test_a_sudden_burst_releases_its_exact_energy():
    curve = FireCurve(((33.3, 12e6), (34.0, 12e6), (34.0, 0.0)))
    run = simulate(plain_case(fire=Fire(500.0, curve), duration=60.0))
    assert run.balance.released[-1] == pytest.approx(0.7 * 12e6)


def test_nan_stops_the_run():
    with pytest.raises(CalculationError):
        simulate(plain_case(air=air(portal_pressure=float("nan"))))


def test_the_records_catch_the_heat_that_starting_fans_sweep_along():
    # Against the same run stored every second. Records every 10 s alone miss this peak by 5 %.
    def peak(interval):
        smoke = SmokeSettings(output_interval=interval)
        fans = Step(jet_fans={"fans": 12})
        run = simulate(plain_case(fans, fire=standard_fire(), start=183, smoke=smoke))
        return probe(run, "temperature", 520)[run.fields.time < 260].max() - AMBIENT

    assert peak(10) == pytest.approx(peak(1), rel=0.01)
