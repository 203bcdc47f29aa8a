"""Composes a report, even where an example's text speaks of what the study no longer has."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from reportgen.analysis.results import Results
from reportgen.core.errors import InputError, Problem
from reportgen.document.compose import Document, compose
from reportgen.figures.picture import Picture
from reportgen.study.leftovers import is_example, is_example_text
from reportgen.study.prose import prose_files

_LEFT_OUT = (
    "this text is still the example's, and names what your study does not have, so the report "
    "leaves it out; rewrite it or delete it"
)


def composed(
    results: Results,
    chapters: Sequence[str] = (),
    theme: Path | None = None,
    described: Callable[[Picture], object] | None = None,
) -> Document:
    """A fault in a text that the user wrote, or only edited, still stops the build."""
    try:
        return compose(results, chapters, theme, described)
    except InputError as error:
        study = results.study
        faulty = {study.folder / problem.file for problem in error.problems}
        stale = [path for path in prose_files(study) if path in faulty and is_example_text(path)]
        if not stale or is_example(study):
            raise
    document = composed(replace(results, left_out=(*results.left_out, *stale)), chapters, theme)
    remarks = (Problem(_LEFT_OUT, str(path)) for path in stale)
    return replace(document, remarks=(*remarks, *document.remarks))
