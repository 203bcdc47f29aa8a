"""The arguments and the file of `fds-deck`."""

from pathlib import Path

from reportgen.analysis.deck import fds_deck
from reportgen.core.errors import InputError, Problem
from reportgen.document.outputs import write_file
from reportgen.study.loading import Study
from reportgen.study.quantities import parse_quantity


def write_deck(
    study: Study,
    scenario: str,
    out: Path,
    stretch: tuple[str, str] | None,
    cell: str | None,
    meshes: int | None,
) -> Path:
    name = study.scenario(scenario).id
    ends = (_length(stretch[0], "--stretch"), _length(stretch[1], "--stretch")) if stretch else None
    deck = fds_deck(study, name, ends, _length(cell, "--cell") if cell else None, meshes)
    path = out if out.suffix.lower() == ".fds" else out / f"{name}.fds"
    write_file(path, deck.encode())
    return path


def _length(text: str, option: str) -> float:
    try:
        return parse_quantity(text, "m")
    except ValueError as error:
        raise InputError(Problem(str(error), key=option)) from None
