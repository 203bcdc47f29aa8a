"""Units, read symbol by symbol and then handed to pint. Every fault is a ValueError for the user.

pint's own registry takes a quarter of a second to build and reads `mW` or `Mm` without a
murmur, so ours holds only the units of the trade, with no prefixes.
"""

import re
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from reportgen.core.constants import ZERO_CELSIUS
from reportgen.study.numbers import POWER_OF_TEN, SUPERSCRIPTS, exponent_of, tidy
from reportgen.study.spelling import fold, quoted, suggestion

if TYPE_CHECKING:
    import pint

# pint's name, its definition, then the spellings that people use.
_UNITS = (
    ("meter", "[length]", "m metre metres meter meters"),
    ("second", "[time]", "s sec secs second seconds seconde secondes"),
    ("kilogram", "[mass]", "kg"),
    ("kelvin", "[temperature]", "K °K kelvin"),
    ("mole", "[substance]", "mol"),
    ("celsius", "kelvin", "°C C degC celsius"),
    ("fahrenheit", "5 / 9 * kelvin", "°F degF"),
    ("vehicle", "1", "veh vehs vehicle vehicles vehicule vehicules VL PL"),
    ("percent", "0.01", "% percent pourcent"),
    ("permille", "0.001", "‰"),
    ("ppm", "1e-6", "ppm ppmv"),
    ("kilometer", "1000 * meter", "km kilometre kilometres kilometer kilometers"),
    ("centimeter", "0.01 * meter", "cm"),
    ("millimeter", "0.001 * meter", "mm"),
    ("foot", "0.3048 * meter", "ft foot feet"),
    ("liter", "0.001 * meter ** 3", "L litre litres liter liters"),
    ("minute", "60 * second", "min mn mins minute minutes"),
    ("hour", "3600 * second", "h hr hour hours heure heures"),
    ("day", "24 * hour", "d j day days jour jours"),
    ("year", "365.25 * day", "year years yr y a an ans annee annees"),
    ("kph", "kilometer / hour", "kmh kph"),
    ("mph", "1609.344 * meter / hour", "mph"),
    ("cfm", "foot ** 3 / minute", "cfm"),
    ("gram", "0.001 * kilogram", "g"),
    ("milligram", "1e-6 * kilogram", "mg"),
    ("tonne", "1000 * kilogram", "t tonne tonnes"),
    ("kilomole", "1000 * mole", "kmol"),
    ("newton", "kilogram * meter / second ** 2", "N"),
    ("kilonewton", "1e3 * newton", "kN"),
    ("meganewton", "1e6 * newton", "MN"),
    ("pascal", "newton / meter ** 2", "Pa pascal pascals"),
    ("hectopascal", "100 * pascal", "hPa mbar"),
    ("kilopascal", "1e3 * pascal", "kPa"),
    ("megapascal", "1e6 * pascal", "MPa"),
    ("gigapascal", "1e9 * pascal", "GPa"),
    ("bar", "1e5 * pascal", "bar bars"),
    ("atmosphere", "101325 * pascal", "atm"),
    ("psi", "6894.757293168 * pascal", "psi"),
    ("joule", "newton * meter", "J"),
    ("kilojoule", "1e3 * joule", "kJ"),
    ("megajoule", "1e6 * joule", "MJ"),
    ("gigajoule", "1e9 * joule", "GJ"),
    ("kilowatt_hour", "3.6e6 * joule", "kWh"),
    ("watt", "joule / second", "W watt watts"),
    ("kilowatt", "1e3 * watt", "kW kilowatt kilowatts"),
    ("megawatt", "1e6 * watt", "MW megawatt megawatts"),
    ("gigawatt", "1e9 * watt", "GW"),
)
_SYMBOLS = {symbol: name for name, _, symbols in _UNITS for symbol in symbols.split()}
_FOLDED = {fold(symbol): name for symbol, name in reversed(_SYMBOLS.items())}
_MEGA = {"mW": "MW", "mw": "MW", "mPa": "MPa", "mpa": "MPa", "mJ": "MJ", "mj": "MJ", "mN": "MN"}
_ZEROS = {"celsius": ZERO_CELSIUS, "fahrenheit": ZERO_CELSIUS - 32 * 5 / 9}
_TOKEN = re.compile(
    rf"""(?P<slash>/|\b(?:per|par)\b) | [ .·⋅*×()]
    | (?P<ten>{POWER_OF_TEN}|1[eE][-+]?[0-9]{{1,2}}) | ^1(?=\ ?/)
    | (?P<symbol>[%‰]|°?[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹]+)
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
    (given, given_zero), (wanted, wanted_zero) = _read(unit), _read(to)
    if given.dimensionality != wanted.dimensionality:
        found = f"{quoted(unit)} is the wrong kind of unit" if unit else "the unit is missing"
        raise ValueError(f"{found}; " + (f"use one like {to}" if to else "give a pure number"))
    size = float(wanted.to_root_units().magnitude)
    return float(given.to_root_units().magnitude) / size, (given_zero - wanted_zero) / size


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
    text = tidy(unit).replace("℃", "°C").replace("º", "°").replace("˚", "°").replace("° ", "°")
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
            factors.append((_name_of(token["symbol"]), sign * power))
    return factors, tens


def _name_of(symbol: str) -> str:
    if symbol in _MEGA:
        raise ValueError(f"'{symbol}' starts with m for milli; write {_MEGA[symbol]} for mega")
    if name := _SYMBOLS.get(symbol) or _FOLDED.get(fold(symbol)):
        return name
    remedy = suggestion(symbol, _SYMBOLS)
    raise ValueError(f"unknown unit {quoted(symbol)}" + (f"; {remedy}" if "?" in remedy else ""))


@cache
def _registry() -> "pint.UnitRegistry[Any]":
    import pint

    registry: pint.UnitRegistry[Any] = pint.UnitRegistry(None)
    for name, definition, _ in _UNITS:
        registry.define(f"{name} = {definition}")
    return registry
