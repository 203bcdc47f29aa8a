"""Expected values are hand calculations on the formulas that fill the synthetic runs."""

import random
import re
from contextlib import suppress

import numpy as np
import pytest

from reportgen.core.errors import InputError
from reportgen.exchange.fds.placement import Placement
from reportgen.exchange.fds.reader import read_fds
from reportgen.exchange.fds.run_notes import Declared
from reportgen.files.ledger import recording
from reportgen.language.language import Language
from tests.exchange.fds_runs import CO, SMOKE, Run, mesh, tube_case

STANDARD = "&REAC HEAT_OF_COMBUSTION=24000., SOOT_YIELD=0.04, CO_YIELD=0.064 /\n"
BOTH = pytest.mark.parametrize("cells", [False, True], ids=["nodes", "cells"])


@pytest.fixture
def read(tmp_path):
    def reading(run, deck=STANDARD, case=None, declared=None, **place):
        return read_fds(
            run.write(tmp_path, deck), Placement(**place), case or tube_case(), declared
        )

    return reading


def at(imported, field, x, time=20.0):
    value = imported.grids[field].on(np.array([time]), np.array([float(x)])).item()
    return value - 273.15 if field == "temperature" else value


def codes(imported):
    return {finding.code for finding in imported.findings}


def rows(imported):
    return "\n".join(Language("en").say(text) for _, text in imported.source.rows).replace(
        "\xa0", " "
    )


def heated(formula, run=None, **where):
    return (run or Run()).usual(skip=["TEMPERATURE"], **where).add("TEMPERATURE", formula, **where)


@BOTH
def test_unequal_meshes_are_joined(read, cells):
    run = Run([mesh(x=(30, 40, 5)), mesh(x=(0, 10, 20)), mesh(x=(10, 30, 5))])
    imported = read(run.usual(cells=cells))
    for x in (3, 10, 17, 30, 36):
        assert at(imported, "temperature", x, time=15) == pytest.approx(35 + x)
    assert at(imported, "co", 20) == pytest.approx(1e-4)
    assert (imported.source.start, imported.source.end) == (0, 40)
    assert not codes(imported)


@pytest.mark.parametrize(
    ("axis", "origin", "celsius"),
    [("x", 100, 110), ("-x", 140, 130), ("y", 100, 110), ("-y", 140, 130)],
)
def test_any_axis_and_origin(read, axis, origin, celsius):
    along_x = axis.endswith("x")
    run = Run([mesh(x=(100, 140, 20)) if along_x else mesh(x=(-2, 2, 4), y=(100, 140, 20))])
    run.add("U-VELOCITY" if along_x else "V-VELOCITY", lambda *_: 2.0)
    imported = read(heated(lambda t, x, y, z: x + y, run), axis=axis, origin=origin)
    assert at(imported, "temperature", 10) == pytest.approx(celsius)
    assert at(imported, "velocity", 10) == (-2 if "-" in axis else 2)


@BOTH
def test_solids_are_left_out(read, cells):
    run = Run(solids=[(10, 20, 0, 2, 0, 3)]).usual(skip=[SMOKE, "TEMPERATURE"], cells=cells)
    run.add("SOOT DENSITY", lambda *_: 1e-4, cells=cells)
    imported = read(run.add("TEMPERATURE", lambda t, x, y, z: 100 + 10 * y, cells=cells))
    assert at(imported, "temperature", 15) == pytest.approx(90)  # air from y = -2 to 0 only
    assert at(imported, "temperature", 30) == pytest.approx(100)
    np.testing.assert_allclose(imported.grids["extinction"].values, 0.87, rtol=1e-6)


@BOTH
@pytest.mark.parametrize(
    "meshes",
    [
        [mesh(y=np.array([-2, -1.8, -1.5, -1, 2]))],
        [mesh(y=(-2, -1, 5), x=(0, 40, 40)), mesh(y=(-1, 2, 2))],
        [mesh(), mesh(x=(10, 30, 40), y=(0, 2, 4))],
        [mesh(z=(0, 2, 2)), mesh(z=(2, 4, 2))],
    ],
    ids=["stretched", "side by side", "embedded", "stacked"],
)
def test_the_mean_is_weighted_by_width(read, meshes, cells):
    imported = read(heated(lambda t, x, y, z: 100 + 10 * y, Run(meshes), cells=cells))
    assert at(imported, "temperature", 20) == pytest.approx(100)


@BOTH
def test_a_volume_is_cut_two_metres_above_the_road(read, cells):
    run = Run([mesh(z=(99.2, 104, 6))], solids=[(0, 40, -2, 2, 99.2, 100)])
    imported = read(heated(lambda t, x, y, z: 10 * (z - 100), run, plane=None, cells=cells))
    assert at(imported, "temperature", 20) == pytest.approx(20, abs=1e-3)
    assert "z = 102 m" in rows(imported)


TUBE = (0, 40, -2, 2, 0, 4)
NEIGHBOURS = {
    "duct above": mesh(z=(4, 7, 3)),
    "finer duct above": mesh(x=(0, 40, 40), z=(4, 7, 3)),
    "gallery on the left": mesh(y=(2, 5, 3)),
    "gallery on the right": mesh(y=(-5, -2, 3)),
    "duct below": mesh(x=(0, 40, 40), z=(-3, 0, 3)),
}
IN_THE_TUBE = {
    "temperature": ("TEMPERATURE", 124),
    "extinction": (SMOKE, 2),
    "co": (CO, 1e-3),
    "velocity": ("U-VELOCITY", 3),
}


@BOTH
@pytest.mark.parametrize("plane", [None, (2, 2.0), (1, 0.0)], ids=["volume", "level", "upright"])
@pytest.mark.parametrize("neighbour", NEIGHBOURS)
@pytest.mark.parametrize("order", [1, -1])
def test_a_mesh_that_a_slice_only_touches_is_not_read(tmp_path, cells, plane, neighbour, order):
    run = Run([mesh(), NEIGHBOURS[neighbour]][::order])
    for quantity, value in IN_THE_TUBE.values():
        run.add(quantity, lambda t, x, y, z, value=value: value, plane, cells, TUBE)
    index = run.write(tmp_path, STANDARD)
    for part in tmp_path.glob(f"run_{2 if order == 1 else 1}_*.sf"):
        part.unlink()  # to read any of the neighbour's air would be an error
    imported = read_fds(index, Placement(floor=0.0), tube_case())
    for field, (_, expected) in IN_THE_TUBE.items():
        assert at(imported, field, 20) == pytest.approx(expected)


@BOTH
@pytest.mark.parametrize("top", [3, 6], ids=["ends on the border", "crosses it"])
def test_stacked_meshes_are_read_at_head_height(read, cells, top):
    """The temperature is 20 + 10 z: 40 °C at 2 m, and 50 °C on the border."""
    run = Run([mesh(z=(0, 3, 3)), mesh(z=(3, 6, 3))])
    where = {"plane": None, "cells": cells, "box": (0, 40, -2, 2, 0, top)}
    imported = read(heated(lambda t, x, y, z: 20 + 10 * z, run, **where))
    assert at(imported, "temperature", 20) == pytest.approx(40)


def test_a_thin_slice_that_a_coarse_mesh_flattens_is_read_there_too(read):
    run = Run([mesh(x=(0, 20, 10), z=(0, 4, 16)), mesh(x=(20, 40, 10))])
    imported = read(run.usual(plane=None, box=(0, 40, -2, 2, 1.75, 2.25)))
    assert at(imported, "temperature", 30) == pytest.approx(20 + 20 + 30)


def test_a_longer_gallery_behind_the_wall_does_not_lengthen_the_run(read):
    run = Run([mesh(x=(0, 30, 15)), mesh(y=(2, 5, 3))]).usual()
    assert read(run, across=(-2.0, 2.0)).source.end == 30


def test_a_run_whose_slices_have_no_number_is_refused_with_the_version_needed(tmp_path):
    index = Run().usual().write(tmp_path)
    index.write_text(re.sub(" ! .*", "", index.read_text("utf-8")), "utf-8")
    with pytest.raises(InputError, match=r"run\.smv: .*FDS 6\.7\.1 or later"):
        read_fds(index, Placement(), tube_case())


def test_the_plane_nearest_head_height_is_taken(read):
    run = Run()
    for height in (1.0, 2.0, 3.0):
        heated(lambda t, x, y, z: 10 * z, run, plane=(2, height))
    assert at(read(run), "temperature", 20) == pytest.approx(20)
    assert at(read(run, floor=1.0), "temperature", 20) == pytest.approx(30)


def test_a_plane_off_head_height_is_a_finding_and_the_ceiling_is_refused(read):
    assert codes(read(Run().usual(plane=(2, 3.0)))) == {"fds-slice-height"}
    with pytest.raises(InputError, match="&SLCF PBZ=2, QUANTITY='TEMPERATURE' /"):
        read(Run().usual(plane=(2, 4.0)))


@BOTH
def test_a_centre_line_serves_with_a_finding_and_bridges_the_vehicle(read, cells):
    run = Run(solids=[(16, 24, -1, 1, 0, 3)])
    imported = read(heated(lambda t, x, y, z: 50 * z + x, run, plane=(1, 0.0), cells=cells))
    assert at(imported, "temperature", 20) == pytest.approx(120)
    assert codes(imported) == {"fds-centre-line"}


def test_air_beside_the_tube_is_a_finding_until_it_is_left_out(read):
    run = heated(
        lambda t, x, y, z: np.where(y < 2, 100, 20), Run([mesh(y=(-2, 10, 12))]), cells=True
    )
    assert codes(read(run)) == {"fds-width"}
    limited = read(run, across=(-2.0, 2.0))
    assert at(limited, "temperature", 20) == pytest.approx(100)
    assert not codes(limited)


def test_a_stepped_road_is_a_finding(read):
    steps = [(14, 40, -2, 2, 0, 1), (28, 40, -2, 2, 1, 2)]
    assert "fds-uneven-road" in codes(read(Run(solids=steps).usual()))


@pytest.mark.parametrize(
    ("quantity", "value", "deck", "extinction"),
    [
        ("SOOT DENSITY", 1e-4, "", 0.87),
        ("SOOT DENSITY", 1e-4, "&SPEC ID='SOOT', MASS_EXTINCTION_COEFFICIENT=7600. /", 0.76),
        ("SOOT OPTICAL DENSITY", 1.0, "", 2.302585),
        ("SOOT VISIBILITY", 6.0, "", 0.5),
        ("SOOT VISIBILITY", 4.0, "&MISC VISIBILITY_FACTOR=8. /", 2.0),
        ("SOOT VISIBILITY", 30.0, "", 0.0),
    ],
)
def test_every_smoke_quantity(read, quantity, value, deck, extinction):
    imported = read(Run().usual(skip=[SMOKE]).add(quantity, lambda *_: value), STANDARD + deck)
    assert at(imported, "extinction", 20) == pytest.approx(extinction)


def test_visibility_is_inverted_before_the_mean(read):
    run = Run().usual(skip=[SMOKE])
    run.add("SOOT VISIBILITY", lambda t, x, y, z: np.where(y < 0, 1, 15), cells=True)
    assert at(read(run), "extinction", 20) == pytest.approx((3 + 0.2) / 2)


def test_gases_are_those_of_the_fire(read):
    run = Run().usual(skip=["TEMPERATURE", CO]).add("TEMPERATURE", lambda t, *_: 20 + t)
    run.add("CARBON MONOXIDE MASS FRACTION", lambda *_: 1e-3)
    imported = read(run.add("CARBON DIOXIDE VOLUME FRACTION", lambda t, *_: 4e-4 + t * 1e-3))
    assert at(imported, "co", 20) == pytest.approx(1.034e-3, rel=1e-3)
    assert at(imported, "co2", 20) == pytest.approx(0.02)


def test_a_missing_slice_is_refused_with_the_lines_to_add(read):
    with pytest.raises(InputError) as refusal:
        read(Run([mesh(z=(10, 14, 4))]).usual(skip=[CO], plane=(2, 12.0)))
    lines = str(refusal.value).splitlines()[1:]
    assert lines == ["    &SLCF PBZ=12, QUANTITY='VOLUME FRACTION', SPEC_ID='CARBON MONOXIDE' /"]


@pytest.mark.parametrize(
    ("run", "words"),
    [
        (Run(times=(0.0, 10.0)), "end at 10 s of the 20 s planned: the run was interrupted"),
        (Run(times=(0.0, 10.0), planned=10), "raise T_END"),
        (Run(times=(10.0, 20.0)), "start at 10 s"),
        (Run(times=()), "holds no result"),
        (Run([mesh(x=(0, 10, 5)), mesh(x=(20, 40, 5))]), "hole from x = 10 m to 20 m"),
        (Run([mesh(x=(100, 140, 5))]), "outside the tunnel"),
        (Run().add("TEMPERATURE", lambda *_: np.nan), "diverged"),
    ],
)
def test_an_incomplete_run_is_refused(read, run, words):
    with pytest.raises(InputError, match=words):
        read(run.usual())


def test_an_interrupted_run_that_covers_the_scenario_is_a_finding(read):
    assert codes(read(Run(planned=600).usual())) == {"fds-interrupted"}


def test_a_restarted_run_keeps_its_later_frames(read):
    imported = read(Run(times=(0.0, 10.0, 15.0, 10.0, 20.0)).usual())
    assert imported.grids["co"].time.tolist() == [0, 10, 20]


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda file: file.unlink(), "run_2_1.sf: this slice file is missing"),
        (lambda file: file.write_bytes(file.read_bytes()[:-9]), "interrupted"),
        (lambda file: file.write_bytes(bytes(5000)), "run_2_1.sf: is damaged"),
    ],
)
def test_one_mesh_in_trouble_is_refused(tmp_path, damage, words):
    index = Run([mesh(x=(0, 20, 5)), mesh(x=(20, 40, 5))]).usual().write(tmp_path)
    damage(tmp_path / "run_2_1.sf")
    with pytest.raises(InputError, match=words):
        read_fds(index, Placement(), tube_case())


def test_the_users_folder_is_left_as_it_was(tmp_path):
    folder = tmp_path / "calcul n°2 été"
    folder.mkdir()
    index = Run().usual().write(folder, STANDARD)
    (folder / "run.pickle").write_bytes(b"the user's own")
    before = {file: file.read_bytes() for file in folder.iterdir()}
    with recording() as ledger:
        read_fds(index, Placement(), tube_case())
    assert {file: file.read_bytes() for file in folder.iterdir()} == before
    assert set(ledger.hashes) == set(before) - {folder / "run.pickle"}


def test_the_report_gets_meshes_boundaries_and_source_terms(read):
    deck = """A title / with &MESH in it
    &REAC FUEL='X', HEAT_OF_COMBUSTION=4.D4, ! SOOT_YIELD=0.9 /
          SOOT_YIELD=0.02 /
    &SURF ID='IN', VEL=-3, RAMP_V='R' /
    &RAMP ID='R', T=0, F=0.5 /
    &RAMP ID='R', T=9, F=1 /
    &VENT XB=0,0,-2,2,0,4, SURF_ID='IN' /
    &VENT MB='XMAX', SURF_ID='OPEN' /
    &SURF ID='F', HRRPUA=500 /
    &VENT XB=90,92,-1,1,0,0, SURF_ID='F' /"""
    imported = read(Run().usual(), deck)
    for words in (
        "2 × 1 × 1 m (meshes: 1; cells: 320)",
        "x = 0 m: imposed inflow of 1.5 to 3 m/s",
        "face XMAX: open",
        "40.0 MJ/kg; soot yield 2 % (0.5 g/MJ); CO yield 0 %",
    ):
        assert words in rows(imported)
    assert codes(imported) == {"fds-source-terms", "fds-fire-position"}


@pytest.mark.parametrize(
    ("deck", "words"),
    [
        (
            "&VENT PBX=0, SURF_ID='OPEN' /\n&VENT MB='YMIN', SURF_ID='OPEN' /\n"
            "&VENT PBZ=4, SURF_ID='OPEN' /\n&VENT PBX=40, SURF_ID='OPEN' /",
            "x = 0 m, x = 40 m, face YMIN and face PBZ=4: open",
        ),
        ("&VENT MB='ZMAX', SURF_ID='OPEN' /\n" * 10, "face ZMAX and 3 others: open"),
        ("&VENT PBX=0, SURF_ID='OPEN', PRESSURE_RAMP='P' /", "open, at a pressure that varies"),
        ("&VENT PBX=0, SURF_ID='HVAC', MULT_ID='M' /", "x = 0 m, repeated by &MULT: HVAC"),
        (
            "&SURF ID='FAN', VEL=-30 /\n&OBST XB=4,6,0,1,3,4, SURF_IDS='FAN','INERT','INERT' /",
            "x = 5 m: imposed inflow of 30 m/s",
        ),
        (
            "&SURF ID='VAULT', MATL_ID='CONCRETE', THICKNESS=0.6 /\n"
            "&OBST XB=0,40,-2,2,3,4, SURF_ID='VAULT' /",
            "CONCRETE, 0.6 m thick, where VAULT is applied\nHeld at ambient temperature, elsewhere",
        ),
        ("&REAC SOOT_YIELD=0.2 /", "(2.7 g/MJ), in the first of 2 reactions"),
    ],
)
def test_the_summary_leaves_nothing_out(read, deck, words):
    assert words in rows(read(Run().usual(), STANDARD + deck))


def test_quick_frames_are_not_rounded_to_nothing(read):
    run = Run(times=(0.0, 0.2, 0.4), planned=0.4).usual()
    assert "every 0.2 s" in rows(read(run, case=tube_case(duration=0.4)))


@pytest.mark.parametrize("joined", [True, False])
def test_a_run_of_joined_files_is_read_from_the_whole(tmp_path, joined):
    index = Run(entries="INPF\n run.fds\n").usual().write(tmp_path, "&CATF OTHER_FILES='a' /")
    index.write_text(index.read_text().replace("CHID\n run", "CHID\n run_cat"))
    if joined:
        (tmp_path / "run_cat.fds").write_text(STANDARD + "&MISC TMPA=7 /")
    imported = read_fds(index, Placement(), tube_case())
    assert codes(imported) == (set() if joined else {"fds-input-missing"})
    assert ("7 °C" in rows(imported), "Held at" in rows(imported)) == (joined, joined)


def test_a_part_of_the_input_is_not_taken_for_the_whole(read):
    assert "Held at" not in rows(read(Run().usual(), STANDARD + "&CATF OTHER_FILES='a' /"))


@pytest.mark.parametrize(("hidden_at", "celsius"), [(0.0, 100), (15.0, 90)])
def test_a_solid_counts_if_it_is_ever_there(tmp_path, hidden_at, celsius):
    index = heated(lambda t, x, y, z: 100 + 10 * y, cells=True).write(tmp_path)
    solid = "OBST\n 1\n 10 20 0 2 0 3 1 0 0 0 0 0 0\n 5 10 2 4 0 3 -1 -1\n"
    text = index.read_text().replace("OBST\n 0\n", solid) + f"HIDE_OBST  1\n 1 {hidden_at}\n"
    index.write_bytes(text.replace("\n", "\r\n").encode())
    imported = read_fds(index, Placement(), tube_case())
    assert at(imported, "temperature", 15) == pytest.approx(celsius)


def test_without_its_input_file_the_study_speaks_for_the_run(read):
    imported = read(Run().usual(), deck=None, declared=Declared(boundaries="3 m/s", soot_yield=0.1))
    assert "From the study: 3 m/s" in rows(imported)
    assert "From the study: 24.0 MJ/kg; soot yield 10 %" in rows(imported)
    assert codes(imported) == {"fds-input-missing", "fds-source-terms"}


@pytest.mark.parametrize(("kilowatts", "found"), [(3000, set()), (1000, {"fds-heat-release"})])
def test_another_fire_than_the_studys_is_a_finding(read, tmp_path, kilowatts, found):
    (tmp_path / "run_hrr.csv").write_text(f"s,kW\nTime,HRR\n0,0\n20,{kilowatts}\n")
    assert codes(read(Run().usual())) == found


def test_a_damaged_index_gives_fields_or_an_input_error(tmp_path):
    index = Run(solids=[(10, 20, 0, 2, 0, 3)]).usual().write(tmp_path)
    lines, draw, read = index.read_text().split("\n"), random.Random(3), 0
    for _ in range(150):
        damaged, n = lines.copy(), draw.randrange(len(lines))
        words = damaged[n].split(" ")
        words[draw.randrange(len(words))] = draw.choice(
            ["", "-1", "0", "7", "99", "nan", "é", "\\"]
        )
        damaged[n : n + draw.choice([1, 1, 1, 2, 500])] = [" ".join(words)]
        index.write_text("\n".join(damaged), encoding="utf-8")
        with suppress(InputError):
            grids = read_fds(index, Placement(), tube_case()).grids
            assert all(np.isfinite(grid.values).all() for grid in grids.values())
            read += 1
    assert 0 < read < 150
