"""What the section-mean loop reads and writes. `smoke.arrays` describes the layout."""

from typing import NamedTuple

from reportgen.core.constants import Array, Indices
from reportgen.core.smoke.arrays import Burning, Equipment, Loops, Plant, WallModes


class Geometry(NamedTuple):
    """One value a cell, nil in the ghosts, then one a face."""

    volume: Array
    per_volume: Array
    per_area: Array  # 1/m²
    wall_area: Array
    gravity_head: Array  # g·H; times the density deficit, the square of a buoyant velocity
    fire_share: Array
    inner: Array  # 1 where both neighbours are in the leg
    layer_flow: Array  # m³/s that a density deficit of 1 would exchange through the face
    layer_reach: Array  # mixing length over the distance between centres
    shear_reach: Array  # dispersion length over that distance
    first_burning: int
    last_burning: int


class Physics(NamedTuple):
    temperature: float  # ambient, as the next two
    density: float
    heat_density: float  # ρ₀·c_p·T₀
    convected_share: float
    fire_loss: float
    stanton_number: float
    emissivity: float
    flame_deficit: float
    time_step: float


class Model(NamedTuple):
    plant: Plant
    tube: Geometry
    physics: Physics
    lining: WallModes
    burning: Burning


class State(NamedTuple):
    loops: Loops
    equipment: Equipment
    deficit: Array
    burnt: Array
    wall_modes: Array  # K, (mode, cell)
    wall_rise: Array  # K, at the surface
    momentum: Array  # ∫ρ·u dx round each loop, over the ambient density
    totals: Array
    # The rest is worked out again at each step.
    inertia: Array  # (loop, loop): the change of momentum per m³/s
    fire_heat: Array  # W given to the gas
    wall_flux: Array  # W/m²
    turnover: Array  # 1/s, at which a cell loses its content
    from_branches: Array  # what each cell gains at a junction
    cell_work: Array
    exchange: Array  # m³/s each way through each face
    face_work: Array


class History(NamedTuple):
    """The state at each output time."""

    time: Array
    deficit: Array
    burnt: Array
    flow: Array
    cold_flow: Array  # the mass flow, in m³/s of ambient air
    inside: Array  # (time, scalar): the sums of the deficit and of the smoke over the volume
    totals: Array


class Sampling(NamedTuple):
    """How one leg's fields follow from the history."""

    before: Indices  # for each x, the cells on either side, and the second one's weight
    after: Indices
    share: Array
    exposure: Array  # 1/m², to the fire as a point
    radiated: Array  # W, at each time
    temperature: float  # as `layers.Gas` has them
    extinction: float
    co: float
    co2: float
    flame_deficit: float
