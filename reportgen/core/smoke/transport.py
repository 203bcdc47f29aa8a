"""Compiled: heat and smoke carried from cell to cell, conserved to rounding."""

import math

from reportgen.core.constants import Array
from reportgen.core.smoke.arrays import State, Tube
from reportgen.core.smoke.jit import kernel

_TRICKLE = 1e-3  # m³/s; ignoring less keeps the exchange to the cells that smoke has reached


@kernel
def fastest_turnover(tube: Tube, state: State) -> float:
    """Complete `turnover` with what flows out. Gives the highest rate, mixing included."""
    for i in range(len(tube.volume)):
        before, after = state.flow[i], state.flow[i + 1]
        leaving = state.turnover[i] + max(after, 0.0) - min(before, 0.0) + state.extraction[i]
        mixing = abs(before) * tube.shear_reach[i] + abs(after) * tube.shear_reach[i + 1]
        state.turnover[i] = leaving / tube.volume[i]
        state.cell_work[i] = (leaving + mixing) / tube.volume[i]
    fastest = 0.0
    for i in range(len(tube.volume)):
        fastest = max(fastest, state.cell_work[i])
    return fastest


@kernel
def limited_slope(behind: float, ahead: float) -> float:
    """Van Leer's monotonised central difference, which creates no new extreme."""
    central = (behind + ahead) / 2
    rising = min(central, 2 * min(behind, ahead))
    falling = max(central, 2 * max(behind, ahead))
    return max(rising, 0.0) + min(falling, 0.0)


@kernel
def set_edges(state: State, content: Array, step: float) -> None:
    """Put in `cell_work` what second order adds to a cell's content at its far face."""
    edge, cells = state.cell_work, len(state.turnover)
    edge[0] = edge[1] = edge[cells] = edge[cells + 1] = 0.0
    for i in range(cells - 2):
        slope = limited_slope(content[i + 2] - content[i + 1], content[i + 3] - content[i + 2])
        edge[i + 2] = slope * (1 - state.turnover[i + 1] * step) / 2


@kernel
def set_fluxes(tube: Tube, state: State, content: Array) -> None:
    """Put in `face_work` what the flow carries. Shear spreads it, but never against the flow."""
    edge = state.cell_work
    for face in range(len(state.flow)):
        spread = tube.shear_reach[face] * (content[face + 1] - content[face])
        forward = max(state.flow[face], 0.0) * max(content[face] + edge[face] - spread, 0.0)
        backward = min(state.flow[face], 0.0) * max(
            content[face + 1] - edge[face + 1] + spread, 0.0
        )
        state.face_work[face] = forward + backward


@kernel
def advect(tube: Tube, state: State, content: Array, step: float) -> float:
    """Move `content` with the flow; give the amount that leaves by portals and ducts."""
    set_edges(state, content, step)
    set_fluxes(tube, state, content)
    flux = state.face_work
    leaving: float = flux[len(tube.volume)] - flux[0]
    for i in range(len(tube.volume)):
        extracted = state.extraction[i] * content[i + 1]
        content[i + 1] += (flux[i] - flux[i + 1] - extracted) * step / tube.volume[i]
        leaving += extracted
    return leaving * step


@kernel
def set_through_flow(state: State) -> None:
    """Put in `face_work` the cold flow that portals and ducts drive, without the fire's expansion.

    Expansion does not hinder the layers: it is what the upper one carries away.
    """
    cells, added = len(state.supply), 0.0
    state.face_work[0] = 0.0
    for i in range(cells):
        added += state.supply[i] - state.extraction[i] * (1 - state.deficit[i + 1])
        state.face_work[i + 1] = added
    at_start = state.flow[0] - min(state.flow[0], 0.0) * state.deficit[1]
    at_end = state.flow[cells] - max(state.flow[cells], 0.0) * state.deficit[cells]
    for face in range(cells + 1):
        state.face_work[face] += (at_start + at_end - added) / 2


@kernel
def set_exchange(tube: Tube, state: State) -> tuple[int, int]:
    """Hot gas and fresh air pass each other where the air is slower than a lock exchange.

    Gives the first and last cells concerned; the last comes before the first if there are none.
    """
    faces = len(state.flow)
    set_through_flow(state)
    for face in range(faces):
        deficit = max((state.deficit[face] + state.deficit[face + 1]) / 2, 0.0)
        surplus = tube.layer_flow[face] * math.sqrt(deficit) - abs(state.face_work[face])
        state.exchange[face] = tube.layer_reach[face] * surplus if surplus > _TRICKLE else 0.0
    first, last = 0, faces - 1
    while first < faces and state.exchange[first] == 0:
        first += 1
    while last > first and state.exchange[last] == 0:
        last -= 1
    return (max(first - 1, 0), min(last, faces - 2)) if first < faces else (0, -1)


@kernel
def eliminate(tube: Tube, state: State, first: int, last: int, step: float) -> None:
    """The forward sweep of the implicit exchange; `cell_work` takes each cell's next weight."""
    ahead = 0.0
    for i in range(first, last + 1):
        before, after = state.exchange[i] * step, state.exchange[i + 1] * step
        scale = 1 / (tube.volume[i] + before * (1 - ahead) + after)
        ahead = state.cell_work[i] = after * scale
        state.deficit[i + 1] = scale * (
            tube.volume[i] * state.deficit[i + 1] + before * state.deficit[i]
        )
        state.burnt[i + 1] = scale * (tube.volume[i] * state.burnt[i + 1] + before * state.burnt[i])


@kernel
def exchange_layers(tube: Tube, state: State, step: float) -> tuple[float, float]:
    """Swap equal volumes between neighbours; give the deficit and burnt heat sent outside."""
    first, last = set_exchange(tube, state)
    eliminate(tube, state, first, last, step)
    for i in range(last, first - 1, -1):
        state.deficit[i + 1] += state.cell_work[i] * state.deficit[i + 2]
        state.burnt[i + 1] += state.cell_work[i] * state.burnt[i + 2]
    cells = len(tube.volume)
    start, end = state.exchange[0] * step, state.exchange[cells] * step
    return (
        start * state.deficit[1] + end * state.deficit[cells],
        start * state.burnt[1] + end * state.burnt[cells],
    )
