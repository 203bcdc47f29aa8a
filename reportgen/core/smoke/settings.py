"""Coefficients and numerical settings of the smoke model."""

from dataclasses import dataclass

from reportgen.core.defaults import default
from reportgen.core.message import N_


@dataclass(frozen=True)
class SmokeSettings:
    cell_size: float = default(
        10.0, "m", N_("Cell size"), "chosen", N_("Convergence tests"), within=(0.5, 100)
    )
