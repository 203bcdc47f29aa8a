"""The sentences of the scenario chapter: facts from the results, and never a verdict."""

from dataclasses import dataclass
from typing import Any

from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.message import Finding
from reportgen.document.narrative.evacuation import provisions, queue, summary
from reportgen.document.narrative.evacuation.zones import ZoneText, zone_text
from reportgen.language import Language
from reportgen.study.model import StudyModel
from reportgen.tables.evacuation.run import Run


@dataclass(frozen=True)
class SensitivityText:
    id: str
    name: str  # begins the names of its tables
    title: str
    changes: str
    outcome: str
    tables: tuple[str, ...]  # those that tell more than its row beside the base case
    findings: tuple[Finding, ...]  # those that the base case does not have


@dataclass(frozen=True)
class ScenarioText:
    id: str
    title: str
    outcome: str
    queue: queue.QueueText
    smoke: str
    zones: tuple[ZoneText, ...]
    provisions: tuple[tuple[str, str], ...]  # a heading and its text
    losses: str
    findings: tuple[Finding, ...]
    sensitivities: tuple[SensitivityText, ...]


def context(results: Results, lang: Language) -> dict[str, Any]:
    study = results.study.model
    return {"scenarios": [scenario_text(each, study, lang) for each in results.scenarios]}


def scenario_text(scenario: ScenarioResult, study: StudyModel, lang: Language) -> ScenarioText:
    run = Run.of(scenario, study, lang)
    others = (Run.of(other, study, lang, base=scenario) for other in scenario.sensitivities)
    return ScenarioText(
        id=scenario.id,
        title=lang.word(scenario.title),
        outcome=summary.outcome(run),
        queue=queue.queue_text(run),
        smoke=provisions.smoke(run),
        zones=tuple(zone_text(run, zone) for zone in run.zones),
        provisions=tuple(provisions.contributions(run)),
        losses=summary.losses(run),
        findings=scenario.findings,
        sensitivities=tuple(_sensitivity_text(other, run) for other in others),
    )


def _sensitivity_text(run: Run, base: Run) -> SensitivityText:
    result, everybody = run.result, run.everybody
    tables = {
        "source": result.source != base.result.source,
        "zones": everybody.where(outcome="escaped").count < everybody.count,
        "vehicles": summary.on_buses(everybody),
    }
    return SensitivityText(
        id=result.id,
        name=run.name,
        title=run.lang.word(result.title),
        changes=summary.changes(run, base),
        outcome=summary.compared(run, base),
        tables=tuple(name for name, wanted in tables.items() if wanted),
        findings=tuple(f for f in result.findings if f not in base.result.findings),
    )
