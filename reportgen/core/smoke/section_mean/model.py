"""A case put into the arrays of the section-mean loop."""

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import AIR_HEAT_CAPACITY, Array
from reportgen.core.smoke.ambient import ambient_density
from reportgen.core.smoke.arrays import TOTALS, Equipment, Loops, Plant
from reportgen.core.smoke.cells import Cells
from reportgen.core.smoke.lining import build_lining
from reportgen.core.smoke.section_mean.arrays import History, Model, Physics, State
from reportgen.core.smoke.section_mean.tube import build_tube
from reportgen.core.smoke.storage import CELLS, FACES, aligned, aligned_rows
from reportgen.core.smoke.times import build_burning


def build_model(case: Case, cells: Cells, plant: Plant) -> Model:
    burning = build_burning(case.fire.curve, case.duration)
    return Model(
        plant, build_tube(case.smoke, cells), _physics(case), build_lining(case.smoke), burning
    )


def _physics(case: Case) -> Physics:
    """Every number is made a float, since an int would be compiled for anew."""
    air, settings, density = case.air, case.smoke, ambient_density(case)
    return Physics(
        temperature=float(air.temperature),
        density=density,
        heat_density=density * AIR_HEAT_CAPACITY * air.temperature,
        convected_share=1.0 - settings.heat_lost_at_fire,
        fire_loss=float(settings.fire_loss),
        stanton_number=float(settings.stanton_number),
        emissivity=float(settings.emissivity),
        flame_deficit=1 - air.temperature / settings.flame_temperature,
        time_step=float(settings.time_step),
    )


def cold_state(model: Model, loops: Loops, equipment: Equipment) -> State:
    cells, count = len(model.tube.per_volume), len(loops.tail)
    kept = ("deficit", "burnt", "wall_rise")
    by_cell = (*kept, "fire_heat", "wall_flux", "turnover", "from_branches", "cell_work")
    exchange, face_work = aligned(2, cells - 1, FACES)
    return State(
        loops,
        equipment,
        **dict(zip(by_cell, aligned(len(by_cell), cells, CELLS), strict=True)),
        wall_modes=aligned_rows(len(model.lining.rates), cells, CELLS),
        momentum=np.zeros(count),
        totals=np.zeros(TOTALS),
        inertia=np.zeros((count, count)),
        exchange=exchange,
        face_work=face_work,
    )


def empty_history(cells: int, time: Array) -> History:
    (deficit, burnt), (flow, cold_flow) = (np.empty((2, len(time), n)) for n in (cells, cells - 1))
    sums = np.empty((len(time), 2)), np.empty((len(time), TOTALS))
    return History(time, deficit, burnt, flow, cold_flow, *sums)
