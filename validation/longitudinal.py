"""The nine Memorial Tunnel fires with jet fans or natural ventilation, and its cold-flow test."""

import re
import shutil
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import pandas as pd

from reportgen.core.case import Case
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.fire import Fire, FireCurve
from reportgen.core.smoke.results import SmokeRun
from reportgen.core.ventilation import Step
from reportgen.study.loading import load
from validation.comparison import DATA, ROOT, SHARED, Point, probe, simulate, window_mean

_REDUCED = SHARED / "cases" / "3-memorial.yaml"
_MEASURED = re.compile(
    r"^# measured (flow|heat) scenarios\[id=test-(\w+)\]\.probes\[at_m=(\d+)\]"
    r"\.\w+@(\d+)\.\.(\d+) = (\S+)(?: from (\S+))?$",
    re.MULTILINE,
)


@dataclass(frozen=True)
class Reading:
    """A two-minute mean: a flow in m³/s, or a temperature in °C with its ambient `base`."""

    quantity: str
    test: str
    at: float
    window: tuple[float, float]
    value: float
    base: float


@cache
def readings() -> tuple[Reading, ...]:
    rows = _MEASURED.findall(_REDUCED.read_text(encoding="utf-8"))
    return tuple(
        Reading(kind, test, float(x), (float(start), float(end)), float(value), float(base or 0))
        for kind, test, x, start, end, value, base in rows
    )


@cache
def fire_cases() -> Mapping[str, Case]:
    """Each test's fire and fan schedule, in the tunnel of the example study as it stands."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(ROOT / "inputs" / "memorial" / "study.yaml", folder)
        study = load(Path(shutil.copy(_REDUCED, folder)))
    return {s.id.removeprefix("test-"): study.case(s) for s in study.model.scenarios}


def compare(runs: Mapping[str, SmokeRun]) -> list[Point]:
    return [_point(reading, runs[reading.test]) for reading in readings() if reading.test in runs]


def _point(reading: Reading, run: SmokeRun) -> Point:
    field, zero = ("flow", 0) if reading.quantity == "flow" else ("temperature", ZERO_CELSIUS)
    mean = window_mean(run.fields.time, probe(run, field, reading.at), reading.window) - zero
    measured, computed = reading.value - reading.base, mean - reading.base
    return Point(reading.test, reading.quantity, reading.at, measured, computed)


def cold_flow() -> list[Point]:
    """Against the measurements ("cold"), then against NIST's FDS runs; `at` is the fan count."""
    measured = pd.read_csv(DATA / "memorial" / "measured" / "Cold_Flow_Series_1.csv", skiprows=[1])
    fds = pd.read_csv(DATA / "memorial" / "fds_cold_flow_prediction.csv")
    computed = [_steady_flow(fans) for fans in range(1, len(measured) + 1)]
    # The last column of measurements is without the vehicle silhouettes, as the FDS runs are.
    return [
        Point(name, "flow", fans, float(value), flow)
        for name, values in (("cold", measured.iloc[:, -1]), ("cold-fds", fds.iloc[:, -1]))
        for fans, (value, flow) in enumerate(zip(values, computed, strict=True), 1)
    ]


def _steady_flow(fans: int) -> float:
    tested = fire_cases()["607"]
    banks = tested.ventilation.jet_fans
    running = {bank.name: min(max(fans - 3 * rank, 0), 3) for rank, bank in enumerate(banks)}
    case = Case(
        tested.tunnel,
        Fire(tested.fire.at, FireCurve(((0.0, 0.0),))),
        duration=10.0,
        ventilation=replace(tested.ventilation, normal=Step(jet_fans=running)),
    )
    return float(probe(simulate(case), "flow", tested.fire.at)[-1])
