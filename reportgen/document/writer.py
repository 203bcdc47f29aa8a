"""Fills one template: the functions that templates may call, and the errors they may raise."""

import traceback
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, FileSystemLoader, FunctionLoader
from jinja2.exceptions import SecurityError, TemplateNotFound, TemplateSyntaxError
from markupsafe import Markup

from reportgen.analysis.approval.review import Review
from reportgen.analysis.results import Results
from reportgen.core.errors import InputError, Problem
from reportgen.core.version import VERSION
from reportgen.document.cells import alignment, printed_rows, printed_unit, without_zeros
from reportgen.document.chapters import Exhibit
from reportgen.document.outline import number_mark, reference_mark
from reportgen.document.prose.shared import Prose
from reportgen.document.prose.stale import moved_subjects
from reportgen.document.prose.text import Text
from reportgen.document.sandbox import Sandbox
from reportgen.document.theme import Theme
from reportgen.document.transcript import Transcript
from reportgen.figures.picture import Picture, Spare
from reportgen.language import Language
from reportgen.resources import TEMPLATES
from reportgen.study.prose import prose_file, slots
from reportgen.tables.table import Table

PAGE_PART = "<!-- page part -->"
_WORDING = ("say", "word", "number", "join", "date")


class TemplateFailure(InputError):
    """A theme's template fails in a way that an upgrade can cause, such as by a name that went."""


class Writer:
    def __init__(self, results: Results, theme: Theme, set_aside: Collection[str] = ()) -> None:
        """`set_aside` names the theme's templates in whose place ours are used."""
        self.results, self.lang = results, results.study.language
        self.prose = Prose(results, self.lang, theme.assets)
        self.exhibits: dict[str, Exhibit] = {}
        self.described: Callable[[Picture], object] | None = None
        self.transcript = Transcript()
        self.templates_used: set[str] = set()
        self._theme, self._set_aside = theme, set_aside
        self._review = Review(results)
        self._slots = slots(results.study)
        loader = ChoiceLoader([FunctionLoader(self._from_theme), FileSystemLoader(TEMPLATES)])
        self._jinja = Sandbox(loader, self.transcript.note_value)
        self._jinja.globals.update(self._functions(), logo=theme.logo(), version=VERSION)
        self._jinja.globals.update(
            results=results, study=results.study.model, language=self.lang.code
        )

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
            if problem := _in_the_theme(error):
                raise (InputError if _is_refusal(error) else TemplateFailure)(problem) from error
            raise

    def _from_theme(self, name: str) -> tuple[str, str, None] | None:
        self.templates_used.add(name)
        found = None if name in self._set_aside else self._theme.template(name)
        return found and (*found, None)

    def _functions(self) -> dict[str, Any]:
        lang = self.lang
        # Plain functions: a template could walk from a partial or a method to what it is bound to.
        return {
            name: _opaque(function)
            for name, function in {
                **{name: getattr(lang, name) for name in _WORDING},
                "tr": self._tr,
                "trn": self._trn,
                "show": self._show,
                "has": lambda name: name.lower() in self.exhibits,
                "cited": lambda name: name.lower() in self.prose.cited,
                "ref": lambda name, capital=False: Markup(reference_mark(name, capital)),
                "prose": self._prose,
                "page_part": partial(Markup, PAGE_PART),
            }.items()
        }

    def _tr(self, english: str, /, **values: Any) -> str:
        return self.transcript.note_sentence(english, self.lang.tr(english, **values), values)

    def _trn(self, one: str, many: str, n: float, /, **values: Any) -> str:
        return self.transcript.note_sentence(one, self.lang.trn(one, many, n, **values), values)

    def _show(self, name: str, numbered: bool = True, also: Sequence[str] = ()) -> Markup:
        """Return a captioned table or figure, to which references to `also` lead as well."""
        exhibit = self.exhibits[name.lower()]
        if isinstance(exhibit, Spare):
            del self.exhibits[name.lower()]
            self.add(exhibit := exhibit.picture)
        kind = "table" if isinstance(exhibit, Table) else "figure"
        label = Markup(number_mark(kind, exhibit.name, also)) if numbered else ""
        if isinstance(exhibit, Table):
            context = _table_context(exhibit, self.lang.in_tube(exhibit.tube))
            return Markup(self.render("table.html.j2", context | {"label": label}))
        with self.transcript.in_figure(exhibit.name):
            return Markup(self.render("figure.html.j2", {"figure": exhibit, "label": label}))

    def _prose(self, name: str) -> Markup:
        slot = self._slots.get(name)
        path = slot and prose_file(self.results.study, name, self.lang.code)
        if path and path not in self.results.left_out:
            self.transcript.texts.add(name)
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


def _table_context(table: Table, lang: Language) -> dict[str, Any]:
    """Return what the table's template reads.

    It gets only the columns that have a header in print, each in its printed unit, so that the
    templates of earlier releases, which print every column as it is given, stay right.
    """
    table = without_zeros(table.in_print)
    columns = tuple(
        replace(column, unit=printed_unit(column, lang))
        for rank, column in enumerate(table.columns)
        if rank not in table.headings
    )
    rows = tuple(
        tuple(cell for rank, cell in enumerate(row) if rank not in table.headings)
        for row in table.rows
    )
    return {
        "table": replace(table, columns=columns, rows=rows, headings=()),
        "rows": printed_rows(table, lang),
        "units": [column.unit for column in columns],
        "alignments": [alignment(column) for column in columns],
    }


def _is_refusal(error: Exception) -> bool:
    """Tell whether no release would have run the template: its author must then mend it."""
    leaves_theme = isinstance(error, TemplateNotFound) and ".." in str(error.name)
    return leaves_theme or isinstance(error, TemplateSyntaxError | SecurityError)


def _in_the_theme(error: Exception) -> Problem | None:
    """Return the error at its line in a theme's template, or None if it arose in ours alone."""
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, TemplateSyntaxError):
        places.append((error.filename or "", error.lineno))
    for file, line in reversed(places):
        if file.endswith(".j2") and not Path(file).is_relative_to(TEMPLATES):
            return Problem(f"this template fails: {type(error).__name__}: {error}", file, line)
    return None
