"""What section means miss: the air at 2 m, the smoke's first arrival, and the backlayer."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.smoke.results import SmokeRun
from validation import memorial
from validation.comparison import probe, window_mean

Runs = Mapping[str, SmokeRun]
FANS = ("605", "607", "610", "612B", "615B", "618A", "623B", "625B")
_TRANSVERSE = ("102", "110", "203", "214A", "245B")
_NEAR = (306, 305, 304, 303)
_FAR = (213, 211, 209, 208, 207, 307, 302, 301, 202)
_FANS_RUNNING = 360.0  # s, in every test that has them
_EARLY = tuple(w for w in memorial.WINDOWS if w[0] < _FANS_RUNNING)
_LATE = tuple(w for w in memorial.WINDOWS if w[0] >= _FANS_RUNNING)
_ZONES = {
    "downstream-near": (FANS, (304, 303), _LATE),
    "downstream-far": (FANS, (302, 301, 202), _LATE),
    "upstream-near": (FANS, (306, 305), _LATE),
    "upstream-far": (FANS, (307, 207, 208), _LATE),
    "before-fans": (("612B", "615B", "618A"), _NEAR + _FAR, _EARLY),
    "natural": (("501",), _NEAR + _FAR, memorial.WINDOWS),
    "transverse-near": (_TRANSVERSE, _NEAR, memorial.WINDOWS),
    "transverse-far": (_TRANSVERSE, _FAR, memorial.WINDOWS),
}
_WARM = 10.0  # K: a rise that is clearly the fire's, and a difference that matters
_HARMFUL = 80.0  # °C, the lowest threshold of CETU 2023 §5.1.3
_LAYER = 20.0  # K under the ceiling


def head_height(runs: Runs) -> list[dict[str, Any]]:
    """By zone, the model against the temperatures at 2 m, wherever either is warm."""
    return [{"zone": zone, **_safety(_pairs(runs, *what))} for zone, what in _ZONES.items()]


def _pairs(
    runs: Runs, tests: Iterable[str], loops: Iterable[int], windows: Iterable[tuple[float, float]]
) -> list[tuple[float, float]]:
    pairs = []
    for test, loop in ((test, loop) for test in tests for loop in loops):
        run, measured = runs[test], memorial.at_head_height(test, loop)
        computed = probe(run, "temperature", memorial.loop_position(loop)) - ZERO_CELSIUS
        for window in windows:
            pair = (
                memorial.mean_over(measured, window),
                window_mean(run.fields.time, computed, window),
            )
            if max(pair) >= memorial.ambient(test) + _WARM:
                pairs.append(pair)
    return pairs


def _safety(pairs: list[tuple[float, float]]) -> dict[str, float]:
    measured, computed = np.array(pairs).T
    excess = computed - measured
    return {
        "points": len(pairs),
        "median_k": float(np.median(excess)),
        "too_cold": float(np.mean(excess < -_WARM)),
        "worst_k": float(excess.min()),
        "harmful": int(np.sum(measured >= _HARMFUL)),
        "missed": int(np.sum((measured >= _HARMFUL) & (computed < _HARMFUL))),
    }


def arrivals(runs: Runs) -> list[dict[str, Any]]:
    """When the air uphill of the fire first warms, in the tests that begin without fans."""
    rows = []
    for test, loop in ((t, loop) for t in ("501", "612B", "615B") for loop in (207, 209, 213)):
        at, run = memorial.loop_position(loop), runs[test]
        series = {
            "ceiling_s": memorial.profile(test, loop).iloc[:, -1],
            "head_s": memorial.at_head_height(test, loop),
            "computed_s": pd.Series(probe(run, "temperature", at), run.fields.time),
        }
        times = {name: _first_warm(values) for name, values in series.items()}
        rows.append({"test": test, "distance_m": memorial.FIRE_AT - at, **times})
    return rows


def _first_warm(series: pd.Series) -> float | None:
    warm = series.loc[:1500] - series.iloc[0] >= _WARM
    return float(warm.idxmax()) if warm.any() else None


def backlayer_agreement(runs: Runs) -> dict[str, int]:
    """Two-minute spells, 30 to 107 m upstream, by where a hot layer is found."""
    names = {(1, 1): "both", (1, 0): "measured", (0, 1): "computed", (0, 0): "neither"}
    counts: Counter[str] = Counter(dict.fromkeys(names.values(), 0))
    for test, loop, window in ((t, n, w) for t in FANS for n in (306, 307, 207) for w in _LATE):
        top, run = memorial.profile(test, loop).iloc[:, -1], runs[test]
        measured = memorial.mean_over(top, window) - memorial.ambient(test) >= _LAYER
        length = window_mean(run.fields.time, run.backlayer.towards_start, window)
        counts[names[measured, length >= memorial.FIRE_AT - memorial.loop_position(loop)]] += 1
    return dict(counts)
