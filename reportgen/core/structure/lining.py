"""Conduction through a flat lining heated on one face, the other being insulated.

Finite volumes with implicit steps. Each cell keeps count of its heat, and its temperature follows
from that, so a step that jumps over the peak of boiling water loses no energy.
"""

from dataclasses import dataclass, field

import numpy as np

from reportgen.core.constants import HOUR, STEFAN_BOLTZMANN, Array
from reportgen.core.errors import CalculationError
from reportgen.core.structure.heating import Exposure
from reportgen.core.structure.materials import (
    Materials,
    concrete_conductivity,
    concrete_heat_capacity,
    steel_strength,
)

_KELVINS = np.arange(150.0, 4000.0)  # where the heat content of concrete is tabulated
_PAST_PEAK = 0.95  # of the steel's greatest rise: the calculation may end
_LONGEST_WAIT = 48 * HOUR  # for that, after the gas has cooled
_LEAST_STRENGTH = 1e-3  # keeps β finite under a load that does not scatter
_GROWTH = 1.15  # from one cell to the next, behind the steel


@dataclass(frozen=True)
class Lining:
    """Metres. `cover` is the concrete in front of the steel, and `protection` a layer on it."""

    thickness: float
    cover: float
    protection: float = 0.0
    materials: Materials = field(default_factory=Materials)


@dataclass(frozen=True)
class Heating:
    """Temperatures (K) against time, and the highest ever reached at each depth of concrete."""

    time: Array
    gas: Array
    face: Array  # of the concrete, behind any protection
    steel: Array
    depth: Array
    highest: Array
    strength: float  # of the steel at its hottest, as a share of that when cold

    @property
    def steel_peak(self) -> float:
        return float(self.steel.max())

    @property
    def steel_peak_time(self) -> float:
        return float(self.time[self.steel.argmax()])


def heat(lining: Lining, exposure: Exposure, cell: float = 0.002, step: float = 10.0) -> Heating:
    """Follow the lining until its steel has peaked, which is after the gas has begun to cool."""
    wall = _Wall(lining, exposure.ambient, cell)
    times, gases = [0.0], [exposure.ambient]
    faces, steels = [exposure.ambient], [exposure.ambient]
    highest, peak = wall.temperature, exposure.ambient
    while not _finished(times[-1], steels[-1], peak, exposure):
        # Once the gas is cold, everything changes slowly.
        interval = step if times[-1] < exposure.time[-1] else 6 * step
        times.append(times[-1] + interval)
        gases.append(float(np.interp(times[-1], exposure.time, exposure.temperature)))
        wall.advance(gases[-1], interval)
        faces.append(wall.face)
        steels.append(float(np.interp(lining.cover, wall.depth, wall.temperature)))
        highest, peak = np.maximum(highest, wall.temperature), max(peak, steels[-1])
    if not np.isfinite(highest).all():
        raise CalculationError("the temperature of the lining is not a number")
    return Heating(
        time=np.array(times),
        gas=np.array(gases),
        face=np.array(faces),
        steel=np.array(steels),
        depth=np.append(0.0, wall.depth[wall.concrete]),
        highest=np.append(max(faces), highest[wall.concrete]),
        strength=max(steel_strength(peak, lining.materials.steel), _LEAST_STRENGTH),
    )


def _finished(time: float, steel: float, peak: float, exposure: Exposure) -> bool:
    after = time - float(exposure.time[-1])
    falling = steel - exposure.ambient <= _PAST_PEAK * (peak - exposure.ambient)
    return after >= _LONGEST_WAIT or (after >= 0 and falling)


def _edges(lining: Lining, cell: float) -> Array:
    """Cell boundaries, from the face of the protection; 0 is the face of the concrete."""
    layer = np.linspace(-lining.protection, 0, int(np.ceil(lining.protection / cell)) + 1)
    edges, width = [0.0], cell
    while edges[-1] + 1.5 * width < lining.thickness:
        edges.append(edges[-1] + width)
        width *= _GROWTH if edges[-1] > lining.cover else 1
    return np.concatenate((layer[:-1], edges, [lining.thickness]))


class _Wall:
    """The cells as the calculation goes."""

    def __init__(self, lining: Lining, ambient: float, cell: float) -> None:
        edges = _edges(lining, cell)
        self.materials = lining.materials
        self.width, self.depth = np.diff(edges), (edges[1:] + edges[:-1]) / 2
        self.concrete = self.depth > 0
        self.capacities = concrete_heat_capacity(_KELVINS, self.materials)
        self.contents = np.cumsum(self.capacities) - self.capacities / 2
        self.temperature = np.full_like(self.depth, ambient)
        self.surface = self.face = ambient

    def advance(self, gas: float, interval: float) -> None:
        half = self.width / (2 * self._conductivity())  # resistance from a centre to an edge
        film = 1 / self._film_coefficient(gas)
        links = 1 / (np.append(film, half[:-1]) + half)  # conductance into each cell
        storage = self._capacity() * self.width / interval
        solved = _solve(storage, links, self.temperature, gas)
        inflow = links * (np.append(gas, solved[:-1]) - solved)
        self._store(solved)
        at_edges = solved + inflow * half
        self.surface, self.face = float(at_edges[0]), float(at_edges[self.concrete][0])

    def _film_coefficient(self, gas: float) -> float:
        radiation = STEFAN_BOLTZMANN * (gas**2 + self.surface**2) * (gas + self.surface)
        return self.materials.convection + self.materials.emissivity * radiation

    def _conductivity(self) -> Array:
        concrete = concrete_conductivity(self.temperature, self.materials)
        return np.where(self.concrete, concrete, self.materials.protection_conductivity)

    def _capacity(self) -> Array:
        concrete = np.interp(self.temperature, _KELVINS, self.capacities)
        return np.where(self.concrete, concrete, self.materials.protection_heat_capacity)

    def _store(self, solved: Array) -> None:
        """Give each cell the heat that took it to `solved` at its former capacity."""
        gained = self._capacity() * (solved - self.temperature)
        content = np.interp(self.temperature, _KELVINS, self.contents) + gained
        self.temperature = np.where(
            self.concrete, np.interp(content, self.contents, _KELVINS), solved
        )


def _solve(storage: Array, links: Array, before: Array, gas: float) -> Array:
    """One backward Euler step."""
    from scipy.linalg.lapack import dgtsv

    known = storage * before
    known[0] += links[0] * gas
    diagonal = storage + links + np.append(links[1:], 0.0)
    return np.asarray(dgtsv(-links[1:], diagonal, -links[1:], known)[3])
