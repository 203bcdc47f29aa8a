"""The drive to the queue, which smoke can cut short (CETU 2023 §5.1.1)."""

from reportgen.core.constants import Array
from reportgen.core.evacuation.air import crossing, sample, step_end
from reportgen.core.evacuation.compiled import kernel
from reportgen.core.evacuation.harm import advance
from reportgen.core.evacuation.state import EXTINCTION, INSIDE, TINY, Person, Rules, World, place
from reportgen.core.queue import STANDING


@kernel
def _find_origin(rules: Rules, vehicle: Person) -> None:
    """Where the vehicle is at time 0, or else when it passes the portal."""
    from_portal = vehicle.start if vehicle.heading > 0 else rules.length - vehicle.start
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
def drive_in(world: World, vehicle: Person, room: Array) -> None:
    """Bring a vehicle to its stop. `room` holds how far along its heading each lane is free."""
    rules, heading = world.rules, vehicle.heading
    _find_origin(rules, vehicle)
    place(vehicle, vehicle.enters, vehicle.origin, sample(world, vehicle.enters, vehicle.origin))
    if vehicle.lane == STANDING:
        return
    ahead = min(heading * vehicle.start, room[vehicle.lane]) - heading * vehicle.origin
    if ahead < -TINY and vehicle.enters > 0:
        vehicle.outside = True
        return
    _drive(world, vehicle, min(vehicle.enters + ahead / rules.driving_speed, rules.duration))
    if abs(vehicle.x - vehicle.start) < 100 * TINY:
        vehicle.x = vehicle.start
    vehicle.start, vehicle.arrives = vehicle.x, vehicle.time
    room[vehicle.lane] = heading * vehicle.x - rules.spacing
