"""One zone's paragraph: who set off when and why, what they met, how it ended (§5.4.1)."""

from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.analysis.exposure import WARM, Conditions, Spell, conditions_met
from reportgen.analysis.zones import Party, Zone
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.message import N_
from reportgen.core.traffic import BUS_TYPES
from reportgen.document.narrative.evacuation import phrases
from reportgen.language import Language
from reportgen.tables.evacuation import words
from reportgen.tables.evacuation.run import Run

# Lower peaks are in the zone's table, and would only lengthen its paragraph.
_NOTABLE_CO, _NOTABLE_RADIATION = 100e-6, 1000.0
_EXITS_NAMED = 4
_REDUCED = (
    N_("Visibility is under {distance:n} m for {whom} {when}."),
    N_(
        "Visibility is under {distance:n} m for {whom} {when}, "
        "which slows the walk to {speed:n} m/s."
    ),
)
_ABSENT = (
    N_("It falls under {distance:n} m for {whom} {when}."),
    N_("It falls under {distance:n} m for {whom} {when}, which slows the walk to {speed:n} m/s."),
)


@dataclass(frozen=True)
class ZoneText:
    heading: str
    text: str


@dataclass(frozen=True)
class _Story:
    """A zone's users, and the phrases about some of them."""

    run: Run
    lang: Language
    party: Party

    def subject(self, some: Party) -> str:
        return phrases.subject(some.count, self.party.count, self.lang)

    def complement(self, some: Party) -> str:
        return phrases.complement(some.count, self.party.count, self.lang)

    def when(self, some: Party, attribute: str) -> str:
        return phrases.when(some.values(attribute), self.lang)

    def did(self, some: Party, attribute: str) -> dict[str, str]:
        return {"who": self.subject(some), "when": self.when(some, attribute)}

    def met(self, spell: Spell) -> dict[str, str]:
        return {"whom": self.complement(spell.party), "when": phrases.when(spell.times, self.lang)}

    def where(self, places: list[float]) -> str:
        return phrases.from_the_fire(places, self.run.result.case.fire.at, self.lang)


def zone_text(run: Run, zone: Zone) -> ZoneText:
    story = _Story(run, run.lang, zone.party)
    parts = (_arrival, _alert, _departure, _air, _turning, _escape, _loss, _left_inside, _margin)
    text = phrases.paragraph(sentence for part in parts for sentence in part(story))
    return ZoneText(_heading(story, zone), text)


def _heading(story: _Story, zone: Zone) -> str:
    lang, ends = story.lang, [zone.start, zone.end]
    values = {"zone": zone.number, "stretch": words.extent(ends, lang)}
    if not zone.side:
        return lang.tr("Zone {zone}: the burning vehicle (x = {stretch} m)", **values)
    place = {"side": story.run.side(zone.side), "where": story.where(ends)}
    return lang.tr("Zone {zone}: {side}, {where} (x = {stretch} m)", **values, **place)


def _arrival(story: _Story) -> Iterator[str]:
    lang, party = story.lang, story.party
    values = {"users": phrases.users(party.count, lang), "when": story.when(party, "arrives")}
    if max(party.values("arrives")) > 0:
        yield lang.trn(
            "{when}, one vehicle stops here with {users} on board.",
            "{when}, {n} vehicles stop here with {users} on board.",
            party.vehicles,
            **values,
        )
    else:
        yield lang.trn(
            "One vehicle stands here from the start, with {users} on board.",
            "From the start, {n} vehicles stand here with {users} on board.",
            party.vehicles,
            **values,
        )
    yield from _buses(story)
    if blinded := party.where(stopped_by_smoke=True).vehicles:
        yield lang.trn(
            "Smoke makes one driver stop short of the queue.",
            "Smoke makes {n} drivers stop short of the queue.",
            blinded,
        )


def _buses(story: _Story) -> Iterator[str]:
    lang = story.lang
    for kind in BUS_TYPES:
        if aboard := story.party.where(type=kind):
            yield lang.tr(
                "This includes {vehicles}, {where}, carrying {users}.",
                vehicles=words.vehicles_of_type(kind, aboard.vehicles, lang),
                where=story.where(aboard.values("start")),
                users=phrases.users(aboard.count, lang),
            )


def _alert(story: _Story) -> Iterator[str]:
    lang = story.lang
    alerted = [(cue, story.party.where(aware_by=key)) for key, cue in words.CUES.items()]
    alerted = [(cue, some) for cue, some in alerted if some.count]
    for cue, some in sorted(alerted, key=lambda pair: min(pair[1].values("aware"))):
        values = {"whom": story.complement(some), "when": story.when(some, "aware")}
        yield lang.tr("{cue} alerts {whom} {when}.", cue=lang.say(cue), **values)


def _departure(story: _Story) -> Iterator[str]:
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


def _air(story: _Story) -> Iterator[str]:
    met = conditions_met(story.run.result, story.party)
    harsh = [*_heat(story, met), *_carbon_monoxide(story, met), *_radiation(story, met)]
    if met.reduced_visibility:
        yield from _visibility(story, met)
    elif harsh:
        yield story.lang.tr("Visibility at head height stays clear.")
    else:
        yield story.lang.tr(
            "Visibility at head height stays clear, and the air no warmer than {warm} °C.",
            warm=words.celsius(WARM),
        )
    yield from harsh


def _visibility(story: _Story, met: Conditions) -> Iterator[str]:
    lang, rules = story.lang, story.run.result.case.evacuation
    for spell, distance, speed, (plain, slowed) in (
        (met.reduced_visibility, rules.clear_visibility, rules.reduced_speed, _REDUCED),
        (met.no_visibility, rules.no_visibility, rules.blind_speed, _ABSENT),
    ):
        if spell and spell.party.count:
            text = slowed if spell.on_foot and rules.model == "thresholds" else plain
            yield lang.tr(text, distance=distance, speed=speed, **story.met(spell))


def _heat(story: _Story, met: Conditions) -> Iterator[str]:
    lang, warm, peak = story.lang, words.celsius(WARM), words.celsius(met.temperature.value)
    if met.warm and met.warm.party.count and peak > warm:
        yield lang.tr(
            "The temperature exceeds {warm} °C for {whom} {when}, and reaches about {peak} °C.",
            warm=warm,
            peak=peak,
            **story.met(met.warm),
        )
    elif met.warm:
        yield lang.tr("The temperature reaches about {peak} °C.", peak=peak)
    if met.hot and met.hot.party.count:
        level = story.run.result.case.evacuation.lowest_level("temperature") - ZERO_CELSIUS
        yield lang.tr(
            "It is at {level:n} °C or more for {whom} {when}.", level=level, **story.met(met.hot)
        )


def _carbon_monoxide(story: _Story, met: Conditions) -> Iterator[str]:
    lang, peak = story.lang, words.ppm(met.co.value)
    if met.high_co and met.high_co.party.count:
        yield lang.tr(
            "CO is at {level:n} ppm or more for {whom} {when}, and reaches about {peak} ppm.",
            level=story.run.result.case.evacuation.lowest_level("co") * 1e6,
            peak=peak,
            **story.met(met.high_co),
        )
    elif met.co.value >= _NOTABLE_CO:
        when = phrases.when([met.co.time], lang)
        yield lang.tr("CO peaks at about {peak} ppm {when}.", peak=peak, when=when)


def _radiation(story: _Story, met: Conditions) -> Iterator[str]:
    lang, peak = story.lang, met.radiation.value / 1e3
    if met.high_radiation and met.high_radiation.party.count:
        yield lang.tr(
            "Radiation is at {level:n} kW/m² or more for {whom} {when}, "
            "and reaches {peak:.1f} kW/m².",
            level=story.run.result.case.evacuation.lowest_level("radiation") / 1e3,
            peak=peak,
            **story.met(met.high_radiation),
        )
    elif met.radiation.value >= _NOTABLE_RADIATION:
        when = phrases.when([met.radiation.time], lang)
        yield lang.tr("Radiation peaks at {peak:.1f} kW/m² {when}.", peak=peak, when=when)


def _turning(story: _Story) -> Iterator[str]:
    if (some := story.party.such_that(lambda group: group.turns is not None)).count:
        yield story.lang.trn(
            "{when}, {who} sees the flames and turns back.",
            "{when}, {who} see the flames and turn back.",
            some.count,
            **story.did(some, "turns"),
        )


def _escape(story: _Story) -> Iterator[str]:
    if (out := story.party.where(outcome="escaped")).count:
        yield story.lang.trn(
            "{when}, {who} gets out by {ways}.",
            "{when}, {who} get out by {ways}.",
            out.count,
            ways=list(_ways_out(story, sorted(set(out.values("end"))))),
            **story.did(out, "end_time"),
        )


def _ways_out(story: _Story, ends: list[float]) -> Iterator[str]:
    lang, tunnel = story.lang, story.run.result.case.tunnel
    exits = [end for end in ends if end in tunnel.exits]
    if len(exits) > _EXITS_NAMED:
        values = {"n": len(exits), "first": exits[0], "last": exits[-1]}
        yield lang.tr("the {n} exits from {first:.0f} m to {last:.0f} m", **values)
    elif exits:
        yield lang.trn("the exit at {at:.0f} m", "the exits at {at:.0f} m", len(exits), at=exits)
    if len(ends) > len(exits):
        yield lang.tr("the portal")


def _loss(story: _Story) -> Iterator[str]:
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


def _left_inside(story: _Story) -> Iterator[str]:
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


def _margin(story: _Story) -> Iterator[str]:
    lang, party = story.lang, story.party
    if party.least_margin is not None:
        margin = words.margin_text(party.least_margin, lang)
        yield lang.tr("The smallest margin is {margin}.", margin=margin)
    if party.borderline:
        yield phrases.borderline(party.borderline, lang)
