"""From results to the report's HTML, with its tables and figures."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

from reportgen.analysis.results import Results
from reportgen.core.errors import InputError, Problem
from reportgen.document.assets import Assets
from reportgen.document.chapters import FRONT, Chapter, chapters_of, chosen
from reportgen.document.outline import Outline, referred_to
from reportgen.document.page import Page
from reportgen.document.prose import ProseWriter
from reportgen.document.theme import Theme
from reportgen.document.writer import PAGE_PART, Writer
from reportgen.figures.picture import Picture
from reportgen.language import Language
from reportgen.study.spelling import suggestion
from reportgen.tables.table import Table


@dataclass(frozen=True)
class Document:
    """`front`, `contents` and each of `parts` is HTML that starts on a new page."""

    page: Page
    lang: Language
    front: str
    contents: Callable[[Mapping[str, int]], str]  # from the page number of each anchor
    parts: tuple[str, ...]
    footer: Callable[[int], str]  # from the number of pages
    tables: tuple[Table, ...]
    pictures: tuple[Picture, ...]
    assets: Mapping[str, bytes]
    logo: str  # its address among the assets, or nothing
    files: tuple[Path, ...]

    @property
    def html(self) -> str:
        return self.page.around("\n".join((self.front, self.contents({}), *self.parts)))


def compose(
    results: Results, chapters: Sequence[str] = (), theme_folder: Path | None = None
) -> Document:
    """The whole report, or only `chapters`, which keep the numbers that they have in the whole."""
    lang = Language(results.study.model.report.language)
    theme = _theme(results, theme_folder)
    writer, outline = Writer(results, lang, theme), _outline(results, lang)
    wanted = chosen(results, chapters)
    context: dict[str, Any] = _context(FRONT, writer) | {"whole": not chapters}
    front = writer.render("front/front.html.j2", context)
    bodies = {c.name: _write(c, writer, outline) for c in chapters_of(results) if c.name in wanted}
    exhibits, headings = list(writer.exhibits.values()), list(outline.headings)
    references = referred_to(front + "".join(bodies.values()))
    for chapter in chapters_of(results):
        if chapter.name not in wanted and not all(map(outline.knows, references)):
            _write(chapter, writer, outline)  # only to learn the numbers in it
    _check_prose(writer.prose, outline)

    def fill(template: str, **values: Any) -> str:
        return checked(writer.render(template, context | values))

    def checked(html: str) -> str:
        theme.check(html)
        return outline.link(html, wanted)

    titles = {h.chapter: f"{h.number} · {h.title}" for h in headings if h.level == 1}
    fill("front/contents.html.j2", headings=headings, pages={})
    fill("front/footer.html.j2", pages=1)
    return Document(
        Page(lang.code, context["title"], theme.css()),
        lang,
        checked(front),
        lambda pages: fill("front/contents.html.j2", headings=headings, pages=pages),
        tuple(
            p
            for name, body in bodies.items()
            for p in _parts(name, checked(body), titles.get(name, ""))
        ),
        lambda pages: fill("front/footer.html.j2", pages=pages),
        tuple(exhibit for exhibit in exhibits if isinstance(exhibit, Table)),
        tuple(exhibit for exhibit in exhibits if isinstance(exhibit, Picture)),
        theme.assets.content,
        theme.logo(),
        tuple(theme.assets.files),
    )


def _theme(results: Results, given: Path | None) -> Theme:
    """A folder that the user names may be anywhere; one that the study names must be its own."""
    study = results.study
    folders = tuple(source.parent for source in study.sources)
    folder = given or study.model.report.theme
    if given is not None and not given.is_dir():
        raise InputError(Problem("there is no such folder", str(given), key="--theme"))
    if (
        folder
        and not given
        and not any(folder.resolve().is_relative_to(f.resolve()) for f in folders)
    ):
        message = "this folder is outside the study's; copy it there, or name it with --theme"
        raise InputError(study.problem("report.theme", message))
    return Theme(folder, Assets((*folders, given) if given else folders))


def _context(chapter: Chapter, writer: Writer) -> dict[str, Any]:
    """Gather a chapter's tables and figures, and give the values that its template wants."""
    results, lang = writer.results, writer.lang
    for layer in ("tables", "figures"):
        for provider in chapter.providers(layer, layer):
            for exhibit in provider(results, lang):
                writer.add(exhibit)
    contexts = [f(results, lang) for f in chapter.providers("document.narrative", "context")]
    return {name: value for context in contexts for name, value in context.items()}


def _outline(results: Results, lang: Language) -> Outline:
    outline = Outline(lang)
    for annex in (False, True):
        for rank, chapter in enumerate((c for c in chapters_of(results) if c.annex == annex), 1):
            outline.announce(chapter.name, rank, annex)
    return outline


def _write(chapter: Chapter, writer: Writer, outline: Outline) -> str:
    html = writer.render(f"chapters/{chapter.name}.html.j2", _context(chapter, writer))
    return outline.number(chapter.name, html, chapter.annex)


def _parts(chapter: str, html: str, title: str) -> list[str]:
    opening = f'<section class="part {escape(chapter)}"><p class="running">{title}</p>'
    return [f"{opening}{part}</section>" for part in html.split(PAGE_PART) if part.strip()]


def _check_prose(prose: ProseWriter, outline: Outline) -> None:
    problems = list(prose.problems)
    for link in prose.references:
        if not outline.knows(link.anchor):
            remedy = suggestion(link.name, outline.names(link.kind))
            message = f"the report shows no {link.kind} of this name; {remedy}"
            problems.append(Problem(message, link.file, link.line, link.name))
    if problems:
        raise InputError(*dict.fromkeys(problems))
