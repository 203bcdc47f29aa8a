"""What the air does to people: thresholds (CETU 2023 §5.1.3), doses and speed (annex 8)."""

import math

from reportgen.core.constants import MINUTE, ZERO_CELSIUS
from reportgen.core.evacuation.air import crossing, sample, step_end
from reportgen.core.evacuation.compiled import kernel
from reportgen.core.evacuation.state import (
    INCAPACITATED,
    INSIDE,
    NEVER,
    THERMAL_DOSE,
    THRESHOLDS,
    TOXIC_DOSE,
    Person,
    Rules,
    Sample,
    World,
    breathed,
    felt,
    place,
)

_PPM_MINUTES = 1e6 / MINUTE  # in one second of pure gas


@kernel
def smoke_factor(extinction: float, floor: float) -> float:
    """f₁ of annex 8, with K in 1/m, held between `floor` and 1.

    >>> round(smoke_factor(0.42, 0.3), 3)
    0.798
    """
    k = extinction
    return min(max(((-67.154 * k + 55.033) * k - 14.876) * k + 2.3133, floor), 1.0)


@kernel
def dose_factor(ppm_minutes: float) -> float:
    """f₂ of annex 8, held between 0 and 1.

    >>> round(dose_factor(10_000), 3)
    0.399
    """
    if ppm_minutes < 1000:  # the formula is above 1 here, and has no value at 0
        return 1.0
    return min(max(3.0604 - 0.289 * math.log(ppm_minutes), 0.0), 1.0)


@kernel
def speed_in_heat(celsius: float) -> float:
    """f₃ of annex 8 in m/s, its middle branch made to meet the last at 60 °C.

    >>> [round(speed_in_heat(t), 2) for t in (20, 45, 60, 90, 130)]
    [1.0, 1.15, 1.6, 1.2, 0.0]
    """
    if celsius <= 60:
        warmth = max(celsius - 30, 0.0) / 30
        return 1 + 0.6 * warmth * warmth
    excess = (celsius - 60) / 60
    return max(1.6 * (1 - excess * excess), 0.0)


@kernel
def walking_speed(rules: Rules, air: Sample, toxic_dose: float) -> float:
    if rules.doses:
        smoke = smoke_factor(air.extinction, rules.least_smoke_factor)
        # Annex 8 is written for people who walk at 1 m/s in clear air.
        heat = speed_in_heat(air.temperature - ZERO_CELSIUS) * float(rules.clear_speed)
        return smoke * dose_factor(toxic_dose * _PPM_MINUTES) * heat
    if air.extinction > rules.blind_extinction:
        return float(rules.blind_speed)
    reduced = air.extinction > rules.reduced_extinction
    return float(rules.reduced_speed if reduced else rules.clear_speed)


@kernel
def toxic_rate(before: Sample, after: Sample) -> float:
    """Mean CO over a step, times exp(%CO₂/5) for the faster breathing."""
    co = (before.co + after.co) / 2
    return co * math.exp((before.co2 + after.co2) / 2 * 100 / 5) if co else 0.0


@kernel
def _thermal_rate(rules: Rules, before: Sample, after: Sample) -> float:
    """Mean of 1/t_conv over a step: its value half-way, corrected for the power's curvature."""
    celsius = (before.temperature + after.temperature) / 2 - ZERO_CELSIUS
    if celsius <= 1:
        return 0.0
    power, spread = rules.heat_power, (after.temperature - before.temperature) / celsius
    curvature = 1 + power * (power - 1) / 24 * spread * spread
    return float(celsius**power * curvature / rules.heat_scale)


@kernel
def _hold(rules: Rules, person: Person, index: int, after: float, span: float) -> float:
    """Count the time at or above one threshold; give the share of the step at which it stops."""
    before, level = person.air[rules.quantity[index]], rules.level[index]
    begins, ends = crossing(before, after, level), 1 - crossing(after, before, level)
    left = rules.borne[index] - person.endured[index]
    person.endured[index] += (ends - begins) * span
    person.affected = True
    return begins + left / span if person.endured[index] >= rules.borne[index] else NEVER


@kernel
def _thresholds(rules: Rules, person: Person, after: Sample, span: float) -> float:
    first = NEVER
    for index in range(THRESHOLDS):
        quantity = rules.quantity[index]
        if max(person.air[quantity], after[quantity]) >= rules.level[index]:
            share = _hold(rules, person, index, after[quantity], span)
            if share < first:
                first, person.cause = share, quantity
    return first


@kernel
def _doses(rules: Rules, person: Person, after: Sample, span: float, first: float) -> float:
    before, toxic, thermal = breathed(person), person.toxic_dose, person.thermal_dose
    person.toxic_dose += toxic_rate(before, after) * span
    person.thermal_dose += _thermal_rate(rules, before, after) * span
    poisoned = crossing(toxic, person.toxic_dose, rules.toxic_dose)
    burnt = crossing(thermal, person.thermal_dose, 1.0)
    if min(poisoned, burnt) < first:
        person.cause = TOXIC_DOSE if poisoned <= burnt else THERMAL_DOSE
    return min(first, poisoned, burnt)


@kernel
def advance(rules: Rules, person: Person, time: float, x: float, after: Sample) -> None:
    """Take one step to `time` and `x`, or the part of it after which the air stops them."""
    span = time - person.time
    share = _thresholds(rules, person, after, span) if span > 0 else NEVER
    if rules.doses:
        share = _doses(rules, person, after, span, share)
    if max(breathed(person).extinction, after.extinction) > rules.reduced_extinction:
        person.affected = True
    if share < NEVER:
        person.outcome, person.affected = INCAPACITATED, True
        time, x = person.time + share * span, person.x + share * (x - person.x)
    place(person, time, x, after)


@kernel
def follow(world: World, person: Person, velocity: float, until: float) -> None:
    """Keep to one velocity until `until` or the scenario's end, unless stopped first."""
    until = min(until, world.rules.duration)
    while person.outcome == INSIDE and person.time < until:
        time = step_end(world, person.time, person.x, velocity, until)
        x = person.x + velocity * (time - person.time)
        advance(world.rules, person, time, x, felt(person, sample(world, time, x)))
