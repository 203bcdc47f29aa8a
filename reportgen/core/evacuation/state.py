"""The records that the compiled loops read and change."""

from typing import Any, NamedTuple

import numpy as np

from reportgen.core.constants import Array, Indices
from reportgen.core.evacuation.compiled import kernel

# One element of a structured array, and such an array. Kernels reach fields as attributes.
Person = Any
People = Any
Roads = Any
Rules = Any

NEVER = np.inf
TINY = 1e-6  # metres or seconds
THRESHOLDS = 7

# Indices into results.CUES, OUTCOMES and CAUSES; the first three causes are also quantities.
FIRE, SMOKE, WALKER, SIRENS, LIGHTS = range(5)
ESCAPED, INCAPACITATED, INSIDE = range(3)
TEMPERATURE, RADIATION, CO, TOXIC_DOSE, THERMAL_DOSE = range(5)
EXTINCTION, CO2 = range(3, 5)
# How a group sets off: seeing its way, the two halves who do not, or for an exit towards the fire.
AWAY, BLIND_AWAY, BLIND_TOWARDS, NEARBY_EXIT = range(4)
# Indices into results.SMALL_CHANGES: what would stop a borderline group.
LATER, LATER_IN_SMOKE, NEARER = range(3)
NO_CHANGE = -1


def _record(floats: str, integers: str, *others: tuple[Any, ...]) -> np.dtype[np.void]:
    fields: list[tuple[Any, ...]] = [(name, np.float64) for name in floats.split()]
    fields += [(name, np.int64) for name in integers.split()]
    return np.dtype([*fields, *others], align=True)


# A vehicle's occupants, or some of them, at `time` and `x`. The vehicle drives from `origin` at
# `enters` and stops at `start` at `arrives`; its occupants walk along `heading` to the exit `goal`.
# `aboard` marks those who are still in the burning vehicle. Places are points of the axis of
# `lines`; `stop` is `start` on the line that the vehicle drove along. Their line comes nearest to
# the fire at `fire_at`, which is `fire_beyond` from it.
PERSON = _record(
    "time x people enters origin arrives stop start fire_at fire_beyond aware moves turns goal "
    "toxic_dose thermal_dose",
    "vehicle entry lane heading departures cue route outcome cause points",
    ("air", np.float64, (5,)),  # indexed by quantity
    ("endured", np.float64, (THRESHOLDS,)),  # seconds at or above each threshold
    *((flag, np.bool_) for flag in ("outside", "blinded", "emptied", "affected", "aboard")),
)

ROAD = _record("near", "ahead lanes")  # of an approach

# Visibility distances are held as the extinctions at which they are reached.
RULES = _record(
    "duration fire_alarms sirens lights driving_speed spacing "
    "visibility_factor flame_visibility_factor sight_limit reduced_extinction blind_extinction "
    "alarming_extinction hesitation bus_emptying wrong_way_share nearby_exit_distance "
    "clear_speed reduced_speed blind_speed toxic_dose heat_scale heat_power least_smoke_factor "
    "borderline_delay borderline_shift borderline_extent",
    "doses",
    ("quantity", np.int64, (THRESHOLDS,)),
    ("level", np.float64, (THRESHOLDS,)),
    ("borne", np.float64, (THRESHOLDS,)),
)


class Lookup(NamedTuple):
    points: Array
    last_found: Indices  # one interval: the next value sought is seldom far from it


class AirMet(NamedTuple):
    """Each is (time, x)."""

    temperature: Array
    radiation: Array
    co: Array
    extinction: Array
    co2: Array
    overhead: Array  # the extinction of a layer


class World(NamedTuple):
    """All that people do not change."""

    time: Lookup
    x: Lookup
    air: AirMet
    clean_until: Array  # for each cell between two x: how long its air stays fresh
    ways_out: Array
    lights: Array  # the ways out that are not portals
    rules: Rules


class Sample(NamedTuple):
    """The air at one time and place, in the order of the quantities' indices."""

    temperature: float
    radiation: float
    co: float
    extinction: float
    co2: float


@kernel
def felt(person: Person, air: Sample) -> Sample:
    """The point source stands for flames seen from afar, and says nothing of their own vehicle."""
    radiation = 0.0 if person.aboard else air.radiation
    return Sample(air.temperature, radiation, air.co, air.extinction, air.co2)


@kernel
def place(person: Person, time: float, x: float, air: Sample) -> None:
    person.time = time
    person.x = x
    air = felt(person, air)
    for quantity in range(len(air)):
        person.air[quantity] = air[quantity]


@kernel
def breathed(person: Person) -> Sample:
    air = person.air
    return Sample(air[TEMPERATURE], air[RADIATION], air[CO], air[EXTINCTION], air[CO2])
