"""Packs a case and its fields for the compiled loops."""

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import MINUTE, Array
from reportgen.core.errors import CalculationError
from reportgen.core.evacuation import state
from reportgen.core.evacuation.results import CAUSES
from reportgen.core.evacuation.rules import EvacuationRules
from reportgen.core.evacuation.state import NEVER, TINY, People, Rules, World
from reportgen.core.evacuation.visibility import visibility_factor
from reportgen.core.fields import Fields
from reportgen.core.queue import Queue
from reportgen.core.traffic import BUS_TYPES, VEHICLE_TYPES

# Minutes borne at T °C are scale × T^-power (CETU 2023, annex 8).
_HEAT_BORNE = {"full": (4.1e8, 3.61), "light": (5e7, 3.4)}
# A value typed at a threshold must fall on the side that the method says, whatever its unit.
_JUST_UNDER, _JUST_OVER = 1 - 1e-9, 1 + 1e-9
# Air is fresh, and crossed in one step, while it differs from the ambient by less than these.
_FRESH_TEMPERATURE, _FRESH_EXTINCTION, _FRESH_CO = 0.1, 0.01, 0.5e-6
_IS_BUS = np.array([name in BUS_TYPES for name in VEHICLE_TYPES])


def pack_world(case: Case, queue: Queue, fields: Fields) -> World:
    time, x = np.array(fields.time, float), np.array(fields.x, float)
    if time[0] > TINY or time[-1] < case.duration - TINY:
        raise CalculationError("The fields do not cover the scenario's duration.")
    values = _stack(fields)
    if not np.isfinite(values.sum()):
        raise CalculationError("The fields hold values that are not finite.")
    clean_until = _clean_until(time, values, case.evacuation)
    ways_out = np.array(case.tunnel.ways_out, float)
    return World(time, x, values, clean_until, ways_out, _pack_rules(case, queue))


def pack_vehicles(queue: Queue) -> People:
    vehicles = np.zeros(len(queue), state.PERSON)
    vehicles["vehicle"] = np.arange(len(queue))
    vehicles["start"], vehicles["arrives"] = queue.position, queue.arrival
    vehicles["heading"], vehicles["lane"] = queue.heading, queue.lane
    vehicles["people"] = queue.people
    # People leave a bus one by one, and any other vehicle together.
    vehicles["departures"] = np.where(_IS_BUS[queue.type], np.ceil(queue.people), queue.people > 0)
    vehicles["outcome"] = state.INSIDE
    vehicles["aware"] = vehicles["moves"] = vehicles["turns"] = NEVER
    return vehicles


def _stack(fields: Fields) -> Array:
    given = (fields.temperature, fields.radiation, fields.co, fields.extinction)
    values = np.empty((6, *fields.temperature.shape))
    for index, field in enumerate((*given, fields.co2, fields.overhead_extinction)):
        values[index] = 0.0 if field is None else field
    return values


def _clean_until(time: Array, values: Array, rules: EvacuationRules) -> Array:
    temperature = values[state.TEMPERATURE]
    ambient = temperature[0].min()
    fouled = temperature > ambient + _FRESH_TEMPERATURE
    fouled |= temperature < ambient - _FRESH_TEMPERATURE
    fouled |= values[state.RADIATION] >= rules.lowest_level("radiation") * _JUST_UNDER
    fouled |= values[state.CO] > _FRESH_CO
    fouled |= values[state.EXTINCTION] > _FRESH_EXTINCTION
    fouled |= values[state.OVERHEAD] > _FRESH_EXTINCTION
    last_fresh = np.append(-NEVER, time)[fouled.argmax(axis=0)]
    nodes = np.where(fouled.any(axis=0), last_fresh, NEVER)
    return np.asarray(np.minimum(nodes[:-1], nodes[1:]))


def _pack_rules(case: Case, queue: Queue) -> Rules:
    rules = case.evacuation
    values = {
        **vars(rules),
        **_cue_times(case),
        **_visibility(case),
        **_tenability(rules),
        "duration": case.duration,
        "length": case.tunnel.length,
        "fire_at": case.fire.at,
        "driving_speed": queue.speed,
        "nearby_exit_distance": rules.nearby_exit_distance if rules.nearby_exits else -1.0,
    }
    return np.array([tuple(values[name] for name in state.RULES.names or ())], state.RULES)[0]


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
