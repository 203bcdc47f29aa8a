"""Each scenario and sensitivity through the chain: queue, smoke, evacuation."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reportgen.analysis.fields import FieldsResult, scenario_fields
from reportgen.analysis.probes import probe
from reportgen.analysis.work import Progress, silent
from reportgen.core.case import Case
from reportgen.core.evacuation.results import Evacuation, Group
from reportgen.core.fields import Fields
from reportgen.core.message import Finding, Message
from reportgen.core.queue import Queue, form_queue
from reportgen.exchange.source import FieldSource
from reportgen.study.loading import Study
from reportgen.study.scenario import Scenario
from reportgen.study.sensitivities import Sensitivity

if TYPE_CHECKING:
    from reportgen.core.smoke.results import SmokeRun


@dataclass(frozen=True)
class ScenarioResult:
    """A scenario, or one of its sensitivities. A `str` title is the study's own text."""

    id: str
    title: str | Message
    model: Scenario
    case: Case
    queue: Queue
    fields: Fields
    smoke: "SmokeRun | None"
    source: FieldSource
    evacuation: Evacuation
    findings: tuple[Finding, ...]
    files: tuple[Path, ...]
    sensitivities: tuple["ScenarioResult", ...] = ()
    sensitivity: Sensitivity | None = None

    def to_json(self) -> dict[str, Any]:
        people, case = self.evacuation, self.case
        entry = {
            "id": self.id,
            "title": self.title,
            "duration_s": case.duration,
            "fire": {"at_m": case.fire.at, "peak_mw": case.fire.curve.peak / 1e6},
            "users": people.users,
            "escaped": people.escaped,
            "incapacitated": people.incapacitated,
            "inside": people.inside,
            "borderline": people.borderline,
            "vehicles": people.vehicles,
            "last_escape_s": people.last_escape,
            "visibility_factor": people.visibility_factor,
            "fields": self.source.to_json(),
            "findings": self.findings,
            "groups": [_group_json(group) for group in people.groups],
            "probes": [probe(self.fields, at, case.duration) for at in self.model.probes],
        }
        if self.sensitivity is not None:
            return entry | {"kind": self.sensitivity.kind}
        others = [sensitivity.to_json() for sensitivity in self.sensitivities]
        return entry | {"trigger": self.model.trigger, "sensitivities": others}


def run_scenarios(study: Study, progress: Progress = silent) -> tuple[ScenarioResult, ...]:
    results = []
    for done, scenario in enumerate(study.model.scenarios):
        progress("Scenarios", done, len(study.model.scenarios))
        others = tuple(_run_sensitivity(study, each) for each in study.sensitivities(scenario.id))
        results.append(replace(run_scenario(study, scenario), sensitivities=others))
        progress("Scenarios", done + 1, len(study.model.scenarios))
    return tuple(results)


def run_scenario(study: Study, scenario: Scenario) -> ScenarioResult:
    from reportgen.core.evacuation.run import evacuate  # numba is slow to import

    case = study.case(scenario)
    queue = form_queue(case)
    air: FieldsResult = scenario_fields(study, scenario, case, queue)
    evacuation = evacuate(case, queue, air.fields)
    findings = (*study.findings(scenario), *air.findings, *evacuation.findings)
    return ScenarioResult(
        scenario.id,
        scenario.title,
        scenario,
        case,
        queue,
        air.fields,
        air.smoke,
        air.source,
        evacuation,
        findings,
        air.files,
    )


def _run_sensitivity(study: Study, each: Sensitivity) -> ScenarioResult:
    run = run_scenario(study, each.scenario)
    findings = (*each.findings, *run.findings)
    return replace(run, id=each.id, title=each.title, findings=findings, sensitivity=each)


def _group_json(group: Group) -> dict[str, Any]:
    return {
        "start_m": group.start,
        "type": group.type,
        "people": group.people,
        "direction": group.direction,
        "arrives_s": group.arrives,
        "aware_s": group.aware,
        "aware_by": group.aware_by,
        "moves_s": group.moves,
        "outcome": group.outcome,
        "cause": group.cause,
        "end_s": group.end_time,
        "end_m": group.end,
        "borderline": group.borderline,
        "margin_s": group.margin,
    }
