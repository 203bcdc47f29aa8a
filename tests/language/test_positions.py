"""Expected texts are written by hand, for a fire 450 m from the start portal."""

import pytest

from reportgen.core.chainage import Chainage
from reportgen.figures.positions import position_ticks
from reportgen.language import Language
from reportgen.notation.chainages import parse_chainage, typed_chainage

FALLING = Chainage(13_400, falling=True, prefix="PK")


def plain(text):
    return " ".join(text.split())


@pytest.mark.parametrize(
    ("start", "english", "french"),
    [
        (None, "at 450 m, x = 450 m", "à 450 m, x = 450 m"),
        ("PK 12+600", "at PK 13+050, PK 13+050", "au PK 13+050, PK 13+050"),
        ("0+000,5", "at 0+450.5, 0+450.5", "à 0+450,5, 0+450,5"),
        ("PK 12,4", "at PK 12.850, PK 12.850", "au PK 12,850, PK 12,850"),
        ("PM 800", "at PM 1250, PM 1250", "au PM 1250, PM 1250"),
    ],
)
def test_a_place_is_printed_as_the_start_was_typed(start, english, french):
    for code, word, expected in (("en", "at", english), ("fr", "à", french)):
        lang = Language(code, start and typed_chainage(start))
        assert plain(lang.tr(word + " {x:position}, {x:x-position}", x=450)) == expected


def test_a_list_takes_one_prefix():
    text = Language("fr", FALLING).tr("issues à {at:position}", at=[200, 450])
    assert plain(text) == "issues aux PK 13+200 et 12+950"


@pytest.mark.parametrize("code", ["fr", "en"])
@pytest.mark.parametrize("start", ["PK 12+400", "PR 0+999,9", "km 3,2", "PM 800", "Ch. 12400"])
def test_a_printed_chainage_reads_back(code, start):
    lang = Language(code, typed_chainage(start))
    for x in (0, 0.1, 99.9, 600, 1234.5):
        assert lang.chainage.x_of(parse_chainage(lang.position(x))) == pytest.approx(x)


def test_an_axis_is_marked_at_round_chainages():
    ticks = position_ticks(0, 500, Language("en", Chainage(13_430, falling=True)), most=3)
    assert ticks == {30: "13+400", 230: "13+200", 430: "13+000"}
