"""Copies an example study, without overwriting anything."""

from pathlib import Path

from reportgen.core.errors import InputError, Problem
from reportgen.resources import EXAMPLES
from reportgen.study.spelling import match, suggestion


def copy_example(name: str, folder: Path) -> Path:
    """Give the path of the new study file."""
    known = sorted(study.parent.name for study in EXAMPLES.glob("*/study.yaml"))
    if (example := match(name, known)) is None:
        message = f"there is no example '{name}'; {suggestion(name, known)}"
        raise InputError(Problem(message, key="--from"))
    if folder.is_file():
        raise InputError(Problem("this is a file; give a folder for the new study", str(folder)))
    source = EXAMPLES / example
    copies = {folder / f.relative_to(source): f for f in sorted(source.rglob("*")) if f.is_file()}
    if taken := [path for path in copies if _is_taken(path)]:
        first = folder / "study.yaml" if folder / "study.yaml" in taken else taken[0]
        raise InputError(
            Problem("this already exists; nothing was written. Choose another folder", str(first))
        )
    for copy, original in copies.items():
        copy.parent.mkdir(parents=True, exist_ok=True)
        with copy.open("xb") as file:
            file.write(original.read_bytes())
    return folder / "study.yaml"


def _is_taken(path: Path) -> bool:
    return path.exists() or path.is_symlink() or any(parent.is_file() for parent in path.parents)
