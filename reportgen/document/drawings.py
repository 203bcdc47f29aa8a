"""The user's SVG drawings: their size, and the pictures that they embed at `data:` addresses."""

import base64
import binascii
import re
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote_to_bytes
from xml.parsers import expat

from reportgen.document.rasters import MOST_PIXELS, UnfitImage, printable_raster, raster_size

PIXELS_PER_MM = 96 / 25.4
_PIXELS = {"": 1, "px": 1, "pt": 96 / 72, "pc": 16, "mm": PIXELS_PER_MM, "cm": 96 / 2.54, "in": 96}
_NAMESPACE = "http://www.w3.org/2000/svg"
_STARTS_AS_XML = re.compile(rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff\x00)?\s*<")
_DEEPEST = 4  # drawings within one another


class _Element(NamedTuple):
    tag: str
    attributes: dict[str, str]
    line: int


def is_drawing(data: bytes) -> bool:
    """Tell an SVG from a raster image by its first bytes."""
    return bool(_STARTS_AS_XML.match(data))


def is_embedded(address: str) -> bool:
    """Tell whether an address holds its picture, as opposed to naming a file or a site."""
    return address[:5].lower() == "data:"


def embedded_bytes(address: str) -> bytes:
    """Return what a `data:` address holds (RFC 2397). Its stated type is often wrong."""
    header, _, content = address.partition(",")
    data = unquote_to_bytes(content)
    try:
        return base64.b64decode(data + b"==") if "base64" in header.lower() else data
    except binascii.Error:
        raise UnfitImage("this image is damaged; save it again") from None


def embeds(svg: bytes, picture: bytes) -> bool:
    """Tell whether a checked drawing holds `picture`, at any depth."""
    inner = map(embedded_bytes, _embedded_addresses(svg))
    return any(each == picture or (is_drawing(each) and embeds(each, picture)) for each in inner)


def check_drawing(svg: bytes) -> None:
    """Raise `UnfitImage` unless the drawing and all that it embeds can be printed."""
    pixels = 0
    for size in _embedded_sizes(svg, depth=1):
        if (pixels := pixels + size) > MOST_PIXELS:
            raise UnfitImage("this SVG embeds over 50 megapixels in all; embed smaller pictures")


def drawing_size(svg: bytes, room: float) -> tuple[float, float]:
    """Return the drawing's width and height in pixels. One that gives neither is `room` wide."""
    root = _elements(svg)[0].attributes
    width, height = (_pixels(root.get(name, "")) for name in ("width", "height"))
    box = [_pixels(edge) for edge in re.split(r"[\s,]+", root.get("viewBox", "").strip())[2:]]
    shape = box[0] / box[1] if len(box) == 2 and all(box) else 2.0
    width = width or height * shape or room
    return width, height or width / shape


def _embedded_sizes(svg: bytes, depth: int) -> Iterator[int]:
    """Check each picture that a drawing embeds, and yield its number of pixels."""
    if depth > _DEEPEST:
        raise UnfitImage(f"over {_DEEPEST} drawings lie within one another; save it as PNG")
    for address, line in _embedded_addresses(svg).items():
        try:
            if is_drawing(picture := embedded_bytes(address)):
                yield from _embedded_sizes(picture, depth + 1)
            else:
                width, height = raster_size(printable_raster(picture)[0])
                yield width * height
        except UnfitImage as error:
            raise UnfitImage(f"this SVG embeds a picture at its line {line}: {error}") from None


def _embedded_addresses(svg: bytes) -> dict[str, int]:
    """Return the line of each picture's address. A link to anything outside is refused."""
    lines: dict[str, int] = {}
    for tag, attributes, line in _elements(svg):
        links = (value.strip() for name, value in attributes.items() if name.endswith("href"))
        for address in links if tag in ("image", "use") else ():
            if tag == "image" and is_embedded(address):
                lines.setdefault(address, line)
            elif is_embedded(address):
                message = f"this SVG embeds a picture in a <use> at its line {line}"
                raise UnfitImage(f"{message}; make that an <image>, or save it as PNG")
            elif not address.startswith("#"):
                message = f"this SVG links to '{address[:100]}' at its line {line}"
                raise UnfitImage(f"{message}; embed that in it")
    return lines


def _elements(svg: bytes) -> list[_Element]:
    """Return a drawing's elements in order, from its root. Expat reads no other file."""
    parser, elements = expat.ParserCreate(namespace_separator=" "), []

    def add(name: str, attributes: dict[str, str]) -> None:
        tag = name.removeprefix(f"{_NAMESPACE} ")
        elements.append(_Element(tag, attributes, parser.CurrentLineNumber))

    parser.StartElementHandler = add
    parser.ExternalEntityRefHandler = lambda *entity: False  # which makes it an error
    try:
        parser.Parse(svg, True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        raise UnfitImage(f"this SVG is damaged ({error}); save it again, or as PNG") from None
    if elements[0].tag != "svg":
        raise UnfitImage("this file is not an SVG drawing; save it again, or as PNG")
    return elements


def _pixels(length: str) -> float:
    found = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*([a-z]*)\s*", length)
    return float(found[1]) * _PIXELS.get(found[2], 0) if found else 0.0
