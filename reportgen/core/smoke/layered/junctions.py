"""Compiled: how a branch meets the main tube, layer by layer."""

from reportgen.core.constants import Array
from reportgen.core.smoke.arrays import Junctions, Loops, Plant
from reportgen.core.smoke.jit import kernel
from reportgen.core.smoke.layered.arrays import LAYERS, LayerGas


@kernel
def fill_ghosts(junctions: Junctions, mouth: Array, content: Array) -> None:
    """Each layer of a branch starts from the gas that it faces."""
    for branch in junctions.last_first:
        for own in range(LAYERS):
            mixed = 0.0
            for side in range(2):
                for k in range(LAYERS):
                    mixed += (
                        mouth[branch, side, own, k] * content[k, junctions.joint[branch] + side]
                    )
            content[own, junctions.ghost[branch]] = mixed


@kernel
def dynamic_pressure(plant: Plant, loops: Loops, deficit: Array, cell: int) -> float:
    """A cell's pressure goes with the speed at its upwind face."""
    before, after = loops.flow[cell - 1], loops.flow[cell]
    speed: float = (before if before + after > 0 else after) * plant.conduit.per_area[cell]
    density: float = 1 - deficit[cell]
    return density * speed * speed / 2


@kernel
def add_dynamic_pressures(plant: Plant, loops: Loops, deficit: Array) -> None:
    """The layers' pressures are static, and the legs of a junction share their total pressure."""
    for branch in plant.junctions.last_first:
        face, joint = plant.junctions.ghost[branch], plant.junctions.joint[branch]
        weight = plant.junctions.weight[branch]
        loops.pressure[face] += (1 - weight) * dynamic_pressure(plant, loops, deficit, joint)
        loops.pressure[face] += weight * dynamic_pressure(plant, loops, deficit, joint + 1)
        arriving = min(loops.flow[face], 0.0) / plant.ends.near_area[branch]
        loops.pressure[face] -= (1 - deficit[face + 1]) * arriving * arriving / 2


@kernel
def draw_on_junctions(junctions: Junctions, mouth: Array, gas: LayerGas, flow: Array) -> None:
    """Count the branches' volumes in the main tube's sources, and the gas that they take."""
    for branch in junctions.last_first:
        for side in range(2):
            i = junctions.joint[branch] + side
            for k in range(LAYERS):
                net = taken = 0.0
                for own in range(LAYERS):
                    part = mouth[branch, side, own, k] * flow[own, junctions.ghost[branch]]
                    net, taken = net + part, taken + max(part, 0.0)
                gas.growth[k, i] -= net
                gas.drawn[k, i] += taken
                gas.deficit.source[k, i] -= taken * gas.deficit.value[k, i]
                gas.burnt.source[k, i] -= taken * gas.burnt.value[k, i]


@kernel
def receive(
    junctions: Junctions,
    mouth: Array,
    flow: Array,
    carried: Array,
    per_volume: Array,
    step: float,
    content: Array,
) -> None:
    """Give the main tube what the branches have just `carried` into it."""
    for branch in junctions.last_first:
        face = junctions.ghost[branch]
        for own in range(LAYERS):
            for side in range(2 if flow[own, face] < 0 else 0):
                i = junctions.joint[branch] + side
                for k in range(LAYERS):
                    share = mouth[branch, side, own, k] * per_volume[k, i]
                    content[k, i] -= share * carried[own, face] * step
