"""One small field, saved in many ways. Its values in SI are worked out by hand in EXPECTED."""

import datetime
import random
import zipfile
from contextlib import suppress

import numpy as np
import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from reportgen import limits
from reportgen.core.chainage import Chainage
from reportgen.core.errors import InputError
from reportgen.exchange.sheets import files
from reportgen.exchange.tabular.reader import read_tables
from tests.exchange.fds_runs import tube_case

CASE = tube_case(length=1000.0, duration=90.0)
EXPECTED = {
    "temperature": [[293.15, 293.15], [353.65, 313.15]],
    "extinction": [[0, 0], [1.25, 0.5]],
    "co": [[0, 0], [1.2e-3, 3e-4]],
}
HEADER = "time [s],x [m],temperature [°C],extinction [1/m],co [ppm]\n"
BODY = "0,0,20,0,0\n0,1000,20,0,0\n90,0,80.5,1.25,1200\n90,1000,40,0.5,300\n"
LONG = HEADER + BODY
FRENCH = LONG.replace(",", ";").replace(".", ",")
GRIDS = {
    "temperature [°C]": "0;20;20\n90;80,5;40\n",
    "extinction [1/m]": "0;0;0\n90;1,25;0,5\n",
    "CO [ppm]": "0;0;0\n90;1200;300\n",
}
CORNER = "time [s] \\ x [m];0;1000\n"
STACKED = "\n".join(f"{title}\n{CORNER}{body}" for title, body in GRIDS.items())


@pytest.fixture
def read(tmp_path):
    def reading(content, encoding="utf-8", **options):
        path = tmp_path / "résultats 1D.csv"
        path.write_bytes(content.encode(encoding))
        return read_tables(path, CASE, **options)

    return reading


def assert_expected(imported):
    for name, values in EXPECTED.items():
        grid = imported.grids[name]
        assert (grid.time.tolist(), grid.x.tolist()) == ([0, 90], [0, 1000])
        np.testing.assert_allclose(grid.values, values, rtol=1e-12)


SAME = {
    "plain": LONG,
    "semicolons": FRENCH,
    "tabs": FRENCH.replace(";", "\t"),
    "spaces": LONG.replace(",", "   "),
    "declared": "sep=;\n" + FRENCH,
    "title and gaps": "Calcul 1D, v2.1;;;;\nLongueur;1000\n\n" + FRENCH.replace("\n", "\n;;;;\n"),
    "notes and totals": LONG + "Source: the 1D program\nMax,1000,80.5,1.25,1200\n",
    "header again": LONG + LONG,
    "thousands": FRENCH.replace("1000", "1\u202f000").replace("1200", "1 200,0"),
    "three decimals": FRENCH.replace("1,25", "1,250"),
    "quoted": "".join('"' + row.replace(";", '","') + '"\n' for row in FRENCH.splitlines()),
    "English thousands": LONG.replace("1200", '"1,200"'),
    "French names": "Temps (s),Abscisse (m),Température de l'air (°C),Opacité (m-1),"
    "Teneur en CO (ppm)\n" + BODY,
    "symbols": "t (s),x (m),T (°C),K (1/m),CO (ppm)\n" + BODY,
    "bare units": "TEMPS en s,x en m,temperature °C,extinction 1/m,CO ppm\n" + BODY,
    "our own keys": "time_s,x_m,temperature_c,extinction_per_m,co_ppm\n" + BODY,
    "units below": "t,x,T,K,CO\n[s],[m],[°C],1/m,ppm\n" + BODY,
    "units above": "s,m,C,1/m,ppm\nTime,x,Temperature,Extinction,CO\n" + BODY,
    "other columns": "".join(f"n,{row},wall temperature [°C]\n" for row in LONG.splitlines()),
    "clock and chainage": LONG.replace("90,", "1:30,").replace("1000", "PK 1+000"),
    "units in cells": LONG.replace(" [m]", "")
    .replace(",1000,", ",1 km,")
    .replace("0,0,2", "0,0 m,2")
    .replace("90,0,", "90,0 m,"),
    "noise below zero": LONG.replace("0,0,20,0,0", "0,0,20,-1e-9,-1E-6"),
    "soot": LONG.replace("extinction [1/m]", "soot [g/m3]")
    .replace("1.25", repr(1.25 / 8.7))
    .replace(",0.5", f",{0.5 / 8.7}"),
    "dashes for units": HEADER + "s,m,-,-,-\n" + BODY,
    "stacked grids": STACKED,
    "titles among grids": STACKED.replace("\n\n", "\n\n1D results\n"),
    "indented grids": "".join(f";;{row}\n" for row in STACKED.splitlines()),
    "grids by their corner": "".join(
        f"{t};0 m;x=1000 m\n{b}".replace("\n0;", "\n0 s;").replace("\n90;", "\n1,5 min;")
        for t, b in GRIDS.items()
    ),
    "transposed grids": "T (°C)\nx (km) / t (min);1,5;0\n1;40;20\n0;80,5;20\n"
    + STACKED.split("\n\n", 1)[1],
}


@pytest.mark.parametrize("name", SAME)
def test_the_same_field_however_it_is_saved(read, name):
    assert_expected(read(SAME[name]))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_encodings_and_line_endings(read, encoding, ending):
    assert_expected(read(FRENCH.replace("\n", ending), encoding))


def test_origin(read):
    assert_expected(
        read(
            LONG.replace(",1000,", ",3500,")
            .replace("\n0,0,", "\n0,2500,")
            .replace("90,0,", "90,2500,"),
            origin=2500,
        )
    )


FALLING = Chainage(13_400, falling=True)


def at(start, end, header="x [m]"):
    rows = [row.split(",") for row in BODY.split()]
    body = "".join(",".join([t, end if x != "0" else start, *r]) + "\n" for t, x, *r in rows)
    return HEADER.replace("x [m]", header) + body


@pytest.mark.parametrize(
    ("text", "options", "codes"),
    [
        (at("12+400", "PK 13+400"), {"chainage": Chainage(12_400)}, []),
        (at("13+400", "12+400"), {"chainage": Chainage(13_400, falling=True)}, []),
        (at("13+400", "12+400"), {"chainage": FALLING, "origin": 13_400}, []),
        (at("13400", "12400"), {"chainage": FALLING, "origin": 13_400}, []),
        (at("200", "1200"), {"chainage": FALLING, "origin": 200}, []),
        (at("12.4", "13.4", "PK (km)"), {"chainage": Chainage(12_400)}, []),
        (at("0", "1000", "PM (m)"), {"chainage": Chainage(400)}, []),
        (at("0", "1000"), {"chainage": Chainage(400)}, []),
        (at("0+000", "1+000"), {"chainage": Chainage(400), "origin": 0.0}, []),
        (at("0+000", "1+000"), {"chainage": Chainage(12_400)}, ["table-chainages"]),
        (STACKED.replace(";0;1000", ";Ch. 2+000;3+000"), {"chainage": Chainage(2000)}, []),
    ],
)
def test_chainages_are_the_tunnels_unless_an_origin_is_given(read, text, options, codes):
    assert_expected(imported := read(text, **options))
    assert [finding.code for finding in imported.findings] == codes


@pytest.mark.parametrize(
    ("taken", "left"),
    [
        ("Température à hauteur d'homme (°C)", "Température des fumées (°C)"),
        ("Temperature at head height [C]", "Temperature [C]"),
        ("T (°C) à 1,8 m", "T (°C) à 6 m"),
        ("T à 1m80 (°C)", "T (°C)"),
        ("T à 180 cm (°C)", "T (°C)"),
        ("T z=1.8 (°C)", "T z=5 (°C)"),
        ("T (z = 2 m) (°C)", "Mean temperature (°C)"),
        ("Température (°C)", "Température des fumées (°C)"),
        ("Température calculée (°C)", "Température sous plafond (°C)"),
    ],
)
def test_of_two_temperatures_that_at_head_height_is_taken(read, taken, left):
    header, *rows = FRENCH.replace("temperature [°C]", taken).splitlines()
    long = "\n".join([f"{left};{header}", *(f"180;{row}" for row in rows)])
    grids = f"{left}\n{CORNER}0;180;180\n90;180;180\n\n" + STACKED.replace(
        "temperature [°C]", taken
    )
    for text in (long, grids):
        assert_expected(imported := read(text))
        (account,) = imported.source.tables
        assert [use.header for use in account.uses if not use.meaning] == [left]
        assert [finding.code for finding in imported.findings] == ["table-column-unused"]


@pytest.mark.parametrize(
    ("right", "other"),
    [
        *(
            ("temperature [°C]", f"{name} (°C)")
            for name in (
                *("Δ T", "∆T", "T - T0", "T-Tamb", "Augmentation de température", "Δ Température"),
                *("Temperature increase", "Température sous dalle", "Lining temperature"),
                *("Température chaussée", "T à 550 cm", "T z=5", "T à 2 m du feu", "T x 10"),
            )
        ),
        ("co [ppm]", "CO 2 (ppm)"),
        ("co [ppm]", "CO Hb (ppm)"),
    ],
)
def test_an_unknown_word_makes_another_quantity(read, right, other):
    with pytest.raises(InputError, match=f":1: .*; add '{right.split()[0]} "):
        read(FRENCH.replace(right, other))


@pytest.mark.parametrize(
    ("visibility", "extinction"),
    [("Visibilité C=3 à hauteur d'homme", 3 / 30), ("Visibilité à 2 m", 2), ("Visibilité C=3", 2)],
)
def test_the_smoke_at_head_height_is_taken_if_it_can_be(read, visibility, extinction):
    header = f"t (s);x (m);T (°C);K moyen (1/m);{visibility} (m);CO (ppm)\n"
    rows = "".join(f"{t};{x};20;2;30;0\n" for t in (0, 90) for x in (0, 1000))
    assert (read(header + rows).grids["extinction"].values == extinction).all()


@pytest.mark.parametrize(
    ("more", "codes"),
    [
        (" à 1,8 m", []),
        (" sous dalle", ["table-column-guessed"]),
        (", feu à 500 m", ["table-column-guessed"]),
    ],
)
def test_unknown_words_in_the_title_of_a_grid_are_told(read, more, codes):
    assert_expected(imported := read(STACKED.replace("[°C]", f"[°C]{more}")))
    assert [finding.code for finding in imported.findings] == codes


@pytest.mark.parametrize(
    ("header", "cell", "name", "value"),
    [
        ("Flux thermique reçu (kW/m²)", "6", "radiation", 6000),
        ("Incident heat flux [W/m2]", "6000", "radiation", 6000),
        ("Éclairement à 2 m (kW/m²)", "6", "radiation", 6000),
        # The molar masses are 28.96 g/mol for air and 44.01 g/mol for CO₂.
        ("CO₂ (kg/kg)", "0,04401", "co2", 0.02896),
        ("CO2 (g/kg)", "44,01", "co2", 0.02896),
        ("Fraction massique de CO2 (%)", "4,401", "co2", 0.02896),
        ("CO2 mass fraction [-]", "0,04401", "co2", 0.02896),
        ("CO2 (% masse)", "4,401", "co2", 0.02896),
        ("CO2 (mol/mol)", "0,04", "co2", 0.04),
    ],
)
def test_optional_columns_in_other_words(read, header, cell, name, value):
    first, *rows = FRENCH.splitlines()
    imported = read("\n".join([f"{first};{header}", *(f"{row};{cell}" for row in rows)]))
    np.testing.assert_allclose(imported.grids[name].values, value)
    assert not imported.findings


def test_values_at_the_centres_of_cells_cover_the_tube(read):
    rows = "".join(f"{t},{x},20,0,0\n" for t in (0, 90) for x in range(5, 1000, 10))
    assert read(HEADER + rows).source.end == 1000


def test_visibility_with_its_factor(read):
    text = (
        HEADER.replace("extinction [1/m]", "visibility C=8 [m]")
        + "0,0,20,4,0\n0,1000,20,4,0\n90,0,20,4,0\n90,1000,20,4,0"
    )
    assert (read(text).grids["extinction"].values == 2).all()


def test_kelvin_under_a_header_in_celsius_is_a_finding(read):
    text = LONG.replace(",20,", ",293,").replace("80.5", "353").replace(",40,", ",313,")
    assert [finding.code for finding in read(text).findings] == ["table-temperature"]


REFUSED = [
    (LONG.replace("1.25", ""), r":4: 'extinction \[1/m\]': the cell is empty"),
    (LONG.replace(",1200", ""), r":4: 'co \[ppm\]': the cell is empty"),
    (LONG.replace("1.25", "NaN"), ":4: .*'NaN'"),
    (LONG.replace("1.25", "#DIV/0!"), ":4: .*DIV"),
    (LONG.replace("90,0,", ",0,"), ":4: .*empty"),
    (
        LONG.replace("90,0,80.5,1.25,1200\n", ""),
        ":4: there is a hole: time 90 s has no row for x = 0 m",
    ),
    (LONG + "90,0,80.5,1.25,1300\n", ":6: .*repeats line 4"),
    (LONG.replace("1.25", "1,25"), ":4: this row has more cells"),
    (
        LONG.replace(" [ppm]", ""),
        r":2: 'co': found '0' without a unit; add one, as in 'co \[ppm\]'",
    ),
    (LONG.replace("[ppm]", "[mg/m3]"), ":1: .*wrong kind of unit"),
    (LONG.replace("[ppm]", "[%]"), ":4: .*plausible range of 0 to 20 %"),
    (LONG.replace("[°C]", "[K]"), ":2: .*plausible"),
    (LONG.replace("1.25", "-999"), ":4: .*plausible"),
    (LONG.replace("co [", "co2 ["), r":1: .*add 'co \[ppm\]'"),
    (LONG.replace("x [m]", "lane"), ":1: .*without x"),
    (LONG.replace("co [ppm]", "co [ppm],T [K]"), "both give temperature"),
    (LONG.replace("co [ppm]", "co [ppm],velocty [m/s]"), "did you mean 'velocity"),
    (HEADER + "min,m,°C,1/m,ppm\n" + BODY, "row of units says 'min'"),
    (LONG.replace("extinction [1/m]", "visibility [m]").replace(",0,0\n", ",30,0\n"), "factor C"),
    (
        LONG.replace(",", ";").replace("1.25", "1,250").replace("80.5", "80").replace("0.5", "1"),
        "1250 or as 1.25",
    ),
    (LONG.replace(",", ";").replace("1.25", "1,250"), ":4: .*ambiguous: it can be read"),
    (HEADER.replace(",", ";") + "0;0;20;0;1.200", ":2: .*point may group thousands"),
    (STACKED.replace(";0;1000", ";0;NaN;1000"), ":2: found 'NaN'"),
    (STACKED.replace("90;1200;300", ";;300"), ":14: the cell is"),
    (FRENCH.replace("1200", "1.200"), ":4: .*ambiguous"),
    (LONG.replace("90,", "60,"), "end at 60 s .* duration is 90 s"),
    (LONG.replace("\n0,", "\n10,"), "start at 10 s"),
    (LONG.replace("1000", "900"), "cover x = 0 m to 900 m"),
    (LONG.replace("0,0,20", '"0,0,20') + BODY, ":2: a quotation mark"),
    (HEADER, "no values"),
    ("", "is empty"),
    (STACKED.replace("1,25", ""), ":9: extinction under '0': the cell is empty"),
    (STACKED.replace("90;1200", ";1200"), ":14: the cell is empty"),
    (STACKED.replace("90;1200;300", "90"), ":14: .*the cell is empty"),
    (STACKED + "90;1200;301\n", ":15: time = 90 s comes twice"),
    (STACKED.replace("time [s] \\ x [m]", ""), "cannot tell times from positions"),
    (STACKED.replace("CO [ppm]", "Oxygen [%]"), "no grid of co"),
    (STACKED.replace(" [ppm]", ""), "without a unit"),
    (STACKED + "\n" + STACKED, "second grid of temperature"),
]


@pytest.mark.parametrize(("text", "words"), REFUSED, ids=[words for _, words in REFUSED])
def test_refusals_name_the_line_and_the_cause(read, text, words):
    with pytest.raises(InputError, match=words) as refusal:
        read(text)
    assert refusal.value.problems[0].file.endswith("résultats 1D.csv")


def test_one_file_for_each_quantity(tmp_path):
    paths = {name: tmp_path / f"{name}.csv" for name in ("Température", "extinction", "co")}
    titles = ("Scenario 4 at head height (°C)", "extinction [1/m]", "ppm")
    for path, title, body in zip(paths.values(), titles, GRIDS.values(), strict=True):
        path.write_text(f"{title}\n{CORNER}{body}", encoding="utf-8")
    assert_expected(read_tables(paths, CASE))
    with pytest.raises(InputError, match="did you mean 'radiation'"):
        read_tables({**paths, "radiatoin": paths["co"]}, CASE)
    with pytest.raises(InputError, match=r"extinction\.csv"):
        read_tables({**paths, "co": paths["extinction"]}, CASE)


def workbook(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book


ROWS = [HEADER.strip().split(","), *([*map(float, row.split(","))] for row in BODY.split())]


def test_a_workbook_with_times_and_percentages_as_cell_types(tmp_path):
    path = tmp_path / "fields.xlsx"
    book = workbook(path, {"Notes": [["Read me"]], "S1": [["Title"], [], *ROWS]})
    for row in book["S1"].iter_rows(min_row=4):
        row[0].value = datetime.time(0, *divmod(int(row[0].value), 60))
        row[4].value, row[4].number_format = row[4].value / 1e6, "0.00%"
    book["S1"]["E3"] = "CO (%)"
    book.save(path)
    assert_expected(read_tables(path, CASE))


def test_numbers_stored_as_text_follow_the_other_text_cells(tmp_path):
    rows = [row.split(";") for row in FRENCH.replace("1,25", "1,250").splitlines()]
    workbook(path := tmp_path / "fields.xlsx", {"S1": [*rows[:4], [90, 1000, 40, 0.5, 300]]})
    assert_expected(read_tables(path, CASE))
    workbook(path, {"S1": [*ROWS[:4], [90, 1000, 40.125, 0.5, "1.300"]]})
    with pytest.raises(InputError, match=r"'1\.300' is ambiguous"):
        read_tables(path, CASE)


def test_the_unit_changes_no_digit(read):
    other = LONG.replace("ppm", "%").replace("1200", "0.12").replace(",300", ",0.03")
    assert (read(other).grids["co"].values == read(LONG).grids["co"].values).all()


def test_the_choice_of_sheet(tmp_path):
    workbook(path := tmp_path / "fields.xlsx", {"S1": ROWS[:3], "Scénario 2": ROWS})
    assert_expected(read_tables(path, CASE, sheet="scenario 2"))
    with pytest.raises(InputError, match="choose one with `sheet`"):
        read_tables(path, CASE)
    with pytest.raises(InputError, match="did you mean 'Scénario 2'"):
        read_tables(path, CASE, sheet="Scenario 3")


def test_a_workbook_of_grids(tmp_path):
    sheets = {
        title.replace("[", "(").replace("]", ")").replace("1/m", "m-1"): [
            row.split(";") for row in (CORNER + body).splitlines()
        ]
        for title, body in GRIDS.items()
    }
    workbook(path := tmp_path / "grids.xlsx", sheets)
    assert_expected(read_tables(path, CASE))


def test_formulas_need_their_stored_results(tmp_path):
    workbook(bare := tmp_path / "bare.xlsx", {"S1": [*ROWS[:4], [*ROWS[4][:4], "=100*3"]]})
    with pytest.raises(InputError, match=r":5: sheet 'S1', 'co \[ppm\]': found the formula '=100"):
        read_tables(bare, CASE)
    with zipfile.ZipFile(bare) as old, zipfile.ZipFile(tmp_path / "saved.xlsx", "w") as new:
        for name in old.namelist():
            content = old.read(name).replace(b"<v/>", b"<v></v>").replace(b"<v />", b"<v></v>")
            new.writestr(name, content.replace(b"<v></v>", b"<v>300</v>"))
    assert_expected(read_tables(tmp_path / "saved.xlsx", CASE))


def test_what_is_too_large_or_no_workbook_is_refused(tmp_path, read, monkeypatch):
    path = tmp_path / "fields.xlsx"
    for content, words in (
        (b"PK\x03\x04 cut short", "not a readable"),
        (b"\xd0\xcf\x11\xe0", ".xls"),
    ):
        path.write_bytes(content)
        with pytest.raises(InputError, match=words):
            read_tables(path, CASE)
    workbook(path, {"S1": ROWS})
    monkeypatch.setattr(limits, "TEXT_BYTES", 1000)
    monkeypatch.setattr(files, "MOST_CELLS", 10)
    with pytest.raises(InputError, match="unpacks to over"):
        read_tables(path, CASE)
    with pytest.raises(InputError, match="export fewer"):
        read(LONG)


@settings(max_examples=40, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(
    celsius=st.lists(st.floats(0, 1200), min_size=6, max_size=6),
    order=st.permutations(range(6)),
    columns=st.permutations(range(5)),
    marks=st.sampled_from([",.", ";,", ";.", "\t,"]),
    style=st.sampled_from([".2f", ".5f", ".6e"]),
)
def test_order_and_spelling_change_nothing(read, celsius, order, columns, marks, style):
    places = [(t, x) for t in (0, 90) for x in (0, 400, 1000)]
    numbers = ([format(v, style) for v in (*places[n], celsius[n], 1, 10)] for n in order)
    rows = [HEADER.strip().split(","), *([c.replace(".", marks[1]) for c in r] for r in numbers)]
    text = "\n".join(marks[0].join(row[c] for c in columns) for row in rows)
    kelvin = read(text).grids["temperature"].values.ravel()
    np.testing.assert_allclose(kelvin, np.add(celsius, 273.15), atol=0.006)


def test_any_damage_gives_finite_fields_or_an_input_error(read):
    draw, accepted = random.Random(8), 0
    pieces = [*'\n;,."\t -e0=[(\\%:+é', "", "1e999", "nan", "1:30", "x", "PK", "\n\n", "9" * 400]
    for _ in range(600):
        text = draw.choice(list(SAME.values()))
        for _ in range(draw.randint(1, 3)):
            place = draw.randrange(len(text) + 1)
            text = text[:place] + draw.choice(pieces) + text[place + draw.choice([0, 1, 1, 9]) :]
        with suppress(InputError):
            assert all(np.isfinite(grid.values).all() for grid in read(text).grids.values())
            accepted += 1
    assert 0 < accepted < 600


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("Flux radiatif reçu par les usagers", None),
        ("Exposition thermique", "table-column-guessed"),
        ("Flux à la paroi", "table-column-unused"),
    ],
)
def test_a_column_in_the_unit_of_radiation_is_read_unless_it_is_elsewhere(read, name, code):
    header = f"t (s);x (m);T (°C);K (1/m);CO (ppm);{name} (kW/m²)\n"
    imported = read(header + "".join(f"{t};{x};20;1;0;6\n" for t in (0, 90) for x in (0, 1000)))
    assert ("radiation" in imported.grids) == (code != "table-column-unused")
    assert [each.code for each in imported.findings] == [code] * bool(code)
