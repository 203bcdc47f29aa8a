"""The ESD around its scenarios: reference state, functions, triggers, rules and GAME."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from reportgen.analysis.esd.functions import SafetyFunction, describe_functions
from reportgen.analysis.esd.game import GameResult, compare_with_reference
from reportgen.analysis.esd.rules import RuleResult, compare_with_rules, rule_records
from reportgen.analysis.esd.state import TunnelState, describe_states, shared_state
from reportgen.analysis.esd.triggers import (
    TriggerResult,
    analyse_triggers,
    travel_findings,
    trigger_findings,
)
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.defaults import Record
from reportgen.core.message import N_, Finding
from reportgen.study.blocks.esd.functions import DEFAULT_FUNCTIONS
from reportgen.study.loading import Study
from reportgen.work.pool import Work


@dataclass(frozen=True)
class EsdResult:
    """A part whose block the study lacks is empty, or None. `states` has one for each tube."""

    states: tuple[TunnelState, ...]
    rules: tuple[RuleResult, ...]
    functions: tuple[SafetyFunction, ...]
    triggers: tuple[TriggerResult, ...]
    game: GameResult | None
    records: tuple[Record, ...]
    findings: tuple[Finding, ...]

    @property
    def state(self) -> TunnelState:
        return shared_state(self.states)

    @property
    def departures(self) -> tuple[RuleResult, ...]:
        return tuple(each for each in self.rules if each.verdict == "departure")

    @property
    def to_justify(self) -> tuple[RuleResult, ...]:
        return tuple(each for each in self.rules if each.verdict == "to-justify")

    def to_json(self) -> dict[str, Any]:
        return {
            "triggers": [each.to_json() for each in self.triggers],
            "rules": [each.to_json() for each in self.rules],
            "game": self.game and self.game.to_json(),
        }


def analyse_esd(study: Study, scenarios: tuple[ScenarioResult, ...], work: Work) -> EsdResult:
    model = study.model
    states = describe_states(study)
    rules = compare_with_rules(model.reference_state, states)
    triggers = analyse_triggers(study)
    game = compare_with_reference(study, model.game, scenarios, work) if model.game else None
    findings = (
        *trigger_findings(triggers),
        *travel_findings(study, triggers),
        *(game.findings if game else ()),
    )
    return EsdResult(
        states=states,
        rules=rules,
        functions=describe_functions(model.functions, shared_state(states)),
        triggers=triggers,
        game=game,
        records=(*rule_records(rules), *(_records(study) if scenarios else ())),
        findings=findings if scenarios else (),
    )


def _records(study: Study) -> Iterator[Record]:
    functions, hazards = study.model.functions, study.model.hazards
    if functions and not functions.names:
        label, source = N_("Built-in list of safety functions"), N_("Usual practice")
        yield Record("functions.names", label, len(DEFAULT_FUNCTIONS), "", source, "indicative")
    if hazards and hazards.triggers:
        used = {(each.national or "").replace("-", "_") for each in hazards.triggers}
        used |= {"significant_events" for each in hazards.triggers if each.record}
        rates = study.records("hazards.national_rates")
        yield from (record for record in rates if record.key.rpartition(".")[2] in used)
        yield from study.records("hazards.frequency_classes")
