"""Measured values beside computed ones, and where the measurements are."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.queue import form_queue
from reportgen.core.smoke.results import SmokeRun
from reportgen.core.smoke.run import simulate_smoke

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
DATA = SHARED / "data"


@dataclass(frozen=True)
class Point:
    """Temperatures are rises above the ambient, so that a relative error means something."""

    test: str
    quantity: str
    at: float
    measured: float
    computed: float

    @property
    def error(self) -> float:
        return self.computed / self.measured - 1


@dataclass(frozen=True)
class Score:
    """Medians of the relative error's size and of the error itself; the size that 9 in 10 meet."""

    points: int
    error: float
    bias: float
    ninth_decile: float


def select(points: Iterable[Point], quantity: str, test: str | None = None) -> list[Point]:
    return [p for p in points if p.quantity == quantity and test in (None, p.test)]


def score(points: Iterable[Point]) -> Score:
    errors = np.array([point.error for point in points])
    size = np.abs(errors)
    return Score(
        len(size), *map(float, (np.median(size), np.median(errors), np.quantile(size, 0.9)))
    )


def with_settings(case: Case, **settings: Any) -> Case:
    return replace(case, smoke=replace(case.smoke, **settings))


def simulate(case: Case) -> SmokeRun:
    return simulate_smoke(case, form_queue(case))


def probe(run: SmokeRun, field: str, at: float) -> Array:
    """One field at one position, against time."""
    return run.fields.at(field, run.fields.time, at)


def window_mean(time: Array, values: Array, window: tuple[float, float]) -> float:
    """Of the values every 10 s, as a probe gives them: the records are not evenly spaced."""
    even = np.arange(0, time[-1] + 1, 10.0)
    return float(np.interp(even[(even >= window[0]) & (even <= window[1])], time, values).mean())
