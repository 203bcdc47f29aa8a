"""The `ventilation` block: equipment, normal operation and plans."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from reportgen.core import ventilation as core
from reportgen.study import limits
from reportgen.study.base import Block, ByShape, Fault, repeated
from reportgen.study.parameters import parameter, quantity_of
from reportgen.study.stretches import Positions, Spacing, Stretch, overlaps, position_faults
from reportgen.study.values import (
    AirVelocity,
    Duration,
    Flow,
    Name,
    NameIn,
    Position,
    Quantity,
    Whole,
)

if TYPE_CHECKING:
    from reportgen.study.model import StudyModel

BankName = Annotated[str, NameIn("ventilation.jet_fans")]
_MOST_FANS = 200


class JetFans(Block):
    name: Name = Field(description="What plans call this bank")
    at: Position = Field(description="Where it hangs")
    count: Annotated[int, Whole(1, _MOST_FANS)] = Field(description="Number of like fans")
    flow: Annotated[float, Quantity("m³/s", 0.5, 300)] = Field(description="Flow of one fan")
    speed: Annotated[float, Quantity("m/s", 5, 80)] = Field(description="Speed of its jet")
    efficiency: Annotated[float, quantity_of(core.JetFanBank, "efficiency")] = parameter(
        core.JetFanBank, "efficiency"
    )

    def to_core(self) -> core.JetFanBank:
        return core.JetFanBank(**dict(self))


class Duct(Stretch):
    name: Name = Field(description="What plans call this zone")
    dampers: Positions = Field(
        (),
        description="Openings, listed or spaced from half a spacing after `from`; "
        "the flow is spread evenly if absent",
    )

    def problems(self) -> Iterator[Fault]:
        if faults := list(super().problems()):
            yield from faults
            return
        dampers = self.to_core().dampers
        yield from position_faults("dampers", dampers)
        zone = f"the zone from {self.start:g} m to {self.end:g} m"
        if outside := [x for x in dampers if not self.start <= x <= self.end]:
            yield Fault("dampers", f"{outside[0]:g} m is outside {zone}; move one or the other")
        if isinstance(self.dampers, Spacing) and not dampers:
            yield Fault("dampers", f"this spacing leaves none in {zone}; give a shorter one")

    def to_core(self) -> core.Duct:
        dampers = self.dampers
        if isinstance(dampers, Spacing):
            dampers = dampers.between(self.start + dampers.every / 2, self.end)
        return core.Duct(self.name, self.start, self.end, tuple(sorted(dampers)))


class NearFire(Block):
    flow: Flow = Field(description="The whole flow")
    within: Annotated[float, Quantity("m", 1, limits.TUNNEL_LENGTH)] | None = Field(
        None, description="Open only the part this close to the fire, on either side"
    )


DuctFlow = Annotated[Flow | NearFire, ByShape()]


class AirSpeed(Block):
    target: AirVelocity = Field(description="Velocity of cold air at the fire; + is towards +x")
    fans: tuple[BankName, ...] = Field((), description="The banks that hold it; all if absent")


class Setting(Block):
    jet_fans: dict[BankName, Annotated[int, Whole(-_MOST_FANS, _MOST_FANS)]] = Field(
        {}, description="Fans running in each bank; a negative count blows towards -x"
    )
    extraction: dict[Annotated[str, NameIn("ventilation.extraction")], DuctFlow] = Field(
        {}, description="Flow taken out by each zone"
    )
    supply: dict[Annotated[str, NameIn("ventilation.supply")], DuctFlow] = Field(
        {}, description="Fresh air blown in by each zone"
    )
    air_speed: AirSpeed | None = Field(None, description="Run jet fans so as to hold an air speed")

    def references(self, study: "StudyModel") -> Iterator[Fault]:
        banks = study.ventilation.banks
        for name, running in self.jet_fans.items():
            if abs(running) > banks[name]:
                message = f"runs {abs(running)} fans, and this bank has {banks[name]}; run fewer"
                yield Fault(("jet_fans", name), message)
        if control := self._control(banks):
            if not control.fans:
                yield Fault("air_speed", "needs jet fans; add ventilation.jet_fans")
            for name in (name for name in control.fans if name in self.jet_fans):
                message = "also holds the air speed in this step; leave it out of air_speed.fans"
                yield Fault(("jet_fans", name), message)

    def to_core(self, banks: Mapping[str, int], after: float = 0.0) -> core.Step:
        extraction, supply = _duct_flows(self.extraction), _duct_flows(self.supply)
        return core.Step(after, dict(self.jet_fans), extraction, supply, self._control(banks))

    def _control(self, banks: Mapping[str, int]) -> core.SpeedControl | None:
        if self.air_speed is None:
            return None
        fans = tuple(dict.fromkeys(self.air_speed.fans or banks))
        return core.SpeedControl(self.air_speed.target, fans)


class Step(Setting):
    after: Duration = Field(0.0, description="Time from `timeline.ventilation`")


class Zone(Stretch):
    steps: tuple[Step, ...] = Field(description="The steps for a fire in this stretch")

    def problems(self) -> Iterator[Fault]:
        yield from super().problems()
        yield from _out_of_order(("steps",), self.steps)


class ZonedPlan(Block):
    zones: tuple[Zone, ...] = Field(
        min_length=1, description="Stretches that cover the tunnel; the fire's own gives the steps"
    )

    def problems(self) -> Iterator[Fault]:
        return overlaps("zones", self.zones)

    def references(self, study: "StudyModel") -> Iterator[Fault]:
        ends = [0.0, *sorted(zone.end for zone in self.zones)]
        starts = [*sorted(zone.start for zone in self.zones), study.tunnel.length]
        for end, start in zip(ends, starts, strict=True):
            if end < start:
                yield Fault("zones", f"none covers {end:g} m to {start:g} m; close the gap")


class VentilationBlock(Block):
    jet_fans: tuple[JetFans, ...] = Field((), description="Banks of jet fans")
    extraction: tuple[Duct, ...] = Field((), description="Zones of smoke extraction")
    supply: tuple[Duct, ...] = Field((), description="Zones of fresh-air supply")
    normal: Setting = Field(
        default_factory=Setting, description="What runs before the fire, until a plan changes it"
    )
    plans: dict[Name, Annotated[tuple[Step, ...] | ZonedPlan, ByShape()]] = Field(
        {}, description="Plans by name: steps, each changing what it names, or zones of steps"
    )

    def problems(self) -> Iterator[Fault]:
        for key in ("jet_fans", "extraction", "supply"):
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
            tuple(bank.to_core() for bank in self.jet_fans),
            tuple(duct.to_core() for duct in self.extraction),
            tuple(duct.to_core() for duct in self.supply),
            self.normal.to_core(self.banks),
        )

    def plan(self, name: str, length: float) -> core.Plan:
        plan, banks = self.plans[name], self.banks

        def zone(start: float, end: float, steps: Sequence[Step]) -> core.PlanZone:
            return core.PlanZone(start, end, tuple(s.to_core(banks, s.after) for s in steps))

        if isinstance(plan, tuple):
            return core.Plan(name, (zone(0.0, length, plan),))
        ordered = sorted(plan.zones, key=lambda z: z.start)
        return core.Plan(name, tuple(zone(z.start, z.end, z.steps) for z in ordered))


def _duct_flows(given: Mapping[str, float | NearFire]) -> dict[str, core.DuctFlow]:
    return {
        name: core.DuctFlow(flow.flow, flow.within or math.inf)
        if isinstance(flow, NearFire)
        else core.DuctFlow(flow)
        for name, flow in given.items()
    }


def _out_of_order(key: tuple[str, ...], steps: Sequence[Step]) -> Iterator[Fault]:
    for index, (before, step) in enumerate(pairwise(steps), 1):
        if step.after < before.after:
            message = (
                f"{step.after:g} s is before the step above, at {before.after:g} s; "
                "every step counts from the start of the plan"
            )
            yield Fault((*key, index, "after"), message)
