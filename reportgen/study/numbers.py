"""Numbers as French and English engineers type them. Every fault is a ValueError for the user."""

import math
import re
from typing import Literal

from reportgen.study import limits
from reportgen.study.spelling import quoted

Decimal = Literal[",", "."] | None

_PLAIN = str.maketrans(
    dict.fromkeys("\t\u00a0\u2007\u2009\u200a\u202f", " ")
    | dict.fromkeys("−–‐‑", "-")
    | {"’": "'", "\u200b": ""}
)
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
POWER_OF_TEN = r"10(?:\^[-+]?[0-9]+|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
_NUMBER = re.compile(
    rf"""(?P<sign>[-+]?)\ ?
    (?: (?P<alone>{POWER_OF_TEN})
      | (?P<digits>[.,]?[0-9](?:[0-9.,']|\ (?=[0-9]{{3}}))*)
        (?: [eE](?P<exponent>[-+]?[0-9]+) | \ ?[×x·*]\ ?(?P<power>{POWER_OF_TEN}) )?
    )""",
    re.VERBOSE,
)
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_SIMPLE = re.compile(r"[0-9]*[.,]?[0-9]*")
# Thousands in groups of three, then decimals after another mark than the groups'.
_GROUPED = re.compile(
    r"(?P<whole>[1-9][0-9]{0,2}(?P<mark>[ ',.])[0-9]{3}(?:(?P=mark)[0-9]{3})*)"
    r"(?:(?!(?P=mark))[.,](?P<decimals>[0-9]+))?"
)


def tidy(text: str) -> str:
    """One kind of space and one kind of minus."""
    if len(text) > limits.QUANTITY_CHARACTERS:
        raise ValueError(f"found {quoted(text)}, which is too long for a number")
    return " ".join(text.translate(_PLAIN).split())


def parse_number(text: str, decimal: Decimal = None) -> float:
    """A number without a unit. `decimal` is the decimal mark, where the whole file settles it.

    >>> parse_number("1 200,5"), parse_number("−2,5e-2"), parse_number("1,500", decimal=",")
    (1200.5, -0.025, 1.5)
    """
    value, rest = split_number(text, decimal)
    if rest:
        raise ValueError(f"found {quoted(text)}; give a number alone, such as 12.5")
    return value


def split_number(text: str, decimal: Decimal = None) -> tuple[float, str]:
    """The number that starts `text`, and what follows it."""
    text = tidy(text)
    found = _NUMBER.match(text)
    if not found:
        raise ValueError(f"found {quoted(text)}, which does not start with a number")
    digits = _plain_digits(found["digits"] or "1", decimal)
    power = found["alone"] or found["power"]
    exponent = exponent_of(power) if power else found["exponent"] or 0
    value = float(f"{found['sign']}{digits}e{exponent}")
    if not math.isfinite(value):
        raise ValueError(f"found {quoted(text)}, which is too large a number")
    return value + 0.0, text[found.end() :].strip()  # adding zero turns -0 into 0


def exponent_of(power_of_ten: str) -> int:
    """The exponent in `10^8` or `10⁻²`."""
    return int(power_of_ten[2:].lstrip("^").translate(SUPERSCRIPTS))


def _plain_digits(digits: str, decimal: Decimal) -> str:
    if _AMBIGUOUS.fullmatch(digits) and decimal != ",":
        whole, small = digits.replace(",", ""), float(digits.replace(",", "."))
        if decimal == ".":
            return whole
        raise ValueError(
            f"'{digits}' is ambiguous: it can be read as {whole} or as {small:g}; "
            f"write {whole} or {small:g}"
        )
    if _SIMPLE.fullmatch(digits):
        return digits.replace(",", ".")
    if grouped := _GROUPED.fullmatch(digits):
        return f"{grouped['whole'].replace(grouped['mark'], '')}.{grouped['decimals'] or 0}"
    raise ValueError(
        f"cannot read the number {quoted(digits)}; use one decimal mark, and spaces between "
        "thousands, as in 1 200,5"
    )
