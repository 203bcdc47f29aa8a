"""The files of a sweep."""

from pathlib import Path

from reportgen.analysis.sweep import Sweep
from reportgen.document.office.spreadsheets import csv_file
from reportgen.figures.style import render
from reportgen.figures.sweep import sweep_picture
from reportgen.files.publishing import publish
from reportgen.language import Language
from reportgen.tables.sweep import sweep_table


def write_sweep(sweep: Sweep, folder: Path) -> list[Path]:
    lang = Language(sweep.language)
    files = {
        "sweep.csv": csv_file(sweep_table(sweep)),
        "sweep.png": render(sweep_picture(sweep, lang), lang),
    }
    publish(folder, files)
    return [folder / name for name in files]
