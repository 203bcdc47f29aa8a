"""Store what this version offers in tests/compatibility/: `python -m tools.release`."""

import csv
import inspect
import json
import tempfile
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import typer

import reportgen
from reportgen.cli.commands import app
from reportgen.resources import TEMPLATES

STORE = Path(__file__).resolve().parents[1] / "tests" / "compatibility"
FORMATS = ("html", "xlsx")  # every format has the same figures and tables


def releases() -> list[str]:
    """Return the stored versions, oldest first."""
    names = (path.parent.name for path in STORE.glob("*/offered.json"))
    return sorted(names, key=lambda name: tuple(map(int, name.split("."))))


def options() -> dict[str, str]:
    """Return each command's options."""
    commands = typer.main.get_command(app).commands
    return {
        name: " ".join(flag for each in command.params for flag in each.opts if flag[0] == "-")
        for name, command in commands.items()
    }


def arguments() -> dict[str, str]:
    """Return each public function's arguments, in order, with their defaults."""
    signatures = {n: inspect.signature(getattr(reportgen, n)) for n in ("load", "analyse", "build")}
    return {
        name: "; ".join(
            each.name if each.default is each.empty else f"{each.name}={each.default!r}"
            for each in signature.parameters.values()
        )
        for name, signature in signatures.items()
    }


def files_in(out: Path) -> list[str]:
    names = (path.relative_to(out).as_posix() for path in out.rglob("*") if path.is_file())
    return sorted(name for name in names if not name.startswith("."))


def header_of(content: bytes) -> str:
    """Return a CSV file's headers, between bars."""
    return "|".join(next(csv.reader(content.decode("utf-8-sig").splitlines())))


def keys_in(node: Any, path: str = "") -> set[str]:
    """Return each key of results.json that holds a value, with the kind of that value."""
    if isinstance(node, dict):
        return {each for key, child in node.items() for each in keys_in(child, f"{path}.{key}")}
    if isinstance(node, list):
        return {each for child in node for each in keys_in(child, f"{path}[]")}
    kind = "number" if type(node) in (int, float) else type(node).__name__
    return set() if node is None else {f"{path}: {kind}"}


def templates_of(release: str) -> dict[str, str]:
    """Return the source of each of a stored release's templates, by name."""
    with ZipFile(STORE / release / "templates.zip") as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def released_terms() -> str:
    """Return the text of templates/released.json: each release's terms, by template."""
    from reportgen.document.vetting.wording import terms_in

    content = {
        release: {
            name: " ".join(sorted(terms_in(source)))
            for name, source in templates_of(release).items()
            if name.endswith(".j2")
        }
        for release in releases()
    }
    return json.dumps(content, indent=1) + "\n"


def store(folder: Path) -> None:
    """Build the folder's study in both languages, and store beside it what came out."""
    offered: dict[str, Any] = {"options": options(), "arguments": arguments(), "headers": {}}
    for lang in ("en", "fr"):
        with tempfile.TemporaryDirectory() as temporary:
            out = reportgen.build(folder / "study", temporary, lang=lang, formats=FORMATS).parent
            tables = sorted(out.glob("tables/*.csv"))
            offered["headers"][lang] = {each.stem: header_of(each.read_bytes()) for each in tables}
            offered["files"] = files_in(out)
            data = json.loads((out / "results.json").read_bytes())
    keys = keys_in(data | {"inputs": None})  # those only repeat the study
    _write(folder / "offered.json", json.dumps(offered, indent=1, ensure_ascii=False) + "\n")
    _write(folder / "results-keys.txt", "".join(f"{key}\n" for key in sorted(keys)))
    with ZipFile(folder / "templates.zip", "w") as archive:
        for path in sorted((*TEMPLATES.rglob("*.html.j2"), TEMPLATES / "css" / "report.css")):
            name = path.relative_to(TEMPLATES).as_posix()
            archive.writestr(ZipInfo(name), path.read_text(encoding="utf-8"), ZIP_DEFLATED)


def _write(path: Path, text: str) -> None:
    path.write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    if reportgen.__version__ not in releases():  # what a release offered is never rewritten
        store(STORE / reportgen.__version__)
    _write(TEMPLATES / "released.json", released_terms())
