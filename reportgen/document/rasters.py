"""The user's photographs and scans: checked whole, set upright, and put in plain colours."""

import io
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from PIL import ExifTags, Image, ImageOps, UnidentifiedImageError

MOST_PIXELS = 50_000_000
# What browsers show, and so what drawing programs embed. All but JPEG are printed as PNG.
_FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP")
_JPEG = ("JPEG", "MPO")  # the second is a camera's JPEG with a preview
_PLAIN_MODES = ("1", "L", "LA", "P", "RGB", "RGBA")
_TOO_LARGE = "this image has over 50 megapixels; save it smaller"


class UnfitImage(ValueError):
    """The message says what is wrong with an image, and what to do."""


def printable_raster(data: bytes) -> tuple[bytes, str]:
    """Return the image as a PNG or a JPEG that every viewer shows alike, and its suffix.

    Word ignores a camera's rotation, a PDF/A in sRGB cannot hold inks, and WeasyPrint cannot
    read 16-bit greys. An image that has none of these keeps its bytes.
    """
    with _opened(data) as image:
        image.load()  # a file cut short only shows once it is decoded
        kind, suffix = ("JPEG", ".jpg") if image.format in _JPEG else ("PNG", ".png")
        upright = image.getexif().get(ExifTags.Base.Orientation, 1) == 1
        if upright and image.mode in _PLAIN_MODES and image.format in ("PNG", *_JPEG):
            return data, suffix
        profile = None if image.mode == "CMYK" else image.info.get("icc_profile")
        plain = _in_plain_colours(ImageOps.exif_transpose(image))
        plain.save(content := io.BytesIO(), kind, quality=95, icc_profile=profile)
        return content.getvalue(), suffix


def raster_size(data: bytes) -> tuple[int, int]:
    """Return the image's width and height in pixels, without decoding it."""
    with _opened(data) as image:
        return image.size


def _in_plain_colours(image: Image.Image) -> Image.Image:
    """Return the image with 8 bits a channel, in grey or in red, green and blue."""
    if image.mode != "I;16":
        return image if image.mode in _PLAIN_MODES else image.convert("RGB")
    levels = np.asarray(image)
    grey = Image.fromarray((levels >> 8).astype(np.uint8))  # Pillow would clip them at 255
    if "transparency" in image.info:
        grey.putalpha(Image.fromarray(levels != image.info["transparency"]))
    return grey


@contextmanager
def _opened(data: bytes) -> Iterator[Image.Image]:
    """Open an image. Whatever Pillow then fails to read is raised as `UnfitImage`."""
    try:
        with Image.open(_StrictBytesIO(data), formats=_FORMATS) as image:
            if image.width * image.height > MOST_PIXELS:
                raise Image.DecompressionBombError
            yield image
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise UnfitImage(_TOO_LARGE) from None
    except UnidentifiedImageError:
        raise UnfitImage("this is not a whole PNG or JPEG; save it again as one") from None
    except (OSError, SyntaxError, ValueError):
        raise UnfitImage("this image is damaged; save it again") from None


class _StrictBytesIO(io.BytesIO):
    """Fails at its end. Once a program has imported WeasyPrint, Pillow lets a cut file pass."""

    def read(self, size: int | None = -1, /) -> bytes:
        if not (data := super().read(size)) and size != 0:
            raise SyntaxError("the file is cut short")  # as Pillow calls a broken file
        return data
