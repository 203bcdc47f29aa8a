"""Expected values are the typed ones, converted to SI by hand."""

import datetime
import random
from contextlib import suppress

import openpyxl
import pytest

from reportgen.core.errors import InputError
from reportgen.study.sheets.curves import read_fire_curve
from reportgen.study.sheets.traffic import read_hourly_traffic

CURVE = ((0, 0), (90, 2.5e6), (600, 30e6))
CURVES = [
    "time [s],HRR [MW]\n0,0\n90,2.5\n600,30",
    "Feu de PL\n\nTemps;Puissance de l'incendie\nmin;kW\n10;30 000\n1,5;2 500\n0;0\n0;0\n;\n",
    "s,kW,kW\nTime,HRR,Q_RADI\n 0, 0,0\n 9.0E+001, 2.5E+003,-1\n 6.0E+002, 3.0E+004,-9",
    "t (mm:ss)\tQ (MW)\n0:00\t0\n1:30\t2,5\n10:00\t30",
    "time;power\n0 s;0 MW\n1 min 30 s;2500 kW\n0:10:00;30 MW",
]


@pytest.fixture
def saved(tmp_path):
    def saving(text):
        (path := tmp_path / "table.csv").write_text(text, encoding="utf-8")
        return path

    return saving


@pytest.mark.parametrize("text", CURVES)
def test_a_fire_curve(saved, text):
    assert read_fire_curve(saved(text)) == CURVE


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
    ],
)
def test_a_doubtful_curve_is_refused(saved, text, words):
    with pytest.raises(InputError, match=words):
        read_fire_curve(saved(text))


def test_hours_and_minutes_under_a_header_in_minutes_are_refused(tmp_path):
    """Typing 1:30 in a spreadsheet stores an hour and a half."""
    book = openpyxl.Workbook()
    for row in (["Time (min)", "HRR (MW)"], [0, 0], [datetime.time(1, 30), 30]):
        book.active.append(row)
    book.active["A3"].number_format = "h:mm"
    book.save(tmp_path / "fire.xlsx")
    with pytest.raises(InputError, match="hours and minutes"):
        read_fire_curve(tmp_path / "fire.xlsx")


def day(header, row):
    return "\n".join(
        [
            header,
            *(
                row.format(h=h, end=h + 1, flow=36 * h, tenth=3.6 * h, rest=32.4 * h)
                for h in range(24)
            ),
        ]
    )


DAYS = [
    day("hour,flow [veh/h],HGV share [%]", "{h},{flow},10"),
    day("Trafic 2036\nHeure;Débit (véh/h);PL (%)", "{h:02}:00;{flow};10") + "\nTotal;9936;",
    day("Tranche horaire;Tous véhicules;% PL", "{h}h-{end}h;{flow};10"),
    day("Heure;VL (véh);PL (véh)", "{end};{rest:.1f};{tenth:.1f}"),
]


@pytest.mark.parametrize("text", DAYS)
def test_hourly_traffic(saved, text):
    traffic = read_hourly_traffic(saved(text))
    assert traffic.forward == pytest.approx([h / 100 for h in range(24)])
    assert traffic.hgv_share[1:] == pytest.approx([0.1] * 23)
    assert traffic.backward is None


def test_two_directions_in_any_order(saved):
    header, *rows = day("Heure;Sens 2 (véh/h);Sens 1 (véh/h)", "{h};{flow};360").split("\n")
    traffic = read_hourly_traffic(saved("\n".join([header, *rows[::-1]])))
    assert (traffic.forward[7], traffic.backward[7]) == pytest.approx((0.1, 0.07))
    assert traffic.hgv_share is None


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (DAYS[0].replace("\n7,252,10", ""), "no row for the hour from 7:00"),
        (DAYS[0].replace("\n7,", "\n7:15,"), ":9: .*whole hour"),
        (DAYS[2].replace("7h-8h", "7h-9h"), ":9: .*whole hour"),
        (DAYS[0] + "\n7,1,10", "repeats line 9"),
        (DAYS[0].replace(" [%]", ""), "without a unit"),
        (day("hour,backward", "{h},9"), "add 'forward"),
        (day("hour,flow,hgv [veh/h]", "{h},9,10"), "more HGVs than vehicles"),
        (day("hour,flow,hgv", "{h},900,10"), "without a unit"),
    ],
)
def test_doubtful_traffic_is_refused(saved, text, words):
    with pytest.raises(InputError, match=words):
        read_hourly_traffic(saved(text))


@pytest.mark.parametrize(
    ("reader", "texts"), [(read_fire_curve, CURVES), (read_hourly_traffic, DAYS)]
)
def test_any_damage_gives_a_value_or_an_input_error(saved, reader, texts):
    draw, accepted = random.Random(8), 0
    for _ in range(250):
        text = draw.choice(texts)
        place = draw.randrange(min(len(text), 90))
        piece = draw.choice([*'\n;,."\t -e0=[(%:h', "", "1e999"])
        with suppress(InputError):
            accepted += bool(
                reader(saved(text[:place] + piece + text[place + draw.randrange(3) :]))
            )
    assert 0 < accepted < 250
