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
    from reportgen.scripting.results import ScriptedResults
    from reportgen.study.loading import Study

__all__ = ["InputError", "analyse", "build", "load"]
__version__ = VERSION

_Path = str | os.PathLike[str]
_Values = Mapping[str, object]


def load(
    path: _Path | _Values, overrides: _Values | Sequence[str] = (), *, folder: _Path = "."
) -> "Study":
    """Read and check a study: a file, its folder, or a mapping with the file's keys.

    `overrides` change it as `--set` does: `{"tunnel.slope": "2 %"}`. A value with a unit is text
    or a pint quantity. A mapping's paths, and its prose, are looked for from `folder`.
    """
    from reportgen.building.request import study_file
    from reportgen.scripting.values import override, typed
    from reportgen.study import loading

    if isinstance(overrides, Mapping):
        overrides = [override(key, value) for key, value in overrides.items()]
    if isinstance(path, Mapping):
        return loading.load(Path(folder, "from-python.yaml"), _several(overrides), typed(path))
    return loading.load(study_file(Path(path)), _several(overrides))


def analyse(
    study: "Study | _Path | _Values",
    *,
    jobs: int | None = None,
    cache: bool = True,
    scheduler: str | None = None,
) -> "ScriptedResults":
    """Run a study's calculations. The result has `data`, `tables`, `figures` and `fields`."""
    from reportgen.analysis import run
    from reportgen.scripting.results import ScriptedResults
    from reportgen.work.pool import Work

    loaded = load(study) if isinstance(study, str | os.PathLike | Mapping) else study
    return ScriptedResults.of(run.analyse(loaded, Work.of(jobs, cache, scheduler=scheduler)))


def build(
    study: "Results | Study | _Path | _Values",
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
    from reportgen.analysis.run import with_current_prose
    from reportgen.building.report import build_report
    from reportgen.building.request import Request, default_out
    from reportgen.work.pool import Work

    given = load(study) if isinstance(study, str | os.PathLike | Mapping) else study
    loaded = given.study if isinstance(given, Results) else given
    if lang not in (None, loaded.model.report.language):
        given = loaded.variant({"report.language": lang})
    if isinstance(given, Results):
        results = with_current_prose(given)
    else:
        results = analyse(given, jobs=jobs, cache=cache)
    request = Request(
        default_out(loaded.path) if out is None else Path(out),
        _several(formats),
        _several(chapters),
        Path(theme) if theme else None,
        Path(since) if since else None,
    )
    with Work.of(jobs, cache).isolated() as work:
        build_report(results, request, work)
    return request.reports[0]


def _several(texts: Sequence[str]) -> tuple[str, ...]:
    return (texts,) if isinstance(texts, str) else tuple(texts)
