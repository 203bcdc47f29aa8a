"""Compiled: the steady flow of cold air before the fire."""

from reportgen.core.compiled import independent
from reportgen.core.constants import Array
from reportgen.core.smoke.arrays import GIVEN, Equipment, Loops, Plant
from reportgen.core.smoke.flow.fans import add_blowers, command_for, flow_to_target
from reportgen.core.smoke.flow.loops import (
    accumulate,
    add_changes,
    add_command,
    solve,
    sum_pressures,
    sum_stiffness,
)
from reportgen.core.smoke.flow.pressures import add_ends, set_tube_pressures
from reportgen.core.smoke.flow.timetable import set_ducts
from reportgen.core.smoke.jit import entry, kernel

_FIRST_STEP = 30.0  # s
_STEPS = 100
_SETTLED = 1e-11  # m³/s


@kernel
def set_balance(
    plant: Plant, loops: Loops, equipment: Equipment, cold: Array, command: float, step: float
) -> None:
    set_tube_pressures(plant, loops, cold, equipment.supply, 0, 0.0)
    add_ends(plant.junctions, plant.ends, loops, cold, 1.0)
    add_blowers(plant, loops, equipment.lost, cold, 0.0, command)
    for face in independent(len(loops.flow)):
        loops.stiffness[face] += plant.conduit.inertance[face] / step
    sum_pressures(plant.junctions, loops)
    sum_stiffness(plant.junctions, loops)


@entry
def settle(plant: Plant, loops: Loops, equipment: Equipment, cold: Array) -> float:
    """Take ever longer implicit steps, which end as Newton's method. Gives the control's command.

    A given velocity is pinned in a second round, so that the branches settle around it.
    """
    gauges, command = plant.gauges, 0.0
    set_ducts(plant.schedule, equipment, loops, 0.0)
    for i in independent(len(loops.flow)):
        loops.pressure[i] = equipment.supply[i] - equipment.extraction[i]
    accumulate(plant.junctions, loops.pressure, loops.flow)
    for pinned in range(2 if gauges.started else 1):
        for count in range(_STEPS):
            set_balance(plant, loops, equipment, cold, command, _FIRST_STEP * 2.0 ** min(count, 30))
            solve(plant.junctions, gauges, loops, pinned > 0)
            if not pinned:
                at_fire = (loops.flow[gauges.before_fire] + loops.flow[gauges.after_fire]) / 2
                wanted = flow_to_target(plant, at_fire / gauges.fire_area, 0.0)
                command = command_for(plant, loops, wanted)
            add_command(loops, command)
            add_changes(plant.junctions, loops)
            largest = 0.0
            for change in loops.changes[GIVEN]:
                largest = max(largest, abs(change))
            if largest < _SETTLED:
                break
    return command
