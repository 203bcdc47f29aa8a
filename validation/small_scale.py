"""CSTB test 2, at one-third scale, and Wu and Bakar's critical velocities."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.optimize import bisect

from reportgen.core.case import Air, Case
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.fire import Fire, FireCurve
from reportgen.core.smoke.backlayering import critical_velocity
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.tunnel import Section, Tunnel
from validation.comparison import DATA, Point, probe, simulate, window_mean

# The data give the length and the area. The rest is assumed from the thermocouples' spread.
_SECTION = Section(0.0, 43.0, area=4.0, perimeter=7.6, height=1.9)
_FIRE_AT = 15.0
_FULL_HEIGHT = 6.0  # m, to which the model tunnels are scaled
_BACKLAYERS = (15.0, 35.0)  # m, to where the ceiling is 10 K above the ambient
_WINDOWS = tuple((float(start), start + 100.0) for start in range(100, 500, 100))


def cstb() -> list[Point]:
    """Section means of the temperature rise ("heat"), and "radiation" 7 m either side."""
    folder = DATA / "cstb"
    data = pd.read_csv(folder / "CSTB_Tunnel_Test_2_EXP.csv", skiprows=[0], index_col=0)
    ambient = float(data.filter(like="T").iloc[0].median())
    curve = pd.read_csv(folder / "hrr_test_2.csv").to_numpy(float) * [1, 1e3]
    case = Case(
        Tunnel(_SECTION, (_SECTION,), forward_lanes=1),
        Fire(_FIRE_AT, FireCurve(tuple(map(tuple, curve)))),
        duration=600.0,
        air=Air(ZERO_CELSIUS + ambient, imposed_velocity=2.2),
        smoke=SmokeSettings(cell_size=1.0, fire_length=1.0),
    )
    run, points = simulate(case), []
    for quantity, offset, measured in _cstb_series(data, ambient):
        if quantity == "heat":
            computed = probe(run, "temperature", _FIRE_AT + offset) - case.air.temperature
        else:
            computed = probe(run, "radiation", _FIRE_AT + offset) / 1e3
        for window in _WINDOWS:
            means = (
                measured.loc[slice(*window)].mean(),
                window_mean(run.fields.time, computed, window),
            )
            points.append(Point("cstb", quantity, offset, *means))
    return points


def _cstb_series(data: pd.DataFrame, ambient: float) -> Iterator[tuple[str, float, pd.Series]]:
    sensors = pd.read_csv(DATA / "cstb" / "thermocouples.csv").query("test == 2 and x_m > 0")
    z = np.linspace(0, _SECTION.height, 200)
    for offset, ring in sensors.groupby("x_m"):
        levels = data[ring["id"]].T.groupby(ring["z_m"].to_numpy()).mean().T
        nearest = np.abs(z[:, None] - levels.columns.to_numpy(float)).argmin(axis=1)
        shares = np.bincount(nearest, minlength=levels.shape[1]) / len(z)
        yield "heat", float(offset), levels @ shares - ambient
    for offset, gauges in ((-7.0, "FM-07"), (7.0, "FM+07")):
        yield "radiation", offset, data.filter(like=gauges).mean(axis=1)


def wu_and_bakar(velocity: Callable[[float, float, float], float]) -> list[Point]:
    """`test` is the model tunnel, and `at` its width over its height."""
    rows = pd.read_csv(DATA / "wu_bakar_critical_velocity.csv").itertuples()
    return [
        Point(
            row.tunnel,
            "critical",
            row.width_m / row.height_m,
            row.critical_velocity_ms,
            velocity(row.hrr_kW * 1e3, row.height_m, row.width_m),
        )
        for row in rows
    ]


def by_correlation(power: float, height: float, width: float) -> float:
    return float(critical_velocity(power, height))


def by_layers(power: float, height: float, width: float) -> float:
    """The air speed at which the backlayer's length would fall to nothing.

    The burning zone hides a short layer, so this is extrapolated from two longer ones, as
    L ∝ ln(u_c/u). The model's cells suit real tunnels: the test is scaled up at its Froude number.
    """
    scale = _FULL_HEIGHT / height
    area, perimeter = width * scale * _FULL_HEIGHT, 2 * (width * scale + _FULL_HEIGHT)
    section = Section(0.0, 300.0, area, perimeter, _FULL_HEIGHT)
    fire = Fire(150.0, FireCurve(((0.0, power * scale**2.5),)))
    case = Case(Tunnel(section, (section,), 1), fire, 300.0, smoke=SmokeSettings("layered"))

    def surplus(speed: float, length: float) -> float:
        ceiling = simulate(replace(case, air=Air(imposed_velocity=speed))).level("ceiling")
        return float(ceiling.at("temperature", 300.0, fire.at - length)) - case.air.temperature - 10

    speeds = [bisect(surplus, 0.2, 8.0, (length,), xtol=0.02) for length in _BACKLAYERS]
    return float(np.exp(np.polyfit(_BACKLAYERS, np.log(speeds), 1)[1]) / scale**0.5)
