"""How narrowly a group got out: borderline groups (CETU 2023 §5.4.2) and margins."""

import math

from reportgen.core.constants import Array
from reportgen.core.evacuation.air import sample
from reportgen.core.evacuation.compiled import kernel
from reportgen.core.evacuation.harm import follow
from reportgen.core.evacuation.state import (
    AWAY,
    BLIND_AWAY,
    BLIND_TOWARDS,
    INCAPACITATED,
    LATER,
    LATER_IN_SMOKE,
    NEARBY_EXIT,
    NEARER,
    NEVER,
    NO_CHANGE,
    People,
    Person,
    Rules,
    World,
    place,
)
from reportgen.core.evacuation.walking import choose_route, share_taking, walk

SPARE_PEOPLE = 3
_FIRST_DELAY, _LAST_DELAY = 32.0, 1.0  # seconds between the departures tried


@kernel
def _nearer(rules: Rules, person: Person, x: float, shift: float) -> float:
    """Return the place `shift` metres nearer the fire than `x`, or less where the fire is close.

    The move stands for a harmful zone that is a little larger than computed. Beside the fire a
    fixed length would not be little: halving the distance makes the radiation four times as strong.
    So the move is at most `borderline_extent` of the distance. It stops short of the burning
    vehicle, half a spacing from the fire, and at the junction if the fire is in another leg.
    """
    along = abs(person.fire_at - x)
    room = max(along - max(rules.spacing / 2 - person.fire_beyond, 0.0), 0.0)
    little = rules.borderline_extent * (along + person.fire_beyond)
    return x + math.copysign(min(shift, little, room), person.fire_at - x)


@kernel
def _stopped_on_path(world: World, person: Person, path: Array, delay: float, shift: float) -> bool:
    """Would `person`, just parked, be stopped on `path` taken later and nearer the fire?"""
    x = _nearer(world.rules, person, person.x, shift)
    place(person, person.time, x, sample(world, person.time, x))
    for index in range(len(path)):
        time, x = path[index, 0] + delay, _nearer(world.rules, person, path[index, 1], shift)
        if person.aboard:
            follow(world, person, 0.0, time)
            person.aboard = False
            place(person, person.time, x, sample(world, person.time, x))
        elif time > person.time:
            follow(world, person, (x - person.x) / (time - person.time), time)
    return bool(person.outcome == INCAPACITATED)


@kernel
def _stopped_leaving(world: World, spare: People, trail: Array) -> bool:
    """Would any of `spare[1]` be stopped? Those who had split keep their direction."""
    first = last = spare[1].route
    if first in (AWAY, NEARBY_EXIT):
        first = choose_route(world, spare[1])
        last = BLIND_TOWARDS if first == BLIND_AWAY else first
    for route in range(first, last + 1):
        spare[2] = spare[1]
        spare[2].route = route
        if share_taking(world.rules, route) > 0:
            walk(world, spare[2], trail)
        if spare[2].outcome == INCAPACITATED:
            return True
    return False


@kernel
def find_near_miss(
    world: World, parked: Person, leaving: Person, path: Array, spare: People, trail: Array
) -> tuple[int, int]:
    """Return the small change that would stop a group that got out, and the cause.

    CETU 2023 §5.4.2 counts a group whose path runs along the edge of a zone that would stop it: the
    zone could be a little larger than computed, or people could move a little differently. The
    changes tried are the same `path` later, a later start whose walk the smoke may slow or turn,
    and the same path nearer the fire. If none stops the group, the change is `NO_CHANGE`.
    """
    rules = world.rules
    spare[0] = parked
    if _stopped_on_path(world, spare[0], path, rules.borderline_delay, 0.0):
        return LATER, spare[0].cause
    spare[1] = leaving
    follow(world, spare[1], 0.0, leaving.time + rules.borderline_delay)
    if _stopped_leaving(world, spare, trail):
        return LATER_IN_SMOKE, spare[2].cause
    spare[0] = parked
    if _stopped_on_path(world, spare[0], path, 0.0, rules.borderline_shift):
        return NEARER, spare[0].cause
    return NO_CHANGE, 0


@kernel
def margin_of(world: World, leaving: Person, spare: People, trail: Array) -> float:
    """The longest delay up to which nobody is stopped; NEVER if none in the scenario stops them."""
    spare[0] = leaving
    delay = _FIRST_DELAY
    while spare[0].time < world.rules.duration:
        spare[1] = spare[0]
        follow(world, spare[1], 0.0, spare[0].time + delay)
        if not _stopped_leaving(world, spare, trail):
            spare[0] = spare[1]
        elif delay > _LAST_DELAY:
            delay /= 2
        else:
            return float(spare[0].time - leaving.time)
    return NEVER
