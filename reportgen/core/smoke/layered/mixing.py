"""Compiled: turbulent mixing between layers, which stratification damps."""

import math

from reportgen.core.compiled import independent
from reportgen.core.constants import GRAVITY, Array
from reportgen.core.smoke.flow.timetable import between, bracket
from reportgen.core.smoke.jit import kernel
from reportgen.core.smoke.layered.arrays import (
    LAYERS,
    LayerGas,
    Model,
    Motion,
    Physics,
    State,
    Strata,
)

_JET_STIRRING = 0.02  # times the square root of the jets' momentum
_LEAST_SHEAR = 1e-5  # 1/s²
_OVERTURNING = 16.0  # of an unstable stratification, against shear


@kernel
def stir(model: Model, state: State, time: float, command: float) -> None:
    """The diffusivity that supplied air and running jets give."""
    schedule, sites, stirring = model.plant.schedule, model.sites, state.motion.stirring
    for i in independent(len(stirring)):
        stirring[i] = state.equipment.supply[i] / max(model.strata.length[i], 1e-9)
    row, weight = bracket(schedule.time, time)
    for blower in range(len(sites.jet_momentum)):
        running = between(schedule.fans, row, weight, blower)
        if blower >= model.plant.blowers.banks:
            running *= running
        elif time < state.equipment.lost[blower]:
            running += command * between(schedule.controlled, row, weight, blower)
        else:
            continue
        jets = _JET_STIRRING * math.sqrt(abs(running) * sites.jet_momentum[blower])
        zone = sites.jet_zone[blower, int(running < 0)]
        for i in independent(len(stirring) if jets > 0 else 0):
            stirring[i] += jets * zone[i]


@kernel
def set_swaps(strata: Strata, physics: Physics, deficit: Array, motion: Motion) -> None:
    """A mixing length, damped by the gradient Richardson number: more for heat than momentum."""
    for k in range(1, LAYERS):
        for i in independent(len(strata.length)):
            below, above, per_gap = motion.speed[k - 1, i], motion.speed[k, i], strata.per_gap[k, i]
            length = physics.mixing_length * strata.height[i]
            per_square, rubbed = 1 / (length * length), physics.wall_shear * strata.friction[i]
            walls = rubbed * rubbed * (below * below + above * above) / 2
            jets = motion.stirring[i] * motion.stirring[i] * per_square
            slip = (above - below) * per_gap
            shear = slip * slip + (walls + jets) * per_square + _LEAST_SHEAR
            heavy, light = deficit[k - 1, i], deficit[k, i]
            stability = GRAVITY * (light - heavy) * per_gap / (1 - (light + heavy) / 2)
            diffusivity = length * length * math.sqrt(shear - _OVERTURNING * min(stability, 0.0))
            swap = diffusivity * strata.width[k, i] * strata.length[i] * per_gap
            richardson = max(stability, 0.0) / shear
            damped = 1 + physics.heat_damping * richardson
            motion.heat_swap[k, i] = swap / (damped * damped)
            motion.momentum_swap[k, i] = swap / (1 + physics.momentum_damping * richardson)


@kernel
def mix(strata: Strata, gas: LayerGas, swap: Array, step: float, ahead: Array) -> None:
    """Both scalars, implicitly. On the way up, `ahead` takes each layer's weight on the next."""
    deficit, burnt = gas.deficit.value, gas.burnt.value
    for k in range(LAYERS):
        under = max(k - 1, 0)  # nothing is swapped through the road
        for i in independent(len(strata.length)):
            swept = step * strata.per_volume[k, i]
            floor, roof = swap[k, i] * swept, swap[k + 1, i] * swept
            scale = 1 / (1 + roof + floor * (1 - ahead[under, i]))
            ahead[k, i] = roof * scale
            deficit[k, i] = (deficit[k, i] + floor * deficit[under, i]) * scale
            burnt[k, i] = (burnt[k, i] + floor * burnt[under, i]) * scale
    for k in range(LAYERS - 2, -1, -1):
        for i in independent(len(strata.length)):
            deficit[k, i] += ahead[k, i] * deficit[k + 1, i]
            burnt[k, i] += ahead[k, i] * burnt[k + 1, i]
