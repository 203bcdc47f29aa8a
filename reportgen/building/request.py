"""What a build is asked for, and what it gives."""

from dataclasses import dataclass
from pathlib import Path

from reportgen.core.errors import InputError, Problem
from reportgen.files.reader import is_folder

FORMATS = ("pdf", "html", "docx", "xlsx")


@dataclass(frozen=True)
class Request:
    out: Path
    formats: tuple[str, ...] = ("pdf",)
    chapters: tuple[str, ...] = ()
    theme: Path | None = None
    since: Path | None = None

    def __post_init__(self) -> None:
        if not self.formats or set(self.formats) - set(FORMATS):
            found, wanted = ", ".join(self.formats), ", ".join(FORMATS)
            raise InputError(Problem(f"found '{found}'; choose from {wanted}", key="--format"))

    @property
    def reports(self) -> list[Path]:
        return [self.out / f"report.{suffix}" for suffix in self.formats]


def study_file(path: Path) -> Path:
    """A study may be named by its folder."""
    return path / "study.yaml" if is_folder(path) else path


def default_out(study: Path) -> Path:
    study = study_file(study).resolve()
    return Path("outputs") / (study.parent.name if study.stem == "study" else study.stem)


@dataclass(frozen=True)
class Built:
    written: dict[str, str]  # path to content hash
    summary: str  # for the user
