"""Packs a case and its fields for the compiled loops."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import MINUTE, Array
from reportgen.core.errors import CalculationError
from reportgen.core.evacuation import state
from reportgen.core.evacuation.fresh import find_fouling
from reportgen.core.evacuation.lines import Lines
from reportgen.core.evacuation.results import CAUSES
from reportgen.core.evacuation.rules import EvacuationRules
from reportgen.core.evacuation.state import NEVER, TINY, AirMet, Lookup, Rules, World
from reportgen.core.evacuation.visibility import visibility_factor
from reportgen.core.fields import Fields, resample
from reportgen.core.queue import Queue
from reportgen.core.tunnel import MAIN

# Minutes borne at T °C are scale × T^-power (CETU 2023, annex 8).
_HEAT_BORNE = {"full": (4.1e8, 3.61), "light": (5e7, 3.4)}
# A value typed at a threshold must fall on the side that the method says, whatever its unit.
_JUST_UNDER, _JUST_OVER = 1 - 1e-9, 1 + 1e-9
_JUNCTION = 1e-3  # m over which one leg's air gives way to the next's


def pack_world(case: Case, queue: Queue, air: Mapping[str, Fields], lines: Lines) -> World:
    """`air` is by leg."""
    if missing := [leg for leg in lines.walked if leg not in air]:
        raise CalculationError(f"The fields do not cover the branch '{missing[0]}'.")
    used = {leg: air[leg] for leg in lines.walked}
    if any(f.time[0] > TINY or f.time[-1] < case.duration - TINY for f in used.values()):
        raise CalculationError("The fields do not cover the scenario's duration.")
    time, x, values = _along_axis(used, lines)
    clean_until = _clean_until(time, values, case.evacuation)
    lights = [
        piece.origin + (gap if (gap := abs(door - piece.start)) > TINY else 0.0)
        for line in lines.walked.values()
        for piece in line.pieces
        for door in case.tunnel.leg(piece.leg).exits
        if piece.bounds[0] <= door <= piece.bounds[1]
    ]
    ends = [end for line in lines.walked.values() for end in (line.start, line.end)]
    ways_out, lit = (np.array(sorted(points), float) for points in (lights + ends, lights))
    times, nodes = (Lookup(points, np.zeros(1, np.int64)) for points in (time, x))
    return World(times, nodes, values, clean_until, ways_out, lit, _pack_rules(case, queue))


def _along_axis(air: Mapping[str, Fields], lines: Lines) -> tuple[Array, Array, AirMet]:
    """The times, the nodes, and the values at them."""
    main = air[MAIN]
    if lines.plain:
        return np.array(main.time, float), np.array(main.x, float), _air_of(main)
    time = np.unique(np.concatenate([fields.time for fields in air.values()])).astype(float)
    stacks = {
        leg: _at_times(np.array(_air_of(fields)), fields.time, time) for leg, fields in air.items()
    }
    nodes, values = [np.array(main.x, float)], [stacks[MAIN]]
    for line in list(lines)[1:]:
        for piece in line.pieces:
            low, high = piece.bounds
            if high - low < 4 * _JUNCTION:
                continue
            x = air[piece.leg].x
            inner = x[(x > low + 2 * _JUNCTION) & (x < high - 2 * _JUNCTION)][:: piece.sense]
            last = piece.end - piece.sense * _JUNCTION * (piece is not line.pieces[-1])
            own = np.concatenate(([piece.start], inner, [last]))
            nodes.append(piece.on_axis(own))
            values.append(resample(stacks[piece.leg], x, own))
    return (
        time,
        np.concatenate(nodes),
        AirMet(*np.ascontiguousarray(np.concatenate(values, axis=-1))),
    )


def _at_times(values: Array, known: Array, time: Array) -> Array:
    if len(known) == len(time):
        return values
    return resample(values.swapaxes(1, 2), known, time).swapaxes(1, 2)


def _air_of(fields: Fields) -> AirMet:
    """Arrays of one kind, since the loops would be compiled anew for any other."""
    shape = fields.temperature.shape

    def whole(values: Array | None) -> Array:
        if values is not None and values.shape == shape:
            return np.require(values, float, ("C", "A", "W", "E"))
        return np.zeros(shape) if values is None else np.full(shape, values, float)

    given = (fields.temperature, fields.radiation, fields.co, fields.extinction)
    return AirMet(*map(whole, (*given, fields.co2, fields.overhead_extinction)))


def _clean_until(time: Array, air: AirMet, rules: EvacuationRules) -> Array:
    first, ambient = np.full(air.temperature.shape[1], len(time)), float(air.temperature[0].min())
    if not find_fouling(air, ambient, rules.lowest_level("radiation") * _JUST_UNDER, first):
        raise CalculationError("The fields hold values that are not finite.")
    nodes = np.concatenate(([-NEVER], time[:-1], [NEVER]))[first]
    return np.asarray(np.minimum(nodes[:-1], nodes[1:]))


def _pack_rules(case: Case, queue: Queue) -> Rules:
    packed = _packed_alone(case.evacuation).copy()[0]
    timing = {"duration": case.duration, "driving_speed": queue.speed, **_cue_times(case)}
    for name, value in (timing | _visibility(case)).items():
        packed[name] = value
    return packed


@lru_cache(maxsize=32)
def _packed_alone(rules: EvacuationRules) -> np.ndarray:
    """What the rules give whatever the case."""
    packed = np.zeros(1, state.RULES)
    nearby = rules.nearby_exit_distance if rules.nearby_exits else -1.0
    values = {**vars(rules), **_tenability(rules), "nearby_exit_distance": nearby}
    for name in values.keys() & set(state.RULES.names or ()):
        packed[name] = values[name]
    return packed


def _cue_times(case: Case) -> dict[str, float]:
    rules, timeline = case.evacuation, case.timeline
    times = {
        "fire_alarms": case.fire.curve.time_to_reach(rules.alarming_power * _JUST_UNDER),
        "sirens": timeline.sirens if rules.alerts_heeded else None,
        "lights": timeline.lights if rules.alerts_heeded else None,
    }
    return {name: NEVER if time is None else time for name, time in times.items()}


def _visibility(case: Case) -> dict[str, float]:
    rules = case.evacuation
    factor, _ = visibility_factor(case.tunnel)
    return {
        "visibility_factor": factor,
        "reduced_extinction": factor / rules.clear_visibility * _JUST_OVER,
        "blind_extinction": factor / rules.no_visibility * _JUST_OVER,
        "alarming_extinction": rules.alarming_extinction * _JUST_UNDER,
    }


def _tenability(rules: EvacuationRules) -> dict[str, object]:
    scale, power = _HEAT_BORNE[rules.clothing]
    thresholds = rules.thresholds
    return {
        "doses": rules.model == "dose",
        "heat_scale": scale * MINUTE,
        "heat_power": power,
        "quantity": [CAUSES.index(t.quantity) for t in thresholds],
        "level": [t.level * _JUST_UNDER for t in thresholds],
        "borne": [t.duration for t in thresholds],
    }
