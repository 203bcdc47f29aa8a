"""Live values for prose: a dotted name in `results.json`, rounded as the report rounds it."""

from collections.abc import Mapping
from typing import Any

from reportgen.analysis.comparing.flatten import children
from reportgen.analysis.headcount import headcount
from reportgen.analysis.results import Results
from reportgen.core.evacuation.results import Evacuation
from reportgen.language import Language
from reportgen.language.numbers import NO_BREAK, nearest
from reportgen.notation.spelling import match, suggestion
from reportgen.tables.inputs import input_text

_PEOPLE = ("users", "escaped", "incapacitated", "inside", "borderline")
# Longest first, so that `_per_m` is not taken for `_m`.
_UNITS = {
    "_per_m": "m⁻¹",
    "_kwm2": "kW/m²",
    "_m3s": "m³/s",
    "_kgs": "kg/s",
    "_kpa": "kPa",
    "_mpa": "MPa",
    "_ppm": "ppm",
    "_kg": "kg",
    "_kn": "kN",
    "_mm": "mm",
    "_ms": "m/s",
    "_mw": "MW",
    "_pa": "Pa",
}
_POSITIONS = ("at_m", "start_m", "end_m", "from_m", "to_m")
_FINEST_ROUNDED_LENGTH = 50  # m; shorter ones, such as a flame's, keep their digits


class UnknownName(LookupError):
    """The message says what to write instead."""


def live_value(name: str, results: Results, lang: Language) -> str:
    if name.startswith("study."):
        inputs = results.study.inputs()
        return input_text(inputs[_known(name.removeprefix("study."), inputs)], lang)
    *parents, last = name.split(".")
    node = results.data
    for part in parents:
        node = _child(node, part)
        lang = lang.in_tube(node.get("tube") or "") if isinstance(node, dict) else lang
    value = _child(node, last)
    key = _known(last, children(node))
    if key in _PEOPLE and (people := _evacuation_at(node, results)):
        return lang.number(getattr(headcount(people), key))
    if isinstance(value, dict | list):
        raise UnknownName(f"this is not one value; add one of: {', '.join(children(value))}")
    if value is None:
        raise UnknownName("these results have no such value (it is null); reword the sentence")
    return value if isinstance(value, str) else _with_unit(key, value, lang)


def _evacuation_at(node: Any, results: Results) -> Evacuation | None:
    """The one that `node` describes, so that prose counts as the tables do."""
    for scenario, entry in zip(results.scenarios, results.data["scenarios"], strict=True):
        if scenario.on_section_means and node is entry["section_means"]:
            return scenario.on_section_means.evacuation
        runs = zip(
            (scenario, *scenario.sensitivities), (entry, *entry["sensitivities"]), strict=True
        )
        if found := next((run for run, data in runs if data is node), None):
            return found.evacuation
    return None


def _child(node: Any, name: str) -> Any:
    named = children(node)
    return named[_known(name, named)]


def _known(name: str, names: Mapping[str, Any]) -> str:
    if (found := match(name, list(names))) is None:
        raise UnknownName(f"there is no '{name}'; {suggestion(name, list(names))}")
    return found


def _with_unit(key: str, value: float, lang: Language) -> str:
    if isinstance(value, bool):
        return lang.tr("yes") if value else lang.tr("no")
    if key.endswith("per_year"):
        return lang.tr("{value:sci} per year", value=value)
    if unit := next((unit for end, unit in _UNITS.items() if key.endswith(end)), None):
        return lang.number(float(f"{value:.3g}")) + NO_BREAK + unit
    if key.endswith("_s"):
        return lang.number(value, "time")
    if key.endswith("_c"):
        return f"{lang.number(nearest(value, 5))}{NO_BREAK}°C"
    if key in _POSITIONS and lang.chainage:
        return lang.position(round(value))
    if key.endswith("_m"):
        short = abs(value) < _FINEST_ROUNDED_LENGTH
        return lang.number(round(value, 1) if short else nearest(value, 10)) + NO_BREAK + "m"
    return lang.number(value)
