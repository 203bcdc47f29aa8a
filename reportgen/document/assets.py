"""The files that a report pulls in. They come from the study's folder or the theme's, only."""

from dataclasses import dataclass, field
from pathlib import Path

from reportgen.core.errors import InputError, Problem
from reportgen.document.images import printable
from reportgen.document.rasters import UnfitImage
from reportgen.files.reader import is_file, nearest_file, read_bytes
from reportgen.work.fingerprint import fingerprint

IMAGE_TYPES = (".png", ".jpg", ".jpeg", ".svg")
_LARGEST_IMAGE = 20_000_000  # bytes


@dataclass
class Assets:
    """`content` maps an address in the report to its bytes, and `origins` to the user's file."""

    folders: tuple[Path, ...]
    content: dict[str, bytes] = field(default_factory=dict)
    origins: dict[str, str] = field(default_factory=dict)

    def allowed(self, path: Path) -> Path:
        """`path`, unless it or a link on the way leads out of the folders."""
        try:
            inside = any(path.resolve().is_relative_to(f.resolve()) for f in self.folders)
        except (OSError, ValueError, RuntimeError):
            inside = False
        if not inside:
            raise _refusal(path, "this file is outside the study's folder; copy it there")
        return path

    def image(self, path: Path) -> str:
        """Take an image in, and give its address in the report."""
        if self.allowed(path).suffix.lower() not in IMAGE_TYPES:
            raise _refusal(path, "the report cannot show this; save it as PNG, JPEG or SVG")
        if not is_file(path):
            remedy = nearest_file(path, "give its path from the folder of the text")
            raise _refusal(path, f"there is no such image; {remedy}")
        try:
            data, suffix = printable(read_bytes(path, _LARGEST_IMAGE))
        except UnfitImage as error:
            raise _refusal(path, str(error)) from None
        address = f"assets/{fingerprint(data)[:16]}{suffix}"
        self.content[address], self.origins[address] = data, str(path)
        return address


def _refusal(path: Path, message: str) -> InputError:
    return InputError(Problem(message, str(path)))
