"""Numbers as French and English engineers type them. Every fault is a ValueError for the user."""

import math
import re
from typing import Literal

from reportgen import limits
from reportgen.notation.spelling import quoted

Decimal = Literal[",", "."] | None

_PLAIN = str.maketrans(
    dict.fromkeys("\t\u00a0\u2007\u2009\u200a\u202f", " ")
    | dict.fromkeys("−–‐‑", "-")
    | {"’": "'", "\u200b": ""}
)
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
POWER_OF_TEN = r"10(?:(?:\^|\*\*)(?:[-+]?[0-9]+|\([-+]?[0-9]+\))|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
# Pasted from a report, 10⁻³ loses its superscript. Alone, 10-12 could be a range.
_PASTED_POWER = r"10-[0-9]{1,2}(?![0-9.,:])"
_DIGITS = r"[.,]?[0-9](?:[0-9.,']|\ (?=[0-9]{3}))*"
_NUMBER = re.compile(
    rf"""(?P<sign>[-+]?)\ ?
    (?: (?P<alone>{POWER_OF_TEN}|10-[1-9](?![0-9.,:]))
      | (?P<factor>{_DIGITS}?) (?:\ ?[×xX·⋅∙*.]\ ?|\ ) (?P<power>{POWER_OF_TEN}|{_PASTED_POWER})
      | (?P<digits>{_DIGITS}) (?: \ ?[eE](?P<exponent>[-+]?[0-9]+) )?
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
    power = found["alone"] or found["power"]
    exponent = exponent_of(power) if power else found["exponent"] or 0
    mark = decimal or ("," if exponent else None)  # no one groups thousands before a power of ten
    digits = _plain_digits(found["digits"] or found["factor"] or "1", mark)
    value = float(f"{found['sign']}{digits}e{exponent}")
    if not math.isfinite(value):
        raise ValueError(f"found {quoted(text)}, which is too large a number")
    return value + 0.0, text[found.end() :].strip()  # adding zero turns -0 into 0


def exponent_of(power_of_ten: str) -> int:
    """The exponent in `10^8` or `10⁻²`."""
    return int(power_of_ten[2:].strip("^*()").translate(SUPERSCRIPTS))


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
