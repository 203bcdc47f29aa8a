"""All scenarios against their trigger events (CETU 2023 §5.4.5)."""

from collections.abc import Iterator

from reportgen.analysis.headcount import headcount
from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.language import Language
from reportgen.tables.table import Cell, Column, Table, table


def tables(results: Results, lang: Language) -> Iterator[Table]:
    yield _by_trigger(results, lang)
    if any(scenario.sensitivities for scenario in results.scenarios):
        yield _sensitivities(results, lang)


def outcome_columns(lang: Language) -> list[Column]:
    tr = lang.tr
    counts = (
        tr("Users"),
        tr("Get out"),
        tr("Unable to self-evacuate"),
        tr("Still inside"),
        tr("Borderline"),
    )
    return [*(Column(header, "d") for header in counts), Column(tr("Last one out"), "time")]


def outcome_cells(run: ScenarioResult) -> list[Cell]:
    people = headcount(run.evacuation)
    return [
        people.users,
        people.escaped,
        people.incapacitated,
        people.inside,
        people.borderline,
        run.evacuation.last_escape,
    ]


def outcome_note(lang: Language) -> str:
    return lang.tr(
        "Borderline users are among those who get out; CETU 2023 §5.4.2 allows them to be "
        "counted as unable to self-evacuate. Those still inside have neither got out nor been "
        "stopped when the scenario ends."
    )


def gravity(run: ScenarioResult) -> tuple[int, int, int]:
    people = headcount(run.evacuation)
    return people.incapacitated, people.inside, people.borderline


def worst_case(base: ScenarioResult) -> ScenarioResult:
    """The gravest of a scenario's sensitivities, or its base case if none is worse."""
    return max((base, *base.sensitivities), key=gravity)


def stopped_if_mixed(base: ScenarioResult) -> int:
    """On section means, where that stops more users than the layers do; else nil."""
    stopped = gravity(base.on_section_means)[0] if base.on_section_means else 0
    return stopped if stopped > gravity(base)[0] else 0


def scenario_name(run: ScenarioResult, lang: Language) -> str:
    return f"{run.id} – {lang.word(run.title)}" if run.title else run.id


def _by_trigger(results: Results, lang: Language) -> Table:
    tr = lang.tr
    triggers = {
        trigger.id: lang.word(trigger.model.name or trigger.id) for trigger in results.esd.triggers
    }
    order = [*triggers, None]
    scenarios = sorted(results.scenarios, key=lambda scenario: order.index(scenario.model.trigger))
    columns = [
        Column(tr("Trigger event"), width=16),
        Column(tr("Scenario"), width=25),
        *outcome_columns(lang),
    ]
    rows = [
        [triggers.get(s.model.trigger or ""), scenario_name(s, lang), *outcome_cells(s)]
        for s in scenarios
    ]
    if any(map(stopped_if_mixed, scenarios)):
        columns.append(Column(tr("Unable if the smoke mixes (1D)"), "d", width=11))
        for row, means in zip(rows, (s.on_section_means for s in scenarios), strict=True):
            row.append(gravity(means)[0] if means else None)
    caption = tr("Results of the scenarios, by trigger event")
    return table(
        "synthesis", caption, columns, rows, note=outcome_note(lang), grouped=True, style="dense"
    )


def _sensitivities(results: Results, lang: Language) -> Table:
    tr = lang.tr
    rows: list[list[Cell]] = []
    for base in results.scenarios:
        if base.sensitivities:
            rows.append([base.id, tr("Base case"), *outcome_cells(base)])
        rows += [
            [base.id, lang.word(run.title or run.id), *outcome_cells(run)]
            for run in base.sensitivities
        ]
    columns = [Column(tr("Scenario")), Column(tr("Case"), width=32), *outcome_columns(lang)]
    caption = tr("Results of the sensitivities, beside their base cases")
    return table("synthesis-sensitivities", caption, columns, rows, grouped=True, style="dense")
