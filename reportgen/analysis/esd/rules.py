"""The comparison with the reference rules, and what the study says of each departure."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from reportgen.analysis.esd.state import State
from reportgen.core.defaults import Record
from reportgen.core.message import N_, Message
from reportgen.core.reference_rules import Assessment, Rule, Verdict, assess
from reportgen.study.esd import ReferenceState
from reportgen.study.esd.provisions import NAMES
from reportgen.study.esd.reference_state import Departure

_LENGTHS = {
    "length": N_("Length"),
    "height": N_("Lowest height"),
    "exit-spacing": N_("Widest gap between ways out"),
    "station-spacing": N_("Spacing of the emergency stations"),
    "hydrant-spacing": N_("Spacing of the hydrants"),
}
_LABELS = {
    **_LENGTHS,
    "gradient": N_("Steepest gradient"),
    "lane-traffic": N_("Vehicles per lane and day"),
    "new": N_("New tunnel"),
    "urban": N_("Urban tunnel"),
    "trans-european": N_("Trans-European network"),
    "longitudinal": N_("Purely longitudinal ventilation"),
    "two-way-or-congested": N_("Two-way or congested traffic"),
}


@dataclass(frozen=True)
class RuleResult:
    """`found` gives the facts behind the verdict. A `str` is the study's own text."""

    rule: Rule
    verdict: Verdict
    found: tuple[Message, ...]
    missing: tuple[str | Message, ...]
    reason: str | None
    compensation: str | None

    @property
    def id(self) -> str:
        return self.rule.id

    @property
    def text(self) -> str | Message:
        return self.rule.text if self.rule.status == "study" else Message(self.rule.text)

    @property
    def source(self) -> str | Message:
        return self.rule.source if self.rule.status == "study" else Message(self.rule.source)

    @property
    def needs_answer(self) -> bool:
        return self.verdict in ("departure", "to-justify")

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "text": self.text,
            "source": self.source,
            "status": self.rule.status,
            "verdict": self.verdict,
            "compensated": bool(self.compensation) if self.needs_answer else None,
        }


def compare_with_rules(block: ReferenceState | None, state: State) -> tuple[RuleResult, ...]:
    """Nothing without the block: the French rules need not concern the tunnel."""
    if block is None:
        return ()
    return tuple(
        _result(assess(rule, state.facts), block.departures.get(rule.id, Departure()), state)
        for rule in block.all_rules()
    )


def rule_records(rules: tuple[RuleResult, ...]) -> Iterator[Record]:
    """The limits that were used, and that could not be checked against their source."""
    for each in rules:
        rule = each.rule
        if rule.status == "indicative" and each.verdict != "not-applicable":
            key = f"reference_state.rules.{rule.id}"
            yield Record(key, rule.text, rule.requires.limit, "m", rule.source, rule.status)


def _result(assessment: Assessment, answer: Departure, state: State) -> RuleResult:
    labels = tuple(_label(fact, state) for fact in assessment.deciding)
    values = [_value(fact, state.facts.get(fact)) for fact in assessment.deciding]
    return RuleResult(
        rule=assessment.rule,
        verdict=assessment.verdict,
        found=tuple(
            Message("{fact}: {value}", fact=label, value=value)
            for label, value in zip(labels, values, strict=True)
        ),
        missing=labels if assessment.verdict == "unknown" else (),
        reason=answer.reason,
        compensation=answer.compensation,
    )


def _label(fact: str, state: State) -> str | Message:
    if fact in _LABELS:
        return Message(_LABELS[fact])
    named = (each.name for each in state.provisions if each.id == fact)
    return next(named, Message(NAMES.get(fact, N_("Met, in the consultant's finding"))))


def _value(fact: str, value: float | bool | None) -> Message:
    if value is None:
        return Message("not given")
    if isinstance(value, bool):
        return Message("yes") if value else Message("no")
    if math.isinf(value):
        return Message("there are none")
    if fact in _LENGTHS:
        return Message("{value:n} m", value=value)
    if fact == "gradient":
        return Message("{value:n} %", value=100 * value)
    return Message("{value:n}", value=value)
