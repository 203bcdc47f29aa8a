"""The `ventilation` block: equipment, normal operation and plans."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Annotated, Protocol

from pydantic import Field

from reportgen.core import ventilation as core
from reportgen.core.tunnel import MAIN
from reportgen.notation.spelling import quoted
from reportgen.study.blocks.air_flows import (
    AirFlow,
    DuctFlow,
    NearFire,
    OfNormal,
    PerLength,
    ShaftSetting,
    shaft_flow,
)
from reportgen.study.blocks.equipment import (
    MOST_FANS,
    DuctBlock,
    InjectorBlock,
    JetFans,
    SupplyDuct,
)
from reportgen.study.blocks.places import BranchName, Placed
from reportgen.study.blocks.stretches import Stretch, overlaps
from reportgen.study.blocks.tunnel import WithTunnel
from reportgen.study.reading.block import Block, ByShape, Fault, repeated
from reportgen.study.reading.values import (
    AirVelocity,
    Duration,
    Name,
    NameIn,
    Whole,
)

BankName = Annotated[str, NameIn("ventilation.jet_fans")]
_ROLES = ("extraction", "supply")
_FASTEST_JET = 100.0  # m/s


class AirSpeed(Block):
    target: AirVelocity = Field(description="Velocity of cold air at the fire; + is towards +x")
    fans: tuple[BankName, ...] = Field((), description="The banks that hold it; all if absent")


class Setting(Block):
    jet_fans: dict[BankName, Annotated[int, Whole(-MOST_FANS, MOST_FANS)]] = Field(
        {}, description="Fans running in each bank; a negative count blows towards -x"
    )
    extraction: dict[Annotated[str, NameIn("ventilation.extraction")], DuctFlow] = Field(
        {}, description="Flow taken out by each zone"
    )
    supply: dict[Annotated[str, NameIn("ventilation.supply")], DuctFlow] = Field(
        {}, description="Fresh air blown in by each zone"
    )
    air_speed: AirSpeed | None = Field(None, description="Run jet fans so as to hold an air speed")
    injectors: dict[Annotated[str, NameIn("ventilation.injectors")], AirFlow] = Field(
        {}, description="Flow blown by each injector"
    )
    shafts: dict[BranchName, ShaftSetting] = Field(
        {}, description="Each shaft: open, as at first; closed; or the flow of its fan"
    )

    def references(self, study: "WithVentilation") -> Iterator[Fault]:
        banks = study.ventilation.banks
        for role in _ROLES:
            for name, given in getattr(self, role).items():
                is_share = isinstance(_rate(given), OfNormal)
                if is_share and not study.ventilation.normal_flow(role, name):
                    remedy = f"give ventilation.normal.{role}.{name} in m³/s"
                    yield Fault((role, name), f"is a share of a normal flow of 0; {remedy}")
        yield from self._opening_faults(study)
        for name, running in self.jet_fans.items():
            if abs(running) > banks[name]:
                message = f"runs {abs(running)} fans, and this bank has {banks[name]}; run fewer"
                yield Fault(("jet_fans", name), message)
        if control := self.control(banks):
            if not control.fans:
                yield Fault("air_speed", "needs jet fans; add ventilation.jet_fans")
            for name in (name for name in control.fans if name in self.jet_fans):
                message = "also holds the air speed in this step; leave it out of air_speed.fans"
                yield Fault(("jet_fans", name), message)

    def _opening_faults(self, study: "WithVentilation") -> Iterator[Fault]:
        for name in self.shafts:
            if not any(branch.shaft for branch in study.tunnel.branches if branch.name == name):
                yield Fault(("shafts", name), "is not a shaft; give that branch a rise")
        for name, flow in self.injectors.items():
            jet = flow / next(i.area for i in study.ventilation.injectors if i.name == name)
            if jet > _FASTEST_JET:
                message = f"makes a jet of {jet:.0f} m/s; check it and the nozzle's area"
                yield Fault(("injectors", name), message)

    def control(self, banks: Mapping[str, int]) -> core.SpeedControl | None:
        if self.air_speed is None:
            return None
        fans = tuple(dict.fromkeys(self.air_speed.fans or banks))
        return core.SpeedControl(self.air_speed.target, fans)


class StepBlock(Setting):
    after: Duration = Field(0.0, description="Time from `timeline.ventilation`")


class ZoneBlock(Stretch, Placed):
    steps: tuple[StepBlock, ...] = Field(description="The steps for a fire in this stretch")

    def problems(self) -> Iterator[Fault]:
        yield from super().problems()
        yield from _out_of_order(("steps",), self.steps)


class ZonedPlan(Block):
    zones: tuple[ZoneBlock, ...] = Field(
        min_length=1,
        description="Stretches that cover the main tube; the fire's own gives the steps. "
        "A branch has its junction's, unless some cover it too",
    )

    def problems(self) -> Iterator[Fault]:
        for leg in self._legs:
            yield from overlaps("zones", self.zones, leg)

    @property
    def _legs(self) -> list[str]:
        return list(dict.fromkeys((MAIN, *(zone.leg for zone in self.zones))))

    def references(self, study: WithTunnel) -> Iterator[Fault]:
        tunnel = study.tunnel.to_core()
        for leg in self._legs:
            zones = [zone for zone in self.zones if zone.leg == leg]
            ends = [0.0, *sorted(zone.end for zone in zones)]
            starts = [*sorted(zone.start for zone in zones), tunnel.leg(leg).length]
            where = "" if leg == MAIN else f" in {quoted(leg)}"
            for end, start in zip(ends, starts, strict=True):
                if end < start:
                    gap = f"{end:g} m to {start:g} m{where}"
                    yield Fault("zones", f"none covers {gap}; close the gap")


class VentilationBlock(Block):
    jet_fans: tuple[JetFans, ...] = Field((), description="Banks of jet fans")
    extraction: tuple[DuctBlock, ...] = Field((), description="Zones of smoke extraction")
    supply: tuple[SupplyDuct, ...] = Field((), description="Zones of fresh-air supply")
    injectors: tuple[InjectorBlock, ...] = Field((), description="Saccardo nozzles")
    normal: Setting = Field(
        default_factory=Setting, description="What runs before the fire, until a plan changes it"
    )
    plans: dict[Name, Annotated[tuple[StepBlock, ...] | ZonedPlan, ByShape()]] = Field(
        {}, description="Plans by name: steps, each changing what it names, or zones of steps"
    )

    def problems(self) -> Iterator[Fault]:
        for key in ("jet_fans", "extraction", "supply", "injectors"):
            yield from repeated(key, (item.name for item in getattr(self, key)))
        for name, plan in self.plans.items():
            if isinstance(plan, tuple):
                yield from _out_of_order(("plans", name), plan)

    @property
    def banks(self) -> dict[str, int]:
        """The number of fans in each bank."""
        return {bank.name: bank.count for bank in self.jet_fans}

    def to_core(self) -> core.Ventilation:
        return core.Ventilation(
            tuple(group for bank in self.jet_fans for group in bank.to_core()),
            tuple(duct.to_core() for duct in self.extraction),
            tuple(duct.to_core() for duct in self.supply),
            self.step(self.normal),
            tuple(injector.to_core() for injector in self.injectors),
        )

    def step(self, setting: Setting, after: float = 0.0, spread: bool = True) -> core.Step:
        """With `spread`, the groups of a spread bank share its running fans equally."""
        groups = {b.name: tuple(b.places) if spread else (b.name,) for b in self.jet_fans}
        running = {
            group: count / len(groups[name]) if len(groups[name]) > 1 else count
            for name, count in setting.jet_fans.items()
            for group in groups[name]
        }
        if control := setting.control(self.banks):
            control = replace(control, fans=tuple(g for name in control.fans for g in groups[name]))
        extraction, supply = (self._duct_flows(setting, role) for role in _ROLES)
        shafts = {name: shaft_flow(given) for name, given in setting.shafts.items()}
        return core.Step(after, running, extraction, supply, control, setting.injectors, shafts)

    def normal_flow(self, role: str, name: str) -> float:
        """That of a zone of extraction or supply, in m³/s."""
        rate = _rate(getattr(self.normal, role).get(name, 0.0))
        return 0.0 if isinstance(rate, OfNormal) else self._flow(rate, role, name)

    def _duct_flows(self, setting: Setting, role: str) -> dict[str, core.DuctFlow]:
        return {
            name: core.DuctFlow(
                self._flow(_rate(given), role, name), getattr(given, "within", None) or math.inf
            )
            for name, given in getattr(setting, role).items()
        }

    def _flow(self, rate: float, role: str, name: str) -> float:
        if isinstance(rate, PerLength):
            duct: DuctBlock = next(duct for duct in getattr(self, role) if duct.name == name)
            return round(rate * (duct.end - duct.start), 9)
        return round(rate * self.normal_flow(role, name), 9) if isinstance(rate, OfNormal) else rate

    def plan(self, name: str, length: float, spread: bool = True) -> core.Plan:
        plan = self.plans[name]

        def core_steps(steps: Sequence[StepBlock]) -> tuple[core.Step, ...]:
            return tuple(self.step(step, step.after, spread) for step in steps)

        if isinstance(plan, tuple):
            return core.Plan(name, (core.PlanZone(0.0, length, core_steps(plan)),))
        ordered = sorted(plan.zones, key=lambda z: (z.leg != MAIN, z.leg, z.start))
        zones = (core.PlanZone(z.start, z.end, core_steps(z.steps), z.leg) for z in ordered)
        return core.Plan(name, tuple(zones))


class WithVentilation(WithTunnel, Protocol):
    @property
    def ventilation(self) -> VentilationBlock: ...


def _rate(given: float | NearFire) -> float:
    return given.flow if isinstance(given, NearFire) else given


def _out_of_order(key: tuple[str, ...], steps: Sequence[StepBlock]) -> Iterator[Fault]:
    for index, (before, step) in enumerate(pairwise(steps), 1):
        if step.after < before.after:
            message = (
                f"{step.after:g} s is before the step above, at {before.after:g} s; "
                "every step counts from the start of the plan"
            )
            yield Fault((*key, index, "after"), message)
