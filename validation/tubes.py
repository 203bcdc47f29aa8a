"""A plain tube and its fires, for verification, tests and benchmarks."""

from dataclasses import replace
from typing import Any

from reportgen.core.case import Air, Case, Timeline
from reportgen.core.fire import STANDARD_FIRES, Fire, FireCurve
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.tunnel import Section, Tunnel
from reportgen.core.ventilation import Duct, JetFanBank, Plan, PlanZone, Step, Ventilation

AREA, PERIMETER, HEIGHT = 60.0, 32.0, 7.0
AMBIENT = 293.15
BANK = JetFanBank("fans", at=150.0, count=12, flow=20.0, speed=30.0, efficiency=0.7)
EQUIPMENT = Ventilation((BANK,), (Duct("out", 400.0, 600.0),), (Duct("in", 400.0, 600.0),))


def tube(length: float = 1000.0, slope: float = 0.0, **changes: Any) -> Tunnel:
    section = Section(0.0, length, AREA, PERIMETER, HEIGHT, slope)
    return replace(Tunnel(section, (section,), forward_lanes=2), **changes)


def steady_fire(power: float, at: float = 500.0) -> Fire:
    return Fire(at, FireCurve(((0.0, power),)))


def standard_fire(name: str = "hgv-30", at: float = 500.0) -> Fire:
    return Fire(at, STANDARD_FIRES[name].curve)


def air(**values: Any) -> Air:
    return Air(AMBIENT, **values)


def plain_case(*steps: Step, start: float = 0.0, **changes: Any) -> Case:
    """A level kilometre without a fire, whose plan runs `steps` from `start`."""
    plan = Plan("plan", (PlanZone(0.0, 1e6, steps),))
    base = Case(tube(), steady_fire(0.0), air=air(), ventilation=EQUIPMENT, plan=plan)
    return replace(base, **{"timeline": Timeline(ventilation=start), **changes})


def adiabatic(**changes: Any) -> SmokeSettings:
    """The gas keeps all the heat."""
    return replace(SmokeSettings(heat_lost_at_fire=0, stanton_number=0, emissivity=0), **changes)
