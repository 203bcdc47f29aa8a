"""Each scenario and sensitivity through the chain: queue, smoke, evacuation."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reportgen.analysis.cache import Cache
from reportgen.analysis.fields import scenario_fields
from reportgen.analysis.packing import remembered
from reportgen.analysis.probes import probe
from reportgen.analysis.work import Work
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

_PLAIN = Work()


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


def run_scenarios(study: Study, work: Work = _PLAIN) -> tuple[ScenarioResult, ...]:
    results, scenarios, cache = [], study.model.scenarios, work.cache
    for done, scenario in enumerate(scenarios):
        work.progress("Scenarios", done, len(scenarios))
        others = (_run_sensitivity(study, s, cache) for s in study.sensitivities(scenario.id))
        results.append(replace(_run(study, scenario, cache), sensitivities=tuple(others)))
        work.progress("Scenarios", done + 1, len(scenarios))
    return tuple(results)


def _run_sensitivity(study: Study, each: Sensitivity, cache: Cache) -> ScenarioResult:
    run = _run(study, each.scenario, cache)
    findings = (*each.findings, *run.findings)
    return replace(run, id=each.id, title=each.title, findings=findings, sensitivity=each)


def _run(study: Study, scenario: Scenario, cache: Cache) -> ScenarioResult:
    case = study.case(scenario)
    queue = form_queue(case)
    air = scenario_fields(study, scenario, case, queue, cache)
    # Computed fields follow from the case, which is quicker to hash than they are.
    inputs = (case, air.fields if scenario.fields else None)
    evacuation = remembered(
        cache, ("evacuation", inputs), lambda: _evacuate(case, queue, air.fields)
    )
    return ScenarioResult(
        id=scenario.id,
        title=scenario.title,
        model=scenario,
        case=case,
        queue=queue,
        fields=air.fields,
        smoke=air.smoke,
        source=air.source,
        evacuation=evacuation,
        findings=(*study.findings(scenario), *air.findings, *evacuation.findings),
        files=air.files,
    )


def _evacuate(case: Case, queue: Queue, fields: Fields) -> Evacuation:
    from reportgen.core.evacuation.run import evacuate  # numba is slow to import

    return evacuate(case, queue, fields)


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
