"""What the compiled loop reads and writes.

At constant pressure and c_p, the heat held by a cubic metre above ambient is ρ₀·c_p·T₀ times the
density deficit 1 - ρ/ρ₀. One conserved scalar thus carries both mass and heat, and a watt makes
1/(ρ₀·c_p·T₀) m³/s of expansion. Soot, CO and CO₂ are all in proportion to the heat released, so
a second scalar, `burnt` (J/m³), carries the three.
"""

from typing import NamedTuple

from reportgen.core.constants import Array, Indices

# Columns of the running totals.
RELEASED, LOST_AT_FIRE, TO_WALLS, HEAT_OUT, BURNT_OUT, MASS_IN = range(6)
TOTALS = 6


class Tube(NamedTuple):
    """One value a cell, then one a face."""

    volume: Array
    per_area: Array  # 1/m²
    wall_area: Array
    inertance: Array  # ∫dx/A
    forward_resistance: Array  # pressure loss over ρ·flow², friction and section changes
    backward_resistance: Array
    rise: Array  # m, towards +x
    gravity_head: Array  # g·H; times the density deficit, the square of a buoyant velocity
    fire_share: Array
    faces: Array
    layer_flow: Array  # m³/s that a density deficit of 1 would exchange through the face
    layer_reach: Array  # mixing length over the distance between centres
    shear_reach: Array  # dispersion length over that distance
    first_burning: int
    last_burning: int
    fire_area: float
    start_area: float
    end_area: float
    entry_loss: float


class Physics(NamedTuple):
    temperature: float  # ambient, as the next two
    density: float
    heat_density: float  # ρ₀·c_p·T₀
    portal_pressure: float
    convected_share: float
    fire_loss: float
    stanton_number: float
    emissivity: float
    flame_deficit: float
    time_step: float
    started: bool  # whether `given_flow` replaces the steady flow at time 0
    imposed: bool  # whether it holds throughout
    given_flow: float


class Lining(NamedTuple):
    """A thick wall's surface temperature, as a sum of modes that each fade at their own rate."""

    rates: Array  # 1/s
    gains: Array  # K per J/m²
    resistance: float  # K per W/m², of the modes too fast to follow


class Burning(NamedTuple):
    time: Array
    power: Array
    energy: Array  # released up to each time


class Schedule(NamedTuple):
    """The equipment's settings, one row a time, linear in between."""

    time: Array
    fans: Array  # signed count running in each bank
    controlled: Array  # count at the disposal of the speed control
    target: Array  # m/s
    extraction: Array  # m³/s from each cell
    supply: Array
    bank_cell: Indices  # with `bank_weight`, as Grid.locate gives them
    bank_weight: Array
    bank_flow: Array  # η·q/A of one fan
    bank_speed: Array
    bank_per_area: Array
    response: float  # s, of the speed control


class Vehicles(NamedTuple):
    """Drag areas, one row an output time."""

    stopped: Array  # m² in each cell
    rear: Array  # where each stream of moving vehicles starts
    front: Array
    drag: Array  # m² per metre of each stream
    speed: Array  # signed


class Model(NamedTuple):
    tube: Tube
    physics: Physics
    lining: Lining
    burning: Burning
    schedule: Schedule
    vehicles: Vehicles


class State(NamedTuple):
    """`deficit` and `burnt` have one more cell at each end, the air outside: cell i is [i + 1]."""

    deficit: Array
    burnt: Array
    wall_modes: Array  # K, (mode, cell)
    wall_rise: Array  # K, at the surface
    totals: Array
    # The rest is worked out again at each step.
    flow: Array  # m³/s at each face
    extraction: Array
    supply: Array
    fire_heat: Array  # W given to the gas
    wall_flux: Array  # W/m²
    turnover: Array  # 1/s, at which a cell loses its content
    exchange: Array  # m³/s each way through each face
    cell_work: Array
    face_work: Array


class History(NamedTuple):
    """The state at each output time."""

    time: Array
    deficit: Array
    burnt: Array
    flow: Array
    cold_flow: Array  # the mass flow, in m³/s of ambient air
    fire_velocity: Array
    totals: Array
