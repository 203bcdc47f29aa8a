"""What the reader must know before relying on an evacuation's counts."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Indices
from reportgen.core.evacuation.results import Group
from reportgen.core.evacuation.rules import EvacuationRules
from reportgen.core.evacuation.state import TINY
from reportgen.core.evacuation.visibility import visibility_factor
from reportgen.core.fields import Fields, resample
from reportgen.core.message import N_, Finding, Message
from reportgen.core.queue import Queue
from reportgen.core.streams import streams
from reportgen.core.traffic import Traffic
from reportgen.core.tunnel import MAIN, place_in


def evacuation_findings(
    case: Case, queue: Queue, air: Mapping[str, Fields], groups: Sequence[Group]
) -> Iterator[Finding]:
    yield from _about_inputs(case, air[MAIN])
    yield from passing_traffic_findings(case, queue, air, any(g.stopped_by_smoke for g in groups))
    yield from _about_the_burning_vehicle(case, groups)
    yield from _about_those_inside(groups)
    yield from _about_exits(case, groups)


def _about_inputs(case: Case, fields: Fields) -> Iterator[Finding]:
    if case.evacuation.model == "dose" and fields.co2 is None:
        message = Message(
            "The fields hold no CO₂, so the toxic dose leaves out the faster breathing that it "
            "causes and is understated."
        )
        yield Finding("dose-without-co2", message, "CETU 2023 §8")
    rules, usual = case.evacuation, EvacuationRules()
    in_smoke = (rules.reduced_speed, rules.blind_speed)
    if rules.model == "dose" and in_smoke != (usual.reduced_speed, usual.blind_speed):
        message = Message(
            "The study's walking speeds in reduced and in no visibility are not used: the dose "
            "model has its own law of speed in smoke."
        )
        yield Finding("speeds-unused", message, "CETU 2023 §8")
    if case.traffic and not case.traffic.congested and _left_open(case, case.traffic):
        message = Message(
            "The tunnel is never closed: vehicles keep entering until the queue reaches the "
            "portal or the scenario ends."
        )
        yield Finding("never-closed", message, "CETU 2023 §5.1.1")


def _left_open(case: Case, traffic: Traffic) -> bool:
    entries = [name for name, flows in traffic.entering.items() if any(flows.values())]
    if traffic.flow(1) or traffic.flow(-1) or not entries:
        entries.append(MAIN)
    return any(case.timeline.closure_of(leg) is None for leg in entries)


def passing_traffic_findings(
    case: Case, queue: Queue, air: Mapping[str, Fields], smoke_stops_drivers: bool
) -> Iterator[Finding]:
    """Yield a finding for each way in which a network may hold users who are not counted."""
    if not case.tunnel.branches:
        return
    if met := min(_blind_driving(case, queue, air), default=None):
        when, leg, at = met
        message = Message(
            "Traffic that the fire does not block is taken to drive out, and its users are not "
            "counted. Yet from T₀ + {time:time} it meets smoke that would stop a driver, at "
            "{at:position}. Close its entry sooner, or list the vehicles that would stop there.",
            time=when,
            at=place_in(leg, round(at)),
        )
        general = N_(
            "Traffic that the fire does not block sometimes meets smoke that would stop a driver. "
            "Its users are not counted, so the risk is understated."
        )
        yield Finding("traffic-in-smoke", message, "CETU 2023 §5.1.1", general)
    if queue.diverted and smoke_stops_drivers:
        message = Message(
            "Smoke stops some drivers short of the queue. Traffic is still taken to turn off at a "
            "junction until the whole queue would reach it, so more users may be held."
        )
        yield Finding("junction-blocked-sooner", message, "CETU 2023 §5.1.1")


def _blind_driving(
    case: Case, queue: Queue, air: Mapping[str, Fields]
) -> Iterator[tuple[float, str, float]]:
    """When and where each stream that the fire does not block first has no visibility."""
    time = air[MAIN].time[air[MAIN].time <= case.duration]
    blinding = visibility_factor(case.tunnel)[0] / case.evacuation.no_visibility

    @cache
    def blind_before(leg: str) -> Indices:
        """By time and node, how many of the nodes before it are without visibility."""
        blind = blinding < resample(air[leg].extinction.T, air[leg].time, time).T
        return np.pad(blind.cumsum(axis=1), ((0, 0), (1, 0)))

    for stream in streams(case, queue, time):
        if stream.unblocked and (leg := stream.road.leg) in air:
            x, counts, rows = air[leg].x, blind_before(leg), np.arange(len(time))
            low, high = (counts[rows, np.searchsorted(x, end)] for end in (stream.low, stream.high))
            for row in np.flatnonzero(high > low)[:1]:
                node = np.searchsorted(counts[row], low[row], "right") - 1
                yield float(time[row]), leg, float(x[node])


def _about_the_burning_vehicle(case: Case, groups: Sequence[Group]) -> Iterator[Finding]:
    half = case.evacuation.spacing / 2
    if any(group.in_burning_vehicle for group in groups):
        message = Message(
            "The method has no rule for the burning vehicle's occupants. Here they are aware at "
            "T₀ and do not hesitate; radiation spares them until they are off the vehicle, and "
            "they start {distance:n} m from the fire.",
            distance=half,
        )
        yield Finding("burning-vehicle", message, "CETU 2023 §5.1.2")
    others = {case.distance_to_fire(g.leg, g.start) for g in groups if not g.in_burning_vehicle}
    if (nearest := min(others, default=half)) < half - TINY:
        message = Message(
            "A vehicle stands {distance:n} m from the fire. It is not taken for the burning "
            "vehicle, which must be listed at the fire's own position: its occupants hesitate "
            "beside the flames.",
            distance=nearest,
        )
        yield Finding("vehicle-beside-fire", message, "CETU 2023 §5.1.1")


def _about_those_inside(groups: Sequence[Group]) -> Iterator[Finding]:
    alerted = {group.aware is not None for group in groups if group.outcome == "inside"}
    if False in alerted:
        message = Message(
            "Some users are never alerted and are still in their vehicles when the scenario ends."
        )
        yield Finding("never-alerted", message, "CETU 2023 §5.1.2")
    if True in alerted:
        message = Message(
            "The scenario ends before the evacuation does: some alerted users are still in the "
            "tunnel, and what becomes of them is not calculated."
        )
        yield Finding("evacuation-unfinished", message, "CETU 2023 §5.4.2")


def _about_exits(case: Case, groups: Sequence[Group]) -> Iterator[Finding]:
    used = {(group.end_leg, group.end) for group in groups if group.outcome == "escaped"}
    for leg, door in sorted(used):
        beside = case.distance_to_fire(leg, door) < case.evacuation.spacing
        if beside and door in case.tunnel.leg(leg).exits:
            message = Message(
                "Users leave by the exit at {at:position}, which is beside the burning vehicle: "
                "the calculation takes it to be usable.",
                at=place_in(leg, door),
            )
            yield Finding("exit-at-fire", message, "CETU 2023 §5.1.2")
