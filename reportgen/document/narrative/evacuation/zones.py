"""A paragraph for each fate: who, what they met, how it ended and why (CETU 2023 §5.4.1)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from reportgen.core.message import N_
from reportgen.core.traffic import BUS_TYPES
from reportgen.core.tunnel import MAIN
from reportgen.document.narrative.evacuation import phrases
from reportgen.document.narrative.evacuation.phrases import moment, subject, users, when
from reportgen.story.zones import Fate, Party, Zone, everybody
from reportgen.tables.evacuation import words
from reportgen.tables.evacuation.encounters import conditions_met
from reportgen.tables.evacuation.run import Run

_EXITS_NAMED = 3
_FATES = {
    Fate.STOPPED: N_("losses of self-evacuation"),
    Fate.INSIDE: N_("users left in the tube"),
    Fate.AFFECTED: N_("evacuation in difficult conditions"),
    Fate.CLEAR: N_("unhindered evacuation"),
}


def zone_paragraphs(run: Run) -> Iterator[tuple[str, str]]:
    """A lead-in and a text, the worst fate first."""
    alike: dict[Fate, list[Zone]] = defaultdict(list)
    for zone in sorted(run.zones, key=lambda zone: -zone.fate):
        alike[zone.fate].append(zone)
    for fate, zones in alike.items():
        party, tellers = everybody(zones), (_setting_off, _air_met, _loss, _escape, _left)
        sentences = [*_who(run, zones), *(each for tell in tellers for each in tell(run, party))]
        yield _lead(run, zones, fate), phrases.paragraph(sentences)


def _lead(run: Run, zones: Sequence[Zone], fate: Fate) -> str:
    lang, numbers = run.lang, [zone.number for zone in zones]
    values = {"zones": numbers, "fate": lang.say(_FATES[fate])}
    return lang.trn("Zone {zones}: {fate}.", "Zones {zones}: {fate}.", len(zones), **values)


def _who(run: Run, zones: Sequence[Zone]) -> Iterator[str]:
    lang, party = run.lang, everybody(zones)
    yield lang.trn(
        "One vehicle, {where}, holds {users}.",
        "{where}, {n} vehicles hold {users}.",
        party.vehicles,
        users=users(party.count, lang),
        where=phrases.among(run, [zone.party.spots() for zone in zones]),
    )
    for kind in BUS_TYPES:
        if aboard := party.where(type=kind):
            vehicles = words.vehicles_of_type(kind, aboard.vehicles, lang)
            text = N_("This includes {vehicles} with {users}.")
            yield lang.tr(text, vehicles=vehicles, users=users(aboard.count, lang))
    if driving := party.where(arrives=run.result.case.duration).vehicles:
        yield lang.trn(
            "When the scenario ends, one vehicle is still driving up.",
            "When the scenario ends, {n} vehicles are still driving up.",
            driving,
        )
    if blinded := party.where(stopped_by_smoke=True).vehicles:
        yield lang.trn(
            "Smoke makes one driver stop short of the queue.",
            "Smoke makes {n} drivers stop short of the queue.",
            blinded,
        )


def _setting_off(run: Run, party: Party) -> Iterator[str]:
    lang, walkers = run.lang, party.walkers
    alerted = walkers if walkers.count else party.such_that(lambda group: group.aware is not None)
    if not alerted.count:
        return
    counts = {lang.say(text): alerted.where(aware_by=cue).count for cue, text in words.CUES.items()}
    *first, last = sorted((cue for cue, n in counts.items() if n), key=lambda cue: -counts[cue])
    cues = lang.tr("{first} or {last}", first=", ".join(first), last=last) if first else last
    if not walkers.count:
        yield lang.tr("The alert comes from {cues}, but nobody has time to set off.", cues=cues)
        return
    yield lang.trn(
        "Alerted by {cues}, {who} sets off on foot at {moment}.",
        "Alerted by {cues}, {who} set off on foot from {moment}.",
        walkers.count,
        cues=cues,
        who=subject(walkers.count, party.count, lang),
        moment=moment(min(walkers.values("moves")), lang),
    )
    if count := walkers.where(direction="towards", blind=True).count:
        yield lang.trn(
            "With no visibility, one goes the wrong way, towards the fire.",
            "With no visibility, {n} go the wrong way, towards the fire.",
            count,
        )
    if count := walkers.such_that(lambda group: group.turns is not None).count:
        yield lang.trn(
            "One turns back on seeing the flames.", "On seeing the flames, {n} turn back.", count
        )
    if count := walkers.where(direction="towards", blind=False).count:
        yield lang.trn(
            "Although it lies towards the fire, one makes for a nearby exit.",
            "Although it lies towards the fire, {n} make for a nearby exit.",
            count,
        )


def _air_met(run: Run, party: Party) -> Iterator[str]:
    lang, rules, met = run.lang, run.result.case.evacuation, conditions_met(run.result, party)
    if not party.such_that(lambda group: group.affected or group.borderline):
        yield lang.tr("Visibility stays clear.")
        return
    spell, distance, speed = met.no_visibility, rules.no_visibility, rules.blind_speed
    if not spell or not spell.party.count:
        spell, distance, speed = met.reduced_visibility, rules.clear_visibility, rules.reduced_speed
    if spell and spell.party.count:
        text = N_("Visibility falls under {distance:n} m for {whom}, starting at {moment}.")
        if spell.on_foot and rules.model == "thresholds":
            text = N_(
                "Visibility falls under {distance:n} m for {whom}, starting at {moment}, and slows "
                "the walk to {speed:n} m/s."
            )
        whom = phrases.complement(spell.party.count, party.count, lang)
        if spell.party.count < party.count:
            where = phrases.where(run, spell.party)
            whom = lang.tr("{users} (starting {where})", users=whom, where=where)
        yield lang.tr(
            text, moment=moment(spell.times[0], lang), distance=distance, whom=whom, speed=speed
        )
    yield lang.tr("Exposure reaches {air}.", air=phrases.worst_air(met, lang))


def _loss(run: Run, party: Party) -> Iterator[str]:
    lang, stopped = run.lang, party.where(outcome="incapacitated")
    if stopped.count:
        yield lang.trn(
            "{when}, {who} loses the ability to self-evacuate {where}, because of {causes}.",
            "{when}, {who} lose the ability to self-evacuate {where}, because of {causes}.",
            stopped.count,
            when=when(stopped.values("end_time"), lang),
            who=subject(stopped.count, party.count, lang),
            where=phrases.from_the_fire(run.distances(stopped, end=True), lang),
            causes=phrases.causes(stopped, lang),
        )


def _escape(run: Run, party: Party) -> Iterator[str]:
    lang, out = run.lang, party.where(outcome="escaped")
    if not out.count:
        return
    values = {"who": subject(out.count, party.count, lang), "ways": list(_ways_out(run, out))}
    if party.where(outcome="incapacitated"):
        yield lang.trn("{who} gets out by {ways}.", "{who} get out by {ways}.", out.count, **values)
    else:
        yield lang.trn(
            "{who} gets out by {ways}, {when}.",
            "{who} get out by {ways}, the last {when}.",
            out.count,
            when=when([max(out.values("end_time"))], lang),
            **values,
        )
    if party.borderline:
        yield phrases.borderline(party, lang)


def _ways_out(run: Run, out: Party) -> Iterator[str]:
    lang, tunnel = run.lang, run.result.case.tunnel
    for leg in dict.fromkeys(group.end_leg for group in out.groups):
        ends = sorted(set(out.where(end_leg=leg).values("end")))
        exits = [end for end in ends if end in tunnel.leg(leg).exits]
        if exits and leg != MAIN:
            yield lang.trn(
                "an exit of “{branch}”",
                "{n} exits of “{branch}”",
                len(exits),
                branch=lang.word(leg),
            )
        elif len(exits) > _EXITS_NAMED:
            values = {"n": len(exits), "first": exits[0], "last": exits[-1]}
            yield lang.tr("the {n} exits from {first:position} to {last:position}", **values)
        elif exits:
            yield lang.trn(
                "the exit at {at:position}", "the exits at {at:position}", len(exits), at=exits
            )
        for end in (end for end in ends if end not in exits):
            name = run.places.portal(1 if end else -1, leg)
            yield (
                lang.tr("{portal:portal}", portal=name)
                if leg == MAIN
                else lang.tr("the portal of “{branch}”", branch=name)
            )


def _left(run: Run, party: Party) -> Iterator[str]:
    lang, inside = run.lang, party.where(outcome="inside")
    if count := inside.where(aware=None).count:
        yield lang.trn(
            "When the scenario ends, {who} is still in the vehicle, never having been alerted.",
            "When the scenario ends, {who} remain in their vehicles, never having been alerted.",
            count,
            who=subject(count, party.count, lang),
        )
    if (some := inside.such_that(lambda group: group.aware is not None)).count:
        yield lang.trn(
            "When the scenario ends, {who} has been alerted but is still in the tube, {where}.",
            "When the scenario ends, {who} remain in the tube although alerted, {where}.",
            some.count,
            who=subject(some.count, party.count, lang),
            where=phrases.from_the_fire(run.distances(some, end=True), lang),
        )
