"""The tunnel's geometry, losses and lining, cell by cell."""

import math
from itertools import pairwise

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import GRAVITY, Array
from reportgen.core.smoke.arrays import Lining, Tube
from reportgen.core.smoke.grid import Grid
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.tunnel import Tunnel

# In a lock exchange each layer fills half the section and moves at ½·√(g'·H).
_LOCK_EXCHANGE = 0.25
_FASTEST_MODE, _MODE_RATIO, _MODES = 0.5, 8.0, 6  # from 2 s to 18 h


def build_tube(case: Case, grid: Grid) -> Tube:
    sections, length = case.tunnel.sections, np.diff(grid.faces)
    volume = grid.integrate(sections, [s.area for s in sections])
    cell_height = grid.integrate(sections, [s.height for s in sections]) / length
    height = _at_faces(cell_height)
    forward, backward = _resistances(case.tunnel, grid)
    zone = grid.faces[[grid.first_burning, grid.last_burning + 1]]
    fire_share = grid.spread(*zone)
    diameter = grid.integrate(sections, [s.hydraulic_diameter for s in sections]) / length
    exchange, dispersion = case.smoke.exchange_length, case.smoke.dispersion_length
    return Tube(
        volume=volume,
        per_area=length / volume,
        wall_area=grid.integrate(sections, [s.perimeter for s in sections]),
        inertance=grid.integrate(sections, [1 / s.area for s in sections]),
        forward_resistance=forward,
        backward_resistance=backward,
        rise=grid.integrate(sections, [s.slope for s in sections]),
        gravity_head=GRAVITY * cell_height,
        fire_share=fire_share,
        faces=grid.faces,
        layer_flow=_LOCK_EXCHANGE * _at_faces(volume / length) * np.sqrt(GRAVITY * height),
        # At a portal the exchange is the lock exchange itself.
        layer_reach=_reach(grid, exchange * cell_height, at_portals=float(exchange > 0)),
        shear_reach=_reach(grid, dispersion * diameter, at_portals=0.0),
        first_burning=grid.first_burning,
        last_burning=grid.last_burning,
        fire_area=float(fire_share @ (volume / length)),
        start_area=float(sections[0].area),
        end_area=float(sections[-1].area),
        entry_loss=float(case.tunnel.losses.entry_loss),
    )


def _at_faces(values: Array) -> Array:
    return np.concatenate((values[:1], (values[1:] + values[:-1]) / 2, values[-1:]))


def _reach(grid: Grid, mixing_length: Array, at_portals: float) -> Array:
    reach = _at_faces(mixing_length)
    reach[1:-1] /= np.diff(grid.centres)
    reach[[0, -1]] = at_portals
    return reach


def _resistances(tunnel: Tunnel, grid: Grid) -> tuple[Array, Array]:
    friction = tunnel.losses.friction_factor * grid.integrate(
        tunnel.sections, [1 / (2 * s.hydraulic_diameter * s.area**2) for s in tunnel.sections]
    )
    pairs = list(pairwise(tunnel.sections))
    joints = [first.end for first, _ in pairs]
    forward = [section_change_resistance(a.area, b.area) for a, b in pairs]
    backward = [section_change_resistance(b.area, a.area) for a, b in pairs]
    return friction + grid.gather(joints, forward), friction + grid.gather(joints, backward)


def section_change_resistance(before: float, after: float) -> float:
    """Pressure loss over ρ·flow², in 1/m⁴, of a sudden change between two areas in m².

    A widening loses ρ·(u₁ - u₂)²/2 (Borda-Carnot), a narrowing 0.5·(1 - A₂/A₁)·ρ·u₂²/2.

    >>> section_change_resistance(1, 2), section_change_resistance(2, 1)
    (0.125, 0.125)
    """
    if after >= before:
        return (1 / before - 1 / after) ** 2 / 2
    return 0.5 * (1 - after / before) / (2 * after**2)


def build_lining(settings: SmokeSettings) -> Lining:
    """A thick wall answers a pulse of heat with 1/√(π·k·ρ·c·t) = ∫exp(-r·t)·√r d(ln r)/(π·√(kρc)).

    The modes sample that integral; those slower and faster than the kept ones are lumped.
    """
    effusivity = math.sqrt(
        settings.wall_conductivity * settings.wall_density * settings.wall_heat_capacity
    )
    rates = _FASTEST_MODE / _MODE_RATIO ** np.arange(_MODES)
    gains = math.log(_MODE_RATIO) * np.sqrt(rates) / (math.pi * effusivity)
    tail = 1 / (math.sqrt(_MODE_RATIO) - 1)
    gains[-1] *= 1 + tail
    return Lining(rates, gains, float(gains[0] / rates[0] * tail))
