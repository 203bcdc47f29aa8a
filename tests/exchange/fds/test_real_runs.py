"""The reader on real FDS output, against FDS's own devices and its other quantities."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from reportgen.core.errors import InputError
from reportgen.exchange.fds.averaging import width_mean
from reportgen.exchange.fds.cuts import best_cut
from reportgen.exchange.fds.namelist import InputFile
from reportgen.exchange.fds.output import open_output
from reportgen.exchange.fds.placement import Placement
from reportgen.exchange.fds.quantities import Optics, conversions
from reportgen.exchange.fds.reader import read_fds
from tests.exchange.fds_runs import tube_case

RUNS = Path(__file__).parents[4] / "shared" / "data" / "fds"
pytestmark = pytest.mark.skipif(not RUNS.is_dir(), reason="the FDS runs are not in ../shared")
CASE = tube_case(length=160.0, duration=180.0, at=60.0)
PLACE = Placement()


def index_of(name):
    return next((RUNS / name).glob("*.smv"))


def mean_of(name, quantity, to_si=lambda values: values, floor=0.0, place=PLACE, which=slice(None)):
    output = open_output(index_of(name))
    cut = best_cut(output.slices[which], [quantity], place, floor, 1e4)
    return width_mean(cut, place, floor + 2, to_si, output.path).grid


@pytest.mark.parametrize("quantity", ["SOOT DENSITY", "SOOT OPTICAL DENSITY"])
def test_smoke_quantities_agree_even_beside_the_lorry(quantity):
    to_si = conversions(Optics.of(InputFile(), 8700), PLACE)["extinction"][quantity]
    extinction = mean_of("tunnel_natural", "SOOT EXTINCTION COEFFICIENT").values
    derived = mean_of("tunnel_natural", quantity, to_si).values
    np.testing.assert_allclose(derived, extinction, rtol=0.005, atol=1e-4)


def test_radiation_is_nil_before_the_fire():
    radiation = read_fds(index_of("tunnel_natural"), PLACE, CASE).grids["radiation"].values
    assert radiation[0].max() < 5 < 1000 < radiation[-1].max()


def test_the_volume_cut_equals_the_plane_of_the_same_cells():
    plane = mean_of("tunnel_long", "TEMPERATURE", floor=-0.5)
    volume = mean_of("tunnel_long", "TEMPERATURE", floor=-0.5, which=slice(-1, None))
    assert len(volume.time) < len(plane.time)
    np.testing.assert_allclose(volume.values[-1], plane.values[-1], rtol=1e-5)


def test_one_row_of_cells_matches_the_devices_in_it():
    devices = np.genfromtxt(
        RUNS / "tunnel_long" / "tunnel_long_devc.csv", delimiter=",", names=True, skip_header=1
    )
    row = mean_of("tunnel_long", "TEMPERATURE", place=replace(PLACE, across=(0.0, 1.0)))
    late = np.arange(120.0, 181.0, 10)
    for x in (100, 140):
        measured = devices[f"T_{x}"][devices["Time"] >= 120].mean()
        assert row.on(late, np.array([x + 0.5])).mean() == pytest.approx(measured, abs=2)


def test_fourteen_stretched_meshes_are_joined():
    output = open_output(index_of("stretched_mesh_example"))
    floor = max(mesh.nodes[2][0] for mesh in output.meshes) + 20
    grid = mean_of("stretched_mesh_example", output.slices[0].quantity, floor=floor)
    assert (np.diff(grid.x) > 0).all()
    assert np.ptp(grid.values[0]) < 0.2  # at time 0 the air is the same in every mesh


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("tunnel_long_interrupted", "130 s of the 180 s planned"),
        ("hfg_slice", "no slice of smoke or CO"),
        ("stretched_mesh_example", "no slice of smoke or CO"),
    ],
)
def test_refusals(name, words):
    with pytest.raises(InputError, match=words):
        read_fds(index_of(name), PLACE, CASE)
