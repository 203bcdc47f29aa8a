"""From a scenario to its air: by a smoke model, from a table, or from an FDS run."""

from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.core.air import AirResult
from reportgen.core.case import Case
from reportgen.core.chainage import Chainage
from reportgen.core.errors import InputError
from reportgen.core.message import Finding, Message
from reportgen.core.queue import Queue
from reportgen.core.smoke.results import SmokeRun
from reportgen.core.smoke.run import simulate_smoke
from reportgen.core.smoke.ventilation_findings import OVER_QUEUE, smoke_over_queue
from reportgen.core.tunnel import MAIN
from reportgen.exchange.fds.placement import Placement
from reportgen.exchange.fds.reader import read_fds
from reportgen.exchange.fds.run_notes import Declared
from reportgen.exchange.fitting import fitted
from reportgen.exchange.imported import Imported
from reportgen.exchange.source import FieldSource
from reportgen.exchange.tabular.reader import read_tables
from reportgen.study.blocks.fields import FieldsBlock
from reportgen.study.blocks.scenario import Scenario
from reportgen.study.loading import Study
from reportgen.work.cache import NO_CACHE, Cache
from reportgen.work.packing import remembered

_NEGLIGIBLE = 1.0  # m between a portal and the end of an FDS domain


@dataclass(frozen=True, kw_only=True)
class ImportedAir(AirResult):
    """`elsewhere` is the model's run that fills the tube beyond the import, if one is needed."""

    source: FieldSource
    elsewhere: SmokeRun | None = None


def air_of(
    study: Study, scenario: Scenario, case: Case, queue: Queue, cache: Cache = NO_CACHE
) -> AirResult:
    if scenario.fields is None:
        return modelled_air(case, queue, cache)
    try:
        imported = _read(scenario.fields, case, study.chainage or Chainage(), queue, cache)
    except InputError as error:
        named_at = study.problem(f"scenarios.{scenario.id}.fields", "cannot be used:")
        raise InputError(named_at, *error.problems) from None
    source, run = imported.source, None
    findings = (*imported.findings, *_left_to_formula(imported))
    partial = max(source.start, case.tunnel.length - source.end) > _NEGLIGIBLE
    if partial or case.tunnel.branches:
        run = modelled_air(case, queue, cache)
        left = [_left_to_model(source)] if partial else []
        findings = (*findings, *left, *_branches_left_to_model(case), *run.findings)
    fields = fitted(imported, case, run.fields if run and partial else None)
    if fields.velocity is not None and case.fire.leg == MAIN:
        # The imported air, and not the model's, says where the smoke goes.
        at_fire = fields.at("velocity", fields.time, case.fire.at)
        others = (finding for finding in findings if finding.code != OVER_QUEUE)
        findings = (*others, *smoke_over_queue(case, fields.time, at_fire))
    return ImportedAir(
        fields=fields,
        branches=run.branches if run else (),
        findings=findings,
        model=run.model if run else None,
        source=source,
        elsewhere=run,
    )


def modelled_air(case: Case, queue: Queue, cache: Cache = NO_CACHE) -> SmokeRun:
    bare = case.smoke_only
    return remembered(cache, ("smoke", bare, queue), lambda: simulate_smoke(bare, queue))


def _read(
    block: FieldsBlock, case: Case, chainage: Chainage, queue: Queue, cache: Cache
) -> Imported:
    if block.table:
        origin = block.origin if block.gave("origin") else None
        return read_tables(block.table, case, block.sheet, origin, chainage)
    assert block.fds is not None
    place = Placement(block.axis, block.origin, block.floor, block.across)
    terms = (block.heat_of_combustion, block.soot_yield, block.co_yield)
    declared = Declared(block.mesh, block.boundaries, *terms)
    return read_fds(
        block.fds, place, case, declared, modelled_air(case, queue, cache).level("mean")
    )


def _left_to_formula(imported: Imported) -> Iterator[Finding]:
    if "radiation" not in imported.grids:
        told = Message(
            "The imported fields hold no radiation. It is computed from the fire, as a point "
            "source, and from the imported temperature."
        )
        yield Finding("radiation-computed", told)


def _branches_left_to_model(case: Case) -> Iterator[Finding]:
    if case.tunnel.branches:
        told = Message(
            "The imported fields are those of the main tube. In the branches the fields come from "
            "the smoke model, and may jump at the junctions."
        )
        yield Finding("branches-not-imported", told, "CETU 2023 §5.2.2")


def _left_to_model(source: FieldSource) -> Finding:
    told = Message(
        "The FDS run covers the tube from {start:position} to {end:position}. Elsewhere the fields "
        "come from the 1D model, and may jump where the two meet.",
        start=source.start,
        end=source.end,
    )
    return Finding("fds-partial-domain", told, "CETU 2023 §5.2.2")
