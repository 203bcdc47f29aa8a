"""What a header cell names, and in which unit."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property

from reportgen.core.message import Message
from reportgen.exchange.sheets.account import Use
from reportgen.notation.spelling import fold
from reportgen.notation.units import conversion

# Words that qualify a quantity without making it another one. "Wall" or "maximum" would.
# "C=3" is the factor of a visibility.
_FILLERS = re.compile(
    r"\b(?:c-[0-9]+(?:-[0-9]+)?|de|du|des|d|la|le|l|en|of|the|air|gas|gaz|mean|average|moyen(?:ne)?|"
    r"concentration|conc|teneur|taux|coefficient|coeff?|volume|volumique|fraction|smoke|fumees?|"
    r"longitudinale?|thermal|thermique|fire|incendie|feu)\b"
)
_BRACKETED = re.compile(r"(.*?)[\[({]\s*(?:en |in )?(.*?)\s*[\])}][\s:*]*", re.DOTALL)
_LAST_BRACKET = re.compile(r"(.*[\])].*)[\[(]\s*([^\[\]()]*?)\s*[\])]\s*", re.DOTALL)
_INNER_BRACKET = re.compile(r"(.+?)[\[(]\s*([^\[\]()]*?)\s*[\])]([^\[\]()\\]+)", re.DOTALL)
_BREAK = re.compile(r"[\s_,:/]+(?:en |in )?")
# Units as the keys of results.json end, as clocks are described, and counts in an hourly table.
_SPELLINGS = {
    **{"per_m": "1/m", "kwm2": "kW/m²", "wm2": "W/m²", "ms": "m/s", "m3s": "m³/s"},
    **{"kw_m2": "kW/m²", "w_m2": "W/m²", "m_s": "m/s", "m3_s": "m³/s", "1_m": "1/m"},
    **{"mm:ss": "min", "min:s": "min", "hh:mm": "h", "h:mm": "h", "hh:mm:ss": "h", "h:mm:ss": "h"},
    **{"veh": "veh/h", "véh": "veh/h"},
    **{"vol%": "%", "% vol": "%", "%vol": "%", "vol %": "%"},
    **{"% masse": "%", "% massique": "%", "% mass": "%", "wt%": "%", "ppmw": "ppm"},
    **{"ppm massique": "ppm", "ppm mass": "ppm", "kg_kg": "kg/kg", "v/v": "-"},
    **{"ppm masse": "ppm", "kg/kg air": "kg/kg", "kg co/kg": "kg/kg", "% vol.": "%"},
}
_LONGEST = 200
_HEAD_HEIGHT = re.compile(
    r"(?:\b[àa]t? |au |en )?(?:hauteur d\W? ?(?:homme|e t[êe]te|es yeux)"
    r"|(?:hauteur|niveau)[ _](?:homme|t[êe]te)|(?:head|eye|breathing)[ _-](?:height|level)"
    r"|(?:niveau|hauteur) (?:des (?:usagers|personnes)|de la t[êe]te)"
    r"|(?:couche|partie|zone) basse|lower layer)",
    re.IGNORECASE,
)
# 1,8 m, 1m80 or 180 cm; only after "z =" may the unit be left out.
_HEIGHT = re.compile(
    r"(?:\b[àa]t? |@ ?)?(?:(?:une |a )?(?:hauteur|height)(?: de| of)? )?"
    r"(?:(?P<z>(?<![^\W_])(?:z|h|hauteur|height) ?= ?)|(?<=[^=][ _(\[@]))"
    r"(?P<number>\d+(?:[.,]\d+)?)"
    r"(?: ?m ?(?P<decimals>\d0|\d5)| ?(?P<unit>[cm]?m)|(?(z)(?! ?[.,]?\w)|(?!)))(?![^\W_]|[-⁻/^])"
    r"(?: du sol| de (?:hauteur|haut|la chauss[ée]e)| high| height| above (?:the )?(?:floor|road))?"
    r"(?P<from_fire> (?:du|de l\W?|of the) ?(?:feu|incendie|fire))?",
    re.IGNORECASE,
)
_HEAD_HEIGHTS = (1.4, 2.1)  # m
_QUALIFIER = re.compile(r"\b(?:smoke|fumees?|mean|average|moyen(?:ne)?)\b")
# Words that say only where the values come from.
_COMPUTED = "calcule calculee simule simulee computed calculated simulated predicted local locale"
_ELSEWHERE = (
    *("max", "min", "peak", "pic", "seuil", "threshold", "limit", "criti", "cumul", "dose"),
    *("paroi", "wall", "mur", "lining", "plafond", "ceiling", "voute", "roof", "dalle", "beton"),
    *("concrete", "sol", "floor", "chaussee", "road", "couche", "layer", "conv", "cond"),
)
_SCALED_OR_AWAY = re.compile(r"[/*×%∆Δ^]|\bx ?\d|\b10+\b(?! ?MW)|milli|thousand|\d ?c?m\b")
_BY_MASS = re.compile(r"\b(?:massiques?|masse|mass|ppmw|wt|y|yco2?)\b|\b[mk]?g-kg\b|\bg-g\b")


class Fit(IntEnum):
    """How well a header names its quantity, best first."""

    HEAD_HEIGHT = 0
    PLAIN = 1
    QUALIFIED = 2  # that of the smoke, or a mean
    LONGER = 3  # with other words that are understood, in a unit that fits
    GUESSED = 4  # from its unit alone, with a finding


@dataclass(frozen=True)
class KnownColumn:
    """A quantity that a table may hold. `names` are parted by commas; the first is shown in errors.

    Values must lie from `low` to `high`, in `unit`. `usual` is the unit suggested for its header.
    A header may add the words of `beside` to a name, and no others: an unknown word may make it
    another quantity. Where the unit alone tells the quantity, `unless` has the starts of the few
    words that would deny it, and any other header in that unit is a guess.
    Only a quantity `in_the_air` may be given at a height, and only one with a `molar_mass` (g/mol)
    by mass.
    """

    names: str
    unit: str
    usual: str
    low: float
    high: float
    title: str = ""
    beside: str = ""
    unless: str = ""
    optional: bool = False
    in_the_air: bool = False
    molar_mass: float = 0.0

    @property
    def name(self) -> str:
        return self.names.partition(",")[0]

    @property
    def header(self) -> str:
        return f"{self.name} [{self.usual}]"

    @cached_property
    def keys(self) -> frozenset[str]:
        return frozenset(map(key_of, self.names.split(",")))

    def accepts(self, unit: str) -> bool:
        try:
            conversion(unit, self.unit)
        except ValueError:
            return False
        return True


@dataclass(frozen=True)
class Label:
    """`unit` is empty where the header gives none."""

    column: KnownColumn
    unit: str
    text: str
    fit: Fit = Fit.PLAIN

    @property
    def by_mass(self) -> bool:
        return bool(self.column.molar_mass and _BY_MASS.search(_words(f"{self.text} {self.unit}")))

    @property
    def use(self) -> Use:
        meaning = Message(self.column.title)
        if self.by_mass:
            meaning = Message("{gas}, converted from a fraction by mass", gas=meaning)
        return Use(self.text, meaning, self.unit, self.fit == Fit.GUESSED)


def key_of(name: str) -> str:
    return "-".join(re.findall(r"[^-]+", _FILLERS.sub("", _words(name))))


def _words(name: str) -> str:
    return "-".join(re.findall(r"[^\W_]+|[%∆]", fold(name)))


def unit_in(cell: str) -> str:
    """The unit in a cell of a row of units, with or without brackets."""
    cell = cell.removeprefix("# ")
    bracketed = _BRACKETED.fullmatch(cell[:_LONGEST])
    unit = bracketed[2] if bracketed and not bracketed[1] else cell.removeprefix("en ")
    return _SPELLINGS.get(unit.lower(), unit)


def identify(text: str, columns: Iterable[KnownColumn], unit: str = "") -> Label | None:
    """The column that a header cell names. `unit` is the one given in another row, if any.

    The unit tells `t` the time from `T` the temperature, since letter case cannot. Without a
    unit that fits, a name that two columns share goes to the first.
    """
    columns, name = tuple(columns), text[:_LONGEST]
    at_head = is_at_head_height(name)
    if at_head is False:
        return None
    if at_head:
        name = without_height(name)
        columns = tuple(column for column in columns if column.in_the_air)
        name = re.sub(r"\(\s*\)|\[\s*\]", "", name).strip(" ,_")
    label = _named(name, columns, unit) or _longer(name, columns, unit)
    label = label or _guessed(name, columns, unit)
    if label is None:
        return None
    if label.fit == Fit.PLAIN and _QUALIFIER.search(_words(name)):
        label = replace(label, fit=Fit.QUALIFIED)
    return replace(label, text=text, fit=Fit.HEAD_HEIGHT if at_head else label.fit)


def is_at_head_height(text: str) -> bool | None:
    """None where the text speaks of no height."""
    if heights := list(_HEIGHT.finditer(text)):
        low, high = _HEAD_HEIGHTS
        return all(low <= _metres(each) <= high and not each["from_fire"] for each in heights)
    return True if _HEAD_HEIGHT.search(text) else None


def without_height(text: str) -> str:
    return _HEAD_HEIGHT.sub("", _HEIGHT.sub("", text))


def _metres(height: re.Match[str]) -> float:
    number = float(height["number"].replace(",", ".")) + int(height["decimals"] or 0) / 100
    return number / {"cm": 100, "mm": 1000}.get((height["unit"] or "").lower(), 1)


def _named(text: str, columns: Sequence[KnownColumn], unit: str) -> Label | None:
    for name, own, surely_a_unit in _readings(text):
        key, given = key_of(name), own or unit
        named = [column for column in columns if key in column.keys]
        fitting = [column for column in named if given and column.accepts(given)]
        if fitting or (named and surely_a_unit):
            return Label((fitting or named)[0], given, text)
    return None


def _longer(text: str, columns: Sequence[KnownColumn], unit: str) -> Label | None:
    for name, own, _ in _readings(text):
        words, given = _words(name).split("-"), own or unit
        for column in columns if given else ():
            beside = column.beside.split()
            key = key_of(" ".join(w for w in words if w not in (*beside, *_COMPUTED.split())))
            implied = column.unless and not key and any(word in beside for word in words)
            if (key in column.keys or implied) and column.accepts(given):
                return Label(column, given, text, Fit.LONGER)
    return None


def _guessed(text: str, columns: Sequence[KnownColumn], unit: str) -> Label | None:
    for name, own, _ in _readings(text):
        words, given = _words(name).split("-"), own or unit
        for column in (
            columns if given and _words(name) and not _SCALED_OR_AWAY.search(name) else ()
        ):
            denied = any(w.startswith((*_ELSEWHERE, *column.unless.split())) for w in words)
            if column.unless and not denied and column.accepts(given):
                return Label(column, given, text, Fit.GUESSED)
    return None


def _readings(text: str) -> Iterator[tuple[str, str, bool]]:
    """The ways to part a label into a name and a unit, and whether that part must be a unit."""
    if bracketed := _BRACKETED.fullmatch(text):
        yield bracketed[1], unit_in(bracketed[2]), not re.search(r"[\])].*[\[(]", bracketed[2])
        if last := _LAST_BRACKET.fullmatch(text):
            yield last[1], unit_in(last[2]), False
        return
    if inner := _INNER_BRACKET.fullmatch(text):
        yield f"{inner[1]} {inner[3]}", unit_in(inner[2]), False
    for gap in reversed(list(_BREAK.finditer(text))):
        if unit := unit_in(text[gap.end() :]):
            yield text[: gap.start()], unit, False
    yield text, "", True
