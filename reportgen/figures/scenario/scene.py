"""What a scenario's figures share: the frame, the tunnel, the events and the paths."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.analysis.headcount import apportion, whole_people
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.case import Case
from reportgen.core.constants import MINUTE
from reportgen.core.evacuation.results import Group, Outcome, Path
from reportgen.core.message import N_
from reportgen.core.tunnel import MAIN
from reportgen.figures.positions import position_ticks
from reportgen.figures.scenario.paths import Trace, drawn_traces
from reportgen.language import Language
from reportgen.story.exposure import legs_of
from reportgen.story.places import Places

Role = Literal["main", "bound", "other"]  # the last two are unaffected
Spot = tuple[float, float, str]  # time, position and leg
EVENTS = {
    "detection": N_("Detection"),
    "closure": N_("Closure"),
    "ventilation": N_("Smoke control"),
    "sirens": N_("Sirens"),
    "lights": N_("Exit lights"),
    "rescue": N_("Rescue"),
}
_AROUND_FIRE, _STEP = 200.0, 50.0  # m shown on each side of it at least, and the frame's rounding
_LONG_TUNNEL = 1600.0  # m; in a longer one, people who wait in clean air do not widen the frame
_SHORTEST = 5 * MINUTE


@dataclass(frozen=True)
class Strip:
    """The stretch of one leg that is shown, with what stands in it."""

    leg: str
    start: float
    end: float
    length: float
    ends: tuple[str, str]  # their names
    ticks: tuple[tuple[float, str], ...]
    fire: float | None
    exits: tuple[float, ...]
    junctions: tuple[float, ...]

    def holds(self, x: float) -> bool:
        return self.start <= x <= self.end


@dataclass(frozen=True)
class LabelledPath:
    """A path and its label. A bus has two walks: the first person's and the last's."""

    label: str
    drive: Path
    wait: Path
    walks: tuple[Path, ...]
    outcome: Outcome
    wrong_way: bool
    role: Role
    bus: bool
    stretch: tuple[float, float, str]  # where its vehicles stand
    stops: tuple[Spot, ...]  # of all whom it stands for

    @property
    def ends(self) -> tuple[Path, ...]:
        """The parts that finish with the outcome."""
        return self.walks or (self.wait,)


@dataclass(frozen=True)
class Scene:
    strips: tuple[Strip, ...]
    since: float
    until: float
    events: tuple[tuple[float, str], ...]  # in order
    lines: tuple[LabelledPath, ...]
    others: tuple[tuple[float, str], ...]  # where the vehicles stand that no line stands for
    left_inside: int  # of these, the vehicles whose people never get out
    imported: tuple[float, float] | None  # the stretch that another program's fields cover
    imported_label: str


def scene_of(scenario: ScenarioResult, places: Places, like: Scene | None = None) -> Scene:
    """Framed on the people. A sensitivity shows at least the frame of its base case, `like`."""
    case, groups = scenario.case, scenario.evacuation.groups
    traces = traces_of(case, groups)
    telling = [t for t in traces if t.affected or t.bounding or t.is_bus]
    if case.tunnel.length <= _LONG_TUNNEL:
        telling += [trace for trace in traces if trace.group.outcome == "inside"]
    joins = {branch.name: branch.at for branch in case.tunnel.branches}
    spots = [spot for trace in telling for spot in _spots(trace)]
    spots += [(x, s.leg) for s in (like.strips if like else ()) for x in _inner(s)]
    frames = {MAIN: _stretch(case, [x if leg == MAIN else joins[leg] for x, leg in spots])}
    frames |= {
        b.name: (0.0, b.tube.length) for b in case.tunnel.branches if _reached(scenario, b.name)
    }
    shown = [t for t in traces if all(_within(frames, x, leg) for x, leg in _walks(t))]
    until = min(max(_until(case, shown), like.until if like else 0), case.duration)
    return framed(scenario, places, shown, frames, (0.0, until))


def traces_of(case: Case, groups: Sequence[Group]) -> list[Trace]:
    legs = dict.fromkeys(group.leg for group in groups)
    alike = ((leg, [group for group in groups if group.leg == leg]) for leg in legs)
    return [t for leg, own in alike for t in drawn_traces(own, case.fire_seen_from(leg)[0])]


def framed(
    scenario: ScenarioResult,
    places: Places,
    traces: Sequence[Trace],
    frames: dict[str, tuple[float, float]],
    times: tuple[float, float],
    most_ticks: int = 10,
) -> Scene:
    lang, source = places.lang, scenario.source
    drawn = {vehicle for trace in traces for vehicle in trace.vehicles}
    others = {g.vehicle: g for g in scenario.evacuation.groups if g.vehicle not in drawn}
    ticks = (most_ticks - 4 * (len(frames) > 1), *[2] * len(frames))
    return Scene(
        tuple(_strip(places, *frame, n) for frame, n in zip(frames.items(), ticks, strict=False)),
        *times,
        events=tuple(e for e in _events(scenario, lang) if times[0] <= e[0] <= times[1]),
        lines=tuple(map(_line, traces, _labels(traces, lang))),
        others=tuple((group.start, group.leg) for group in others.values()),
        left_inside=sum(group.outcome == "inside" for group in others.values()),
        imported=None if source.kind == "model" else (source.start, source.end),
        imported_label=lang.tr("Stretch computed by FDS")
        if source.kind == "fds"
        else lang.tr("Stretch of the imported fields"),
    )


def _events(scenario: ScenarioResult, lang: Language) -> list[tuple[float, str]]:
    times = ((getattr(scenario.case.timeline, name), label) for name, label in EVENTS.items())
    events = [(time, lang.say(label)) for time, label in times if time is not None]
    return sorted(events, key=lambda event: event[0])


def timeline(scenario: ScenarioResult, lang: Language) -> list[tuple[float, str]]:
    """With the closures of ramps, whose names would not fit beside a graph."""
    ramps = scenario.case.timeline.branch_closure.items()
    closures = [(time, lang.tr("{name} closed", name=lang.word(name))) for name, time in ramps]
    return sorted(_events(scenario, lang) + closures, key=lambda event: event[0])


def _strip(places: Places, leg: str, frame: tuple[float, float], most_ticks: int) -> Strip:
    case, (start, end) = places.case, frame
    tube = case.tunnel.leg(leg)
    return Strip(
        leg,
        start,
        end,
        tube.length,
        ends=(places.portal(-1, leg), places.portal(1, leg)),
        ticks=tuple(position_ticks(start, end, places.scale(leg), most_ticks).items()),
        fire=case.fire.at if leg == case.fire.leg and start <= case.fire.at <= end else None,
        exits=tuple(x for x in tube.exits if start <= x <= end),
        junctions=tuple(branch.at for branch in tube.branches if start <= branch.at <= end),
    )


def _reached(scenario: ScenarioResult, leg: str) -> bool:
    """Whether the fire, people or smoke are ever in a branch."""
    if any(leg in (g.leg, *g.path.legs) for g in scenario.evacuation.groups):
        return True
    fields, rules = scenario.air.leg(leg).fields, scenario.case.evacuation
    smoke = (fields.extinction, fields.overhead_extinction)
    smoky = any(k is not None and k.max() >= rules.alarming_extinction for k in smoke)
    return smoky or leg == scenario.case.fire.leg


def _within(frames: dict[str, tuple[float, float]], x: float, leg: str) -> bool:
    return frames[leg][0] <= x <= frames[leg][1]


def _inner(strip: Strip) -> tuple[float, float]:
    """Places whose frame is this strip."""
    return strip.start + _STEP, strip.end - _STEP


def _walks(trace: Trace) -> Iterator[tuple[float, str]]:
    for path in (group.path for group in (trace.first, trace.group) if group):
        yield from zip(path.x.tolist(), legs_of(path).tolist(), strict=True)


def _spots(trace: Trace) -> Iterator[tuple[float, str]]:
    yield from _walks(trace)
    if trace.affected:
        yield from ((x, trace.group.leg) for x in (trace.start, trace.end))
        yield from ((x, trace.group.end_leg) for _, x in trace.ends)


def _stretch(case: Case, places: list[float]) -> tuple[float, float]:
    length, (fire, _) = case.tunnel.length, case.fire_seen_from(MAIN)
    if not places:
        places = [fire - 4 * _AROUND_FIRE, fire + 4 * _AROUND_FIRE]
    low, high = (
        min(fire - _AROUND_FIRE, min(places) - 15),
        max(fire + _AROUND_FIRE, max(places) + 15),
    )
    start = max(_STEP * math.floor(low / _STEP), 0.0)
    end = min(_STEP * math.ceil(high / _STEP), length)
    return (0.0, length) if end - start > 0.85 * length else (start, end)


def _until(case: Case, traces: Sequence[Trace]) -> float:
    """Shortly after the last path ends. Those who wait in clean air to the end do not count."""
    waiting = [
        t.group.outcome == "inside" and t.group.moves is None and not t.affected for t in traces
    ]
    ends = [time for t, idle in zip(traces, waiting, strict=True) if not idle for time, _ in t.ends]
    if not ends:
        return case.duration
    return MINUTE * math.ceil(max(1.04 * max(ends), _SHORTEST) / MINUTE)


def _line(trace: Trace, label: str) -> LabelledPath:
    group = trace.group
    leaves = group.end_time if group.moves is None else group.moves
    walkers = [each for each in (trace.first, group) if each and each.moves is not None]
    waits = np.array([min(group.arrives, leaves), leaves])
    return LabelledPath(
        label=label,
        drive=group.drive,
        wait=Path(waits, np.full(2, group.start), (group.leg,) * 2),
        walks=tuple(map(_walk, walkers)),
        outcome=group.outcome,
        wrong_way=trace.wrong_way,
        role="bound" if trace.bounding else "other" if trace.untroubled else "main",
        bus=trace.is_bus,
        stretch=(trace.start, trace.end, group.leg),
        stops=tuple((*end, group.end_leg) for end in trace.ends if group.cause),
    )


def _labels(traces: Sequence[Trace], lang: Language) -> list[str]:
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
    moves, path = group.moves or 0.0, group.path
    later = path.time > moves
    legs = (group.leg, *legs_of(path)[later].tolist())
    return Path(np.append(moves, path.time[later]), np.append(group.start, path.x[later]), legs)
