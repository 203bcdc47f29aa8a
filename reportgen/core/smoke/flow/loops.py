"""Compiled: the flows round the loops, from the pressures over the faces.

A plain tube has one loop, so that its system is one division.
"""

import math

from reportgen.core.constants import Array
from reportgen.core.smoke.arrays import DRIVES, GIVEN, INTAKES, JETS, PIN, Gauges, Junctions, Loops
from reportgen.core.smoke.flow.sums import running_total, shift, total
from reportgen.core.smoke.jit import kernel


@kernel
def passes(junctions: Junctions, loop: int, face: int) -> float:
    """The flow through a face, per m³/s round a loop."""
    if face >= junctions.ghost[1] or loop == 0:
        return 1.0 if junctions.ghost[loop] <= face < junctions.ghost[loop + 1] else 0.0
    if face == junctions.joint[loop]:
        share: float = junctions.weight[loop] - 1
        return share
    return -1.0 if face > junctions.joint[loop] else 0.0


@kernel
def gauged(junctions: Junctions, changes: Array, first: int, second: int) -> float:
    """The mean change at two faces, from those round the loops."""
    change = 0.0
    for loop in range(len(changes)):
        change += changes[loop] * (passes(junctions, loop, first) + passes(junctions, loop, second))
    return change / 2


@kernel
def sum_tails(junctions: Junctions, values: Array, tail: Array) -> None:
    """The sums over the main tube's faces: beyond each branch's joint, and for loop 0 all."""
    end, summed = junctions.ghost[1] - 1, 0.0
    for branch in junctions.last_first:
        start = junctions.joint[branch] + 1
        summed += total(values, start, end)
        tail[branch], end = summed, start
    tail[0] = summed + total(values, 0, end)


@kernel
def along_branch(junctions: Junctions, values: Array, branch: int) -> float:
    return total(values, junctions.ghost[branch], junctions.ghost[branch + 1] - 1)


@kernel
def sum_pressures(junctions: Junctions, loops: Loops) -> None:
    sum_tails(junctions, loops.pressure, loops.tail)
    loops.drives[GIVEN, 0] = loops.tail[0]
    for branch in junctions.last_first:
        at_joint = (1 - junctions.weight[branch]) * loops.pressure[junctions.joint[branch]]
        own = along_branch(junctions, loops.pressure, branch)
        loops.drives[GIVEN, branch] = own - at_joint - loops.tail[branch]


@kernel
def sum_stiffness(junctions: Junctions, loops: Loops) -> None:
    """Two loops act on each other through the faces that they share."""
    sum_tails(junctions, loops.stiffness, loops.tail)
    matrix, branches = loops.matrix, junctions.last_first
    matrix[0, 0] = loops.tail[0]
    for rank in range(len(branches)):
        later = branches[rank]
        joint = junctions.joint[later]
        at_joint = (1 - junctions.weight[later]) * loops.stiffness[joint]
        matrix[0, later] = matrix[later, 0] = -loops.tail[later] - at_joint
        for further in range(rank, len(branches)):
            earlier = branches[further]
            shared = loops.tail[later] - at_joint * passes(junctions, earlier, joint)
            matrix[earlier, later] = matrix[later, earlier] = shared
        matrix[later, later] += along_branch(junctions, loops.stiffness, later)


@kernel
def hold_shafts(junctions: Junctions, loops: Loops) -> None:
    """A fan or a damper takes the place of its loop's balance."""
    for loop in junctions.last_first:
        if not math.isnan(loops.held_flow[loop]):
            for other in range(len(loops.tail)):
                loops.matrix[loop, other] = 1.0 if other == loop else 0.0
            for drive in range(DRIVES):
                loops.changes[drive, loop] = 0.0
            loops.changes[GIVEN, loop] = loops.held_flow[loop] - loops.flow[junctions.ghost[loop]]


@kernel
def eliminate(matrix: Array, changes: Array) -> None:
    """Gauss's method, in place. The matrix is positive definite, so that it needs no pivoting."""
    count = len(matrix)
    for row in range(count):
        for below in range(row + 1, count):
            factor = matrix[below, row] / matrix[row, row]
            for column in range(count):
                matrix[below, column] -= factor * matrix[row, column]
            for drive in range(DRIVES):
                changes[drive, below] -= factor * changes[drive, row]
    for row in range(count - 1, -1, -1):
        for drive in range(DRIVES):
            changes[drive, row] /= matrix[row, row]
            for above in range(row):
                changes[drive, above] -= matrix[above, row] * changes[drive, row]


@kernel
def pin_flow(junctions: Junctions, gauges: Gauges, loops: Loops) -> None:
    """Add to each change the pressure at the gauge that keeps the given flow there."""
    first, second, changes = gauges.first_given, gauges.second_given, loops.changes
    gap = gauges.given_flow - (loops.flow[first] + loops.flow[second]) / 2
    answer = gauged(junctions, changes[PIN], first, second)
    for drive in range(PIN if answer > 0 else 0):
        missing = (gap if drive == GIVEN else 0.0) - gauged(
            junctions, changes[drive], first, second
        )
        for loop in range(len(loops.tail)):
            changes[drive, loop] += missing / answer * changes[PIN, loop]


@kernel
def solve(junctions: Junctions, gauges: Gauges, loops: Loops, pinned: bool) -> None:
    """Fill `changes` from `drives`. The matrix is spent."""
    for loop in range(len(loops.tail)):
        for drive in range(PIN):
            loops.changes[drive, loop] = loops.drives[drive, loop]
        first = passes(junctions, loop, gauges.first_given)
        loops.changes[PIN, loop] = first + passes(junctions, loop, gauges.second_given)
    hold_shafts(junctions, loops)
    eliminate(loops.matrix, loops.changes)
    if pinned:
        pin_flow(junctions, gauges, loops)


@kernel
def add_command(loops: Loops, command: float) -> None:
    """Count the controlled fans in with what is given."""
    changes = loops.changes
    for loop in range(len(loops.tail)):
        changes[GIVEN, loop] += (
            command * changes[JETS, loop] - abs(command) * changes[INTAKES, loop]
        )


@kernel
def add_changes(junctions: Junctions, loops: Loops) -> None:
    flow, changes = loops.flow, loops.changes[GIVEN]
    end, passing = junctions.ghost[1] - 1, changes[0]
    for branch in junctions.last_first:
        passing -= changes[branch]
    for branch in junctions.last_first:
        joint = junctions.joint[branch]
        shift(flow, junctions.ghost[branch], junctions.ghost[branch + 1] - 1, changes[branch])
        shift(flow, joint + 1, end, passing)
        flow[joint] -= (1 - junctions.weight[branch]) * changes[branch]
        end, passing = joint + 1, passing + changes[branch]
    shift(flow, 0, end, changes[0])


@kernel
def accumulate(junctions: Junctions, gained: Array, flow: Array) -> None:
    """The flow that each cell's gain of volume gives if none goes round any loop."""
    for leg in range(len(junctions.joint)):
        running_total(gained, junctions.ghost[leg], junctions.ghost[leg + 1] - 1, flow)


@kernel
def through_portals(junctions: Junctions, flux: Array) -> float:
    """The sum of a flux that leaves."""
    leaving: float = -flux[0]
    for leg in range(len(junctions.joint)):
        leaving += flux[junctions.ghost[leg + 1] - 2]
    return leaving
