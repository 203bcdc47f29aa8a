"""One study run for each of several values of one input."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from reportgen.analysis.comparing.flatten import Scalar, single_values
from reportgen.analysis.run import analyse
from reportgen.core.errors import InputError, Problem
from reportgen.notation.spelling import fold
from reportgen.study.loading import Study, load
from reportgen.work.pool import Work

_MOST_VALUES = 200
_SCENARIO_RESULT = re.compile(
    r"scenarios\.[^.]+\.(users|escaped|incapacitated|inside|last_escape_s)"
)
_OTHER_RESULT = re.compile(
    r"(risk|structure)\.(.*\.)?(\w*(fatalities|failures|longitudinal|extraction)_per_year)"
)


@dataclass(frozen=True)
class Point:
    typed: str
    value: object  # in SI, where it is a number
    results: dict[str, Scalar]


@dataclass(frozen=True)
class Sweep:
    key: str
    points: tuple[Point, ...]
    language: str

    @property
    def names(self) -> list[str]:
        """The main results, and any other number that varies."""
        names = dict.fromkeys(name for point in self.points for name in point.results)
        return [name for name in names if self.is_main(name) or self._varies(name)]

    @staticmethod
    def is_main(name: str) -> bool:
        return bool(_SCENARIO_RESULT.fullmatch(name) or _OTHER_RESULT.fullmatch(name))

    def series(self, name: str) -> list[float | None]:
        values = (point.results.get(name) for point in self.points)
        return [float(value) if isinstance(value, int | float) else None for value in values]

    def _varies(self, name: str) -> bool:
        return len(set(self.series(name))) > 1


def sweep(path: Path, assignment: str, overrides: Sequence[str], work: Work) -> Sweep:
    key, values = split_values(assignment)
    studies = [load(path, [*overrides, f"{key}={value}"]) for value in values]  # errors come first
    points: list[Point] = []
    for typed, study in zip(values, studies, strict=True):
        work.progress("Values", len(points), len(values))
        results = analyse(study, Work(work.jobs, work.cache, scheduler=work.scheduler)).data
        points.append(Point(typed, _value(study, key), single_values(results)))
    work.progress("Values", len(values), len(values))
    return Sweep(key, tuple(points), studies[0].model.report.language)


def split_values(assignment: str) -> tuple[str, list[str]]:
    """Commas separate the values, unless semicolons do, which leaves commas for decimals.

    >>> split_values("tunnel.height=5,5 m; 6 m")
    ('tunnel.height', ['5,5 m', '6 m'])
    """
    key, _, text = (part.strip() for part in assignment.partition("="))
    separator = ";" if ";" in text else r",(?![^\[{]*[\]}])"
    values = [value.strip() for value in re.split(separator, text)]
    if not key or not all(values) or len(values) > _MOST_VALUES:
        message = f'give a key and 1 to {_MOST_VALUES} values, as in "tunnel.slope=1 %,2 %"'
        raise InputError(Problem(message, key=assignment[:80]))
    bare = [bool(re.fullmatch(r"[-+−]?[\d. ]+", value)) for value in values]
    if ";" not in text and any(bare) and not all(bare):
        message = (
            "a comma may be a decimal mark here; give each value its unit, or separate them with ;"
        )
        raise InputError(Problem(message, key=assignment[:80]))
    return key, values


def _value(study: Study, key: str) -> object:
    return next(
        (given.value for name, given in study.inputs().items() if fold(name) == fold(key)), None
    )
