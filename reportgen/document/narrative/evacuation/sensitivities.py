"""Each sensitivity against its base case (CETU 2023 §5.4.3)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportgen.core.constants import MINUTE
from reportgen.core.message import N_
from reportgen.document.narrative.evacuation import phrases
from reportgen.language.numbers import nearest
from reportgen.tables.evacuation.context import facts, parameters
from reportgen.tables.evacuation.encounters import conditions_met
from reportgen.tables.evacuation.outcomes import hindered
from reportgen.tables.evacuation.run import Run
from reportgen.tables.evacuation.words import margin_text

Cost = tuple[Run, str]  # a sensitivity, and a clause on what it makes worse
_MARKEDLY = 1.25  # times as many users in the smoke as in the base case


@dataclass(frozen=True)
class SensitivityText:
    id: str
    name: str  # begins the names of its tables
    title: str
    changes: str
    outcome: str  # empty where it is the base case's
    own_source: bool  # its fields come from elsewhere


def sensitivity_text(run: Run, base: Run) -> SensitivityText:
    outcome = phrases.paragraph(_differences(run, base)) if run.toll != base.toll else ""
    own_source = run.result.source != base.result.source
    return SensitivityText(
        run.result.id, run.name, run.title, _changes(run, base), outcome, own_source
    )


def unchanged(base: Run, others: Sequence[Run]) -> str:
    """Those with the base case's counts, and the most that they cost in smoke, time and margin."""
    lang, alike = base.lang, [run for run in others if run.toll == base.toll]
    if not alike:
        return ""
    same = lang.trn(
        "The sensitivity {names} changes neither the losses nor the borderline count.",
        "The sensitivities {names} change neither the losses nor the borderline count.",
        len(alike),
        names=[lang.tr("“{header}”", header=run.title) for run in alike],
    )
    costs: dict[str, list[str]] = {}
    for run, cost in (*_smokiest(base, alike), *_slowest(base, alike), *_tightest(base, alike)):
        costs.setdefault(run.title, []).append(cost)
    text = N_("With “{name}”, {costs}.") if len(alike) > 1 else N_("However, {costs}.")
    told = (lang.tr(text, name=name, costs=of) for name, of in costs.items())
    named = N_("With “{name}”: {finding}")
    buses = ((run, " ".join(_buses(run, base))) for run in alike)
    aboard = (lang.tr(named, name=run.title, finding=said) for run, said in buses if said)
    return " ".join([same, *told, *aboard])


def _buses(run: Run, base: Run) -> Iterator[str]:
    """Those that a sensitivity adds, which CETU 2023 §5.4.2 wants followed apart."""
    lang, known = run.lang, base.result.case.vehicles
    added = {(v.leg, v.at) for v in run.result.case.vehicles if v not in known}
    aboard = run.everybody.on_buses.such_that(lambda group: (group.leg, group.start) in added)
    out, whom = aboard.where(outcome="escaped"), phrases.users(aboard.count, lang)
    if out.count:
        met = conditions_met(run.result, out)
        yield lang.trn(
            "the added vehicle carries {users}; {who} gets out {when}, having met {air} at worst.",
            "the added vehicle carries {users}; {who} get out, the last {when}, having met {air} "
            "at worst.",
            out.count,
            users=whom,
            who=phrases.subject(out.count, aboard.count, lang),
            when=phrases.when([max(out.values("end_time"))], lang),
            air=phrases.worst_air(met, lang),
        )
        if smoke := met.reduced_visibility:
            yield lang.tr("Smoke hinders {n} of them.", n=max(smoke.party.count, 1))
    elif aboard:
        yield lang.tr("the added vehicle carries {users}; nobody in it gets out.", users=whom)


def _smokiest(base: Run, alike: Sequence[Run]) -> Iterator[Cost]:
    counts, lang, before = [hindered(run) for run in alike], base.lang, hindered(base)
    if (most := max(counts)) > _MARKEDLY * before:
        text = N_("smoke hinders {users} ({before} in the base case)")
        whom = phrases.users(most, lang)
        yield alike[counts.index(most)], lang.tr(text, users=whom, before=before)


def _slowest(base: Run, alike: Sequence[Run]) -> Iterator[Cost]:
    def last(run: Run) -> int:
        return nearest(run.result.evacuation.last_escape or 0, 10)

    run = max(alike, key=last)
    if last(base) and (delay := last(run) - last(base)) >= MINUTE:
        yield run, base.lang.tr("the last user gets out {delay:time} later", delay=delay)


def _tightest(base: Run, alike: Sequence[Run]) -> Iterator[Cost]:
    def margin(run: Run) -> float:
        least = run.everybody.least_margin
        return math.inf if least is None else least

    run, lang = min(alike, key=margin), base.lang
    if margin(run) <= margin(base) - MINUTE / 2 and math.isfinite(margin(run)):
        least = margin_text(margin(run), lang)
        yield run, lang.tr("the least time to spare falls to {margin}", margin=least)


def worst(base: Run, others: Sequence[Run]) -> Run | None:
    most = max((base, *others), key=lambda run: run.stopped.count)
    return None if most is base else most


def _changes(run: Run, base: Run) -> str:
    """What the sensitivity changes, in the words of the scenario's context."""
    lang = run.lang
    new, old = (facts(r) | parameters(r.result.model, lang) for r in (run, base))
    absent, switches = lang.tr("none given"), (lang.tr("yes"), lang.tr("no"))
    labels = [label for label in new | old if new.get(label) != old.get(label)]
    sensitivity = run.result.sensitivity
    keys = list(sensitivity.changes) if sensitivity else []
    if sensitivity and sensitivity.kind and len(labels) == 1 and new.get(labels[0]) in switches:
        return ""  # its title says it all
    changed = [
        lang.tr(
            "{label}: {new} (base case: {old}).",
            label=label,
            new=new.get(label, absent),
            old=old.get(label, absent),
        )
        for label in labels
    ]
    return phrases.paragraph(changed) or lang.tr("The study sets {keys} for this case.", keys=keys)


def _differences(run: Run, base: Run) -> Iterator[str]:
    lang = run.lang
    (new, old), borderline, inside = zip(run.toll, base.toll, strict=True)
    if new == old == 0:
        yield lang.tr("As in the base case, nobody loses the ability to self-evacuate.")
    elif new == old:
        yield lang.tr("The number who lose the ability to self-evacuate stays at {new}.", new=new)
    else:
        yield lang.tr(
            "The number who lose the ability to self-evacuate goes from {old} in the base case "
            "to {new}.",
            old=old,
            new=new,
        )
    if run.stopped and new != old:
        where, causes = phrases.where(run, run.stopped, end=True), phrases.causes(run.stopped, lang)
        yield lang.tr(
            "The loss occurs {where}, and is due to {causes}.", where=where, causes=causes
        )
    yield from _buses(run, base)
    if len(set(borderline)) > 1:
        new, old = borderline
        yield lang.tr("The borderline count goes from {old} to {new}.", old=old, new=new)
    if len(set(inside)) > 1:
        new, old = inside
        yield lang.tr(
            "The number still in the tube at the end goes from {old} to {new}.", old=old, new=new
        )
