"""The study against the requirements of CETU 2023 that a program can verify."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

from reportgen.analysis.esd import EsdResult, requirements
from reportgen.analysis.esd.requirements import Subject
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.defaults import Record
from reportgen.core.message import N_, Finding, Message
from reportgen.study.loading import Study
from reportgen.study.prose import missing_prose

CheckStatus = Literal["met", "not-met", "not-applicable"]
_METHOD = "CETU 2023"


@dataclass(frozen=True)
class Check:
    id: str
    clause: str
    label: Message
    status: CheckStatus
    findings: tuple[Finding, ...]

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "clause": self.clause,
            "label": self.label,
            "status": self.status,
            "findings": list(self.findings),
        }


@dataclass(frozen=True)
class _Requirement:
    id: str
    clause: str
    label: str
    faults: Callable[[Subject], Iterable[Message]]
    applies: Callable[[Subject], object] = lambda subject: True


_REQUIREMENTS = (
    _Requirement(
        "reference-state",
        "§2.3",
        N_("The reference state is described, and every rule can be assessed"),
        requirements.reference_state,
    ),
    _Requirement(
        "departures",
        "§2.1",
        N_("Each departure from the rules has its compensating measure"),
        requirements.departures,
        lambda subject: any(
            r.needs_answer or r.compensation or r.reason for r in subject.esd.rules
        ),
    ),
    _Requirement("functions", "§3", N_("Each safety function has means"), requirements.functions),
    _Requirement(
        "hazards",
        "§4",
        N_("The hazards are listed, and each gives a trigger event or is set aside"),
        requirements.hazards,
    ),
    _Requirement(
        "triggers",
        "§4.1.1",
        N_("Each trigger event has a frequency and a severity"),
        requirements.triggers,
    ),
    _Requirement(
        "scenario-count", "§4.2.1", N_("There are four to eight scenarios"), requirements.count
    ),
    _Requirement(
        "scenario-choice",
        "§4.2.1",
        N_("Each scenario has a trigger event and a reason"),
        requirements.choice,
    ),
    _Requirement(
        "traffic-cases",
        "§4.2.2",
        N_("There are at most two traffic cases"),
        requirements.traffic_cases,
        lambda subject: subject.traffic_cases,
    ),
    _Requirement(
        "traffic-horizon",
        "§4.2.2",
        N_("Traffic is forecast for ten years after opening or renewal"),
        requirements.traffic_horizon,
        lambda subject: subject.traffic_cases,
    ),
    _Requirement(
        "buses",
        "§4.2.2",
        N_("Buses come as a sensitivity of a bus-free scenario, and the choice is justified"),
        requirements.buses,
    ),
    _Requirement("duration", "§5", N_("Each scenario lasts 20 to 30 min"), requirements.duration),
    _Requirement(
        "visibility-factor",
        "§5.1.2",
        N_("The visibility factor C is between 2 and 6, and justified"),
        requirements.visibility_factor,
    ),
    _Requirement(
        "alerts-ignored",
        "§5.1.2",
        N_("A scenario that relies on sirens or lights is also studied without their effect"),
        requirements.alerts_ignored,
        lambda subject: any(map(requirements.relies_on_alerts, subject.scenarios)),
    ),
)


def checklist(
    study: Study, scenarios: tuple[ScenarioResult, ...], esd: EsdResult, records: Iterable[Record]
) -> tuple[Check, ...]:
    """A study without scenarios is no ESD: only its texts and its defaults are checked."""
    subject = Subject(study, scenarios, esd)
    method = [_check(each, subject) for each in _REQUIREMENTS] if scenarios else []
    prose = Message("The consultant's texts are written")
    defaults = Message("No indicative default is left to be confirmed")
    return (
        *method,
        _verdict("prose", f"{_METHOD} §6", prose, _missing_prose(study)),
        _verdict("indicative-defaults", f"{_METHOD} §5", defaults, _indicative(records)),
    )


def _check(requirement: _Requirement, subject: Subject) -> Check:
    name, clause = requirement.id, f"{_METHOD} {requirement.clause}"
    if not requirement.applies(subject):
        return Check(name, clause, Message(requirement.label), "not-applicable", ())
    findings = (Finding(name, message, clause) for message in requirement.faults(subject))
    return _verdict(name, clause, Message(requirement.label), findings)


def _verdict(name: str, clause: str, label: Message, findings: Iterable[Finding]) -> Check:
    found = tuple(findings)
    return Check(name, clause, label, "not-met" if found else "met", found)


def _missing_prose(study: Study) -> Iterator[Finding]:
    for slot in missing_prose(study):
        message = Message("To be written, in {name}.md: {what}.", name=slot.name, what=slot.subject)
        yield Finding("prose", message, f"{_METHOD} {slot.clause}")


def _indicative(records: Iterable[Record]) -> Iterator[Finding]:
    for label, key in ((r.label, r.key) for r in records if r.status == "indicative"):
        message = Message("To be confirmed: {label} ({key}).", label=Message(label), key=key)
        yield Finding("indicative-default", message, f"{_METHOD} §5")
