"""The method checklist."""

from collections.abc import Iterator

from reportgen.analysis.esd.checklist import CheckStatus
from reportgen.analysis.results import Results
from reportgen.core.message import N_
from reportgen.language import Language
from reportgen.tables.table import Column, Table, table

_STATUSES: dict[CheckStatus, str] = {
    "met": N_("✓ Verified"),
    "not-met": N_("✗ To be dealt with"),
    "not-applicable": N_("Not applicable"),
}


def tables(results: Results, lang: Language) -> Iterator[Table]:
    yield _requirements(results, lang)
    if (points := _points(results, lang)).rows:
        yield points


def _points(results: Results, lang: Language) -> Table:
    """The indicative defaults are left out: the annex of inputs has them with their values."""
    columns = (Column(lang.tr("Clause"), width=19), Column(lang.tr("Finding")))
    rows = (
        (finding.clause, lang.say(finding.message))
        for each in results.checklist
        if each.id != "indicative-defaults"
        for finding in each.findings
    )
    return table("checklist-points", lang.tr("Points to be dealt with"), columns, rows)


def _requirements(results: Results, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Clause"), width=19),
        Column(lang.tr("Requirement")),
        Column(lang.tr("Finding"), width=19),
    )
    rows = (
        (each.clause, lang.say(each.label), lang.say(_STATUSES[each.status]))
        for each in results.checklist
    )
    return table("checklist", lang.tr("Requirements verified by the program"), columns, rows)
