"""The revision table, and the table of the one-page summary."""

from collections.abc import Iterator, Sequence
from itertools import compress
from textwrap import shorten

from reportgen.analysis.esd.rules import RuleResult
from reportgen.analysis.headcount import headcount
from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.language import Language
from reportgen.study.blocks.report import Revision
from reportgen.tables.synthesis import (
    gravity,
    outcome_cells,
    outcome_columns,
    scenario_name,
    worst_case,
)
from reportgen.tables.table import Cell, Column, Table, table
from reportgen.tables.tunnel.provisions import VERDICTS, rule_and_figure

# More would not leave the summary on one page.
_MOST_ROWS, _MOST_RULES, _LONGEST_ANSWER = 8, 4, 170


def tables(results: Results, lang: Language) -> Iterator[Table]:
    yield _revisions(results, lang)
    if results.scenarios:
        columns = [Column(lang.tr("Scenario")), *outcome_columns(lang)]
        rows = [[scenario_name(s, lang), *outcome_cells(s)] for s in results.scenarios]
        yield table("summary", lang.tr("Results of the base cases"), columns, rows)
        chapters = sum(map(bool, (results.risk, results.new_energy, results.structure)))
        yield _outcomes(results.scenarios, _MOST_ROWS - chapters, lang)
    if rules := [*results.esd.departures, *results.esd.to_justify]:
        yield _departures(rules, lang)


def _outcomes(scenarios: Sequence[ScenarioResult], room: int, lang: Language) -> Table:
    """The gravest scenarios have a row each; the others share one, with their highest counts."""
    tr = lang.tr
    ranked = sorted(scenarios, key=lambda s: (gravity(worst_case(s)), gravity(s)), reverse=True)
    others = ranked[room - 1 :] if len(ranked) > room else []
    shared = {s.id for s in others}
    rows = [_row(scenario_name(s, lang), [s], lang) for s in scenarios if s.id not in shared]
    if others:
        rows.append(_row(tr("{n} other scenarios, at most", n=len(others)), others, lang))
    varied = any(s.sensitivities for s in scenarios)
    borderline = any(s.evacuation.borderline for s in scenarios)
    wanted = {
        Column(tr("Scenario"), width=31): True,
        Column(tr("Users"), "d"): True,
        Column(tr("Unable to self-evacuate"), "d", width=12): True,
        Column(tr("Borderline"), "d", printed=borderline): True,
        Column(tr("Still inside"), "d"): any(s.evacuation.inside for s in scenarios),
        Column(tr("Worst sensitivity"), width=36): varied,
        Column(tr("Unable in that case"), "d", width=9): varied,
    }
    return table(
        "summary-outcomes",
        tr("People in each base case, and in its worst sensitivity")
        if varied
        else tr("Results of the base cases"),
        compress(wanted, wanted.values()),
        ([*compress(row, wanted.values())] for row in rows),
        note=_borderline_note(scenarios, lang),
        style="dense",
    )


def _borderline_note(scenarios: Sequence[ScenarioResult], lang: Language) -> str:
    shares = {s.case.evacuation.borderline_share for s in scenarios if s.evacuation.borderline}
    if not shares:
        return ""
    return lang.tr(
        "Borderline users get out, but would not a little later or nearer the fire; "
        "the figure is {share} of their number.",
        share="–".join(lang.number(each, ".0%") for each in sorted({min(shares), max(shares)})),
    )


def _row(name: str, scenarios: Sequence[ScenarioResult], lang: Language) -> list[Cell]:
    counts = [headcount(s.evacuation) for s in scenarios]
    row: list[Cell] = [name]
    for outcome in ("users", "incapacitated", "borderline", "inside"):
        row.append(max(getattr(people, outcome) for people in counts))
    worse = [run for s in scenarios if (run := worst_case(s)) is not s]
    if not worse:
        studied = any(s.sensitivities for s in scenarios)
        return [*row, lang.tr("None adds losses") if studied else None, None]
    worst = max(worse, key=gravity)
    title, (stopped, inside, borderline) = lang.word(worst.title or worst.id), gravity(worst)
    if inside:
        title = lang.tr("{title} ({n} still inside)", title=title, n=inside)
    elif borderline > max(people.borderline for people in counts):
        title = lang.tr("{title} ({n} borderline)", title=title, n=borderline)
    return [*row, title, stopped]


def _departures(rules: Sequence[RuleResult], lang: Language) -> Table:
    tr = lang.tr
    columns = (
        Column(tr("Finding"), width=11),
        Column(tr("Rule"), width=49 if any(rule.tubes for rule in rules) else 37),
        Column(tr("Compensating measures")),
    )
    rows = (
        (
            lang.say(VERDICTS[rule.verdict]),
            rule_and_figure(rule, lang),
            lang.word(shorten(rule.compensation or "", _LONGEST_ANSWER, placeholder="…"))
            or tr("To be written"),
        )
        for rule in rules[:_MOST_RULES]
    )
    caption, note = tr("Departures from the reference rules, and points to justify"), ""
    if len(rules) > _MOST_RULES:
        note = tr(
            "These are the first {n} of {total}; chapter 1 has all.",
            n=_MOST_RULES,
            total=len(rules),
        )
    return table("summary-departures", caption, columns, rows, note=note, style="dense")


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
