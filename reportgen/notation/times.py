"""The ways to write a time other than as one number and its unit."""

import math
import re

from reportgen.notation.numbers import split_number
from reportgen.notation.spelling import quoted
from reportgen.notation.units import conversion

_CLOCK = re.compile(r"(?:([0-9]+):)?([0-9]+):([0-5][0-9](?:[.,][0-9]+)?) ?([^\W\d]*)")
_PART = re.compile(r"([0-9]+(?:[.,][0-9]+)?) ?([^\W\d]*) ?")
_FROM_IGNITION = re.compile(r"^(?:T[ _]?[0₀o]|[TH](?= ?\+)|)(?: ?\+ ?|$)", re.I)
_SECONDS_MARK = re.compile(r"(?<=[0-9]) ?(?:['′‘´]{2}|[\"″”“])")
_MINUTES_MARK = re.compile(r"(?<=[0-9]) ?['′‘´](?![0-9]{3})")  # else it groups thousands


def plain_time(text: str) -> str:
    """A tidy text without its T₀, and with units in place of marks.

    >>> plain_time("T₀ + 2'30”"), plain_time("T0")
    ('2 min 30 s', '0 s')
    """
    if text and _FROM_IGNITION.fullmatch(text) and "+" not in text:
        return "0 s"
    text = _SECONDS_MARK.sub(" s ", _FROM_IGNITION.sub("", text, count=1) or text)
    words = _MINUTES_MARK.sub(" min ", text).split()
    return " ".join(word for word in words if word not in ("et", "and"))


def compound_time(text: str) -> float | None:
    """The seconds in `1:30` or `1 min 30 s`; None for any other text."""
    clock = _clock(text)
    return _in_parts(text) if clock is None else clock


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
