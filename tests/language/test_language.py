"""Expected texts are written by hand, from French and English typographic usage."""

import datetime

import pytest

from reportgen.core.errors import CalculationError
from reportgen.core.message import Message
from reportgen.language import Language
from tools.translations import faults

FR, EN = Language("fr"), Language("en")


def spaced(text):
    return text.replace("\u00a0", "~").replace("\u202f", "_")


@pytest.mark.parametrize(
    ("value", "spec", "french", "english"),
    [
        (1200.5, "n", "1_200,5", "1,200.5"),
        (0.014, "sci", "1,4~×~10⁻²", "1.4~×~10⁻²"),
        (9.96e-4, "sci", "1,0~×~10⁻³", "1.0~×~10⁻³"),
        (2.5e-6, "n", "2,5~×~10⁻⁶", "2.5~×~10⁻⁶"),
        (100, "n", "100", "100"),
        (-2.5, ".1f", "−2,5", "−2.5"),
        (-0.01, ".1f", "0,0", "0.0"),
        (0.125, ".1%", "12,5~%", "12.5~%"),
        (4.5, ".0f", "5", "5"),
        (-22.5, "+.0f", "−23", "−23"),
        (0.145, ".0%", "15~%", "15~%"),
        (2.675, ".2f", "2,68", "2.68"),
        (0.00125, "sci", "1,3~×~10⁻³", "1.3~×~10⁻³"),
        (100.25, "n", "100,3", "100.3"),
        (1245, "tens", "1_250", "1,250"),
        (205, "time", "3~min~30~s", "3~min~30~s"),
        (3, "time", "0~s", "0~s"),
    ],
)
def test_numbers(value, spec, french, english):
    assert spaced(FR.number(value, spec)) == french
    assert spaced(EN.number(value, spec)) == english


def test_a_number_that_is_not_finite_is_never_printed():
    with pytest.raises(CalculationError):
        FR.number(float("nan"))


@pytest.mark.parametrize(("n", "french", "english"), [(0, 0, 1), (1, 0, 0), (1.5, 0, 1), (2, 1, 1)])
def test_french_is_singular_below_two(n, french, english):
    assert FR.trn("0", "1", n) == str(french)
    assert EN.trn("0", "1", n) == str(english)


def test_french_typography():
    assert spaced(FR.word("L'issue à 1 200 m : « 5 min » ; 3 mètres")) == (
        "L’issue à 1_200~m~: «~5~min~»_; 3 mètres"
    )
    assert FR.date(datetime.date(2026, 3, 1)) == "1er mars 2026"


def test_values_are_never_templates():
    assert EN.say(Message("{a}, {b}", a="{b}", b=("x", Message("{n}", n=2)))) == "{b}, x and 2"
    with pytest.raises(KeyError):
        EN.tr("{a.__class__}", a=1)


def test_every_text_has_one_french_translation():
    assert list(faults()) == []


@pytest.mark.parametrize(
    ("code", "name", "towards", "side"),
    [
        ("fr", "Tête est", "vers la tête est", "côté tête est"),
        ("fr", "Aubrelle", "vers « Aubrelle »", "côté « Aubrelle »"),
        ("en", "North portal", "towards the north portal", "on the north portal side"),
        ("en", "Italy portal", "towards “Italy portal”", "on the “Italy portal” side"),
    ],
)
def test_a_portal_is_named_as_a_sentence_takes_it(code, name, towards, side):
    templates = ("towards {portal:portal}", "on the {portal:bare-portal} side")
    said = [" ".join(Language(code).tr(each, portal=name).split()) for each in templates]
    assert said == [towards, side]


def test_tens_take_no_power_of_ten():
    assert [Language("fr").number(12.43, spec) for spec in ("sci", "sci3")] == ["12", "12,4"]
