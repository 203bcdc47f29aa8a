"""The fit of the section means' defaults, and of the Memorial Tunnel's own losses and fans."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
from scipy.optimize import least_squares

from reportgen.core.case import Case
from reportgen.core.constants import Array
from validation.comparison import Point, simulate
from validation.longitudinal import compare, fire_cases

Coefficients = Mapping[str, float]

# Where each fit starts, and its bounds. No fan is taken to give over 90 % of its jet's thrust.
# The fire's loss factor stays at 4: set free, it wanders between 0 and 4.3 from one subset of the
# tests to another, and the highest value is the cautious one for jet fans.
_SEARCH = {
    "heat_lost_at_fire": (0.1, 0.0, 0.4),
    "stanton_number": (0.003, 0.0, 0.01),
    "emissivity": (0.3, 0.0, 1.0),
    "entry_loss": (1.5, 0.5, 6.0),
    "efficiency": (0.7, 0.4, 0.9),
}
_TUNNEL = ("entry_loss", "efficiency")
_OUTLIER = 0.05  # relative errors beyond this count for their size, not its square


def in_use() -> Coefficients:
    """The values that the program and the example study hold."""
    case = fire_cases()["607"]
    return {
        **{name: getattr(case.smoke, name) for name in _SEARCH if name not in _TUNNEL},
        "entry_loss": case.tunnel.losses.entry_loss,
        "efficiency": case.ventilation.jet_fans[0].efficiency,
    }


def _with(case: Case, values: Coefficients) -> Case:
    losses = replace(case.tunnel.losses, entry_loss=values["entry_loss"])
    banks = tuple(replace(b, efficiency=values["efficiency"]) for b in case.ventilation.jet_fans)
    return replace(
        case,
        smoke=replace(case.smoke, **{k: v for k, v in values.items() if k not in _TUNNEL}),
        tunnel=replace(case.tunnel, losses=losses),
        ventilation=replace(case.ventilation, jet_fans=banks),
    )


def points_with(values: Coefficients, tests: Iterable[str]) -> list[Point]:
    return compare({test: simulate(_with(fire_cases()[test], values)) for test in tests})


def fit(tests: list[str]) -> Coefficients:
    """Robust least squares on the relative errors of `tests`."""
    start, low, high = np.array(list(_SEARCH.values())).T

    def named(scaled: Array) -> Coefficients:
        return dict(zip(_SEARCH, (low + (scaled - 1) * (high - low)).tolist(), strict=True))

    def errors(scaled: Array) -> list[float]:
        points = points_with(named(scaled), tests)
        return [point.error for point in points]

    # Scaled to run from 1 to 2, so that a relative step never vanishes at a bound.
    first = 1 + (start - low) / (high - low)
    options = {"loss": "soft_l1", "f_scale": _OUTLIER, "diff_step": 2e-3, "ftol": 1e-3}
    return named(least_squares(errors, first, bounds=(1, 2), **options).x)


def leave_one_out() -> dict[str, Coefficients]:
    """For each test, the coefficients fitted on the eight others."""
    tests = list(fire_cases())
    return {test: fit([other for other in tests if other != test]) for test in tests}
