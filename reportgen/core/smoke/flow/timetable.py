"""Compiled: the fire's heat and the ducts' flows at any time."""

import math

from reportgen.core.compiled import independent
from reportgen.core.constants import Array
from reportgen.core.smoke.arrays import Burning, Equipment, Loops, Schedule
from reportgen.core.smoke.jit import kernel


@kernel
def search(ordered: Array, low: int, high: int, value: float) -> int:
    """The interval between these two indices that holds `value`, or else the nearest."""
    while high - low > 1:
        middle = (low + high) // 2
        if ordered[middle] <= value:
            low = middle
        else:
            high = middle
    return low


@kernel
def bracket(times: Array, time: float) -> tuple[int, float]:
    """The row at or before `time`, and the weight of the next."""
    row = search(times, 0, len(times) - 1, time)
    return row, min((time - times[row]) / (times[row + 1] - times[row]), 1.0)


@kernel
def between(table: Array, row: int, weight: float, column: int) -> float:
    value: float = table[row, column] + weight * (table[row + 1, column] - table[row, column])
    return value


@kernel
def energy_released(burning: Burning, time: float) -> float:
    row, weight = bracket(burning.time, time)
    mean_power = burning.power[row] + weight * (burning.power[row + 1] - burning.power[row]) / 2
    energy: float = burning.energy[row] + mean_power * (time - burning.time[row])
    return energy


@kernel
def read_row(table: Array, row: int, weight: float, values: Array) -> None:
    before, after = table[row], table[row + 1]
    for i in independent(len(before)):
        values[i] = before[i] + weight * (after[i] - before[i])


@kernel
def set_ducts(schedule: Schedule, equipment: Equipment, loops: Loops, time: float) -> None:
    """A shaft's damper acts halfway through the ducts' start-up time."""
    row, weight = bracket(schedule.time, time)
    if schedule.ducted:
        read_row(schedule.extraction, row, weight, equipment.extraction)
        read_row(schedule.supply, row, weight, equipment.supply)
    for loop in range(len(loops.held_flow)):
        held = between(schedule.held, row, weight, loop) >= 0.5
        loops.held_flow[loop] = between(schedule.held_flow, row, weight, loop) if held else math.nan
