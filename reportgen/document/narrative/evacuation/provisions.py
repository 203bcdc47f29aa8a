"""Where the smoke goes, and what exits, ventilation and alerts achieve (CETU 2023 §5.4.1)."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from reportgen.core.message import N_
from reportgen.core.smoke.backlayering import STILL
from reportgen.core.smoke.results import LostFans, SmokeRun
from reportgen.core.smoke.schedule import phases_of
from reportgen.document.narrative.evacuation.phrases import paragraph, users, when
from reportgen.language import Language
from reportgen.language.numbers import nearest, rounded
from reportgen.story.exposure import walked
from reportgen.tables.evacuation.encounters import Spread, smoke_spread
from reportgen.tables.evacuation.run import Run

_SETTLING = 180.0  # s, left to the fans and the air before the plan's velocity is quoted
_DETACHED = 50.0  # m of clear air, beyond which smoke is not said to start at the fire
_NOTABLE = 10.0  # m, the step to which distances are rounded
_LOST_BECAUSE = {
    "rating": N_("they have spent their rated time over their rated temperature"),
    "failure-temperature": N_("the gas reaches the temperature at which they fail at once"),
}


def modelled(run: Run) -> SmokeRun | None:
    """Around imported fields the 1D model runs too, but it does not speak for the fire there."""
    return run.result.smoke if run.result.source.kind == "model" else None


def _spreads(
    run: Run, legs: Iterable[str], at: float | None = None, overhead: bool = False
) -> dict[tuple[str, int], Spread | None]:
    """By leg and side of the fire."""
    case, spreads = run.result.case, {}
    for leg in legs:
        fire, _ = case.fire_seen_from(leg)
        rooms = {-1: fire, 1: case.tunnel.leg(leg).length - fire}
        for side in (side for side, room in rooms.items() if room >= _NOTABLE):
            spreads[leg, side] = smoke_spread(run.result, leg, side, at, overhead)
    return spreads


def _smoke(run: Run) -> Iterator[str]:
    lang, clear = run.lang, run.result.case.evacuation.clear_visibility
    spreads = _spreads(run, (air.name for air in run.result.air.legs))
    if parts := [_how_far(run, *where, spread) for where, spread in spreads.items() if spread]:
        listed = _listed(parts, lang)
        yield lang.tr("Visibility falls under {clear:n} m {parts}.", clear=clear, parts=listed)
        yield from _spared(run, spreads, N_("It stays clear {sides}."))
    else:
        yield lang.tr("Where people walk, visibility never falls under {clear:n} m.", clear=clear)
    if smoke := modelled(run):
        yield from _backlayer(run, smoke) if smoke.layers is None else _layer(run, smoke)


def _spared(run: Run, spreads: dict[tuple[str, int], Spread | None], text: str) -> Iterator[str]:
    if spared := [run.places.side(side, leg) for (leg, side), s in spreads.items() if not s]:
        yield run.lang.tr(text, sides=spared)


def _listed(parts: Sequence[str], lang: Language) -> str:
    """A side of a ramp is named with a comma."""
    return lang.tr("; ").join(parts) if any(", " in part for part in parts) else lang.join(parts)


def _how_far(run: Run, leg: str, side: int, spread: Spread) -> str:
    reach = _reach(run, leg, side, spread)
    if leg != run.result.case.fire.leg:
        return reach
    return run.lang.tr(
        "{reach} (reached {when})", reach=reach, when=when([spread.reached], run.lang)
    )


def _reach(run: Run, leg: str, side: int, spread: Spread) -> str:
    lang, where = run.lang, run.places.side(side, leg)
    if _DETACHED < spread.nearest < spread.reach - _NOTABLE:
        text = N_("from {nearest:tens} m to {reach:tens} m {side}")
        return lang.tr(text, nearest=spread.nearest, reach=spread.reach, side=where)
    if spread.nearest > _DETACHED:
        return lang.tr("at {reach:tens} m {side}", reach=spread.reach, side=where)
    if spread.to_the_end and leg == run.result.case.fire.leg:
        return lang.tr("all the way {side}", side=where)
    return lang.tr("up to {reach:tens} m {side}", reach=spread.reach, side=where)


def _reaches(run: Run, spreads: dict[tuple[str, int], Spread | None]) -> str:
    parts = [_reach(run, *where, spread) for where, spread in spreads.items() if spread]
    return _listed(parts, run.lang) if parts else ""


def _layer(run: Run, air: SmokeRun) -> Iterator[str]:
    lang, layer = run.lang, air.backlayer
    if parts := _reaches(run, _spreads(run, [run.result.case.fire.leg], overhead=True)):
        yield lang.tr("Under the ceiling, smoke spreads {parts}.", parts=parts)
    against = np.where(air.fire_velocity > 0, layer.towards_start, layer.towards_end)
    if (length := (against * (np.abs(air.fire_velocity) >= STILL)).max()) >= _NOTABLE:
        yield lang.tr("Upwind of the fire, it covers up to {length:tens} m.", length=length)


def _backlayer(run: Run, air: SmokeRun) -> Iterator[str]:
    lang, leg = run.lang, run.result.case.fire.leg
    lengths = {-1: air.backlayer.towards_start.max(), 1: air.backlayer.towards_end.max()}
    if parts := [
        lang.tr("{length:tens} m {side}", length=length, side=run.places.side(side, leg))
        for side, length in lengths.items()
        if length >= _NOTABLE
    ]:
        yield lang.tr("By a correlation, backlayering reaches {parts}.", parts=_listed(parts, lang))


def contributions(run: Run) -> Iterator[tuple[str, str]]:
    lang = run.lang
    for heading, part in (
        (lang.tr("Smoke."), _smoke),
        (lang.tr("Ventilation."), _ventilation),
        (lang.tr("Ways out."), _exits),
        (lang.tr("Alert."), _alerts),
        (lang.tr("Rescue."), _rescue),
    ):
        if text := paragraph(part(run)):
            yield heading, text


def _exits(run: Run) -> Iterator[str]:
    lang, tunnel, out = run.lang, run.result.case.tunnel, run.everybody.where(outcome="escaped")
    by_exits = out.such_that(lambda group: group.end in tunnel.leg(group.end_leg).exits).count
    values = {"exits": users(by_exits, lang), "portals": users(out.count - by_exits, lang)}
    if not any(tube.exits for tube in (tunnel, *(b.tube for b in tunnel.branches))):
        yield lang.tr("The tunnel has no emergency exit: the portals are the only ways out.")
    elif by_exits and by_exits < out.count:
        yield lang.tr("The emergency exits take {exits}, and the portals {portals}.", **values)
    elif by_exits:
        yield lang.tr("Everybody who gets out does so by an emergency exit.")
    elif run.everybody:
        yield lang.tr("Nobody gets out by an emergency exit.")
    if nearest(longest := max(map(walked, out.groups), default=0), 10):
        yield lang.tr("The longest walk to safety is {walk:tens} m.", walk=longest)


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
    lang, case, air = run.lang, run.result.case, modelled(run)
    start = case.timeline.ventilation
    if case.plan and start is not None and start < case.duration:
        given = lang.tr("T₀ + {time:exact-time}", time=start) if start else "T₀"
        at = lang.tr("at {moment}", moment=given)
        yield lang.tr("The plan “{plan}” starts {when}.", plan=case.plan.name, when=at)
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
    if air:
        yield from _lost_fans(air.lost_fans, lang)


def _lost_fans(lost: Sequence[LostFans], lang: Language) -> Iterator[str]:
    """Yield one sentence for the banks that each rule took."""
    for rule, reason in _LOST_BECAUSE.items():
        if taken := [each for each in lost if each.rule == rule]:
            yield lang.trn(
                "The heat puts the jet fans of bank {banks} out of service {when}: {reason}.",
                "The heat puts the jet fans of banks {banks} out of service {when}: {reason}.",
                len(taken),
                banks=[lang.word(each.bank) for each in taken],
                when=when([each.time for each in taken], lang),
                reason=lang.say(reason),
            )


def _velocity(run: Run, air: SmokeRun, start: float) -> Iterator[str]:
    lang, time, settled = run.lang, air.fields.time, start + _SETTLING
    if settled >= run.result.case.duration:
        return
    yield lang.tr(
        "The air velocity at the fire, positive {towards}, is then {before:+.1f} m/s; from "
        "{settling:time} after that it is {after}.",
        towards=run.places.towards(1, run.result.case.fire.leg),
        before=float(np.interp(start, time, air.fire_velocity)),
        settling=_SETTLING,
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
    lang, spell = run.lang, run.in_smoke
    if spell is None:
        if run.everybody:
            yield lang.tr("No user meets reduced visibility.")
        return
    before = sum(
        m.count for m, t in zip(spell.party.members, spell.onsets, strict=True) if t <= start
    )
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
    if arrival is None or arrival > case.duration:
        return
    come = run.everybody.such_that(lambda group: group.drive.time[0] <= arrival)
    gone = come.such_that(lambda g: g.outcome == "escaped" and g.end_time <= arrival)
    if left := come.count - gone.count:
        yield lang.trn(
            "When the rescue services arrive, one user is still in the tube.",
            "When the rescue services arrive, {n} users are still in the tube.",
            left,
        )
        yield from _unable_by(run, arrival)
    elif run.everybody and gone.count == run.everybody.count:
        yield lang.tr("Everybody is out when the rescue services arrive.")
    yield from _met_by_rescuers(run, arrival)


def _met_by_rescuers(run: Run, arrival: float) -> Iterator[str]:
    lang, case = run.lang, run.result.case
    power = float(rounded(float(case.fire.curve.power(arrival)) / 1e6, ".2g"))
    fire = lang.tr("a fire of {power:n} MW", power=power) if power else lang.tr("no fire burning")
    values = {"fire": fire, "clear": case.evacuation.clear_visibility}
    spreads = _spreads(run, (air.name for air in run.result.air.legs), at=arrival)
    if parts := _reaches(run, spreads):
        text = N_("Rescuers find {fire}, and visibility under {clear:n} m {parts}.")
        yield lang.tr(text, parts=parts, **values)
        yield from _spared(run, spreads, N_("It is clear {sides}."))
    else:
        yield lang.tr("Rescuers find {fire}, and visibility of {clear:n} m or more.", **values)


def _unable_by(run: Run, time: float) -> Iterator[str]:
    stopped = run.everybody.such_that(lambda g: g.outcome == "incapacitated" and g.end_time <= time)
    if stopped.count:
        yield run.lang.trn(
            "This includes one who has lost the ability to self-evacuate.",
            "This includes {n} who have lost the ability to self-evacuate.",
            stopped.count,
        )
