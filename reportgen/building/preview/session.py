"""What the browser is to show. One thread builds it; the server's threads read it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field, replace
from threading import Condition, Lock
from typing import Any
from uuid import uuid4

from reportgen.building.job import Job
from reportgen.building.preview.edition import Edition, blank_edition, edition_of
from reportgen.building.preview.headlines import Shift, shifts
from reportgen.core.errors import InputError, Problem
from reportgen.files.reader import read_bytes
from reportgen.language import Language
from reportgen.work import workers
from reportgen.work.pool import Progress, Work, silent

_LARGEST_PDF = 2_000_000_000  # bytes


@dataclass(frozen=True)
class Status:
    edition: Edition = field(default_factory=blank_edition)  # the last good one
    busy: bool = True
    problems: tuple[Problem, ...] = ()
    shifts: tuple[Shift, ...] | None = None  # None until there are two editions to compare
    id: str = ""

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "edition": self.edition.id,
            "busy": self.busy,
            "problems": [asdict(problem) for problem in self.problems],
            "remarks": self.edition.remarks,
            "shifts": None if self.shifts is None else [asdict(each) for each in self.shifts],
            "words": _words(self.edition.lang),
        }


class Preview:
    def __init__(self, job: Job) -> None:
        self.job, self.status = job, Status(id=uuid4().hex)
        self.pdf: bytes | None = None  # the last one that was asked for
        self._changed, self._closed = Condition(), False
        self._figures = Lock()  # Matplotlib's settings are those of the whole process
        self._printing = Lock()
        self._work = Work.of(job.jobs, job.cached, scheduler=job.scheduler)

    def refresh(self, progress: Progress = silent) -> None:
        """Read the study again. A fault is shown over the last good page, and raised."""
        with self._building(), self._figures:
            edition = edition_of(self.job, replace(self._work, progress=progress))
        old, new = self.status.edition.headlines, edition.headlines
        moved = None if old is None or new is None else tuple(shifts(old, new, edition.lang))
        self._announce(edition=edition, busy=False, problems=(), shifts=moved)

    def status_after(self, seen: str, patience: float) -> Status:
        """Wait, for `patience` seconds at most, for another status than the one `seen`."""
        with self._changed:
            self._changed.wait_for(lambda: self._closed or self.status.id != seen, patience)
            return self.status

    def file(self, address: str, version: str = "") -> bytes | None:
        """An address is only ever a key: no request leads to the disk."""
        edition = self.status.edition
        if version and version != edition.versions.get(address):
            return None  # or the page would show one save's figure under another's text
        if draw := edition.figures.get(address):
            with self._figures:
                return next(self._work.run("Drawing", [draw]))
        return self.pdf if address == "report.pdf" else edition.assets.get(address)

    def make_pdf(self) -> tuple[Problem, ...]:
        """Build as `build` does, in another process, so that the page goes on following saves."""
        with self._printing:
            try:
                workers.aside(self.job.build)
                self.pdf = read_bytes(self.job.request.out / "report.pdf", _LARGEST_PDF)
            except Exception as error:
                return _problems(error)
        return ()

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()

    @contextmanager
    def _building(self) -> Iterator[None]:
        self._announce(busy=True)
        try:
            yield
        except Exception as error:
            self._announce(busy=False, problems=_problems(error))
            raise

    def _announce(self, **changes: Any) -> None:
        with self._changed:
            self.status = replace(self.status, id=uuid4().hex, **changes)
            self._changed.notify_all()


def _problems(error: Exception) -> tuple[Problem, ...]:
    if isinstance(error, InputError):
        return error.problems
    return (Problem(f"{type(error).__name__}: {error}"),)


def _words(lang: Language) -> dict[str, str]:
    tr = lang.tr
    return {
        "busy": tr("Calculating…"),
        "current": tr("Up to date"),
        "outdated": tr("Not up to date"),
        "lost": tr("The preview has stopped"),
        "still": tr("No headline result moved with this save."),
        "failed": tr("The page below is from the last save that could be built."),
        "remarks": tr("Warnings"),
        "make": tr("Make the PDF"),
        "making": tr("Making the PDF…"),
        "open": tr("Open the PDF"),
        "unmade": tr("The PDF could not be made."),
    }
