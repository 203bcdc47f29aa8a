"""Networks for tests: ramps on the 1,000 m tube of the evacuation's own builders."""

from dataclasses import replace

import numpy as np

from reportgen.core.air import AirResult, LegAir
from reportgen.core.evacuation.run import evacuate
from reportgen.core.queue import form_queue
from reportgen.core.traffic import Traffic, Vehicle
from reportgen.core.tunnel import Branch, Section, Tunnel
from tests.core.evacuation.builders import grid, make_case


def ramp(name, at, lanes=(0, 1), length=200.0, exits=(), serves=1):
    """`lanes` are out and in."""
    section = Section(0.0, length, 36.0, 24.0, 5.0)
    return Branch(name, at, Tunnel(section, (section,), *lanes, exits=exits), serves=serves)


def network(branches, *vehicles, fire_in="main", **others):
    case = make_case(*vehicles, **others)
    tunnel = replace(case.tunnel, branches=tuple(branches))
    return replace(case, tunnel=tunnel, fire=replace(case.fire, leg=fire_in))


def car(at, leg="main"):
    return Vehicle(at, "car", leg=leg)


def air_from(case, quantities=lambda leg, time, x: {}):
    """`quantities` gives the keywords of `grid` for one leg."""
    time, legs = np.arange(0, case.duration + 10, 10.0), []
    for leg in case.tunnel.leg_names:
        length = case.tunnel.leg(leg).length
        x = np.linspace(0, length, round(length / 10) + 1)
        legs.append(LegAir(name=leg, fields=grid(time, x, **quantities(leg, time[:, None], x))))
    return AirResult(fields=legs[0].fields, branches=tuple(legs[1:]))


def spreading(case, speed, strength):
    """Made-up smoke that spreads from the fire along every leg."""

    def quantities(leg, time, x):
        nearest, beyond = case.fire_seen_from(leg)
        away = np.abs(x - nearest) + beyond
        load = strength * np.clip((time - away / speed) / 600, 0, 1)
        return {"celsius": 20 + 220 * load * np.exp(-away / 200), "k": 5 * load, "ppm": 1500 * load}

    return air_from(case, quantities)


def run(case, air=None):
    return evacuate(case, form_queue(case), air or air_from(case))


def random_network(seed):
    rng = np.random.default_rng(seed)
    two_way = int(rng.integers(2))

    def flows():
        return {"car": rng.uniform(0.02, 0.25), "hgv": 0.02, "bus": 0.002}

    ramps = [
        ramp(
            f"r{index}",
            round(rng.uniform(50, 950), 2),
            [(0, 1), (1, 0), (1, 2)][rng.integers(3)],
            round(rng.uniform(80, 400), 2),
            exits=(55.0,) * int(rng.integers(2)),
            serves=int(rng.choice([1, -1])) if two_way else 1,
        )
        for index in range(rng.integers(1, 5))
    ]
    traffic = Traffic(
        15.0,
        flows(),
        flows() if two_way else {},
        congested=seed % 5 == 4,
        entering={r.name: flows() for r in ramps if r.tube.backward_lanes},
        leaving={r.name: rng.uniform(0.1, 0.6) for r in ramps if r.tube.forward_lanes},
    )
    burning = ramps[0] if seed % 2 else None
    return network(
        ramps,
        Vehicle(33.0, "coach", 12, ramps[-1].name),
        fire_in=burning.name if burning else "main",
        fire=round(rng.uniform(5, burning.tube.length if burning else 995), 2),
        exits=np.sort(rng.uniform(50, 950, rng.integers(4))).round(2).tolist(),
        lanes=(2, two_way),
        traffic=traffic,
        rules={"model": ("thresholds", "dose")[seed % 3 == 0], "nearby_exits": seed % 4 == 0},
        closure=rng.uniform(60, 600),
        branch_closure={ramps[0].name: rng.uniform(0, 600)},
        sirens=(None, 400.0)[rng.integers(2)],
        lights=200.0,
    )


def mirrored(case):
    tunnel, traffic, length = case.tunnel, case.traffic, case.tunnel.length

    def turned(item):
        return replace(item, at=length - item.at) if item.leg == "main" else item

    return replace(
        case,
        tunnel=replace(
            tunnel,
            forward_lanes=tunnel.backward_lanes,
            backward_lanes=tunnel.forward_lanes,
            exits=tuple(length - x for x in reversed(tunnel.exits)),
            branches=tuple(replace(b, at=length - b.at, serves=-b.serves) for b in tunnel.branches),
        ),
        fire=turned(case.fire),
        traffic=replace(traffic, forward=traffic.backward, backward=traffic.forward),
        vehicles=tuple(map(turned, case.vehicles)),
    )
