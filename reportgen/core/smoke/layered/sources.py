"""Compiled: what the walls, the ducts and the vehicles give each layer in a step."""

from reportgen.core.compiled import independent
from reportgen.core.constants import Array
from reportgen.core.smoke.flow.pressures import stream_span
from reportgen.core.smoke.flow.timetable import bracket, read_row
from reportgen.core.smoke.jit import kernel
from reportgen.core.smoke.layered.arrays import LAYERS, Model, State


@kernel
def start_sources(model: Model, state: State, time: float, high: Array) -> None:
    """Turn the heat gained, which `growth` holds, into expansion; then add the ducts."""
    gas, ducts, shares, schedule = state.gas, state.equipment, model.shares, model.plant.schedule
    row, weight = bracket(schedule.time, time)
    read_row(schedule.ceiling_supply, row, weight, high)
    for k in range(LAYERS):
        for i in independent(len(ducts.supply)):
            drawn = ducts.extraction[i] * shares.top[k, i]
            supplied = (ducts.supply[i] - high[i]) * shares.low[k, i] + high[i] * shares.top[k, i]
            expansion = gas.growth[k, i] * model.strata.length[i] / model.physics.heat_density
            gas.drawn[k, i], state.motion.braking[k, i] = drawn, supplied
            gas.growth[k, i] = expansion + supplied - drawn
            gas.deficit.source[k, i] = expansion - drawn * gas.deficit.value[k, i]
            gas.burnt.source[k, i] = -drawn * gas.burnt.value[k, i]


@kernel
def extracted(model: Model, state: State, content: Array) -> float:
    """What the ducts take each second."""
    taken, extraction = 0.0, state.equipment.extraction
    for k in range(LAYERS if model.plant.schedule.ducted else 0):
        for i in independent(len(extraction)):
            taken += extraction[i] * model.shares.top[k, i] * content[k, i]
    return taken


@kernel
def add_parked(model: Model, state: State, stopped: Array) -> None:
    """Stopped vehicles brake the layers that they stand in."""
    motion, deficit = state.motion, state.gas.deficit.value
    for k in range(LAYERS):
        for i in independent(len(stopped)):
            drag = (1 - deficit[k, i]) * model.shares.traffic[k, i] * stopped[i]
            motion.braking[k, i] += drag * abs(motion.speed[k, i]) / 2
            motion.pull[k, i] = 0.0


@kernel
def add_stream(model: Model, state: State, stream: int, row: int, weight: float) -> None:
    """Moving vehicles draw the layers that they drive in towards their own speed."""
    rear, front, first, end = stream_span(model.plant, stream, row, weight)
    area, driving = model.plant.vehicles.drag[stream], model.plant.vehicles.speed[stream]
    faces, motion = model.plant.conduit.faces, state.motion
    for k in range(LAYERS):
        for i in independent(first, end):
            length = max(min(front, faces[i]) - max(rear, faces[i - 1]), 0.0)
            drag = (1 - state.gas.deficit.value[k, i]) * model.shares.traffic[k, i] * area * length
            drag *= abs(driving - motion.speed[k, i]) / 2
            motion.braking[k, i] += drag
            motion.pull[k, i] += drag * driving
