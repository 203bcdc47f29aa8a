"""Safety reports for road tunnels, from one study file.

The names in `__all__` are the public API. Every module below is internal.
"""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.core.errors import InputError
from reportgen.core.version import VERSION

if TYPE_CHECKING:
    from reportgen.analysis.results import Results
    from reportgen.study.loading import Study

__all__ = ["InputError", "analyse", "build", "load"]
__version__ = VERSION

_Path = str | os.PathLike[str]


def load(path: _Path, overrides: Mapping[str, object] | Sequence[str] = ()) -> "Study":
    """Read and check a study. `overrides` change it as `--set` does: `{"tunnel.slope": "2 %"}`."""
    from reportgen.document.request import study_file
    from reportgen.study import loading

    if isinstance(overrides, Mapping):
        overrides = [f"{key}={value}" for key, value in overrides.items()]
    return loading.load(study_file(Path(path)), _several(overrides))


def analyse(study: "Study | _Path", *, jobs: int | None = None, cache: bool = True) -> "Results":
    """Run a study's calculations. The result's `data` is the content of `results.json`."""
    from reportgen.analysis import run
    from reportgen.analysis.work import Work

    loaded = load(study) if isinstance(study, str | os.PathLike) else study
    return run.analyse(loaded, Work.of(jobs, cache))


def build(
    study: "Results | Study | _Path",
    out: _Path | None = None,
    *,
    lang: str | None = None,
    formats: Sequence[str] = ("pdf",),
    chapters: Sequence[str] = (),
    since: _Path | None = None,
    theme: _Path | None = None,
    jobs: int | None = None,
    cache: bool = True,
) -> Path:
    """Write the report and its files into `out`, and give the path of the report."""
    from reportgen.analysis.results import Results
    from reportgen.analysis.work import Work
    from reportgen.document.build import build_report
    from reportgen.document.request import Request, default_out

    given = load(study) if isinstance(study, str | os.PathLike) else study
    loaded = given.study if isinstance(given, Results) else given
    if lang not in (None, loaded.model.report.language):
        given = loaded.variant({"report.language": lang})
    results = given if isinstance(given, Results) else analyse(given, jobs=jobs, cache=cache)
    request = Request(
        default_out(loaded.path) if out is None else Path(out),
        _several(formats),
        _several(chapters),
        Path(theme) if theme else None,
        Path(since) if since else None,
    )
    build_report(results, request, Work.of(jobs, cache))
    return request.reports[0]


def _several(texts: Sequence[str]) -> tuple[str, ...]:
    return (texts,) if isinstance(texts, str) else tuple(texts)
