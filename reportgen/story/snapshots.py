"""A scenario at one moment, seen from the side: smoke, vehicles, people, fans and air flow."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.constants import Array
from reportgen.core.evacuation.results import Group, Path
from reportgen.core.fields import resample
from reportgen.core.smoke.schedule import Phase, open_dampers, open_stretch, opens, phases_of
from reportgen.core.traffic import VehicleType
from reportgen.core.tunnel import MAIN
from reportgen.story.zones import everybody, zones_of

SHARES = np.linspace(0, 1, 13)  # of the local height, from the road
State = Literal["incapacitated", "waiting", "walking", "escaped"]  # the worst first
STATES: tuple[State, ...] = get_args(State)
_STRIDE = 0.5  # s over which a heading is read


@dataclass(frozen=True)
class SeenVehicle:
    x: float
    type: VehicleType
    driving: bool


@dataclass(frozen=True)
class SeenGroup:
    """`heading` is +1 towards +x, and 0 for those who do not walk."""

    x: float
    people: float
    state: State
    heading: int


@dataclass(frozen=True)
class SeenFans:
    name: str
    x: float
    state: Literal["idle", "running", "lost"]


@dataclass(frozen=True)
class Snapshot:
    """One leg. The air is the best estimate, without the margin that people's air has."""

    time: float
    leg: str
    x: Array
    extinction: Array  # 1/m, (SHARES, x); alike at all heights if the source has no layers
    temperature: Array  # K, likewise
    velocity: Array | None  # m/s at each x
    power: float  # W
    vehicles: tuple[SeenVehicle, ...]
    groups: tuple[SeenGroup, ...]  # those who have got out are left out
    fans: tuple[SeenFans, ...]  # none with imported air, whose fans are not ours
    extraction: tuple[tuple[float, float], ...]  # open stretches; a damper has no length


def snapshot(scenario: ScenarioResult, time: float, x: Array, leg: str = MAIN) -> Snapshot:
    """The air is given at `x`; vehicles, people and fans are those of the whole leg."""
    air, groups = scenario.air.leg(leg), scenario.evacuation.groups
    fields, modelled = air.fields, scenario.source.kind == "model"
    smoke, heat = (
        resample(air.side_view(quantity, time, SHARES), fields.x, x)
        for quantity in ("extinction", "temperature")
    )
    phase = [phase for phase in phases_of(scenario.case) if phase.start <= time][-1]
    vehicles = (_vehicle(g, time, leg) for g in {g.vehicle: g for g in groups}.values())
    return Snapshot(
        time,
        leg,
        x,
        smoke,
        heat,
        None if fields.velocity is None else fields.at("velocity", time, x),
        float(scenario.case.fire.curve.power(time)),
        tuple(filter(None, vehicles)),
        tuple(filter(None, (_group(group, time, leg) for group in groups))),
        tuple(_fans(scenario, phase, time, leg)) if modelled else (),
        tuple(_extraction(scenario, phase, leg)) if modelled else (),
    )


def state_of(group: Group, time: float) -> State | None:
    """None until its vehicle has entered."""
    if time < group.drive.time[0]:
        return None
    if time >= group.end_time and group.outcome != "inside":
        return group.outcome
    return "walking" if group.moves is not None and time >= group.moves else "waiting"


def head_counts(scenario: ScenarioResult, times: Iterable[float]) -> list[dict[State, int]]:
    """At each time, in all legs, the same whole people as in the text and the tables."""
    members = everybody(zones_of(scenario.case, scenario.evacuation)).members
    counts = []
    for time in times:
        people = dict.fromkeys((*STATES, None), 0)
        for member in members:
            people[state_of(member.group, time)] += member.count
        counts.append({state: n for state, n in people.items() if state and n})
    return counts


def _place(path: Path, time: float, leg: str) -> float | None:
    """A path holds its last place for ever."""
    part, time = path.on(leg), min(time, float(path.time[-1]))
    if not len(part.time) or not part.time[0] <= time <= part.time[-1]:
        return None
    return float(np.interp(time, part.time, part.x))


def _vehicle(group: Group, time: float, leg: str) -> SeenVehicle | None:
    x = _place(group.drive, time, leg)
    return None if x is None else SeenVehicle(x, group.type, time < group.arrives)


def _group(group: Group, time: float, leg: str) -> SeenGroup | None:
    state, path = state_of(group, time), group.drive if time < group.arrives else group.path
    if state is None or state == "escaped" or (x := _place(path, time, leg)) is None:
        return None
    ahead = _place(path, time + _STRIDE, leg) if state == "walking" else None
    return SeenGroup(x, group.people, state, 0 if ahead is None else int(np.sign(ahead - x)))


def _fans(scenario: ScenarioResult, phase: Phase, time: float, leg: str) -> Iterator[SeenFans]:
    lost = scenario.smoke.lost_fans if scenario.smoke else ()
    for bank in (bank for bank in scenario.case.ventilation.jet_fans if bank.leg == leg):
        if any(each.bank == bank.name and each.time <= time for each in lost):
            yield SeenFans(bank.name, bank.at, "lost")
        else:
            running = phase.fans.get(bank.name) or bank.name in phase.controlled
            yield SeenFans(bank.name, bank.at, "running" if running else "idle")


def _extraction(scenario: ScenarioResult, phase: Phase, leg: str) -> Iterator[tuple[float, float]]:
    case = scenario.case
    for duct in (duct for duct in case.ventilation.extraction if duct.leg == leg):
        setting = phase.extraction.get(duct.name)
        if setting and setting.flow > 0 and opens(case, duct, setting):
            dampers = [(x, x) for x in open_dampers(case, duct, setting)]
            yield from dampers or [open_stretch(case, duct, setting)]
