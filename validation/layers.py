"""The air at 2 m, under the ceiling and over the section in 29 Memorial Tunnel fires."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.fields import resample
from reportgen.core.smoke.layered.sampling import SEEN
from reportgen.study.loading import load
from validation.comparison import SHARED, simulate, with_settings

FOLDER = SHARED / "layers"
FIRE_AT = 615.0
QUANTITIES = ("head", "ceiling", "mean", "flow")
WARM, CLEAR, HOT = 10.0, 5.0, 80.0  # K, K and °C
GRACE = 60.0  # s
_FLOORS = {"head": 20.0, "ceiling": 20.0, "mean": 20.0, "flow": 40.0}  # K, or m³/s


@dataclass(frozen=True)
class Compared:
    """Two-minute means, with a column `computed_...` for each quantity; and arrival times."""

    windows: pd.DataFrame
    arrivals: pd.DataFrame

    def of(self, families: Iterable[str]) -> "Compared":
        kept = list(families)
        return Compared(*(rows[rows.family.isin(kept)] for rows in (self.windows, self.arrivals)))

    @staticmethod
    def joined(parts: Iterable["Compared"]) -> "Compared":
        windows, arrivals = zip(*((part.windows, part.arrivals) for part in parts), strict=True)
        return Compared(pd.concat(windows), pd.concat(arrivals))


@cache
def measured() -> Compared:
    windows = pd.read_csv(FOLDER / "measured.csv", dtype={"test": str})
    names = {f"{level}_rise_k": level for level in QUANTITIES} | {"flow_m3s": "flow"}
    arrivals = pd.read_csv(FOLDER / "arrivals.csv", dtype={"test": str}, na_values="never")
    return Compared(windows.rename(columns=names), arrivals.fillna({"arrival_s": np.inf}))


def families() -> list[str]:
    return list(dict.fromkeys(measured().windows.family))


@cache
def cases() -> Mapping[str, Case]:
    studies = {test: load(FOLDER / f"{test}.yaml") for test in measured().windows.test.unique()}
    return {test: study.case(study.model.scenarios[0]) for test, study in studies.items()}


def compare(tests: Iterable[str] | None = None, **settings: Any) -> Compared:
    return Compared.joined(_compare(test, settings) for test in tests or cases())


def _compare(test: str, settings: Mapping[str, Any]) -> Compared:
    case, known = cases()[test], measured()
    windows, arrivals = (rows[rows.test == test] for rows in (known.windows, known.arrivals))
    places = np.union1d(windows.x_m, arrivals.x_m)
    series = _series(with_settings(case, **settings), places)
    seconds = np.arange(series["flow"].shape[1])
    within = (seconds >= windows.t_from_s.to_numpy()[:, None]) & (seconds % 2 == 0)
    within &= seconds <= windows.t_to_s.to_numpy()[:, None]
    rows = places.searchsorted(windows.x_m)
    means = {f"computed_{q}": series[q][rows].mean(axis=1, where=within) for q in series}
    end = int(windows.t_to_s.iloc[-1])
    reached = [
        _arrival(series[level][places.searchsorted(x), : end + 1])
        for level, x in zip(arrivals.level, arrivals.x_m, strict=True)
    ]
    return Compared(windows.assign(**means), arrivals.assign(computed_s=reached))


def _series(case: Case, places: Array) -> dict[str, Array]:
    """Each second, as (place, time), from what probes give every 10 s."""
    run, probed = simulate(case), np.arange(0, case.duration + 1, 10.0)
    values = {"flow": run.fields.at("flow", probed, places[:, None])}
    values["overhead"] = run.fields.at("overhead_extinction", probed, places[:, None]) >= SEEN
    values["overhead"] = values["overhead"].astype(float)
    for level in ("head", "ceiling", "mean"):
        temperature = run.level(level).at("temperature", probed, places[:, None])
        values[level] = temperature - case.air.temperature
    return {q: resample(v, probed, np.arange(case.duration + 1)) for q, v in values.items()}


def _arrival(rise: Array) -> float:
    return float((rise >= WARM).argmax()) if rise.max() >= WARM else np.inf


def relative_errors(windows: pd.DataFrame, quantity: str) -> pd.Series:
    """Over the measured value, or over a floor where that is small."""
    known = windows[quantity]
    return (
        (windows[f"computed_{quantity}"] - known) / known.abs().clip(lower=_FLOORS[quantity])
    ).dropna()


def hot_missed(windows: pd.DataFrame, margin: float = 1.0) -> float:
    hot = HOT - windows.ambient_c
    return float((margin * windows.computed_head < hot)[windows["head"] >= hot].mean())


def hot_false(windows: pd.DataFrame, margin: float = 1.0) -> float:
    hot, known = HOT - windows.ambient_c, windows["head"]
    return float((known < hot)[(margin * windows.computed_head >= hot) & known.notna()].mean())


def measures(compared: Compared) -> dict[str, float]:
    """Errors are medians, where either value is 10 K above the ambient. Shares run from 0 to 1."""
    windows, found = compared.windows, {}
    for quantity in QUANTITIES:
        warm = windows[[quantity, f"computed_{quantity}"]].max(axis=1) >= WARM
        errors = relative_errors(windows if quantity == "flow" else windows[warm], quantity)
        found |= {f"{quantity}_error": errors.abs().median(), f"{quantity}_bias": errors.median()}
    known, computed = windows["head"], windows.computed_head
    found |= {
        "hot_missed": hot_missed(windows),
        "hot_false": hot_false(windows),
        "smoke_missed": (computed < CLEAR)[known >= WARM].mean(),
        "smoke_false": (known < CLEAR)[(computed >= WARM) & known.notna()].mean(),
    }
    found |= _head_differences(windows) | _timing(compared.arrivals)
    return {name: float(value) for name, value in found.items()}


def _head_differences(windows: pd.DataFrame) -> dict[str, float]:
    """Return figures on the computed less the measured rise at 2 m, in K, where either is warm."""
    rows = windows.dropna(subset="head")
    rows = rows[rows[["head", "computed_head"]].max(axis=1) >= WARM]
    excess, hot = rows.computed_head - rows["head"], HOT - rows.ambient_c
    return {
        "head_points": len(rows),
        "head_median_k": excess.median(),
        "head_too_cold": (excess < -WARM).mean(),
        "head_worst_k": excess.min(),
        "hot_points": (rows["head"] >= hot).sum(),
        "hot_points_missed": ((rows["head"] >= hot) & (rows.computed_head < hot)).sum(),
    }


def _timing(arrivals: pd.DataFrame) -> dict[str, float]:
    head, ceiling = (arrivals[arrivals.level == level] for level in ("head", "ceiling"))

    def delays(rows: pd.DataFrame) -> pd.Series:
        return (rows.computed_s - rows.arrival_s)[np.isfinite(rows.arrival_s)]

    early = head.computed_s < head.arrival_s - GRACE
    return {
        "arrival_late": (delays(head) > GRACE).mean(),
        "arrival_early": early[np.isfinite(head.computed_s)].mean(),
        "arrival_error": delays(head).abs().median(),
        "ceiling_arrival_error": delays(ceiling).abs().median(),
    }


def backlayers(compared: Compared) -> dict[str, int]:
    """Upstream of the fire with jet fans, a ceiling 20 K above the ambient shows a layer.

    A model has one where its smoke overhead would alert people for half of the time.
    """
    rows = compared.windows.query("family == 'jet-fans' and x_m < @FIRE_AT").dropna(
        subset="ceiling"
    )
    real, computed = rows.ceiling >= 2 * WARM, rows.computed_overhead >= 0.5
    counts = {"both": real & computed, "missed": real & ~computed, "false": ~real & computed}
    return {name: int(found.sum()) for name, found in counts.items()}
