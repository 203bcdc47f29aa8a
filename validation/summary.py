"""Every figure of the validation, as plain data."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import AIR_HEAT_CAPACITY, ZERO_CELSIUS
from reportgen.core.smoke.air import ambient_density
from validation import calibration, layering, longitudinal, small_scale, verification
from validation.closed_forms import CLOSED_FORMS
from validation.comparison import Point, score, select, simulate, window_mean
from validation.layering import Runs
from validation.transverse import compare_transverse, transverse_cases

Data = dict[str, Any]
CELLS, STEPS = (25.0, 10.0), (2.0, 0.5)
_MEMORIAL = ("flow", "heat")


def memorial_cases() -> dict[str, Case]:
    return {**longitudinal.fire_cases(), **transverse_cases()}


def memorial_runs() -> Runs:
    return {test: simulate(case) for test, case in memorial_cases().items()}


def comparisons(runs: Runs) -> dict[str, list[Point]]:
    cold = longitudinal.cold_flow()
    return {
        "longitudinal": longitudinal.compare(runs),
        "transverse": compare_transverse({test: runs[test] for test in transverse_cases()}),
        "cold": select(cold, "flow", "cold"),
        "cold-fds": select(cold, "flow", "cold-fds"),
        "cstb": small_scale.cstb(),
        "wu-bakar": small_scale.wu_and_bakar(),
    }


def scores(points: Mapping[str, list[Point]]) -> Data:
    return {
        f"{name}/{quantity}": asdict(score(select(found, quantity)))
        for name, found in points.items()
        for quantity in dict.fromkeys(point.quantity for point in found)
    }


def for_annex(runs: Runs, points: Mapping[str, list[Point]], held_out: list[Point]) -> Data:
    """What the package stores for the report."""
    fires = [*points["longitudinal"], *points["transverse"]]
    return {
        "scores": scores({**points, "held-out": held_out}),
        "tests": [_test(test, runs, fires) for test in runs],
        "head_height": layering.head_height(runs),
        "arrivals": layering.arrivals(runs),
        "backlayer": layering.backlayer_agreement(runs),
        "cells_m": CELLS,
        "convergence": verification.convergence("cell_size", CELLS, verification.FINE_CELL),
        "pairs": {
            f"{name}/{q}": [(round(p.measured), round(p.computed)) for p in select(points[name], q)]
            for name in ("longitudinal", "transverse")
            for q in _MEMORIAL
        },
    }


def _test(test: str, runs: Runs, points: list[Point]) -> Data:
    return {
        "test": test,
        "ventilation": {"5": "natural", "6": "jet-fans"}.get(test[0], "transverse"),
        "peak_mw": float(runs[test].heat_release.max()) / 1e6,
        **{quantity: asdict(score(select(points, quantity, test))) for quantity in _MEMORIAL},
    }


def for_page(runs: Runs, points: Mapping[str, list[Point]], fits: list[Any]) -> Data:
    """What only the documentation shows."""
    harsh = [simulate(case) for case in verification.harsh_cases()]
    fitted = calibration.fit(list(longitudinal.fire_cases()))
    return {
        "coefficients": [
            (name, value, fitted[name], min(f[name] for f in fits), max(f[name] for f in fits))
            for name, value in calibration.in_use().items()
        ],
        "heat_carried": {test: _heat_carried(test, runs) for test in layering.FANS},
        "wu_bakar": [
            (name, found[0].at, score(found))
            for name in "ABCDE"
            if (found := select(points["wu-bakar"], "critical", name))
        ],
        "cstb": [
            (quantity, at, score(p for p in select(points["cstb"], quantity) if p.at == at))
            for quantity, at in dict.fromkeys((p.quantity, p.at) for p in points["cstb"])
        ],
        "closed_forms": [(check.__doc__, *check()) for check in CLOSED_FORMS],
        "steps_s": STEPS,
        "step_convergence": verification.convergence("time_step", STEPS, verification.FINE_STEP),
        "harsh": len(harsh),
        "hottest_c": max(run.fields.temperature.max() for run in harsh) - ZERO_CELSIUS,
        "imbalance": max(map(verification.imbalance, [*harsh, *runs.values()])),
    }


def _heat_carried(test: str, runs: Runs) -> float:
    """Measured flow × c_p × measured rise 66 m past the fire, over the stated heat release."""
    own = [r for r in longitudinal.readings() if r.test == test]
    flows = {r.window: r.value for r in own if r.quantity == "flow"}
    capacity = ambient_density(longitudinal.fire_cases()[test]) * AIR_HEAT_CAPACITY
    time, power = runs[test].fields.time, runs[test].heat_release
    shares = [
        capacity * flows[r.window] * (r.value - r.base) / window_mean(time, power, r.window)
        for r in own
        if r.at == 681 and r.window in flows
    ]
    return float(np.median(shares))
