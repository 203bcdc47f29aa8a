"""A case's legs, losses, fans and traffic, as the net flow's compiled parts take them."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.queue import Queue
from reportgen.core.smoke.ambient import ambient_density, portal_pressures
from reportgen.core.smoke.arrays import (
    DRIVES,
    Conduit,
    Ends,
    Equipment,
    Gauges,
    Junctions,
    Loops,
    Plant,
)
from reportgen.core.smoke.cells import Cells, Leg
from reportgen.core.smoke.piston import build_vehicles
from reportgen.core.smoke.schedule import build_blowers, build_schedule
from reportgen.core.smoke.storage import CELLS, FACES, aligned, aligned_rows


def build_plant(case: Case, queue: Queue, cells: Cells, time: Array) -> Plant:
    conduit = _conduit(cells)
    return Plant(
        _junctions(case, cells),
        _ends(case, cells),
        conduit,
        _gauges(case, cells),
        build_schedule(case, cells),
        build_blowers(case, cells, conduit.per_area),
        build_vehicles(case, queue, cells, time),
    )


def steady_start(plant: Plant) -> tuple[Array, float]:
    """The flow that holds before the fire, and the speed control's command then."""
    from reportgen.core.smoke.flow.steady import settle  # numba is slow to import

    cold = np.zeros(len(plant.conduit.rise))
    loops, equipment = working_state(plant, cold[1:])
    command = settle(plant, loops, equipment, cold)
    return loops.flow, command


def working_state(plant: Plant, flow: Array) -> tuple[Loops, Equipment]:
    """What a run changes, starting from `flow`."""
    size, count, banks = len(plant.conduit.rise), len(plant.junctions.joint), plant.blowers.banks
    by_cell = aligned_rows(2, size, CELLS)
    (drives, changes), (held, tail) = np.zeros((2, DRIVES, count)), np.zeros((2, count))
    own, pressure, stiffness = aligned(3, size - 1, FACES)
    own[:] = flow
    loops = Loops(
        own, pressure, stiffness, by_cell, np.zeros((count, count)), drives, changes, held, tail
    )
    extraction, supply = aligned(2, size, CELLS)
    return loops, Equipment(
        extraction,
        supply,
        heated=np.zeros(banks),
        lost=np.full(banks, np.inf),
        lost_at_once=np.zeros(banks, bool),
    )


def _junctions(case: Case, cells: Cells) -> Junctions:
    places = np.array([0.0, *(branch.at for branch in case.tunnel.branches)])
    ghosts = np.array([*(leg.ghost for leg in cells.legs), cells.used])
    return Junctions(ghosts, *cells.legs[0].locate(places), np.argsort(-places[1:]) + 1)


def _ends(case: Case, cells: Cells) -> Ends:
    tubes = [leg.tube for leg in cells.legs]
    return Ends(
        near_area=np.array([tube.sections[0].area for tube in tubes], float),
        far_area=np.array([tube.sections[-1].area for tube in tubes], float),
        outside=np.array(portal_pressures(case)) / ambient_density(case),
        entry_loss=np.array([tube.losses.entry_loss for tube in tubes], float),
        junction_loss=np.array([0.0, *(branch.junction_loss for branch in case.tunnel.branches)]),
    )


@lru_cache(maxsize=1)
def _conduit(cells: Cells) -> Conduit:
    forward, backward = zip(*map(_resistances, cells.legs), strict=True)
    return Conduit(
        per_area=cells.join(1 / leg.mean(lambda s: s.area) for leg in cells.legs),
        inertance=cells.join(leg.integral(lambda s: 1 / s.area) for leg in cells.legs),
        forward_resistance=cells.join(forward),
        backward_resistance=cells.join(backward),
        rise=cells.join(leg.integral(lambda s: s.slope) for leg in cells.legs),
        faces=cells.join_faces(leg.grid.faces for leg in cells.legs),
    )


def _gauges(case: Case, cells: Cells) -> Gauges:
    """A given velocity applies at the upwind portal, or at the fire if it is nil."""
    air, main, leg = case.air, cells.legs[0], cells.leg(case.fire.leg)
    given = air.initial_velocity if air.imposed_velocity is None else air.imposed_velocity
    around = (cells.burning.start - 1, cells.burning.stop - 1)
    upwind = main.faces.start if given and given > 0 else main.faces.stop - 1
    first, second = (upwind, upwind) if given else around
    return Gauges(
        *around,
        fire_area=float(cells.fire_share[leg.cells] @ leg.mean(lambda s: s.area)),
        first_given=first,
        second_given=second,
        given_flow=float((given or 0.0) * case.tunnel.main.area),
        started=given is not None,
        imposed=air.imposed_velocity is not None,
    )


def _resistances(leg: Leg) -> tuple[Array, Array]:
    wetted = leg.integral(lambda s: 1 / (2 * s.hydraulic_diameter * s.area**2))
    friction, pairs = leg.tube.losses.friction_factor * wetted, list(pairwise(leg.tube.sections))
    if not pairs:
        return friction, friction
    joints = [first.end for first, _ in pairs]
    forward = [section_change_resistance(a.area, b.area) for a, b in pairs]
    backward = [section_change_resistance(b.area, a.area) for a, b in pairs]
    return friction + leg.grid.gather(joints, forward), friction + leg.grid.gather(joints, backward)


def section_change_resistance(before: float, after: float) -> float:
    """Pressure loss over ρ·flow², in 1/m⁴, of a sudden change between two areas in m².

    A widening loses ρ·(u₁ - u₂)²/2 (Borda-Carnot), a narrowing 0.5·(1 - A₂/A₁)·ρ·u₂²/2.

    >>> section_change_resistance(1, 2), section_change_resistance(2, 1)
    (0.125, 0.125)
    """
    if after >= before:
        return (1 / before - 1 / after) ** 2 / 2
    return 0.5 * (1 - after / before) / (2 * after**2)
