"""One build from the files on disk, as `build` and `watch` run it."""

import contextlib
import json
import logging
import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from pathlib import Path

from reportgen.building.request import Built, Request
from reportgen.files.ledger import Ledger, adopt, recording
from reportgen.work.fingerprint import file_fingerprint
from reportgen.work.pool import Progress, Work, silent

_REPORT_LOG = logging.getLogger("reportgen.report")


@dataclass(frozen=True)
class Job:
    """Nothing heavy is imported before `build`: with nothing to do, a job is over at once."""

    study: Path
    overrides: tuple[str, ...]
    request: Request
    jobs: int | None = None
    cached: bool = True
    scheduler: str | None = None

    def recall(self) -> Built | None:
        """The last such build, if all that it read, looked for or wrote is as it was."""
        cache = Work.of(1, self.cached).cache
        stored = cache.get(cache.key(self._asked))
        if stored is None:
            return None
        answers, written, summary, warnings = json.loads(stored)
        read = Ledger({(question, Path(path)): answer for question, path, answer in answers})
        if any(read.changed()) or any(file_fingerprint(Path(p)) != h for p, h in written.items()):
            return None
        adopt(read)
        for warning in warnings:
            _REPORT_LOG.warning("%s", warning)
        return Built(written, summary)

    def build(self, progress: Progress = silent) -> Built:
        from reportgen.study.loading import load

        work = Work.of(self.jobs, self.cached, progress, self.scheduler)
        with recording() as read, _overheard() as warnings:
            study = load(self.study, self.overrides)
            from reportgen.analysis.run import analyse

            results = analyse(study, work, partial(_load_libraries, self.request))
            from reportgen.building.report import build_report

            built = build_report(results, self.request, work)
        answers = [(asked, str(path), answer) for (asked, path), answer in read.answers.items()]
        memory = json.dumps([answers, built.written, built.summary, warnings])
        work.cache.put(work.cache.key(self._asked), memory.encode())
        return built

    @property
    def _asked(self) -> tuple[object, ...]:
        epoch = os.environ.get("SOURCE_DATE_EPOCH")
        return "build", str(Path.cwd()), str(self.study), self.overrides, repr(self.request), epoch


@contextlib.contextmanager
def _overheard() -> Iterator[list[str]]:
    """A report that is up to date still deserves its warnings."""
    warnings: list[str] = []

    def note(record: logging.LogRecord) -> bool:
        warnings.append(record.getMessage())
        return True

    _REPORT_LOG.addFilter(note)
    try:
        yield warnings
    finally:
        _REPORT_LOG.removeFilter(note)


def _load_libraries(request: Request) -> None:
    """It takes about as long as workers take to calculate."""
    import_module("reportgen.building.report")
    import_module("reportgen.figures.scenario")
    if "pdf" in request.formats:
        from reportgen.document.pdf.layout import preload_engine

        import_module("reportgen.document.pdf.write")
        preload_engine()
