"""The same scenarios in the tunnel studied and in one that meets the rules (CETU 2023 §2.1)."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any

from reportgen.analysis.esd.rules import RuleResult, compare_with_rules
from reportgen.analysis.esd.state import describe_states
from reportgen.analysis.headcount import headcount
from reportgen.analysis.scenario import ScenarioResult, run_scenarios
from reportgen.core.errors import InputError
from reportgen.core.message import Finding, Message
from reportgen.study.blocks.esd import Game
from reportgen.study.loading import Study
from reportgen.work.pool import Work

_CLAUSE = "CETU 2023 §2.1"


@dataclass(frozen=True)
class Pair:
    """One case in both tunnels."""

    id: str
    studied: ScenarioResult
    reference: ScenarioResult
    sensitivities: tuple["Pair", ...]

    @property
    def on_section_means(self) -> "Pair | None":
        """Where that stops anybody in either tunnel."""
        ours, theirs = self.studied.on_section_means, self.reference.on_section_means
        if ours and theirs and (ours.evacuation.incapacitated or theirs.evacuation.incapacitated):
            title = Message("Smoke mixed over the section (1D)")
            return Pair("section-means", replace(ours, title=title), theirs, ())
        return None

    @property
    def variations(self) -> tuple["Pair", ...]:
        """All that is compared beside the base case."""
        return *self.sensitivities, *filter(None, [self.on_section_means])

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "studied": _counts(self.studied),
            "reference": _counts(self.reference),
            "sensitivities": [each.to_json() for each in self.sensitivities],
        }


@dataclass(frozen=True)
class GameResult:
    """`study` and `rules` are those of the reference tunnel."""

    description: str | None
    study: Study
    rules: tuple[RuleResult, ...]
    pairs: tuple[Pair, ...]
    findings: tuple[Finding, ...]

    def to_json(self) -> dict[str, Any]:
        return {
            "scenarios": [pair.to_json() for pair in self.pairs],
            "reference_departures": [r.id for r in self.rules if r.verdict == "departure"],
        }


def compare_with_reference(
    study: Study, block: Game, scenarios: tuple[ScenarioResult, ...], work: Work
) -> GameResult:
    reference = reference_of(study, block)
    rules = compare_with_rules(reference.model.reference_state, describe_states(reference))
    pairs = _paired(scenarios, run_scenarios(reference, work))
    findings = [*_departures_left(rules)]
    for pair in pairs:
        findings += [*_unlike(pair), *_new_findings(pair)]
    return GameResult(block.description, reference, rules, pairs, tuple(findings))


def reference_of(study: Study, block: Game) -> Study:
    if block.file is None:
        reference = study.variant(block.set or {})
    else:
        reference = study.other(block.file, "game.file")
    ids = [each.id for each in study.model.scenarios]
    found = [each.id for each in reference.model.scenarios]
    if not ids:
        raise InputError(study.problem("game", "compares scenarios, and there is none; add some"))
    if sorted(found) != sorted(ids):
        message = (
            f"the reference tunnel has the scenarios [{', '.join(found)}]; it needs this study's "
            f"own, [{', '.join(ids)}]: let it extend this study and leave `scenarios` alone"
        )
        raise InputError(study.problem("game", message))
    return reference


def _paired(
    studied: tuple[ScenarioResult, ...], references: tuple[ScenarioResult, ...]
) -> tuple[Pair, ...]:
    by_id = {each.id: each for each in references}
    return tuple(
        Pair(each.id, each, other, _paired(each.sensitivities, other.sensitivities))
        for each in studied
        if (other := by_id.get(each.id))
    )


def _departures_left(rules: tuple[RuleResult, ...]) -> Iterator[Finding]:
    for each in rules:
        if each.verdict == "departure":
            message = Message("The reference tunnel itself departs from “{rule}”.", rule=each.text)
            yield Finding("game-not-compliant", message, _CLAUSE)


def _unlike(pair: Pair) -> Iterator[Finding]:
    """What makes the comparison of one scenario unfair."""
    ours, theirs = pair.studied.case, pair.reference.case
    if any(getattr(ours, key) != getattr(theirs, key) for key in ("fire", "traffic", "duration")):
        message = Message(
            "Scenario {id} has another fire, traffic or duration in the reference tunnel.",
            id=pair.id,
        )
        yield Finding("game-other-scenario", message, _CLAUSE)
    if pair.studied.model.tube != pair.reference.model.tube:
        message = Message("Scenario {id} is in another tube in the reference tunnel.", id=pair.id)
        yield Finding("game-other-tube", message, _CLAUSE)
    if keys := tuple(_other_assumptions(pair)):
        message = Message(
            "Scenario {id} is calculated on other assumptions in the reference tunnel ({keys}): "
            "the comparison does not measure the tunnel alone.",
            id=pair.id,
            keys=keys,
        )
        yield Finding("game-other-assumptions", message, _CLAUSE)
    fields = pair.studied.model.fields
    if fields is not None and fields == pair.reference.model.fields and _other_air(pair):
        message = Message(
            "Scenario {id} reads the same imported fields in both tunnels, although their "
            "ventilation or geometry differs.",
            id=pair.id,
        )
        yield Finding("game-same-fields", message, _CLAUSE)


def _other_assumptions(pair: Pair) -> Iterator[str]:
    """The keys of people's behaviour and of the smoke model that differ."""
    for block in ("evacuation", "model"):
        ours, theirs = (asdict(getattr(run.model, block)) for run in (pair.studied, pair.reference))
        yield from (f"{block}.{key}" for key in ours if ours[key] != theirs[key])


def _new_findings(pair: Pair) -> Iterator[Finding]:
    """Those of the reference tunnel's calculation that the scenario's own chapter lacks."""
    known = {finding.code for finding in pair.studied.findings}
    for each in pair.reference.findings:
        if each.code not in known:
            message = Message("Reference tunnel, {id}: {text}", id=pair.id, text=each.message)
            yield Finding(f"game-{each.code}", message, each.clause)


def _other_air(pair: Pair) -> bool:
    ours, theirs = (
        (c.tunnel.sections, c.tunnel.branches, c.ventilation, c.plan, c.timeline.ventilation, c.air)
        for c in (pair.studied.case.smoke_only, pair.reference.case.smoke_only)
    )
    return ours != theirs


def _counts(scenario: ScenarioResult) -> dict[str, Any]:
    evacuation = scenario.evacuation
    whole, means = headcount(evacuation), scenario.on_section_means
    return {
        "users": evacuation.users,
        "escaped": evacuation.escaped,
        "incapacitated": evacuation.incapacitated,
        "inside": evacuation.inside,
        "borderline": evacuation.borderline,
        "last_escape_s": evacuation.last_escape,
        "visibility_factor": evacuation.visibility_factor,
        "whole": {"users": whole.users, **asdict(whole)},
        **({"section_means": _counts(means)} if means else {}),
    }
