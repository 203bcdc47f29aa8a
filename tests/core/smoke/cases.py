"""Seeded random tunnels and networks, and their mirror images."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from reportgen.core.case import Timeline
from reportgen.core.fire import Fire, FireCurve
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.traffic import Traffic
from reportgen.core.tunnel import Branch, Section, Tunnel
from reportgen.core.ventilation import Duct, DuctFlow, Injector, SpeedControl, Step, Ventilation
from validation.tubes import BANK, air, plain_case

MODELS = ("section-mean", "layered")


def random_case(seed, sign=1, model="section-mean"):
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
        tunnel=Tunnel(main, tuple(sections[::sign]), 1, 1, width=14.0),
        fire=Fire(place(draw()), FireCurve(((0, 0), (draw(30, 600), draw(1e6, 100e6))))),
        air=air(portal_pressure=sign * draw(-30, 30)),
        timeline=Timeline(closure=draw(0, 200), ventilation=draw(0, 200)),
        ventilation=ventilation,
        traffic=Traffic(20.0, *flows),
        duration=900.0,
        smoke=SmokeSettings(smoke=model),
    )


def branch(name, at, length=200.0, slope=0.0, area=36.0, **changes):
    section = Section(0.0, length, area, 4 * area**0.5, min(area**0.5, 5.0), slope)
    return Branch(name, at, Tunnel(section, (section,), 0), **changes)


def random_network(seed, sign=1, model="section-mean"):
    """Two ramps and two shafts, with an injector. Every third fire is in a ramp."""
    case, draw = random_case(seed, sign, model), np.random.default_rng(1000 + seed).uniform

    def place():
        share = draw()
        return case.tunnel.length * (share if sign > 0 else 1 - share)

    ramps = [branch(n, place(), draw(80, 400), draw(-0.05, 0.05), draw(25, 50)) for n in "ab"]
    shafts = [branch(n, place(), draw(30, 80), 1.0, draw(10, 20), shaft=True) for n in "cd"]
    injector = Injector("nozzle", place(), 4.0, np.radians(90 - sign * 70))
    first, *others = case.plan.zones[0].steps
    first = replace(first, injectors={"nozzle": draw(0, 60)}, shafts={"d": draw(-50, 120)})
    # Pressures count from the end portal, which the mirror changes.
    outside = draw(-20, 20) - (sign < 0) * -case.air.portal_pressure
    return replace(
        case,
        tunnel=replace(case.tunnel, branches=(*ramps, *shafts)),
        fire=replace(case.fire, leg="a", at=draw(0, 80)) if seed % 3 == 0 else case.fire,
        air=replace(case.air, branch_pressure=dict.fromkeys("abcd", outside)),
        ventilation=replace(case.ventilation, injectors=(injector,)),
        # A speed held in a ramp has no mirror image: its sign is that of the ramp.
        plan=plain_case(first, *others[: 1 if seed % 3 == 0 else 2]).plan,
        traffic=None,
    )
