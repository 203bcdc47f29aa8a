"""Where the smoke goes, and what exits, ventilation and alerts achieve (CETU 2023 §5.4.1)."""

from collections.abc import Iterator
from itertools import compress

import numpy as np

from reportgen.analysis.exposure import Spread, conditions_met, smoke_spread
from reportgen.analysis.zones import Party
from reportgen.core.smoke.results import SmokeRun
from reportgen.core.smoke.schedule import phases_of
from reportgen.document.narrative.evacuation.phrases import moment, paragraph, users, when
from reportgen.language import Language
from reportgen.language.numbers import nearest
from reportgen.tables.evacuation.run import Run
from reportgen.tables.evacuation.words import extent

_SETTLING = 180.0  # s, left to the fans and the air before the plan's velocity is quoted
_NOTABLE = 10.0  # m, the step to which distances are rounded


def smoke(run: Run) -> str:
    case = run.result.case
    rooms = {-1: case.fire.at, 1: case.tunnel.length - case.fire.at}
    sides = [side for side, room in rooms.items() if room >= _NOTABLE]
    spreads = {side: smoke_spread(run.result, side) for side in sides}
    sentences = [text for side in sides for text in _smoke_on(run, side, spreads[side])]
    if len(sentences) == len(sides) and not any(spreads.values()):
        return run.lang.tr("Visibility at head height stays clear on both sides of the fire.")
    return paragraph(sentences)


def _smoke_on(run: Run, side: int, spread: Spread | None) -> Iterator[str]:
    lang = run.lang
    values = {"side": run.side(side), "clear": run.result.case.evacuation.clear_visibility}
    if spread is None:
        yield lang.tr("{side}, visibility at head height stays clear throughout.", **values)
    else:
        yield lang.tr(
            "{side}, visibility at head height falls under {clear:n} m {how_far}.",
            how_far=_how_far(spread, lang),
            **values,
        )
        if spread.clears is not None:
            yield lang.tr("It is clear again from {moment}.", moment=moment(spread.clears, lang))
    if air := _modelled(run):
        yield from _layer(run, air, side)


def _modelled(run: Run) -> SmokeRun | None:
    """Around imported fields the 1D model runs too, but it does not speak for the fire there."""
    return run.result.smoke if run.result.source.kind == "model" else None


def _how_far(spread: Spread, lang: Language) -> str:
    reached = when([spread.reached], lang)
    if spread.to_portal:
        return lang.tr("as far as the portal, which the smoke reaches {when}", when=reached)
    return lang.tr(
        "over {reach:tens} m at most, a distance reached {when}", reach=spread.reach, when=reached
    )


def _layer(run: Run, air: SmokeRun, side: int) -> Iterator[str]:
    lengths = air.backlayer.towards_start if side < 0 else air.backlayer.towards_end
    if lengths.max() >= _NOTABLE:
        yield run.lang.tr(
            "On this side, the layer of smoke under the ceiling (given by a correlation) "
            "reaches its greatest length, {length:tens} m, {when}.",
            length=lengths.max(),
            when=when([air.fields.time[lengths.argmax()]], run.lang),
        )


def contributions(run: Run) -> Iterator[tuple[str, str]]:
    lang = run.lang
    for heading, part in (
        (lang.tr("Ways out."), _exits),
        (lang.tr("Alert."), _alerts),
        (lang.tr("Ventilation."), _ventilation),
        (lang.tr("Rescue."), _rescue),
    ):
        if text := paragraph(part(run)):
            yield heading, text


def _exits(run: Run) -> Iterator[str]:
    lang, tunnel, out = run.lang, run.result.case.tunnel, run.everybody.where(outcome="escaped")
    by_exits = out.such_that(lambda group: group.end in tunnel.exits).count
    values = {"exits": users(by_exits, lang), "portals": users(out.count - by_exits, lang)}
    if not tunnel.exits:
        yield lang.tr("The tunnel has no emergency exit: the portals are the only ways out.")
    elif by_exits and by_exits < out.count:
        yield lang.tr("The emergency exits take {exits}, and the portals {portals}.", **values)
    elif by_exits:
        yield lang.tr("Everybody who gets out does so by an emergency exit.")
    elif run.everybody:
        yield lang.tr("Nobody gets out by an emergency exit.")
    yield from _walks(run, out)


def _walks(run: Run, out: Party) -> Iterator[str]:
    lang = run.lang
    walks = [float(np.abs(np.diff(group.path.x)).sum()) for group in out.groups]
    if nearest(max(walks, default=0), 10):
        yield lang.tr("The longest walk to safety is {walk:tens} m.", walk=max(walks))
    if stopped := run.everybody.where(outcome="incapacitated"):
        short = [max(_short_of_safety(run, x), _NOTABLE) for x in stopped.values("end")]
        yield lang.trn(
            "The user who loses the ability to self-evacuate is then {short} m from the nearest "
            "way out on that side of the fire.",
            "Those who lose the ability to self-evacuate are then {short} m from the nearest way "
            "out on their side of the fire.",
            stopped.count,
            short=extent(short, lang),
        )


def _short_of_safety(run: Run, x: float) -> float:
    """The distance to the nearest way out that is not beyond the fire."""
    case = run.result.case
    ways = (way for way in case.tunnel.ways_out if (way - case.fire.at) * (x - case.fire.at) >= 0)
    return min(abs(x - way) for way in ways)


def _alerts(run: Run) -> Iterator[str]:
    lang, case, everybody = run.lang, run.result.case, run.everybody
    if not everybody:
        return
    warned = everybody.such_that(lambda group: group.aware_by in ("sirens", "lights")).count
    if case.timeline.sirens is None and case.timeline.lights is None:
        yield lang.tr("No sirens or lights operate: users rely on what they see.")
    elif not case.evacuation.alerts_heeded:
        yield lang.tr("Sirens and lights are taken to have no effect on users.")
    elif warned:
        yield lang.tr(
            "Sirens or lights are the first warning for {users} out of {total}.",
            users=users(warned, lang),
            total=everybody.count,
        )
    else:
        yield lang.tr("Sirens and lights are the first warning for nobody.")


def _ventilation(run: Run) -> Iterator[str]:
    lang, case, air = run.lang, run.result.case, _modelled(run)
    start = case.timeline.ventilation
    if case.plan and start is not None and start < case.duration:
        values = {"plan": case.plan.name, "when": when([start], lang)}
        yield lang.tr("The plan “{plan}” starts {when}.", **values)
        if air:
            yield from _velocity(run, air, start)
        yield from _caught_by_smoke(run, start)
    elif air:
        yield lang.tr(
            "No ventilation plan is started. The air velocity at the fire is {velocity}.",
            velocity=_velocity_range(air, 0, lang),
        )
    else:
        yield lang.tr("The ventilation is that of the imported fields.")


def _velocity(run: Run, air: SmokeRun, start: float) -> Iterator[str]:
    lang, time, settled = run.lang, air.fields.time, start + _SETTLING
    if settled >= run.result.case.duration:
        return
    yield lang.tr(
        "The air velocity at the fire is then {before:+.1f} m/s; from {moment} it is {after}.",
        before=float(np.interp(start, time, air.fire_velocity)),
        moment=moment(settled, lang),
        after=_velocity_range(air, settled, lang),
    )
    phases = [phase for phase in phases_of(run.result.case) if start <= phase.start < time[-1]]
    if extracted := max((sum(d.flow for d in p.extraction.values()) for p in phases), default=0):
        yield lang.tr("Extraction runs at up to {flow:n} m³/s.", flow=extracted)
    else:  # the critical velocity is the yardstick of longitudinal ventilation only
        yield from _against_critical(run, air, settled)


def _against_critical(run: Run, air: SmokeRun, settled: float) -> Iterator[str]:
    lang, time = run.lang, air.fields.time
    slow = (np.abs(air.fire_velocity) < air.critical_velocity)[time >= settled]
    critical = {"critical": air.critical_velocity.max()}
    if slow.any():
        yield lang.tr(
            "In that time it is under the critical velocity ({critical:.1f} m/s at most) "
            "for {share:time}.",
            share=max(float(np.diff(time[time >= settled]) @ slow[1:]), 10),
            **critical,
        )
    else:
        yield lang.tr(
            "It then stays above the critical velocity ({critical:.1f} m/s at most).", **critical
        )


def _velocity_range(air: SmokeRun, since: float, lang: Language) -> str:
    velocities = air.fire_velocity[air.fields.time >= since]
    low, high = (lang.number(value, "+.1f") for value in (velocities.min(), velocities.max()))
    if low == high:
        return lang.tr("steady at {speed} m/s", speed=low)
    return lang.tr("between {low} m/s and {high} m/s", low=low, high=high)


def _caught_by_smoke(run: Run, start: float) -> Iterator[str]:
    lang, affected = run.lang, run.everybody.where(affected=True)
    spell = conditions_met(run.result, affected).reduced_visibility if affected else None
    if spell is None:
        if run.everybody:
            yield lang.tr("No user meets reduced visibility.")
        return
    before = Party(tuple(compress(spell.party.members, spell.onsets <= start))).count
    values = {"users": users(spell.party.count, lang), "before": before}
    if not before:
        yield lang.tr("Smoke hinders {users}, only after the plan has started.", **values)
    elif before == spell.party.count:
        yield lang.tr("Smoke hinders {users} before the plan starts, and no more after.", **values)
    else:
        yield lang.tr("Smoke hinders {users}, {before} of them before the plan starts.", **values)


def _rescue(run: Run) -> Iterator[str]:
    lang, case = run.lang, run.result.case
    arrival = case.timeline.rescue
    if arrival is None or arrival > case.duration or not run.everybody:
        return
    gone = run.everybody.such_that(lambda g: g.outcome == "escaped" and g.end_time <= arrival)
    values = {"when": when([arrival], lang)}
    if left := run.everybody.count - gone.count:
        yield lang.trn(
            "When the rescue services arrive, {when}, one user is still in the tube.",
            "When the rescue services arrive, {when}, {n} users are still in the tube.",
            left,
            **values,
        )
        yield from _unable_by(run, arrival)
    else:
        yield lang.tr("Everybody is out when the rescue services arrive, {when}.", **values)


def _unable_by(run: Run, time: float) -> Iterator[str]:
    stopped = run.everybody.such_that(lambda g: g.outcome == "incapacitated" and g.end_time <= time)
    if stopped.count:
        yield run.lang.trn(
            "This includes one who has lost the ability to self-evacuate.",
            "This includes {n} who have lost the ability to self-evacuate.",
            stopped.count,
        )
