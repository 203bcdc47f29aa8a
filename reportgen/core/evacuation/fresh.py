"""How long the air stays fresh at each place. People cross fresh air in one step."""

import math

from reportgen.core.compiled import independent
from reportgen.core.constants import Indices
from reportgen.core.evacuation.compiled import entry
from reportgen.core.evacuation.state import AirMet

# Air is fresh while it differs from the ambient by less than these.
_TEMPERATURE, _EXTINCTION, _CO = 0.1, 0.01, 0.5e-6


@entry
def find_fouling(air: AirMet, ambient: float, harmful_flux: float, first: Indices) -> bool:
    """Lower `first` to the row at which each node is fouled. False if a value is not finite."""
    faults = 0
    for row in range(len(air.temperature)):
        for i in independent(len(first)):
            temperature, flux, co = air.temperature[row, i], air.radiation[row, i], air.co[row, i]
            smoke, overhead = air.extinction[row, i], air.overhead[row, i]
            warm = (temperature > ambient + _TEMPERATURE) | (temperature < ambient - _TEMPERATURE)
            smoky = (co > _CO) | (max(smoke, overhead) > _EXTINCTION)
            fouled = warm | smoky | (flux >= harmful_flux)
            first[i] = min(first[i], row if fouled else len(air.temperature))
            faults += not math.isfinite(
                temperature + flux + co + smoke + overhead + air.co2[row, i]
            )
    return faults == 0
