"""The queue's calculation, with its formulas and numbers (CETU 2023 §5.1.1)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.core.constants import HOUR
from reportgen.core.queue import QueueSide
from reportgen.core.traffic import VEHICLE_TYPES
from reportgen.document.narrative.evacuation.phrases import paragraph, users
from reportgen.tables.evacuation.run import Run
from reportgen.tables.evacuation.words import vehicles_of_type


@dataclass(frozen=True)
class Formula:
    general: str
    substituted: str
    result: str


@dataclass(frozen=True)
class Step:
    text: str
    formula: Formula | None = None


QueueText = tuple[Step, ...]


def queue_text(run: Run) -> QueueText:
    traffic, sides = run.result.case.traffic, run.result.queue.sides
    side_step = _jammed if traffic and traffic.congested else _flowing
    return *(side_step(run, side) for side in sides), _occupants(run)


def _flowing(run: Run, side: QueueSide) -> Step:
    lang, case, speed = run.lang, run.result.case, run.result.queue.speed
    terms = {**vars(side), "speed": speed, "spacing": case.evacuation.spacing}
    approach = lang.trn(
        "{where}, traffic approaches in n = {n} lane at q = {hourly:n} veh/h = {flow:n} veh/s "
        "and v = {kmh:n} km/h = {speed:n} m/s.",
        "{where}, traffic approaches in n = {n} lanes at q = {hourly:n} veh/h = {flow:n} veh/s "
        "and v = {kmh:n} km/h = {speed:n} m/s.",
        side.lanes,
        where=run.side(side.side),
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
            "N = min({flow:n} × {distance:n}/{speed:n} + {flow:n} × {open_for:n}, "
            "{lanes} × {ranks}) = min({present:.1f} + {entering:.1f}, {capacity})",
            ranks=side.capacity // side.lanes,
            **terms,
        ),
        _queue_result(run, side),
    )
    return Step(paragraph([approach, room]), formula)


def _jammed(run: Run, side: QueueSide) -> Step:
    lang = run.lang
    terms = {**vars(side), "spacing": run.result.case.evacuation.spacing}
    text = lang.trn(
        "{where}, standing traffic fills n = {n} lane towards {way} over D = {distance:n} m, "
        "with a vehicle every e = {spacing:n} m.",
        "{where}, standing traffic fills n = {n} lanes towards {way} over D = {distance:n} m, "
        "with a vehicle every e = {spacing:n} m.",
        side.lanes,
        where=run.side(side.side),
        way="+x" if side.heading > 0 else "−x",
        **terms,
    )
    substituted = f"N = {side.lanes} × {lang.number(side.capacity // side.lanes)}"
    return Step(paragraph([text]), Formula("N = n·D/e", substituted, _queue_result(run, side)))


def _queue_result(run: Run, side: QueueSide) -> str:
    lang = run.lang
    count = lang.trn("{n} vehicle", "{n} vehicles", side.vehicles)
    if not side.vehicles:
        return count
    if side.vehicles == side.capacity:
        return lang.tr("{vehicles}, back to the portal", vehicles=count)
    return lang.tr("{vehicles}, over {length:n} m", vehicles=count, length=side.length)


def _occupants(run: Run) -> Step:
    lang, evacuation = run.lang, run.result.evacuation
    total = lang.trn(
        "In all, one vehicle is held in the tube.",
        "In all, {n} vehicles are held in the tube.",
        evacuation.vehicles,
    )
    if not evacuation.vehicles:
        total = lang.tr("No vehicle is held in the tube.")
    text = paragraph([*_adjustments(run), total])
    if not run.everybody:
        return Step(text)
    exact, whole = round(evacuation.users, 6), run.everybody.count
    terms = " + ".join(_occupancies(run))
    result = lang.trn("{n} user", "{n} users", exact)
    if exact != whole:
        result = lang.tr("{exact:n}, counted as {users}", exact=exact, users=users(whole, lang))
    general = lang.tr("U = Σ vehicles × people on board")
    return Step(text, Formula(general, f"U = {terms}", result))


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
