"""What the scenarios show together: facts only."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from reportgen.analysis.headcount import headcount
from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.message import Message
from reportgen.language import Language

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
        "sensitivities": sensitivity_effects(results.scenarios, lang),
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
        causes = {group.cause for s in scenarios for group in s.evacuation.groups}
        named = [message for cause, message in _CAUSES.items() if cause in causes]
        said.append(
            tr(
                "Users lose the ability to self-evacuate: {counts}. They are stopped by {causes}.",
                counts=stopped,
                causes=named,
            )
        )
    elif scenarios:
        said.append(tr("No user loses the ability to self-evacuate in the base cases."))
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


def sensitivity_effects(scenarios: Sequence[ScenarioResult], lang: Language) -> list[str]:
    pairs = [(base, run) for base in scenarios for run in base.sensitivities]
    said = [text for base, run in pairs if (text := _effect(base, run, lang))]
    if same := len(pairs) - len(said):
        said.append(
            lang.trn(
                "{n} sensitivity changes neither the number of users stopped nor the number "
                "still inside.",
                "{n} sensitivities change neither the number of users stopped nor the number "
                "still inside.",
                same,
            )
        )
    return said


def _effect(base: ScenarioResult, run: ScenarioResult, lang: Language) -> str:
    old, new, effects = headcount(base.evacuation), headcount(run.evacuation), []
    if old.incapacitated != new.incapacitated:
        effects.append(
            lang.tr(
                "the number of users unable to self-evacuate goes from {old} to {new}",
                old=old.incapacitated,
                new=new.incapacitated,
            )
        )
    if old.inside != new.inside:
        effects.append(
            lang.tr(
                "the number still inside at the end goes from {old} to {new}",
                old=old.inside,
                new=new.inside,
            )
        )
    title = lang.word(run.title or run.id)
    return (
        lang.tr("{id}, “{title}”: {effects}.", id=base.id, title=title, effects=effects)
        if effects
        else ""
    )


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

    affected = where(lambda group: group.affected)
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
