"""Expected values are the typed ones, converted to SI by hand."""

import datetime
import random
from contextlib import suppress

import openpyxl
import pytest

from reportgen.core.errors import InputError
from reportgen.exchange.sheets.curves import read_fire_curve

CURVE = ((0, 0), (90, 2.5e6), (600, 30e6))
CURVES = [
    "time [s],HRR [MW]\n0,0\n90,2.5\n600,30",
    "Feu de PL\n\nTemps;Puissance de l'incendie\nmin;kW\n10;30 000\n1,5;2 500\n0;0\n0;0\n;\n",
    "s,kW,kW\nTime,HRR,Q_RADI\n 0, 0,0\n 9.0E+001, 2.5E+003,-1\n 6.0E+002, 3.0E+004,-9",
    "t (mm:ss)\tQ (MW)\n0:00\t0\n1:30\t2,5\n10:00\t30",
    "time;power\n0 s;0 MW\n1 min 30 s;2500 kW\n0:10:00;30 MW",
    "# time[s] hrr[MW] mlr[kg/s]\n0 0 0\n90 2.5 0.1\n600 30 1.25",
    "# run 4\n% t hrr mlr\n% s MW kg/s\n0 0 0\n90 2.5 0.1\n600 30 1.25",
    "#\ttime [s]\thrr [MW]\tmlr [kg/s]\n0\t0\t0\n90\t2.5\t0.1\n600\t30\t1.25",
    "# time[s] hrr[MW]\n1 0 0\n2 90 2.5\n3 600 30",
    "Temps (s) Débit massique (kg/s) Puissance totale (MW)\n0 0 0\n90 0.1 2.5\n600 1.25 30",
    "Temps depuis l'allumage (s);Puissance du foyer (MW)\n0;0\n90;2,5\n600;30",
    "Time (s),Convective HRR (MW),Fire size (MW)\n0,0,0\n90,1.7,2.5\n600,20,30\nAverage,7,11",
    "t (s);Puissance (totale) (MW)\n0;0\n90;2,5\n600;30",
    "t (s)\tQ (MW)\n0\t0\n90\t2.500\n600\t30.000",
    "t (s);Q (MW)\n90;2,5\n600;30\n0;0",
    "t (s);Q (MW)\n0;0\n90;2,5\n600;30\n" * 2,
]


@pytest.fixture
def saved(tmp_path):
    def saving(text):
        (path := tmp_path / "table.csv").write_text(text, encoding="utf-8")
        return path

    return saving


@pytest.mark.parametrize("text", CURVES)
def test_a_fire_curve(saved, text):
    assert read_fire_curve(saved(text)).points == CURVE


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("time [s],HRR [mW]\n0,0\n9,1", ":1: .*write MW"),
        ("time [s],HRR\n0,0\n9,1", "without a unit"),
        ("0,0\n9,1", r"give a header such as 'time \[s\]; heat release \[MW\]'"),
        ("time [s],HRR [MW]\n0,0\n9,\n20,1", ":3: .*empty"),
        ("time [s],HRR [MW]\n0,0\n9,30000", ":3: .*plausible"),
        ("time [s],HRR [MW]\n0,0\n9,1\n9,2", ":4: .*repeats line 3"),
        ("time [s],HRR [MW]\n-5,0\n9,1", ":2: .*before ignition"),
        ("time [s],HRR [MW]\n0,1", "two times"),
        ("t (s)\tQ (kW)\n0\t0\n600\t30.000", ":3: .*write 30000 or 30.0000"),
        ("t (s),Q\n0,0 kW\n600,30.000 kW", ":3: .*write 30000 or 30.0000"),
        ("t (s);Q (MW)\n0;0\n300;8\n0;0\n600;30", ":4: .*start again"),
        ("t (s);Q (MW)\n0;0\n240;8\n120;5\n600;30", ":4: .*start again"),
        ("t (s);Q (MW)\n0;0\n300;8\n1500;8\n600;30", ":5: .*start again"),
        ("t (s);Feu de VL (MW);Feu de PL (MW)\n0;0;0\n300;8;30", "both give heat release"),
        ("t (s);Puissance convective (MW)\n0;0\n300;8", "without heat release"),
        *(
            (f"t (s);{name};CO (kg/s)\n0;0;0\n300;8;1", ":1: .*without heat release")
            for name in ("Qc (MW)", "Qr (MW)", "Puissance x 1000 (kW)", "Q/2 (MW)", "Fumées (MW)")
        ),
        ("t[s] mass loss hrr[MW] co\n0 0 0 0\n9 1 2 3", "5 words for 4 columns"),
    ],
)
def test_a_doubtful_curve_is_refused(saved, text, words):
    with pytest.raises(InputError, match=words):
        read_fire_curve(saved(text))


@pytest.mark.parametrize(
    ("text", "last", "codes"),
    [
        ("t (min)\tHRR (kW)\n0\t0\n2.5\t30.000", (150, 30e3), ["table-small-fire"]),
        ("Temps;Q (MW)\n10:52;0\n11:02;30", (11 * 60 + 2, 30e6), ["table-clock"]),
        ("Temps (min);Q (MW)\n10:52;0\n11:02;30", (11 * 60 + 2, 30e6), ["table-clock"]),
        ("Temps;Q (MW)\n00:00;0\n00:10;30", (10, 30e6), ["table-clock"]),
        ("Temps (mm:ss);Q (MW)\n00:00;0\n10:00;30", (600, 30e6), []),
        ("Temps (hh:mm);Q (MW)\n00:00;0\n00:10;30", (600, 30e6), []),
    ],
)
def test_a_tiny_fire_and_a_doubtful_clock_are_told(saved, text, last, codes):
    curve = read_fire_curve(saved(text))
    assert curve.points[-1] == last
    assert [finding.code for finding in curve.account.findings] == codes


@pytest.mark.parametrize("header", ["Time (min)", "Time (s)", "Temps"])
def test_hours_and_minutes_need_a_header_in_hours(tmp_path, header):
    """Typing 1:30 in a spreadsheet stores an hour and a half."""
    book = openpyxl.Workbook()
    for row in ([header, "HRR (MW)"], ["0 s", 0], [datetime.time(1, 30), 30]):
        book.active.append(row)
    book.active["A3"].number_format = "h:mm"
    book.save(tmp_path / "fire.xlsx")
    with pytest.raises(InputError, match="hours and minutes"):
        read_fire_curve(tmp_path / "fire.xlsx")


def test_any_damage_gives_a_value_or_an_input_error(saved):
    draw, accepted = random.Random(8), 0
    for _ in range(250):
        text = draw.choice(CURVES)
        place = draw.randrange(min(len(text), 90))
        piece = draw.choice([*'\n;,."\t -e0=[(%:h', "", "1e999"])
        with suppress(InputError):
            accepted += bool(
                read_fire_curve(saved(text[:place] + piece + text[place + draw.randrange(3) :]))
            )
    assert 0 < accepted < 250


@pytest.mark.parametrize(
    ("name", "codes"),
    [("Puissance mesurée", []), ("Scénario 2, PL 100 MW", ["table-column-guessed"])],
)
def test_the_only_column_in_megawatts_is_the_fire_and_a_guess_is_told(saved, name, codes):
    curve = read_fire_curve(saved(f"t (s);{name} (MW)\n0;0\n300;8"))
    assert curve.points[-1] == (300, 8e6)
    assert [finding.code for finding in curve.account.findings] == codes
