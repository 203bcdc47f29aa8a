"""The report's chapters, in order, and the modules that feed each."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from reportgen.analysis.results import Results
from reportgen.core.errors import InputError, Problem
from reportgen.document.outline import Outline
from reportgen.figures.picture import Picture, Spare
from reportgen.notation.spelling import match, suggestion
from reportgen.tables.table import Table

Exhibit = Table | Picture | Spare
CONTENTS, FOOTER = "front/contents.html.j2", "front/footer.html.j2"


@dataclass(frozen=True)
class Chapter:
    """A chapter or an annex. Each of its topics names a module in each layer."""

    name: str
    topics: tuple[str, ...]
    present: Callable[[Results], object] = lambda results: True
    annex: bool = False

    @property
    def template(self) -> str:
        return "front/front.html.j2" if self is FRONT else f"chapters/{self.name}.html.j2"

    def providers(self, layer: str, function: str) -> Iterator[Callable[..., Any]]:
        """That function of each topic which has a module in `layer`."""
        for topic in self.topics:
            if find_spec(module := f"reportgen.{layer}.{topic}"):
                yield getattr(import_module(module), function)

    def exhibits(self, results: Results) -> Iterator[Exhibit]:
        """Yield the chapter's figures, then its tables."""
        for layer in ("figures", "tables"):
            for provider in self.providers(layer, layer):
                yield from provider(results, results.study.language)

    def context(self, results: Results) -> dict[str, Any]:
        """Return the values that the chapter's template reads."""
        providers = self.providers("document.narrative", "context")
        contexts = [provider(results, results.study.language) for provider in providers]
        return {name: value for context in contexts for name, value in context.items()}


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


def outline_of(results: Results) -> Outline:
    """Return an outline in which each of the study's chapters has its number, and no more."""
    outline = Outline(results.study.language)
    for annex in (False, True):
        for rank, chapter in enumerate((c for c in chapters_of(results) if c.annex == annex), 1):
            outline.announce(chapter.name, rank, annex)
    return outline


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
