"""Arguments that several commands share."""

import os
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from reportgen.core.errors import InputError, Problem


def _folder(out: Path | None) -> Path | None:
    """Said before the calculation, which may be long."""
    if out is not None and (file := next(filter(os.path.isfile, (out, *out.parents)), None)):
        raise InputError(Problem("this is a file; give a folder", str(file), key="--out"))
    return out


StudyPath = Annotated[Path, Argument(metavar="STUDY", help="The study file, or its folder.")]
Out = Annotated[
    Path | None,
    Option(
        "--out",
        callback=_folder,
        metavar="DIR",
        help="Where to write; outputs/<study>/ by default.",
    ),
]
Settings = Annotated[
    list[str] | None,
    Option(
        "--set",
        metavar="KEY=VALUE",
        help='Change an input, in quotes: "scenarios.S1.fire.at=450 m".',
    ),
]
Lang = Annotated[
    str | None, Option("--lang", metavar="fr|en", help="The report's language; else the study's.")
]
Formats = Annotated[
    list[str] | None,
    Option("--format", metavar="pdf|html|docx|xlsx", help="One or several; pdf by default."),
]
Chapters = Annotated[
    list[str] | None,
    Option("--chapters", metavar="NAME,...", help="Only these chapters, such as risk."),
]
Since = Annotated[
    Path | None,
    Option("--since", metavar="OLD", help="Add an annex of changes since a study, results or PDF."),
]
ThemeFolder = Annotated[
    Path | None, Option("--theme", metavar="DIR", help="A firm's logo, colours and templates.")
]
Jobs = Annotated[
    int | None,
    Option(
        "--jobs", min=1, max=256, metavar="N", help="Processes; by default one a core, 4 at most."
    ),
]
Scheduler = Annotated[
    str | None,
    Option("--scheduler", metavar="ADDRESS", help="Simulate the risk's fires on a Dask cluster."),
]
NoCache = Annotated[bool, Option("--no-cache", help="Neither read nor write the cache.")]


def listed(values: list[str] | None) -> tuple[str, ...]:
    """An option may be repeated, or hold several names between commas."""
    names = (name.strip().lower() for value in values or () for name in value.split(","))
    return tuple(dict.fromkeys(filter(None, names)))


def overrides(settings: list[str] | None, lang: str | None = None) -> tuple[str, ...]:
    return (*(settings or ()), *([f"report.language={lang}"] if lang else []))
