"""One build, as `build` and `watch` run it."""

import contextlib
import time
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path

from reportgen.analysis.work import Work
from reportgen.cli.console import progress, tell
from reportgen.core.errors import SystemFault
from reportgen.document.request import BuildMemory, Built, Request


@dataclass(frozen=True)
class Job:
    """`seen` gathers the files that its runs came to know of, those that failed included."""

    study: Path
    overrides: tuple[str, ...]
    request: Request
    jobs: int | None
    cached: bool
    seen: set[Path] = field(default_factory=set)

    def run(self) -> None:
        started = time.time()
        memory = BuildMemory(
            Work.of(1, self.cached).cache, self.study, self.overrides, self.request
        )
        reports = ", ".join(map(str, self.request.reports))
        if built := memory.recall():
            outcome = f"Up to date: {reports}"
        else:
            built = self._build()
            memory.remember(built, started)
            outcome = f"Wrote {reports} in {time.time() - started:.1f} s"
        self.seen.update(built.read)
        tell(f"{built.summary}\n{outcome}".lstrip())

    def _build(self) -> Built:
        from reportgen.study.loading import load
        from reportgen.study.prose import prose_files

        study = load(self.study, self.overrides)
        self.seen.update(study.files, prose_files(study))
        with (
            progress() as shown,
            (work := Work.of(self.jobs, self.cached, shown)).warming(_load_libraries),
        ):
            from reportgen.analysis.run import analyse
            from reportgen.document.build import build_report

            results = analyse(study, work)
            self.seen.update(results.files)
            return build_report(results, self.request, work)


def _load_libraries() -> None:
    """Takes a worker as long as the study takes to compute."""
    from reportgen.document.pdf.layout import load_weasyprint

    import_module("reportgen.figures.scenario")
    with contextlib.suppress(SystemFault):  # told later, and only if a PDF is wanted
        load_weasyprint()
