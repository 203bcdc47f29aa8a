"""Compiled: each layer's velocity through each face.

One tridiagonal system a face gives it as `free` + `driven`·ΔP, with ΔP the drop of the pressure at
the road. Viscosity, friction and vertical advection are implicit. Advection along x is explicit.
"""

import math

from reportgen.core.compiled import independent
from reportgen.core.constants import GRAVITY, Array
from reportgen.core.smoke.jit import kernel
from reportgen.core.smoke.layered.arrays import LAYERS, Faces, Model, Motion, State

# Rows of the scratch for faces.
FREE, DRIVEN, _OWN, _ABOVE = range(4)
_LEAST_MASS = 1e-6  # m³, so that a closed face has an equation too


@kernel
def add_weight(faces: Faces, deficit: Array, k: int, head: Array) -> None:
    """Bring the drop of hydrostatic pressure across each face up to layer k's centroid."""
    under = max(k - 1, 0)
    for j in independent(len(faces.span)):
        below = head[j] + faces.lift[k, j] * (deficit[under, j] - deficit[under, j + 1])
        head[j] = faces.lift[k, j] * (deficit[k, j] - deficit[k, j + 1]) + (below if k else 0.0)


@kernel
def set_balance(model: Model, state: State, head: Array, step: float, k: int) -> None:
    """A layer's own momentum. Air that enters is at rest beyond the portal, and gains its speed."""
    faces, system, deficit = model.faces, state.scratch.faces, state.gas.deficit.value[k]
    u, carried, pull = state.motion.velocity[k], state.motion.mass_flow[k], state.motion.pull[k]
    for j in independent(len(faces.span)):
        area, light = faces.area[k, j], (deficit[j] + deficit[j + 1]) / 2
        mass = ((1 - light) * area * faces.span[j] + _LEAST_MASS) * (1 / step)
        from_left = min(max((carried[j] + carried[j + 1]) / 2, 0.0), mass)
        from_right = min(max(-(carried[j + 1] + carried[j + 2]) / 2, 0.0), mass)
        brought = from_left * (u[j] - u[j + 1]) + from_right * (u[j + 2] - u[j + 1])
        pressure = head[j] + GRAVITY * light * faces.rise[j]
        free = mass * u[j + 1] + brought + area * pressure + (pull[j] + pull[j + 1]) / 2
        system[_OWN, k, j], system[FREE, k, j] = mass, free if area > 0 else 0.0


@kernel
def add_friction(model: Model, state: State, k: int) -> None:
    """Hot gas rubs the walls harder than its mean speed says, since its buoyancy stirs it."""
    deficit, height, motion = state.gas.deficit.value[k], model.strata.height, state.motion
    for j in independent(len(model.faces.span)):
        light, u = (deficit[j] + deficit[j + 1]) / 2, motion.velocity[k, j + 1]
        buoyant = model.physics.layer_drag * GRAVITY * (height[j] + height[j + 1]) / 2 * abs(light)
        rubbing = (1 - light) * model.faces.drag[k, j] * math.sqrt(u * u + buoyant)
        braking = (motion.braking[k, j] + motion.braking[k, j + 1]) / 2
        state.scratch.faces[_OWN, k, j] += rubbing + braking


@kernel
def viscous_mass(swap: Array, floor: int, deficit: Array, layer: int, j: int) -> float:
    """Twice the mass that viscosity takes through a floor, around a face."""
    before: float = swap[floor, j] * (1 - deficit[layer, j])
    after: float = swap[floor, j + 1] * (1 - deficit[layer, j + 1])
    return before + after


@kernel
def sweep_up(faces: Faces, motion: Motion, deficit: Array, system: Array, k: int) -> None:
    """Eliminate the layer below. Mass comes from it, and from above, by viscosity and by flowing.

    Nothing is coupled through the road.
    """
    under, over = max(k - 1, 0), min(k + 1, LAYERS - 1)
    swap, rising = motion.momentum_swap, motion.mass_upflow
    for j in independent(len(faces.span)):
        below = viscous_mass(swap, k, deficit, k, j) + max(rising[k, j] + rising[k, j + 1], 0.0)
        above = viscous_mass(swap, k + 1, deficit, over, j)
        above -= min(rising[k + 1, j] + rising[k + 1, j + 1], 0.0)
        below *= 0.5 if faces.area[k, j] > 0 else 0.0
        above *= 0.5 if faces.area[over, j] > 0 else 0.0
        scale = 1 / (system[_OWN, k, j] + above + below * (1 - system[_ABOVE, under, j]))
        system[_ABOVE, k, j] = above * scale
        system[FREE, k, j] = (system[FREE, k, j] + below * system[FREE, under, j]) * scale
        system[DRIVEN, k, j] = (faces.area[k, j] + below * system[DRIVEN, under, j]) * scale


@kernel
def solve_faces(model: Model, state: State, step: float) -> None:
    deficit, system, head = state.gas.deficit.value, state.scratch.faces, state.scratch.columns[0]
    for k in range(LAYERS):
        add_weight(model.faces, deficit, k, head)
        set_balance(model, state, head, step, k)
        add_friction(model, state, k)
        sweep_up(model.faces, state.motion, deficit, system, k)
    for k in range(LAYERS - 2, -1, -1):
        for j in independent(len(model.faces.span)):
            system[FREE, k, j] += system[_ABOVE, k, j] * system[FREE, k + 1, j]
            system[DRIVEN, k, j] += system[_ABOVE, k, j] * system[DRIVEN, k + 1, j]
