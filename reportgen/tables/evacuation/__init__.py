"""The tables of each scenario and of its sensitivities."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen.analysis.results import Results
from reportgen.language import Language
from reportgen.tables.evacuation import context, groups, outcomes
from reportgen.tables.evacuation.run import Run, runs_of
from reportgen.tables.table import Table
from reportgen.work.reuse import reused


def tables(results: Results, lang: Language) -> Iterator[Table]:
    for base, others in runs_of(results, lang):
        tube = base.result.model.tube
        for table in tables_of(base, others):
            # Programs open the file of borderline groups, so it is written even with no row.
            if table.rows or table.name.endswith("-borderline"):
                yield replace(table, tube=tube)


@reused
def tables_of(base: Run, others: Sequence[Run]) -> Iterator[Table]:
    yield context.context_table(base)
    yield outcomes.conditions(base)
    yield outcomes.losses(base, others)
    yield context.findings_table(base, others)
    if others:
        yield outcomes.comparison(base, others)
    for run in (base, *others):
        yield context.source_table(run)
        yield outcomes.by_zone(run)
        yield outcomes.by_vehicle(run)
        yield outcomes.borderline(run)
        yield groups.all_groups(run)
