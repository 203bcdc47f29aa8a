"""The choice of direction, and the walk to an exit (CETU 2023 §5.1.2)."""

from reportgen.core.constants import Array
from reportgen.core.evacuation.air import count_below, extinction_at, sample, step_end
from reportgen.core.evacuation.compiled import kernel
from reportgen.core.evacuation.harm import advance, toxic_rate, walking_speed
from reportgen.core.evacuation.state import (
    AWAY,
    BLIND_AWAY,
    BLIND_TOWARDS,
    ESCAPED,
    EXTINCTION,
    INSIDE,
    NEARBY_EXIT,
    NEVER,
    TINY,
    Person,
    Rules,
    Sample,
    World,
    breathed,
    place,
)

SHORTEST_STEP = 0.25  # seconds: how closely a change of speed or a turn is located
_SUDDEN = 0.1  # a relative change of speed that makes a step be halved
_STEADY = 1e-3  # m/s
_TOUCHING = 0.15  # m, over a shortest step: however thick the smoke, nobody passes the fire


@kernel
def _next_way_out(ways_out: Array, x: float, heading: int) -> float:
    """A way out at `x` itself counts."""
    if heading > 0:
        return float(ways_out[min(count_below(ways_out, x - TINY), len(ways_out) - 1)])
    return float(ways_out[max(count_below(ways_out, x + TINY) - 1, 0)])


@kernel
def _away(world: World, person: Person) -> int:
    """From the burning vehicle both ways lead away: take the shorter, or else go back."""
    lead = person.x - person.fire_at
    if abs(lead) <= TINY:
        behind = person.x - _next_way_out(world.ways_out, person.x, -1)
        lead = behind - (_next_way_out(world.ways_out, person.x, 1) - person.x)
    if abs(lead) <= TINY:
        return int(-person.heading)
    return 1 if lead > 0 else -1


@kernel
def _exit_tempts(world: World, person: Person, away: int, usual_walk: float) -> bool:
    """In clear air, a smoke-free exit short of the fire is nearby and nearer than the usual one."""
    rules = world.rules
    door = _next_way_out(world.ways_out, person.x, -away)
    walk = abs(door - person.x)
    if walk > rules.nearby_exit_distance + TINY or walk >= usual_walk - TINY:
        return False
    smoke_free = min(rules.alarming_extinction, rules.reduced_extinction)
    return bool(
        walk < abs(person.fire_at - person.x) + person.fire_beyond - TINY
        and person.air[EXTINCTION] <= rules.reduced_extinction
        and extinction_at(world, person.time, door) < smoke_free
    )


@kernel
def choose_route(world: World, person: Person) -> int:
    """BLIND_AWAY means that the group splits: its other part takes BLIND_TOWARDS."""
    away = _away(world, person)
    usual_walk = abs(_next_way_out(world.ways_out, person.x, away) - person.x)
    if usual_walk <= TINY or abs(person.x - person.fire_at) <= TINY:
        return AWAY
    if person.air[EXTINCTION] > world.rules.blind_extinction:
        return BLIND_AWAY
    return NEARBY_EXIT if _exit_tempts(world, person, away, usual_walk) else AWAY


@kernel
def share_taking(rules: Rules, route: int) -> float:
    if route == BLIND_TOWARDS:
        return float(rules.wrong_way_share)
    return 1.0 - rules.wrong_way_share if route == BLIND_AWAY else 1.0


@kernel
def _lost(person: Person) -> bool:
    return bool(person.route == BLIND_TOWARDS and person.turns == NEVER)


@kernel
def _turns_back(rules: Rules, person: Person, x: float, air: Sample) -> bool:
    """Those who went the wrong way turn on seeing the flames, and for no other reason.

    Once past the junction that leads to the fire, they are walking away from it.
    """
    if person.fire_beyond > 0 and (person.fire_at - person.x) * person.heading < 0:
        return False
    ahead = max((person.fire_at - x) * person.heading, 0.0) + person.fire_beyond
    sees = ahead < rules.sight_limit and ahead * air.extinction < rules.flame_visibility_factor
    return _lost(person) and bool(sees or ahead < _TOUCHING)


@kernel
def _face(world: World, person: Person, heading: int) -> None:
    person.heading = heading
    person.goal = _next_way_out(world.ways_out, person.x, heading)


@kernel
def _aim(world: World, person: Person, speed: float, until: float) -> tuple[float, float]:
    """The time and place at which the next step would end."""
    velocity = person.heading * speed
    reaches = person.time + abs(person.goal - person.x) / speed if speed > 0 else NEVER
    time = step_end(world, person.time, person.x, velocity, min(until, reaches))
    return time, person.goal if time == reaches else person.x + velocity * (time - person.time)


@kernel
def _speed_on_reaching(rules: Rules, person: Person, span: float, air: Sample) -> float:
    inhaled = toxic_rate(breathed(person), air) * span if rules.doses else 0.0
    return walking_speed(rules, air, person.toxic_dose + inhaled)


@kernel
def _stride(world: World, person: Person) -> None:
    """One step at the mean of its first and last speeds, halved until nothing sudden happens."""
    rules, until = world.rules, world.rules.duration
    speed = walking_speed(rules, breathed(person), person.toxic_dose)
    while True:
        time, x = _aim(world, person, speed, until)
        air, span = sample(world, time, x), time - person.time
        change = _speed_on_reaching(rules, person, span, air) - speed
        sudden = abs(change) > _SUDDEN * speed or _turns_back(rules, person, x, air)
        if span <= SHORTEST_STEP or not sudden:
            break
        until = person.time + span / 2
    if abs(change) > _STEADY:
        time, x = _aim(world, person, speed + change / 2, min(until, person.time + 2 * span))
        air = sample(world, time, x)
    advance(rules, person, time, x, air)


@kernel
def _mark(trail: Array, person: Person) -> None:
    """Add the walker's place to the trail, or stretch its last leg if in line with it."""
    last = person.points - 1
    span, moved = trail[last, 0] - trail[last - 1, 0], trail[last, 1] - trail[last - 1, 1]
    bend = (person.x - trail[last, 1]) * span - (person.time - trail[last, 0]) * moved
    if abs(bend) > TINY * span and person.points < len(trail):
        person.points += 1
    trail[person.points - 1, 0], trail[person.points - 1, 1] = person.time, person.x


@kernel
def _step_off(world: World, person: Person) -> None:
    """The burning vehicle takes up half a spacing on each side of the fire."""
    x = person.x + person.heading * min(world.rules.spacing / 2, abs(person.goal - person.x))
    person.aboard = False
    place(person, person.time, x, sample(world, person.time, x))


@kernel
def walk(world: World, person: Person, trail: Array) -> None:
    """Walk by `person.route` until out, stopped or out of time; `trail` gets (time, x) rows."""
    towards = person.route in (BLIND_TOWARDS, NEARBY_EXIT)
    _face(world, person, _away(world, person) * (-1 if towards else 1))
    if person.aboard:
        _step_off(world, person)
    person.moves, person.points = person.time, 2
    trail[0, 0] = trail[1, 0] = person.time
    trail[0, 1] = trail[1, 1] = person.x
    while person.outcome == INSIDE:
        if abs(person.goal - person.x) <= TINY:
            person.outcome = ESCAPED
        elif person.time >= world.rules.duration:
            break
        elif _turns_back(world.rules, person, person.x, breathed(person)):
            person.turns = person.time
            _face(world, person, -person.heading)
        else:
            _stride(world, person)
            _mark(trail, person)
