"""The comparison with the reference rules, and what the study says of each departure."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reportgen.analysis.esd.state import TunnelState
from reportgen.core.defaults import Record
from reportgen.core.esd.reference_rules import Assessment, Rule, Verdict, assess
from reportgen.core.message import N_, Message
from reportgen.study.blocks.esd import ReferenceState
from reportgen.study.blocks.esd.provisions import NAMES
from reportgen.study.blocks.esd.reference_state import Departure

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
_WORST_FIRST: tuple[Verdict, ...] = ("departure", "to-justify", "unknown", "met", "not-applicable")


@dataclass(frozen=True)
class RuleResult:
    """`found` gives the facts behind the verdict. A `str` is the study's own text.

    Twin tubes have the worst of their verdicts, which `tubes` holds by id.
    """

    rule: Rule
    verdict: Verdict
    found: tuple[Message, ...]
    missing: tuple[str | Message, ...]
    reason: str | None
    compensation: str | None
    tubes: tuple[tuple[str, Verdict], ...] = ()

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
            "tubes": [{"id": tube, "verdict": verdict} for tube, verdict in self.tubes],
        }


def compare_with_rules(
    block: ReferenceState | None, states: Sequence[TunnelState]
) -> tuple[RuleResult, ...]:
    """Nothing without the block: the French rules need not concern the tunnel."""
    if block is None:
        return ()
    return tuple(
        _of_tunnel(rule, block.departures.get(rule.id, Departure()), states)
        for rule in block.all_rules()
    )


def _of_tunnel(rule: Rule, answer: Departure, states: Sequence[TunnelState]) -> RuleResult:
    results = [(s.tube, _result(assess(rule, s.facts), answer, s)) for s in states]
    worst = min((each for _, each in results), key=lambda r: _WORST_FIRST.index(r.verdict))
    if len(results) == 1:
        return worst
    common = tuple(fact for fact in worst.found if all(fact in r.found for _, r in results))
    values: dict[Any, list[Message]] = {}
    for tube, each in results:
        for parts in (dict(fact.values) for fact in each.found if fact not in common):
            named = Message("{fact} ({name})", fact=parts["value"], name=tube.name)
            values.setdefault(parts["fact"], []).append(named)
    own = (Message("{fact}: {value}", fact=label, value=tuple(v)) for label, v in values.items())
    verdicts = tuple((tube.id, each.verdict) for tube, each in results)
    return replace(worst, found=(*common, *own), tubes=verdicts)


def rule_records(rules: tuple[RuleResult, ...]) -> Iterator[Record]:
    """The limits that were used, and that could not be checked against their source."""
    for each in rules:
        rule = each.rule
        if rule.status == "indicative" and each.verdict != "not-applicable":
            key = f"reference_state.rules.{rule.id}"
            yield Record(key, rule.text, rule.requires.limit, "m", rule.source, rule.status)


def _result(assessment: Assessment, answer: Departure, state: TunnelState) -> RuleResult:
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


def _label(fact: str, state: TunnelState) -> str | Message:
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
