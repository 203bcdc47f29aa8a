"""Properties of whole evacuations, on seeded random cases."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import RegularGridInterpolator

from reportgen.core.evacuation.run import fates
from reportgen.core.queue import form_queue
from reportgen.core.traffic import Traffic, Vehicle
from tests.core.evacuation.builders import make_case, mirrored, plume, run

SEEDS = range(12)


def random_case(seed):
    rng = np.random.default_rng(seed)
    flows = [{"car": rng.uniform(0.02, 0.3), "hgv": 0.02, "bus": 0.002} for _ in range(2)]
    two_way = int(rng.integers(2))
    case = make_case(
        Vehicle(rng.uniform(0, 1000), "coach", 12),
        exits=np.sort(rng.uniform(50, 950, rng.integers(4))).tolist(),
        fire=rng.uniform(0, 1000),
        lanes=(2, two_way),
        traffic=Traffic(15.0, flows[0], flows[1] if two_way else {}, congested=seed % 4 == 3),
        rules={"model": ("thresholds", "dose")[seed % 2], "nearby_exits": seed % 3 == 0},
        closure=rng.uniform(60, 600),
        sirens=(None, 400.0)[rng.integers(2)],
        lights=200.0,
    )
    return case, plume(case, rng.choice([-1, 1]) * rng.uniform(0.5, 3), rng.uniform(0.5, 3))


def ends(evacuation, sign=1):
    rows = [(sign * g.start, g.people, g.end_time, sign * g.end) for g in evacuation.groups]
    return np.array(sorted(rows, key=lambda row: np.round(row, 1).tolist()))


@pytest.mark.parametrize("seed", SEEDS)
def test_people_are_conserved_and_stories_are_in_order(seed):
    case, fields = random_case(seed)
    queue, evacuation = form_queue(case), run(case, fields)
    assert evacuation.vehicles + evacuation.kept_out == len(queue)
    aboard = dict.fromkeys((group.vehicle for group in evacuation.groups), 0.0)
    for group in evacuation.groups:
        aboard[group.vehicle] += group.people
        times = (group.arrives, group.aware, group.moves, group.turns, group.end_time, 1800)
        assert min(np.diff([time for time in times if time is not None])) >= 0
        assert (group.path.time[-1], group.path.x[-1]) == approx((group.end_time, group.end))
        assert (group.end in case.tunnel.ways_out) or group.outcome != "escaped"
        assert np.all(np.sign(group.path.x - case.fire.at) == np.sign(group.start - case.fire.at))
    assert len(aboard) == evacuation.vehicles
    assert {round(people, 6) for people in aboard.values()} <= {1.5, 12, 65}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_mirrored_tunnel_gives_the_mirrored_evacuation(seed):
    case, fields = random_case(seed)
    image = ends(run(*mirrored(case, fields)), -1) + np.array([1000, 0, 0, 1000])
    assert ends(run(case, fields)) == approx(image, abs=0.5)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_lean_route_gives_the_same_ends(seed):
    case, fields = random_case(seed)
    lean, full = fates(case, form_queue(case), fields), run(case, fields)
    for count in ("users", "escaped", "incapacitated", "inside"):
        assert getattr(lean, count) == approx(getattr(full, count))
    assert sorted(lean.end_time) == sorted(group.end_time for group in full.groups)


def interpolator(fields, name):
    return RegularGridInterpolator((fields.time, fields.x), getattr(fields, name))


@pytest.mark.parametrize("seed", range(4))
def test_the_same_air_on_a_finer_uneven_grid_gives_the_same_evacuation(seed):
    case, fields = random_case(seed)
    rng = np.random.default_rng(seed)
    time = np.union1d(fields.time, rng.uniform(0, 1800, 300))
    x = np.union1d(fields.x, rng.uniform(0, 1000, 200))
    points = tuple(np.meshgrid(time, x, indexing="ij"))
    names = ("temperature", "extinction", "co", "radiation", "co2")
    finer = replace(fields, time=time, x=x, **{n: interpolator(fields, n)(points) for n in names})
    coarse, fine = run(case, fields), run(case, finer)
    assert (fine.escaped, fine.incapacitated) == approx((coarse.escaped, coarse.incapacitated))
    assert fine.last_escape == approx(coarse.last_escape, abs=2)


def test_against_a_plain_simulation_in_quarter_seconds():
    """Everybody is moved together, with no shortcut: smoke and walker cues, speeds, 120 °C."""
    places = np.arange(200.0, 490, 10)
    rules = {"wrong_way_share": 0, "radiation_limit": 1e9, "radiation_level": 1e9}
    case = make_case(*places, *places, exits=[150], rules=rules)
    fields = plume(case, -0.8, 1.3)
    smoke, heat = interpolator(fields, "extinction"), interpolator(fields, "temperature")
    x, aware, end = places.copy(), np.full(len(places), math.inf), np.full(len(places), math.inf)
    time, step = 0.0, 0.25
    while np.isinf(end).any():
        k = smoke((time, x))
        walking = (time >= aware + 90) & np.isinf(end)
        sees = (np.abs(x[walking] - places[:, None]) <= 30).any(axis=1)
        aware[np.isinf(aware) & ((k >= 0.4) | sees)] = time
        end[np.isinf(end) & ((x <= 150) | (heat((time, x)) >= 393.15))] = time
        x -= walking * step * np.select([k > 2, k > 0.4], [0.3, 0.5], 1.0)
        time += step
    groups = run(case, fields).groups
    assert {group.outcome for group in groups} == {"escaped", "incapacitated"}
    assert [group.aware for group in groups] == approx(np.repeat(aware, 2), abs=1.5)
    assert [group.end_time for group in groups] == approx(np.repeat(end, 2), abs=3)
