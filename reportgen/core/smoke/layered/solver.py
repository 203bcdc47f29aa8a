"""Compiled: the march in time of the layers."""

import math

from reportgen.core.compiled import independent
from reportgen.core.constants import Array
from reportgen.core.smoke.arrays import (
    BURNT_OUT,
    HEAT_OUT,
    LOST_AT_FIRE,
    MASS_IN,
    RELEASED,
    TO_WALLS,
)
from reportgen.core.smoke.flow.fans import wear_fans
from reportgen.core.smoke.flow.loops import through_portals
from reportgen.core.smoke.flow.sums import total
from reportgen.core.smoke.flow.timetable import energy_released, set_ducts
from reportgen.core.smoke.jit import entry, kernel
from reportgen.core.smoke.layered.arrays import LAYERS, Content, History, Model, State
from reportgen.core.smoke.layered.continuity import (
    fire_velocity,
    set_speeds,
    set_upflows,
    set_velocities,
    solve_net_flow,
)
from reportgen.core.smoke.layered.heat import absorb, convect, radiate_down, radiate_up, warm_walls
from reportgen.core.smoke.layered.junctions import draw_on_junctions, fill_ghosts, receive
from reportgen.core.smoke.layered.mixing import mix, set_swaps, stir
from reportgen.core.smoke.layered.momentum import solve_faces
from reportgen.core.smoke.layered.plume import burn
from reportgen.core.smoke.layered.sources import add_parked, add_stream, extracted, start_sources
from reportgen.core.smoke.layered.transport import (
    advect,
    fastest_turnover,
    fastest_wave,
    set_mass_flows,
)

_COURANT = 0.8
_FIRST_STEP, _STEP_GROWTH = 0.25, 1.3
_MOST_PARTS = 200  # of a step's transport; the flow has diverged if it needs more
_WALL_INTERVAL = 1.0  # s
# Rows of the scratch that outlast the kernel that fills them.
_LIFTED, _CARRIED, _HOTTEST = 2, 4, 3

Clock = tuple[float, float, int, float]  # a step's middle and length; output row and share


@kernel
def set_sources(model: Model, state: State, clock: Clock) -> None:
    (time, step, row, weight), scratch, totals = clock, state.scratch, state.totals
    strata, physics, gas, walls = model.strata, model.physics, state.gas, state.walls
    set_ducts(model.plant.schedule, state.equipment, state.loops, time)
    convect(strata, physics, gas, walls, state.motion.speed, step, scratch.cells)
    radiate_down(strata, model.shares.head, walls, scratch.cells, gas.growth, scratch.columns[0])
    radiate_up(strata, walls, scratch.cells, gas.growth, scratch.columns[0])
    totals[TO_WALLS] += absorb(strata, walls, step)
    start_sources(model, state, time, scratch.columns[0])
    add_parked(model, state, model.plant.vehicles.stopped[row + 1])
    for stream in range(len(model.plant.vehicles.speed)):
        add_stream(model, state, stream, row, weight)
    released = energy_released(model.burning, time + step / 2)
    released -= energy_released(model.burning, time - step / 2)
    totals[RELEASED] += released
    if released > 0:
        totals[LOST_AT_FIRE] += burn(model, state, released / step, step) * step


@kernel
def move_air(model: Model, state: State, time: float, step: float, command: float) -> float:
    strata, motion, scratch, gas = model.strata, state.motion, state.scratch, state.gas
    stir(model, state, time, command)
    set_swaps(strata, model.physics, gas.deficit.value, motion)
    solve_faces(model, state, step)
    command = solve_net_flow(model, state, time, step, command)
    set_velocities(model.faces, motion, scratch.faces, state.loops.pressure)
    draw_on_junctions(model.plant.junctions, model.sites.mouth, gas, motion.flow)
    set_upflows(strata, motion, gas.growth)
    set_speeds(strata, motion)
    return command


@kernel
def carry(model: Model, state: State, content: Content, step: float, parts: int) -> float:
    """Gives the amount that leaves by portals and ducts."""
    junctions, mouth, part = model.plant.junctions, model.sites.mouth, step / parts
    lifted, carried = state.scratch.cells[_LIFTED], state.scratch.faces[_CARRIED]
    leaving, flow = extracted(model, state, content.value) * step, state.motion.flow
    for _ in range(parts):
        advect(model, state, content, part, lifted, carried)
        receive(junctions, mouth, flow, carried, model.strata.per_volume, part, content.value)
        for k in range(LAYERS):
            leaving += through_portals(junctions, carried[k]) * part
    return leaving


@kernel
def move_smoke(model: Model, state: State, step: float, parts: int) -> None:
    """The deficit goes last, since the next step's momentum rides on its fluxes."""
    gas, scratch, ducts, totals = state.gas, state.scratch, state.equipment, state.totals
    leaving = 0.0
    for smoke in (True, False):
        leaving = carry(model, state, gas.burnt if smoke else gas.deficit, step, parts)
        totals[BURNT_OUT if smoke else HEAT_OUT] += leaving * (
            1.0 if smoke else model.physics.heat_density
        )
    cells = len(ducts.supply)
    entering = total(ducts.supply, 0, cells) - total(ducts.extraction, 0, cells)
    entering -= through_portals(model.plant.junctions, state.loops.flow)
    totals[MASS_IN] += model.physics.density * (entering * step + leaving)
    set_mass_flows(model.faces, state.motion, scratch.cells[_LIFTED], scratch.faces[_CARRIED])
    mix(model.strata, gas, state.motion.heat_swap, step, scratch.cells[0])
    for content in (gas.deficit.value, gas.burnt.value):
        fill_ghosts(model.plant.junctions, model.sites.mouth, content)


@kernel
def held(model: Model, content: Array) -> float:
    amount = 0.0
    for k in range(LAYERS):
        for i in independent(len(model.strata.length)):
            amount += content[k, i] * model.strata.area[k, i] * model.strata.length[i]
    return amount


@kernel
def record(model: Model, state: State, history: History, row: int) -> None:
    deficit, burnt = state.gas.deficit.value, state.gas.burnt.value
    cells = len(model.strata.length)
    for k in range(LAYERS):
        for i in independent(cells):
            history.rise[row, k, i] = (
                model.physics.temperature * deficit[k, i] / (1 - deficit[k, i])
            )
            history.burnt[row, k, i] = max(burnt[k, i], 0.0)
    for i in independent(cells):
        history.overhead[row, i] = max(state.walls.overhead[i], 0.0)
    for face in independent(len(state.loops.flow)):
        history.flow[row, face] = state.loops.flow[face]
    for column in range(len(state.totals)):
        history.totals[row, column] = state.totals[column]
    history.inside[row, 0], history.inside[row, 1] = held(model, deficit), held(model, burnt)
    history.fire_velocity[row] = fire_velocity(model, state.motion)


@entry
def march(model: Model, state: State, history: History, command: float) -> bool:
    """With steps that end on its times. False if the flow diverges."""
    strata, motion, work = model.strata, state.motion, state.scratch.columns
    longest, unwarmed, hottest = min(_FIRST_STEP, model.physics.time_step), 0.0, work[_HOTTEST]
    set_speeds(strata, motion)
    for row in range(-1, len(history.time) - 1):
        end = history.time[row + 1]
        left = interval = end - history.time[max(row, 0)]
        while left > 0:
            step = left / math.ceil(left / longest - 1e-9)
            middle = left - step / 2
            set_sources(model, state, (end - middle, step, row, 1 - middle / interval))
            command = move_air(model, state, end - middle, step, command)
            turnover = fastest_turnover(strata, motion, state.gas.drawn, work[0])
            if not turnover * step < _MOST_PARTS or not math.isfinite(state.loops.flow[0]):
                return False
            move_smoke(model, state, step, int(turnover * step) + 1)
            fastest = max(turnover, fastest_wave(strata, motion, state.gas, hottest, work[0]))
            left, unwarmed = left - step, unwarmed + step
            wear_fans(model.plant.blowers, state.equipment, hottest, end - left, step)
            if unwarmed > _WALL_INTERVAL - 1e-9:
                warm_walls(
                    strata, model.physics, model.lining, state.walls, hottest, unwarmed, work[0]
                )
                unwarmed = 0.0
            longest = min(_COURANT / fastest, model.physics.time_step, _STEP_GROWTH * longest)
        record(model, state, history, row + 1)
    return True
