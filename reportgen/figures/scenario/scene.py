"""What the four graphs of a scenario share: the frame, the tunnel, the events and the paths."""

import math
from dataclasses import dataclass, fields
from typing import Literal

import numpy as np

from reportgen.analysis.headcount import apportion, whole_people
from reportgen.analysis.paths import Trace, drawn_traces
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.case import Case
from reportgen.core.constants import MINUTE
from reportgen.core.evacuation.results import Group, Outcome, Path
from reportgen.core.message import N_
from reportgen.language import Language

Role = Literal["main", "bound", "other"]  # the last two are unaffected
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
_LEAST_DETAIL, _DETAIL_STEP = 10 * MINUTE, 2 * MINUTE


@dataclass(frozen=True)
class Frame:
    """Time is drawn to a tighter scale after `detailed`, by when nobody moves any more."""

    start: float
    end: float
    duration: float
    detailed: float

    @property
    def moments(self) -> tuple[float, ...]:
        """The times that bound each scale."""
        if self.detailed == self.duration:
            return 0.0, self.duration
        return 0.0, self.detailed, self.detailed + 1e-3, self.duration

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
    role: Role
    bus: bool
    stretch: tuple[float, float]
    stops: tuple[tuple[float, float], ...]  # time and position, for all whom it stands for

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
    left_inside: int  # of these, the vehicles whose people never get out
    imported: tuple[float, float] | None  # the stretch that another program's fields cover
    imported_label: str


def scene_of(scenario: ScenarioResult, lang: Language, like: Frame | None = None) -> Scene:
    """`like` is a frame to show as well, so that a sensitivity has the axes of its base case."""
    case, groups, source = scenario.case, scenario.evacuation.groups, scenario.source
    traces = drawn_traces(groups, case.fire.at)
    frame = _frame(case, traces, like)
    shown = [trace for trace in traces if all(map(frame.holds, _places(trace)))]
    drawn = {vehicle for trace in shown for vehicle in trace.vehicles}
    others = {group.vehicle: group for group in groups if group.vehicle not in drawn}
    return Scene(
        frame=frame,
        length=case.tunnel.length,
        fire=case.fire.at,
        exits=tuple(x for x in case.tunnel.exits if frame.holds(x)),
        events=tuple(event for event in timeline(case, lang) if event[0] <= frame.duration),
        lines=tuple(map(_line, shown, _labels(shown, lang))),
        others=tuple(group.start for group in others.values()),
        left_inside=sum(group.outcome == "inside" for group in others.values()),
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
    places = [x for trace in telling for x in _places(trace)]
    places += [x for t in telling if t.affected for x in (t.start, t.end, *(x for _, x in t.ends))]
    start, end = _stretch(case, places)
    detailed = _detailed(case, traces)
    if like:
        start, end = min(start, like.start), max(end, like.end)
        detailed = min(max(detailed, like.detailed), case.duration)
    # A second scale is only worth its while when it leaves the paths much more room.
    worth = detailed <= 0.55 * case.duration
    return Frame(start, end, case.duration, detailed if worth else case.duration)


def _places(trace: Trace) -> list[float]:
    paths = [group.path.x for group in (trace.first, trace.group) if group]
    return [float(x) for path in paths for x in (path.min(), path.max())]


def _stretch(case: Case, places: list[float]) -> tuple[float, float]:
    length, fire = case.tunnel.length, case.fire.at
    start = max(100.0 * math.floor((min([fire - _AROUND_FIRE, *places]) - 50) / 100), 0.0)
    end = min(100.0 * math.ceil((max([fire + _AROUND_FIRE, *places]) + 50) / 100), length)
    return (0.0, length) if length <= _LONG_TUNNEL or end - start > 0.8 * length else (start, end)


def _detailed(case: Case, traces: tuple[Trace, ...]) -> float:
    groups = [trace.group for trace in traces]
    last = [g.arrives if g.outcome == "inside" and g.moves is None else g.end_time for g in groups]
    last += [time for trace in traces if trace.group.cause for time, _ in trace.ends]
    needed = max([_LEAST_DETAIL, *(time + MINUTE / 2 for time in last)])
    return _DETAIL_STEP * math.ceil(needed / _DETAIL_STEP) if groups else case.duration


def _line(trace: Trace, label: str) -> Line:
    group = trace.group
    leaves = group.end_time if group.moves is None else group.moves
    walkers = [each for each in (trace.first, group) if each and each.moves is not None]
    return Line(
        label=label,
        drive=group.drive,
        wait=Path(np.array([min(group.arrives, leaves), leaves]), np.full(2, group.start)),
        walks=tuple(map(_walk, walkers)),
        outcome=group.outcome,
        wrong_way=trace.wrong_way,
        role="bound" if trace.bounding else "other" if trace.untroubled else "main",
        bus=trace.is_bus,
        stretch=(trace.start, trace.end),
        stops=trace.ends if group.outcome == "incapacitated" else (),
    )


def _labels(traces: list[Trace], lang: Language) -> list[str]:
    """The people of one bus may meet several fates, so its lines also count people."""
    aboard = [trace.people if trace.is_bus else 0.0 for trace in traces]
    ranks = sorted(range(len(traces)), key=lambda i: (not aboard[i], traces[i].group.cause is None))
    counts = apportion((aboard[i] for i in ranks), whole_people(sum(aboard)))
    people = {i: max(count, 1) for i, count in zip(ranks, counts, strict=True)}
    return [_label(trace, people[i], lang) for i, trace in enumerate(traces)]


def _label(trace: Trace, people: int, lang: Language) -> str:
    count = len(trace.vehicles)
    if trace.group.type == "coach":
        return lang.trn("Coach ({people})", "{n} coaches ({people})", count, people=people)
    if trace.is_bus:
        return lang.trn("Bus ({people})", "{n} buses ({people})", count, people=people)
    return lang.number(count)


def _walk(group: Group) -> Path:
    moves = group.moves or 0.0
    later = group.path.time > moves
    return Path(
        np.append(moves, group.path.time[later]), np.append(group.start, group.path.x[later])
    )
