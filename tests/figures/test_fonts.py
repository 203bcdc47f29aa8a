"""Which characters can be printed, given the installed fonts."""

import io

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib import newTable
from fontTools.ttLib.tables.sbixGlyph import Glyph
from fontTools.ttLib.tables.sbixStrike import Strike
from PIL import Image

from reportgen.figures.fonts import Fallbacks, fallbacks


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


def test_without_it_an_emoji_is_lacking(monkeypatch):
    monkeypatch.setattr("matplotlib.font_manager.findSystemFonts", list)
    assert fallbacks("Fire 🔥") == Fallbacks(lacking="🔥")
