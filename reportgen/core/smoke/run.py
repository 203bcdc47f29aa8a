"""One fire through the 1D model."""

import numpy as np

from reportgen.core.case import Case
from reportgen.core.errors import CalculationError
from reportgen.core.queue import Queue
from reportgen.core.smoke import arrays
from reportgen.core.smoke.arrays import History, Model
from reportgen.core.smoke.backlayering import follow_backlayer
from reportgen.core.smoke.findings import smoke_findings
from reportgen.core.smoke.grid import lay_grid
from reportgen.core.smoke.model import build_model, cold_state, empty_history, output_times
from reportgen.core.smoke.results import Balance, SmokeRun
from reportgen.core.smoke.sampling import sample_fields
from reportgen.core.smoke.solver import solve


def simulate_smoke(case: Case, queue: Queue) -> SmokeRun:
    """Air flow, heat and smoke from ignition to the scenario's end."""
    grid, time = lay_grid(case), output_times(case)
    model = build_model(case, queue, grid, time)
    history = _history(model, empty_history(model, time))
    power, velocity = case.fire.curve.power(time), history.fire_velocity
    layer = follow_backlayer(case, time, velocity)
    return SmokeRun(
        fields=sample_fields(case, grid, model, history, layer),
        heat_release=power,
        fire_velocity=velocity,
        backlayer=layer,
        balance=_balance(model, history),
        findings=smoke_findings(case, time, power, velocity, layer),
    )


def _history(model: Model, history: History) -> History:
    finished = solve(model, cold_state(model), history)
    # The totals sum over every cell at every step, so no NaN escapes them.
    if not (finished and np.isfinite(history.totals).all()):
        raise CalculationError("the smoke model gave no finite result")
    return history


def _balance(model: Model, history: History) -> Balance:
    totals, physics = history.totals.T, model.physics
    displaced = np.einsum("tc,c->t", history.deficit, model.tube.volume)
    return Balance(
        released=totals[arrays.RELEASED],
        heat_lost_at_fire=totals[arrays.LOST_AT_FIRE],
        heat_to_walls=totals[arrays.TO_WALLS],
        heat_out=totals[arrays.HEAT_OUT],
        heat_inside=physics.heat_density * displaced,
        smoke_out=totals[arrays.BURNT_OUT],
        smoke_inside=np.einsum("tc,c->t", history.burnt, model.tube.volume),
        mass_in=totals[arrays.MASS_IN],
        mass_gained=-physics.density * displaced,
    )
