"""The user's images, raster or SVG: made fit to print, and measured alike for every format."""

from reportgen.document.drawings import PIXELS_PER_MM, check_drawing, drawing_size, is_drawing
from reportgen.document.rasters import printable_raster, raster_size

_TALLEST = 200  # mm, as in report.css


def printable(data: bytes) -> tuple[bytes, str]:
    """Return the image as every viewer shows it alike, and the suffix that its content calls for.

    An image that cannot be printed raises `UnfitImage`.
    """
    if not is_drawing(data):
        return printable_raster(data)
    check_drawing(data)
    return data, ".svg"


def printed_size(data: bytes, room: float) -> tuple[float, float]:
    """Return an image's width and height in mm: 96 pixels an inch, shrunk to a width of `room`."""
    width, height = (
        drawing_size(data, room * PIXELS_PER_MM) if is_drawing(data) else raster_size(data)
    )
    scale = min(1 / PIXELS_PER_MM, room / width, _TALLEST / height)
    return width * scale, height * scale
