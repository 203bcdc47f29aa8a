"""Every figure of the validation, as plain data."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

import numpy as np

from reportgen.core.constants import AIR_HEAT_CAPACITY, ZERO_CELSIUS
from reportgen.core.smoke.ambient import ambient_density
from reportgen.core.smoke.results import SmokeRun
from reportgen.core.smoke.run import MODELS
from reportgen.core.smoke.settings import SmokeSettings
from validation import (
    calibration,
    layer_fit,
    layers,
    level_tube,
    longitudinal,
    other_codes,
    small_scale,
    under_layer,
    verification,
)
from validation.closed_forms import CLOSED_FORMS, hot_shaft
from validation.comparison import Point, score, select, simulate, window_mean, with_settings

Data = dict[str, Any]
Runs = Mapping[str, SmokeRun]
CELLS, STEPS = (25.0, 10.0), (2.0, 0.5)
_FINE_LAYERS = 5.0  # m
_MARGINS = np.linspace(1, 3, 41)
_ARRIVALS = "test in ('501', '615B') and x_m in (508, 320, 105)"
_EVERY = 3  # of the points at 2 m, for the picture


def longitudinal_runs() -> Runs:
    return {test: simulate(case) for test, case in longitudinal.fire_cases().items()}


def comparisons(runs: Runs) -> dict[str, list[Point]]:
    cold = longitudinal.cold_flow()
    return {
        "longitudinal": longitudinal.compare(runs),
        "cold": select(cold, "flow", "cold"),
        "cold-fds": select(cold, "flow", "cold-fds"),
        "cstb": small_scale.cstb(),
        "wu-bakar": small_scale.wu_and_bakar(small_scale.by_correlation),
        "wu-bakar-layered": small_scale.wu_and_bakar(small_scale.by_layers),
    }


def scores(points: Mapping[str, list[Point]]) -> Data:
    return {
        f"{name}/{quantity}": asdict(score(select(found, quantity)))
        for name, found in points.items()
        for quantity in dict.fromkeys(point.quantity for point in found)
    }


def by_family(compared: layers.Compared) -> Data:
    parts = {"all": compared, **{family: compared.of([family]) for family in layers.families()}}
    return {family: layers.measures(part) for family, part in parts.items()}


def for_annex(points: Mapping[str, list[Point]], fits: Data) -> Data:
    """What the package stores for the report."""
    compared = {model: layers.compare(smoke=model) for model in MODELS}
    held_out, windows = layer_fit.held_out(fits["layered"]), compared["layered"].windows
    means = fits["section-mean"]
    others = [p for test in means for p in calibration.points_with(means[test], [test])]
    return {
        "families": {name: by_family(c) for name, c in {**compared, "held-out": held_out}.items()},
        "margins": [
            (m, layers.hot_missed(windows, m), layers.hot_false(windows, m))
            for m in _MARGINS.tolist()
        ],
        "held_out_missed": layers.hot_missed(held_out.windows, SmokeSettings.head_margin),
        "fine_cells": layers.measures(layers.compare(smoke="layered", cell_size=_FINE_LAYERS)),
        "under_layer": under_layer.shares(),
        "backlayers": {model: layers.backlayers(c) for model, c in compared.items()},
        "arrivals": _arrivals(compared),
        "fds": {
            run: {model or "fds": level_tube.compare(run, model) for model in (None, *MODELS)}
            for run in level_tube.RUNS
        },
        "scores": scores({**points, "held-out": others}),
        "cells_m": CELLS,
        "convergence": {
            model: verification.convergence(model, "cell_size", CELLS, finest)
            for model, finest in zip(MODELS, (verification.FINE_CELL, _FINE_LAYERS), strict=True)
        },
        "pairs": {model: _pairs(c) for model, c in compared.items()},
        "predictions": verification.predictions(),
    }


def _arrivals(compared: Mapping[str, layers.Compared]) -> list[Data]:
    rows = {m: c.arrivals.query(f"{_ARRIVALS} and level == 'head'") for m, c in compared.items()}
    known = layers.measured().arrivals.loc[rows["layered"].index]
    table = known.assign(
        distance_m=layers.FIRE_AT - known.x_m, **{m: r.computed_s for m, r in rows.items()}
    )
    overhead = layers.measured().arrivals.query("level == 'ceiling'")
    overhead = overhead.rename(columns={"arrival_s": "ceiling_s"})[["test", "x_m", "ceiling_s"]]
    table = table.merge(overhead, on=["test", "x_m"], validate="one_to_one")
    table = table.sort_values(["test", "distance_m"]).replace(np.inf, None)
    return table[["test", "distance_m", "arrival_s", *MODELS, "ceiling_s"]].to_dict("records")


def _pairs(compared: layers.Compared) -> Data:
    windows = compared.windows.dropna(subset="head").iloc[::_EVERY]
    fans = windows.family == "jet-fans"
    return {
        name: windows.loc[rows, ["head", "computed_head"]].round().astype(int).to_numpy().tolist()
        for name, rows in (("jet-fans", fans), ("slow-air", ~fans))
    }


def for_page(runs: Runs, points: Mapping[str, list[Point]], fits: Data) -> Data:
    """What only the documentation shows."""
    harsh = {
        model: [simulate(with_settings(c, smoke=model)) for c in verification.harsh_cases()]
        for model in MODELS
    }
    every = [run for found in harsh.values() for run in found]
    means = list(fits["section-mean"].values())
    return {
        "coefficients": _ranges(calibration.in_use(), means),
        "layer_coefficients": _ranges(layer_fit.IN_USE, list(fits["layered"].values())),
        "heat_carried": {test: _heat_carried(test, runs) for test in runs if test != "501"},
        "wu_bakar": [
            (
                name,
                found[0].at,
                score(found),
                score(select(points["wu-bakar-layered"], "critical", name)),
            )
            for name in "ABCDE"
            if (found := select(points["wu-bakar"], "critical", name))
        ],
        "cstb": [
            (quantity, at, score(p for p in select(points["cstb"], quantity) if p.at == at))
            for quantity, at in dict.fromkeys((p.quantity, p.at) for p in points["cstb"])
        ],
        "open_ses": [(other_codes.like(theirs), theirs) for theirs in other_codes.OPEN_SES],
        "hobyah": (other_codes.piston_velocity(), other_codes.HOBYAH_VELOCITY),
        "closed_forms": [(check.__doc__, *check()) for check in CLOSED_FORMS]
        + [("The same, in the layered model", *hot_shaft("layered"))],
        "steps_s": STEPS,
        "step_convergence": {
            model: verification.convergence(model, "time_step", STEPS, verification.FINE_STEP)
            for model in MODELS
        },
        "harsh": len(harsh["layered"]),
        "hottest_c": {
            model: max(run.level("ceiling").temperature.max() for run in found) - ZERO_CELSIUS
            for model, found in harsh.items()
        },
        "withheld": max(
            run.balance.heat_lost_at_fire[-1] / run.balance.released[-1]
            for run, case in zip(harsh["layered"], verification.harsh_cases(), strict=True)
            if case.fire.at > 0
        ),
        "imbalance": max(map(verification.imbalance, every)),
    }


def _ranges(in_use: Mapping[str, float], fits: list[Mapping[str, float]]) -> list[tuple[Any, ...]]:
    return [(n, v, min(f[n] for f in fits), max(f[n] for f in fits)) for n, v in in_use.items()]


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
