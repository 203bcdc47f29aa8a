"""Compiled: what the fire, the walls and the ducts give and take during one step."""

import math

from reportgen.core.constants import AIR_HEAT_CAPACITY, STEFAN_BOLTZMANN, Array
from reportgen.core.smoke.arrays import Burning, Lining, Physics, Schedule, State, Tube
from reportgen.core.smoke.jit import kernel


@kernel
def bracket(times: Array, time: float) -> tuple[int, float]:
    """The row at or before `time`, and the weight of the next."""
    low, high = 0, len(times) - 1
    while high - low > 1:
        middle = (low + high) // 2
        if times[middle] <= time:
            low = middle
        else:
            high = middle
    return low, min((time - times[low]) / (times[high] - times[low]), 1.0)


@kernel
def between(table: Array, row: int, weight: float, column: int) -> float:
    value: float = table[row, column] + weight * (table[row + 1, column] - table[row, column])
    return value


@kernel
def energy_released(burning: Burning, time: float) -> float:
    row, weight = bracket(burning.time, time)
    mean_power = burning.power[row] + weight * (burning.power[row + 1] - burning.power[row]) / 2
    energy: float = burning.energy[row] + mean_power * (time - burning.time[row])
    return energy


@kernel
def set_ducts(schedule: Schedule, state: State, time: float) -> None:
    row, weight = bracket(schedule.time, time)
    for i in range(len(state.extraction)):
        state.extraction[i] = between(schedule.extraction, row, weight, i)
        state.supply[i] = between(schedule.supply, row, weight, i)


@kernel
def set_fire_heat(tube: Tube, state: State, heat: float) -> None:
    for i in range(tube.first_burning, tube.last_burning + 1):
        state.fire_heat[i] = heat * tube.fire_share[i]


@kernel
def bound_flame(tube: Tube, physics: Physics, state: State, step: float) -> bool:
    """Withhold the heat that would take the gas beyond the flame's temperature, if there is any."""
    bounded = False
    for i in range(tube.first_burning, tube.last_burning + 1):
        own = state.deficit[i + 1]
        cooling = (
            max(state.flow[i], 0.0) * (own - state.deficit[i])
            - min(state.flow[i + 1], 0.0) * (own - state.deficit[i + 2])
            + state.supply[i] * own
        )
        room = (physics.flame_deficit - own) * tube.volume[i] / step + cooling
        most = room * physics.heat_density / (1 - own) + state.wall_flux[i] * tube.wall_area[i]
        if state.fire_heat[i] > most:
            state.fire_heat[i], bounded = max(most, 0.0), True
    return bounded


@kernel
def heat_transfer(physics: Physics, mass_flux: float, gas: float, wall: float) -> float:
    """Convection and radiation in W/m²/K, between the gas and the wall's surface in K."""
    convection = physics.stanton_number * AIR_HEAT_CAPACITY * mass_flux
    radiation = physics.emissivity * STEFAN_BOLTZMANN * (gas * gas + wall * wall) * (gas + wall)
    return convection + radiation


@kernel
def unheated_surface(lining: Lining, state: State, step: float) -> float:
    """Put in `cell_work` the surface's rise after a step without heat; give its K per W/m²."""
    resistance = lining.resistance
    for i in range(len(state.wall_rise)):
        state.cell_work[i] = 0.0
    for mode in range(len(lining.rates)):
        kept = 1 / (1 + lining.rates[mode] * step)
        resistance += lining.gains[mode] * step * kept
        for i in range(len(state.wall_rise)):
            state.cell_work[i] += kept * state.wall_modes[mode, i]
    return resistance


@kernel
def set_wall_flux(tube: Tube, physics: Physics, lining: Lining, state: State, step: float) -> None:
    """Implicit in the wall's temperature. Starts `turnover` with the rate at which gas cools."""
    resistance = unheated_surface(lining, state, step)
    for i in range(len(tube.volume)):
        density = 1 - state.deficit[i + 1]
        gas = physics.temperature / density
        mean = (state.flow[i] + state.flow[i + 1]) / 2 * tube.per_area[i]
        # Hot gas sweeps the walls by its own buoyancy, even where the mean flow is nil.
        speed = math.sqrt(mean * mean + tube.gravity_head[i] * abs(state.deficit[i + 1]))
        wall = physics.temperature + state.wall_rise[i]
        film = heat_transfer(physics, physics.density * density * speed, gas, wall)
        transfer = film / (1 + film * resistance)
        state.wall_flux[i] = transfer * (gas * state.deficit[i + 1] - state.cell_work[i])
        state.turnover[i] = transfer * tube.wall_area[i] * gas / physics.heat_density


@kernel
def warm_walls(lining: Lining, state: State, step: float) -> None:
    for i in range(len(state.wall_rise)):
        state.wall_rise[i] = lining.resistance * state.wall_flux[i]
    for mode in range(len(lining.rates)):
        kept, gain = 1 / (1 + lining.rates[mode] * step), lining.gains[mode] * step
        for i in range(len(state.wall_rise)):
            rise = kept * (state.wall_modes[mode, i] + gain * state.wall_flux[i])
            state.wall_modes[mode, i] = rise
            state.wall_rise[i] += rise
