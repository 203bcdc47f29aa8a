"""The fit of the layered model's coefficients, with each family of tests left out in turn."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from reportgen.core.constants import Array
from reportgen.core.smoke.settings import LayeredSettings
from validation import layers

NAMES = (
    "wind_intake",
    "mixing_length",
    "wall_shear",
    "heat_damping",
    "momentum_damping",
    "layer_drag",
    "smoke_absorption",
)
IN_USE = {name: getattr(LayeredSettings, name) for name in NAMES}
# People stand at 2 m, and the rare tests in natural ventilation are the likest to their case.
_QUANTITIES = {"head": 1.5, "ceiling": 1.0, "mean": 0.6, "flow": 0.7}
_FAMILIES = {"natural": 2.0, "partial-transverse": 1.2, "point-extraction": 0.7}
_TOO_COLD, _TOO_LATE = 1.2, 1.4  # unsafe errors weigh more
_ARRIVAL, _LATEST = 100.0, 900.0  # s
_ARRIVAL_COPIES = 3  # there are ten times fewer arrivals than means
_RESTRAINT = 0.8  # on the logarithm of each change: the optimum is flat
_STEP = np.log(1.4)  # shorter steps would measure the model's noise
_REACH = np.log(2.0)


def _residuals(compared: layers.Compared) -> pd.Series:
    """Indexed by family."""
    windows, arrivals = (rows.set_index("family") for rows in (compared.windows, compared.arrivals))
    parts = []
    for quantity, weight in _QUANTITIES.items():
        errors = layers.relative_errors(windows, quantity)
        unsafe = np.where((errors < 0) & (quantity == "head"), _TOO_COLD, 1)
        parts.append(weight * unsafe * errors * [_FAMILIES.get(name, 1) for name in errors.index])
    delay = arrivals.computed_s.clip(upper=_LATEST) - arrivals.arrival_s.clip(upper=_LATEST)
    late = delay / _ARRIVAL * np.where(delay > 0, _TOO_LATE, 1)
    return pd.concat([*parts, *[late] * _ARRIVAL_COPIES])


def _named(changes: Array) -> dict[str, float]:
    """The coefficients, from the logarithms of their ratios to those in use."""
    return dict(zip(NAMES, (np.exp(changes) * list(IN_USE.values())).tolist(), strict=True))


def leave_families_out() -> dict[str, dict[str, float]]:
    """Robust least squares, on a parabola through three runs for each coefficient and point."""

    def run(changes: Array) -> pd.Series:
        return _residuals(layers.compare(smoke="layered", **_named(changes)))

    known, steps = run(np.zeros(len(NAMES))), _STEP * np.eye(len(NAMES))
    centre = known.to_numpy()[:, None]
    up, down = (np.transpose([run(way * step) for step in steps]) for way in (1, -1))
    slope, bend = (up - down) / (2 * _STEP), (up + down - 2 * centre) / (2 * _STEP**2)

    def without(family: str) -> dict[str, float]:
        def residuals(changes: Array) -> Array:
            every = centre[:, 0] + slope @ changes + bend @ changes**2
            return np.append(every[known.index != family], _RESTRAINT * changes)

        options = {"loss": "cauchy", "f_scale": 0.4, "bounds": (-_REACH, _REACH)}
        return _named(least_squares(residuals, np.zeros(len(NAMES)), **options).x)

    return {family: without(family) for family in layers.families()}


def held_out(fits: Mapping[str, Mapping[str, float]]) -> layers.Compared:
    """Each family, computed with the coefficients that were fitted without it."""

    def predicted(family: str) -> layers.Compared:
        tests = list(layers.measured().of([family]).windows.test.unique())
        return layers.compare(tests, smoke="layered", **fits[family]).of([family])

    return layers.Compared.joined(map(predicted, fits))
