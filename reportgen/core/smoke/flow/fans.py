"""Compiled: jet fans, injectors, and the control that holds an air speed."""

import math

from reportgen.core.constants import Array
from reportgen.core.smoke.arrays import GIVEN, INTAKES, JETS, Blowers, Equipment, Loops, Plant
from reportgen.core.smoke.flow.loops import gauged, passes
from reportgen.core.smoke.flow.timetable import between, bracket
from reportgen.core.smoke.jit import kernel


@kernel
def around(blowers: Blowers, blower: int, values: Array) -> float:
    cell, weight = blowers.cell[blower], blowers.weight[blower]
    value: float = (1 - weight) * values[cell] + weight * values[cell + 1]
    return value


@kernel
def faces_of(blowers: Blowers, blower: int) -> tuple[tuple[int, float], ...]:
    """The three faces of its two cells, each with its share."""
    cell, weight = blowers.cell[blower], blowers.weight[blower]
    return (cell - 1, (1 - weight) / 2), (cell, 0.5), (cell + 1, weight / 2)


@kernel
def add_bank(
    plant: Plant, loops: Loops, bank: int, density: float, counts: tuple[float, float, float]
) -> None:
    """η·ρ·q·(u_jet - u)/A for each fan. The counts are those set, controlled, and stiff."""
    blowers, (running, controlled, stiff) = plant.blowers, counts
    drawn, flow = density * blowers.drawn[bank], 0.0
    for face, share in faces_of(blowers, bank):
        flow += share * loops.flow[face]
    jet, intake = drawn * blowers.speed[bank], drawn * flow * blowers.per_area[bank]
    for face, share in faces_of(blowers, bank):
        loops.pressure[face] += share * (running * jet - abs(running) * intake)
        loops.stiffness[face] += share * stiff * drawn * blowers.per_area[bank]
        for loop in range(len(loops.tail) if controlled != 0 else 0):
            part = share * passes(plant.junctions, loop, face)
            loops.drives[JETS, loop] += controlled * part * jet
            loops.drives[INTAKES, loop] += abs(controlled) * part * intake


@kernel
def add_blowers(
    plant: Plant, loops: Loops, lost: Array, deficit: Array, time: float, settling: float
) -> bool:
    """Gives whether any fan is under the speed control.

    Only the search for the steady flow needs the fans' stiffness: it gives its command as
    `settling`, and a time step gives NaN.
    """
    schedule, blowers, steered = plant.schedule, plant.blowers, False
    row, weight = bracket(schedule.time, time)
    for loop in range(len(loops.tail)):
        loops.drives[JETS, loop] = loops.drives[INTAKES, loop] = 0.0
    for bank in range(blowers.banks):
        running = between(schedule.fans, row, weight, bank)
        controlled = between(schedule.controlled, row, weight, bank)
        if time < lost[bank] and (running != 0 or controlled != 0):
            stiff = 0.0 if math.isnan(settling) else abs(running) + abs(settling * controlled)
            density = 1 - around(blowers, bank, deficit)
            add_bank(plant, loops, bank, density, (running, controlled, stiff))
            steered |= controlled != 0
    for injector in range(blowers.banks, len(blowers.cell)):
        flow = between(schedule.fans, row, weight, injector)
        for face, share in faces_of(blowers, injector):
            loops.pressure[face] += share * blowers.drawn[injector] * flow * flow
    return steered


@kernel
def wear_fans(
    blowers: Blowers, equipment: Equipment, deficit: Array, end: float, step: float
) -> None:
    """Mark the banks that the heat stops during the step of `step` seconds that ends at `end`.

    `deficit` is 1 - T₀/T of the gas that the fans hang in. A bank is lost once that gas has been
    over its rated temperature for its rated time, or as soon as it reaches its failure temperature.
    """
    for bank in range(blowers.banks):
        if equipment.lost[bank] <= end:
            continue
        heat = around(blowers, bank, deficit)
        if heat > blowers.rated_deficit[bank]:
            equipment.heated[bank] += step
            overdue = equipment.heated[bank] - blowers.rated_time[bank]
            if overdue >= 0:
                equipment.lost[bank] = end - overdue
                continue
        if heat >= blowers.failure_deficit[bank]:
            equipment.lost[bank], equipment.lost_at_once[bank] = end, True


@kernel
def flow_to_target(plant: Plant, fire_velocity: float, time: float) -> float:
    """The flow that the speed control wants added at the fire."""
    row, weight = bracket(plant.schedule.time, time)
    targets = plant.schedule.target
    target: float = targets[row] + weight * (targets[row + 1] - targets[row])
    return (target - fire_velocity) * plant.gauges.fire_area


@kernel
def command_for(plant: Plant, loops: Loops, wanted: float) -> float:
    """The share of the controlled fans, -1 to 1, that comes nearest to a change at the fire."""
    junctions, first, second = plant.junctions, plant.gauges.before_fire, plant.gauges.after_fire
    missing = wanted - gauged(junctions, loops.changes[GIVEN], first, second)
    jets = gauged(junctions, loops.changes[JETS], first, second)
    intakes = gauged(junctions, loops.changes[INTAKES], first, second)
    available = jets - intakes if missing > 0 else jets + intakes
    if available <= 0:
        return 0.0
    return max(-1.0, min(missing / available, 1.0))


@kernel
def steer(plant: Plant, command: float, wanted: float, step: float) -> float:
    """Fans take the control's response time to go from rest to full speed."""
    most = step / plant.schedule.response
    return command + max(-most, min(wanted - command, most))
