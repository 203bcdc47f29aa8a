"""What the layered loop reads and writes. `smoke.arrays` describes the layout along the legs.

Arrays are (layer, cell) or (layer, face), with layers counted from the road. Those with one row
more are at the layers' floors, or have the road itself in that last row. Rows are longer than
their cells, as `storage` makes them, so that a loop takes its count from an array of one row.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.core.constants import Array
from reportgen.core.smoke.arrays import Burning, Equipment, Loops, Plant, WallModes

# The closures absorb some vertical numerical diffusion, so that they hold for this count only.
LAYERS = 8


class Strata(NamedTuple):
    """Each cell's layers. All is nil where a section is too low to have one."""

    area: Array
    per_area: Array  # nil in the ghosts, as the next
    per_volume: Array
    width: Array  # at each floor
    per_width: Array
    thickness: Array  # area over that width
    per_gap: Array  # over the height from the centroid below
    wall: Array  # m of perimeter, with the road
    per_wall: Array
    height: Array  # one value a cell, as the next three
    per_section: Array
    length: Array
    friction: Array  # √(λ/8)


class Shares(NamedTuple):
    """Each layer's share of its cell."""

    top: Array  # of extraction, and of supply from the ceiling
    low: Array  # of supply at the road
    outlet: Array  # of the plume's gas
    traffic: Array  # of the vehicles' drag
    head: Array  # of its floor, in the radiation at head height
    climb: Array  # no share, but Δ(z^(5/3)) over the layer


class Faces(NamedTuple):
    area: Array  # the smaller of its two cells', so that a lintel dams the smoke
    drag: Array  # m², times ρ·|u|·u
    lift: Array  # g times the height over which a layer's deficit counts
    span: Array  # between the two centres; one value a face, as the next
    rise: Array


class Sites(NamedTuple):
    """Where the fire, the jets and the branches act."""

    fire_share: Array
    leg_start: int  # the first cell of the fire's leg, and one past its last
    leg_end: int
    jet_zone: Array  # (blower, towards +x or -x, cell): the share that its jets stir
    jet_momentum: Array  # q·u of one fan; of an injector, 1/A
    mouth: Array  # (leg, side, its layer, the main tube's): how a branch draws on its junction


class Physics(NamedTuple):
    temperature: float  # ambient, as the next two
    density: float
    heat_density: float  # ρ₀·c_p·T₀
    convected_share: float
    stanton_number: float
    absorption: float  # 1/m per J/m³ burnt
    flame_deficit: float
    wind_intake: float
    mixing_length: float
    wall_shear: float
    heat_damping: float
    momentum_damping: float
    time_step: float
    layer_drag: float


class Model(NamedTuple):
    plant: Plant
    strata: Strata
    shares: Shares
    faces: Faces
    sites: Sites
    physics: Physics
    lining: WallModes
    burning: Burning


class Content(NamedTuple):
    """One conserved scalar, and what the sources add to it each second."""

    value: Array
    source: Array


class LayerGas(NamedTuple):
    deficit: Content
    burnt: Content
    growth: Array  # m³/s that each layer gains from heat, ducts and the plume
    drawn: Array  # m³/s that ducts, the plume and branches take from it
    mean_deficit: Array  # one value a cell


class Motion(NamedTuple):
    velocity: Array  # face j is column j + 1, as in the next
    mass_flow: Array  # in m³/s of ambient air
    flow: Array  # m³/s through each face
    upflow: Array  # m³/s through each floor
    mass_upflow: Array
    speed: Array  # in each cell
    braking: Array  # m³/s of ambient air that acts on a layer as if it arrived at rest
    pull: Array  # the momentum that it brings, when it is a moving vehicle's drag
    heat_swap: Array  # m³/s each way through each floor
    momentum_swap: Array
    stirring: Array  # m²/s, one value a cell
    lean: Array  # one value, -1 to 1: how far the flames favour +x


class Walls(NamedTuple):
    rise: Array  # K, at the surface
    modes: Array  # (mode, layer, cell)
    absorbed: Array  # J/m since the last update
    heating: Array  # W/m
    emission: Array  # W/m², above the ambient's
    overhead: Array  # W/m² that comes down to head height; one value a cell


class Scratch(NamedTuple):
    cells: Array  # (any, layer, cell), with a row more
    faces: Array  # (any, layer, face)
    columns: Array  # (any, cell)


class State(NamedTuple):
    loops: Loops
    equipment: Equipment
    gas: LayerGas
    motion: Motion
    walls: Walls
    scratch: Scratch
    totals: Array


class History(NamedTuple):
    """The state at each output time."""

    time: Array
    rise: NDArray[np.float32]  # K, (time, layer, cell)
    burnt: NDArray[np.float32]
    flow: Array
    overhead: Array
    fire_velocity: Array
    inside: Array  # (time, scalar): the sums of the deficit and of the smoke over the volume
    totals: Array
