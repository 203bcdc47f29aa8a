"""The one place where bytes that people saved become text."""

import codecs
import re
import unicodedata

from reportgen.core.errors import InputError, Problem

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
