"""The jet fire of a tank that vents in a burning vehicle (CETU-INERIS)."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reportgen.core.constants import MINUTE
from reportgen.core.defaults import default
from reportgen.core.fire import FireCurve
from reportgen.core.message import N_
from reportgen.core.new_energy.rates import CETU_INERIS, VehicleClass

_EDGE = 1.0  # s: a curve holds one power at a time, so the jet rises and falls over this long


@dataclass(frozen=True)
class Venting:
    power: float = default(
        12.6e6,
        "W",
        N_("Heat release of a venting tank"),
        "cited",
        CETU_INERIS,
        within=(1e3, 500e6),
        shown="MW",
    )
    car_duration: float = default(
        MINUTE, "s", N_("Venting time, car"), "cited", CETU_INERIS, within=(1, 7200), shown="min"
    )
    hgv_duration: float = default(
        4.5 * MINUTE,
        "s",
        N_("Venting time, HGV"),
        "cited",
        CETU_INERIS,
        within=(1, 7200),
        shown="min",
    )

    def duration(self, vehicle: VehicleClass) -> float:
        return self.car_duration if vehicle == "car" else self.hgv_duration


def add_venting_tank(curve: FireCurve, start: float, duration: float, power: float) -> FireCurve:
    """`curve` with `power` more from `start`; the energy added is exactly power × duration.

    >>> add_venting_tank(FireCurve(((0, 8e6),)), 300, 60, 12.6e6).power([299, 330, 362]).tolist()
    [8000000.0, 20600000.0, 8000000.0]
    """
    edge = min(_EDGE, duration / 2)
    corners = (start, start + edge, start + duration, start + duration + edge)
    jet = FireCurve(tuple(zip(corners, (0.0, power, power, 0.0), strict=True)))
    times = np.union1d(corners, _breaks(curve))
    powers = curve.power(times) + jet.power(times)
    return FireCurve(tuple(zip(times.tolist(), powers.tolist(), strict=True)), curve.name)


def _breaks(curve: FireCurve) -> list[float]:
    """The curve's times, with one just before each jump so that the sum keeps the jump."""
    (first, at_first), *_ = curve.points
    times = [time for time, _ in curve.points]
    jumps = [time for time, after in pairwise(times) if time == after]
    if at_first:
        jumps.append(first)
    return times + [time - 1e-3 for time in jumps if time >= 1e-3]
