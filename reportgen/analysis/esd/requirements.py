"""One function for each requirement of the checklist. Each yields what falls short of it."""

from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.analysis.esd import EsdResult
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.case import Case
from reportgen.core.constants import MINUTE
from reportgen.core.message import Message
from reportgen.core.traffic import BUS_TYPES
from reportgen.study.loading import Study
from reportgen.study.model import StudyModel

_SCENARIOS = range(4, 9)
_DURATIONS = (20 * MINUTE, 30 * MINUTE)
_TRAFFIC_CASES = 2
_VISIBILITY_FACTORS = (2, 6)


@dataclass(frozen=True)
class Subject:
    study: Study
    scenarios: tuple[ScenarioResult, ...]
    esd: EsdResult

    @property
    def model(self) -> StudyModel:
        return self.study.model

    @property
    def traffic_cases(self) -> tuple[str, ...]:
        """Those that the base scenarios use."""
        return tuple(dict.fromkeys(s.traffic for s in self.model.scenarios if s.traffic))


def reference_state(subject: Subject) -> Iterator[Message]:
    if subject.model.reference_state is None:
        yield Message("The study has no reference_state block, so no rule is assessed.")
    if unknown := [each for each in subject.esd.rules if each.verdict == "unknown"]:
        yield Message(
            "Some rules cannot be assessed ({rules}), for want of: {facts}.",
            rules=tuple(each.id for each in unknown),
            facts=tuple(dict.fromkeys(fact for each in unknown for fact in each.missing)),
        )


def departures(subject: Subject) -> Iterator[Message]:
    for each in subject.esd.rules:
        names = {"rule": each.text, "id": each.id}
        if each.needs_answer and not each.compensation:
            yield Message("No compensating measure is given for “{rule}” ({id}).", **names)
        elif each.verdict in ("met", "not-applicable") and (each.compensation or each.reason):
            yield Message("A departure from “{rule}” ({id}) is declared; there is none.", **names)


def functions(subject: Subject) -> Iterator[Message]:
    if not subject.esd.functions:
        yield Message("The study has no functions block.")
    for each in subject.esd.functions:
        if not (each.main or each.supporting):
            yield Message("No means serves the function “{name}”.", name=each.name)


def hazards(subject: Subject) -> Iterator[Message]:
    identified = subject.model.hazards.identified if subject.model.hazards else ()
    if not identified:
        yield Message("The study lists no hazard.")
        return
    followed = {trigger.model.hazard for trigger in subject.esd.triggers}
    for each in identified:
        if each.id not in followed and not each.set_aside:
            yield Message("Hazard “{name}” has no trigger and is not set aside.", name=each.name)
    for trigger in subject.esd.triggers:
        if trigger.model.hazard is None:
            yield Message("Trigger {id} names no hazard.", id=trigger.id)


def triggers(subject: Subject) -> Iterator[Message]:
    if not subject.esd.triggers:
        yield Message("The study has no trigger event.")
    for each in subject.esd.triggers:
        if each.severity is None:
            yield Message("Trigger {id} has no severity class.", id=each.id)


def count(subject: Subject) -> Iterator[Message]:
    if len(subject.scenarios) not in _SCENARIOS:
        number = len(subject.scenarios)
        yield Message("The number of scenarios is {number}, not 4 to 8.", number=number)


def choice(subject: Subject) -> Iterator[Message]:
    for each in subject.model.scenarios:
        if each.trigger is None:
            yield Message("Scenario {id} names no trigger event.", id=each.id)
        if not each.reason:
            yield Message("Scenario {id} gives no reason for its choice.", id=each.id)


def traffic_cases(subject: Subject) -> Iterator[Message]:
    """Yield a fault if the scenarios of all tubes together name over two traffic cases."""
    if len(names := subject.traffic_cases) > _TRAFFIC_CASES:
        yield Message("The scenarios use more than two traffic cases: {names}.", names=names)


def traffic_horizon(subject: Subject) -> Iterator[Message]:
    horizon, block = subject.esd.state.horizon, subject.model.hazards
    if horizon is None:
        yield Message("The year of opening or renewal is not given (reference_state.opening_year).")
    years = {
        subject.study.key_of(tube, f"traffic.{s.traffic}.year").removesuffix(".year"): case.year
        for tube in subject.study.tubes
        for s in tube.model.scenarios
        if (case := tube.model.traffic.get(s.traffic or ""))
    }
    years |= {"hazards": block.year} if block and block.daily_traffic else {}
    for key, year in years.items():
        if year is None:
            yield Message("The year of the traffic forecast is not given ({key}.year).", key=key)
        elif horizon not in (None, year):
            yield Message(
                "The traffic is forecast for {year}, not {horizon} ({key}.year).",
                key=key,
                year=str(year),
                horizon=str(horizon),
            )


def buses(subject: Subject) -> Iterator[Message]:
    for each in subject.scenarios:
        if has_bus(each.case):
            yield Message("Scenario {id} has buses in its base case.", id=each.id)
    if not (subject.model.hazards and subject.model.hazards.buses):
        yield Message("Nothing says why buses are, or are not, studied (hazards.buses).")


def duration(subject: Subject) -> Iterator[Message]:
    shortest, longest = _DURATIONS
    for each in subject.scenarios:
        if not shortest <= (lasts := each.case.duration) <= longest:
            yield Message("Scenario {id} lasts {lasts:exact-time}.", id=each.id, lasts=lasts)


def visibility_factor(subject: Subject) -> Iterator[Message]:
    """A factor that follows from the exits and their lights is in range, and has its reason."""
    lowest, highest = _VISIBILITY_FACTORS
    tunnels = (each.model.tunnel for each in subject.study.tubes)
    for factor, reason in dict.fromkeys(
        (t.visibility_factor, t.visibility_reason) for t in tunnels
    ):
        if factor is None:
            continue
        if not lowest <= factor <= highest:
            yield Message("C = {factor:n} is outside 2 to 6.", factor=factor)
        if not reason:
            yield Message(
                "C = {factor:n} is not justified (tunnel.visibility_reason).", factor=factor
            )


def alerts_ignored(subject: Subject) -> Iterator[Message]:
    for each in filter(relies_on_alerts, subject.scenarios):
        if all(_heeds_alerts(other.case) for other in each.sensitivities):
            yield Message(
                "Sirens or lights alert people in scenario {id}, which lacks the sensitivity "
                "without their effect (alerts-ignored).",
                id=each.id,
            )


def relies_on_alerts(scenario: ScenarioResult) -> bool:
    return any(group.aware_by in ("sirens", "lights") for group in scenario.evacuation.groups)


def has_bus(case: Case) -> bool:
    in_traffic = case.traffic is not None and not case.traffic.types.isdisjoint(BUS_TYPES)
    return in_traffic or any(vehicle.type in BUS_TYPES for vehicle in case.vehicles)


def _heeds_alerts(case: Case) -> bool:
    starts = (case.timeline.sirens, case.timeline.lights)
    sounded = any(start is not None and start < case.duration for start in starts)
    return sounded and case.evacuation.alerts_heeded
