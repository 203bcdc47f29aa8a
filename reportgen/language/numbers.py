"""Numbers as a report prints them.

Beside Python's own format specs there are:

- `n`: up to four significant digits, without trailing zeros; a power of ten when very small
- `sci`, `sci3`: two or three significant digits and a power of ten
- `tens`: to the nearest ten
- `time`, `exact-time`: seconds as minutes and seconds, to 10 s or to 1 s
- `short-time`: as `time`, written 2′30″ where there is no room for words
"""

import math
import re
from decimal import ROUND_HALF_UP, Decimal, localcontext
from functools import cache, lru_cache

from babel.numbers import get_decimal_symbol, get_group_symbol

from reportgen.core.errors import CalculationError

NO_BREAK = "\u00a0"
THIN_SPACE = "\u202f"
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SMALLEST_DECIMAL = 1e-3


@lru_cache(maxsize=20_000, typed=True)
def format_number(value: float, spec: str, code: str) -> str:
    """`value` in the language `code`.

    >>> format_number(1200.5, "n", "en"), format_number(0.014, "sci", "fr").split()
    ('1,200.5', ['1,4', '×', '10⁻²'])
    """
    if not math.isfinite(value):
        raise CalculationError(f"a result to be printed is {value}")
    if spec in ("time", "exact-time"):
        return _duration(nearest(value, 10 if spec == "time" else 1))
    if spec == "short-time":
        return "{}′{:02}″".format(*divmod(nearest(value, 10), 60))
    if spec in ("sci", "sci3"):
        return _scientific(value, 3 if spec == "sci3" else 2, code)
    if spec == "tens":
        return _localise(str(nearest(value, 10)), code)
    if spec in ("", "n"):
        return _general(value, code)
    return _localise(format(value, spec) if spec.endswith("d") else rounded(value, spec), code)


def rounded(value: float, spec: str) -> str:
    """As `format`, but halves go away from zero, whatever a float's last digits.

    >>> rounded(22.5, ".0f"), rounded(0.145, ".0%")
    ('23', '15%')
    """
    with localcontext(rounding=ROUND_HALF_UP):
        return format(Decimal(f"{value:.15g}"), spec)


def nearest(value: float, step: int) -> int:
    """Halves go away from zero, as a reader redoing the sum expects."""
    return int(math.copysign(math.floor(abs(value) / step + 0.5) * step, value))


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(_SUPERSCRIPT)


def _general(value: float, code: str) -> str:
    if value == 0:
        return "0"
    if abs(value) < _SMALLEST_DECIMAL or abs(value) >= 1e8:
        return _scientific(value, 3, code, trim=True)
    decimals = max(1, 3 - math.floor(math.log10(abs(value))))
    return _localise(rounded(value, f".{decimals}f").rstrip("0").rstrip("."), code)


def _scientific(value: float, digits: int, code: str, trim: bool = False) -> str:
    if value == 0:
        return "0"
    mantissa, exponent = rounded(value, f".{digits - 1}e").split("e")
    if int(exponent) == 1:
        return _localise(f"{Decimal(mantissa).scaleb(1):f}", code)
    mantissa = _localise(mantissa.rstrip("0").rstrip(".") if trim else mantissa, code)
    if int(exponent) == 0:
        return mantissa
    return f"{mantissa}{NO_BREAK}×{NO_BREAK}{power_of_ten(int(exponent))}"


def _duration(seconds: int) -> str:
    hours, rest = divmod(abs(seconds), 3600)
    parts = zip((hours, *divmod(rest, 60)), ("h", "min", "s"), strict=True)
    words = [f"{count}{NO_BREAK}{unit}" for count, unit in parts if count]
    return "−" * (seconds < 0) + (NO_BREAK.join(words) or f"0{NO_BREAK}s")


@cache
def _separators(code: str) -> tuple[str, str]:
    return get_group_symbol(code), get_decimal_symbol(code)


def _localise(text: str, code: str) -> str:
    match = re.fullmatch(r"\s*([+-]?)([\d,]+)(?:\.(\d*))?(.*)", text)
    if match is None:
        return text
    sign, whole, decimals, suffix = match.groups("")
    whole = whole.replace(",", "")
    if not (whole + decimals).strip("0"):
        sign = ""
    group, point = _separators(code)
    whole = re.sub(r"(?<=\d)(?=(\d{3})+$)", group, whole)
    suffix = suffix.replace("%", NO_BREAK + "%")
    return sign.replace("-", "−") + whole + (point + decimals if decimals else "") + suffix
