"""Figures that a worker draws and a script then owns.

Drawing changes Matplotlib's settings and its list of fonts, which a host must keep. So the figure
comes to the host as a pickle, in which each text knows the files of its own fonts.
"""

import io
import pickle
from itertools import product
from typing import Any

from cloudpickle import Pickler
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, weight_dict

from reportgen.figures.fonts import families
from reportgen.figures.picture import Picture
from reportgen.figures.style import drawn
from reportgen.language import Language

_Face = tuple[str, bool, bool]  # a family, whether it is bold, and whether it is slanted
_FontFiles = tuple[tuple[_Face, str], ...]  # not a dict, since Matplotlib hashes a font's members
_REGULAR, _SEMIBOLD = 400, 600


def pickled_figure(picture: Picture, lang: Language) -> bytes:
    """Draw the picture, and return its Figure for `unpickled_figure`."""
    content = io.BytesIO()
    with drawn(picture, lang) as figure:
        figure.draw_without_rendering()  # ticks take their style when they are first drawn
        _FigurePickler(content, _font_files(families(picture.fonts))).dump(figure)
    return content.getvalue()


def unpickled_figure(content: bytes) -> Figure:
    figure: Figure = pickle.loads(content)
    FigureCanvasAgg(figure)
    return figure


class UnlistedFont(FontProperties):
    """A font that Matplotlib can use without having it in its list."""

    files: _FontFiles = ()

    def __copy__(self) -> "UnlistedFont":
        """Return a copy of the same class, which Matplotlib's own would not be."""
        copy = UnlistedFont.__new__(UnlistedFont)
        vars(copy).update(vars(self))
        return copy

    def get_file(self) -> Any:
        """Return the file of its first family. Matplotlib asks this of each family in turn."""
        weight = self.get_weight()
        bold = int(weight_dict.get(str(weight), weight)) > (_REGULAR + _SEMIBOLD) / 2
        face = (self.get_family()[0], bold, self.get_style() != "normal")
        return super().get_file() or dict(self.files).get(face)


class _FigurePickler(Pickler):  # type: ignore[misc]
    """It takes the functions that format ticks, and makes every font an `UnlistedFont`."""

    def __init__(self, file: io.BytesIO, fonts: _FontFiles) -> None:
        super().__init__(file)
        self.fonts = fonts

    def reducer_override(self, value: Any) -> Any:
        if type(value) is FontProperties:
            return UnlistedFont, (), {**vars(value), "files": self.fonts}
        return super().reducer_override(value)


def _font_files(names: list[str]) -> _FontFiles:
    return tuple((face, _file_of(*face)) for face in product(names, (False, True), (False, True)))


def _file_of(family: str, bold: bool, slanted: bool) -> str:
    # The report's font has no semibold italic, which Matplotlib would warn of.
    weight = _SEMIBOLD if bold and not slanted else _REGULAR
    font = FontProperties(family=family, style="italic" if slanted else "normal", weight=weight)
    return str(findfont(font))
