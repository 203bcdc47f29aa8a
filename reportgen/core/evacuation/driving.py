"""The drive to the queue, which smoke can cut short (CETU 2023 §5.1.1)."""

from reportgen.core.approaches import NOWHERE
from reportgen.core.constants import Array
from reportgen.core.evacuation.air import crossing, sample, step_end
from reportgen.core.evacuation.compiled import kernel
from reportgen.core.evacuation.harm import advance
from reportgen.core.evacuation.state import (
    EXTINCTION,
    INSIDE,
    NEVER,
    TINY,
    Person,
    Roads,
    Rules,
    World,
    place,
)
from reportgen.core.queue import STANDING


@kernel
def _find_origin(rules: Rules, vehicle: Person) -> None:
    """Where the vehicle is at time 0, or else when it passes its portal, which `origin` held."""
    from_portal = abs(vehicle.start - vehicle.origin)
    driven = min(rules.driving_speed * vehicle.arrives, from_portal)
    vehicle.origin = vehicle.start - vehicle.heading * driven
    if vehicle.arrives > 0:
        vehicle.enters = max(vehicle.arrives - driven / rules.driving_speed, 0.0)


@kernel
def _drive(world: World, vehicle: Person, until: float) -> None:
    rules = world.rules
    velocity = vehicle.heading * rules.driving_speed
    while vehicle.outcome == INSIDE and vehicle.time < until and not vehicle.blinded:
        span = step_end(world, vehicle.time, vehicle.x, velocity, until) - vehicle.time
        air = sample(world, vehicle.time + span, vehicle.x + velocity * span)
        share = crossing(vehicle.air[EXTINCTION], air.extinction, rules.blind_extinction)
        if share < 1:
            vehicle.blinded, span = True, share * span
            air = sample(world, vehicle.time + span, vehicle.x + velocity * span)
        advance(rules, vehicle, vehicle.time + span, vehicle.x + velocity * span, air)
        if until - vehicle.time < TINY:
            break


@kernel
def _free_until(vehicle: Person, roads: Roads, room: Array) -> float:
    """How far along its heading its lane is free, on its way from its portal to the fire."""
    free, road = NEVER, vehicle.entry
    while road != NOWHERE:
        free, road = min(free, room[road, vehicle.lane % roads[road].lanes]), roads[road].ahead
    return float(free + vehicle.heading * vehicle.fire_at)


@kernel
def _block_lane(rules: Rules, vehicle: Person, roads: Roads, room: Array) -> None:
    left, road = abs(vehicle.fire_at - vehicle.x), vehicle.entry
    while roads[road].ahead != NOWHERE and left <= roads[road].near + TINY:
        road = roads[road].ahead
    room[road, vehicle.lane % roads[road].lanes] = -left - rules.spacing


@kernel
def drive_in(world: World, vehicle: Person, roads: Roads, room: Array) -> None:
    """Bring a vehicle to its stop.

    `room` holds how far each lane of each approach is free, counted from the fire, so below 0.
    """
    rules, heading = world.rules, vehicle.heading
    _find_origin(rules, vehicle)
    place(vehicle, vehicle.enters, vehicle.origin, sample(world, vehicle.enters, vehicle.origin))
    if vehicle.lane == STANDING:
        return
    free = _free_until(vehicle, roads, room)
    ahead = min(heading * vehicle.start, free) - heading * vehicle.origin
    if ahead < -TINY and vehicle.enters > 0:
        vehicle.outside = True
        return
    _drive(world, vehicle, min(vehicle.enters + ahead / rules.driving_speed, rules.duration))
    if abs(vehicle.x - vehicle.start) < 100 * TINY:
        vehicle.x = vehicle.start
    vehicle.start, vehicle.arrives = vehicle.x, vehicle.time
    _block_lane(rules, vehicle, roads, room)
