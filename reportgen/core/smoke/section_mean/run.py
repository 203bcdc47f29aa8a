"""One fire through the model of section means."""

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.smoke.arrays import Equipment, Loops, Plant
from reportgen.core.smoke.backlayering import follow_backlayer
from reportgen.core.smoke.cells import Cells
from reportgen.core.smoke.findings import backlayer_at_junction, slow_air
from reportgen.core.smoke.grid import Sizes
from reportgen.core.smoke.results import Solution, Start
from reportgen.core.smoke.section_mean.arrays import History
from reportgen.core.smoke.section_mean.model import build_model, cold_state, empty_history
from reportgen.core.smoke.settings import SmokeSettings


def cell_sizes(settings: SmokeSettings) -> Sizes:
    return Sizes(settings.fire_length, settings.cell_size, settings.cell_size)


def solve(case: Case, start: Start, loops: Loops, equipment: Equipment) -> Solution | None:
    # Late, since numba is slow to import.
    from reportgen.core.smoke.section_mean.sampling import sample_leg
    from reportgen.core.smoke.section_mean.solver import march

    cells, plant, time = start.cells, start.plant, start.time
    model, history = build_model(case, cells, plant), empty_history(cells.size, time)
    if not march(model, cold_state(model, loops, equipment), history, start.command):
        return None
    gauges = plant.gauges
    around = history.cold_flow[:, [gauges.before_fire, gauges.after_fire]]
    velocity = around.mean(axis=1) / gauges.fire_area
    faces = cells.leg(case.fire.leg).grid.faces
    layer = follow_backlayer(case, time, velocity, faces, _drawn(cells, plant, history, velocity))
    burning = cells.burning
    return Solution(
        legs=tuple(sample_leg(case, start, leg, history, layer) for leg in cells.legs),
        fire_velocity=velocity,
        backlayer=layer,
        totals=history.totals,
        displaced=history.inside[:, 0],
        smoke_inside=history.inside[:, 1],
        burnt_at_fire=(history.burnt[:, burning] / (1 - history.deficit[:, burning])).max(axis=1),
        findings=(*slow_air(case, time, velocity, layer), *backlayer_at_junction(case, layer)),
    )


def _drawn(cells: Cells, plant: Plant, history: History, at_fire: Array) -> Array:
    """The cold-air velocity that ducts and branches add at each face of the fire's leg."""
    if not (plant.schedule.ducted or cells.legs[1:]):
        return np.zeros((len(history.time), 1))
    flow = history.cold_flow[:, cells.leg(cells.fire_leg).faces]
    return np.asarray(flow / plant.gauges.fire_area - at_fire[:, None])
