"""Physical constants and array types."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]

GRAVITY = 9.80665  # m/s²
STEFAN_BOLTZMANN = 5.670374e-8  # W/m²/K⁴
ZERO_CELSIUS = 273.15  # K
SEA_LEVEL_PRESSURE = 101_325.0  # Pa
AIR_GAS_CONSTANT = 287.05  # J/kg/K
AIR_HEAT_CAPACITY = 1005.0  # J/kg/K
MINUTE = 60.0
HOUR = 3600.0
DAY = 86_400.0
YEAR = 365.25 * DAY  # the year of pint, so that a rate per year reads back unchanged
