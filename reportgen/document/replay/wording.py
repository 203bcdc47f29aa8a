"""The words of a replay, and the story of each group. The page shows them all as plain text."""

from collections.abc import Iterator

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.evacuation.results import Group
from reportgen.core.tunnel import place_in
from reportgen.language import Language
from reportgen.story.places import Places
from reportgen.tables.evacuation.words import (
    CAUSES,
    CUES,
    DIRECTIONS,
    OUTCOMES,
    margin_text,
    vehicles_of_type,
)


def words(scenario: ScenarioResult, one_in: int, glow: float, lang: Language) -> dict[str, str]:
    tr, name = lang.tr, lang.word(scenario.title)
    heading = tr("Scenario {id}: {title}", id=scenario.id, title=name)
    return {
        "title": heading if name else tr("Scenario {id}", id=scenario.id),
        "play": tr("Play"),
        "pause": tr("Pause"),
        "time": tr("Time from ignition"),
        "speed": tr("Speed of the replay"),
        "closer": tr("Zoom in"),
        "further": tr("Zoom out"),
        "screen": tr("Full screen"),
        "people": tr("Groups of users"),
        "hint": tr("Point at a group to read its story, or tab to the view and use the arrows."),
        "power": tr("Heat release"),
        "velocity": tr("Air at the fire"),
        "waiting": tr("Not yet walking"),
        "walking": tr("On their way out"),
        "escaped": tr("Out of the tunnel"),
        "incapacitated": lang.say(OUTCOMES["incapacitated"]),
        "visibility": tr("Visibility in the smoke"),
        "hot": tr("Gas above {celsius:n} °C", celsius=glow),
        "exit": tr("Emergency exit"),
        "running": tr("Fans running"),
        "idle": tr("Fans at rest"),
        "lost": tr("Fans lost to the heat"),
        "extraction": tr("Extraction"),
        "note": " ".join(_notes(scenario, one_in, lang)),
    }


def _notes(scenario: ScenarioResult, one_in: int, lang: Language) -> Iterator[str]:
    yield lang.tr(
        "Heights, vehicles and people are not to the scale of lengths; slopes are left out."
    )
    if scenario.air.layers is None:
        yield lang.tr("This air is known at one height only, and is drawn alike at all heights.")
    else:
        yield lang.tr("The smoke is the best estimate, without the margin that the graphs include.")
    if one_in > 1:
        yield lang.tr("One vehicle in {n} is drawn; the counts include everybody.", n=one_in)


def leg_names(places: Places, leg: str) -> dict[str, object]:
    lang, ends = places.lang, [places.portal(side, leg) for side in (-1, 1)]
    for branch in (branch for branch in places.case.tunnel.branches if branch.name == leg):
        ends[0] = lang.tr("Junction at {x:position}", x=branch.at)
    return {"ends": ends, "unit": places.scale(leg).position_unit}


def title(group: Group, lang: Language) -> str:
    """Groups are fractional, as in the delivered table of groups."""
    people = lang.trn("{n} user", "{n} users", round(group.people, 2))
    vehicle = vehicles_of_type(group.type, 1, lang)
    place = _place(group.start, group.leg, lang)
    return lang.tr(
        "Group of {people} ({vehicle} {place})", people=people, vehicle=vehicle, place=place
    )


def story(group: Group, lang: Language) -> list[tuple[float, str]]:
    """What happens to the group, in order."""
    return sorted((*_before_the_end(group, lang), _end(group, lang)), key=lambda event: event[0])


def _before_the_end(group: Group, lang: Language) -> Iterator[tuple[float, str]]:
    tr = lang.tr
    if group.stopped_by_smoke:
        yield group.arrives, tr("Smoke stops the vehicle short of the queue.")
    elif group.arrives > 0:
        yield group.arrives, tr("The vehicle stops.")
    if group.aware is not None and group.aware_by:
        yield group.aware, tr("Alerted by {cue}.", cue=lang.say(CUES[group.aware_by]))
    if group.moves is not None:
        way = lang.say(DIRECTIONS[group.direction])
        blind = tr("Sets off {direction}, without visibility.", direction=way)
        yield group.moves, blind if group.blind else tr("Sets off {direction}.", direction=way)
    if group.turns is not None:
        yield group.turns, tr("Sees the flames and turns back.")


def _end(group: Group, lang: Language) -> tuple[float, str]:
    tr, place = lang.tr, _place(group.end, group.end_leg, lang)
    if group.outcome == "escaped":
        margin = margin_text(group.margin, lang)
        text = tr("Gets out {place}. Time to spare: {margin}.", place=place, margin=margin)
        return group.end_time, f"{text} {tr('A borderline case.')}" if group.borderline else text
    if group.cause:
        cause = lang.say(CAUSES[group.cause])
        text = tr("Loses the ability to self-evacuate {place}: {cause}.", place=place, cause=cause)
        return group.end_time, text
    return group.end_time, tr("Still inside at the end, {place}.", place=place)


def _place(x: float, leg: str, lang: Language) -> str:
    return lang.tr("at {x:x-position}", x=place_in(leg, round(x)))
