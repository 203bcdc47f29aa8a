"""The five cues that make people aware of the danger (CETU 2023 §5.1.2)."""

from reportgen.core.constants import Array
from reportgen.core.evacuation.air import crossing, extinction_at, locate, next_row, read, spot_at
from reportgen.core.evacuation.compiled import kernel
from reportgen.core.evacuation.state import (
    FIRE,
    LIGHTS,
    NEVER,
    SIRENS,
    SMOKE,
    TINY,
    WALKER,
    Person,
    World,
)

_GLANCE = 1.0  # seconds between two looks through smoke

View = tuple[float, float]  # where a vehicle looks onto a line, and from how far


@kernel
def _alert(vehicle: Person, time: float, cue: int) -> None:
    """A cue counts once the vehicle has stopped. At a tie, the one tried first stands."""
    time = max(time, vehicle.arrives)
    if time < vehicle.aware - TINY:
        vehicle.aware, vehicle.cue = time, cue


@kernel
def _smoke_arrives(world: World, time: float, x: float, until: float) -> float:
    level, air = world.rules.alarming_extinction, world.air
    time = max(time, world.clean_until[locate(world.x, x)])
    while time <= until:
        later = min(next_row(world.time, time), world.rules.duration)
        before, after = spot_at(world, time, x), spot_at(world, later, x)
        share = min(
            crossing(read(air.extinction, before), read(air.extinction, after), level),
            crossing(read(air.overhead, before), read(air.overhead, after), level),
        )
        if share < NEVER:
            return time + share * (later - time)
        time = later if later > time else NEVER
    return NEVER


@kernel
def _clearness(world: World, time: float, vehicle: Person, view: View, target: float) -> float:
    """C - K·d, with K the mean along the line of sight: the target is seen from 0 upwards."""
    x, aside = view
    near = extinction_at(world, time, x)
    ends = near + extinction_at(world, time, target)
    mean = (ends + 4 * extinction_at(world, time, (x + target) / 2)) / 6
    hidden = mean * abs(target - x)
    if aside > 0:
        hidden += aside * (near + extinction_at(world, time, vehicle.start)) / 2
    return float(world.rules.visibility_factor + TINY - hidden)


@kernel
def _within_reach(gap: float, velocity: float, reach: float) -> tuple[float, float]:
    """From when to when something `gap` away, and moving, is within `reach`."""
    if velocity == 0:
        return (-NEVER, NEVER) if abs(gap) <= reach else (NEVER, -NEVER)
    one, other = (-reach - gap) / velocity, (reach - gap) / velocity
    return min(one, other), max(one, other)


@kernel
def _first_sight(
    world: World, vehicle: Person, view: View, since: float, until: float, x: float, velocity: float
) -> float:
    """When the vehicle's occupants first see something that leaves `x` at `since`."""
    nears, leaves = _within_reach(x - view[0], velocity, world.rules.sight_limit + TINY - view[1])
    time = max(since, since + nears, vehicle.arrives)
    until = min(until, since + leaves, vehicle.aware)
    looked, before = time, -1.0
    while time <= until:
        clearness = _clearness(world, time, vehicle, view, x + velocity * (time - since))
        if clearness >= 0:
            return looked + crossing(before, clearness, 0.0) * (time - looked)
        looked, before = time, clearness
        time = min(time + _GLANCE, until) if time < until else NEVER
    return NEVER


@kernel
def look_for_lights(world: World, vehicle: Person, view: View) -> None:
    rules = world.rules
    for index in range(len(world.lights) if rules.lights < vehicle.aware else 0):
        door = world.lights[index]
        if abs(door - view[0]) <= rules.sight_limit + TINY:
            seen = _first_sight(world, vehicle, view, rules.lights, rules.duration, door, 0.0)
            _alert(vehicle, seen, LIGHTS)


@kernel
def notice_surroundings(world: World, vehicle: Person) -> None:
    """The three cues that need no looking along a line."""
    rules = world.rules
    from_fire = abs(vehicle.start - vehicle.fire_at) + vehicle.fire_beyond
    if from_fire <= min(rules.spacing, rules.sight_limit) + TINY:
        _alert(vehicle, 0.0 if vehicle.aboard else rules.fire_alarms, FIRE)
    until = min(vehicle.aware, max(rules.sirens, vehicle.arrives), rules.duration)
    _alert(vehicle, _smoke_arrives(world, vehicle.arrives, vehicle.start, until), SMOKE)
    _alert(vehicle, rules.sirens, SIRENS)


@kernel
def notice_walker(world: World, vehicle: Person, view: View, trail: Array, points: int) -> None:
    """Alert the vehicle if it sees, sooner than any other cue, the walker who left `trail`."""
    for index in range(points - 1):
        since, x, until = trail[index, 0], trail[index, 1], trail[index + 1, 0]
        if since >= vehicle.aware:
            return
        moved = trail[index + 1, 1] - x
        if abs(x - view[0]) <= world.rules.sight_limit + abs(moved) + TINY:
            velocity = moved / (until - since) if until > since else 0.0
            _alert(vehicle, _first_sight(world, vehicle, view, since, until, x, velocity), WALKER)
