"""Radiation on a person who faces the fire. By hand, σ·293.15⁴ is 418.8 W/m²."""

import numpy as np
import pytest

from reportgen.exchange.fds.placement import Placement
from reportgen.exchange.fds.reader import read_fds
from reportgen.exchange.fds.series import read_series
from tests.exchange.fds.test_reader import STANDARD, at, codes, heated, rows
from tests.exchange.fds_runs import Run, tube_case

FLUX = "RADIATIVE HEAT FLUX"  # as the index names RADIATIVE HEAT FLUX GAS
ROWS = [(4, -1, 2, 1, FLUX, 1.0), (4, 1, 2, 1, "RADIOMETER GAS", 2.0), (12, 0, 2, 1, FLUX, 5.5)]


def read(folder, gauges=(), intensity=10.0, celsius=20.0, until=20, **place):
    """Each gauge is x, y, z, the way it faces, its quantity and its kW/m². The fire is at 20 m."""
    run = heated(lambda t, *_: celsius if t else 20.0, Run(solids=[(11, 14, 1, 2, 0, 3)]))
    if intensity:
        run.add("INTEGRATED INTENSITY", lambda *_: intensity)
    run.entries = "CSVF\n devc\n run_devc.csv\n" + "".join(
        f"DEVICE\n G{n} % {quantity}\n {x} {y} {z} {facing} 0 0 0 0 % null\n"
        for n, (x, y, z, facing, quantity, _) in enumerate(gauges)
    )
    table = [["s", *("kW/m2" for _ in gauges)], ["Time", *(f'"G{n}"' for n in range(len(gauges)))]]
    table += [[time, *(gauge[-1] for gauge in gauges)] for time in (0, until)]
    (folder / "run_devc.csv").write_text("".join(",".join(map(str, r)) + "\n" for r in table))
    return read_fds(run.write(folder, STANDARD), Placement(**place), tube_case())


@pytest.mark.parametrize(
    ("intensity", "celsius", "flux"),
    [
        (4 * 0.4188 + 3, 20, 3000),  # a beam of 3 kW/m² through clear air
        (4 * 6.119, 300, 6119 - 418.8),  # inside black smoke: σ·573.15⁴
        (10, 300, 2500 - 418.8),  # inside thin smoke
        (4 * 0.4188, 20, 0),
    ],
)
def test_from_the_intensity(tmp_path, intensity, celsius, flux):
    imported = read(tmp_path, intensity=intensity, celsius=celsius)
    assert at(imported, "radiation", 30) == pytest.approx(flux, abs=2)
    assert "integrated intensity" in rows(imported)


def test_gauges_come_first_between_their_rows(tmp_path):
    imported = read(tmp_path, ROWS)
    found = [at(imported, "radiation", x) for x in (4, 8, 12, 30)]
    assert found == pytest.approx([1500, 3500, 5500, 10_000 - 4 * 418.8], abs=1)
    assert "From x = 4 m to 12 m: 2 rows of gauges" in rows(imported)
    assert not codes(imported)


def test_gauges_follow_the_axis(tmp_path):
    assert at(read(tmp_path, ROWS, axis="-x", origin=40), "radiation", 32) == pytest.approx(3500)


@pytest.mark.parametrize(
    "gauge",
    [
        (12, 0, 2, -1, FLUX, 0.0),
        (12, 0, 3.5, 1, FLUX, 0.0),
        (12, 1.5, 2, 1, FLUX, 0.0),
        (12, 0, 2, 1, "GAUGE HEAT FLUX GAS", 0.0),
        (24, 0, 2, -1, FLUX, 0.0),
    ],
    ids=["facing away", "overhead", "in a solid", "with convection", "alone beyond the fire"],
)
def test_other_gauges_are_left_out(tmp_path, gauge):
    imported = read(tmp_path, [*ROWS, gauge])
    assert [at(imported, "radiation", x) for x in (12, 22)] == pytest.approx([5500, 8325], abs=1)


def test_gauges_that_stop_early_are_left_out(tmp_path):
    assert "gauges" not in rows(read(tmp_path, ROWS, until=10))


def test_gauges_alone_are_completed_by_the_formula(tmp_path):
    """A third of 3 MW over a sphere of 10 m is 796 W/m²; gas at 20 °C for 15 °C adds 28."""
    imported = read(tmp_path, ROWS, intensity=None)
    assert [at(imported, "radiation", x) for x in (8, 30)] == pytest.approx([3500, 824], abs=1)
    assert codes(imported) == {"radiation-computed"}


@pytest.mark.parametrize(
    "text",
    ["s,kW\nTime,HRR\n0,0\n9,7\n5,1.5\n10,", 's;kW\r\nTime;"HRR"\r\n0,0;0\r\n5,0;1,5E+00\r\n'],
    ids=["restarted then killed", "decimal commas"],
)
def test_series_as_fds_leaves_them(tmp_path, text):
    (tmp_path / "a.csv").write_bytes(text.encode())
    assert np.array_equal(read_series(tmp_path / "a.csv", {"HRR"}, "kW")["HRR"], [[0, 5], [0, 1.5]])
