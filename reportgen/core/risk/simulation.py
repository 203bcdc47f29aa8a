"""Smoke and evacuation for the cases of one fire, by the same code as the study's scenarios."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.errors import CalculationError
from reportgen.core.evacuation.findings import passing_traffic_findings
from reportgen.core.evacuation.results import Fates
from reportgen.core.evacuation.run import fates
from reportgen.core.message import Finding
from reportgen.core.queue import Queue, form_queue
from reportgen.core.risk.cases import CaseGrid
from reportgen.core.smoke.results import SmokeRun, Start
from reportgen.core.smoke.run import burn, prepare
from reportgen.core.traffic import BUS_TYPES
from reportgen.core.tunnel import MAIN

Queued = tuple[Case, Queue]
Starts = dict[float, Start]  # by the duration of the run
_WORTH_TRYING = 0.6  # of the duration: a longer run saves less than a wrong guess costs


def simulate_runs(
    grids: Sequence[CaseGrid], runs: Iterable[int]
) -> Iterator[tuple[Array, list[tuple[Finding, ...]]]]:
    """Yield, for each smoke run, the counts of people and the findings of each grid.

    Each case of each grid in turn has a row: users, those stopped and those still inside. The
    grids must have the same `smoke_only`, since the smoke is computed once. Give the runs in
    their `run_order`, so that fires of different sizes share their start.
    """
    firsts = np.cumsum([0, *(grid.size // grid.smoke_runs for grid in grids[:-1])]).tolist()
    queues: dict[object, Queue] = {}

    def queued(case: Case, setting: dict[str, int]) -> Queued:
        """The fire's size, the pressure, the fans and the exits change no queue."""
        key = (setting["position"], setting["traffic"], case.vehicles, case.evacuation)
        if (queue := queues.get(key)) is None:
            queue = queues[key] = form_queue(case)
        return case, queue

    for setting, alike in groupby(runs, lambda run: grids[0].indices(run) | {"size": 0}):
        starts: Starts = {}
        for run in alike:
            fires = [(grid, grid.fire(run)) for grid in grids]
            cases = [queued(case, setting) for grid, fire in fires for case in grid.cases(fire)]
            ends, smoke = _until_all_are_out(queued(fires[0][1], setting), cases, starts)
            counts = np.array([(end.users, end.incapacitated, end.inside) for end in ends])
            if not np.isfinite(counts).all():
                raise CalculationError(f"simulated fire {run + 1} gave no finite count of people")
            yield counts, [_findings(cases[first], ends[first], smoke) for first in firsts]


def _findings(queued: Queued, end: Fates, smoke: SmokeRun) -> tuple[Finding, ...]:
    """Return the findings on one fire's smoke, and on the traffic that its counts leave out."""
    air = {leg.name: leg.fields for leg in smoke.legs}
    return (*smoke.findings, *passing_traffic_findings(*queued, air, end.smoke_stops_drivers))


def _until_all_are_out(
    fire: Queued, cases: Sequence[Queued], starts: Starts
) -> tuple[list[Fates], SmokeRun]:
    """A run that ends once everybody is out or stopped has the counts of the whole."""
    duration, interval = fire[0].duration, fire[0].smoke.output_interval
    likely = max(_traffic_gone(fire[0]), *(_likely_end(*each) for each in cases))
    if likely < _WORTH_TRYING * duration:
        ends, smoke = _simulated(fire, cases, starts, math.ceil(likely / interval + 1) * interval)
        if not any(end.inside for end in ends):
            return ends, smoke
    return _simulated(fire, cases, starts, duration)


def _simulated(
    fire: Queued, cases: Sequence[Queued], starts: Starts, until: float
) -> tuple[list[Fates], SmokeRun]:
    case = _cut_short(fire[0], until)
    if case.duration not in starts:
        starts[case.duration] = prepare(case, fire[1], with_flow=False)
    smoke = burn(case, starts[case.duration])
    return [fates(_cut_short(c, until), queue, smoke) for c, queue in cases], smoke


def _cut_short(case: Case, until: float) -> Case:
    return replace(case, duration=until) if until < case.duration else case


def _likely_end(case: Case, queue: Queue) -> float:
    """When the last would be out in clear air; never, where people stand on both sides."""
    tunnel, rules, traffic = case.tunnel, case.evacuation, case.traffic
    both_sides = (traffic and traffic.congested) or tunnel.forward_lanes * tunnel.backward_lanes
    if both_sides or case.timeline.sirens is None or not rules.alerts_heeded:
        return math.inf
    types = {*(traffic.types if traffic else ()), *(vehicle.type for vehicle in case.vehicles)}
    aware = float(queue.arrival.max(initial=case.timeline.sirens))
    leaving = rules.hesitation + rules.bus_emptying * bool(types.intersection(BUS_TYPES))
    return aware + leaving + tunnel.widest_exit_gap / rules.clear_speed


def _traffic_gone(case: Case) -> float:
    """Return when, in s, the last vehicle that a network's fire does not block is out at most."""
    traffic = case.traffic
    if not case.tunnel.branches or traffic is None or traffic.congested:
        return 0.0
    closures = (case.timeline.closure_of(leg) for leg in (MAIN, *traffic.entering))
    last_in = max(math.inf if time is None else time for time in closures)
    return last_in + case.tunnel.total_length / traffic.speed
