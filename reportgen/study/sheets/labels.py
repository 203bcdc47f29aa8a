"""What a header cell names, and in which unit."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from reportgen.study.spelling import fold
from reportgen.study.units import conversion

# Words that qualify a quantity without making it another one. "Wall" or "maximum" would.
# "C=3" is the factor of a visibility.
_FILLERS = re.compile(
    r"\b(?:(?:a|at)-2-?m|c-[0-9]+(?:-[0-9]+)?|de|du|des|d|la|le|l|en|of|the|air|gas|gaz|mean|average|moyen(?:ne)?|"
    r"concentration|conc|teneur|taux|coefficient|coeff?|volume|volumique|fraction|smoke|fumees?|"
    r"longitudinale?|thermal|thermique|fire|incendie|feu)\b"
)
_BRACKETED = re.compile(r"(.*?)[\[({]\s*(?:en |in )?(.*?)\s*[\])}][\s:*]*", re.DOTALL)
_BREAK = re.compile(r"[\s_,:/]+(?:en |in )?")
# Units as the keys of results.json end, as clocks are described, and counts in an hourly table.
_SPELLINGS = {
    **{"per_m": "1/m", "kwm2": "kW/m²", "wm2": "W/m²", "ms": "m/s", "m3s": "m³/s"},
    **{"kw_m2": "kW/m²", "w_m2": "W/m²", "m_s": "m/s", "m3_s": "m³/s", "1_m": "1/m"},
    **{"mm:ss": "min", "min:s": "min", "hh:mm": "h", "h:mm": "h", "hh:mm:ss": "h", "h:mm:ss": "h"},
    **{"veh": "veh/h", "véh": "veh/h"},
    **{"vol%": "%", "% vol": "%", "%vol": "%", "vol %": "%"},
}
_LONGEST = 200


@dataclass(frozen=True)
class Column:
    """A quantity that a table may hold. `names` are parted by commas; the first is shown in errors.

    Values must lie from `low` to `high`, in `unit`. `usual` is the unit suggested for its header.
    """

    names: str
    unit: str
    usual: str
    low: float
    high: float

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

    column: Column
    unit: str
    text: str


def key_of(name: str) -> str:
    words = "-".join(re.findall(r"[^\W_]+|%", fold(name)))
    return "-".join(re.findall(r"[^-]+", _FILLERS.sub("", words)))


def unit_in(cell: str) -> str:
    """The unit in a cell of a row of units, with or without brackets."""
    bracketed = _BRACKETED.fullmatch(cell[:_LONGEST])
    unit = bracketed[2] if bracketed and not bracketed[1] else cell.removeprefix("en ")
    return _SPELLINGS.get(unit.lower(), unit)


def identify(text: str, columns: Iterable[Column], unit: str = "") -> Label | None:
    """The column that a header cell names. `unit` is the one given in another row, if any.

    The unit tells `t` the time from `T` the temperature, since letter case cannot. Without a
    unit that fits, a name that two columns share goes to the first.
    """
    columns = tuple(columns)
    for name, own, surely_a_unit in _readings(text[:_LONGEST]):
        key, given = key_of(name), own or unit
        named = [column for column in columns if key in column.keys]
        fitting = [column for column in named if given and column.accepts(given)]
        if fitting or (named and surely_a_unit):
            return Label((fitting or named)[0], given, text)
    return None


def _readings(text: str) -> Iterator[tuple[str, str, bool]]:
    """The ways to part a label into a name and a unit, and whether that part must be a unit."""
    if bracketed := _BRACKETED.fullmatch(text):
        yield bracketed[1], unit_in(bracketed[2]), True
        return
    for gap in reversed(list(_BREAK.finditer(text))):
        if unit := unit_in(text[gap.end() :]):
            yield text[: gap.start()], unit, False
    yield text, "", True
