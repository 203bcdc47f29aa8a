"""Compiled: the pressure that makes the layers' flows add up to the net flow, and their rising."""

import math

from reportgen.core.compiled import independent
from reportgen.core.constants import Array
from reportgen.core.smoke.arrays import GIVEN, Junctions, Loops
from reportgen.core.smoke.flow.fans import add_blowers, command_for, flow_to_target, steer
from reportgen.core.smoke.flow.loops import (
    accumulate,
    add_changes,
    add_command,
    solve,
    sum_pressures,
    sum_stiffness,
)
from reportgen.core.smoke.flow.pressures import add_ends
from reportgen.core.smoke.jit import kernel
from reportgen.core.smoke.layered.arrays import LAYERS, Faces, Model, Motion, State, Strata
from reportgen.core.smoke.layered.junctions import add_dynamic_pressures
from reportgen.core.smoke.layered.momentum import DRIVEN, FREE


@kernel
def expand(junctions: Junctions, loops: Loops, growth: Array, gained: Array) -> None:
    """The net flow with this step's sources, and the last step's flows round the loops."""
    for i in independent(len(loops.flow)):
        summed = 0.0
        for k in range(LAYERS):
            summed += growth[k, i]
        gained[i] = summed
    for loop in range(len(loops.tail)):
        loops.changes[GIVEN, loop] = loops.flow[junctions.ghost[loop]]
    accumulate(junctions, gained, loops.flow)
    add_changes(junctions, loops)


@kernel
def fire_velocity(model: Model, motion: Motion) -> float:
    gauges, both_ends = model.plant.gauges, 0.0
    for k in range(LAYERS):
        both_ends += motion.mass_flow[k, gauges.before_fire + 1]
        both_ends += motion.mass_flow[k, gauges.after_fire + 1]
    return both_ends / (2 * gauges.fire_area)


@kernel
def add_layers(model: Model, state: State, free: Array, resistance: Array) -> float:
    """Move the net flow on to this step's sources, and add the layers' own balance.

    Gives the change of flow that this makes at the fire.
    """
    loops, last = state.loops, state.scratch.columns[2]
    for j in independent(len(loops.flow)):
        last[j] = loops.flow[j]
    expand(model.plant.junctions, loops, state.gas.growth, free)
    for j in independent(len(loops.flow)):
        unforced = driven = 0.0
        for k in range(LAYERS):
            unforced += model.faces.area[k, j] * state.scratch.faces[FREE, k, j]
            driven += model.faces.area[k, j] * state.scratch.faces[DRIVEN, k, j]
        free[j], resistance[j] = unforced, 1 / driven if driven > 0 else 0.0
        loops.pressure[j] += (free[j] - loops.flow[j]) * resistance[j]
        loops.pressure[j] -= (loops.flow[j] - last[j]) * loops.stiffness[j]
        loops.stiffness[j] += resistance[j]
    before, after = model.plant.gauges.before_fire, model.plant.gauges.after_fire
    moved: float = loops.flow[before] - last[before] + loops.flow[after] - last[after]
    return moved / 2


@kernel
def solve_net_flow(model: Model, state: State, time: float, step: float, command: float) -> float:
    """Leaves each face's pressure drop in `loops.pressure`. Gives the speed control's command.

    Ends and fans meet the last step's flow: a guess at the next would favour one portal.
    """
    plant, loops, deficit = model.plant, state.loops, state.gas.mean_deficit
    free, resistance = state.scratch.columns[0], state.scratch.columns[1]
    for j in independent(len(loops.flow)):
        loops.pressure[j] = loops.stiffness[j] = 0.0
    add_ends(plant.junctions, plant.ends, loops, deficit, 0.0)
    add_dynamic_pressures(plant, loops, deficit)
    steered = add_blowers(plant, loops, state.equipment.lost, deficit, time, math.nan)
    moved = add_layers(model, state, free, resistance)
    sum_pressures(plant.junctions, loops)
    sum_stiffness(plant.junctions, loops)
    solve(plant.junctions, plant.gauges, loops, plant.gauges.imposed)
    missing = flow_to_target(plant, fire_velocity(model, state.motion), time)
    change = missing * step / plant.schedule.response - moved
    wanted = command_for(plant, loops, change) if steered else 0.0
    command = steer(plant, command, wanted, step)
    add_command(loops, command)
    add_changes(plant.junctions, loops)
    for j in independent(len(loops.flow)):
        loops.pressure[j] = (loops.flow[j] - free[j]) * resistance[j]
    return command


@kernel
def set_velocities(faces: Faces, motion: Motion, system: Array, drop: Array) -> None:
    for k in range(LAYERS):
        for j in independent(len(drop)):
            area, solved = faces.area[k, j], system[FREE, k, j] + system[DRIVEN, k, j] * drop[j]
            u = solved if area > 0 else 0.0
            motion.velocity[k, j + 1], motion.flow[k, j] = u, u * area


@kernel
def set_upflows(strata: Strata, motion: Motion, growth: Array) -> None:
    """What a layer gains and does not pass on along the tube, it sends to the one above."""
    for k in range(LAYERS - 1):
        for i in independent(1, len(strata.length) - 1):
            rising = motion.upflow[k, i] + motion.flow[k, i - 1] - motion.flow[k, i] + growth[k, i]
            motion.upflow[k + 1, i] = rising if strata.per_volume[k + 1, i] > 0 else 0.0


@kernel
def set_speeds(strata: Strata, motion: Motion) -> None:
    for k in range(LAYERS):
        for i in independent(1, len(strata.length) - 1):
            flow = (motion.flow[k, i - 1] + motion.flow[k, i]) / 2
            motion.speed[k, i] = flow * strata.per_area[k, i]
