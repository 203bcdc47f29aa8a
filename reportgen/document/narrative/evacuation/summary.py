"""A scenario's result in a few sentences, and a sensitivity's against its base case."""

from collections.abc import Iterator

from reportgen.analysis.zones import Party
from reportgen.core.traffic import BUS_TYPES
from reportgen.document.narrative.evacuation.phrases import (
    borderline,
    from_the_fire,
    paragraph,
    users,
    when,
)
from reportgen.language.numbers import nearest
from reportgen.tables.evacuation.context import facts, parameters
from reportgen.tables.evacuation.run import Run
from reportgen.tables.evacuation.words import CAUSES, margin_text


def on_buses(party: Party) -> Party:
    return party.such_that(lambda group: group.type in BUS_TYPES)


def outcome(run: Run) -> str:
    lang, everybody = run.lang, run.everybody
    if not everybody:
        return lang.tr("Nobody is held in the tube in this scenario.")
    held = lang.trn(
        "The fire traps {users} in the tube, in one vehicle.",
        "The fire traps {users} in the tube, in {n} vehicles.",
        run.result.evacuation.vehicles,
        users=users(everybody.count, lang),
    )
    return paragraph([held, *_ends(run)])


def _ends(run: Run) -> Iterator[str]:
    lang, everybody = run.lang, run.everybody
    out, inside = everybody.where(outcome="escaped"), everybody.where(outcome="inside").count
    if stopped := everybody.where(outcome="incapacitated").count:
        yield _stopped(run, stopped)
    else:
        yield lang.tr("Nobody loses the ability to self-evacuate.")
    yield _got_out(run, out) if out else lang.tr("Nobody gets out.")
    if inside:
        yield lang.trn(
            "When the scenario ends, one user is still in the tube, able to move.",
            "When the scenario ends, {n} users are still in the tube, able to move.",
            inside,
        )


def _stopped(run: Run, count: int) -> str:
    if count == run.everybody.count:
        return run.lang.trn(
            "This user loses the ability to self-evacuate.",
            "All of them lose the ability to self-evacuate.",
            count,
        )
    return run.lang.trn(
        "One of them loses the ability to self-evacuate.",
        "Of these, {n} lose the ability to self-evacuate.",
        count,
    )


def _got_out(run: Run, out: Party) -> str:
    lang, last = run.lang, when([max(out.values("end_time"))], run.lang)
    if out.count == run.everybody.count:
        return lang.tr("The evacuation is complete {when}.", when=last)
    return lang.trn(
        "One user gets out, {when}.", "In all, {n} get out, the last {when}.", out.count, when=last
    )


def losses(run: Run) -> str:
    """Who is stopped and by what (CETU 2023 §5.4.2), and who is borderline."""
    if not run.everybody:
        return outcome(run)
    stopped = run.everybody.where(outcome="incapacitated")
    none = [run.lang.tr("Nobody loses the ability to self-evacuate.")]
    return paragraph([*(_causes(run, stopped) if stopped else none), _borderline(run)])


def _causes(run: Run, stopped: Party) -> Iterator[str]:
    yield run.lang.trn(
        "One user loses the ability to self-evacuate.",
        "In all, {n} users lose the ability to self-evacuate.",
        stopped.count,
    )
    yield from _circumstances(run, stopped)


def _circumstances(run: Run, stopped: Party) -> Iterator[str]:
    lang = run.lang
    counts = {lang.say(text): stopped.where(cause=key).count for key, text in CAUSES.items()}
    named = [cause for cause, count in counts.items() if count]
    yield lang.trn(
        "This user's vehicle is {where}. The loss occurs {when} and is due to {causes}.",
        "Their vehicles are {where}. The loss occurs {when} and is due to {causes}.",
        stopped.count,
        where=from_the_fire(stopped.values("start"), run.result.case.fire.at, lang),
        when=when(stopped.values("end_time"), lang),
        causes=[f"{c} ({lang.number(counts[c])})" for c in named] if len(named) > 1 else named,
    )
    if towards := stopped.where(direction="towards").count:
        yield lang.trn(
            "This includes one user who set off towards the fire.",
            "This includes {n} users who set off towards the fire.",
            towards,
        )
    if passengers := on_buses(stopped).count:
        yield lang.tr("Buses and coaches account for {users}.", users=users(passengers, lang))


def _borderline(run: Run) -> str:
    if not run.everybody.borderline:
        return run.lang.tr("No group is borderline.")
    return borderline(run.everybody.borderline, run.lang)


def changes(run: Run, base: Run) -> str:
    """What the sensitivity changes, in the words of the scenario's context table."""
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
    return paragraph(changed) or lang.tr("The study sets {keys} for this case.", keys=keys)


def compared(run: Run, base: Run) -> str:
    if not run.everybody:
        return outcome(run)
    parts = (_other_crowd, _other_losses, _other_inside, _other_time, _other_margin)
    return paragraph(sentence for part in parts for sentence in part(run, base))


def _counts(run: Run, base: Run, **attributes: object) -> tuple[int, int]:
    return run.everybody.where(**attributes).count, base.everybody.where(**attributes).count


def _other_crowd(run: Run, base: Run) -> Iterator[str]:
    new, old = _counts(run, base)
    if new != old:
        held = users(new, run.lang)
        yield run.lang.tr("The fire traps {users} in the tube, against {old}.", users=held, old=old)


def _other_losses(run: Run, base: Run) -> Iterator[str]:
    lang, (new, old) = run.lang, _counts(run, base, outcome="incapacitated")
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
    if stopped := run.everybody.where(outcome="incapacitated"):
        yield from _circumstances(run, stopped)
    new, old = run.everybody.borderline, base.everybody.borderline
    if new != old:
        yield lang.tr("The borderline count goes from {old} to {new}.", old=old, new=new)


def _other_inside(run: Run, base: Run) -> Iterator[str]:
    new, old = _counts(run, base, outcome="inside")
    if new != old:
        yield run.lang.tr(
            "The number still in the tube at the end goes from {old} to {new}.", old=old, new=new
        )


def _fewer_get_out(run: Run, base: Run) -> bool:
    """Times and margins then improve only because the slowest no longer count."""
    new, old = (r.everybody.count - r.everybody.where(outcome="escaped").count for r in (run, base))
    return new > old


def _other_time(run: Run, base: Run) -> Iterator[str]:
    lang, new, old = run.lang, run.result.evacuation.last_escape, base.result.evacuation.last_escape
    if new is None:
        yield lang.tr("Nobody gets out.")
        return
    old = None if _fewer_get_out(run, base) else old
    shift = 0 if old is None else nearest(new, 10) - nearest(old, 10)
    values = {"when": when([new], lang), "shift": abs(shift)}
    if shift > 0:
        yield lang.tr("The last to get out does so {when}, {shift:time} later.", **values)
    elif shift < 0:
        yield lang.tr("The last to get out does so {when}, {shift:time} sooner.", **values)
    elif old is None:
        yield lang.tr("The last to get out does so {when}.", **values)
    else:
        yield lang.tr("The last to get out still does so {when}.", **values)


def _other_margin(run: Run, base: Run) -> Iterator[str]:
    some_get_out = all(r.everybody.where(outcome="escaped") for r in (run, base))
    if some_get_out and not _fewer_get_out(run, base):
        new, old = (margin_text(r.everybody.least_margin, run.lang) for r in (run, base))
        if new != old:
            yield run.lang.tr("The smallest margin is {new} (base case: {old}).", old=old, new=new)
