"""A new study's folder, blank or from an example. Nothing is ever overwritten."""

import contextlib
import json
from pathlib import Path

from reportgen.core.errors import InputError, Problem
from reportgen.notation.spelling import match, suggestion
from reportgen.resources import EXAMPLES, TEMPLATES

BLANK = "blank"
_PROSE_GUIDE = """\
# Your texts

Each file is Markdown, and fills one place in the report. While a required one is empty, the report
prints a box to say so. `name.en.md` takes the place of `name.md` in an English report.
`{{ scenarios.S1.users }}` prints a result, and `{{ figure:S1-visibility }}` refers to a figure.

"""


def start_study(source: str, folder: Path) -> Path:
    """Give the path of the new study file."""
    known = [BLANK, *sorted(study.parent.name for study in EXAMPLES.glob("*/study.yaml"))]
    if (name := match(source, known)) is None:
        message = f"there is no example '{source}'; {suggestion(source, known)}"
        raise InputError(Problem(message, key="--from"))
    if folder.is_file():
        raise InputError(Problem("this is a file; give a folder for the new study", str(folder)))
    contents = _blank() if name == BLANK else _example(name)
    files = {folder / file: content for file, content in contents.items()}
    if taken := [path for path in files if _is_taken(path)]:
        first = folder / "study.yaml" if folder / "study.yaml" in taken else taken[0]
        raise InputError(
            Problem("this already exists; nothing was written. Choose another folder", str(first))
        )
    _create(files)
    return folder / "study.yaml"


def _example(name: str) -> dict[str, bytes]:
    files = filter(Path.is_file, sorted((EXAMPLES / name).rglob("*")))
    return {file.relative_to(EXAMPLES / name).as_posix(): file.read_bytes() for file in files}


def _blank() -> dict[str, bytes]:
    from reportgen.language import ENGLISH
    from reportgen.study.loading import load
    from reportgen.study.prose import slots
    from reportgen.study.schema import schema

    study = TEMPLATES / BLANK / "study.yaml"
    texts = slots(load(study)).values()
    guide = _PROSE_GUIDE + "".join(
        f"- `{slot.name}.md`{'' if slot.clause else ' (optional)'}: {ENGLISH.say(slot.subject)}\n"
        for slot in texts
    )
    return {
        "study.yaml": study.read_bytes(),
        "study.schema.json": f"{json.dumps(schema(), indent=1)}\n".encode(),
        "prose/README.txt": guide.encode(),
        **{f"prose/{slot.name}.md": b"" for slot in texts},
    }


def _is_taken(path: Path) -> bool:
    return path.exists() or path.is_symlink() or any(parent.is_file() for parent in path.parents)


def _create(files: dict[Path, bytes]) -> None:
    """All or none: half a study would stand in the way of a second try."""
    made = []
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                made.append(path)
                file.write(content)
    except OSError as error:
        for each in made:
            with contextlib.suppress(OSError):
                each.unlink()
        raise OSError(error.errno, error.strerror, str(path)) from error
