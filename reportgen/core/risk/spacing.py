"""Simulated risk against exit spacing: is it proportional, as the published model assumes?"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.risk.positions import Site, network_error

STANDARD_ERRORS = 2  # a smaller difference may come from the sampling of positions


@dataclass(frozen=True)
class SpacingCurve:
    """`by_position` holds a row for each of the rising `spacings`: see `RiskProfile`."""

    spacings: Array
    by_position: Array
    sites: Sequence[Site]

    @property
    def risks(self) -> Array:
        return np.asarray(self.by_position.sum(axis=1))

    @property
    def proportional(self) -> Array:
        """The risks on the least-squares line through the origin."""
        return np.asarray(self._projected(self.risks))

    @property
    def exponent(self) -> float | None:
        """k in risk ∝ spacing^k, by least squares on logarithms; None if a risk is nil."""
        if not self.risks.all():
            return None
        return float(np.polyfit(np.log(self.spacings), np.log(self.risks), 1)[0])

    @property
    def departs(self) -> bool | None:
        """Whether a risk lies further from the line than sampling explains; None if unknown."""
        residuals = self.by_position - self._projected(self.by_position)
        errors = [network_error(row, self.sites) for row in residuals]
        if None in errors or not self.risks.any():
            return None
        allowed = STANDARD_ERRORS * np.array(errors) + 1e-9 * self.risks.max()
        return bool(np.any(np.abs(residuals.sum(axis=1)) > allowed))

    def spacing_for(self, risk: float) -> float | None:
        """The shortest spacing at which the curve rises to `risk`, within the spacings tried."""
        points = zip(self.spacings.tolist(), self.risks.tolist(), strict=True)
        for (near, low), (far, high) in pairwise(points):
            if low <= risk <= high and low < high:
                return float(near + (far - near) * (risk - low) / (high - low))
        return None

    def _projected(self, risks: Array) -> Array:
        spacings = self.spacings
        return np.asarray(np.multiply.outer(spacings, spacings @ risks) / (spacings @ spacings))
