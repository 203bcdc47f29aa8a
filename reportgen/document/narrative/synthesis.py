"""What the scenarios show together: facts only."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from reportgen.analysis.headcount import headcount
from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.message import N_, Message
from reportgen.document.narrative.caveats import if_mixed, which
from reportgen.language import Language
from reportgen.tables.synthesis import gravity, worst_case

_CAUSES = {
    "temperature": Message("temperature"),
    "radiation": Message("radiation"),
    "co": Message("carbon monoxide"),
    "toxic-dose": Message("the toxic dose"),
    "thermal-dose": Message("the thermal dose"),
}


def context(results: Results, lang: Language) -> dict[str, Any]:
    return {
        "outcomes": outcomes(results.scenarios, lang),
        "conditions": list(_conditions(results.scenarios, lang)),
        "sensitivities": [*gravest(results.scenarios, lang), *_unchanged(results.scenarios, lang)],
    }


def outcomes(scenarios: Sequence[ScenarioResult], lang: Language) -> list[str]:
    """Where everybody gets out, where some are stopped, and where some stay inside."""
    tr, trn = lang.tr, lang.trn
    said = []
    if clear := [s for s in scenarios if 0 < s.evacuation.users == s.evacuation.escaped]:
        last = max(s.evacuation.last_escape or 0 for s in clear)
        said.append(
            trn(
                "In scenario {ids}, all users get out, the last at T₀ + {last:time}.",
                "In scenarios {ids}, all users get out, at T₀ + {last:time} at the latest.",
                len(clear),
                ids=[s.id for s in clear],
                last=last,
            )
        )
    if stopped := _counted(scenarios, "incapacitated", lang):
        said.append(
            tr(
                "Users lose the ability to self-evacuate: {counts}. They are stopped by {causes}.",
                counts=stopped,
                causes=_causes(scenarios),
            )
        )
    elif len(clear) < len(scenarios):
        said.append(tr("No user loses the ability to self-evacuate in the base cases."))
    if mixed := if_mixed(scenarios, lang):
        text = N_("If the smoke mixes over the whole section, more users are stopped: {counts}.")
        said.append(tr(text, counts=mixed))
    if borderline := _counted(scenarios, "borderline", lang):
        said.append(
            tr("Some users who get out are counted as borderline: {counts}.", counts=borderline)
        )
    if inside := _counted(scenarios, "inside", lang):
        said.append(
            tr(
                "Users are still in the tunnel when the scenario ends, and their fate is not "
                "computed: {counts}.",
                counts=inside,
            )
        )
    if empty := [s.id for s in scenarios if not s.evacuation.users]:
        said.append(
            trn(
                "Scenario {ids} has no user in the tunnel.",
                "Scenarios {ids} have no user in the tunnel.",
                len(empty),
                ids=empty,
            )
        )
    return said


def in_brief(scenarios: Sequence[ScenarioResult], lang: Language) -> Iterator[str]:
    """What a table of the counts does not say at a glance."""
    if stopped := [s.id for s in scenarios if s.evacuation.incapacitated]:
        yield lang.tr(
            "In the base cases, users lose the ability to self-evacuate in {which}, stopped by "
            "{causes}.",
            which=which(stopped, len(scenarios), lang),
            causes=_causes(scenarios),
        )
    elif scenarios:
        yield lang.tr("No user loses the ability to self-evacuate in the base cases.")
    if last := max((s.evacuation.last_escape or 0 for s in scenarios), default=0):
        yield lang.tr("Those who get out do so within {last:time}.", last=last)


def gravest(scenarios: Sequence[ScenarioResult], lang: Language) -> Iterator[str]:
    """Of the sensitivities that stop more users than their base case, the one that stops most."""
    worse = [(s, run) for s in scenarios if gravity(run := worst_case(s))[0] > gravity(s)[0]]
    if worse:
        base, run = max(worse, key=lambda pair: gravity(pair[1]))
        yield lang.trn(
            "The worst sensitivity, “{title}”, stops {n} user in {id}, against {base} in the base "
            "case.",
            "The worst sensitivity, “{title}”, stops {n} users in {id}, against {base} in the base "
            "case.",
            gravity(run)[0],
            title=lang.word(run.title or run.id),
            id=base.id,
            base=gravity(base)[0],
        )


def _unchanged(scenarios: Sequence[ScenarioResult], lang: Language) -> Iterator[str]:
    pairs = ((gravity(s), gravity(run)) for s in scenarios for run in s.sensitivities)
    if same := sum(base[:2] == other[:2] for base, other in pairs):
        yield lang.trn(
            "{n} sensitivity changes neither the number of users stopped nor the number "
            "still inside.",
            "{n} sensitivities change neither the number of users stopped nor the number "
            "still inside.",
            same,
        )


def _causes(scenarios: Sequence[ScenarioResult]) -> list[Message]:
    causes = {group.cause for s in scenarios for group in s.evacuation.groups}
    return [message for cause, message in _CAUSES.items() if cause in causes]


def _counted(scenarios: Sequence[ScenarioResult], outcome: str, lang: Language) -> list[str]:
    counts = ((s, headcount(s.evacuation)) for s in scenarios)
    return [
        lang.tr(
            "{count} of {users} in {id}",
            count=getattr(people, outcome),
            users=people.users,
            id=s.id,
        )
        for s, people in counts
        if getattr(people, outcome)
    ]


def _conditions(scenarios: Sequence[ScenarioResult], lang: Language) -> Iterator[str]:
    def where(test: Callable[[Any], object]) -> list[str]:
        return [s.id for s in scenarios if any(map(test, s.evacuation.groups))]

    affected = where(lambda group: group.affected or group.borderline)
    if spared := [s.id for s in scenarios if s.evacuation.users and s.id not in affected]:
        yield lang.tr(
            "No user meets reduced visibility, or a level that could stop them, in {ids}.",
            ids=spared,
        )
    if blind := where(lambda group: group.blind):
        yield lang.tr(
            "Some users set off without visibility, and part of them the wrong way, in {ids}.",
            ids=blind,
        )
    if alerted := where(lambda group: group.aware_by in ("sirens", "lights")):
        yield lang.tr(
            "The sirens or the lights are what first alerts some users in {ids}.", ids=alerted
        )
    if unaware := where(lambda group: group.aware is None and group.outcome == "inside"):
        yield lang.tr("Some users are never alerted in {ids}.", ids=unaware)
