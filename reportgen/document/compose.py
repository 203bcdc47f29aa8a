"""From results to the report's HTML, with its tables and figures."""

import logging
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from html import escape, unescape
from pathlib import Path
from typing import Any

from reportgen.analysis.results import Results
from reportgen.core.errors import InputError, Problem
from reportgen.document.assets import Assets
from reportgen.document.chapters import (
    CONTENTS,
    FOOTER,
    FRONT,
    Chapter,
    Exhibit,
    chapters_of,
    chosen,
    outline_of,
)
from reportgen.document.outline import Outline, referred_to
from reportgen.document.page import Page
from reportgen.document.theme import Theme
from reportgen.document.vetting import unfit_copies
from reportgen.document.writer import PAGE_PART, Writer
from reportgen.figures.fonts import fallbacks
from reportgen.figures.picture import Picture, Spare
from reportgen.files.reader import is_folder, read_text
from reportgen.language import Language
from reportgen.study.prose import prose_file, slots
from reportgen.tables.table import Table

_FIGURE_FILE = re.compile(r"""src=["']figures/([^"'<>]+)\.png""")


@dataclass(frozen=True)
class Document:
    """`front`, `contents` and each of `parts` is HTML that starts on a new page."""

    page: Page
    lang: Language
    front: str
    contents: Callable[[Mapping[str, int]], str]  # from the page number of each anchor
    parts: tuple[str, ...]
    footer: Callable[[int], str]  # from the number of pages
    footer_text: str
    tables: tuple[Table, ...]
    pictures: tuple[Picture, ...]  # those that the report prints
    spares: tuple[Spare, ...]  # the other figures of its chapters
    assets: Mapping[str, bytes]
    logo: str  # its address among the assets, or nothing
    origins: Mapping[str, str]  # the user's file behind each of the assets
    remarks: tuple[Problem, ...]  # on what the user typed, and may not be printed as meant

    @property
    def html(self) -> str:
        return self.page.around("\n".join((self.front, self.contents({}), *self.parts)))


def warn(remarks: Iterable[Problem]) -> None:
    """Tell whoever builds the report, at a terminal or from a script."""
    for remark in remarks:
        logging.getLogger("reportgen.report").warning("Warning: %s", remark)


def compose(
    results: Results,
    chapters: Sequence[str] = (),
    theme_folder: Path | None = None,
    described: Callable[[Picture], object] | None = None,
) -> Document:
    """The whole report, or only `chapters`, which keep the numbers that they have in the whole.

    `described` hears of each picture at once, so that it can be drawn while the text is written.
    """
    lang, wanted = results.study.language, chosen(results, chapters)
    theme, outline = _theme(results, theme_folder), outline_of(results)
    in_order = sorted(chapters_of(results), key=lambda chapter: chapter.name not in wanted)
    # A theme of its own keeps the images of the trial's chapters out of the report's files.
    unfit = unfit_copies(results, _theme(results, theme_folder), [FRONT, *in_order])
    writer = Writer(results, theme, set_aside=unfit)
    writer.described = described
    context: dict[str, Any] = _context(FRONT, writer) | {"whole": not chapters}
    of_summary = set(writer.exhibits) if chapters else set()  # which is then left out
    front = outline.number_front(writer.render(FRONT.template, context))
    bodies = {c.name: _write(c, writer, outline) for c in chapters_of(results) if c.name in wanted}
    exhibits, headings = list(writer.exhibits.values()), list(outline.headings)
    writer.described = None
    references = referred_to(front + "".join(bodies.values()))
    for chapter in chapters_of(results):
        if chapter.name not in wanted and not all(map(outline.knows, references)):
            _write(chapter, writer, outline)  # only to learn the numbers in it
    if chapters and not all(map(outline.knows, references)):
        outline.number_front(writer.render(FRONT.template, context | {"whole": True}))
    writer.prose.check(outline)
    written = front + "".join(bodies.values())
    fonts = fallbacks(f"{written}{results.study.inputs()}")

    def fill(template: str, **values: Any) -> str:
        return checked(writer.render(template, context | values))

    def checked(html: str) -> str:
        theme.check(html)
        return outline.link(html, wanted if chapters else {*wanted, FRONT.name})

    titles = {h.chapter: f"{h.number} · {h.title}" for h in headings if h.level == 1}
    frame = fill(CONTENTS, headings=headings, pages={}) + fill(FOOTER, pages=2)
    pictures, spares = _split_figures(exhibits, written + frame)
    return Document(
        Page(lang.code, context["title"], theme.css(fonts.families)),
        lang,
        checked(front),
        lambda pages: fill(CONTENTS, headings=headings, pages=pages),
        tuple(
            p
            for name, body in bodies.items()
            for p in _parts(name, checked(body), titles.get(name, ""))
        ),
        lambda pages: fill(FOOTER, pages=pages),
        context["footer"],
        tuple(exhibit for exhibit in exhibits if isinstance(exhibit, Table)),
        tuple(replace(each, fonts=fonts.files) for each in pictures),
        tuple(each.with_fonts(fonts.files) for each in spares if each.name not in of_summary),
        theme.assets.content,
        theme.logo(),
        theme.assets.origins,
        (
            *unfit.values(),
            *dict.fromkeys(writer.prose.remarks),
            *_unprintable(fonts.lacking, results),
            *_undrawable(fonts.text_only, results),
        ),
    )


def _theme(results: Results, given: Path | None) -> Theme:
    """A folder that the user names may be anywhere; one that the study names must be its own."""
    study = results.study
    folders = tuple(source.parent for source in study.sources)
    folder = given or study.model.report.theme
    if given is not None and not is_folder(given):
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
    """Gather a chapter's tables and figures, and return the values that its template reads."""
    for exhibit in chapter.exhibits(writer.results):
        writer.add(exhibit)
    return chapter.context(writer.results)


def _split_figures(exhibits: Sequence[Exhibit], html: str) -> tuple[list[Picture], list[Spare]]:
    """Return the figures that the HTML shows, and the others."""
    shown = {unescape(name) for name in _FIGURE_FILE.findall(html)}
    figures = [each for each in exhibits if not isinstance(each, Table)]
    spares = [each if isinstance(each, Spare) else Spare.of(each) for each in figures]
    printed = [each.picture for each in spares if each.name in shown]
    return printed, [each for each in spares if each.name not in shown]


def _write(chapter: Chapter, writer: Writer, outline: Outline) -> str:
    writer.prose.start(chapter.name)
    html = writer.render(chapter.template, _context(chapter, writer))
    return outline.number(chapter.name, html, chapter.annex)


def _parts(chapter: str, html: str, title: str) -> list[str]:
    opening = f'<section class="part {escape(chapter)}"><p class="running">{title}</p>'
    return [f"{opening}{part}</section>" for part in html.split(PAGE_PART) if part.strip()]


def _unprintable(characters: str, results: Results) -> Iterator[Problem]:
    """Where the user typed what no font can print."""
    study, language = results.study, results.study.model.report.language
    texts = filter(None, (prose_file(study, name, language) for name in slots(study)))
    message = "no installed font has '{}', which prints as boxes; install one, such as Noto"
    left = set(characters)
    for file in (*study.sources, *texts) if left else ():
        for number, line in enumerate(read_text(file).split("\n"), 1):
            if found := "".join(dict.fromkeys(c for c in line if c in left)):
                left -= set(found)
                yield Problem(message.format(found), str(file), number)
    if left:
        yield Problem(message.format("".join(sorted(left))))


def _undrawable(characters: str, results: Results) -> Iterator[Problem]:
    """Name the study file's emoji, which our figures cannot draw."""
    if found := "".join(c for c in characters if c in str(results.study.inputs())):
        message = f"'{found}' prints in the text, but as boxes in any figure that shows it"
        yield Problem(message, results.study.path.name)
