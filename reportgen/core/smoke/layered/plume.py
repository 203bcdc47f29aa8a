"""Compiled: the fire. Its plume draws on every layer, and gives the gas back under the ceiling."""

import math

from reportgen.core.constants import GRAVITY
from reportgen.core.smoke.jit import kernel
from reportgen.core.smoke.layered.arrays import LAYERS, LayerGas, Model, State

_ZUKOSKI = 0.0059  # m³/s per W^(1/3)·m^(5/3), of a free plume
_RADIATED = 1 / 3  # of the heat: it warms the burning zone's section evenly
_TRICKLE = 1e-3  # m³/s
_FLAME_LAG = 20.0  # s


@kernel
def add_heat(model: Model, gas: LayerGas, k: int, i: int, heat: float, step: float) -> float:
    """Give a layer `heat`, as m³/s of expansion, up to a flame's temperature. Returns the rest."""
    if model.strata.per_volume[k, i] == 0:
        return heat
    deficit = gas.deficit.value[k, i]
    warming = gas.deficit.source[k, i] - deficit * gas.growth[k, i]
    room = (model.physics.flame_deficit - deficit) / (
        model.strata.per_volume[k, i] * step
    ) - warming
    given: float = min(heat, max(room / (1 - deficit), 0.0))
    gas.growth[k, i] += given
    gas.deficit.source[k, i] += given
    return heat - given


@kernel
def entrain(model: Model, state: State, i: int, power: float) -> tuple[float, float, float]:
    """Take the plume's intake from a burning cell. Gives its volume, deficit and smoke.

    To a free plume's intake is added what the air flow sweeps through the fire's diameter D*.
    """
    strata, gas, physics = model.strata, state.gas, model.physics
    section = wind = volume = deficit = smoke = 0.0
    for k in range(LAYERS):
        section += strata.area[k, i]
        wind += strata.area[k, i] * state.motion.speed[k, i] * (1 - gas.deficit.value[k, i])
    diameter = (power / physics.heat_density / math.sqrt(GRAVITY)) ** 0.4
    rising, swept = (
        _ZUKOSKI * power ** (1 / 3),
        physics.wind_intake * abs(wind) / section * diameter,
    )
    for k in range(LAYERS):
        intake = rising * model.shares.climb[k, i] + swept * strata.thickness[k, i]
        intake *= model.sites.fire_share[i]
        gas.growth[k, i] -= intake
        gas.drawn[k, i] += intake
        gas.deficit.source[k, i] -= intake * gas.deficit.value[k, i]
        gas.burnt.source[k, i] -= intake * gas.burnt.value[k, i]
        volume += intake
        deficit += intake * gas.deficit.value[k, i]
        smoke += intake * gas.burnt.value[k, i]
    return volume, deficit, smoke


@kernel
def burn_cell(model: Model, state: State, i: int, power: float, step: float) -> float:
    """The plume's gas arrives at rest, with all the smoke. Returns the heat that found no room."""
    gas, own, section = state.gas, model.sites.fire_share[i] * power, 0.0
    volume, deficit, smoke = entrain(model, state, i, power)
    heat, unplaced = model.physics.convected_share * own / model.physics.heat_density, 0.0
    for k in range(LAYERS):
        section += model.strata.area[k, i]
    for k in range(LAYERS):
        outlet = model.shares.outlet[k, i]
        gas.growth[k, i] += outlet * volume
        gas.deficit.source[k, i] += outlet * deficit
        gas.burnt.source[k, i] += outlet * (smoke + own)
        state.motion.braking[k, i] += outlet * (volume - deficit)
        share = (1 - _RADIATED) * outlet + _RADIATED * model.strata.area[k, i] / section
        unplaced += add_heat(model, gas, k, i, share * heat, step)
    return unplaced


@kernel
def spread_flames(
    model: Model, gas: LayerGas, face: int, way: int, heat: float, step: float
) -> float:
    """Carry heat from a face along the ceiling, until it has found room or has left the leg."""
    i = face + max(way, 0)
    while heat > 0 and model.sites.leg_start <= i < model.sites.leg_end:
        offered, heat = heat, 0.0
        for k in range(LAYERS):
            heat += add_heat(model, gas, k, i, model.shares.outlet[k, i] * offered, step)
        i += way
    return heat


@kernel
def lean_flames(model: Model, state: State, step: float) -> float:
    """Flames follow the smoke that leaves the burning zone, with a lag that keeps them steady."""
    before, after = model.plant.gauges.before_fire, model.plant.gauges.after_fire
    back = onward = _TRICKLE
    for k in range(LAYERS):
        back += model.shares.outlet[k, before + 1] * max(-state.motion.flow[k, before], 0.0)
        onward += model.shares.outlet[k, after] * max(state.motion.flow[k, after], 0.0)
    lean: float = state.motion.lean[0]
    lean += ((onward - back) / (onward + back) - lean) * min(step / _FLAME_LAG, 1.0)
    state.motion.lean[0] = lean
    return lean


@kernel
def burn(model: Model, state: State, power: float, step: float) -> float:
    """Gives the heat in W that does not reach the gas.

    Flames are longer than the burning zone when its gas can take no more.
    """
    before, after = model.plant.gauges.before_fire, model.plant.gauges.after_fire
    unplaced, lost = 0.0, (1 - model.physics.convected_share) * power
    for i in range(before + 1, after + 1):
        unplaced += burn_cell(model, state, i, power, step)
    lean = lean_flames(model, state, step)
    for face, way in ((before, -1), (after, 1)):
        heat = unplaced * (1 + way * lean) / 2
        lost += spread_flames(model, state.gas, face, way, heat, step) * model.physics.heat_density
    return lost
