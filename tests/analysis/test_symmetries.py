"""A study that says the same thing another way has the same results."""

import json
import random

import pytest

from reportgen.analysis.run import analyse
from reportgen.study.loading import load
from reportgen.work.pool import Work

SEEDS, ONE_WAY = range(3), 1
UNITS = {  # another unit, and its size in the usual one
    "m": ("km", 1000),
    "s": ("min", 60),
    "km/h": ("m/s", 3.6),
    "Pa": ("kPa", 1000),
    "veh/h": ("veh/day", 1 / 24),
    "m³/s": ("m³/h", 1 / 3600),
    "MW": ("kW", 1e-3),
    "%": ("‰", 0.1),
}


def study(seed, mirror=False, reorder=False, other_units=False, split=False):
    """A tube in which nothing is symmetric, with a scenario and a simulation."""
    draw = random.Random(seed).randrange
    length, sign = draw(500, 700, 10), -1 if mirror else 1
    ways = ("forward", "backward")[::sign][: 1 if seed == ONE_WAY else 2]

    def q(value, unit):
        name, size = UNITS[unit] if other_units else (unit, 1)
        return f"{value / size:.15e} {name}"

    def at(x):
        return q(length - x if mirror else x, "m")

    def stretch(start, end):
        return dict(zip(("from", "to")[::sign], (at(start), at(end)), strict=True))

    def listed(*items):
        return list(items[::-1] if reorder else items)

    def states(share, state, other):
        halves = [state | {"share": q(share / 2, "%")}] * 2
        if split and "name" in state:
            halves = [halves[0], halves[0] | {"name": "twin"}]
        first = halves if split else [state | {"share": q(share, "%")}]
        return listed(*first, other | {"share": "rest"})

    def flows(*cars):
        mixes = (dict(listed(("car", q(n, "veh/h")), ("hgv", q(n / 6, "veh/h")))) for n in cars)
        return {"speed": q(70, "km/h"), **dict(zip(ways, mixes, strict=False))}

    def curve(power):
        return [[q(0, "s"), q(0, "MW")], [q(180, "s"), q(power, "MW")]]

    day, fire = flows(draw(400, 900), draw(200, 400)), draw(200, 300)
    timeline = {"closure": q(120, "s"), "ventilation": q(150, "s"), "sirens": q(180, "s")}
    fan = {"count": 2, "flow": q(20, "m³/s"), "speed": "30 m/s"}
    push = {
        "jet_fans": dict(listed(("a", 2 * sign), ("b", sign))),
        "extraction": {"duct": {"flow": q(30, "m³/s"), "within": q(110, "m")}},
    }
    hold = {"air_speed": {"target": f"{-2 * sign} m/s"}}
    zones = listed(
        stretch(0, 215) | {"steps": [hold]},
        stretch(215, length) | {"steps": [push, hold | {"after": q(240, "s")}]},
    )
    return {
        "format": 1,
        "tunnel": {
            "name": "Tube",
            "length": q(length, "m"),
            **{"area": "55 m²", "perimeter": q(30, "m"), "height": q(6, "m")},
            "slope": q(sign * draw(1, 3), "%"),
            "lanes": dict(zip(ways, (2, 1), strict=False)),
            "exits": listed(at(draw(100, 190)), at(draw(320, 450))),
            "guidance": {"flashing_lights": True},
            "sections": listed(
                stretch(0, 120) | {"slope": q(-sign * 2, "%")},
                stretch(400, 480) | {"area": "70 m²"},
            ),
        },
        "traffic": dict(
            listed(("day", day), ("twin", day), ("jam", flows(300, 500) | {"congested": True}))
        ),
        "ventilation": {
            "jet_fans": listed(
                fan | {"name": "a", "at": at(60)}, fan | {"name": "b", "at": at(430)}
            ),
            "extraction": [
                {"name": "duct", **stretch(150, 400), "dampers": listed(at(170), at(333))}
            ],
            "plans": {"push": {"zones": zones}},
        },
        "model": {"cell_size": q(25, "m")},
        "scenarios": [
            {
                "id": "S",
                "fire": {"at": at(fire), "curve": curve(60)},
                "duration": q(600, "s"),
                "traffic": "day",
                "ventilation": "push",
                "air": {"portal_pressure": q(sign * draw(-20, 20), "Pa")},
                "timeline": timeline,
                "vehicles": listed(
                    {"at": at(fire + 45), "type": "bus"}, {"at": at(fire - 32), "type": "coach"}
                ),
                "sensitivities": ["dose", "nearby-exit"],
            }
        ],
        "risk": {
            "simulation": {
                "fires": "0.1 /year",
                "sizes": states(20, {"curve": curve(80)}, {"curve": curve(30)}),
                "positions": 2 + seed,
                "seed": seed,
                "traffic": states(90, {"name": "day"}, {"name": "jam"}),
                "air": {"portal_pressure": q(sign * 15, "Pa")},
                "ventilation": {"plan": "push"},
                "bus": {"share": q(20, "%"), "distance": q(45, "m")},
                "lethality": {"stopped": q(60, "%")},
                "acceptance": ["dutch"],
                "timeline": timeline,
                "duration": q(600, "s"),
                "uncertainty": {
                    "samples": 6,
                    "inputs": listed(
                        {"key": "risk.simulation.fires", "low": "0.1 /year", "high": "1 /year"},
                        {"key": "risk.simulation.bus.share", "low": q(1, "%"), "high": q(50, "%")},
                    ),
                },
            }
        },
    }


def outcome(folder, seed, **changes):
    path = folder / "study.yaml"
    path.write_text(json.dumps(study(seed, **changes), ensure_ascii=False), encoding="utf-8")
    results = analyse(load(path), Work(jobs=1))
    data = results.data["risk"]["simulation"]
    totals = ("fatalities", "standard_error", "stopped", "inside", "casualty_probability")
    return {
        **{key: data[f"{key}_per_year"] for key in totals},
        **{key: data["uncertainty"][key] for key in ("p05_per_year", "p95_per_year")},
        "line": data["acceptance"][0]["highest_ratio"],
        "band": data["uncertainty"]["acceptance"][0]["highest_ratio"],
        **{
            f"{run.id} {key}": getattr(run.evacuation, key)
            for run in results.runs
            for key in ("users", "incapacitated", "inside", "borderline", "last_escape")
        },
    }


@pytest.fixture(scope="module", params=SEEDS)
def as_written(request, tmp_path_factory):
    return request.param, outcome(tmp_path_factory.mktemp("symmetry"), request.param)


@pytest.mark.parametrize("change", ["mirror", "reorder", "other_units", "split"])
def test_the_results_are_the_same(tmp_path, as_written, change):
    seed, expected = as_written
    assert expected["fatalities"] > 0 and expected["S incapacitated"] > 0
    assert outcome(tmp_path, seed, **{change: True}) == pytest.approx(expected, rel=1e-6)
