"""Cases that can be worked by hand. Each function gives the hand value, then the model's."""

import math
from collections.abc import Callable

from scipy.optimize import brentq

from reportgen.core.case import Case
from reportgen.core.traffic import Traffic
from reportgen.core.tunnel import Branch, Section, Tunnel
from reportgen.core.ventilation import DuctFlow, Step
from validation.comparison import probe, simulate
from validation.tubes import AMBIENT, AREA, adiabatic, air, plain_case, steady_fire, tube

DENSITY = 101_325 / (287.05 * AMBIENT)
HEAT_DENSITY = DENSITY * 1005 * AMBIENT
FRICTION = 0.025 / 7.5  # per metre
LOSSES = 0.5 + FRICTION * 1000 + 1
Pair = tuple[float, float]


def _last(case: Case, field: str, at: float) -> float:
    return float(probe(simulate(case), field, at)[-1])


def _wind_speed(pressure: float) -> float:
    return math.sqrt(2 * pressure / (DENSITY * LOSSES))


def portal_pressure() -> Pair:
    """Velocity under 20 Pa between the portals (m/s)"""
    return _wind_speed(20), _last(plain_case(air=air(portal_pressure=20.0)), "velocity", 300)


def start_up() -> Pair:
    """The same, 100 s after rest: u∞·tanh(t·Δp/(ρ·L·u∞)) (m/s)"""
    case = plain_case(air=air(portal_pressure=20.0, initial_velocity=0.0), duration=100.0)
    final = _wind_speed(20)
    return final * math.tanh(100 * 20 / (DENSITY * 1000 * final)), _last(case, "velocity", 300)


def jet_fans() -> Pair:
    """Velocity with four jet fans (m/s)"""
    speed = brentq(lambda u: 4 * 0.7 * 20 * (30 - u) / AREA - LOSSES * u**2 / 2, 0, 30)
    return speed, _last(plain_case(Step(jet_fans={"fans": 4})), "velocity", 300)


def piston_effect() -> Pair:
    """Velocity driven by 1,800 cars an hour at 20 m/s, before the fire (m/s)"""
    ratio = math.sqrt(0.5 / 20 * 1000 * 0.9 / AREA / LOSSES)
    run = simulate(plain_case(traffic=Traffic(20.0, {"car": 0.5})))
    return 20 * ratio / (1 + ratio), float(run.fire_velocity[0])


def extraction() -> Pair:
    """Inflow at each portal with 120 m³/s extracted mid-tube (m/s)"""
    case = plain_case(Step(extraction={"out": DuctFlow(120.0)}))
    return 60 / AREA, _last(case, "velocity", 200)


def _ventilated(**settings: float) -> Case:
    fire, blown = steady_fire(30e6, 300.0), air(imposed_velocity=3.0)
    return plain_case(fire=fire, air=blown, smoke=adiabatic(**settings))


def heating() -> Pair:
    """Temperature rise past 30 MW at 3 m/s, without losses (K)"""
    return 30e6 / (DENSITY * AREA * 3 * 1005), _last(_ventilated(), "temperature", 700) - AMBIENT


def carbon_monoxide() -> Pair:
    """CO past that fire (ppm)"""
    by_mass = 30e6 / 24e6 * 0.064 / (DENSITY * AREA * 3)
    return 1e6 * by_mass * 28.965 / 28.01, 1e6 * _last(_ventilated(), "co", 700)


def extinction() -> Pair:
    """Extinction past that fire (1/m)"""
    hot_flow = AREA * 3 + 30e6 / HEAT_DENSITY
    return 8700 * 30e6 / 24e6 * 0.04 / hot_flow, _last(_ventilated(), "extinction", 700)


def wall_cooling() -> Pair:
    """Temperature rise 500 m past 0.1 MW at 5 m/s, along cold walls (K)"""
    settings = adiabatic(stanton_number=0.003, wall_conductivity=1e9)
    case = plain_case(fire=steady_fire(1e5, 300.0), air=air(imposed_velocity=5.0), smoke=settings)
    rise = 1e5 / (DENSITY * AREA * 5 * 1005) * math.exp(-0.003 * 32 / AREA * 500)
    return rise, _last(case, "temperature", 800) - AMBIENT


def chimney() -> Pair:
    """Velocity drawn by 20 MW, 200 m up a 4 % slope, with the fire's loss (m/s)"""

    def surplus(speed: float) -> float:
        rise = 20e6 / (HEAT_DENSITY * AREA * speed)  # ΔT/T₀
        losses = 0.5 + FRICTION * 200 + 4 * rise + (FRICTION * 800 + 1) * (1 + rise)
        return 9.80665 * 0.04 * 800 * rise / (1 + rise) - losses * speed**2 / 2

    fire, settings = steady_fire(20e6, 200.0), adiabatic(fire_loss=4)
    case = plain_case(tunnel=tube(slope=0.04), fire=fire, smoke=settings, duration=3000.0)
    return brentq(surplus, 0.1, 30), _last(case, "velocity", 50)


def hot_shaft(model: str = "section-mean") -> Pair:
    """Air drawn through a 60 m shaft by 5 MW at its foot, without heat losses (m³/s)"""
    outline = Section(0.0, 60.0, area=16.0, perimeter=16.0, height=4.0, slope=1.0)
    shaft = Branch("shaft", 500.0, Tunnel(outline, (outline,), 0), shaft=True, junction_loss=0.5)

    def surplus(flow: float) -> float:
        warmth = 1 + 5e6 / (HEAT_DENSITY * flow)  # T/T₀
        inlets = (0.5 + FRICTION * 500) * (flow / 2 / AREA) ** 2
        stack = (0.5 + 0.025 * 60 / 4 + 1) * warmth * (flow / 16) ** 2
        return 9.80665 * 60 * (1 - 1 / warmth) - (inlets + stack) / 2

    settings = adiabatic(smoke=model, fire_loss=0, exchange_length=0, wall_conductivity=1e-9)
    case = plain_case(tunnel=tube(branches=(shaft,)), fire=steady_fire(5e6), smoke=settings)
    run = simulate(case)
    return brentq(surplus, 1, 1e3), float(probe(run, "flow", 0)[-1] - probe(run, "flow", 1e3)[-1])


CLOSED_FORMS: tuple[Callable[[], Pair], ...] = (
    portal_pressure,
    start_up,
    jet_fans,
    piston_effect,
    extraction,
    heating,
    carbon_monoxide,
    extinction,
    wall_cooling,
    chimney,
    hot_shaft,
)
