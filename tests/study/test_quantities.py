"""Expected values are conversions done by hand."""

import datetime
import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.study.numbers import parse_number
from reportgen.study.quantities import parse_date, parse_quantity

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=300)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1 200,5 m", "m", 1200.5),
        ("1\u00a0200\u202fm", "m", 1200),
        ("1.200,5 m", "m", 1200.5),
        ("1,200,000 mm", "m", 1200),
        ("0,032 km", "m", 32),
        ("1,5 Km", "m", 1500),
        ("1234,567 m", "m", 1234.567),
        ("7m", "m", 7),
        ("1+250", "m", 1250),
        ("PK 12+050,5", "m", 12050.5),
        ("PM 1 250", "m", 1250),
        ("60 m2", "m²", 60),
        ("60 m^2", "m²", 60),
        ("20°C", "K", 293.15),
        ("−5 ºC", "K", 268.15),
        ("68 °F", "K", 293.15),
        ("25 W/(m².°C)", "W/m²/K", 25),
        ("2 mn", "s", 120),
        ("1 min 30 s", "s", 90),
        ("1min30", "s", 90),
        ("1h30", "s", 5400),
        ("2'30\"", "s", 150),
        ("2′", "s", 120),
        ("1:30", "s", 90),
        ("1:30 h", "s", 5400),
        ("0:01:30", "s", 90),
        ("1 200 s", "s", 1200),
        ("1e3 s", "s", 1000),
        ("1800 véh/h", "1/s", 0.5),
        ("72 KM/H", "m/s", 20),
        ("3 m.s-1", "m/s", 3),
        ("3600 m3/h", "m³/s", 1),
        ("0,4 m⁻¹", "1/m", 0.4),
        ("0.5 /year", "1/year", 0.5),
        ("0,5 par an", "1/year", 0.5),
        ("3 /10⁸ veh·km", "1/m", 3e-11),
        ("−0,2 mbar", "Pa", -20),
        ("350 bar", "Pa", 35e6),
        ("52.2 L", "m³", 0.0522),
        ("30 Mw", "W", 30e6),
        ("35 000 ppm·min", "s", 2.1),
        ("2 %", "", 0.02),
        ("2,5e-2", "", 0.025),
        ("1,4 × 10⁻²", "", 0.014),
        ("10^-6", "", 1e-6),
    ],
)
def test_spellings(text, unit, value):
    assert parse_quantity(text, unit) == value


@pytest.mark.parametrize(
    ("text", "unit", "words"),
    [
        ("1,500 m", "m", "1500 or as 1.5"),
        ("30 mW", "W", "MW"),
        ("70 mPa", "Pa", "MPa"),
        ("60 m", "m²", "wrong kind"),
        ("7", "m", "without a unit"),
        ("5 m", "", "pure number"),
        ("1 20 m", "m", "cannot read"),
        ("1 2000 m", "m", "cannot read"),
        ("1,2,3 m", "m", "cannot read"),
        ("1+25", "m", "cannot read"),
        ("100-200 m", "m", "cannot read"),
        ("9**9**9 m", "m", "cannot read"),
        ("3 ms", "m/s", "unknown unit"),
        ("12 metrs", "m", "did you mean"),
        ("30 s 1 min", "s", "1 min 30 s"),
        ("1 min 90", "s", "1 min 30 s"),
        ("1:75", "s", "cannot read"),
        ("1e999 m", "m", "too large"),
        ("1e308 km", "m", "too large"),
        ("nan", "", "does not start with a number"),
        ("inf m", "m", "does not start with a number"),
    ],
)
def test_refusals_name_the_cause(text, unit, words):
    with pytest.raises(ValueError, match=words):
        parse_quantity(text, unit)


def test_a_known_decimal_mark_settles_an_ambiguous_number():
    assert parse_number("1,500", decimal=",") == 1.5
    assert parse_number("1,500", decimal=".") == 1500


@pytest.mark.parametrize(
    "text", ["2026-02-01", "01/02/2026", "1.2.2026", "1er Février 2026", "1 February 2026"]
)
def test_dates_put_the_day_before_the_month(text):
    assert parse_date(text) == datetime.date(2026, 2, 1)


@pytest.mark.parametrize("text", ["02/13/2026", "01/02/26", "2026-02-30", "soon"])
def test_doubtful_dates_are_refused(text):
    with pytest.raises(ValueError, match="day first"):
        parse_date(text)


@SEEDED
@given(
    st.integers(-(10**9), 10**9),
    st.sampled_from(["", " ", "\u00a0", "\u202f", "'"]),
    st.sampled_from(",."),
)
def test_any_grouping_reads_back(hundredths, group, mark):
    text = f"{hundredths / 100:_.2f}".replace(".", mark).replace("_", group)
    assert parse_quantity(f"{text} m", "m") == hundredths / 100


PIECES = [
    *"0123456789 ,.+-−:/^*()%°e²⁻·",
    "000",
    "10",
    "m",
    "km",
    "min",
    "s",
    "h",
    "C",
    "PK",
    "par",
]


@SEEDED
@given(
    st.lists(st.sampled_from(PIECES), max_size=10).map("".join) | st.text(max_size=20),
    st.sampled_from(["m", "s", "K", "", "1/s"]),
)
def test_any_text_gives_a_finite_value_or_a_refusal(text, unit):
    with suppress(ValueError):
        assert math.isfinite(parse_quantity(f"1{text}", unit))
