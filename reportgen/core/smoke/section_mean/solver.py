"""Compiled: the march in time of the section means."""

import math

from reportgen.core.compiled import independent
from reportgen.core.smoke.arrays import (
    BURNT_OUT,
    HEAT_OUT,
    LOST_AT_FIRE,
    MASS_IN,
    RELEASED,
    TO_WALLS,
)
from reportgen.core.smoke.flow.fans import wear_fans
from reportgen.core.smoke.flow.loops import add_changes, through_portals
from reportgen.core.smoke.flow.timetable import energy_released, set_ducts
from reportgen.core.smoke.jit import entry, kernel
from reportgen.core.smoke.section_mean.arrays import Geometry, History, Model, State
from reportgen.core.smoke.section_mean.exchange import exchange_layers
from reportgen.core.smoke.section_mean.momentum import cold_flow, push, set_flow
from reportgen.core.smoke.section_mean.sources import (
    bound_flame,
    set_fire_heat,
    set_wall_flux,
    warm_walls,
)
from reportgen.core.smoke.section_mean.transport import advect, fastest_turnover

_COURANT = 0.9
_SHORTEST_STEP = 1e-4  # s; the flow has diverged if it needs less


@kernel
def try_step(model: Model, state: State, time: float, step: float) -> tuple[float, float]:
    """Work out a step's rates, moving nothing. Gives the heat released, and the turnover."""
    tube, physics = model.tube, model.physics
    released = energy_released(model.burning, time + step) - energy_released(model.burning, time)
    set_ducts(model.plant.schedule, state.equipment, state.loops, time + step / 2)
    set_fire_heat(tube, state, physics.convected_share * released / step)
    set_wall_flux(tube, physics, model.lining, state, step)
    for attempt in range(2):
        set_flow(model, state, False)
        if attempt == 0 and not bound_flame(tube, physics, state, step):
            break
    return released, fastest_turnover(model.plant.junctions, tube, state)


@kernel
def add_sources(model: Model, state: State, released: float, step: float) -> None:
    tube, physics, ducts = model.tube, model.physics, state.equipment
    given = taken = supplied = 0.0
    for i in independent(1, len(state.deficit) - 1):
        to_wall = state.wall_flux[i] * tube.wall_area[i]
        heat = (state.fire_heat[i] - to_wall) * step
        state.deficit[i] += heat * tube.per_volume[i] / physics.heat_density
        given += state.fire_heat[i]
        taken += to_wall
        supplied += ducts.supply[i] - ducts.extraction[i]
    for i in range(tube.first_burning, tube.last_burning + 1):
        state.burnt[i] += released * tube.fire_share[i] * tube.per_volume[i]
    entering = supplied - through_portals(model.plant.junctions, state.loops.flow)
    state.totals[RELEASED] += released
    state.totals[LOST_AT_FIRE] += released - given * step
    state.totals[TO_WALLS] += taken * step
    state.totals[MASS_IN] += physics.density * entering * step


@kernel
def take_step(model: Model, state: State, released: float, step: float) -> None:
    junctions, tube = model.plant.junctions, model.tube
    deficit_out = advect(junctions, tube, state, state.deficit, step)
    burnt_out = advect(junctions, tube, state, state.burnt, step)
    add_sources(model, state, released, step)
    warm_walls(model.lining, state, step)
    deficit_swapped, burnt_swapped = exchange_layers(model.plant, tube, state, step)
    state.totals[HEAT_OUT] += model.physics.heat_density * (deficit_out + deficit_swapped)
    state.totals[MASS_IN] += model.physics.density * (deficit_out + deficit_swapped)
    state.totals[BURNT_OUT] += burnt_out + burnt_swapped


@kernel
def record(tube: Geometry, state: State, history: History, row: int) -> None:
    displaced = smoke = 0.0
    for i in independent(len(state.deficit)):
        history.deficit[row, i] = state.deficit[i]
        history.burnt[row, i] = state.burnt[i]
        displaced += state.deficit[i] * tube.volume[i]
        smoke += state.burnt[i] * tube.volume[i]
    history.inside[row, 0], history.inside[row, 1] = displaced, smoke
    for face in independent(len(state.exchange)):
        history.flow[row, face] = state.loops.flow[face]
        history.cold_flow[row, face] = cold_flow(state, face)
    for column in range(len(state.totals)):
        history.totals[row, column] = state.totals[column]


@entry
def march(model: Model, state: State, history: History, command: float) -> bool:
    """With steps that end on its times. False if the flow diverges."""
    set_ducts(model.plant.schedule, state.equipment, state.loops, 0.0)
    set_flow(model, state, True)
    record(model.tube, state, history, 0)
    longest = model.physics.time_step
    for row in range(len(history.time) - 1):
        end = history.time[row + 1]
        left = interval = end - history.time[row]
        while left > 0:
            step = left / math.ceil(left / longest - 1e-9)
            released, turnover = try_step(model, state, end - left, step)
            if not turnover * _SHORTEST_STEP < 1 or not math.isfinite(state.momentum[0]):
                return False
            longest = min(model.physics.time_step, _COURANT / turnover)
            if step * turnover <= 1:
                middle = left - step / 2
                command = push(
                    model, state, (end - middle, step, row, 1 - middle / interval), command
                )
                take_step(model, state, released, step)
                # The flow at the step's end, for the record and the next step's heat transfer.
                add_changes(model.plant.junctions, state.loops)
                left -= step
                wear_fans(model.plant.blowers, state.equipment, state.deficit, end - left, step)
        record(model.tube, state, history, row + 1)
    return True
