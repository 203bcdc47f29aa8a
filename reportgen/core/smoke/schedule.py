"""Normal operation and the plan's steps, as settings against time."""

import math
from dataclasses import dataclass, field

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.smoke.arrays import Blowers, Schedule
from reportgen.core.smoke.cells import Cells
from reportgen.core.tunnel import MAIN
from reportgen.core.ventilation import Duct, DuctFlow, HeatRating, Step

_INSTANT = 1e-3  # s, the ramp of equipment that is given none
_QUICKEST_CONTROL = 20.0  # s
_ROUNDING = 1e-6  # m
# Fans without a rating are never lost. Their time in gas that would stop rated fans is counted all
# the same, so that a finding can give it.
UNRATED = HeatRating(HeatRating.failure_temperature, math.inf, math.inf)


@dataclass(frozen=True)
class Phase:
    """All the settings from `start` on; normal operation has no start."""

    start: float = -np.inf
    fans: dict[str, float] = field(default_factory=dict)
    controlled: frozenset[str] = frozenset()
    target: float = 0.0
    extraction: dict[str, DuctFlow] = field(default_factory=dict)
    supply: dict[str, DuctFlow] = field(default_factory=dict)
    injectors: dict[str, float] = field(default_factory=dict)
    shafts: dict[str, float | None] = field(default_factory=dict)

    def after(self, step: Step, start: float) -> "Phase":
        taken = step.control.fans if step.control else ()
        return Phase(
            start,
            {**self.fans, **step.jet_fans, **dict.fromkeys(taken, 0.0)},
            self.controlled.difference(step.jet_fans).union(taken),
            step.control.target if step.control else self.target,
            {**self.extraction, **step.extraction},
            {**self.supply, **step.supply},
            {**self.injectors, **step.injectors},
            {**self.shafts, **step.shafts},
        )


def phases_of(case: Case) -> list[Phase]:
    phases = [Phase().after(case.ventilation.normal, -np.inf)]
    begins = case.timeline.ventilation
    if (zone := case.plan_zone) and begins is not None:
        for step in sorted(zone.steps, key=lambda step: step.after):
            phases.append(phases[-1].after(step, begins + step.after))
    return [phase for phase in phases if phase.start < case.duration]


def build_schedule(case: Case, cells: Cells) -> Schedule:
    phases, plant = phases_of(case), case.ventilation
    fan_ramp, duct_ramp = (max(r, _INSTANT) for r in (case.smoke.fan_ramp, case.smoke.duct_ramp))
    starts = np.array([phase.start for phase in phases[1:]])
    ends = (0.0, case.duration)
    time = np.unique(np.concatenate((ends, starts, starts + fan_ramp, starts + duct_ramp)))
    fan_blend, duct_blend = _blend(time, starts, fan_ramp), _blend(time, starts, duct_ramp)
    fans = fan_blend @ [[p.fans.get(b.name, 0.0) for b in plant.jet_fans] for p in phases]
    injected = duct_blend @ [
        [p.injectors.get(i.name, 0.0) for i in plant.injectors] for p in phases
    ]
    high = tuple(duct for duct in plant.supply if duct.from_ceiling)
    nozzles = injected @ _nozzles(case, cells)
    drawn = duct_blend @ [_flows(case, cells, plant.extraction, p.extraction) for p in phases]
    blown = duct_blend @ [_flows(case, cells, plant.supply, p.supply) for p in phases] + nozzles
    ready = [(bank.name, bank.count * _heading(case, bank.leg, bank.at)) for bank in plant.jet_fans]
    shafts = [[p.shafts.get(leg.name) for leg in cells.legs] for p in phases]
    return Schedule(
        time=time,
        fans=np.hstack((fans, injected)),
        controlled=fan_blend @ [[n * (name in p.controlled) for name, n in ready] for p in phases],
        target=fan_blend @ _targets(phases),
        extraction=drawn,
        supply=blown,
        ceiling_supply=duct_blend @ [_flows(case, cells, high, p.supply) for p in phases] + nozzles,
        ducted=bool(drawn.any() or blown.any()),
        held=duct_blend @ [[flow is not None for flow in flows] for flows in shafts],
        held_flow=duct_blend @ [[flow or 0.0 for flow in flows] for flows in shafts],
        response=float(max(fan_ramp, _QUICKEST_CONTROL)),
    )


def _heading(case: Case, leg: str, at: float) -> float:
    """The way that a bank must blow for the air at the fire to go towards +x.

    Air that is blown along the route to the fire goes on through it. Nil right at a junction.
    """
    if leg == case.fire.leg:
        return 1.0
    towards_fire = np.sign(case.fire_seen_from(leg)[0] - at) if leg == MAIN else -1
    onward = np.sign(case.fire.at - case.tunnel.branch(leg).at) if case.fire.leg == MAIN else 1
    return float(towards_fire * onward)


def build_blowers(case: Case, cells: Cells, per_area: Array) -> Blowers:
    banks, injectors = case.ventilation.jet_fans, case.ventilation.injectors
    places = [(bank.leg, bank.at) for bank in banks] + [(i.leg, i.at) for i in injectors]
    located = [cells.leg(name).locate(at) for name, at in places]
    cell = np.array([before for before, _ in located], np.int64)
    weight = np.array([share for _, share in located], float)
    local = (1 - weight) * per_area[cell] + weight * per_area[cell + 1]
    drawn = [bank.efficiency * bank.flow for bank in banks]
    drawn += [each.efficiency * math.cos(each.angle) / each.area for each in injectors]
    ratings, ambient = [bank.rating or UNRATED for bank in banks], case.air.temperature
    return Blowers(
        banks=len(banks),
        cell=cell,
        weight=weight,
        per_area=local,
        drawn=local * drawn,
        speed=np.array([bank.speed for bank in banks], float),
        rated_deficit=np.array([1 - ambient / each.temperature for each in ratings], float),
        rated_time=np.array([each.duration for each in ratings], float),
        failure_deficit=np.array([1 - ambient / r.failure_temperature for r in ratings], float),
    )


def _nozzles(case: Case, cells: Cells) -> Array:
    """Each injector's share of its air, by cell."""
    shares = np.zeros((len(case.ventilation.injectors), cells.size))
    for row, injector in zip(shares, case.ventilation.injectors, strict=True):
        leg = cells.leg(injector.leg)
        row[leg.cells] = leg.grid.gather([injector.at], 1.0)
    return shares


def _blend(time: Array, starts: Array, ramp: float) -> Array:
    """The weight of each phase at each time: every change is spread over `ramp`."""
    begun = np.ones((len(time), len(starts) + 2))
    begun[:, 1:-1] = np.clip((time[:, None] - starts) / ramp, 0, 1)
    begun[:, -1] = 0
    return begun[:, :-1] - begun[:, 1:]


def _targets(phases: list[Phase]) -> list[float]:
    """A control that starts aims at its target at once, not at a ramp from zero."""
    targets = [phase.target for phase in phases]
    for index in reversed(range(len(phases) - 1)):
        if not phases[index].controlled:
            targets[index] = targets[index + 1]
    return targets


def _flows(case: Case, cells: Cells, ducts: tuple[Duct, ...], flows: dict[str, DuctFlow]) -> Array:
    total = np.zeros(cells.size)
    for duct in ducts:
        if (setting := flows.get(duct.name)) and opens(case, duct, setting):
            leg, (start, end) = cells.leg(duct.leg), open_stretch(case, duct, setting)
            dampers = open_dampers(case, duct, setting)
            grid = leg.grid
            shares = grid.gather(dampers, 1 / len(dampers)) if dampers else grid.spread(start, end)
            total[leg.cells] += setting.flow * shares
    return total


def open_dampers(case: Case, duct: Duct, setting: DuctFlow) -> list[float]:
    start, end = open_stretch(case, duct, setting)
    return [x for x in duct.dampers if start - _ROUNDING <= x <= end + _ROUNDING]


def open_stretch(case: Case, duct: Duct, setting: DuctFlow) -> tuple[float, float]:
    """The part of a duct within the setting's reach of the fire, along the legs."""
    at, beyond = case.fire_seen_from(duct.leg)
    reach = setting.within - beyond
    return max(duct.start, at - reach), min(duct.end, at + reach)


def opens(case: Case, duct: Duct, setting: DuctFlow) -> bool:
    if duct.dampers:
        return bool(open_dampers(case, duct, setting))
    start, end = open_stretch(case, duct, setting)
    return end - start > _ROUNDING
