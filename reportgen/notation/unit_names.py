"""The units of the trade, the ways to spell them, and what to say of those that are not read."""

import difflib
import re
from collections.abc import Iterator

from reportgen.notation.spelling import fold, quoted

# pint's name, its definition, then the spellings that people use.
UNITS = (
    ("meter", "[length]", "m metre metres meter meters"),
    ("second", "[time]", "s sec secs second seconds seconde secondes"),
    ("kilogram", "[mass]", "kg"),
    ("kelvin", "[temperature]", "K °K kelvin"),
    ("mole", "[substance]", "mol"),
    ("celsius", "kelvin", "°C C degC oC celsius"),
    ("fahrenheit", "5 / 9 * kelvin", "°F degF"),
    ("vehicle", "1", "veh vehs v vehicle vehicles vehicule vehicules VL PL HGV HGVs cars voitures"),
    ("heavy_vehicle", "1", "bus buses autocars coaches camions trucks"),
    ("person", "1", "pers personne personnes person persons people pax"),
    ("occupant", "1", "occupant occupants passager passagers passengers usager usagers users"),
    ("event", "1", "event events evenement evenements evt fois accident accidents"),
    ("fire", "1", "fire fires incendie incendies feu feux"),
    ("million", "1e6", "million millions"),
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
    ("vph", "1 / hour", "vph"),
    ("vpd", "1 / day", "vpd vpj"),
    ("mph", "1609.344 * meter / hour", "mph"),
    ("cfm", "foot ** 3 / minute", "cfm"),
    ("gram", "0.001 * kilogram", "g"),
    ("milligram", "1e-6 * kilogram", "mg"),
    ("tonne", "1000 * kilogram", "t tonne tonnes"),
    ("kilomole", "1000 * mole", "kmol"),
    ("newton", "kilogram * meter / second ** 2", "N"),
    ("decanewton", "10 * newton", "daN"),
    ("kilonewton", "1e3 * newton", "kN"),
    ("meganewton", "1e6 * newton", "MN"),
    ("pascal", "newton / meter ** 2", "Pa pascal pascals"),
    ("water_gauge", "9.80665 * pascal", "mmCE mmWG mmWC mmAq"),
    ("decapascal", "10 * pascal", "daPa"),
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
SYMBOLS = {symbol: name for name, _, symbols in UNITS for symbol in symbols.split()}
_FOLDED = {fold(symbol): name for symbol, name in reversed(SYMBOLS.items())}
_MEGA = {"mW": "MW", "mw": "MW", "mPa": "MPa", "mpa": "MPa", "mJ": "MJ", "mj": "MJ", "mN": "MN"}
_RESPELT = (
    (r"℃|(?:°|\bdeg(?:r[eé]e?s?)?\.?) ?(?:C|celsius|centigrades?)\b", "°C"),
    (r"\bdeg(?:r[eé]e?s?)?\.? ?([FK])\b", r"°\1"),
    (r"\bmm ?(?:C\.? ?E\b\.?|H[2₂]O|d'eau|w\.? ?[gc]\b\.?)", "mmCE"),
    (r"\bkmh(?=\^?[-⁻])", "km h"),
    (r"\b(v[eé]h\w*\.?) ?[-x] ?(?=k)", r"\1 "),
    (r"\b(?:100|cent) millions?(?: de\b)?", "1e8"),
    (r"(?<=[^ /]) de\b", ""),
    (r"\bpour ?cent\b|\bper cent\b", "%"),
    (r"\bpour mille\b", "‰"),
)
# Data sheets run these together, as in W/mK and ms⁻¹.
_GLUED = re.compile(r"(k?[mgWJN]|M[WJ]|v[eé]h|ppm)(k[mg]|min|[mshK])")
_ADVICE = {
    "uvp pcu pce": "passenger car units weigh an HGV as several cars; give the real flow of each "
    "type in veh/h: with a share p of HGVs worth e cars each, the total is uvp/h ÷ (1 + p·(e − 1))",
    "voie voies lane lanes ln": "give the flow of all the lanes of a direction: multiply by their "
    "number, and write veh/h",
    "tmja mja aadt adt": "that is a daily mean; write veh/day for a daily traffic, and give an "
    "hour's own flow in veh/h",
}


class UnknownUnit(ValueError):
    def __init__(self, symbol: str) -> None:
        super().__init__(f"unknown unit {quoted(symbol)}")
        self.symbol = symbol

    @property
    def advice(self) -> str | None:
        """How to convert a unit that no factor converts."""
        return next((t for names, t in _ADVICE.items() if fold(self.symbol) in names.split()), None)

    def spellings(self) -> Iterator[str]:
        """Those a slip of the finger away. In a short symbol, a letter more is another unit."""
        typed = fold(self.symbol)
        for name in difflib.get_close_matches(typed[:30], _FOLDED, cutoff=0.8):
            if len(typed) > 3 and name[:2] == typed[:2] and abs(len(name) - len(typed)) <= 1:
                yield next(symbol for symbol in SYMBOLS if fold(symbol) == name)


def respelt(unit: str) -> str:
    """With one symbol for each unit that is written in several words."""
    unit = unit.replace("º", "°").replace("˚", "°").replace("° ", "°")
    for pattern, symbol in _RESPELT:
        unit = re.sub(pattern, symbol, unit, flags=re.IGNORECASE)
    return unit


def names_of(symbol: str) -> tuple[str, ...]:
    """pint's name for a symbol, or its names for two that are run together."""
    if symbol in _MEGA:
        raise ValueError(f"'{symbol}' starts with m for milli; write {_MEGA[symbol]} for mega")
    if name := SYMBOLS.get(symbol) or _FOLDED.get(fold(symbol)):
        return (name,)
    if glued := _GLUED.fullmatch(symbol):
        return names_of(glued[1]) + names_of(glued[2])
    raise UnknownUnit(symbol)
