"""Compiled: heat and smoke carried along and between the layers, conserved to rounding."""

import math

from reportgen.core.compiled import independent
from reportgen.core.constants import GRAVITY, Array
from reportgen.core.smoke.flow.sums import largest
from reportgen.core.smoke.jit import kernel
from reportgen.core.smoke.layered.arrays import (
    LAYERS,
    Content,
    Faces,
    LayerGas,
    Model,
    Motion,
    State,
    Strata,
)

_FLAT = 1e-60  # under this product of two differences, there is no slope
_NOTHING = 1e-40  # smaller contents would fade into subnormal numbers, which are slow


@kernel
def half_slope(behind: float, ahead: float) -> float:
    """Van Leer's limiter, which creates no new extreme."""
    return behind * ahead / (behind + ahead) if behind * ahead > _FLAT else 0.0


@kernel
def at_face(value: float, slope: float, swept: float) -> float:
    """What leaves a cell, of which the share `swept` passes the face in the step."""
    return value + slope * max(1 - swept, 0.0)


@kernel
def carry_up(
    strata: Strata, upflow: Array, value: Array, step: float, slopes: Array, lifted: Array
) -> None:
    for i in independent(len(strata.length)):
        slopes[i] = 0.0
    for k in range(1, LAYERS):
        over = min(k + 1, LAYERS - 1)
        for i in independent(len(strata.length)):
            under, own, flow = value[k - 1, i], value[k, i], upflow[k, i]
            limited = half_slope(own - under, value[over, i] - own)
            slope = limited if strata.width[k + 1, i] > 0 else 0.0
            up = at_face(under, slopes[i], flow * step * strata.per_volume[k - 1, i])
            down = at_face(own, -slope, -flow * step * strata.per_volume[k, i])
            lifted[k, i], slopes[i] = max(flow, 0.0) * up + min(flow, 0.0) * down, slope


@kernel
def carry_along(
    model: Model, flows: Array, value: Array, k: int, step: float, slopes: Array, carried: Array
) -> None:
    area, per_volume, own = model.faces.area[k], model.strata.per_volume[k], value[k]
    faces = len(model.faces.span)
    slopes[0] = slopes[faces] = 0.0
    for i in independent(1, faces):
        limited = half_slope(own[i] - own[i - 1], own[i + 1] - own[i])
        slopes[i] = limited if area[i - 1] * area[i] > 0 else 0.0
    for j in independent(faces):
        flow = flows[k, j]
        onward = at_face(own[j], slopes[j], flow * step * per_volume[j])
        back = at_face(own[j + 1], -slopes[j + 1], -flow * step * per_volume[j + 1])
        carried[k, j] = max(flow, 0.0) * onward + min(flow, 0.0) * back


@kernel
def advect(
    model: Model, state: State, content: Content, step: float, lifted: Array, carried: Array
) -> None:
    """Leaves the fluxes through the floors in `lifted`, and through the faces in `carried`."""
    strata, value, slopes = model.strata, content.value, state.scratch.columns[0]
    carry_up(strata, state.motion.upflow, value, step, slopes, lifted)
    for k in range(LAYERS):
        carry_along(model, state.motion.flow, value, k, step, slopes, carried)
        for i in independent(1, len(strata.length) - 1):
            gain = carried[k, i - 1] - carried[k, i] + lifted[k, i] - lifted[k + 1, i]
            changed = value[k, i] + step * strata.per_volume[k, i] * (gain + content.source[k, i])
            value[k, i] = changed if abs(changed) > _NOTHING else 0.0


@kernel
def set_mass_flows(faces: Faces, motion: Motion, lifted: Array, carried: Array) -> None:
    """From the fluxes of the deficit. Nothing rises in the last ghost."""
    for k in range(LAYERS):
        for j in independent(len(faces.span)):
            motion.mass_flow[k, j + 1] = motion.flow[k, j] - carried[k, j]
            motion.mass_upflow[k, j] = motion.upflow[k, j] - lifted[k, j]


@kernel
def fastest_turnover(strata: Strata, motion: Motion, drawn: Array, rate: Array) -> float:
    """In 1/s, of the layer that empties soonest."""
    flow, upflow, end = motion.flow, motion.upflow, len(strata.length) - 1
    for k in range(LAYERS):
        for i in independent(1, end):
            leaving = max(flow[k, i], 0.0) - min(flow[k, i - 1], 0.0) + drawn[k, i]
            leaving += max(upflow[k + 1, i], 0.0) - min(upflow[k, i], 0.0)
            so_far = rate[i]
            rate[i] = max(so_far if k else 0.0, leaving * strata.per_volume[k, i])
    return largest(rate, 1, end)


@kernel
def fastest_wave(
    strata: Strata, motion: Motion, gas: LayerGas, hottest: Array, rate: Array
) -> float:
    """(|u| + ½·√(g′·H))/Δx in 1/s. Also notes each column's hottest layer and its mean."""
    deficit = gas.deficit.value
    for i in independent(len(strata.length)):
        speed = most = held = 0.0
        for k in range(LAYERS):
            speed, most = max(speed, abs(motion.speed[k, i])), max(most, deficit[k, i])
            held += deficit[k, i] * strata.area[k, i]
        contrast = max(most - deficit[0, i], 0.0) / (1 - (most + deficit[0, i]) / 2)
        speed += math.sqrt(GRAVITY * strata.height[i] * contrast) / 2
        rate[i] = speed / strata.length[i] if strata.length[i] > 0 else 0.0
        hottest[i], gas.mean_deficit[i] = most, held * strata.per_section[i]
    return largest(rate, 0, len(strata.length))
