"""A number with its unit. Every fault is a ValueError whose text is for the user."""

import math
import re

from reportgen.notation.chainages import parse_chainage
from reportgen.notation.numbers import Decimal, split_number, tidy
from reportgen.notation.spelling import quoted
from reportgen.notation.times import compound_time, plain_time
from reportgen.notation.units import convert

# No tunnel is a thousand kilometres long: these three decimals are metres.
KILOMETRES = re.compile(r"[0-9]+,[0-9]{3} ?(?:km|kilom[eè]t(?:re|er)s?)", re.I)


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
    if unit == "m" and KILOMETRES.fullmatch(text):
        decimal = decimal or ","
    plain = plain_time(text) if unit == "s" else text
    if unit == "s" and (duration := compound_time(plain)) is not None:
        return duration
    number, given = split_number(plain, decimal)
    if unit and not given:
        raise ValueError(f"found {quoted(text)} without a unit; add one")
    try:
        value = convert(number, given, unit)
    except ValueError as error:
        raise ValueError(f"found {quoted(text)}: {error}") from None
    if not math.isfinite(value):
        raise ValueError(f"found {quoted(text)}, which is too large a number")
    return value
