"""Normal operation and the plan's steps, as settings against time."""

from dataclasses import dataclass, field

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.smoke.arrays import Schedule, Tube
from reportgen.core.smoke.grid import Grid
from reportgen.core.ventilation import Duct, DuctFlow, Step

_INSTANT = 1e-3  # s, the ramp of equipment that is given none
_QUICKEST_CONTROL = 20.0  # s
_ROUNDING = 1e-6  # m


@dataclass(frozen=True)
class Phase:
    """All the settings from `start` on; normal operation has no start."""

    start: float = -np.inf
    fans: dict[str, float] = field(default_factory=dict)
    controlled: frozenset[str] = frozenset()
    target: float = 0.0
    extraction: dict[str, DuctFlow] = field(default_factory=dict)
    supply: dict[str, DuctFlow] = field(default_factory=dict)

    def after(self, step: Step, start: float) -> "Phase":
        taken = step.control.fans if step.control else ()
        return Phase(
            start,
            {**self.fans, **step.jet_fans, **dict.fromkeys(taken, 0.0)},
            self.controlled.difference(step.jet_fans).union(taken),
            step.control.target if step.control else self.target,
            {**self.extraction, **step.extraction},
            {**self.supply, **step.supply},
        )


def phases_of(case: Case) -> list[Phase]:
    phases = [Phase().after(case.ventilation.normal, -np.inf)]
    begins = case.timeline.ventilation
    if case.plan is not None and begins is not None:
        for step in sorted(case.plan.steps_for(case.fire.at), key=lambda step: step.after):
            phases.append(phases[-1].after(step, begins + step.after))
    return [phase for phase in phases if phase.start < case.duration]


def build_schedule(case: Case, grid: Grid, tube: Tube) -> Schedule:
    phases, banks = phases_of(case), case.ventilation.jet_fans
    fan_ramp, duct_ramp = (max(r, _INSTANT) for r in (case.smoke.fan_ramp, case.smoke.duct_ramp))
    starts = np.array([phase.start for phase in phases[1:]])
    ends = (0.0, case.duration)
    time = np.unique(np.concatenate((ends, starts, starts + fan_ramp, starts + duct_ramp)))
    fan_blend, duct_blend = _blend(time, starts, fan_ramp), _blend(time, starts, duct_ramp)
    cell, weight = grid.locate([bank.at for bank in banks])
    per_area = (1 - weight) * tube.per_area[cell] + weight * tube.per_area[cell + 1]
    exhausts, inlets = case.ventilation.extraction, case.ventilation.supply
    return Schedule(
        time=time,
        fans=fan_blend @ [[p.fans.get(b.name, 0.0) for b in banks] for p in phases],
        controlled=fan_blend
        @ [[b.count * (b.name in p.controlled) for b in banks] for p in phases],
        target=fan_blend @ _targets(phases),
        extraction=duct_blend @ [_flows(case, grid, exhausts, p.extraction) for p in phases],
        supply=duct_blend @ [_flows(case, grid, inlets, p.supply) for p in phases],
        bank_cell=cell,
        bank_weight=weight,
        bank_flow=per_area * [bank.efficiency * bank.flow for bank in banks],
        bank_speed=np.array([bank.speed for bank in banks], float),
        bank_per_area=per_area,
        response=float(max(fan_ramp, _QUICKEST_CONTROL)),
    )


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


def _flows(case: Case, grid: Grid, ducts: tuple[Duct, ...], flows: dict[str, DuctFlow]) -> Array:
    total = np.zeros(len(grid.centres))
    for duct in ducts:
        if (setting := flows.get(duct.name)) and opens(duct, setting, case.fire.at):
            total += setting.flow * _shares(grid, duct, setting, case.fire.at)
    return total


def _shares(grid: Grid, duct: Duct, setting: DuctFlow, fire_at: float) -> Array:
    if dampers := _open_dampers(duct, setting, fire_at):
        return grid.gather(dampers, 1 / len(dampers))
    return grid.spread(*_open_stretch(duct, setting, fire_at))


def _open_dampers(duct: Duct, setting: DuctFlow, fire_at: float) -> list[float]:
    return [x for x in duct.dampers if abs(x - fire_at) <= setting.within + _ROUNDING]


def _open_stretch(duct: Duct, setting: DuctFlow, fire_at: float) -> tuple[float, float]:
    return max(duct.start, fire_at - setting.within), min(duct.end, fire_at + setting.within)


def opens(duct: Duct, setting: DuctFlow, fire_at: float) -> bool:
    """Whether any of the duct is within the setting's reach of the fire."""
    if duct.dampers:
        return bool(_open_dampers(duct, setting, fire_at))
    start, end = _open_stretch(duct, setting, fire_at)
    return end - start > _ROUNDING
