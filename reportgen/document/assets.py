"""The files that a report pulls in. They come from the study's folder or the theme's, only."""

import io
from dataclasses import dataclass, field
from pathlib import Path

from PIL import Image

from reportgen.analysis.fingerprint import fingerprint
from reportgen.core.errors import InputError, Problem
from reportgen.study.decoding import read_bytes

IMAGE_TYPES = (".png", ".jpg", ".jpeg", ".svg")
_LARGEST_IMAGE = 20_000_000  # bytes
_MOST_PIXELS = 50_000_000


@dataclass
class Assets:
    """`content` maps an address in the report to its bytes; `files` is everything asked for."""

    folders: tuple[Path, ...]
    content: dict[str, bytes] = field(default_factory=dict)
    files: list[Path] = field(default_factory=list)

    def allowed(self, path: Path) -> Path:
        """`path`, unless it or a link on the way leads out of the folders."""
        try:
            inside = any(path.resolve().is_relative_to(f.resolve()) for f in self.folders)
        except (OSError, ValueError, RuntimeError):
            inside = False
        if not inside:
            raise _refusal(path, "this file is outside the study's folder; copy it there")
        self.files.append(path)
        return path

    def image(self, path: Path) -> str:
        """Take an image in, and give its address in the report."""
        suffix = self.allowed(path).suffix.lower()
        if suffix not in IMAGE_TYPES or not path.is_file():
            raise _refusal(
                path, "there is no such image; name a PNG, JPEG or SVG file of the study"
            )
        data = read_bytes(path, _LARGEST_IMAGE)
        if suffix != ".svg" and not _is_sound(data):
            raise _refusal(path, "this image is damaged or over 50 megapixels; save it again")
        address = f"assets/{fingerprint(data)[:16]}{suffix}"
        self.content[address] = data
        return address


def _is_sound(data: bytes) -> bool:
    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as image:
            image.verify()
            return image.width * image.height <= _MOST_PIXELS
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        return False


def _refusal(path: Path, message: str) -> InputError:
    return InputError(Problem(message, str(path)))
