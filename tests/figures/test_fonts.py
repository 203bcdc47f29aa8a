"""Which characters can be printed, given the installed fonts."""

import io

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib import newTable
from fontTools.ttLib.tables.sbixGlyph import Glyph
from fontTools.ttLib.tables.sbixStrike import Strike
from PIL import Image

import reportgen
from reportgen.document.compose import compose
from reportgen.figures.fonts import Fallbacks, fallbacks
from tests.reports import small_study


@pytest.fixture
def emoji_font(tmp_path):
    """A font that has 🔥 as a colour bitmap, and no outlines, as Noto Color Emoji does."""
    font = FontBuilder(1000)
    font.setupGlyphOrder([".notdef", "fire"])
    font.setupCharacterMap({ord("🔥"): "fire"})
    font.setupHorizontalMetrics({".notdef": (1000, 0), "fire": (1000, 0)})
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Emoji", "styleName": "Regular"})
    font.setupPost()
    Image.new("RGB", (8, 8), "red").save(png := io.BytesIO(), "PNG")
    strike = Strike(ppem=8)
    strike.glyphs["fire"] = Glyph("fire", graphicType="png ", imageData=png.getvalue())
    font.font["sbix"] = newTable("sbix")
    font.font["sbix"].strikes[8] = strike
    font.save(tmp_path / "emoji.ttf")
    return str(tmp_path / "emoji.ttf")


def test_a_font_of_bitmaps_serves_the_text_but_not_the_figures(emoji_font, monkeypatch):
    monkeypatch.setattr("matplotlib.font_manager.findSystemFonts", lambda: [emoji_font])
    assert fallbacks("Fire 🔥\ufe0f at 北\U000e0100") == Fallbacks(lacking="北", text_only="🔥")


def test_an_emoji_in_the_study_is_said_to_be_missing_from_the_figures(
    emoji_font, monkeypatch, tmp_path
):
    monkeypatch.setattr("matplotlib.font_manager.findSystemFonts", lambda: [emoji_font])
    study = reportgen.load(small_study(tmp_path), {"tunnel.name": "Tube 🔥"})
    (remark,) = compose(reportgen.analyse(study, jobs=1), ["tunnel"]).remarks
    assert "'🔥' prints in the text, but as boxes in any figure" in remark.message


def test_without_it_an_emoji_is_lacking(monkeypatch):
    monkeypatch.setattr("matplotlib.font_manager.findSystemFonts", list)
    assert fallbacks("Fire 🔥") == Fallbacks(lacking="🔥")
