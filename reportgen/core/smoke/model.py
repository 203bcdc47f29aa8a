"""A case put into the arrays of the compiled loop."""

import math

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import AIR_HEAT_CAPACITY, Array
from reportgen.core.fire import FireCurve
from reportgen.core.queue import Queue
from reportgen.core.smoke.air import ambient_density
from reportgen.core.smoke.arrays import TOTALS, Burning, History, Model, Physics, State
from reportgen.core.smoke.grid import Grid
from reportgen.core.smoke.piston import build_vehicles
from reportgen.core.smoke.schedule import build_schedule, phases_of
from reportgen.core.smoke.tube import build_lining, build_tube

_FINER = 5  # times as many records, for `_TURNING` seconds after ignition and each step of a plan
_TURNING = 120.0


def output_times(case: Case) -> Array:
    """Closer while the first smoke alerts people, and while starting fans sweep heat past them.

    Records every 10 s throughout would miss a tenth of the fatalities of a congested tunnel.
    """
    step = case.smoke.output_interval / _FINER
    ranks = np.arange(max(math.ceil(case.duration / step - 1e-6), 1))
    kept = ranks % _FINER == 0
    for start in {max(phase.start, 0.0) for phase in phases_of(case)}:
        kept[math.ceil(start / step) : math.ceil((start + _TURNING) / step)] = True
    return np.append(ranks[kept] / _FINER * case.smoke.output_interval, case.duration)


def build_model(case: Case, queue: Queue, grid: Grid, time: Array) -> Model:
    tube = build_tube(case, grid)
    return Model(
        tube,
        _physics(case),
        build_lining(case.smoke),
        _burning(case.fire.curve, case.duration),
        build_schedule(case, grid, tube),
        build_vehicles(case, queue, grid, time),
    )


def _physics(case: Case) -> Physics:
    """Every number is made a float, since an int would be compiled for anew."""
    air, settings, density = case.air, case.smoke, ambient_density(case)
    initial = air.initial_velocity if air.imposed_velocity is None else air.imposed_velocity
    return Physics(
        temperature=float(air.temperature),
        density=density,
        heat_density=density * AIR_HEAT_CAPACITY * air.temperature,
        portal_pressure=float(air.portal_pressure),
        convected_share=1.0 - settings.heat_lost_at_fire,
        fire_loss=float(settings.fire_loss),
        stanton_number=float(settings.stanton_number),
        emissivity=float(settings.emissivity),
        flame_deficit=1 - air.temperature / settings.flame_temperature,
        time_step=float(settings.time_step),
        imposed=air.imposed_velocity is not None,
        started=initial is not None,
        given_flow=(initial or 0.0) * case.tunnel.main.area,
    )


def _burning(curve: FireCurve, duration: float) -> Burning:
    """The curve is nil before its first point and holds its last one."""
    first, last = curve.points[0], curve.points[-1]
    beyond = (max(last[0], duration) + 1, last[1])
    points = ((min(first[0], 0) - 1, 0), (first[0], 0), *curve.points, beyond)
    time, power = np.array(points, float).T.copy()
    energy = np.cumsum(np.diff(time) * (power[1:] + power[:-1]) / 2)
    return Burning(time, power, np.concatenate(([0.0], energy)))


def cold_state(model: Model) -> State:
    cells = len(model.tube.volume)
    shapes = {
        **dict.fromkeys(("deficit", "burnt", "cell_work"), (cells + 2,)),
        **dict.fromkeys(("flow", "exchange", "face_work"), (cells + 1,)),
        "wall_modes": (len(model.lining.rates), cells),
        "totals": (TOTALS,),
    }
    return State(*(np.zeros(shapes.get(name, cells)) for name in State._fields))


def empty_history(model: Model, time: Array) -> History:
    rows, cells = len(time), len(model.tube.volume)
    return History(
        time=time,
        deficit=np.empty((rows, cells)),
        burnt=np.empty((rows, cells)),
        flow=np.empty((rows, cells + 1)),
        cold_flow=np.empty((rows, cells + 1)),
        fire_velocity=np.empty(rows),
        totals=np.empty((rows, TOTALS)),
    )
