"""Reading the fields along a straight line in space and time."""

import math

from reportgen.core.constants import Array
from reportgen.core.evacuation.compiled import kernel
from reportgen.core.evacuation.state import (
    CO,
    CO2,
    EXTINCTION,
    NEVER,
    RADIATION,
    TEMPERATURE,
    TINY,
    Sample,
    World,
)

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
def locate(axis: Array, value: float) -> int:
    """The interval that holds `value`, found at once where the axis is even."""
    last = len(axis) - 2
    guess = int((value - axis[0]) / (axis[last + 1] - axis[0]) * (last + 1))
    if 0 <= guess <= last and axis[guess] <= value <= axis[guess + 1]:
        return guess
    return min(max(count_below(axis, value) - 1, 0), last)


@kernel
def _share(axis: Array, index: int, value: float) -> float:
    return float(min(max((value - axis[index]) / (axis[index + 1] - axis[index]), 0.0), 1.0))


@kernel
def spot_at(world: World, time: float, x: float) -> Spot:
    row, cell = locate(world.time, time), locate(world.x, x)
    return row, _share(world.time, row, time), cell, _share(world.x, cell, x)


@kernel
def read(values: Array, quantity: int, spot: Spot) -> float:
    row, later, cell, further = spot
    before, after = values[quantity, row, cell], values[quantity, row + 1, cell]
    before += further * (values[quantity, row, cell + 1] - before)
    after += further * (values[quantity, row + 1, cell + 1] - after)
    return float(before + later * (after - before))


@kernel
def sample(world: World, time: float, x: float) -> Sample:
    spot, values = spot_at(world, time, x), world.values
    return Sample(
        read(values, TEMPERATURE, spot),
        read(values, RADIATION, spot),
        read(values, CO, spot),
        read(values, EXTINCTION, spot),
        read(values, CO2, spot),
    )


@kernel
def extinction_at(world: World, time: float, x: float) -> float:
    return read(world.values, EXTINCTION, spot_at(world, time, x))


@kernel
def next_row(times: Array, time: float) -> float:
    row = locate(times, time + TINY) + 1
    return times[row] if row < len(times) - 1 else NEVER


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
    leaves = time + _time_to_leave(world.x, cell, x, velocity)
    if world.clean_until[cell] <= time + TINY:
        return min(until, leaves, next_row(world.time, time), time + LONGEST_STEP)
    enters = time
    while leaves < min(until, world.clean_until[cell]):
        cell += 1 if velocity > 0 else -1
        enters, leaves = leaves, time + _time_to_leave(world.x, cell, x, velocity)
    return float(min(until, max(enters, world.clean_until[cell])))


@kernel
def crossing(before: float, after: float, level: float) -> float:
    """The share of a step at which a linear quantity first reaches `level`, or NEVER."""
    if before >= level:
        return 0.0
    return (level - before) / (after - before) if after >= level else NEVER
