"""One fire through the layered model."""

import numpy as np

from reportgen.core.case import Case
from reportgen.core.smoke.arrays import Equipment, Loops
from reportgen.core.smoke.grid import Sizes
from reportgen.core.smoke.layered.findings import layered_findings
from reportgen.core.smoke.layered.geometry import cut_columns
from reportgen.core.smoke.layered.model import build_model, cold_state, empty_history
from reportgen.core.smoke.layered.sampling import backlayer_of, sample_leg
from reportgen.core.smoke.results import Solution, Start
from reportgen.core.smoke.settings import SmokeSettings

_NEAR = 10.0  # m: the closures were fitted with cells of this size at the fire
_COARSER, _COARSEST = 2.5, 50.0


def cell_sizes(settings: SmokeSettings) -> Sizes:
    """The plume spreads over twice the burning length. Far from it, layers change slowly."""
    size = settings.cell_size
    far = max(min(_COARSER * size, _COARSEST), size)
    return Sizes(2 * settings.fire_length, min(size, _NEAR), far)


def solve(case: Case, start: Start, loops: Loops, equipment: Equipment) -> Solution | None:
    from reportgen.core.smoke.layered.solver import march  # numba is slow to import

    cells, columns = start.cells, cut_columns(start.cells)
    model, history = build_model(case, start, columns), empty_history(cells.size, start.time)
    if not march(model, cold_state(model, loops, equipment), history, start.command):
        return None
    legs = tuple(sample_leg(case, start, leg, columns, history) for leg in cells.legs)
    burning = next(leg for leg in legs if leg.name == case.fire.leg)
    layer = backlayer_of(case, burning.fields, history.fire_velocity)
    rise, burnt = (values[:, :, cells.burning] for values in (history.rise, history.burnt))
    return Solution(
        legs=legs,
        fire_velocity=history.fire_velocity,
        backlayer=layer,
        totals=history.totals,
        displaced=history.inside[:, 0],
        smoke_inside=history.inside[:, 1],
        burnt_at_fire=np.asarray(
            (burnt * (1 + rise / case.air.temperature))[:, 0].max(axis=1), float
        ),
        findings=tuple(layered_findings(case, history, legs, layer)),
    )
