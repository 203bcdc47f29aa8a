"""The one place where bytes that people saved become text."""

import codecs
import re
import unicodedata
from pathlib import Path

from reportgen.core.errors import InputError, Problem
from reportgen.study import limits
from reportgen.study.spelling import suggestion

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f]")
# UTF-8's accented letters, °, ² and the like, as they look when read as Windows-1252.
_UTF8_INSIDE = re.compile(rb"[\xc2\xc3][\xa0-\xbf]|\xe2[\x80\x88][\x80-\xbf]")
_SAVE_AS = "save it as UTF-8 text"


def read_text(path: Path, limit: int = limits.TEXT_BYTES) -> str:
    """The text of a file in UTF-8, UTF-16 or Windows-1252, its lines ending in a line feed."""
    return decode(read_bytes(path, limit), str(path))


def read_bytes(path: Path, limit: int = limits.TEXT_BYTES) -> bytes:
    """The content of an ordinary file of at most `limit` bytes."""
    try:
        if not path.is_file():
            found = "this is not a file" if path.exists() else "there is no such file"
            raise InputError(Problem(f"{found}; {nearest_file(path, 'check the path')}", str(path)))
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(Problem(f"cannot be read: {cause}", str(path))) from None
    if len(data) > limit:
        raise InputError(Problem(f"is larger than the limit of {limit / 1e6:g} MB", str(path)))
    return data


def nearest_file(path: Path, otherwise: str) -> str:
    """The remedy for a missing file: the nearest name beside it, if one is near."""
    try:
        others = sorted(other.name for other in path.parent.iterdir() if other.name != path.name)
    except (OSError, ValueError):
        return otherwise
    remedy = suggestion(path.name, others)
    return remedy if remedy.endswith("?") else otherwise


def decode(data: bytes, name: str) -> str:
    """Decode the content of the file called `name`."""
    encoding = _encoding_of(data, name)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        message = f"is not text in UTF-8, UTF-16 or Windows-1252; {_SAVE_AS}"
        raise InputError(Problem(message, name, line)) from None
    # Old Windows tools end a file with Ctrl-Z; files joined end to end keep their marks inside.
    text = text.rstrip("\x1a").replace("\ufeff", "")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if control := _CONTROL.search(text):
        message = f"holds the control character U+{ord(control[0]):04X}; {_SAVE_AS}"
        raise InputError(Problem(message, name, text.count("\n", 0, control.start()) + 1))
    return unicodedata.normalize("NFC", text)


def _encoding_of(data: bytes, name: str) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16: every other byte of mostly Latin text is zero.
    head = data[:1000]
    for zeros, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2:
            return encoding
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        if _UTF8_INSIDE.search(data):
            message = f"mixes UTF-8 with another encoding; retype this line and {_SAVE_AS}"
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(Problem(message, name, line)) from None
        return "cp1252"
    return "utf-8"
