"""Figures go into the PDF as they are: a PNG with a palette is already in a form that it reads."""

import struct
from collections.abc import Iterator

from pikepdf import Array, Dictionary, Name, Object, String

_SIGNATURE_LENGTH = 8


def size_of(png: bytes) -> tuple[int, int]:
    return _header(png)[:2]


def fill(image: Object, png: bytes) -> None:
    width, height, depth = _header(png)
    palette = b"".join(_chunks(png, b"PLTE"))
    image.write(
        b"".join(_chunks(png, b"IDAT")),
        filter=Name.FlateDecode,
        decode_parms=Dictionary(Predictor=15, Columns=width, BitsPerComponent=depth),
    )
    image.Type, image.Subtype = Name.XObject, Name.Image
    image.Width, image.Height, image.BitsPerComponent = width, height, depth
    image.ColorSpace = Array([Name.Indexed, Name.DeviceRGB, len(palette) // 3 - 1, String(palette)])


def _header(png: bytes) -> tuple[int, int, int]:
    return struct.unpack_from(">IIB", next(_chunks(png, b"IHDR")))


def _chunks(png: bytes, wanted: bytes) -> Iterator[bytes]:
    start = _SIGNATURE_LENGTH
    while start < len(png):
        length, kind = struct.unpack_from(">I4s", png, start)
        if kind == wanted:
            yield png[start + 8 : start + 8 + length]
        start += length + 12
