"""Compiled: the steady flow before the fire, then the march in time."""

import math

from reportgen.core.smoke.arrays import (
    BURNT_OUT,
    HEAT_OUT,
    LOST_AT_FIRE,
    MASS_IN,
    RELEASED,
    TO_WALLS,
    History,
    Model,
    State,
)
from reportgen.core.smoke.jit import entry, kernel
from reportgen.core.smoke.momentum import (
    add_flow,
    cold_flow,
    command_for,
    entering_flow,
    expand,
    fan_pressures,
    fire_velocity,
    flow_to_target,
    momentum_of,
    passive_pressure,
    set_flow,
)
from reportgen.core.smoke.sources import (
    bound_flame,
    energy_released,
    set_ducts,
    set_fire_heat,
    set_wall_flux,
    warm_walls,
)
from reportgen.core.smoke.transport import advect, exchange_layers, fastest_turnover

_COURANT = 0.9
_SHORTEST_STEP = 1e-4  # s; the flow has diverged if it needs less
_FASTEST_AIR = 64.0  # m/s, where the search for the steady flow starts
_HALVINGS = 52


@kernel
def driving_pressure(
    model: Model, state: State, time: float, row: int, weight: float
) -> tuple[float, float, float, float]:
    """The pressure without the controlled fans, its stiffness, and those fans' two terms."""
    passive, stiffness = passive_pressure(model, state, row, weight)
    fans, jets, intakes = fan_pressures(model, state, time)
    return passive + fans, stiffness, jets, intakes


@kernel
def settle(model: Model, state: State) -> float:
    """Find by bisection the flow that holds before the fire. Gives the speed control's command."""
    change, command = _FASTEST_AIR * model.tube.fire_area, 0.0
    for _ in range(_HALVINGS):
        pressure, _stiffness, jets, intakes = driving_pressure(model, state, 0.0, 0, 0.0)
        command = command_for(-pressure, jets, intakes)
        flat_out = math.copysign(1.0, flow_to_target(model, state, 0.0))
        pressure += flat_out * jets - intakes
        if pressure == 0:
            break
        change /= 2
        add_flow(state, math.copysign(change, pressure))
    return command


@kernel
def start(model: Model, state: State) -> tuple[float, float]:
    """The momentum and the speed control's command at time 0."""
    tube, physics = model.tube, model.physics
    set_ducts(model.schedule, state, 0.0)
    expand(tube, physics, state)
    command = settle(model, state)
    if physics.started:
        add_flow(state, physics.given_flow - entering_flow(tube, state, physics.given_flow))
    return momentum_of(tube, physics, state)[0], command


@kernel
def try_step(
    model: Model, state: State, time: float, step: float, momentum: float
) -> tuple[float, float, float]:
    """Work out a step's rates, moving nothing. Gives the heat released, inertia and turnover."""
    tube, physics = model.tube, model.physics
    released = energy_released(model.burning, time + step) - energy_released(model.burning, time)
    set_ducts(model.schedule, state, time + step / 2)
    set_fire_heat(tube, state, physics.convected_share * released / step)
    set_wall_flux(tube, physics, model.lining, state, step)
    for attempt in range(2):
        inertia = set_flow(tube, physics, state, momentum)
        if attempt == 0 and not bound_flame(tube, physics, state, step):
            break
    return released, inertia, fastest_turnover(tube, state)


@kernel
def push(
    model: Model,
    state: State,
    clock: tuple[float, float, int, float],
    inertia: float,
    command: float,
) -> tuple[float, float]:
    """The momentum gained in a step, implicit in the losses, and the control's new command."""
    time, step, row, weight = clock
    pressure, stiffness, jets, intakes = driving_pressure(model, state, time, row, weight)
    response = model.schedule.response
    wanted = inertia * flow_to_target(model, state, time) / response - pressure
    change = command_for(wanted, jets, intakes) - command
    command += max(-step / response, min(change, step / response))
    pressure += command * jets - abs(command) * intakes
    return step * pressure / (1 + step * stiffness / inertia), command


@kernel
def add_sources(model: Model, state: State, released: float, step: float) -> None:
    tube, physics = model.tube, model.physics
    given = taken = supplied = 0.0
    for i in range(len(tube.volume)):
        to_wall = state.wall_flux[i] * tube.wall_area[i]
        heat = (state.fire_heat[i] - to_wall) * step
        state.deficit[i + 1] += heat / (physics.heat_density * tube.volume[i])
        given += state.fire_heat[i]
        taken += to_wall
        supplied += state.supply[i] - state.extraction[i]
    for i in range(tube.first_burning, tube.last_burning + 1):
        state.burnt[i + 1] += released * tube.fire_share[i] / tube.volume[i]
    entering = supplied + state.flow[0] - state.flow[len(tube.volume)]
    state.totals[RELEASED] += released
    state.totals[LOST_AT_FIRE] += released - given * step
    state.totals[TO_WALLS] += taken * step
    state.totals[MASS_IN] += physics.density * entering * step


@kernel
def take_step(model: Model, state: State, released: float, step: float) -> None:
    deficit_out = advect(model.tube, state, state.deficit, step)
    burnt_out = advect(model.tube, state, state.burnt, step)
    add_sources(model, state, released, step)
    warm_walls(model.lining, state, step)
    deficit_swapped, burnt_swapped = exchange_layers(model.tube, state, step)
    state.totals[HEAT_OUT] += model.physics.heat_density * (deficit_out + deficit_swapped)
    state.totals[MASS_IN] += model.physics.density * (deficit_out + deficit_swapped)
    state.totals[BURNT_OUT] += burnt_out + burnt_swapped


@kernel
def record(model: Model, state: State, history: History, row: int) -> None:
    for i in range(len(state.wall_rise)):
        history.deficit[row, i] = state.deficit[i + 1]
        history.burnt[row, i] = state.burnt[i + 1]
    for face in range(len(state.flow)):
        history.flow[row, face] = state.flow[face]
        history.cold_flow[row, face] = cold_flow(state, face)
    for column in range(len(state.totals)):
        history.totals[row, column] = state.totals[column]
    history.fire_velocity[row] = fire_velocity(model.tube, state)


@entry
def march(model: Model, state: State, history: History) -> bool:
    """Fill `history`, with steps that end on its times. False if the flow diverges."""
    momentum, command = start(model, state)
    record(model, state, history, 0)
    longest = model.physics.time_step
    for row in range(len(history.time) - 1):
        end = history.time[row + 1]
        left = interval = end - history.time[row]
        while left > 0:
            step = left / math.ceil(left / longest - 1e-9)
            released, inertia, turnover = try_step(model, state, end - left, step, momentum)
            if not turnover * _SHORTEST_STEP < 1 or not math.isfinite(momentum):
                return False
            longest = min(model.physics.time_step, _COURANT / turnover)
            if step * turnover <= 1:
                middle = left - step / 2
                clock = (end - middle, step, row, 1 - middle / interval)
                gain, command = push(model, state, clock, inertia, command)
                take_step(model, state, released, step)
                # The flow at the step's end, for the record and the next step's heat transfer.
                add_flow(state, 0.0 if model.physics.imposed else gain / inertia)
                momentum, left = momentum + gain, left - step
        record(model, state, history, row + 1)
    return True
