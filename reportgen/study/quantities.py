"""A number with its unit, and the other ways to write a duration, a position or a date.

Every fault is a ValueError whose text is for the user.
"""

import datetime
import math
import re

from reportgen.study.numbers import Decimal, split_number, tidy
from reportgen.study.spelling import fold, quoted
from reportgen.study.units import conversion, convert

_CLOCK = re.compile(r"(?:([0-9]+):)?([0-9]+):([0-5][0-9](?:[.,][0-9]+)?) ?([^\W\d]*)")
_PART = re.compile(r"([0-9]+(?:[.,][0-9]+)?) ?([^\W\d]*) ?")
_CHAINAGE = re.compile(r"(?:P[KRM] ?)?([0-9]+) ?\+ ?([0-9]{3}(?:[.,][0-9]+)?)(?: ?m)?", re.I)
_METRIC_POINT = re.compile(r"PM ?([0-9][0-9 .,]*?)(?: ?m)?", re.I)
_MINUTES_MARK = re.compile(r"([0-9]+) ?['′] ?(?:([0-5][0-9]) ?(?:''|\"|″)?)?")
_MONTHS = (
    "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
    "january february march april may june july august september october november december",
)
_MONTH_NUMBERS = {name: n for names in _MONTHS for n, name in enumerate(names.split(), 1)}
_ISO_DATE = re.compile(r"([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})(?:[ T]00:00(?::00)?)?")
_FRENCH_DATE = re.compile(r"([0-9]{1,2})(?:er)?[-/. ]([0-9]{1,2}|[^\W\d]+)[-/. ]([0-9]{4})")


def parse_quantity(text: str, unit: str, decimal: Decimal = None) -> float:
    """The value of `text` in `unit`. Only a pure number ("") may come without a unit.

    >>> [parse_quantity(text, "s") for text in ("1,5 mn", "1 min 30 s", "1:30")]
    [90.0, 90.0, 90.0]
    >>> parse_quantity("1+250", "m"), parse_quantity("2 %", "")
    (1250.0, 0.02)
    """
    text = tidy(text)
    if unit == "m" and (chainage := parse_chainage(text)) is not None:
        return chainage
    if unit == "m" and (point := _METRIC_POINT.fullmatch(text)):
        text = f"{point[1]} m"
    for reader in (_clock, _marked, _in_parts) if unit == "s" else ():
        if (duration := reader(text)) is not None:
            return duration
    number, given = split_number(text, decimal)
    if unit and not given:
        raise ValueError(f"found {quoted(text)} without a unit; add one")
    try:
        value = convert(number, given, unit)
    except ValueError as error:
        raise ValueError(f"found {quoted(text)}: {error}") from None
    if not math.isfinite(value):
        raise ValueError(f"found {quoted(text)}, which is too large a number")
    return value


def parse_chainage(text: str) -> float | None:
    """The metres in a chainage such as `1+250` or `PK 1+250`; None for any other text."""
    found = _CHAINAGE.fullmatch(tidy(text))
    return 1000 * int(found[1]) + float(found[2].replace(",", ".")) if found else None


def _clock(text: str) -> float | None:
    """`1:30` is minutes and seconds, unless it is followed by `h`; `1:30:00` starts with hours."""
    found = _CLOCK.fullmatch(text)
    if not found:
        return None
    hours, minutes, seconds, unit = found.groups()
    scale = conversion(unit, "min")[0] if unit else 1.0
    if scale not in (1, 60) or (hours and int(minutes) > 59):
        raise ValueError(f"cannot read the time {quoted(text)}; write it like 1 min 30 s")
    total = 3600 * int(hours or 0) + 60 * int(minutes) + float(seconds.replace(",", "."))
    return total if hours else total * scale


def _marked(text: str) -> float | None:
    """`2'` and `1'30"` are minutes and seconds."""
    found = _MINUTES_MARK.fullmatch(text)
    return 60.0 * int(found[1]) + int(found[2] or 0) if found else None


def _in_parts(text: str) -> float | None:
    """`1 min 30 s`, `1 h 30`: falling units, of which the last may be understood."""
    parts = _PART.findall(text)
    if len(parts) < 2 or _PART.sub("", text) or not all(unit for _, unit in parts[:-1]):
        return None
    if parts[0][1] in ("e", "E"):  # an exponent
        return None
    total, above = 0.0, math.inf
    for number, unit in parts:
        scale = conversion(unit, "s")[0] if unit else above / 60
        part = split_number(number)[0] * scale
        if scale >= above or part >= above or (not unit and above not in (60, 3600)):
            raise ValueError(f"cannot read the time {quoted(text)}; write it like 1 min 30 s")
        total, above = total + part, scale
    return total


def parse_date(text: str) -> datetime.date:
    """A date in ISO order, or in French order: the day comes before the month.

    >>> parse_date("01/02/2026") == parse_date("2026-02-01") == parse_date("1er février 2026")
    True
    """
    text = tidy(text)
    year = month = day = ""
    if found := _ISO_DATE.fullmatch(text):
        year, month, day = found.groups()
    elif found := _FRENCH_DATE.fullmatch(text):
        day, month, year = found.groups()
    try:
        return datetime.date(int(year), _MONTH_NUMBERS.get(fold(month)) or int(month), int(day))
    except (ValueError, OverflowError):
        message = f"found {quoted(text)}; give a date as 2026-03-31 or, day first, as 31/03/2026"
        raise ValueError(message) from None
