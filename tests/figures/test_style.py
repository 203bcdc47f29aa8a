import io
from functools import partial

import matplotlib as mpl
from PIL import Image

from reportgen.figures.picture import Picture
from reportgen.figures.portable import pickled_figure, unpickled_figure
from reportgen.figures.style import drawn, new_plot, render
from reportgen.language import Language


def draw():
    figure, axes = new_plot(40, "$x^{", "y")
    axes.plot([0, 1], [0, 2000])
    return figure


PICTURE, FRENCH = Picture("line", "", partial(draw)), Language("fr")


def test_ticks_are_in_the_reports_language():
    with drawn(PICTURE, FRENCH) as figure:
        assert "0,2" in [label.get_text() for label in figure.axes[0].get_xticklabels()]


def test_the_png_has_a_palette_and_white_paper_whatever_the_users_settings():
    png = render(PICTURE, FRENCH)
    image = Image.open(io.BytesIO(png))
    assert (image.mode, image.convert("RGB").getpixel((0, 0))) == ("P", (255, 255, 255))
    with mpl.rc_context({"figure.facecolor": "black", "font.size": 20}):
        assert render(PICTURE, FRENCH) == png


def draw_texts():
    figure, axes = new_plot(40, "Source Sans has no ☃, which DejaVu has", "y")
    axes.set_title("Semibold ☃")
    axes.text(0.5, 0.5, "Italic", style="italic")
    return figure


def test_a_scripts_figure_keeps_its_fonts_and_ticks_where_matplotlib_lists_no_font(monkeypatch):
    picture = Picture("texts", "", partial(draw_texts))
    content = pickled_figure(picture, FRENCH)
    with drawn(picture, FRENCH) as figure:
        figure.draw_without_rendering()
        expected = figure.canvas.print_to_buffer()
        monkeypatch.setattr("matplotlib.font_manager.fontManager.ttflist", [])
        assert unpickled_figure(content).canvas.print_to_buffer() == expected
