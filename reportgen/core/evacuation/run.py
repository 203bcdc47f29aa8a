"""From a queue and the air in the tube to what becomes of everybody."""

import math
from collections.abc import Mapping
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from reportgen.core.air import AirResult
from reportgen.core.approaches import approaches
from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.evacuation import state
from reportgen.core.evacuation.crowd import Crowd, clear_tunnel, examine
from reportgen.core.evacuation.findings import evacuation_findings
from reportgen.core.evacuation.lines import Lines, unfold
from reportgen.core.evacuation.parking import onlookers, parked
from reportgen.core.evacuation.results import (
    CAUSES,
    CUES,
    OUTCOMES,
    SMALL_CHANGES,
    Evacuation,
    Fates,
    Group,
    NearMiss,
)
from reportgen.core.evacuation.state import NEVER, People, World
from reportgen.core.evacuation.visibility import visibility_factor
from reportgen.core.evacuation.walking import SHORTEST_STEP
from reportgen.core.evacuation.what_if import SPARE_PEOPLE
from reportgen.core.evacuation.world import pack_world
from reportgen.core.fields import Fields
from reportgen.core.queue import Queue
from reportgen.core.traffic import VEHICLE_TYPES, VehicleType
from reportgen.core.tunnel import MAIN

Point = tuple[float, float]  # time, and place on the axis of `Lines`
_OF_VEHICLE = "enters origin arrives stop start aware cue blinded aboard"
_OF_GROUP = "vehicle people route moves turns outcome cause time x affected points"


def evacuate(case: Case, queue: Queue, air: AirResult | Fields) -> Evacuation:
    """Each group's story: its path, its end, and how narrow its escape was.

    Fields alone are those of the main tube.
    """
    by_leg = _by_leg(air)
    run = _simulate(case, queue, by_leg)
    groups = _groups(run)
    skirting = math.fsum(group.people for group in groups if group.borderline)
    factor, reason = visibility_factor(case.tunnel)
    return Evacuation(
        groups=groups,
        vehicles=len(run.crowd.vehicles),
        kept_out=len(queue) - len(run.crowd.vehicles),
        borderline=skirting * case.evacuation.borderline_share,
        visibility_factor=factor,
        visibility_reason=reason,
        findings=tuple(evacuation_findings(case, queue, by_leg, groups)),
    )


def fates(case: Case, queue: Queue, air: AirResult | Fields) -> Fates:
    """The same ends as `evacuate`, without paths, margins or borderline groups."""
    _, lines, crowd, ended, _ = _simulate(case, queue, _by_leg(air))
    (leg, start), (end_leg, end) = lines.places(ended["start"]), lines.places(_ends(ended))
    people, outcome, time = (ended[name].copy() for name in ("people", "outcome", "time"))
    blinded = bool(crowd.vehicles["blinded"].any())
    return Fates(start, people, outcome, end, time, leg, end_leg, blinded)


def _by_leg(air: AirResult | Fields) -> dict[str, Fields]:
    return {MAIN: air} if isinstance(air, Fields) else {leg.name: leg.fields for leg in air.legs}


def _ends(ended: People) -> Array:
    return np.asarray(np.where(ended["outcome"] == state.ESCAPED, ended["goal"], ended["x"]))


class _Run(NamedTuple):
    world: World
    lines: Lines
    crowd: Crowd
    ended: People  # its groups at their end
    types: list[int]  # of its vehicles


def _simulate(case: Case, queue: Queue, air: Mapping[str, Fields]) -> _Run:
    tree = approaches(case)
    lines = unfold(case, queue, tree)
    world = pack_world(case, queue, air, lines)
    vehicles = parked(case, queue, tree, lines, world)
    entered = np.flatnonzero(~vehicles["outside"])
    order = entered[np.argsort(vehicles["start"][entered], kind="stable")]
    crowd = _gather(case, lines, world, vehicles.take(order))
    ended = crowd.ended[: clear_tunnel(world, crowd)]
    return _Run(world, lines, crowd, ended, queue.type[order].tolist())


def _gather(case: Case, lines: Lines, world: World, vehicles: People) -> Crowd:
    vehicles["vehicle"] = np.arange(len(vehicles))
    groups = 2 * vehicles["departures"].sum()  # each departure may split in two
    steps = 2 * world.rules["duration"] / SHORTEST_STEP + 4 * (
        len(world.time.points) + len(world.x.points)
    )
    return Crowd(
        vehicles,
        *onlookers(case, lines, vehicles["start"]),
        leaving=np.empty(groups, state.PERSON),
        ended=np.empty(groups, state.PERSON),
        spare=np.empty(SPARE_PEOPLE, state.PERSON),
        trail=np.empty((int(steps), 2)),
    )


def _groups(run: _Run) -> tuple[Group, ...]:
    world, lines, crowd, ended, types = run
    paths = np.empty((ended["points"].sum(), 2))
    near_misses = np.full((len(ended), 2), state.NO_CHANGE, np.int64)
    margins = np.full(len(ended), NEVER)
    examine(world, crowd, paths, near_misses, margins)
    vehicles, walks = _rows(crowd.vehicles, _OF_VEHICLE), iter(paths.tolist())
    rows = _rows(ended, _OF_GROUP)
    for key, points in (("from", ended["start"]), ("to", _ends(ended))):
        legs, x = lines.places(points)
        names = np.array(lines.tunnel.leg_names, object)[legs]
        for row, place in zip(rows, zip(names, x.tolist(), strict=True), strict=True):
            row[key] = place
    groups = (
        _group(
            lines,
            row | vehicles[row["vehicle"]],
            VEHICLE_TYPES[types[row["vehicle"]]],
            list(islice(walks, row["points"])),
            _near_miss(*near_misses[index]),
            margins[index],
        )
        for index, row in enumerate(rows)
    )
    return tuple(sorted(groups, key=lambda group: group.vehicle))


def _near_miss(change: int, cause: int) -> NearMiss | None:
    return None if change == state.NO_CHANGE else NearMiss(SMALL_CHANGES[change], CAUSES[cause])


def _rows(people: People, names: str) -> list[dict[str, Any]]:
    keys = names.split()
    return [dict(zip(keys, row, strict=True)) for row in people[keys].tolist()]


def _group(
    lines: Lines,
    row: dict[str, Any],
    vehicle: VehicleType,
    walk: list[Point],
    near_miss: NearMiss | None,
    margin: float,
) -> Group:
    # A cue that comes after people are stopped, or as the scenario ends, reaches nobody.
    aware = row["aware"] < row["time"] or row["moves"] < NEVER
    towards = row["route"] in (state.BLIND_TOWARDS, state.NEARBY_EXIT)
    # They wait in the burning vehicle, and their walk starts beside it.
    wait = [(row["moves"], row["start"])] if row["aboard"] and walk else []
    walk = walk or [(row["time"], row["x"])]
    return Group(
        vehicle=row["vehicle"],
        type=vehicle,
        leg=row["from"][0],
        start=row["from"][1],
        people=row["people"],
        direction="towards" if towards else "away",
        arrives=row["arrives"],
        aware=row["aware"] if aware else None,
        aware_by=CUES[row["cue"]] if aware else None,
        moves=_unless_never(row["moves"]),
        outcome=OUTCOMES[row["outcome"]],
        cause=CAUSES[row["cause"]] if row["outcome"] == state.INCAPACITATED else None,
        end_time=row["time"],
        end_leg=row["to"][0],
        end=row["to"][1],
        near_miss=near_miss,
        margin=_unless_never(margin),
        affected=row["affected"],
        drive=lines.path([(row["enters"], row["origin"]), (row["arrives"], row["stop"])]),
        path=lines.path([(row["arrives"], row["start"]), *wait, *walk]),
        blind=row["route"] in (state.BLIND_AWAY, state.BLIND_TOWARDS),
        turns=_unless_never(row["turns"]),
        stopped_by_smoke=row["blinded"],
        in_burning_vehicle=row["aboard"],
    )


def _unless_never(value: float) -> float | None:
    return None if value == NEVER else float(value)
