"""Compiled: the volume flow along the legs, and its change in a step.

One number a loop, the momentum ∫ρ·u dx, holds the flow's state: the rest follows from continuity.
"""

import math

from reportgen.core.compiled import independent
from reportgen.core.smoke.arrays import GIVEN
from reportgen.core.smoke.flow.fans import add_blowers, command_for, flow_to_target, steer
from reportgen.core.smoke.flow.loops import (
    accumulate,
    add_changes,
    add_command,
    solve,
    sum_pressures,
    sum_stiffness,
)
from reportgen.core.smoke.flow.pressures import add_ends, set_tube_pressures
from reportgen.core.smoke.jit import kernel
from reportgen.core.smoke.section_mean.arrays import Model, State


@kernel
def expand(model: Model, state: State) -> None:
    """The flow that heat and ducts give if none goes round any loop."""
    ducts, gained = state.equipment, state.cell_work
    gained[0] = 0.0
    for i in independent(1, len(gained) - 1):
        heat = state.fire_heat[i] - state.wall_flux[i] * model.tube.wall_area[i]
        gained[i] = heat / model.physics.heat_density + ducts.supply[i] - ducts.extraction[i]
    accumulate(model.plant.junctions, gained, state.loops.flow)


@kernel
def weigh(model: Model, state: State) -> None:
    """Put the present flow's momentum in `drives`, and its inertia in `matrix`."""
    loops, inertance, deficit = state.loops, model.plant.conduit.inertance, state.deficit
    for face in independent(len(loops.flow)):
        before = (1 - deficit[face]) * inertance[face]
        weight = (before + (1 - deficit[face + 1]) * inertance[face + 1]) / 2
        loops.stiffness[face], loops.pressure[face] = weight, weight * loops.flow[face]
    sum_pressures(model.plant.junctions, loops)
    sum_stiffness(model.plant.junctions, loops)


@kernel
def add_momentum(state: State) -> None:
    """That of the changes just solved for."""
    for loop in range(len(state.momentum)):
        for other in range(len(state.momentum)):
            state.momentum[loop] += state.inertia[loop, other] * state.loops.changes[GIVEN, other]


@kernel
def set_flow(model: Model, state: State, known: bool) -> None:
    """The flow that has the state's momentum; or, if the flow is `known`, the other way round."""
    plant, loops = model.plant, state.loops
    if not known:
        expand(model, state)
    weigh(model, state)
    for loop in range(len(state.momentum)):
        own = loops.drives[GIVEN, loop]
        loops.drives[GIVEN, loop] = 0.0 if known else state.momentum[loop] - own
        state.momentum[loop] = own
        for other in range(len(state.momentum)):
            state.inertia[loop, other] = loops.matrix[loop, other]
    solve(plant.junctions, plant.gauges, loops, plant.gauges.imposed)
    add_momentum(state)
    add_changes(plant.junctions, loops)


@kernel
def cold_flow(state: State, face: int) -> float:
    """The mass flow through a face, in m³/s of ambient air, with what the layers swap."""
    before, after, flow = state.deficit[face], state.deficit[face + 1], state.loops.flow[face]
    carried: float = flow - max(flow, 0.0) * before - min(flow, 0.0) * after
    swapped: float = state.exchange[face] * (after - before)
    return carried + swapped


@kernel
def fire_velocity(model: Model, state: State) -> float:
    gauges = model.plant.gauges
    both_ends = cold_flow(state, gauges.before_fire) + cold_flow(state, gauges.after_fire)
    return both_ends / (2 * gauges.fire_area)


@kernel
def add_fire_loss(model: Model, state: State, velocity: float) -> None:
    """ζ·(ρ₀·u²/2)·ΔT/T₀ with ΔT = Q/(ρ₀·u·A·c_p), which is linear in u."""
    gauges, heat = model.plant.gauges, 0.0
    for i in range(model.tube.first_burning, model.tube.last_burning + 1):
        heat += state.fire_heat[i]
    per_speed = model.physics.fire_loss * heat / model.physics.heat_density / gauges.fire_area / 2
    for face in (gauges.before_fire, gauges.after_fire):
        state.loops.pressure[face] -= per_speed * velocity / 2
        state.loops.stiffness[face] += per_speed / gauges.fire_area / 2


@kernel
def push(
    model: Model, state: State, clock: tuple[float, float, int, float], command: float
) -> float:
    """Solve for the step's change of flow, implicit in the losses. Gives the new command."""
    (time, step, row, weight), plant, loops = clock, model.plant, state.loops
    velocity, wanted = fire_velocity(model, state), 0.0
    set_tube_pressures(plant, loops, state.deficit, state.equipment.supply, row, weight)
    add_ends(plant.junctions, plant.ends, loops, state.deficit, 1.0)
    add_fire_loss(model, state, velocity)
    steered = add_blowers(plant, loops, state.equipment.lost, state.deficit, time, math.nan)
    sum_pressures(plant.junctions, loops)
    # The control first looks at the air's acceleration alone.
    for looking in range(int(steered), -1, -1):
        sum_stiffness(plant.junctions, loops)
        for loop in range(len(state.momentum)):
            for other in range(len(state.momentum)):
                losses = 0.0 if looking else loops.matrix[loop, other]
                loops.matrix[loop, other] = losses + state.inertia[loop, other] / step
        solve(plant.junctions, plant.gauges, loops, plant.gauges.imposed)
        if looking:
            change = flow_to_target(plant, velocity, time) * step / plant.schedule.response
            wanted = command_for(plant, loops, change)
    command = steer(plant, command, wanted, step)
    add_command(loops, command)
    add_momentum(state)
    return command
