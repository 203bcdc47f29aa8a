"""The user's images: checked whole, set upright, and measured alike for every format."""

import io
import re
from xml.etree import ElementTree

from PIL import ExifTags, Image, ImageFile, ImageOps

_MOST_PIXELS = 50_000_000
_DAMAGED = "this image is damaged or over 50 megapixels; save it again"
_SVG = "{http://www.w3.org/2000/svg}"
_PIXELS = {"": 1, "px": 1, "pt": 96 / 72, "pc": 16, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96}
_TALLEST = 200  # mm, as in report.css


class UnfitImage(ValueError):
    """The message says what to do."""


def printable(data: bytes, suffix: str) -> tuple[bytes, str]:
    """The image as every viewer shows it alike, and the suffix that its content calls for."""
    if suffix == ".svg":
        _check_svg(data)
        return data, suffix
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint turns it on
    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as image:
            if image.width * image.height > _MOST_PIXELS:
                raise UnfitImage(_DAMAGED)
            image.load()  # a file cut short only shows once it is decoded
            kind = "PNG" if image.format == "PNG" else "JPEG"
            # Word ignores a camera's rotation, and an archive in sRGB cannot hold inks.
            if image.getexif().get(ExifTags.Base.Orientation, 1) != 1 or image.mode == "CMYK":
                data = _upright(image, kind)
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        raise UnfitImage(_DAMAGED) from None
    return data, ".png" if kind == "PNG" else ".jpg"


def printed_width(data: bytes, room: float) -> float:
    """In mm, on a page whose text is `room` wide: 96 pixels an inch, shrunk to fit."""
    try:
        width, height = Image.open(io.BytesIO(data), formats=("PNG", "JPEG")).size
        size = (float(width), float(height))
    except OSError:
        size = _svg_size(ElementTree.fromstring(data), room * _PIXELS["mm"])
    return min(size[0] / _PIXELS["mm"], room, _TALLEST * size[0] / size[1])


def _upright(image: Image.Image, kind: str) -> bytes:
    turned = ImageOps.exif_transpose(image)
    profile = None if image.mode == "CMYK" else image.info.get("icc_profile")
    turned = turned.convert("RGB") if image.mode == "CMYK" else turned
    turned.save(content := io.BytesIO(), kind, quality=95, icc_profile=profile)
    return content.getvalue()


def _check_svg(data: bytes) -> None:
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise UnfitImage(f"this SVG is damaged ({error}); save it again, or as PNG") from None
    if root.tag not in ("svg", f"{_SVG}svg"):
        raise UnfitImage("this file is not an SVG drawing; save it again, or as PNG")
    for element in (*root.iter(f"{_SVG}image"), *root.iter(f"{_SVG}use")):
        for name, address in element.items():
            if name.endswith("href") and not address.strip().startswith(("#", "data:")):
                raise UnfitImage(f"this SVG links to '{address[:100]}'; embed that in it")


def _svg_size(root: ElementTree.Element, room: float) -> tuple[float, float]:
    width, height = (_pixels(root.get(name, "")) for name in ("width", "height"))
    box = [_pixels(edge) for edge in re.split(r"[\s,]+", root.get("viewBox", "").strip())[2:]]
    shape = box[0] / box[1] if len(box) == 2 and all(box) else 2.0
    width = width or height * shape or room
    return width, height or width / shape


def _pixels(length: str) -> float:
    found = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*([a-z]*)\s*", length)
    return float(found[1]) * _PIXELS.get(found[2], 0) if found else 0.0
