"""Fills one template: the functions that templates may call, and the errors they may raise."""

import traceback
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from jinja2 import TemplateSyntaxError
from markupsafe import Markup

from reportgen.analysis.approval.review import Review
from reportgen.analysis.results import Results
from reportgen.core.errors import InputError, Problem
from reportgen.core.version import VERSION
from reportgen.document.cells import alignment, printed_rows, printed_unit, without_zeros
from reportgen.document.outline import number_mark, reference_mark
from reportgen.document.prose.shared import Prose
from reportgen.document.prose.stale import moved_subjects
from reportgen.document.prose.text import Text
from reportgen.document.sandbox import Sandbox
from reportgen.document.theme import Theme
from reportgen.figures.picture import Picture, Spare
from reportgen.language import Language
from reportgen.resources import TEMPLATES
from reportgen.study.prose import prose_file, slots
from reportgen.tables.table import Table

PAGE_PART = "<!-- page part -->"
Exhibit = Table | Picture | Spare
_WORDING = ("tr", "trn", "say", "word", "number", "join", "date")


class Writer:
    def __init__(self, results: Results, lang: Language, theme: Theme) -> None:
        self.results, self.lang = results, lang
        self.prose = Prose(results, lang, theme.assets)
        self.exhibits: dict[str, Exhibit] = {}
        self.described: Callable[[Picture], object] | None = None
        self._review = Review(results)
        self._slots = slots(results.study)
        self._jinja = Sandbox(theme.loader())
        self._jinja.globals.update(self._functions(), logo=theme.logo(), version=VERSION)
        self._jinja.globals.update(results=results, study=results.study.model, language=lang.code)

    def add(self, exhibit: Exhibit) -> None:
        if self.exhibits.setdefault(exhibit.name.lower(), exhibit) is not exhibit:
            message = f"two tables or figures would be named '{exhibit.name}'; change an id"
            raise InputError(Problem(message, self.results.study.path.name))
        if self.described and isinstance(exhibit, Picture):
            self.described(exhibit)

    def render(self, template: str, context: Mapping[str, Any]) -> str:
        try:
            return self._jinja.get_template(template).render(context)
        except InputError:
            raise
        except Exception as error:
            if problem := _in_an_override(error):
                raise InputError(problem) from error
            raise

    def _functions(self) -> dict[str, Any]:
        lang = self.lang
        # Plain functions: a template could walk from a partial or a method to what it is bound to.
        return {
            name: _opaque(function)
            for name, function in {
                **{name: getattr(lang, name) for name in _WORDING},
                "show": self._show,
                "has": lambda name: name.lower() in self.exhibits,
                "cited": lambda name: name.lower() in self.prose.cited,
                "ref": lambda name, capital=False: Markup(reference_mark(name, capital)),
                "prose": self._prose,
                "page_part": partial(Markup, PAGE_PART),
            }.items()
        }

    def _show(self, name: str, numbered: bool = True, also: Sequence[str] = ()) -> Markup:
        """References to the names in `also` lead here too."""
        exhibit = self.exhibits[name.lower()]
        if isinstance(exhibit, Spare):
            del self.exhibits[name.lower()]
            self.add(exhibit := exhibit.picture)
        exhibit = without_zeros(exhibit) if isinstance(exhibit, Table) else exhibit
        kind = "table" if isinstance(exhibit, Table) else "figure"
        context: dict[str, Any] = {kind: exhibit}
        context["label"] = Markup(number_mark(kind, exhibit.name, also)) if numbered else ""
        if isinstance(exhibit, Table):
            lang = self.lang.in_tube(exhibit.tube)
            context["rows"] = printed_rows(exhibit, lang)
            context["units"] = [printed_unit(column, lang) for column in exhibit.columns]
            context["alignments"] = [alignment(column) for column in exhibit.columns]
        return Markup(self.render(f"{kind}.html.j2", context))

    def _prose(self, name: str) -> Markup:
        slot = self._slots.get(name)
        path = slot and prose_file(self.results.study, name, self.lang.code)
        if path and path not in self.results.left_out:
            html = self._mark(path) + Text(path, self.prose).html()
            return Markup(f'<div class="prose">{html}</div>')
        return Markup(
            self.render("missing.html.j2", {"slot": slot}) if slot and slot.clause else ""
        )

    def _mark(self, text: Path) -> str:
        """Over a text whose results have moved since it was approved."""
        if not (moves := self._review.moves(text)):
            return ""
        self.prose.remarks.append(self._review.problem(text))
        return self.render("stale.html.j2", {"subjects": moved_subjects(moves, self.lang)})


def _opaque(function: Any) -> Any:
    return lambda *args, **values: function(*args, **values)


def _in_an_override(error: Exception) -> Problem | None:
    """The place of an error in one of the firm's templates; ours are bugs, and stay so."""
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, TemplateSyntaxError):
        places.append((error.filename or "", error.lineno))
    for file, line in reversed(places):
        if file.endswith(".j2") and not Path(file).is_relative_to(TEMPLATES):
            return Problem(f"this template fails: {type(error).__name__}: {error}", file, line)
    return None
