"""Reading the fields along a straight line in space and time."""

import math

from reportgen.core.constants import Array
from reportgen.core.evacuation.compiled import kernel
from reportgen.core.evacuation.state import NEVER, TINY, Lookup, Sample, World

LONGEST_STEP = 10.0  # seconds, in air that is not fresh

Spot = tuple[int, float, int, float]  # row and share of the next, cell and share of the next


@kernel
def count_below(ordered: Array, value: float) -> int:
    low, high = 0, len(ordered)
    while low < high:
        middle = (low + high) // 2
        if ordered[middle] < value:
            low = middle + 1
        else:
            high = middle
    return low


@kernel
def locate(axis: Lookup, value: float) -> int:
    """The first interval that holds `value`, or else the nearest."""
    points, index, last = axis.points, axis.last_found[0], len(axis.points) - 2
    index = min(max(index + int(value > points[index + 1]) - int(value <= points[index]), 0), last)
    if not points[index] < value <= points[index + 1]:
        index = min(max(count_below(points, value) - 1, 0), last)
    axis.last_found[0] = index
    return int(index)


@kernel
def _share(axis: Array, index: int, value: float) -> float:
    return float(min(max((value - axis[index]) / (axis[index + 1] - axis[index]), 0.0), 1.0))


@kernel
def spot_at(world: World, time: float, x: float) -> Spot:
    row, cell = locate(world.time, time), locate(world.x, x)
    return row, _share(world.time.points, row, time), cell, _share(world.x.points, cell, x)


@kernel
def read(values: Array, spot: Spot) -> float:
    row, later, cell, further = spot
    before, after = values[row, cell], values[row + 1, cell]
    before += further * (values[row, cell + 1] - before)
    after += further * (values[row + 1, cell + 1] - after)
    return float(before + later * (after - before))


@kernel
def sample(world: World, time: float, x: float) -> Sample:
    spot, air = spot_at(world, time, x), world.air
    return Sample(
        read(air.temperature, spot),
        read(air.radiation, spot),
        read(air.co, spot),
        read(air.extinction, spot),
        read(air.co2, spot),
    )


@kernel
def extinction_at(world: World, time: float, x: float) -> float:
    return read(world.air.extinction, spot_at(world, time, x))


@kernel
def next_row(times: Lookup, time: float) -> float:
    row = locate(times, time + TINY) + 1
    return times.points[row] if row < len(times.points) - 1 else NEVER


@kernel
def _time_to_leave(nodes: Array, cell: int, x: float, velocity: float) -> float:
    node = cell + 1 if velocity > 0 else cell
    if velocity == 0 or node == 0 or node == len(nodes) - 1:
        return NEVER
    return float((nodes[node] - x) / velocity)


@kernel
def step_end(world: World, time: float, x: float, velocity: float, until: float) -> float:
    """How far the air can be taken as linear: all through fresh air, else to a row or a node."""
    cell = locate(world.x, x + math.copysign(TINY, velocity))
    leaves = time + _time_to_leave(world.x.points, cell, x, velocity)
    if world.clean_until[cell] <= time + TINY:
        return min(until, leaves, next_row(world.time, time), time + LONGEST_STEP)
    enters = time
    while leaves < min(until, world.clean_until[cell]):
        cell += 1 if velocity > 0 else -1
        enters, leaves = leaves, time + _time_to_leave(world.x.points, cell, x, velocity)
    return float(min(until, max(enters, world.clean_until[cell])))


@kernel
def crossing(before: float, after: float, level: float) -> float:
    """The share of a step at which a linear quantity first reaches `level`, or NEVER."""
    if before >= level:
        return 0.0
    return (level - before) / (after - before) if after >= level else NEVER
