"""One fire through the 1D model."""

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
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
from reportgen.core.smoke.solver import march


def simulate_smoke(case: Case, queue: Queue) -> SmokeRun:
    """Air flow, heat and smoke from ignition to the scenario's end."""
    grid, time = lay_grid(case), output_times(case)
    model = build_model(case, queue, grid, time)
    history = _history(model, empty_history(model, time))
    velocity = history.fire_velocity
    layer = follow_backlayer(case, time, velocity, grid.faces, _drawn_by_ducts(model, history))
    fields = sample_fields(case, grid, model, history, layer)
    oxygen_used = _oxygen_used(case, model, history)
    return SmokeRun(
        fields=fields,
        heat_release=case.fire.curve.power(time),
        fire_velocity=velocity,
        backlayer=layer,
        balance=_balance(model, history),
        findings=smoke_findings(case, time, velocity, oxygen_used, layer),
    )


def _history(model: Model, history: History) -> History:
    finished = march(model, cold_state(model), history)
    # The totals sum over every cell at every step, so no NaN escapes them.
    if not (finished and np.isfinite(history.totals).all()):
        raise CalculationError("the smoke model gave no finite result")
    return history


def _drawn_by_ducts(model: Model, history: History) -> Array:
    """The cold-air velocity at each face less that at the fire, in the fire's section."""
    if not (model.schedule.extraction.any() or model.schedule.supply.any()):
        return np.zeros((len(history.time), 1))
    return np.asarray(history.cold_flow / model.tube.fire_area - history.fire_velocity[:, None])


def _oxygen_used(case: Case, model: Model, history: History) -> Array:
    """The mass fraction that burning has taken from the gas at the fire."""
    zone = slice(model.tube.first_burning, model.tube.last_burning + 1)
    per_mass = history.burnt[:, zone] / (model.physics.density * (1 - history.deficit[:, zone]))
    return np.asarray(per_mass.max(axis=1) / case.fire.terms.heat_per_oxygen)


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
