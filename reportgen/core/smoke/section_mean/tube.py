"""The legs' geometry and mixing lengths, cell by cell."""

from functools import lru_cache

import numpy as np

from reportgen.core.constants import GRAVITY, Array
from reportgen.core.smoke.cells import Cells, Leg
from reportgen.core.smoke.section_mean.arrays import Geometry
from reportgen.core.smoke.settings import SmokeSettings

# In a lock exchange each layer fills half the section and moves at ½·√(g'·H).
_LOCK_EXCHANGE = 0.25


@lru_cache(maxsize=1)
def build_tube(settings: SmokeSettings, cells: Cells) -> Geometry:
    legs, exchange = cells.legs, settings.exchange_length
    areas = [leg.mean(lambda s: s.area) for leg in legs]
    volumes = [leg.integral(lambda s: s.area) for leg in legs]
    heights = [leg.mean(lambda s: s.height) for leg in legs]
    dispersion = settings.dispersion_length
    return Geometry(
        volume=cells.join(volumes),
        per_volume=cells.join(1 / volume for volume in volumes),
        per_area=cells.join(1 / area for area in areas),
        wall_area=cells.join(leg.integral(lambda s: s.perimeter) for leg in legs),
        gravity_head=GRAVITY * cells.join(heights),
        fire_share=cells.fire_share,
        inner=cells.join(np.concatenate(([0], np.ones(len(a) - 2), [0])) for a in areas),
        # Gas forms no layers in a shaft.
        layer_flow=cells.join_faces(
            _LOCK_EXCHANGE
            * _at_faces(area)
            * np.sqrt(GRAVITY * _at_faces(height))
            * (not leg.shaft)
            for leg, area, height in zip(legs, areas, heights, strict=True)
        ),
        # At a portal or a junction, the exchange is the lock exchange itself.
        layer_reach=cells.join_faces(
            _reach(leg, exchange * height, at_ends=float(exchange > 0))
            for leg, height in zip(legs, heights, strict=True)
        ),
        shear_reach=cells.join_faces(
            _reach(leg, dispersion * leg.mean(lambda s: s.hydraulic_diameter), at_ends=0.0)
            for leg in legs
        ),
        first_burning=cells.burning.start,
        last_burning=cells.burning.stop - 1,
    )


def _at_faces(values: Array) -> Array:
    return np.concatenate((values[:1], (values[1:] + values[:-1]) / 2, values[-1:]))


def _reach(leg: Leg, mixing_length: Array, at_ends: float) -> Array:
    reach = _at_faces(mixing_length)
    reach[1:-1] /= np.diff(leg.grid.centres)
    reach[[0, -1]] = at_ends
    return reach
