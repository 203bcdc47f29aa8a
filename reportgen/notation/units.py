"""Units, read symbol by symbol and then handed to pint. Every fault is a ValueError for the user.

pint's own registry takes a quarter of a second to build and reads `mW` or `Mm` without a
murmur, so ours holds only the units of the trade, with no prefixes.
"""

import re
from contextlib import suppress
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from reportgen.core.constants import ZERO_CELSIUS
from reportgen.notation.numbers import POWER_OF_TEN, SUPERSCRIPTS, exponent_of, tidy
from reportgen.notation.spelling import quoted
from reportgen.notation.unit_names import UNITS, UnknownUnit, names_of, respelt

if TYPE_CHECKING:
    import pint

_USUAL = {"1/s": "veh/h", "1/day": "veh/day", "K": "°C or K", "W": "MW or kW", "s": "s or min"}
_ZEROS = {"celsius": ZERO_CELSIUS, "fahrenheit": ZERO_CELSIUS - 32 * 5 / 9}
_TOKEN = re.compile(
    rf"""(?P<slash>/|\b(?:per|par|pour)\b) | [ .·⋅*×()]
    | (?P<ten>{POWER_OF_TEN}|1[eE][-+]?[0-9]{{1,2}}) | ^1(?=\ ?/)
    | (?P<symbol>[%‰]|°(?![^\W\d])|°?[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹]+)
      (?:(?:\^|\*\*)?(?P<power>-?[1-4]|⁻?[¹²³⁴])(?![0-9]))?""",
    re.VERBOSE,
)


def convert(value: float, unit: str, to: str) -> float:
    """`value`, which is in `unit`, in the unit `to`.

    >>> convert(72, "km/h", "m/s"), convert(20, "°C", "K")
    (20.0, 293.15)
    """
    scale, offset = conversion(unit, to)
    # Rounded, so that 0,032 km is exactly 32 m and the choice of unit changes no result.
    return float(f"{value * scale + offset:.14g}") if (scale, offset) != (1, 0) else value


@lru_cache(maxsize=1024)
def conversion(unit: str, to: str) -> tuple[float, float]:
    """The scale and offset that take a value in `unit` to one in `to`. "" is a pure number.

    °C alone is a temperature; within a compound unit it is a difference.
    """
    if unit == to:
        return 1.0, 0.0
    try:
        (given, given_zero), (wanted, wanted_zero) = _read(unit), _read(to)
    except UnknownUnit as error:
        raise ValueError(f"{error}; {_remedy(error, unit, to)}") from None
    if given.dimensionality != wanted.dimensionality:
        found = f"{quoted(unit)} is the wrong kind of unit" if unit else "the unit is missing"
        raise ValueError(f"{found}; {_wanted(to)}")
    size = float(wanted.to_root_units().magnitude)
    return float(given.to_root_units().magnitude) / size, (given_zero - wanted_zero) / size


def _wanted(to: str) -> str:
    return f"use one like {_USUAL.get(to, to)}" if to else "give a pure number, or a share in %"


def _remedy(error: UnknownUnit, unit: str, to: str) -> str:
    """A guess must be of the kind wanted."""
    for symbol in error.spellings():
        with suppress(ValueError):
            mended = _read(unit.replace(error.symbol, symbol))[0]
            if mended.dimensionality == _read(to)[0].dimensionality:
                return f"did you mean '{symbol}'?"
    return error.advice or _wanted(to)


def _read(unit: str) -> tuple["pint.Quantity[Any]", float]:
    """One of `unit`, and the kelvins at its zero."""
    factors, tens = _factors(unit)
    if len(factors) > 6 or abs(tens) > 30:
        raise ValueError(f"cannot read the unit {quoted(unit)}")
    quantity = _registry().Quantity(10.0**tens)
    for name, power in factors:
        quantity = quantity * _registry().Unit(name) ** power
    alone = len(factors) == 1 and factors[0][1] == 1
    return quantity, _ZEROS.get(factors[0][0], 0.0) if alone else 0.0


def _factors(unit: str) -> tuple[list[tuple[str, int]], int]:
    """The units multiplied together, and a power of ten. All that follows a slash divides."""
    text = respelt(tidy(unit))
    text = "" if text in ("-", "1") else text
    factors, tens, sign, position = [], 0, 1, 0
    while position < len(text):
        token = _TOKEN.match(text, position)
        if not token or text.endswith("/"):
            raise ValueError(f"cannot read the unit {quoted(unit)}")
        position = token.end()
        if token["slash"]:
            sign = -1
        elif ten := token["ten"]:
            tens += sign * (int(ten[2:]) if ten[1] in "eE" else exponent_of(ten))
        elif token["symbol"]:
            power = int((token["power"] or "1").translate(SUPERSCRIPTS))
            *before, last = names_of(token["symbol"])
            factors += [*((name, sign) for name in before), (last, sign * power)]
    return factors, tens


@cache
def _registry() -> "pint.UnitRegistry[Any]":
    import pint

    registry: pint.UnitRegistry[Any] = pint.UnitRegistry(None)
    for name, definition, _ in UNITS:
        registry.define(f"{name} = {definition}")
    return registry
