"""Cases and fields for evacuation tests: a 1,000 m tube, C = 4, and a fire at 500 m."""

from dataclasses import replace

import numpy as np

from reportgen.core.case import Case, Timeline
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.evacuation.rules import EvacuationRules
from reportgen.core.evacuation.run import evacuate
from reportgen.core.fields import Fields
from reportgen.core.fire import STANDARD_FIRES, Fire
from reportgen.core.queue import form_queue
from reportgen.core.traffic import Vehicle
from reportgen.core.tunnel import Section, Tunnel


def make_case(
    *vehicles, exits=(), fire=500.0, length=1000.0, lanes=(2, 0), traffic=None, rules=None, **times
):
    """A vehicle is a Vehicle or the position of a car. The fire reaches 1 MW at 20 s."""
    section = Section(0.0, length, 60.0, 32.0, 7.0)
    return Case(
        Tunnel(section, (section,), *lanes, exits=tuple(exits), visibility_factor=4.0),
        Fire(fire, STANDARD_FIRES["hgv-30"].curve),
        timeline=Timeline(**times),
        traffic=traffic,
        vehicles=tuple(v if isinstance(v, Vehicle) else Vehicle(v, "car") for v in vehicles),
        evacuation=EvacuationRules(**(rules or {})),
    )


def grid(time, x, celsius=20.0, k=0.0, ppm=0.0, kw=0.0, co2=None, overhead=None):
    """Each quantity is broadcast to (time, x)."""
    ones = np.ones((len(time), len(x)))
    return Fields(
        np.array(time, float),
        np.array(x, float),
        temperature=ones * celsius + ZERO_CELSIUS,
        extinction=ones * k,
        co=ones * ppm * 1e-6,
        radiation=ones * kw * 1000,
        co2=None if co2 is None else ones * co2,
        overhead_extinction=None if overhead is None else ones * overhead,
    )


def uniform(**air):
    return grid([0, 1800], [0, 1000], **air)


def plume(case, speed=-2.0, strength=1.0, cell=10.0, step=10.0):
    """Made-up smoke that drifts from the fire at `speed`, and thickens for ten minutes."""
    time = np.arange(0, case.duration + step, step)
    x = np.linspace(0, case.tunnel.length, round(case.tunnel.length / cell) + 1)
    downstream = (x - case.fire.at) * np.sign(speed)
    age = time[:, None] - np.abs(downstream) / np.where(downstream >= 0, abs(speed), 0.05)
    load = strength * np.clip(age / 600, 0, 1)
    flames = strength * np.clip(time[:, None] / 600, 0, 1) * 800 / (downstream**2 + 9)
    heat = 20 + 220 * load * np.exp(-np.abs(downstream) / 300)
    return grid(time, x, heat, 5 * load, 1500 * load, flames, co2=0.02 * load)


def mirrored(case, fields):
    tunnel, traffic, length = case.tunnel, case.traffic, case.tunnel.length
    arrays = {n: a[:, ::-1] for n, a in vars(fields).items() if a is not None and a.ndim == 2}
    return replace(
        case,
        tunnel=replace(
            tunnel,
            forward_lanes=tunnel.backward_lanes,
            backward_lanes=tunnel.forward_lanes,
            exits=tuple(length - x for x in reversed(tunnel.exits)),
        ),
        fire=replace(case.fire, at=length - case.fire.at),
        traffic=traffic and replace(traffic, forward=traffic.backward, backward=traffic.forward),
        vehicles=tuple(replace(v, at=length - v.at) for v in case.vehicles),
    ), replace(fields, x=length - fields.x[::-1], **arrays)


def run(case, fields=None):
    return evacuate(case, form_queue(case), fields or uniform())
