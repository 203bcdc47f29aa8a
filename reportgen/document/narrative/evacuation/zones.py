"""One zone's paragraph: who set off when and why, what they met, how it ended (§5.4.1)."""

from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.analysis.zones import Party, Zone
from reportgen.core.traffic import BUS_TYPES
from reportgen.document.narrative.evacuation import phrases
from reportgen.document.narrative.evacuation.air import air_met
from reportgen.document.narrative.evacuation.story import Story
from reportgen.tables.evacuation import words
from reportgen.tables.evacuation.run import Run

_EXITS_NAMED = 4


@dataclass(frozen=True)
class ZoneText:
    heading: str
    parts: tuple[tuple[str, str], ...]  # a lead-in and its sentences


def zone_text(run: Run, zone: Zone) -> ZoneText:
    story, lang = Story(run, run.lang, zone.party), run.lang
    topics = (
        (lang.tr("Alert and departure."), (_arrival, _buses, _alert, _departure)),
        (lang.tr("Conditions encountered."), (air_met,)),
        (lang.tr("Outcome."), (_turning, _escape, _loss, _left_inside, _margin)),
    )
    parts = (
        (lead, phrases.paragraph(sentence for tell in tellers for sentence in tell(story)))
        for lead, tellers in topics
    )
    return ZoneText(_heading(story, zone), tuple(part for part in parts if part[1]))


def _heading(story: Story, zone: Zone) -> str:
    lang, ends = story.lang, [zone.start, zone.end]
    values = {"zone": zone.number, "stretch": words.extent(ends, lang)}
    if not zone.side:
        return lang.tr("Zone {zone}: the burning vehicle (x = {stretch} m)", **values)
    place = {"side": story.run.side(zone.side), "where": story.where(ends)}
    return lang.tr("Zone {zone}: {side}, {where} (x = {stretch} m)", **values, **place)


def _arrival(story: Story) -> Iterator[str]:
    lang, party, end = story.lang, story.party, story.run.result.case.duration
    if parked := party.such_that(lambda group: group.arrives < end):
        yield _parked(story, parked)
    if driving := party.where(arrives=end):
        yield lang.trn(
            "When the scenario ends, one vehicle is still driving up, with {users} on board.",
            "When the scenario ends, {n} vehicles are still driving up, with {users} on board.",
            driving.vehicles,
            users=phrases.users(driving.count, lang),
        )
    if blinded := party.where(stopped_by_smoke=True).vehicles:
        yield lang.trn(
            "Smoke makes one driver stop short of the queue.",
            "Smoke makes {n} drivers stop short of the queue.",
            blinded,
        )


def _parked(story: Story, parked: Party) -> str:
    lang = story.lang
    values = {"users": phrases.users(parked.count, lang), "when": story.when(parked, "arrives")}
    if max(parked.values("arrives")) > 0:
        return lang.trn(
            "{when}, one vehicle stops here with {users} on board.",
            "{when}, {n} vehicles stop here with {users} on board.",
            parked.vehicles,
            **values,
        )
    return lang.trn(
        "One vehicle stands here from the start, with {users} on board.",
        "From the start, {n} vehicles stand here with {users} on board.",
        parked.vehicles,
        **values,
    )


def _buses(story: Story) -> Iterator[str]:
    lang = story.lang
    for kind in BUS_TYPES:
        if aboard := story.party.where(type=kind):
            yield lang.tr(
                "The zone holds {vehicles}, {where}, carrying {users}.",
                vehicles=words.vehicles_of_type(kind, aboard.vehicles, lang),
                where=story.where(aboard.values("start")),
                users=phrases.users(aboard.count, lang),
            )


def _alert(story: Story) -> Iterator[str]:
    lang = story.lang
    alerted = [(cue, story.party.where(aware_by=key)) for key, cue in words.CUES.items()]
    alerted = [(cue, some) for cue, some in alerted if some.count]
    for cue, some in sorted(alerted, key=lambda pair: min(pair[1].values("aware"))):
        values = {"whom": story.complement(some), "when": story.when(some, "aware")}
        yield lang.tr("{cue} alerts {whom} {when}.", cue=lang.say(cue), **values)
    if (some := story.party.where(aware=None, outcome="incapacitated")).count:
        yield lang.trn(
            "{who} gets no alert in time.",
            "{who} get no alert in time.",
            some.count,
            who=story.subject(some),
        )


def _departure(story: Story) -> Iterator[str]:
    lang = story.lang
    walkers = story.party.such_that(lambda group: group.moves is not None)
    if (some := walkers.where(direction="away")).count:
        yield lang.trn(
            "{when}, {who} sets off on foot, away from the fire.",
            "{when}, {who} set off on foot, away from the fire.",
            some.count,
            **story.did(some, "moves"),
        )
    if (some := walkers.where(direction="towards", blind=True)).count:
        yield lang.trn(
            "{when}, {who} sets off with no visibility and goes the wrong way, towards the fire.",
            "{when}, {who} set off with no visibility and go the wrong way, towards the fire.",
            some.count,
            **story.did(some, "moves"),
        )
    if (some := walkers.where(direction="towards", blind=False)).count:
        yield lang.trn(
            "{when}, {who} makes for a nearby exit, although it lies towards the fire.",
            "{when}, {who} make for a nearby exit, although it lies towards the fire.",
            some.count,
            **story.did(some, "moves"),
        )


def _turning(story: Story) -> Iterator[str]:
    if (some := story.party.such_that(lambda group: group.turns is not None)).count:
        yield story.lang.trn(
            "{when}, {who} sees the flames and turns back.",
            "{when}, {who} see the flames and turn back.",
            some.count,
            **story.did(some, "turns"),
        )


def _escape(story: Story) -> Iterator[str]:
    if (out := story.party.where(outcome="escaped")).count:
        yield story.lang.trn(
            "{when}, {who} gets out by {ways}.",
            "{when}, {who} get out by {ways}.",
            out.count,
            ways=list(_ways_out(story, sorted(set(out.values("end"))))),
            **story.did(out, "end_time"),
        )


def _ways_out(story: Story, ends: list[float]) -> Iterator[str]:
    lang, tunnel = story.lang, story.run.result.case.tunnel
    exits = [end for end in ends if end in tunnel.exits]
    if len(exits) > _EXITS_NAMED:
        values = {"n": len(exits), "first": exits[0], "last": exits[-1]}
        yield lang.tr("the {n} exits from {first:.0f} m to {last:.0f} m", **values)
    elif exits:
        yield lang.trn("the exit at {at:.0f} m", "the exits at {at:.0f} m", len(exits), at=exits)
    if len(ends) > len(exits):
        yield lang.tr("the portal")


def _loss(story: Story) -> Iterator[str]:
    lang, stopped = story.lang, story.party.where(outcome="incapacitated")
    walkers = stopped.such_that(lambda group: group.moves is not None)
    states = (
        (lang.tr("before leaving the vehicle"), stopped.where(moves=None)),
        (lang.tr("while walking away"), walkers.where(direction="away")),
        (lang.tr("after setting off towards it"), walkers.where(direction="towards")),
    )
    parts = [
        (how, cause, some)
        for how, party in states
        for key, cause in words.CAUSES.items()
        if (some := party.where(cause=key)).count
    ]
    for how, cause, some in sorted(parts, key=lambda part: min(part[2].values("end_time"))):
        yield lang.trn(
            "{when}, {who} loses the ability to self-evacuate because of {cause}, {where}, {how}.",
            "{when}, {who} lose the ability to self-evacuate because of {cause}, {where}, {how}.",
            some.count,
            cause=lang.say(cause),
            where=story.where(some.values("end")),
            how=how,
            **story.did(some, "end_time"),
        )


def _left_inside(story: Story) -> Iterator[str]:
    lang, inside = story.lang, story.party.where(outcome="inside")
    if (some := inside.where(aware=None)).count:
        yield lang.trn(
            "When the scenario ends, {who} is still in the vehicle, never having been alerted.",
            "When the scenario ends, {who} remain in their vehicles, never having been alerted.",
            some.count,
            who=story.subject(some),
        )
    if (some := inside.such_that(lambda group: group.aware is not None)).count:
        yield lang.trn(
            "When the scenario ends, {who} has been alerted but is still in the tube, {where}.",
            "When the scenario ends, {who} remain in the tube although alerted, {where}.",
            some.count,
            who=story.subject(some),
            where=story.where(some.values("end")),
        )


def _margin(story: Story) -> Iterator[str]:
    lang, party = story.lang, story.party
    if party.least_margin is not None:
        margin = words.margin_text(party.least_margin, lang)
        yield lang.tr("The smallest margin is {margin}.", margin=margin)
    if party.borderline:
        yield phrases.borderline(party.borderline, lang)
