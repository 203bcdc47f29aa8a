"""What the four graphs of a scenario share: the frame, the tunnel, the events and the paths."""

import math
from dataclasses import dataclass, fields

import numpy as np

from reportgen.analysis.paths import Trace, drawn_traces
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.case import Case
from reportgen.core.constants import MINUTE
from reportgen.core.evacuation.results import Group, Outcome, Path
from reportgen.core.message import N_
from reportgen.language import Language

EVENTS = {
    "detection": N_("Detection"),
    "closure": N_("Closure"),
    "ventilation": N_("Smoke control"),
    "sirens": N_("Sirens"),
    "lights": N_("Exit lights"),
    "rescue": N_("Rescue"),
}
_LONG_TUNNEL = 1600.0  # m; a shorter one is shown whole
_AROUND_FIRE = 400.0  # m shown on each side of it, at least
_USUAL_DURATION = 30 * MINUTE


@dataclass(frozen=True)
class Frame:
    start: float
    end: float
    duration: float

    def holds(self, x: float) -> bool:
        return self.start <= x <= self.end


@dataclass(frozen=True)
class Line:
    """A path and its label. A bus has two walks: the first person's and the last's."""

    label: str
    drive: Path
    wait: Path
    walks: tuple[Path, ...]
    outcome: Outcome
    wrong_way: bool
    bounding: bool
    stretch: tuple[float, float]

    @property
    def ends(self) -> tuple[Path, ...]:
        """The parts that finish with the outcome."""
        return self.walks or (self.wait,)


@dataclass(frozen=True)
class Scene:
    frame: Frame
    length: float
    fire: float
    exits: tuple[float, ...]
    events: tuple[tuple[float, str], ...]  # in order
    lines: tuple[Line, ...]
    others: tuple[float, ...]  # where the vehicles stand that no line stands for
    imported: tuple[float, float] | None  # the stretch that another program's fields cover
    imported_label: str


def scene_of(scenario: ScenarioResult, lang: Language, like: Frame | None = None) -> Scene:
    """`like` is a frame to show as well, so that a sensitivity has the axes of its base case."""
    case, groups, source = scenario.case, scenario.evacuation.groups, scenario.source
    traces = drawn_traces(groups, case.fire.at)
    frame = _frame(case, traces, like)
    shown = [trace for trace in traces if frame.holds(trace.group.start)]
    drawn = {vehicle for trace in shown for vehicle in trace.vehicles}
    return Scene(
        frame=frame,
        length=case.tunnel.length,
        fire=case.fire.at,
        exits=tuple(x for x in case.tunnel.exits if frame.holds(x)),
        events=tuple(event for event in timeline(case, lang) if event[0] <= frame.duration),
        lines=tuple(_line(trace, lang) for trace in shown),
        others=tuple({g.vehicle: g.start for g in groups if g.vehicle not in drawn}.values()),
        imported=None if source.kind == "model" else (source.start, source.end),
        imported_label=lang.tr("Stretch computed by FDS")
        if source.kind == "fds"
        else lang.tr("Stretch of the imported fields"),
    )


def timeline(case: Case, lang: Language) -> list[tuple[float, str]]:
    times = ((getattr(case.timeline, field.name), field.name) for field in fields(case.timeline))
    events = [(time, lang.say(EVENTS[name])) for time, name in times if time is not None]
    return sorted(events, key=lambda event: event[0])


def _frame(case: Case, traces: tuple[Trace, ...], like: Frame | None) -> Frame:
    telling = [trace for trace in traces if trace.affected or trace.bounding or trace.is_bus]
    places = [x for t in telling for x in (t.group.path.x.min(), t.group.path.x.max())]
    places += [x for t in telling if t.affected for x in (t.start, t.end)]
    start, end = _stretch(case, places)
    times = [t.group.end_time for t in traces if t.group.outcome != "inside" or t.group.moves]
    duration = _shown_duration(case, times)
    if like is None:
        return Frame(start, end, duration)
    end = min(max(end, like.end), case.tunnel.length)
    return Frame(min(start, like.start), end, min(max(duration, like.duration), case.duration))


def _stretch(case: Case, places: list[float]) -> tuple[float, float]:
    length, fire = case.tunnel.length, case.fire.at
    start = max(100.0 * math.floor((min([fire - _AROUND_FIRE, *places]) - 50) / 100), 0.0)
    end = min(100.0 * math.ceil((max([fire + _AROUND_FIRE, *places]) + 50) / 100), length)
    return (0.0, length) if length <= _LONG_TUNNEL or end - start > 0.8 * length else (start, end)


def _shown_duration(case: Case, ends: list[float]) -> float:
    """A very long run would crush the paths, so it is cut once nobody moves any more."""
    last = max([_USUAL_DURATION, *ends, case.timeline.rescue or 0.0])
    needed = 10 * MINUTE * math.ceil(last / (10 * MINUTE))
    return case.duration if case.duration <= 1.5 * needed else needed


def _line(trace: Trace, lang: Language) -> Line:
    group, count = trace.group, len(trace.vehicles)
    leaves = group.end_time if group.moves is None else group.moves
    walkers = [each for each in (trace.first, group) if each and each.moves is not None]
    return Line(
        label=lang.trn("{n} bus", "{n} buses", count) if trace.is_bus else lang.number(count),
        drive=group.drive,
        wait=Path(np.array([min(group.arrives, leaves), leaves]), np.full(2, group.start)),
        walks=tuple(map(_walk, walkers)),
        outcome=group.outcome,
        wrong_way=trace.wrong_way,
        bounding=trace.bounding,
        stretch=(trace.start, trace.end),
    )


def _walk(group: Group) -> Path:
    moves = group.moves or 0.0
    later = group.path.time > moves
    return Path(
        np.append(moves, group.path.time[later]), np.append(group.start, group.path.x[later])
    )
