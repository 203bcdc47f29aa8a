"""A scenario's first page: its outcome in two sentences, and what caused or limited the losses."""

from collections.abc import Iterator

import numpy as np

from reportgen.core.evacuation.results import Group
from reportgen.core.message import N_
from reportgen.core.smoke.backlayering import STILL
from reportgen.document.narrative.evacuation import phrases
from reportgen.document.narrative.evacuation.phrases import paragraph, users, when
from reportgen.document.narrative.evacuation.provisions import modelled
from reportgen.story.exposure import Critical, critical
from reportgen.story.places import extent
from reportgen.tables.evacuation.encounters import conditions_met
from reportgen.tables.evacuation.run import Run
from reportgen.tables.evacuation.words import CAUSES, margin_text

_LEAST_WALK = 10.0  # m, the step to which distances are rounded


def outcome(run: Run) -> str:
    if not run.everybody:
        return run.lang.tr("Nobody is held in the tunnel in this scenario.")
    return paragraph([_losses(run), run.lang.tr("; ").join(_others(run)) + "."])


def _losses(run: Run) -> str:
    lang, held, stopped = run.lang, run.everybody.count, run.stopped
    if not stopped:
        return lang.trn(
            "The one user held in the tunnel keeps the ability to self-evacuate.",
            "None of the {n} users held in the tunnel loses the ability to self-evacuate.",
            held,
        )
    return lang.trn(
        "Of {users} held in the tunnel, one loses the ability to self-evacuate {when}, {where}.",
        "Of {users} held in the tunnel, {n} lose the ability to self-evacuate {when}, {where}.",
        stopped.count,
        users=users(held, lang),
        when=when(stopped.values("end_time"), lang),
        where=phrases.where(run, stopped, end=True),
    )


def _others(run: Run) -> Iterator[str]:
    lang, everybody = run.lang, run.everybody
    if out := everybody.where(outcome="escaped"):
        last = when([max(out.values("end_time"))], lang)
        if out.count == everybody.count:
            yield lang.tr("the evacuation is complete {when}", when=last)
        else:
            yield lang.trn(
                "one user gets out, {when}",
                "in all, {n} get out, the last {when}",
                out.count,
                when=last,
            )
    else:
        yield lang.tr("nobody gets out")
    if everybody.borderline:
        yield lang.trn(
            "one user is counted as borderline, starting {where}",
            "{n} users are counted as borderline, starting {where}",
            everybody.borderline,
            where=phrases.where(run, everybody.where(borderline=True)),
        )
    if inside := everybody.where(outcome="inside").count:
        yield lang.trn(
            "one is still in the tube at the end, able to move",
            "{n} are still in the tube at the end, able to move",
            inside,
        )


def why(run: Run) -> tuple[str, str]:
    """A lead-in and its paragraph."""
    if run.stopped:
        return run.lang.tr("What causes the losses."), paragraph(_caused(run))
    return run.lang.tr("What limits the harm."), paragraph(_limited(run) if run.everybody else ())


def _caused(run: Run) -> Iterator[str]:
    lang, stopped = run.lang, run.stopped
    states = (
        (lang.tr("before leaving the vehicle"), stopped.where(moves=None)),
        (lang.tr("while walking away from the fire"), stopped.walkers.where(direction="away")),
        (lang.tr("after setting off towards the fire"), stopped.walkers.where(direction="towards")),
    )
    counts = {how: some.count for how, some in states if some.count}
    yield lang.tr(
        "Users are stopped by {causes}, {how}.",
        causes=phrases.causes(stopped, lang),
        how=[f"{how} ({lang.number(n)})" if len(counts) > 1 else how for how, n in counts.items()],
    )
    yield from _state_of_the_fire(run, min(stopped.values("end_time")))
    rules, met = run.result.case.evacuation, conditions_met(run.result, stopped)
    if stopped.where(aware=None):
        yield lang.tr("The alert comes too late.")
    elif stopped.where(moves=None):
        yield lang.tr("Once alerted, people take {delay:n} s to set off.", delay=rules.hesitation)
    if stopped.on_buses:
        yield lang.tr("Emptying a bus takes a further {time:time}.", time=rules.bus_emptying)
    if met.reduced_visibility and met.reduced_visibility.on_foot:
        yield lang.tr("Smoke slows the walk.")
    if not run.result.case.tunnel.ramps:
        short = extent([max(_short_of_safety(run, g), _LEAST_WALK) for g in stopped.groups], lang)
        yield lang.tr(
            "The nearest way out on their side of the fire is still {short} m away.", short=short
        )


def _short_of_safety(run: Run, group: Group) -> float:
    case, x = run.result.case, group.end
    ways = (way for way in case.tunnel.ways_out if (way - case.fire.at) * (x - case.fire.at) >= 0)
    return min(abs(x - way) for way in ways)


def _limited(run: Run) -> Iterator[str]:
    lang, everybody, result = run.lang, run.everybody, run.result
    met = conditions_met(result, everybody)
    if smoke := met.reduced_visibility:
        yield lang.tr(
            "From {moment}, smoke hinders {users}, starting {where}.",
            moment=phrases.moment(smoke.times[0], lang),
            users=users(max(smoke.party.count, 1), lang),
            where=phrases.where(run, smoke.party),
        )
    elif met.under_a_layer:
        whom = users(max(met.under_a_layer.party.count, 1), lang)
        yield lang.tr(
            "Smoke passes over {users}, but their visibility stays at {clear:n} m or more.",
            users=whom,
            clear=result.case.evacuation.clear_visibility,
        )
    else:
        yield lang.tr("No user meets reduced visibility.")
    yield lang.tr(
        "The worst that anybody meets is {air}: too little, or too briefly, to stop them.",
        air=phrases.worst_air(met, lang),
    )
    spell = smoke or met.under_a_layer
    if time := spell.last if spell else min(everybody.values("moves"), default=None):
        yield from _state_of_the_fire(run, time, bool(spell))
    if (margin := everybody.least_margin) is not None:
        yield lang.tr(
            "The most exposed users have {margin} to spare in setting off.",
            margin=margin_text(margin, lang),
        )
    if found := critical(result):
        yield _borderline(run, found)


def _borderline(run: Run, found: Critical) -> str:
    lang, delay = run.lang, run.result.case.evacuation.borderline_delay
    cause = lang.say(CAUSES[found.quantity])
    if found.group.near_miss and found.group.near_miss.change == "nearer":
        return lang.tr(
            "A little nearer the fire, {cause} would stop the borderline users.", cause=cause
        )
    return lang.tr(
        "Were they {delay:n} s later, {cause} would stop the borderline users.",
        cause=cause,
        delay=delay,
    )


def _state_of_the_fire(run: Run, time: float, clear_of_smoke: bool = False) -> Iterator[str]:
    """At the first loss; or else when the last are clear of the smoke, or the first set off."""
    lang, case = run.lang, run.result.case
    if run.stopped:
        lead = lang.tr("at the first loss")
    elif clear_of_smoke and time < case.duration:
        lead = lang.tr("when the last user is clear of the smoke")
    elif clear_of_smoke:
        lead = lang.tr("when the scenario ends")
    else:
        lead = lang.tr("when the first users set off")
    power, peak = float(case.fire.curve.power(time)) / 1e6, case.fire.curve.peak / 1e6
    figures = lang.number(power, ".0f" if power >= 10 else ".1f")
    facts = [lang.tr("the fire releases {power} MW of its {peak:n} MW", power=figures, peak=peak)]
    if power >= peak:
        facts = [lang.tr("the fire is at its full {peak:n} MW", peak=peak)]
    start = case.timeline.ventilation
    if case.plan and start is not None and start < time:
        facts.append(lang.tr("smoke control has run for {time:time}", time=max(time - start, 10)))
    elif case.plan or (modelled(run) and run.study.ventilation.plans):
        facts.append(lang.tr("smoke control has not started"))
    if air := modelled(run):
        speed = float(np.interp(time, air.fields.time, air.fire_velocity))
        towards = run.places.towards(speed, case.fire.leg)
        text = N_("the air at the fire flows {towards} at {speed:.1f} m/s")
        flows = lang.tr(text, towards=towards, speed=abs(speed))
        facts.append(
            flows if abs(speed) >= STILL else lang.tr("the air at the fire is almost still")
        )
    yield f"{lead}, {lang.join(facts)}."


def compared(run: Run, worst: Run | None) -> str:
    """With section means, then with the sensitivity that stops most users."""
    lang, sentences = run.lang, list(_on_section_means(run))
    if worst:
        sentence = lang.trn(
            "In the worst sensitivity, “{name}”, one user is stopped {loss}.",
            "In the worst sensitivity, “{name}”, {n} users are stopped {loss}.",
            worst.stopped.count,
            name=worst.title,
            loss=phrases.loss(worst),
        )
        sentences.append(sentence)
    return paragraph(sentences)


def _on_section_means(run: Run) -> Iterator[str]:
    if run.result.on_section_means is None or not run.everybody:
        return
    lang, means = run.lang, Run.of(run.result.on_section_means, run.study, run.lang)
    if means.stopped.count:
        yield lang.trn(
            "With the smoke mixed over the section (1D), one user is stopped {loss}.",
            "With the smoke mixed over the section (1D), {n} users are stopped {loss}.",
            means.stopped.count,
            loss=phrases.loss(means),
        )
    else:
        yield lang.tr("With the smoke mixed over the section (1D), nobody is stopped.")
    if means.everybody.borderline != run.everybody.borderline:
        yield lang.tr("The borderline count is then {n}.", n=means.everybody.borderline)
    if means.stopped.count < run.stopped.count:
        yield lang.tr(
            "The layered model, with its margin and its radiating layer, gives more losses."
        )
