"""The tables of each scenario and of its sensitivities."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.language import Language
from reportgen.study.model import StudyModel
from reportgen.tables.evacuation import context, groups, outcomes
from reportgen.tables.evacuation.run import Run
from reportgen.tables.table import Table


def tables(results: Results, lang: Language) -> Iterator[Table]:
    for scenario in results.scenarios:
        yield from (t for t in _of_scenario(scenario, results.study.model, lang) if t.rows)


def _of_scenario(scenario: ScenarioResult, study: StudyModel, lang: Language) -> Iterator[Table]:
    base = Run.of(scenario, study, lang)
    others = [Run.of(other, study, lang, base=scenario) for other in scenario.sensitivities]
    yield context.context_table(base)
    yield outcomes.conditions(base)
    if others:
        yield outcomes.comparison(base, others)
    for run in (base, *others):
        yield context.source_table(run)
        yield outcomes.by_zone(run)
        yield outcomes.by_vehicle(run)
        yield outcomes.borderline(run)
        yield groups.all_groups(run)
