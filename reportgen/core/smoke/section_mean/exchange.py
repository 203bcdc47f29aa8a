"""Compiled: hot gas and fresh air that pass each other in slow air, as a diffusion."""

import math

from reportgen.core.compiled import independent
from reportgen.core.constants import Array
from reportgen.core.smoke.arrays import Junctions, Plant
from reportgen.core.smoke.flow.loops import accumulate
from reportgen.core.smoke.flow.sums import shift
from reportgen.core.smoke.jit import kernel
from reportgen.core.smoke.section_mean.arrays import Geometry, State
from reportgen.core.smoke.section_mean.transport import fill_ghosts, sides_of

_TRICKLE = 1e-3  # m³/s; ignoring less keeps the exchange to the cells that smoke has reached


@kernel
def cold_inflow(state: State, face: int) -> float:
    """Through a leg's first face."""
    flow: float = state.loops.flow[face]
    deficit: float = state.deficit[face if flow > 0 else face + 1]
    return flow * (1 - deficit)


@kernel
def set_cold_gains(junctions: Junctions, state: State) -> None:
    """Put in `face_work` what ducts and branches have added since the start of each leg."""
    ducts, gained = state.equipment, state.cell_work
    for i in independent(len(gained)):
        gained[i] = ducts.supply[i] - ducts.extraction[i] * (1 - state.deficit[i])
    for branch in junctions.last_first:
        for cell, share in sides_of(junctions, branch):
            gained[cell] -= share * cold_inflow(state, junctions.ghost[branch])
    accumulate(junctions, gained, state.face_work)


@kernel
def set_through_flow(plant: Plant, state: State) -> None:
    """Put in `face_work` the cold flow that portals and ducts drive, without the fire's expansion.

    Expansion does not hinder the layers: it is what the upper one carries away.
    """
    junctions, flow = plant.junctions, state.loops.flow
    if plant.schedule.ducted or len(junctions.last_first):
        set_cold_gains(junctions, state)
    else:
        for face in independent(len(flow)):
            state.face_work[face] = 0.0
    for leg in range(len(junctions.joint)):
        near, far = junctions.ghost[leg], junctions.ghost[leg + 1] - 2
        at_far = flow[far] - max(flow[far], 0.0) * state.deficit[far]
        both_ends = cold_inflow(state, near) + at_far - state.face_work[far]
        shift(state.face_work, near, far + 1, both_ends / 2)


@kernel
def set_exchange(
    junctions: Junctions, tube: Geometry, state: State, step: float
) -> tuple[int, int]:
    """The layers pass each other where the air is slower than a lock exchange.

    `face_work` holds the through flow. Gives the first and last cells concerned; the last comes
    before the first if there are none.
    """
    faces = len(state.exchange)
    first, last = faces, -1
    for face in independent(faces):
        deficit = max((state.deficit[face] + state.deficit[face + 1]) / 2, 0.0)
        surplus = tube.layer_flow[face] * math.sqrt(deficit) - abs(state.face_work[face])
        swapped = tube.layer_reach[face] * (surplus if surplus > _TRICKLE else 0.0)
        state.exchange[face] = swapped
        first, last = min(first, face if swapped else faces), max(last, face if swapped else -1)
    for branch in junctions.last_first:  # explicit for the main tube, which must not be emptied
        face = junctions.ghost[branch]
        for cell, _ in sides_of(junctions, branch):
            state.exchange[face] = min(state.exchange[face], 0.25 / (tube.per_volume[cell] * step))
    return max(first, 1), min(last + 1, faces - 1)


@kernel
def diffuse(tube: Geometry, state: State, first: int, last: int, step: float) -> None:
    """Implicit. On the way out, `cell_work` takes each cell's weight on the next."""
    ahead, deficit, burnt = 0.0, state.deficit, state.burnt
    for i in range(first, last + 1):
        swept = step * tube.per_volume[i]
        before, after = state.exchange[i - 1] * swept, state.exchange[i] * swept
        scale = 1 / (1 + before * (1 - ahead) + after)
        ahead = state.cell_work[i] = after * scale
        deficit[i] = scale * (deficit[i] + before * deficit[i - 1])
        burnt[i] = scale * (burnt[i] + before * burnt[i - 1])
    for i in range(last, first - 1, -1):
        deficit[i] += state.cell_work[i] * deficit[i + 1]
        burnt[i] += state.cell_work[i] * burnt[i + 1]


@kernel
def settle_ends(
    junctions: Junctions, tube: Geometry, state: State, content: Array, step: float
) -> float:
    """Take from the main tube what its branches took. Gives what was sent outside."""
    sent: float = state.exchange[0] * content[1]
    for leg in range(len(junctions.joint)):
        far = junctions.ghost[leg + 1] - 2
        sent += state.exchange[far] * content[far]
    for branch in junctions.last_first:
        face = junctions.ghost[branch]
        taken = state.exchange[face] * (content[face] - content[face + 1]) * step
        held = 0.0
        for cell, share in sides_of(junctions, branch):
            held += share * content[cell]
        for cell, share in sides_of(junctions, branch):
            own = content[cell] / held if taken > 0 and held > 0 else 1.0
            content[cell] -= share * own * taken * tube.per_volume[cell]
    return sent * step


@kernel
def exchange_layers(plant: Plant, tube: Geometry, state: State, step: float) -> tuple[float, float]:
    """Swap equal volumes between neighbours; give the deficit and burnt heat sent outside."""
    junctions = plant.junctions
    for content in (state.deficit, state.burnt):
        fill_ghosts(junctions, content)
    set_through_flow(plant, state)
    first, last = set_exchange(junctions, tube, state, step)
    diffuse(tube, state, first, last, step)
    deficit_out = settle_ends(junctions, tube, state, state.deficit, step)
    burnt_out = settle_ends(junctions, tube, state, state.burnt, step)
    for content in (state.deficit, state.burnt):
        fill_ghosts(junctions, content)
    return deficit_out, burnt_out
