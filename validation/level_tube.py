"""Both models against FDS in a level tube. `fds/README.md` describes the runs."""

from pathlib import Path

import numpy as np
import pandas as pd

from reportgen.core.constants import ZERO_CELSIUS, Array
from reportgen.core.smoke.results import SmokeRun
from reportgen.study.loading import load
from validation.comparison import simulate, with_settings

RUNS = ("still", "extraction")
_FOLDER = Path(__file__).with_name("fds")
_FRONT = 0.1  # 1/m
_TRAVEL = (30.0, 100.0)  # s, over which the front's speed is taken
_SETTLED = 120.0  # s


def compare(name: str, model: str | None) -> dict[str, float]:
    """The front's speed, and medians over the tube from 2 min on. Without a model, FDS's own."""
    frames = pd.read_csv(_FOLDER / f"{name}.csv").query("time_s >= @_SETTLED")
    study = load(_FOLDER / f"{name}.yaml")
    case = study.case(study.model.scenarios[0])
    front = pd.read_csv(_FOLDER / f"{name}-front.csv")
    reached = np.interp(_TRAVEL, front.time_s, front.front_m)
    if model:
        run = simulate(with_settings(case, smoke=model))
        frames, reached = _like(frames, run), _front(run)
    ambient = case.air.temperature - ZERO_CELSIUS
    return {
        "front_ms": float(np.ptp(reached) / np.ptp(_TRAVEL)),
        "head_k": float(frames.head_temperature_c.median() - ambient),
        "head_per_m": float(frames.head_extinction_per_m.median()),
        "ceiling_k": float(frames.ceiling_temperature_c.median() - ambient),
        "ceiling_per_m": float(frames.ceiling_extinction_per_m.median()),
    }


def _like(frames: pd.DataFrame, run: SmokeRun) -> pd.DataFrame:
    columns, where = {}, (frames.time_s, frames.x_m)
    for level in ("head", "ceiling"):
        fields = run.level(level)
        columns[f"{level}_temperature_c"] = fields.at("temperature", *where) - ZERO_CELSIUS
        columns[f"{level}_extinction_per_m"] = fields.at("extinction", *where)
    return frames.assign(**columns)


def _front(run: SmokeRun) -> Array:
    x = np.arange(run.fields.x[-1])
    smoky = run.level("ceiling").at("extinction", np.array(_TRAVEL)[:, None], x) >= _FRONT
    return np.asarray((smoky * x).max(axis=1))
