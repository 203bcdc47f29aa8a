"""Figures go into the PDF as they are. WeasyPrint would decode each and compress it again, so it
only lays out a blank of the same shape."""

import struct
from collections.abc import Iterator

from pikepdf import Array, Dictionary, Name, Page, Pdf, Stream, String

from reportgen.document.pdf.layout import Box

_SIGNATURE_LENGTH = 8


def blank_like(png: bytes) -> bytes:
    width, height, _ = _header(png)
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"/>'.encode()


def place(pdf: Pdf, page: Page, name: str, png: bytes, box: Box) -> None:
    left, bottom, right, top = box
    page.add_resource(_image(pdf, png), Name.XObject, Name(f"/{name}"))
    drawing = f"q {right - left:.2f} 0 0 {top - bottom:.2f} {left} {bottom} cm /{name} Do Q\n"
    page.contents_add(Stream(pdf, drawing.encode()))


def _image(pdf: Pdf, png: bytes) -> Stream:
    """A PNG with a palette is already in a form that PDF reads."""
    width, height, depth = _header(png)
    palette = b"".join(_chunks(png, b"PLTE"))
    image = Stream(pdf, b"")
    image.write(
        b"".join(_chunks(png, b"IDAT")),
        filter=Name.FlateDecode,
        decode_parms=Dictionary(Predictor=15, Columns=width, BitsPerComponent=depth),
    )
    image.Type, image.Subtype = Name.XObject, Name.Image
    image.Width, image.Height, image.BitsPerComponent = width, height, depth
    image.ColorSpace = Array([Name.Indexed, Name.DeviceRGB, len(palette) // 3 - 1, String(palette)])
    image.Interpolate = True
    return image


def _header(png: bytes) -> tuple[int, int, int]:
    return struct.unpack_from(">IIB", next(_chunks(png, b"IHDR")))


def _chunks(png: bytes, wanted: bytes) -> Iterator[bytes]:
    start = _SIGNATURE_LENGTH
    while start < len(png):
        length, kind = struct.unpack_from(">I4s", png, start)
        if kind == wanted:
            yield png[start + 8 : start + 8 + length]
        start += length + 12
