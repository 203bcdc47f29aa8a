"""The report's chapters, in order, and the modules that feed each."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from reportgen.analysis.results import Results
from reportgen.core.errors import InputError, Problem
from reportgen.notation.spelling import match, suggestion


@dataclass(frozen=True)
class Chapter:
    """Its template is `chapters/<name>.html.j2`. A topic names a module in each layer."""

    name: str
    topics: tuple[str, ...]
    present: Callable[[Results], object] = lambda results: True
    annex: bool = False

    def providers(self, layer: str, function: str) -> Iterator[Callable[..., Any]]:
        """That function of each topic which has a module in `layer`."""
        for topic in self.topics:
            if find_spec(module := f"reportgen.{layer}.{topic}"):
                yield getattr(import_module(module), function)


def _is_esd(results: Results) -> bool:
    return bool(results.scenarios)


def _uses_smoke_model(results: Results) -> bool:
    simulated = results.risk is not None and results.risk.casualty_probability is not None
    return simulated or any(scenario.smoke for scenario in results.scenarios)


def _has_new_energy_working(results: Results) -> bool:
    return bool(results.new_energy and (results.new_energy.rates or results.new_energy.tanks))


FRONT = Chapter("front", ("summary",))
CHAPTERS = (
    Chapter("tunnel", ("tunnel",)),
    Chapter("functions", ("functions",), _is_esd),
    Chapter("hazards", ("hazards",), _is_esd),
    Chapter("assumptions", ("assumptions",), _is_esd),
    Chapter("scenario", ("scenario", "evacuation"), _is_esd),
    Chapter("synthesis", ("synthesis",), _is_esd),
    Chapter("game", ("game",), lambda results: results.esd.game),
    Chapter("new-energy", ("new_energy",), lambda results: results.new_energy),
    Chapter("risk", ("risk",), lambda results: results.risk),
    Chapter("structure", ("structure",), lambda results: results.structure),
    Chapter("conclusion", ("conclusion",), _is_esd),
    Chapter("changes", ("changes",), lambda results: results.changes, annex=True),
    Chapter("inputs", ("inputs",), annex=True),
    Chapter("models", ("validation",), _uses_smoke_model, annex=True),
    Chapter("new-energy-working", ("new_energy_working",), _has_new_energy_working, annex=True),
    Chapter("checklist", ("checklist",), _is_esd, annex=True),
    Chapter("bibliography", (), annex=True),
)


def chapters_of(results: Results) -> list[Chapter]:
    return [chapter for chapter in CHAPTERS if chapter.present(results)]


def chosen(results: Results, names: Sequence[str]) -> set[str]:
    """The chapters that `--chapters` asks for; all of the study's without it."""
    known = [chapter.name for chapter in chapters_of(results)]
    found = {
        name: match(_ALIASES.get(name.lower(), name).replace("_", "-"), known) for name in names
    }
    if unknown := [name for name, chapter in found.items() if chapter is None]:
        message = "this study has no chapter '{}'; {}"
        problems = [
            Problem(message.format(n, suggestion(n, known)), key="--chapters") for n in unknown
        ]
        raise InputError(*problems)
    # A chapter and the annex of its working share their tables and figures.
    stems = {chapter.removesuffix("-working") for chapter in found.values() if chapter}
    return {name for name in known if name.removesuffix("-working") in stems} or set(known)


_ALIASES = {"scenarios": "scenario", "validation": "models"}
