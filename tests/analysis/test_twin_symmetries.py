"""Twin tubes in either order give the same results, and each gives what it gives alone."""

import json
import random

import pytest

from reportgen.analysis.run import analyse
from reportgen.core.risk.cases import dimension
from reportgen.study.loading import load
from reportgen.work.pool import Work

LANES = {  # of the two tubes, by the kind of tunnel
    "opposite": ({"forward": 2}, {"backward": 2}),
    "parallel": ({"forward": 2}, {"forward": 1}),
    "two-way": ({"forward": 1, "backward": 1}, {"forward": 1, "backward": 1}),
}
PEAKS = {"forward": 8, "backward": 17}
TIMELINE = {"closure": "1 min", "ventilation": "2 min", "sirens": "5 min"}
ECHOES = ("inputs", "parameters", "fingerprint")


def counts(folder, name, ways, peaks=PEAKS):
    """Write a day's counts for these directions, each with its own peak, and return the key."""
    rows = [["hour", *(f"{kind} {way} [veh/h]" for way in ways for kind in ("car", "hgv"))]]
    for hour in range(24):
        cars = {way: (900 + 10 * hour if hour == peaks[way] else 200) for way in ways}
        rows.append([hour, *(flow for way in ways for flow in (cars[way], cars[way] // 10))])
    text = "\n".join(",".join(map(str, row)) for row in rows)
    (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    return {"csv": f"{name}.csv"}


def tube(name, lanes):
    """A tube like no other, with a two-way ramp, and all else that a study says of it."""
    draw, way = random.Random(name).randrange, next(iter(lanes))
    ramp, length = f"{name}-ramp", draw(450, 650, 10)
    section = {"area": "36 m²", "perimeter": "25 m", "height": "5 m"}
    branch = {"name": ramp, "at": f"{draw(150, 300)} m", "length": "120 m", **section}
    return {
        "tunnel": {
            **{"length": f"{length} m", "area": f"{draw(45, 65)} m²", "lanes": lanes},
            **{"altitude": f"{draw(2500)} m", "exits": [f"{draw(100, 400)} m"]},
            "branches": [branch | {"lanes": {"in": 1, "out": 1}, "serves": way}],
        },
        "ventilation": {
            "jet_fans": [{"name": "fans", "at": "50 m", "count": 4, "thrust": "800 N"}],
            "plans": {"push": [{"jet_fans": {"fans": draw(-3, 4, 2)}}]},
        },
        "typed": {each: {"car": f"{draw(200, 900)} veh/h"} for each in lanes},
        "entering": {ramp: {"car": f"{draw(200, 600)} veh/h"}},
        "leaving": {ramp: f"{draw(10, 40)} %"},
        "closure": {ramp: f"{draw(3, 8)} min"},
        "fire": {"at": f"{draw(310, 440)} m", "curve": "hgv-100"},
    }


def study(tubes, hourly):
    """The parts that are written alike for one tube and for two."""

    def merged(key):
        return {name: value for own in tubes.values() for name, value in own[key].items()}

    air = {"wind": {"start": "7 m/s"}}
    ramps = {"speed": "70 km/h", "entering": merged("entering"), "leaving": merged("leaving")}
    run = {"duration": "8 min", "air": air}
    return {
        "format": 1,
        "tunnel": {"perimeter": "34 m", "height": "6 m"},
        "model": {"cell_size": "25 m"},
        "traffic": {"counted": ramps | {"hourly": hourly}, "typed": ramps},
        "scenarios": [
            run
            | {"id": name, "fire": own["fire"], "traffic": "counted", "ventilation": "push"}
            | {"timeline": TIMELINE | {"branch_closure": own["closure"]}}
            for name, own in sorted(tubes.items())
        ],
        "risk": {
            "simulation": run
            | {
                "fires": "0.1 /year",
                "sizes": [{"curve": "hgv-100"}],
                "positions": 3,
                "traffic": [{"name": "counted", "share": "40 %"}, {"name": "typed"}],
                "ventilation": {"plan": "push"},
                "bus": {"share": "30 %", "distance": "30 m"},
                "acceptance": ["dutch"],
                "timeline": TIMELINE | {"branch_closure": merged("closure")},
            }
        },
    }


def analysed(folder, content):
    path = folder / "study.yaml"
    path.write_text(json.dumps(content, ensure_ascii=False), encoding="utf-8")
    return analyse(load(path), Work(jobs=1))


def together(folder, tubes):
    ways = sorted({way for own in tubes.values() for way in own["tunnel"]["lanes"]})
    content = study(tubes, counts(folder, "both", ways))
    content["tunnel"]["tubes"] = {
        name: own["tunnel"]
        | {"ventilation": own["ventilation"], "traffic": {"typed": own["typed"]}}
        for name, own in tubes.items()
    }
    for scenario in content["scenarios"]:
        scenario["tube"] = scenario["id"]
    return analysed(folder, content)


def alone(folder, name, own):
    content = study({name: own}, counts(folder, name, list(own["tunnel"]["lanes"])))
    content["tunnel"] |= own["tunnel"]
    content["ventilation"] = own["ventilation"]
    content["traffic"]["typed"] = content["traffic"]["typed"] | own["typed"]
    return analysed(folder, content)


def unordered(value):
    """The same data with its numbers rounded and its lists sorted."""
    if isinstance(value, dict):
        return {key: unordered(each) for key, each in value.items() if key not in ECHOES}
    if isinstance(value, list):
        return sorted(map(unordered, value), key=repr)
    return float(f"{value:.8g}") if isinstance(value, float) else value


@pytest.fixture(scope="module", params=LANES)
def twins(request, tmp_path_factory):
    tubes = {
        name: tube(name, lanes) for name, lanes in zip("ab", LANES[request.param], strict=True)
    }
    return tubes, together(tmp_path_factory.mktemp("twins"), tubes)


def test_the_order_of_the_tubes_changes_nothing(tmp_path, twins):
    tubes, results = twins
    swapped = together(tmp_path, dict(reversed(tubes.items())))
    assert all(each["fatalities_per_year"] for each in results.data["risk"]["simulation"]["tubes"])
    for key in ("scenarios", "risk", "tunnel", "tables_read"):
        assert unordered(swapped.data[key]) == unordered(results.data[key]), key


@pytest.mark.parametrize("name", "ab")
def test_a_tube_gives_what_it_gives_as_a_study_of_its_own(tmp_path, twins, name):
    tubes, results = twins
    single = alone(tmp_path, name, tubes[name])
    (scenario,) = (each for each in results.data["scenarios"] if each["id"] == name)
    assert scenario | {"tube": None} == single.data["scenarios"][0]

    ours, theirs = results.risk.simulation.base.by_tube[name], single.risk.simulation.base.profile
    for count in ("users", "stopped", "inside"):
        assert getattr(ours, count) == pytest.approx(getattr(theirs, count))
    # The tube has a part of the fires of each traffic case, and spreads it as it does alone.
    others = tuple(axis for axis in range(ours.frequency.ndim) if axis != dimension("traffic"))
    spread = [each.frequency / each.frequency.sum(others, keepdims=True) for each in (ours, theirs)]
    assert spread[0] == pytest.approx(spread[1])
