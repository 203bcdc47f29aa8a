"""The look that all figures share, and their rendering."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib import rcsetup, ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from reportgen.figures.fonts import families
from reportgen.figures.picture import Picture
from reportgen.language import Language
from reportgen.language.numbers import power_of_ten

WIDTH = 170  # mm, that of the page's text
DPI = 240

INK, GREY, LIGHT, PALE = "#1d2733", "#66717d", "#c9d0d8", "#eef1f5"
# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, RED, GREEN, ORANGE = "#0072b2", "#d55e00", "#009e73", "#e69f00"
PURPLE, SKY = "#cc79a7", "#56b4e9"
SERIES = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY)
DASHES = ("-", "--", "-.", ":")  # so that series also differ in greyscale

_SETTINGS: dict[Any, Any] = {
    "font.size": 9,
    "text.parse_math": False,  # a "$" in the user's text is a "$"
    "text.hinting": "no_hinting",  # it shows only on a coarse screen, and is slow
    "text.color": INK,
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.6,
    "axes.titlesize": 9,
    "axes.titleweight": 600,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.prop_cycle": rcsetup.cycler(color=SERIES),
    "grid.color": PALE,
    "lines.linewidth": 1.4,
    "legend.frameon": False,
    "legend.fontsize": 8.5,
    **{f"{axis}tick.color": GREY for axis in "xy"},
    **{f"{axis}tick.labelcolor": INK for axis in "xy"},
    **{f"{axis}tick.labelsize": 8.5 for axis in "xy"},
}


def new_figure(height: float, *, constrained: bool = True) -> Figure:
    """A page-wide figure, `height` in mm. Placing axes by hand draws about twice as fast."""
    layout: Any = "constrained" if constrained else None
    figure = Figure((WIDTH / 25.4, height / 25.4), dpi=DPI, layout=layout)
    FigureCanvasAgg(figure)
    return figure


def new_plot(height: float, x_label: str, y_label: str) -> tuple[Figure, Axes]:
    figure = new_figure(height)
    axes = figure.add_subplot(xlabel=x_label, ylabel=y_label)
    axes.grid(True)
    return figure, axes


@contextmanager
def drawn(picture: Picture, lang: Language) -> Iterator[Figure]:
    """Give the picture's figure, with the report's settings in force in place of the user's.

    Those settings and the fonts are the whole process's, so call this in `Work.isolated` tasks.
    """
    with mpl.rc_context(), warnings.catch_warnings():
        # The report names such characters once, with the file that holds them.
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not")
        mpl.rcdefaults()
        mpl.rcParams.update({**_SETTINGS, "font.family": families(picture.fonts)})
        figure = picture.draw()
        for axes in figure.axes:
            for each in (axes, *axes.child_axes):
                _localise_ticks(each.xaxis, lang)
                _localise_ticks(each.yaxis, lang)
        yield figure


def render(picture: Picture, lang: Language) -> bytes:
    """The picture as a PNG with a palette, which is a third of the size and quicker to write."""
    with drawn(picture, lang) as figure:
        pixels, size = FigureCanvasAgg(figure).print_to_buffer()  # type: ignore[no-untyped-call]
    png = io.BytesIO()
    _with_palette(Image.frombuffer("RGBA", size, pixels)).save(png, "PNG", dpi=(DPI, DPI))
    return png.getvalue()


def _with_palette(image: Image.Image) -> Image.Image:
    reduced = image.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE)
    # Each colour is a mean of near ones, so the paper would print very slightly grey.
    palette = np.reshape(reduced.getpalette() or [], (-1, 3))
    palette[palette.min(axis=1) >= 250] = 255
    reduced.putpalette(palette.ravel().tolist())
    return reduced


def _localise_ticks(axis: Axis, lang: Language) -> None:
    """Matplotlib's own formatters write English decimals and mathtext."""
    formatter = axis.get_major_formatter()
    if isinstance(formatter, ticker.LogFormatter):
        axis.set_major_formatter(lambda value, _: _decade(value, lang))
        axis.set_minor_formatter(ticker.NullFormatter())
    elif isinstance(formatter, ticker.ScalarFormatter):
        axis.set_major_formatter(lambda value, _: lang.number(round(value, 12)))


def _decade(value: float, lang: Language) -> str:
    mantissa, exponent = f"{value:.0e}".split("e")
    if 1 <= value <= 1e4 or mantissa != "1":
        return lang.number(value)
    return power_of_ten(int(exponent))
