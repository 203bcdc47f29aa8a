"""What a study that was started from an example still says of the example's tunnel."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from reportgen.core.errors import InputError, Problem
from reportgen.files.reader import files_in, folders_in, read_text
from reportgen.resources import EXAMPLES, TEMPLATES
from reportgen.study.loading import Study

_SHORTEST = 60  # characters; anyone might write the same heading
_COVER = re.compile(r"(tunnel\.name|report\.(client|author|reference))(\.(fr|en))?")


def leftovers(study: Study) -> Iterator[Problem]:
    if is_example(study):
        return
    for key, given in study.inputs().items():
        typed = re.escape(given.typed)
        if _COVER.fullmatch(key) and re.search(rf": {typed}[,}}\n]", _example_studies()):
            yield study.problem(key, "this is still the example's; give your own")
    root = study.prose_folder
    for path in (file for folder in (root, *folders_in(root)) for file in files_in(folder)):
        if is_example_text(path):
            yield Problem("this text is still the example's; rewrite it or delete it", str(path))
        elif kept := [p for p in _paragraphs(_markdown(path)) if p in _example_paragraphs()]:
            start = " ".join(kept[0].split()[:6])
            yield Problem(f"part of this text is still the example's: '{start}…'", str(path))


def is_example(study: Study) -> bool:
    return study.path.resolve().is_relative_to(EXAMPLES)


def is_example_text(path: Path) -> bool:
    """Whether the user has changed no word of it."""
    return _markdown(path).split() in [text.split() for text in _example_texts()]


def _markdown(path: Path) -> str:
    try:
        return read_text(path) if path.suffix.lower() == ".md" else ""
    except InputError:  # told elsewhere, if the report uses it
        return ""


def _paragraphs(text: str) -> list[str]:
    """A list's items count as paragraphs."""
    parts = (" ".join(part.split()) for part in re.split(r"\n\s*\n|^- ", text, flags=re.M))
    return [part for part in parts if len(part) >= _SHORTEST]


@cache
def _example_paragraphs() -> set[str]:
    return {paragraph for text in _example_texts() for paragraph in _paragraphs(text)}


@cache
def _example_texts() -> list[str]:
    return [file.read_text(encoding="utf-8") for file in EXAMPLES.glob("*/prose/**/*.md")]


@cache
def _example_studies() -> str:
    blank = (TEMPLATES / "blank" / "study.yaml").read_text("utf-8")
    return blank + "".join(file.read_text("utf-8") for file in EXAMPLES.glob("*/study.yaml"))
