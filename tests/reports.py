"""A small study in clear air, and ways to run commands and to read what they wrote."""

import sys
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import pypdfium2

from reportgen.cli import main

# Sirens at 60 s, then 90 s of hesitation and 100 m at 1 m/s: the car's 1.5 users are out at 250 s.
STUDY = """\
format: 1
report: {language: en, date: 2026-03-01}
tunnel:
  name: Test tube
  length: 1000 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
  exits: [300 m]
scenarios:
  - id: S1
    fire: {at: 500 m, curve: hgv-30}
    fields: {csv: air.csv}
    timeline: {sirens: 60 s}
    vehicles: [{at: 400 m, type: car}]
"""
AIR = """\
time [s],x [m],temperature [°C],extinction [1/m],co [ppm],radiation [kW/m²]
0,0,20,0,0,0
0,1000,20,0,0,0
1800,0,20,0,0,0
1800,1000,20,0,0,0
"""


def write(path: Path, text: str) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def small_study(folder: Path, text: str = STUDY) -> Path:
    write(folder / "air.csv", AIR)
    return write(folder / "study.yaml", text)


@dataclass
class Ran:
    status: int
    out: str
    err: str


def command(capsys, *arguments) -> Ran:
    status = 0
    with mock.patch.object(sys, "argv", ["reportgen", *map(str, arguments)]):
        try:
            main()
        except SystemExit as stop:
            status = stop.code
    return Ran(status, *capsys.readouterr())


def page_texts(pdf: Path) -> list[str]:
    """Each page's text, with every kind of space and line break as one space."""
    document = pypdfium2.PdfDocument(pdf.read_bytes())
    return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def files_of(folder: Path) -> dict[str, bytes]:
    files = (path for path in folder.rglob("*") if path.is_file())
    named = {path.relative_to(folder).as_posix(): path for path in files}
    return {name: path.read_bytes() for name, path in named.items() if not name.startswith(".")}
