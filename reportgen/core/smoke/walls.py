"""Compiled: what both models ask of the lining."""

from reportgen.core.smoke.arrays import WallModes
from reportgen.core.smoke.jit import kernel


@kernel
def surface_resistance(lining: WallModes, step: float) -> float:
    """The surface's rise in K per W/m² that it takes during a step."""
    resistance = lining.resistance
    for mode in range(len(lining.rates)):
        resistance += lining.gains[mode] * step / (1 + lining.rates[mode] * step)
    return resistance
