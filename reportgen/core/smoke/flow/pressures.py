"""Compiled: the pressures of the walls, the traffic and the portals on the net flow."""

from reportgen.core.compiled import independent
from reportgen.core.constants import GRAVITY, Array
from reportgen.core.smoke.arrays import Conduit, Ends, Junctions, Loops, Plant
from reportgen.core.smoke.flow.timetable import between, search
from reportgen.core.smoke.jit import kernel


@kernel
def share_out(loops: Loops) -> None:
    """Each face takes the mean of its two cells."""
    pressure, stiffness = loops.by_cell[0], loops.by_cell[1]
    for face in independent(len(loops.flow)):
        loops.pressure[face] = (pressure[face] + pressure[face + 1]) / 2
        loops.stiffness[face] = (stiffness[face] + stiffness[face + 1]) / 2


@kernel
def resist(conduit: Conduit, loops: Loops, deficit: Array, supply: Array, stopped: Array) -> None:
    """Friction, section changes, stopped vehicles, supplied air to bring to speed, buoyancy."""
    pressure, stiffness = loops.by_cell[0], loops.by_cell[1]
    for i in independent(1, len(loops.flow)):
        flow, per_area = (loops.flow[i - 1] + loops.flow[i]) / 2, conduit.per_area[i]
        forward = conduit.forward_resistance[i] * max(flow, 0.0)
        backward = conduit.backward_resistance[i] * min(flow, 0.0)
        parked = stopped[i] * per_area * per_area * per_area / 2 * abs(flow)
        drag = (1 - deficit[i]) * (forward - backward + parked)
        mixing = supply[i] * per_area * per_area
        pressure[i] = GRAVITY * deficit[i] * conduit.rise[i] - (drag + mixing) * flow
        stiffness[i] = 2 * drag + mixing


@kernel
def stream_span(
    plant: Plant, stream: int, row: int, weight: float
) -> tuple[float, float, int, int]:
    """Where a stream of moving vehicles starts and ends; its first cell, and one past its last."""
    vehicles, ghost = plant.vehicles, plant.junctions.ghost
    rear = between(vehicles.rear, row, weight, stream)
    front = between(vehicles.front, row, weight, stream)
    first, last = ghost[vehicles.leg[stream]], ghost[vehicles.leg[stream] + 1] - 2
    if front <= rear:
        return rear, front, 0, 0
    faces = plant.conduit.faces
    return rear, front, search(faces, first, last, rear) + 1, search(faces, first, last, front) + 2


@kernel
def drive_on(plant: Plant, loops: Loops, deficit: Array, row: int, weight: float) -> None:
    """The drag of moving vehicles, `weight` of the way from output time `row` to the next."""
    faces, flow, per_area = plant.conduit.faces, loops.flow, plant.conduit.per_area
    pressure, stiffness = loops.by_cell[0], loops.by_cell[1]
    for stream in range(len(plant.vehicles.speed)):
        rear, front, first, end = stream_span(plant, stream, row, weight)
        area, speed = plant.vehicles.drag[stream], plant.vehicles.speed[stream]
        for i in independent(first, end):
            length = max(min(front, faces[i]) - max(rear, faces[i - 1]), 0.0)
            slip = speed - (flow[i - 1] + flow[i]) / 2 * per_area[i]
            drag = area * (1 - deficit[i]) * length * per_area[i] * abs(slip)
            pressure[i] += drag * slip / 2
            stiffness[i] += drag * per_area[i]


@kernel
def set_tube_pressures(
    plant: Plant, loops: Loops, deficit: Array, supply: Array, row: int, weight: float
) -> None:
    """Of a flow that fills the section. They are worked out by cell, then shared among faces."""
    resist(plant.conduit, loops, deficit, supply, plant.vehicles.stopped[row + (weight > 0)])
    drive_on(plant, loops, deficit, row, weight)
    share_out(loops)


@kernel
def add_loss(loops: Loops, face: int, factor: float, area: float) -> None:
    """`factor` times u²/2, against the flow."""
    stiffness = factor * abs(loops.flow[face]) / (area * area)
    loops.pressure[face] -= stiffness * loops.flow[face] / 2
    loops.stiffness[face] += stiffness


@kernel
def add_ends(junctions: Junctions, ends: Ends, loops: Loops, deficit: Array, exit: float) -> None:
    """The portals and junctions. `exit` is the share of its speed that leaving air loses here."""
    for leg in range(len(junctions.joint)):
        near, far = junctions.ghost[leg], junctions.ghost[leg + 1] - 2
        entry = ends.entry_loss[leg]
        at_far = entry if loops.flow[far] < 0 else exit * (1 - deficit[far])
        add_loss(loops, far, at_far, ends.far_area[leg])
        if leg == 0:
            at_near = entry if loops.flow[near] > 0 else exit * (1 - deficit[near + 1])
            loops.pressure[near] += ends.outside[leg]
        else:
            at_near = ends.junction_loss[leg] * (1 - deficit[near + 1])
            loops.pressure[far] -= ends.outside[leg]
        add_loss(loops, near, at_near, ends.near_area[leg])
