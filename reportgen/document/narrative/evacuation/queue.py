"""The queue's calculation, with its formulas and numbers (CETU 2023 §5.1.1)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.core.constants import HOUR
from reportgen.core.queue import QueueSide
from reportgen.core.traffic import VEHICLE_TYPES
from reportgen.document.narrative.evacuation.phrases import paragraph, users
from reportgen.language.numbers import nearest
from reportgen.tables.evacuation.run import Run
from reportgen.tables.evacuation.words import vehicles_of_type


@dataclass(frozen=True)
class Formula:
    general: str
    substituted: str
    result: str


@dataclass(frozen=True)
class WorkedStep:
    text: str
    formula: Formula | None = None


QueueText = tuple[WorkedStep, ...]


def queue_text(run: Run) -> QueueText:
    traffic, sides = run.result.case.traffic, run.result.queue.sides
    jammed = traffic and traffic.congested
    if sides and not jammed and run.result.case.tunnel.ramps:
        return *(_entry(run, side) for side in sides if side.flow), _spread(run), _occupants(run)
    side_step = _jammed if jammed else _flowing
    return *(side_step(run, side) for side in sides), _occupants(run)


def _flowing(run: Run, side: QueueSide) -> WorkedStep:
    lang, case, speed = run.lang, run.result.case, run.result.queue.speed
    terms = {**vars(side), "speed": speed, "spacing": case.evacuation.spacing}
    approach = lang.trn(
        "{where}, traffic approaches in n = {n} lane at q = {hourly:n} veh/h = {flow:n} veh/s "
        "and v = {kmh:n} km/h = {speed:n} m/s.",
        "{where}, traffic approaches in n = {n} lanes at q = {hourly:n} veh/h = {flow:n} veh/s "
        "and v = {kmh:n} km/h = {speed:n} m/s.",
        side.lanes,
        where=run.places.side(side.side, side.leg),
        hourly=side.flow * HOUR,
        kmh=speed * 3.6,
        **terms,
    )
    room = lang.tr(
        "The portal is D = {distance:n} m from the fire, vehicles enter for t = {open_for:n} s, "
        "and they stop e = {spacing:n} m apart.",
        **terms,
    )
    formula = Formula(
        lang.tr("N = min(q·D/v + q·t, n·D/e)"),
        lang.tr(
            "min({flow:n} × {distance:n}/{speed:n} + {flow:n} × {open_for:n}, "
            "{lanes} × {ranks}) = min({present:.1f} + {entering:.1f}, {capacity})",
            ranks=side.capacity // side.lanes,
            **terms,
        ),
        _queue_result(run, side),
    )
    if side.even:
        return WorkedStep(paragraph([approach, room]), formula)
    substituted = lang.tr("min({present:.1f} + {entering:.1f}, {capacity})", **terms)
    formula = Formula("N = min(q·D/v + q·t, P)", substituted, _queue_result(run, side))
    return WorkedStep(paragraph([approach, room, _places(run, side)]), formula)


def _entry(run: Run, side: QueueSide) -> WorkedStep:
    """With ramps, those who come in by one portal may stop in any leg, or turn off."""
    lang, speed = run.lang, run.result.queue.speed
    terms = {**vars(side), "speed": speed}
    text = lang.tr(
        "By {portal:portal}, D = {distance:n} m from the fire, traffic enters at "
        "q = {hourly:n} veh/h = {flow:n} veh/s and v = {speed:n} m/s, for t = {open_for:n} s.",
        portal=run.places.portal(side.side, side.leg),
        hourly=side.flow * HOUR,
        **terms,
    )
    substituted = lang.tr("{flow:n} × {distance:n}/{speed:n} + {flow:n} × {open_for:n}", **terms)
    count = lang.trn("{n} vehicle", "{n} vehicles", nearest(side.present + side.entering, 1))
    return WorkedStep(text, Formula("N = q·D/v + q·t", substituted, count))


def _spread(run: Run) -> WorkedStep:
    lang, queue = run.lang, run.result.queue
    parts = [
        lang.tr(
            "stopped {where}: {n}, over {length:n} m",
            n=side.vehicles,
            where=run.places.side(side.side, side.leg),
            length=side.length,
        )
        for side in queue.sides
        if side.vehicles
    ]
    if queue.diverted:
        parts.append(
            lang.tr("turned off before the queue blocks the junction: {n}", n=queue.diverted)
        )
    if queue.shut_out:
        parts.append(lang.tr("kept out by the queue at their portal: {n}", n=queue.shut_out))
    text = lang.tr(
        "Vehicles stop e = {spacing:n} m apart.", spacing=run.result.case.evacuation.spacing
    )
    return WorkedStep(paragraph([text, *[lang.word("; ".join(parts)) + "."] * bool(parts)]))


def _places(run: Run, side: QueueSide) -> str:
    return run.lang.tr(
        "The number of lanes changes along the way, which leaves P = {places} places.",
        places=side.capacity,
    )


def _jammed(run: Run, side: QueueSide) -> WorkedStep:
    lang = run.lang
    terms = {**vars(side), "spacing": run.result.case.evacuation.spacing}
    terms["distance"] = side.distance - side.lead  # within this leg
    text = lang.trn(
        "{where}, standing traffic fills n = {n} lane {way} over D = {distance:n} m, "
        "with a vehicle every e = {spacing:n} m.",
        "{where}, standing traffic fills n = {n} lanes {way} over D = {distance:n} m, "
        "with a vehicle every e = {spacing:n} m.",
        side.lanes,
        where=run.places.side(side.side, side.leg),
        way=run.places.towards(side.heading, side.leg),
        **terms,
    )
    if not side.even or side.lead:
        formula = Formula("N = P", "", _queue_result(run, side))
        places = lang.tr("That makes P = {places} places.", places=side.capacity)
        return WorkedStep(paragraph([text, places if side.even else _places(run, side)]), formula)
    substituted = f"{side.lanes} × {lang.number(side.capacity // side.lanes)}"
    return WorkedStep(
        paragraph([text]), Formula("N = n·D/e", substituted, _queue_result(run, side))
    )


def _queue_result(run: Run, side: QueueSide) -> str:
    lang = run.lang
    count = lang.trn("{n} vehicle", "{n} vehicles", side.vehicles)
    if not side.vehicles:
        return count
    if side.vehicles == side.capacity and not run.result.case.tunnel.branches:
        return lang.tr("{vehicles}, back to the portal", vehicles=count)
    return lang.tr("{vehicles}, over {length:n} m", vehicles=count, length=side.length)


def _occupants(run: Run) -> WorkedStep:
    lang, evacuation = run.lang, run.result.evacuation
    total = lang.trn(
        "In all, one vehicle is held in the tunnel.",
        "In all, {n} vehicles are held in the tunnel.",
        evacuation.vehicles,
    )
    if not evacuation.vehicles:
        total = lang.tr("No vehicle is held in the tunnel.")
    text = paragraph([*_adjustments(run), total])
    if not run.everybody:
        return WorkedStep(text)
    exact, whole = round(evacuation.users, 6), run.everybody.count
    terms = " + ".join(_occupancies(run))
    result = lang.trn("{n} user", "{n} users", exact)
    if exact != whole:
        result = lang.tr("{exact:n}, counted as {users}", exact=exact, users=users(whole, lang))
    general = lang.tr("U = Σ vehicles × people on board")
    return WorkedStep(text, Formula(general, terms, result))


def _adjustments(run: Run) -> Iterator[str]:
    lang, result = run.lang, run.result
    if added := len(result.case.vehicles) - result.queue.replaced:
        yield lang.trn(
            "The study places one vehicle itself.", "The study places {n} vehicles itself.", added
        )
    if result.queue.replaced:
        yield lang.trn(
            "One vehicle of the queue is replaced by one that the study places.",
            "In the queue, {n} vehicles are replaced by those that the study places.",
            result.queue.replaced,
        )
    if result.evacuation.kept_out:
        yield lang.trn(
            "Since drivers stop short of the queue, one vehicle finds no room and stays outside.",
            "Since drivers stop short of the queue, {n} vehicles find no room and stay outside.",
            result.evacuation.kept_out,
        )


def _occupancies(run: Run) -> Iterator[str]:
    aboard = defaultdict(list)
    for group in run.result.evacuation.groups:
        aboard[group.vehicle, VEHICLE_TYPES.index(group.type)].append(group.people)
    kinds = Counter((kind, round(math.fsum(people), 6)) for (_, kind), people in aboard.items())
    for (kind, people), count in sorted(kinds.items()):
        vehicles = vehicles_of_type(VEHICLE_TYPES[kind], count, run.lang)
        yield f"{vehicles} × {run.lang.number(people)}"
