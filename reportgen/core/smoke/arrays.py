"""What the compiled loops of both models read and write.

At constant pressure and c_p, the heat held by a cubic metre above ambient is ρ₀·c_p·T₀ times the
density deficit 1 - ρ/ρ₀. One conserved scalar thus carries both mass and heat, and a watt makes
1/(ρ₀·c_p·T₀) m³/s of expansion. Soot, CO and CO₂ are all in proportion to the heat released, so
a second scalar, `burnt` (J/m³), carries the three.

The legs lie end to end in each array, the main tube first, with a ghost cell at both ends of each:
the air outside, or that of the junction. Face j lies between cells j and j + 1. Pressures are over
the ambient density, and push towards +x when positive.
"""

from typing import NamedTuple

from reportgen.core.constants import Array, Indices, Mask

# Columns of the running totals.
RELEASED, LOST_AT_FIRE, TO_WALLS, HEAT_OUT, BURNT_OUT, MASS_IN = range(6)
TOTALS = 6
# What drives the loops: all that is given, the controlled fans' two terms, and an imposed flow.
GIVEN, JETS, INTAKES, PIN = range(4)
DRIVES = 4


class Junctions(NamedTuple):
    """One value a leg, or one a loop.

    Loop 0 runs through the main tube. Each other runs from the end portal back to a branch's
    junction and out by that branch. Any flows round the loops thus conserve volume.
    """

    ghost: Indices  # each leg's first ghost, then one past the last leg's last ghost
    joint: Indices  # with `weight`, the main tube's two cells that a branch joins
    weight: Array
    last_first: Indices  # the branches, from the end portal to the start portal


class Ends(NamedTuple):
    """One value a leg."""

    near_area: Array  # at the start portal, or the junction
    far_area: Array
    outside: Array  # pressure at the start portal, or at the branch's, less that at the end portal
    entry_loss: Array
    junction_loss: Array


class Conduit(NamedTuple):
    """The tube as the net flow meets it: one value a cell."""

    per_area: Array  # 1/m²
    inertance: Array  # ∫dx/A
    forward_resistance: Array  # pressure loss over flow², friction and section changes
    backward_resistance: Array
    rise: Array  # m, towards +x
    faces: Array  # their positions, each in its own leg


class Gauges(NamedTuple):
    """Where the flow is measured, each time as the mean of two faces."""

    before_fire: int
    after_fire: int
    fire_area: float
    first_given: int
    second_given: int
    given_flow: float
    started: bool  # whether `given_flow` replaces the steady flow at time 0
    imposed: bool  # whether it holds throughout


class Schedule(NamedTuple):
    """The equipment's settings, one row a time, linear in between."""

    time: Array
    fans: Array  # signed count running in each bank, then m³/s from each injector
    controlled: Array  # count that the speed control has, signed as it blows for +x at the fire
    target: Array  # m/s
    extraction: Array  # m³/s from each cell
    supply: Array  # all of it, injectors included
    ceiling_supply: Array  # the part that enters under the ceiling
    ducted: bool  # whether any of these three is ever other than nil
    held: Array  # for each loop, 1 where a fan or a damper sets its flow
    held_flow: Array
    response: float  # s, of the speed control


class Blowers(NamedTuple):
    """One value a bank of jet fans, then one an injector."""

    banks: int
    cell: Indices  # with `weight`, as Grid.locate gives them
    weight: Array
    per_area: Array
    drawn: Array  # η·q/A of one fan; η·cos θ/(A·A_nozzle) of an injector
    speed: Array
    rated_deficit: Array  # the density deficit of gas at the rated temperature
    rated_time: Array  # s
    failure_deficit: Array  # that of gas which stops the fans at once


class Vehicles(NamedTuple):
    """Drag areas, one row an output time."""

    stopped: Array  # m² in each cell
    rear: Array  # where each stream of moving vehicles starts
    front: Array
    drag: Array  # m² per metre of each stream
    speed: Array  # signed
    leg: Indices


class Plant(NamedTuple):
    """All that drives or resists the net flow, whichever model carries the smoke."""

    junctions: Junctions
    ends: Ends
    conduit: Conduit
    gauges: Gauges
    schedule: Schedule
    blowers: Blowers
    vehicles: Vehicles


class Loops(NamedTuple):
    """The net flow, and room to solve for its change."""

    flow: Array  # m³/s at each face
    pressure: Array  # over each face
    stiffness: Array  # -d(pressure)/d(flow)
    by_cell: Array  # the last two, before they are shared among the faces
    matrix: Array  # (loop, loop)
    drives: Array  # (drive, loop)
    changes: Array  # of each loop's flow, under each drive
    held_flow: Array  # NaN where a loop is free
    tail: Array


class Equipment(NamedTuple):
    """The state of the ducts and fans."""

    extraction: Array  # m³/s from each cell
    supply: Array
    heated: Array  # s that each bank has spent over its rating
    lost: Array  # when it was lost, or infinity
    lost_at_once: Mask  # whether by its failure temperature, rather than by its rating


class WallModes(NamedTuple):
    """A thick wall's surface temperature, as a sum of modes that each fade at their own rate."""

    rates: tuple[float, ...]  # 1/s
    gains: tuple[float, ...]  # K per J/m²
    resistance: float  # K per W/m², of the modes too fast to follow


class Burning(NamedTuple):
    time: Array
    power: Array
    energy: Array  # released up to each time
