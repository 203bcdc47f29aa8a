"""Compiled: what the fire and the walls give and take during one step."""

import math

from reportgen.core.compiled import independent
from reportgen.core.constants import AIR_HEAT_CAPACITY, STEFAN_BOLTZMANN
from reportgen.core.smoke.arrays import WallModes
from reportgen.core.smoke.jit import kernel
from reportgen.core.smoke.section_mean.arrays import Geometry, Physics, State
from reportgen.core.smoke.walls import surface_resistance


@kernel
def set_fire_heat(tube: Geometry, state: State, heat: float) -> None:
    for i in range(tube.first_burning, tube.last_burning + 1):
        state.fire_heat[i] = heat * tube.fire_share[i]


@kernel
def bound_flame(tube: Geometry, physics: Physics, state: State, step: float) -> bool:
    """Withhold the heat that would take the gas beyond the flame's temperature, if there is any."""
    bounded, flow = False, state.loops.flow
    for i in range(tube.first_burning, tube.last_burning + 1):
        own = state.deficit[i]
        cooling = (
            max(flow[i - 1], 0.0) * (own - state.deficit[i - 1])
            - min(flow[i], 0.0) * (own - state.deficit[i + 1])
            + state.equipment.supply[i] * own
        )
        room = (physics.flame_deficit - own) / (tube.per_volume[i] * step) + cooling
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
def set_wall_flux(
    tube: Geometry, physics: Physics, lining: WallModes, state: State, step: float
) -> None:
    """Implicit in the wall's temperature. Starts `turnover` with the rate at which gas cools."""
    resistance, flow = surface_resistance(lining, step), state.loops.flow
    for i in independent(1, len(flow)):
        unheated = 0.0  # the surface's rise after a step without heat
        for mode in range(len(lining.rates)):
            unheated += state.wall_modes[mode, i] * (1 / (1 + lining.rates[mode] * step))
        density = 1 - state.deficit[i]
        gas = physics.temperature / density
        mean = (flow[i - 1] + flow[i]) / 2 * tube.per_area[i]
        # Hot gas sweeps the walls by its own buoyancy, even where the mean flow is nil.
        speed = math.sqrt(mean * mean + tube.gravity_head[i] * abs(state.deficit[i]))
        wall = physics.temperature + state.wall_rise[i]
        film = heat_transfer(physics, physics.density * density * speed, gas, wall)
        transfer = film / (1 + film * resistance)
        state.wall_flux[i] = transfer * (gas * state.deficit[i] - unheated)
        state.turnover[i] = transfer * tube.wall_area[i] * gas / physics.heat_density


@kernel
def warm_walls(lining: WallModes, state: State, step: float) -> None:
    for i in independent(1, len(state.wall_rise) - 1):
        flux = state.wall_flux[i]
        surface = lining.resistance * flux
        for mode in range(len(lining.rates)):
            kept, gain = 1 / (1 + lining.rates[mode] * step), lining.gains[mode] * step
            rise = kept * (state.wall_modes[mode, i] + gain * flux)
            state.wall_modes[mode, i] = rise
            surface += rise
        state.wall_rise[i] = surface
