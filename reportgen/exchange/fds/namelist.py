"""The `&GROUP KEY=value /` records of an FDS input file, read and written."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from reportgen.core.constants import Array

Value = str | float | bool

# FDS takes a record only from the start of a line, and ends it at the first unquoted slash.
_RECORD = re.compile(
    r"""^[ \t]*&([A-Za-z]{4})\b((?:'[^'\n]*'|"[^"\n]*"|![^\n]*|[^/'"!&])*+)/""", re.MULTILINE
)
_TOKEN = re.compile(
    r"""![^\n]*|(?P<key>[A-Za-z]\w*+)\s*+(?:\([\d\s:,]*+\))?\s*+="""
    r"""|(?P<quoted>'[^']*'|"[^"]*")|(?P<bare>[^\s,'"!=]+)"""
)


@dataclass(frozen=True)
class Namelist:
    group: str
    values: Mapping[str, tuple[Value, ...]]

    def numbers(self, key: str) -> tuple[float, ...]:
        return tuple(value for value in self.values.get(key, ()) if isinstance(value, float))

    def number(self, key: str) -> float | None:
        return next(iter(self.numbers(key)), None)

    def texts(self, key: str) -> tuple[str, ...]:
        return tuple(value for value in self.values.get(key, ()) if isinstance(value, str))

    def text(self, key: str) -> str:
        return next(iter(self.texts(key)), "")

    @property
    def surfaces(self) -> tuple[str, ...]:
        """Those that a vent or an obstruction names, each once."""
        names = (name for key in self.values if "SURF_ID" in key for name in self.texts(key))
        return tuple(dict.fromkeys(names))


@dataclass(frozen=True)
class InputFile:
    records: tuple[Namelist, ...] = ()

    def all(self, group: str) -> list[Namelist]:
        return [record for record in self.records if record.group == group]

    def named(self, group: str, name: str) -> list[Namelist]:
        return [record for record in self.all(group) if name and record.text("ID") == name]

    def ramp(self, name: str, variable: str, at: Array) -> Array:
        """Its factors at times (T) or positions (X); 1 where there is no such ramp."""
        given = ((r.number(variable), r.number("F")) for r in self.named("RAMP", name))
        points = np.array([point for point in given if None not in point] or [(0, 1)], float)
        return np.asarray(np.interp(at, *points.T))

    def number(self, group: str, key: str, otherwise: float) -> float:
        given = (value for record in self.all(group) for value in record.numbers(key))
        return next(given, otherwise)


def parse(text: str) -> InputFile:
    """The records up to `&TAIL`; everything between them is comment.

    >>> parse("&MESH IJK=4,2,2, ID='a/b' / note").records[0].values
    {'IJK': (4.0, 2.0, 2.0), 'ID': ('a/b',)}
    """
    records = []
    for group, body in _RECORD.findall(text):
        if group.upper() == "TAIL":
            break
        records.append(Namelist(group.upper(), _values(body)))
    return InputFile(tuple(records))


def _values(body: str) -> dict[str, tuple[Value, ...]]:
    values: dict[str, list[Value]] = {}
    current: list[Value] = []
    for token in _TOKEN.finditer(body):
        if token["key"]:
            current = values.setdefault(token["key"].upper(), [])
        elif token["quoted"]:
            current.append(token["quoted"][1:-1])
        elif token["bare"]:
            current.append(_bare(token["bare"]))
    return {key: tuple(given) for key, given in values.items()}


def _bare(word: str) -> Value:
    if re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([ed][-+]?\d{1,2})?", word, re.IGNORECASE):
        return float(word.upper().replace("D", "E"))
    return {"T": True, "TRUE": True, "F": False, "FALSE": False}.get(word.upper().strip("."), word)


def line(group: str, **values: Value | tuple[Value, ...]) -> str:
    """One record.

    >>> line("SLCF", PBZ=2.0, QUANTITY="TEMPERATURE", CELL_CENTERED=True)
    "&SLCF PBZ=2, QUANTITY='TEMPERATURE', CELL_CENTERED=T /"
    """
    pairs = (
        f"{key}={','.join(map(_written, given if isinstance(given, tuple) else (given,)))}"
        for key, given in values.items()
    )
    return f"&{group} {', '.join(pairs)}".rstrip() + " /"


def _written(value: Value) -> str:
    if isinstance(value, bool):
        return "T" if value else "F"
    if isinstance(value, str):
        return f"'{plain(value)}'"
    return f"{round(value, 8) + 0.0:.10g}"


def plain(text: str) -> str:
    """`text` in ASCII on one line, without any character that means something to FDS.

    >>> plain("Tunnel d'Évry / &TAIL")
    'Tunnel d Evry TAIL'
    """
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)
    )
    return " ".join(re.sub(r"[^A-Za-z0-9.,:;()+_-]", " ", letters).split())


def ramp_lines(
    name: str, variable: str, at: Iterable[float], factors: Iterable[float]
) -> list[str]:
    """A ramp against time (T) or position (X), less the points inside its level stretches."""
    points = [
        (float(place), round(float(factor), 8)) for place, factor in zip(at, factors, strict=True)
    ]
    return [
        line("RAMP", ID=name, **{variable: place}, F=factor)
        for n, (place, factor) in enumerate(points)
        if n in (0, len(points) - 1) or not points[n - 1][1] == factor == points[n + 1][1]
    ]
