"""Expected values are conversions done by hand."""

import datetime
import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.notation.dates import parse_date
from reportgen.notation.numbers import parse_number
from reportgen.notation.quantities import parse_quantity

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
        *((text, "m", 11611) for text in ("11,611 km", "11,611km", "11,611 kilomètres")),
        *((text, "m", 1250) for text in ("PK 1,25", "PK 1,250", "pk1.250", "P.K. 1+250")),
        *((text, "m", 1250) for text in ("PR 1+0250", "Ch. 1+250", "CH 1250", "km 1,25")),
        *((text, "m", 1250) for text in ("PK 1,25 km", "PK 1 + 250 m", "K1+250", "PM : 1250")),
        ("PR 1+50", "m", 1050),
        ("PR 12", "m", 12000),
        *((text, "s", 150) for text in ("2’30”", "2’30’’", "2′ 30″", "2'30", "2,5'", '150"')),
        *((text, "s", 150) for text in ("T₀ + 2 min 30 s", "t0+2'30", "T + 2:30", "+ 2mn30")),
        ("2 minutes et 30 secondes", "s", 150),
        ("1 h 5' 3''", "s", 3903),
        ("1'200 s", "s", 1200),
        ("T₀", "s", 0),
        *((text, "", 2e-3) for text in ("2.10⁻³", "2.10^-3", "2.10-3", "2 10⁻³", "2x10-3")),
        *((text, "", 25e-5) for text in ("2,5.10^-4", "2.5.10^(-4)", "2,5 E-4", "25·10**-5")),
        ("1,234.10⁻³", "", pytest.approx(1.234e-3)),
        ("1.10⁻¹⁰", "", 1e-10),
        ("10-6 /an", "1/year", 1e-6),
        ("2.10", "", 2.1),
        ("0,5 incendies par an", "1/year", 0.5),
        *((f"2 {unit}", "W/m/K", 2) for unit in ("W/mK", "W/(mK)", "W/m°C", "Wm-1K-1")),
        *((text, "J/kg/K", 900) for text in ("900 J/kgK", "0,9 kJ/kg°C", "900 Jkg⁻¹K⁻¹")),
        ("25 W/m2K", "W/m²/K", 25),
        *((f"20 {unit}", "K", 293.15) for unit in ("deg C", "deg. C", "degrés Celsius", "oC")),
        *((f"2 {unit}", "Pa", 19.6133) for unit in ("mmCE", "mm C.E.", "mmH2O", "mm H₂O", "mmwg")),
        ("2 daPa", "Pa", 20),
        *((text, "m/s", 20) for text in ("20 ms-1", "20 ms⁻¹", "72 kmh-1")),
        *((f"1800 {unit}", "1/s", 0.5) for unit in ("vph", "v/h", "véh./h", "voitures/h")),
        *((f"1,5 {unit}", "", 1.5) for unit in ("pers", "pers./véh", "personnes", "people")),
        ("3 pour 100 millions de véh-km", "/10⁸ veh·km", 3),
        ("3 accidents per million veh.km", "/10⁸ veh·km", 300),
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
        ("1+25", "m", r"1\+025"),
        ("100-200 m", "m", "cannot read"),
        ("9**9**9 m", "m", "cannot read"),
        ("3 ms", "m/s", "wrong kind"),
        ("3 ms", "s", "wrong kind"),
        ("12 metrs", "m", "did you mean 'met"),
        ("12 metrs", "s", "use one like s"),
        ("12 decametres", "m", "use one like m"),
        ("1.2 mi", "m", "use one like m"),
        ("20 degrés", "K", "use one like °C"),
        ("20°", "K", "use one like °C"),
        ("1500 TMJA", "1/day", "veh/day"),
        ("1500 uvp/h", "1/s", "real flow of each type"),
        ("900 véh/h/voie", "1/s", "multiply by their number"),
        ("PM 1.250", "m", "1250 m or as 1.25 m"),
        ("PM 1,250", "m", "ambiguous"),
        ("1,500 km/h", "m/s", "ambiguous"),
        ("10-12 m", "m", "cannot read"),
        ("T0 - 2 min", "s", "does not start with a number"),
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
    "text",
    [
        "2026-02-01",
        "01/02/2026",
        "1.2.2026",
        "1er Février 2026",
        "1 February 2026",
        "1 févr. 2026",
        "01-Feb-2026",
        "February 1st, 2026",
        "le dimanche 1er fév 2026",
    ],
)
def test_dates_put_the_day_before_the_month(text):
    assert parse_date(text) == datetime.date(2026, 2, 1)


@pytest.mark.parametrize("text", ["02/13/2026", "01/02/26", "2026-02-30", "soon", "1 jui 2026"])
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
