"""A scenario's fields: from the smoke model, from a table, or from an FDS run."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from reportgen.analysis.cache import NO_CACHE, Cache
from reportgen.analysis.packing import remembered
from reportgen.core.case import Case
from reportgen.core.errors import InputError
from reportgen.core.fields import Fields
from reportgen.core.message import Finding, Message
from reportgen.core.queue import Queue
from reportgen.core.smoke.results import SmokeRun
from reportgen.exchange.fds.placement import Placement
from reportgen.exchange.fds.reader import read_fds
from reportgen.exchange.fds.run_notes import Declared
from reportgen.exchange.fitting import fitted
from reportgen.exchange.imported import Imported
from reportgen.exchange.source import FieldSource
from reportgen.exchange.tabular.reader import read_tables
from reportgen.study.fields import FieldsBlock
from reportgen.study.loading import Study
from reportgen.study.scenario import Scenario

_NEGLIGIBLE = 1.0  # m between a portal and the end of an FDS domain


@dataclass(frozen=True)
class FieldsResult:
    """`smoke` is None where the 1D model was not used; `files` are all those read."""

    fields: Fields
    smoke: SmokeRun | None
    findings: tuple[Finding, ...]
    source: FieldSource
    files: tuple[Path, ...] = ()


def scenario_fields(
    study: Study, scenario: Scenario, case: Case, queue: Queue, cache: Cache = NO_CACHE
) -> FieldsResult:
    length = case.tunnel.length
    if scenario.fields is None:
        run = _smoke(case, queue, cache)
        return FieldsResult(run.fields, run, run.findings, FieldSource("model", (), 0.0, length))
    try:
        imported = _read(scenario.fields, case)
    except InputError as error:
        named_at = study.problem(f"scenarios.{scenario.id}.fields", "cannot be used:")
        raise InputError(named_at, *error.problems) from None
    source = imported.source
    findings = (*imported.findings, *_left_to_formula(imported))
    if max(source.start, length - source.end) <= _NEGLIGIBLE:
        return FieldsResult(fitted(imported, case), None, findings, source, imported.files)
    run = _smoke(case, queue, cache)
    findings = (*findings, _left_to_model(source), *run.findings)
    return FieldsResult(fitted(imported, case, run.fields), run, findings, source, imported.files)


def _smoke(case: Case, queue: Queue, cache: Cache) -> SmokeRun:
    bare = case.smoke_only
    return remembered(cache, ("smoke", bare, queue), lambda: _simulate(bare, queue))


def _simulate(case: Case, queue: Queue) -> SmokeRun:
    from reportgen.core.smoke.run import simulate_smoke  # numba is slow to import

    return simulate_smoke(case, queue)


def _read(block: FieldsBlock, case: Case) -> Imported:
    if block.table:
        return read_tables(block.table, case, block.sheet, block.origin)
    assert block.fds is not None
    place = Placement(block.axis, block.origin, block.floor, block.across)
    terms = (block.heat_of_combustion, block.soot_yield, block.co_yield)
    return read_fds(block.fds, place, case, Declared(block.mesh, block.boundaries, *terms))


def _left_to_formula(imported: Imported) -> Iterator[Finding]:
    if "radiation" not in imported.grids:
        told = Message(
            "The imported fields hold no radiation. It is computed from the fire, as a point "
            "source, and from the imported temperature."
        )
        yield Finding("radiation-computed", told)


def _left_to_model(source: FieldSource) -> Finding:
    told = Message(
        "The FDS run covers the tube from {start:.0f} m to {end:.0f} m. Elsewhere the fields come "
        "from the 1D model, and may jump where the two meet.",
        start=source.start,
        end=source.end,
    )
    return Finding("fds-partial-domain", told, "CETU 2023 §5.2.2")
