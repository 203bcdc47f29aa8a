"""How an FDS model lies in the tunnel: its axis, its origin and the level of its road."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.core.constants import Array
from reportgen.exchange.fds.output import Mesh

HEAD_HEIGHT = 2.0  # m, CETU 2023 §5.3.1
UP = 2


@dataclass(frozen=True)
class Placement:
    """`axis` (x, y, -x or -y) points towards the tunnel's +x; the rest are FDS coordinates.

    `origin` is that of x = 0 and `floor` that of the road. `across` limits the mean to the tube,
    where the model also holds air beside it.
    """

    axis: str = "x"
    origin: float = 0.0
    floor: float | None = None
    across: tuple[float, float] | None = None

    @property
    def along(self) -> int:
        return "xy".index(self.axis[-1])

    @property
    def sideways(self) -> int:
        return 1 - self.along

    @property
    def sign(self) -> int:
        return -1 if self.axis.startswith("-") else 1

    def to_tunnel(self, coordinates: Array) -> Array:
        return self.sign * (coordinates - self.origin) + 0.0


def road_level(meshes: Sequence[Mesh]) -> tuple[float, float]:
    """The commonest level of the lowest air, and the share of the plan within 0.5 m of it."""
    areas: Counter[float] = Counter()
    for mesh in meshes:
        if not any(_lies_under(other, mesh) for other in meshes):
            areas.update(_floor_areas(mesh))
    if not areas:  # the lowest meshes are solid throughout
        return max(float(mesh.nodes[UP][0]) for mesh in meshes), 0.0
    level = areas.most_common(1)[0][0]
    near = sum(area for z, area in areas.items() if abs(z - level) <= 0.5)
    return level, near / areas.total()


def _floor_areas(mesh: Mesh) -> dict[float, float]:
    x, y, z = mesh.nodes
    gas = mesh.gas(np.zeros(1))
    plan = np.outer(np.diff(x), np.diff(y)) * gas.any(axis=UP)
    areas = np.bincount(gas.argmax(axis=UP).ravel(), plan.ravel())
    return {float(z[level]): float(area) for level, area in enumerate(areas) if area}


def _lies_under(low: Mesh, high: Mesh) -> bool:
    overlap = all(
        min(a[-1], b[-1]) > max(a[0], b[0])
        for a, b in zip(low.nodes[:UP], high.nodes[:UP], strict=True)
    )
    return overlap and bool(low.nodes[UP][0] < high.nodes[UP][0])
