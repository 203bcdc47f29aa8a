"""Non-breaking spaces and apostrophes."""

import re
from functools import lru_cache

from reportgen.language.numbers import NO_BREAK, THIN_SPACE

_UNITS = "m|mm|cm|km|s|min|h|MW|kW|W|MJ|kJ|Pa|kPa|MPa|mbar|bar|kg|g|L|kN|K|ppm|veh|véh"
_BEFORE_UNIT = re.compile(rf"(?<=[\d}}⁰¹²³⁴⁵⁶⁷⁸⁹]) (?=(?:{_UNITS})(?![^\W\d²³]|['’])|°C|%|/)")
_THOUSANDS = re.compile(r"(?<![\d,.])(\d{1,3}) (?=\d{3}(?!\d))")


@lru_cache(maxsize=8192)
def typeset(text: str, code: str) -> str:
    """Keep units with their numbers and, in French, punctuation with its word."""
    text = _BEFORE_UNIT.sub(NO_BREAK, text).replace("T₀ + ", f"T₀{NO_BREAK}+{NO_BREAK}")
    text = re.sub(r"(?<=\w)'(?=[\w{])", "’", text)
    if code == "fr":
        text = _THOUSANDS.sub(rf"\1{THIN_SPACE}", text)
        text = re.sub(r" (?=[;!?])", THIN_SPACE, text)
        text = re.sub(r" (?=[:»])|(?<=«) ", NO_BREAK, text)
    return text
