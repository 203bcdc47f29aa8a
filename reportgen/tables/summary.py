"""The revision table, and the table of the one-page summary."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.language import Language
from reportgen.study.report import Revision
from reportgen.tables.synthesis import outcome_cells, outcome_columns, outcome_note, scenario_name
from reportgen.tables.table import Column, Table, table

_MOST_SCENARIOS = 10  # more would not leave the summary on one page


def tables(results: Results, lang: Language) -> Iterator[Table]:
    tr = lang.tr
    yield _revisions(results, lang)
    if 0 < len(results.scenarios) <= _MOST_SCENARIOS:
        columns = [Column(tr("Scenario"), width=38), *outcome_columns(lang)]
        rows = [[scenario_name(s, lang), *outcome_cells(s)] for s in results.scenarios]
        yield table(
            "summary",
            tr("Results of the base cases"),
            columns,
            rows,
            note=outcome_note(lang),
            style="dense",
        )


def _revisions(results: Results, lang: Language) -> Table:
    tr, report = lang.tr, results.study.model.report
    revisions = list(report.revisions)
    if report.revision not in {row.revision for row in revisions} and (
        report.revision or not revisions
    ):
        revisions.append(Revision.model_construct(revision=report.revision, date=report.date))
    columns = [
        Column(tr("Revision"), width=12),
        Column(tr("Date"), width=24),
        Column(tr("Changes")),
    ]
    rows = [
        (r.revision or None, lang.date(r.date) if r.date else None, lang.word(r.change) or None)
        for r in revisions
    ]
    return table("revisions", tr("Revisions of this document"), columns, rows)
