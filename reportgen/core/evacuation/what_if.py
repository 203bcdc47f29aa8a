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
    NEARBY_EXIT,
    NEVER,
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
    """Not into the burning vehicle, which takes up half a spacing on each side of the fire.

    Nor out of their own line, where the fire is in another leg.
    """
    room = max(abs(person.fire_at - x) - max(rules.spacing / 2 - person.fire_beyond, 0.0), 0.0)
    return x + math.copysign(min(shift, room), person.fire_at - x)


@kernel
def stopped_on_path(world: World, person: Person, path: Array, delay: float, shift: float) -> bool:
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
