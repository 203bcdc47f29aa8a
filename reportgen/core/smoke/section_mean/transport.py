"""Compiled: heat and smoke carried from cell to cell, conserved to rounding."""

from reportgen.core.compiled import independent
from reportgen.core.constants import Array
from reportgen.core.smoke.arrays import Junctions
from reportgen.core.smoke.flow.loops import through_portals
from reportgen.core.smoke.flow.sums import largest
from reportgen.core.smoke.jit import kernel
from reportgen.core.smoke.section_mean.arrays import Geometry, State


@kernel
def sides_of(junctions: Junctions, branch: int) -> tuple[tuple[int, float], ...]:
    """The main tube's two cells at a junction, each with its share."""
    joint, weight = junctions.joint[branch], junctions.weight[branch]
    return (joint, 1 - weight), (joint + 1, weight)


@kernel
def fill_ghosts(junctions: Junctions, content: Array) -> None:
    """Each branch starts from the gas of its junction."""
    for branch in junctions.last_first:
        mixed = 0.0
        for cell, share in sides_of(junctions, branch):
            mixed += share * content[cell]
        content[junctions.ghost[branch]] = mixed


@kernel
def fastest_turnover(junctions: Junctions, tube: Geometry, state: State) -> float:
    """Complete `turnover` with what flows out. Gives the highest rate, mixing included."""
    flow = state.loops.flow
    for branch in junctions.last_first:
        for cell, share in sides_of(junctions, branch):
            state.turnover[cell] += share * max(flow[junctions.ghost[branch]], 0.0)
    for i in independent(1, len(flow)):
        before, after = flow[i - 1], flow[i]
        leaving = state.turnover[i] + max(after, 0.0) - min(before, 0.0)
        leaving += state.equipment.extraction[i]
        mixing = abs(before) * tube.shear_reach[i - 1] + abs(after) * tube.shear_reach[i]
        state.turnover[i] = leaving * tube.per_volume[i]
        state.cell_work[i] = (leaving + mixing) * tube.per_volume[i]
    return largest(state.cell_work, 1, len(flow))


@kernel
def limited_slope(behind: float, ahead: float) -> float:
    """Van Leer's monotonised central difference, which creates no new extreme."""
    central = (behind + ahead) / 2
    rising = min(central, 2 * min(behind, ahead))
    falling = max(central, 2 * max(behind, ahead))
    return max(rising, 0.0) + min(falling, 0.0)


@kernel
def set_edges(tube: Geometry, state: State, content: Array, step: float) -> None:
    """Put in `cell_work` what second order adds to a cell's content at its far face."""
    edge = state.cell_work
    edge[0] = edge[len(edge) - 1] = 0.0
    for i in independent(len(edge) - 2):
        slope = limited_slope(content[i + 1] - content[i], content[i + 2] - content[i + 1])
        edge[i + 1] = tube.inner[i + 1] * slope * (1 - state.turnover[i + 1] * step) / 2


@kernel
def set_fluxes(tube: Geometry, state: State, content: Array) -> None:
    """Put in `face_work` what the flow carries. Shear spreads it, but never against the flow."""
    edge, flow = state.cell_work, state.loops.flow
    for face in independent(len(flow)):
        spread = tube.shear_reach[face] * (content[face + 1] - content[face])
        forward = max(flow[face], 0.0) * max(content[face] + edge[face] - spread, 0.0)
        backward = min(flow[face], 0.0) * max(content[face + 1] - edge[face + 1] + spread, 0.0)
        state.face_work[face] = forward + backward


@kernel
def cross_junctions(junctions: Junctions, state: State, content: Array) -> None:
    """Each of a junction's two cells gives its own gas, or takes its share of the branch's."""
    for branch in junctions.last_first:
        face = junctions.ghost[branch]
        for cell, share in sides_of(junctions, branch):
            leaves = state.loops.flow[face] > 0 and content[face] > 0
            own = content[cell] / content[face] if leaves else 1.0
            state.from_branches[cell] -= share * own * state.face_work[face]


@kernel
def advect(
    junctions: Junctions, tube: Geometry, state: State, content: Array, step: float
) -> float:
    """Move `content` with the flow; give the amount that leaves by portals and ducts."""
    set_edges(tube, state, content, step)
    set_fluxes(tube, state, content)
    cross_junctions(junctions, state, content)
    flux, leaving = state.face_work, through_portals(junctions, state.face_work)
    for face in independent(len(flux) - 1):
        i = face + 1
        extracted = state.equipment.extraction[i] * content[i]
        gain = flux[face] - flux[i] - extracted + state.from_branches[i]
        content[i] += gain * step * tube.per_volume[i]
        leaving += extracted
    clear_junctions(junctions, state)
    return leaving * step


@kernel
def clear_junctions(junctions: Junctions, state: State) -> None:
    for branch in junctions.last_first:
        for cell, _ in sides_of(junctions, branch):
            state.from_branches[cell] = 0.0
