"""Each scenario and sensitivity through the chain: queue, smoke, evacuation."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from reportgen.analysis.air import ImportedAir, air_of, modelled_air
from reportgen.analysis.probes import probes
from reportgen.core.air import AirResult
from reportgen.core.case import Case
from reportgen.core.evacuation.results import Evacuation, Group
from reportgen.core.fields import Fields
from reportgen.core.message import Finding, Message
from reportgen.core.queue import Queue, form_queue
from reportgen.core.smoke.results import SmokeRun
from reportgen.exchange.source import FieldSource
from reportgen.study.blocks.scenario import Scenario
from reportgen.study.loading import Study
from reportgen.study.sensitivities import Sensitivity
from reportgen.work.cache import Cache
from reportgen.work.packing import remembered
from reportgen.work.pool import Work
from reportgen.work.reuse import reused

_PLAIN = Work()


@dataclass(frozen=True)
class ScenarioResult:
    """A scenario, or one of its sensitivities. A `str` title is the study's own text."""

    id: str
    title: str | Message
    model: Scenario
    case: Case
    queue: Queue
    air: AirResult
    evacuation: Evacuation
    findings: tuple[Finding, ...]
    sensitivities: tuple["ScenarioResult", ...] = ()
    sensitivity: Sensitivity | None = None
    on_section_means: "ScenarioResult | None" = None  # of a layered scenario, to compare

    @property
    def fields(self) -> Fields:
        """The air that people meet."""
        return self.air.fields

    @property
    def smoke(self) -> SmokeRun | None:
        """The run of a smoke model, where one gave all the air or part of it."""
        air = self.air.elsewhere if isinstance(self.air, ImportedAir) else self.air
        return air if isinstance(air, SmokeRun) else None

    @property
    def source(self) -> FieldSource:
        if isinstance(self.air, ImportedAir):
            return self.air.source
        return FieldSource("model", (), 0.0, self.case.tunnel.length)

    def to_json(self) -> dict[str, Any]:
        people, case = self.evacuation, self.case
        lost = self.smoke.lost_fans if self.smoke else ()
        entry = {
            "id": self.id,
            "title": self.title,
            "tube": self.model.tube or None,
            "duration_s": case.duration,
            "fire": {
                "in": case.fire.leg,
                "at_m": case.fire.at,
                "peak_mw": case.fire.curve.peak / 1e6,
            },
            **_headcount(people),
            "visibility_factor": people.visibility_factor,
            "fields": self.source.to_json(),
            "smoke_model": self.air.model,
            "lost_fans": [{"bank": f.bank, "time_s": f.time, "rule": f.rule} for f in lost],
            "findings": self.findings,
            "groups": [_group_json(group) for group in people.groups],
            "probes": probes(self.air, self.model.probes, case.duration),
        }
        if self.on_section_means is not None:
            entry["section_means"] = _headcount(self.on_section_means.evacuation)
        if self.sensitivity is not None:
            return entry | {"kind": self.sensitivity.kind}
        others = [sensitivity.to_json() for sensitivity in self.sensitivities]
        return entry | {"trigger": self.model.trigger, "sensitivities": others}


def run_scenarios(study: Study, work: Work = _PLAIN) -> tuple[ScenarioResult, ...]:
    results, scenarios, cache = [], study.model.scenarios, work.cache
    for done, scenario in enumerate(scenarios):
        work.progress("Scenarios", done, len(scenarios))
        others = (_run_sensitivity(study, s, cache) for s in study.sensitivities(scenario.id))
        base = _run(study, scenario, cache)
        compared = _on_section_means(study, base, cache)
        results.append(replace(base, sensitivities=tuple(others), on_section_means=compared))
        work.progress("Scenarios", done + 1, len(scenarios))
    return tuple(results)


def modelled_cases(study: Study) -> Iterator[Case]:
    """Those that `run_scenarios` will give to `modelled`."""
    for scenario in study.model.scenarios:
        runs = [scenario, *(each.scenario for each in study.sensitivities(scenario.id))]
        if scenario.model.smoke != "section-mean":
            runs.append(_with_section_means(scenario))
        yield from (study.case(run) for run in runs if not run.fields)


def _on_section_means(study: Study, run: ScenarioResult, cache: Cache) -> ScenarioResult | None:
    """A commission knows 1D results."""
    if run.air.layers is None:
        return None
    return _run(study, _with_section_means(run.model), cache)


def _with_section_means(scenario: Scenario) -> Scenario:
    return scenario.model_copy(update={"model": replace(scenario.model, smoke="section-mean")})


def _run_sensitivity(study: Study, each: Sensitivity, cache: Cache) -> ScenarioResult:
    run = _run(study, each.scenario, cache)
    findings = (*each.findings, *run.findings)
    return replace(run, id=each.id, title=each.title, findings=findings, sensitivity=each)


def _run(study: Study, scenario: Scenario, cache: Cache) -> ScenarioResult:
    study = study.tube_of(scenario)
    case = study.case(scenario)
    queue, air, evacuation = (
        _imported(study, scenario, case, cache) if scenario.fields else modelled(case, cache)
    )
    findings = (*study.findings(scenario), *air.findings, *evacuation.findings)
    return ScenarioResult(
        id=scenario.id,
        title=scenario.title,
        model=scenario,
        case=case,
        queue=queue,
        air=air,
        evacuation=evacuation,
        findings=tuple(finding.in_tube(scenario.tube) for finding in findings),
    )


@reused
def modelled(case: Case, cache: Cache) -> tuple[Queue, AirResult, Evacuation]:
    queue = form_queue(case)
    air = modelled_air(case, queue, cache)
    return queue, air, remembered(cache, inputs_of(case), lambda: _evacuate(case, queue, air))


def inputs_of(case: Case) -> object:
    """Of a modelled evacuation. The fields follow from the case, which is quicker to hash."""
    return "evacuation", case


def _imported(
    study: Study, scenario: Scenario, case: Case, cache: Cache
) -> tuple[Queue, AirResult, Evacuation]:
    queue = form_queue(case)
    air = air_of(study, scenario, case, queue, cache)
    inputs = ("evacuation", case, air.fields)
    return queue, air, remembered(cache, inputs, lambda: _evacuate(case, queue, air))


def _evacuate(case: Case, queue: Queue, air: AirResult) -> Evacuation:
    from reportgen.core.evacuation.run import evacuate  # numba is slow to import

    return evacuate(case, queue, air)


def _headcount(people: Evacuation) -> dict[str, Any]:
    return {
        "users": people.users,
        "escaped": people.escaped,
        "incapacitated": people.incapacitated,
        "inside": people.inside,
        "borderline": people.borderline,
        "vehicles": people.vehicles,
        "last_escape_s": people.last_escape,
    }


def _group_json(group: Group) -> dict[str, Any]:
    return {
        "in": group.leg,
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
        "end_in": group.end_leg,
        "end_m": group.end,
        "borderline": group.borderline,
        "margin_s": group.margin,
    }
