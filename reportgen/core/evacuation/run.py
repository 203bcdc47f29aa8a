"""From a queue and the air in the tube to what becomes of everybody."""

import math
from itertools import islice
from typing import Any

import numpy as np

from reportgen.core.case import Case
from reportgen.core.evacuation import state
from reportgen.core.evacuation.crowd import Crowd, clear_tunnel, examine, park
from reportgen.core.evacuation.findings import evacuation_findings
from reportgen.core.evacuation.results import CAUSES, CUES, OUTCOMES, Evacuation, Fates, Group, Path
from reportgen.core.evacuation.state import NEVER, People, World
from reportgen.core.evacuation.visibility import visibility_factor
from reportgen.core.evacuation.walking import SHORTEST_STEP
from reportgen.core.evacuation.what_if import SPARE_PEOPLE
from reportgen.core.evacuation.world import pack_vehicles, pack_world
from reportgen.core.fields import Fields
from reportgen.core.queue import Queue
from reportgen.core.traffic import VEHICLE_TYPES, VehicleType

Point = tuple[float, float]  # time and x
_OF_VEHICLE = "enters origin arrives start aware cue blinded"
_OF_GROUP = "vehicle people route moves turns outcome cause time x goal affected points"


def evacuate(case: Case, queue: Queue, fields: Fields) -> Evacuation:
    """Each group's story: its path, its end, and how narrow its escape was."""
    world = pack_world(case, queue, fields)
    crowd, ended, types = _simulate(case, queue, world)
    groups = _groups(world, crowd, ended, types)
    skirting = math.fsum(group.people for group in groups if group.borderline)
    factor, reason = visibility_factor(case.tunnel)
    return Evacuation(
        groups=groups,
        vehicles=len(crowd.vehicles),
        kept_out=len(queue) - len(crowd.vehicles),
        borderline=skirting * case.evacuation.borderline_share,
        visibility_factor=factor,
        visibility_reason=reason,
        findings=tuple(evacuation_findings(case, fields, groups)),
    )


def fates(case: Case, queue: Queue, fields: Fields) -> Fates:
    """The same ends as `evacuate`, without paths, margins or borderline groups."""
    _, ended, _ = _simulate(case, queue, pack_world(case, queue, fields))
    return Fates(*(ended[name].copy() for name in ("start", "people", "outcome", "x", "time")))


def _simulate(case: Case, queue: Queue, world: World) -> tuple[Crowd, People, list[int]]:
    """The crowd, its groups at their end, and its vehicles' types."""
    vehicles = pack_vehicles(queue)
    park(world, vehicles, np.full(case.tunnel.lanes, NEVER))
    entered = np.flatnonzero(~vehicles["outside"])
    order = entered[np.argsort(vehicles["start"][entered], kind="stable")]
    crowd = _gather(world, vehicles.take(order))
    return crowd, crowd.ended[: clear_tunnel(world, crowd)], queue.type[order].tolist()


def _gather(world: World, vehicles: People) -> Crowd:
    vehicles["vehicle"] = np.arange(len(vehicles))
    groups = 2 * vehicles["departures"].sum()  # each departure may split in two
    steps = 2 * world.rules["duration"] / SHORTEST_STEP + 4 * (len(world.time) + len(world.x))
    return Crowd(
        vehicles=vehicles,
        places=vehicles["start"].copy(),
        leaving=np.empty(groups, state.PERSON),
        ended=np.empty(groups, state.PERSON),
        spare=np.empty(SPARE_PEOPLE, state.PERSON),
        trail=np.empty((int(steps), 2)),
    )


def _groups(world: World, crowd: Crowd, ended: People, types: list[int]) -> tuple[Group, ...]:
    paths = np.empty((ended["points"].sum(), 2))
    borderline, margins = np.zeros(len(ended), bool), np.full(len(ended), NEVER)
    examine(world, crowd, paths, borderline, margins)
    vehicles, walks = _rows(crowd.vehicles, _OF_VEHICLE), iter(paths.tolist())
    groups = (
        _group(
            row | vehicles[row["vehicle"]],
            VEHICLE_TYPES[types[row["vehicle"]]],
            list(islice(walks, row["points"])),
            bool(borderline[index]),
            margins[index],
        )
        for index, row in enumerate(_rows(ended, _OF_GROUP))
    )
    return tuple(sorted(groups, key=lambda group: group.vehicle))


def _rows(people: People, names: str) -> list[dict[str, Any]]:
    keys = names.split()
    return [dict(zip(keys, row, strict=True)) for row in people[keys].tolist()]


def _group(
    row: dict[str, Any], vehicle: VehicleType, walk: list[Point], borderline: bool, margin: float
) -> Group:
    # A cue that comes after people are stopped, or as the scenario ends, reaches nobody.
    aware = row["aware"] < row["time"] or row["moves"] < NEVER
    towards = row["route"] in (state.BLIND_TOWARDS, state.NEARBY_EXIT)
    return Group(
        vehicle=row["vehicle"],
        type=vehicle,
        start=row["start"],
        people=row["people"],
        direction="towards" if towards else "away",
        arrives=row["arrives"],
        aware=row["aware"] if aware else None,
        aware_by=CUES[row["cue"]] if aware else None,
        moves=_unless_never(row["moves"]),
        outcome=OUTCOMES[row["outcome"]],
        cause=CAUSES[row["cause"]] if row["outcome"] == state.INCAPACITATED else None,
        end_time=row["time"],
        end=row["goal"] if row["outcome"] == state.ESCAPED else row["x"],
        borderline=borderline,
        margin=_unless_never(margin),
        affected=row["affected"],
        drive=_path([(row["enters"], row["origin"]), (row["arrives"], row["start"])]),
        path=_path([(row["arrives"], row["start"]), *(walk or [(row["time"], row["x"])])]),
        blind=row["route"] in (state.BLIND_AWAY, state.BLIND_TOWARDS),
        turns=_unless_never(row["turns"]),
        stopped_by_smoke=row["blinded"],
    )


def _path(points: list[Point]) -> Path:
    columns = np.array(points).T
    columns.flags.writeable = False
    return Path(columns[0], columns[1])


def _unless_never(value: float) -> float | None:
    return None if value == NEVER else float(value)
