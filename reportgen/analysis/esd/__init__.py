"""The ESD around its scenarios: reference state, functions, triggers, rules and GAME."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reportgen.analysis.esd.functions import SafetyFunction, describe_functions
from reportgen.analysis.esd.game import GameResult, compare_with_reference
from reportgen.analysis.esd.rules import RuleResult, compare_with_rules, rule_records
from reportgen.analysis.esd.state import State, describe_state
from reportgen.analysis.esd.triggers import TriggerResult, analyse_triggers, trigger_findings
from reportgen.analysis.scenario import ScenarioResult
from reportgen.analysis.work import Work
from reportgen.core.defaults import Record
from reportgen.core.message import N_, Finding
from reportgen.study.esd.functions import DEFAULT_FUNCTIONS
from reportgen.study.loading import Study


@dataclass(frozen=True)
class EsdResult:
    """A part whose block the study lacks is empty, or None."""

    state: State
    rules: tuple[RuleResult, ...]
    functions: tuple[SafetyFunction, ...]
    triggers: tuple[TriggerResult, ...]
    game: GameResult | None
    records: tuple[Record, ...]
    findings: tuple[Finding, ...]

    @property
    def departures(self) -> tuple[RuleResult, ...]:
        return tuple(each for each in self.rules if each.verdict == "departure")

    @property
    def to_justify(self) -> tuple[RuleResult, ...]:
        return tuple(each for each in self.rules if each.verdict == "to-justify")

    @property
    def files(self) -> tuple[Path, ...]:
        return self.game.files if self.game else ()

    def to_json(self) -> dict[str, Any]:
        return {
            "triggers": [each.to_json() for each in self.triggers],
            "rules": [each.to_json() for each in self.rules],
            "game": self.game and self.game.to_json(),
        }


def analyse_esd(study: Study, scenarios: tuple[ScenarioResult, ...], work: Work) -> EsdResult:
    model = study.model
    state = describe_state(study)
    rules = compare_with_rules(model.reference_state, state)
    triggers = analyse_triggers(model)
    game = compare_with_reference(study, model.game, scenarios, work) if model.game else None
    findings = (*trigger_findings(triggers), *(game.findings if game else ()))
    return EsdResult(
        state=state,
        rules=rules,
        functions=describe_functions(model.functions, state),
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
