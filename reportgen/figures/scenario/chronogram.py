"""The chronogram of a scenario (CETU 2023 §5.4.1): the fire, the response, and the people."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from matplotlib.figure import Figure

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.case import Case
from reportgen.core.constants import MINUTE
from reportgen.core.evacuation.results import Group
from reportgen.core.smoke.schedule import phases_of
from reportgen.figures.picture import Picture
from reportgen.figures.scenario.lettering import STRONG, fitted
from reportgen.figures.scenario.scene import timeline
from reportgen.figures.scenario.sheet import Plate, round_values
from reportgen.figures.style import BLUE, GREY, INK, LIGHT, PALE, RED, WIDTH
from reportgen.language import Language
from reportgen.language.numbers import rounded

_ROW, _AXIS = 3.2, 4.2  # mm high
_LABELS, _LEFT, _RIGHT = 19.0, 62.0, 134.0  # mm from the left edge


@dataclass(frozen=True)
class Period:
    """From the first time that something happens to the last; a moment where they are equal."""

    label: str
    start: float
    end: float
    when: str


@dataclass(frozen=True)
class Actor:
    name: str
    colour: str
    phases: tuple[Period, ...]


def chronogram_picture(scenario: ScenarioResult, until: float, lang: Language) -> Picture:
    """Its axis runs to the last escape, if after `until`; an arrow points to what comes later."""
    case = scenario.case
    until = max(until, MINUTE * math.ceil((scenario.evacuation.last_escape or 0) / MINUTE))
    actors = (
        Actor(lang.tr("Fire"), RED, tuple(_fire(case, lang))),
        Actor(lang.tr("Response"), BLUE, tuple(_response(scenario, lang))),
        Actor(lang.tr("People"), INK, tuple(_people(scenario.evacuation.groups, case, lang))),
    )
    return Picture(
        f"{scenario.id}-chronogram",
        lang.tr("Scenario {id}: chronogram, from ignition", id=scenario.id),
        partial(draw_chronogram, tuple(a for a in actors if a.phases), until, lang),
        alt=" ".join(
            lang.tr("{fact}: {value}", fact=phase.label, value=phase.when) + "."
            for actor in actors
            for phase in actor.phases
        ),
    )


def _phase(label: str, times: Sequence[float], lang: Language, spec: str = "time") -> Period:
    start, end = min(times), max(times)
    first, last = lang.number(start, spec), lang.number(end, spec)
    when = first if first == last else lang.tr("{first} to {last}", first=first, last=last)
    return Period(label, start, end, when)


def _fire(case: Case, lang: Language) -> Iterator[Period]:
    curve = case.fire.curve
    label = lang.tr("Growth to {power} MW", power=float(rounded(curve.peak / 1e6, ".1f")))
    yield _phase(label, [0, curve.time_to_reach(curve.peak) or 0], lang)


def _response(scenario: ScenarioResult, lang: Language) -> Iterator[Period]:
    """Two events at one time share a row."""
    for time, events in groupby(timeline(scenario, lang), lambda event: event[0]):
        names = [name for _, name in events]
        for first in range(0, len(names), 2):
            yield _phase(" · ".join(names[first : first + 2]), [time], lang, "exact-time")
    start = scenario.case.timeline.ventilation or 0.0
    if later := [phase.start for phase in phases_of(scenario.case) if phase.start > start]:
        label = lang.trn("Next step of the plan", "Next steps of the plan", len(later))
        yield _phase(label, later, lang, "exact-time")
    if scenario.smoke and (lost := scenario.smoke.lost_fans):
        banks = ", ".join(lang.word(each.bank) for each in lost)
        label = lang.tr("{fact}: {value}", fact=lang.tr("Jet fans lost"), value=banks)
        yield _phase(label, [each.time for each in lost], lang)


def _people(groups: Sequence[Group], case: Case, lang: Language) -> Iterator[Period]:
    def ends(outcome: str) -> list[float]:
        return [group.end_time for group in groups if group.outcome == outcome]

    steps = (
        (lang.tr("Vehicles stop"), [g.arrives for g in groups if g.arrives <= case.duration]),
        (lang.tr("Become aware of the danger"), [g.aware for g in groups if g.aware is not None]),
        (lang.tr("Set off on foot"), [g.moves for g in groups if g.moves is not None]),
        (lang.tr("Reach an exit or a portal"), ends("escaped")),
        (lang.tr("Loss of self-evacuation"), ends("incapacitated")),
        (lang.tr("Still in the tube"), ends("inside")),
    )
    return (_phase(label, times, lang) for label, times in steps if times)


def draw_chronogram(actors: Sequence[Actor], duration: float, lang: Language) -> Figure:
    rows = [(actor, phase) for actor in actors for phase in actor.phases]
    top = _AXIS + len(rows) * _ROW
    sheet = Plate(top + 0.5)
    _draw_grid(sheet, top, duration, lang)
    placed = [(actor, phase, top - (i + 0.5) * _ROW) for i, (actor, phase) in enumerate(rows)]
    sheet.boxes(
        [(_LABELS - 1, y - _ROW / 2, WIDTH, y + _ROW / 2) for *_, y in placed[::2]], color=PALE
    )
    for actor, own in groupby(placed, lambda row: row[0]):
        _draw_actor(sheet, actor, [y for *_, y in own], duration)
    return sheet.figure


def _x(time: float, duration: float) -> float:
    return _LEFT + (_RIGHT - _LEFT) * min(time / duration, 1)


def _draw_grid(sheet: Plate, top: float, duration: float, lang: Language) -> None:
    times = MINUTE * round_values(0, duration / MINUTE, 8)
    uprights = [[(_x(time, duration), y) for y in (_AXIS - 0.9, top)] for time in times]
    sheet.lines(uprights, color=LIGHT, linewidth=0.5)
    sheet.lines([[(0, _AXIS), (WIDTH, _AXIS)]], color=GREY)
    for time in times:
        sheet.text(_x(time, duration), _AXIS - 2.6, lang.number(time / MINUTE), "center")
    sheet.text(_RIGHT + 3.5, _AXIS - 2.6, lang.tr("Time (min)"))


def _draw_actor(sheet: Plate, actor: Actor, levels: list[float], duration: float) -> None:
    sheet.lines([[(x, levels[0] + _ROW / 2) for x in (0, WIDTH)]], color=GREY, linewidth=0.4)
    sheet.text(0.3, levels[0], actor.name, font=STRONG, color=actor.colour)
    bars, moments, beyond = [], [], []
    for phase, y in zip(actor.phases, levels, strict=True):
        sheet.text(_LABELS, y, fitted(phase.label, _LEFT - _LABELS - 1.5))
        sheet.text(_RIGHT + 3.5, y, phase.when)
        left, right = _x(phase.start, duration), _x(phase.end, duration)
        if phase.end > duration:
            beyond.append((_RIGHT + 1.4, y))
        if right - left > 0.5:
            bars.append((left, y - 0.9, right, y + 0.9))
        elif phase.start <= duration:
            moments.append((left, y))
    sheet.boxes(bars, color=actor.colour, zorder=3)
    for points, marker in ((moments, "D"), (beyond, ">")):
        sheet.symbols(points, marker=marker, markersize=4.4, markeredgewidth=0, color=actor.colour)
