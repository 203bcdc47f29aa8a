"""How much of the smoke overhead comes down, from the CO measured in Memorial test 501.

Only that test is without fans for long, and only two of its loops have analysers that start near 0.
Fuel oil's yield of CO is not known, so only ratios are compared.
"""

import numpy as np
import pandas as pd

from reportgen.core.fields import resample
from validation import layers
from validation.comparison import DATA, simulate, window_mean, with_settings

_LOOPS = {"207": 507.6, "209": 320.4}  # m from the upper portal
_LEVELS = {"C": 2.4, "H": 7.0}  # m above the road
_WINDOWS = ((300.0, 600.0), (600.0, 900.0), (900.0, 1200.0))


def shares() -> list[dict[str, float]]:
    """CO at 2.4 m over CO at 7 m, as measured and in the layered model without its margin."""
    file = DATA / "memorial" / "measured" / "CO501.csv"
    ppm, case = pd.read_csv(file, skiprows=[1], index_col=0), layers.cases()["501"]
    run = simulate(with_settings(case, smoke="layered"))
    gas, time, rows = run.layers, run.fields.time, []
    by_level = [gas.mixed(gas.at_height(z))[2] for z in _LEVELS.values()]
    for loop, x in _LOOPS.items():
        measured = [ppm[f"CT{loop}{level}2"] for level in _LEVELS]
        computed = [resample(co, gas.x, np.array([x]))[:, 0] for co in by_level]
        for window in _WINDOWS:
            low, high = (co.loc[slice(*window)].mean() - co.iloc[0] for co in measured)
            own_low, own_high = (window_mean(time, co, window) for co in computed)
            where = {
                "distance_m": round(layers.FIRE_AT - x),
                "from_s": window[0],
                "to_s": window[1],
            }
            rows.append(where | {"measured": float(low / high), "computed": own_low / own_high})
    return rows
