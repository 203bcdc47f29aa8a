"""The compiled loops over vehicles and groups."""

from typing import NamedTuple

from reportgen.core.constants import Array, Indices
from reportgen.core.evacuation.air import count_below, locate
from reportgen.core.evacuation.awareness import look_for_lights, notice_surroundings, notice_walker
from reportgen.core.evacuation.compiled import entry, kernel
from reportgen.core.evacuation.driving import drive_in
from reportgen.core.evacuation.harm import follow
from reportgen.core.evacuation.state import (
    BLIND_AWAY,
    BLIND_TOWARDS,
    ESCAPED,
    INSIDE,
    NEVER,
    TINY,
    People,
    Person,
    Roads,
    World,
)
from reportgen.core.evacuation.walking import choose_route, share_taking, walk
from reportgen.core.evacuation.what_if import find_near_miss, margin_of

_SAME_DOSE = 1e-4  # of the dose that stops people


class Crowd(NamedTuple):
    """Who is in the tunnel, and room for what becomes of them."""

    vehicles: People  # as they stop, in order of position
    places: Array  # in order, the point of each line that is nearest to a vehicle in sight of it
    aside: Array  # the distance left from there
    onlookers: Indices  # that vehicle
    leaving: People  # each group as it sets off
    ended: People  # and at its end
    spare: People
    trail: Array


@kernel
def _alert_others(world: World, crowd: Crowd, walker: Person) -> None:
    trail, reach = crowd.trail, world.rules.sight_limit + 2 * TINY
    low = high = trail[0, 1]
    for index in range(1, walker.points):
        low, high = min(low, trail[index, 1]), max(high, trail[index, 1])
    first, last = count_below(crowd.places, low - reach), count_below(crowd.places, high + reach)
    for index in range(first, last):
        vehicle = crowd.vehicles[crowd.onlookers[index]]
        if vehicle.aware > max(walker.moves, vehicle.arrives):
            view = crowd.places[index], crowd.aside[index]
            notice_walker(world, vehicle, view, trail, walker.points)


@kernel
def _set_off(world: World, crowd: Crowd, seated: Person, people: float, count: int) -> int:
    """Walk one departure, in two groups if they cannot see. Returns the new count of groups."""
    chosen = choose_route(world, seated)
    for route in range(chosen, (BLIND_TOWARDS if chosen == BLIND_AWAY else chosen) + 1):
        crowd.leaving[count] = seated
        leaving = crowd.leaving[count]
        leaving.route, leaving.people = route, people * share_taking(world.rules, route)
        if leaving.people > 0:
            crowd.ended[count] = leaving
            walk(world, crowd.ended[count], crowd.trail)
            _alert_others(world, crowd, crowd.ended[count])
            count += 1
    return count


@kernel
def _empty(world: World, crowd: Crowd, vehicle: Person, count: int) -> int:
    """Let the occupants out. Those who never get to leave make one last group."""
    rules, departures = world.rules, vehicle.departures
    crowd.spare[0] = vehicle
    seated = crowd.spare[0]
    hesitation = 0.0 if vehicle.aboard else rules.hesitation
    for gone in range(departures):
        delay = hesitation + rules.bus_emptying * gone / max(departures - 1, 1)
        follow(world, seated, 0.0, vehicle.aware + delay)
        if seated.outcome != INSIDE or vehicle.aware + delay > rules.duration:
            seated.people *= (departures - gone) / departures
            crowd.ended[count] = seated
            return count + 1
        count = _set_off(world, crowd, seated, vehicle.people / departures, count)
    return count


@kernel
def _alike(world: World, one: Person, other: Person) -> bool:
    """Do two vehicles' occupants breathe the same air throughout, as in one rank they often do?"""
    if one.start != other.start or one.aboard or other.aboard:
        return False
    if one.arrives == 0 and other.arrives == 0:
        return True
    fresh = max(one.arrives, other.arrives) <= world.clean_until[locate(world.x, one.start)]
    toxic = abs(one.toxic_dose - other.toxic_dose) / world.rules.toxic_dose
    doses = max(toxic, abs(one.thermal_dose - other.thermal_dose))
    return bool(fresh and doses < _SAME_DOSE and not one.affected and not other.affected)


@kernel
def _repeat(crowd: Crowd, vehicle: Person, model: Person, first: int, count: int) -> int:
    """Give `vehicle` the groups of `model`, which are the last ones, from `first`."""
    for index in range(count, 2 * count - first):
        crowd.leaving[index] = crowd.leaving[index - count + first]
        crowd.ended[index] = crowd.ended[index - count + first]
        crowd.ended[index].vehicle = vehicle.vehicle
        crowd.ended[index].people *= vehicle.people / model.people
    return 2 * count - first


@kernel
def _settle(world: World, crowd: Crowd, aware_by: float, count: int) -> int:
    """Empty the vehicles that are aware by then."""
    first, model = count, crowd.vehicles[0]
    for index in range(len(crowd.vehicles)):
        vehicle = crowd.vehicles[index]
        if vehicle.emptied or vehicle.aware > aware_by:
            continue
        same = count > first and model.aware == vehicle.aware
        if same and model.departures == vehicle.departures and _alike(world, model, vehicle):
            first, count = count, _repeat(crowd, vehicle, model, first, count)
        else:
            first, count = count, _empty(world, crowd, vehicle, count)
        vehicle.emptied, model = True, vehicle
    return count


@kernel
def _next_aware(vehicles: People) -> float:
    first = NEVER
    for index in range(len(vehicles)):
        if not vehicles[index].emptied:
            first = min(first, vehicles[index].aware)
    return first


@entry
def park(world: World, vehicles: People, roads: Roads, room: Array) -> None:
    """Drive each vehicle, in the queue's order, to where it stops."""
    for index in range(len(vehicles)):
        drive_in(world, vehicles[index], roads, room)


@entry
def clear_tunnel(world: World, crowd: Crowd) -> int:
    """Follow everybody to their end, and return the number of groups.

    Nobody walks until one hesitation after the first of those left becomes aware. So all who are
    aware by then can learn nothing sooner from each other, and one round settles them all.
    Those in the burning vehicle do not hesitate, and go first.
    """
    vehicles, count, settled = crowd.vehicles, 0, 0.0
    for index in range(len(vehicles)):
        notice_surroundings(world, vehicles[index])
    for index in range(len(crowd.places)):
        view = crowd.places[index], crowd.aside[index]
        look_for_lights(world, vehicles[crowd.onlookers[index]], view)
    for index in range(len(vehicles)):
        if vehicles[index].aboard:
            count = _empty(world, crowd, vehicles[index], count)
            vehicles[index].emptied = True
    while len(vehicles) > 0 and settled < NEVER:
        settled = _next_aware(vehicles) + world.rules.hesitation
        count = _settle(world, crowd, settled, count)
    return count


@kernel
def _margin(world: World, crowd: Crowd, margins: Array, index: int) -> float:
    """A group like one of the two before it, and no earlier, has the same last moment to leave."""
    group = crowd.ended[index]
    for other in range(max(index - 2, 0), index):
        model = crowd.ended[other]
        later = group.moves - model.moves
        like = model.outcome == ESCAPED and model.route == group.route
        one, two = crowd.vehicles[model.vehicle], crowd.vehicles[group.vehicle]
        if like and 0 <= later <= margins[other] and _alike(world, one, two):
            return float(margins[other] - later)
    return margin_of(world, crowd.leaving[index], crowd.spare, crowd.trail)


@entry
def examine(world: World, crowd: Crowd, paths: Array, near_misses: Indices, margins: Array) -> None:
    """Write the walks end to end in `paths`, and how narrow each escape was.

    A row of `near_misses` takes the two answers of `find_near_miss`; `margins` are in seconds.
    """
    first = 0
    for index in range(len(margins)):
        group = crowd.ended[index]
        path = paths[first : first + group.points]
        first += group.points
        if group.points:
            crowd.spare[0] = crowd.leaving[index]
            walk(world, crowd.spare[0], path)
        if group.outcome == ESCAPED:
            parked, leaving = crowd.vehicles[group.vehicle], crowd.leaving[index]
            change, cause = find_near_miss(world, parked, leaving, path, crowd.spare, crowd.trail)
            near_misses[index, 0], near_misses[index, 1] = change, cause
            margins[index] = _margin(world, crowd, margins, index)
