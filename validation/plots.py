"""The pictures of docs/validation.md."""

import io
from collections.abc import Iterator, Mapping
from functools import partial

from PIL import Image

from reportgen.figures.picture import Picture
from reportgen.figures.style import render
from reportgen.figures.validation import draw_agreement, memorial_picture
from reportgen.language import ENGLISH
from validation.comparison import Point, select
from validation.summary import Data

_WIDTH = 1000  # pixels


def pictures(summary: Data, points: Mapping[str, list[Point]]) -> Iterator[Picture]:
    yield memorial_picture(summary["pairs"], ENGLISH)
    critical = {"Correlation": points["wu-bakar"], "Layered": points["wu-bakar-layered"]}
    others = {
        "Cold flow (m³/s)": {"Tests": _pairs(points["cold"]), "FDS": _pairs(points["cold-fds"])},
        "CSTB 2, temperature rise (K)": {"": _pairs(select(points["cstb"], "heat"))},
        "Wu and Bakar (m/s)": {name: _pairs(found) for name, found in critical.items()},
    }
    yield Picture("validation-others", "", partial(draw_agreement, others, "Measured", "Computed"))


def _pairs(points: list[Point]) -> list[tuple[float, float]]:
    return [(point.measured, point.computed) for point in points]


def small_png(picture: Picture) -> bytes:
    image = Image.open(io.BytesIO(render(picture, ENGLISH))).convert("RGB")
    image.thumbnail((_WIDTH, 10 * _WIDTH), Image.Resampling.LANCZOS)
    png = io.BytesIO()
    image.quantize(96, Image.Quantize.MEDIANCUT).save(png, "PNG", optimize=True)
    return png.getvalue()
