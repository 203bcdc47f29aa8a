"""The Memorial Tunnel's instrument records."""

from functools import cache

import numpy as np
import pandas as pd

from reportgen.core.constants import Array
from validation.comparison import DATA

FIRE_AT = 615.0
WINDOWS = tuple((float(start), start + 120.0) for start in range(0, 1440, 120))
_FOLDER = DATA / "memorial"
# Over 100 m from the fire, a sensor is faulty if it is this far from the others at ignition, or
# ever this far above both its neighbours.
_OFFSET, _SPIKE = 15.0, 150.0  # K
_VAULT_RADIUS, _VAULT_HEIGHT, _FLAT_CEILING = 4.4, 7.9, 4.4


@cache
def record(kind: str, test: str) -> pd.DataFrame:
    """A file of measurements, indexed by time."""
    return pd.read_csv(_FOLDER / "measured" / f"{kind}{test}.csv", skiprows=[1], index_col=0)


def mean_over(series: pd.Series, window: tuple[float, float]) -> float:
    return float(series.loc[window[0] : window[1]].mean())


@cache
def _sensors(test: str) -> pd.DataFrame:
    table = pd.read_csv(_FOLDER / "setup" / "sensor_positions.csv")
    return table[table["configuration"] == ("transverse" if test < "5" else "longitudinal")]


def loop_position(loop: int) -> float:
    sensors = _sensors("607")
    return float(sensors.loc[sensors["loop"] == loop, "x_m"].iloc[0])


def flow(test: str, loop: int) -> pd.Series:
    """In m³/s, positive towards +x; the files count northward."""
    return -record("QP", test)[f"Loop {loop}"]


def ambient(test: str) -> float:
    """In °C."""
    return float(record("TP", test).iloc[0].median())


@cache
def profile(test: str, loop: int) -> pd.DataFrame:
    """A loop's temperatures in °C, one column a height, from the road up."""
    sensors, temperatures = _sensors(test), record("TP", test)
    rows = sensors[sensors["loop"] == loop]
    names = {name[4:]: name for name in temperatures.columns}
    heights = {names[f"{loop}{level}"]: z for level, z in rows[["level", "z_m"]].to_numpy()}
    table = temperatures[list(heights)].rename(columns=heights)
    if abs(loop_position(loop) - FIRE_AT) < 100:
        return table
    spike = table - table.shift(1, axis=1).clip(lower=table.shift(-1, axis=1))
    spiky = (spike.iloc[:, 1:-1] > _SPIKE).any().reindex(table.columns, fill_value=False)
    return table.loc[:, ((table.iloc[0] - ambient(test)).abs() < _OFFSET) & ~spiky]


def section_mean(test: str, loop: int) -> pd.Series:
    """Each sensor stands for the area that is nearer to it than to the others."""
    table = profile(test, loop)
    heights = table.columns.to_numpy(float)
    vaulted = heights.max() > _FLAT_CEILING
    z = np.linspace(0, _VAULT_HEIGHT if vaulted else _FLAT_CEILING, 400)
    above_centre = np.maximum(z - (_VAULT_HEIGHT - _VAULT_RADIUS), 0) * vaulted
    width = np.sqrt(np.maximum(_VAULT_RADIUS**2 - above_centre**2, 0))
    return table @ area_shares(heights, z, width)


def area_shares(heights: Array, z: Array, width: Array) -> Array:
    nearest = np.abs(z[:, None] - heights).argmin(axis=1)
    return np.asarray(np.bincount(nearest, width, len(heights)) / width.sum())


def at_head_height(test: str, loop: int) -> pd.Series:
    """Interpolated to 2 m."""
    table = profile(test, loop)
    heights = table.columns.to_numpy(float)
    return table @ [np.interp(2.0, heights, unit) for unit in np.eye(len(heights))]
