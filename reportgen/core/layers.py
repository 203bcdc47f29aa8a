"""The gas in each layer of a tube, and the fields that it gives at any height."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from reportgen.core.constants import STEFAN_BOLTZMANN, Array
from reportgen.core.fields import bracket

HEAD_HEIGHT = 2.0  # m (CETU 2023 §5.3.1)
CEILING_SHARE = 0.9  # of the height: where the ceiling's gas is read


def around_people(temperature: Array, ambient: float, from_above: ArrayLike) -> Array:
    """In W/m²: σ·(T⁴ - T₀⁴) of the gas at head height, or the flux of a layer if that is more."""
    gas = STEFAN_BOLTZMANN * (np.square(np.square(temperature)) - ambient**4)
    return np.asarray(np.maximum(gas, from_above))


@dataclass(frozen=True)
class Gas:
    """How smoke follows from the heat whose burning made it, in J/m³."""

    temperature: float  # ambient
    extinction: float  # 1/m per J/m³
    co: float  # volume fraction per J/m³, at the ambient temperature
    co2: float

    def quantities(self, rise: Array, burnt: Array, per_mole: Array) -> dict[str, Array]:
        """`per_mole` is `burnt` as it would be if the gas were cooled to the ambient."""
        return {
            "temperature": self.temperature + rise,
            "extinction": self.extinction * burnt,
            "co": np.minimum(self.co * per_mole, 1),
            "co2": np.minimum(self.co2 * per_mole, 1),
        }


@dataclass(frozen=True)
class Layers:
    """Layers count from the road. A low section has fewer: the others have no area there."""

    x: Array  # of the cells' centres
    ceiling: Array  # m, the height of each cell
    heights: Array  # m, (layer, cell), of the centroids
    areas: Array  # m², likewise
    rise: NDArray[np.float32]  # K above the ambient, (time, layer, cell)
    burnt: NDArray[np.float32]  # J/m³, likewise
    from_above: Array  # W/m² that they send down to head height, (time, cell)
    gas: Gas

    def at_height(self, z: ArrayLike) -> Array:
        """The layers' weights at one height in each cell: linear between centroids, else held."""
        present = self.areas > 0
        heights = np.where(present, self.heights, np.inf)
        top, cells = present.sum(axis=0) - 1, np.arange(len(self.x))
        wanted = np.clip(z, heights[0], heights[top, cells])
        below = (heights <= wanted).sum(axis=0) - 1
        above = np.minimum(below + 1, top)
        gap = heights[above, cells] - heights[below, cells]
        share = (wanted - heights[below, cells]) / np.where(gap > 0, gap, 1.0)
        weights = np.zeros_like(self.areas)
        weights[above, cells] = share
        weights[below, cells] += 1 - share
        return weights

    def over_section(self) -> Array:
        return np.asarray(self.areas / self.areas.sum(axis=0))

    def mixed(self, weights: Array) -> tuple[Array, Array, Array]:
        """The arguments of `Gas.quantities`, each (time, cell), from the layers' weights."""
        rise, burnt, per_mole = np.zeros((3, len(self.rise), len(self.x)))
        for layer in np.flatnonzero(weights.any(axis=1)):
            smoke = weights[layer] * self.burnt[:, layer]
            rise += weights[layer] * self.rise[:, layer]
            burnt += smoke
            per_mole += smoke * (1 + self.rise[:, layer] / self.gas.temperature)
        return rise, burnt, per_mole

    def slice_at(self, times: Array, time: float, shares: Array) -> dict[str, Array]:
        """Each quantity at one time, as (share of the local height, cell)."""
        before, after, later = bracket(times, time)
        rise, burnt = ((1 - later) * v[before] + later * v[after] for v in (self.rise, self.burnt))
        weights = np.array([self.at_height(share * self.ceiling) for share in shares])
        per_mole = burnt * (1 + rise / self.gas.temperature)
        return self.gas.quantities(*((weights * v).sum(axis=1) for v in (rise, burnt, per_mole)))
