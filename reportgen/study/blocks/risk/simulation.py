"""`risk.simulation`: the fires to simulate, and how often each happens."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated, Literal, Protocol

from pydantic import Field

from reportgen import limits
from reportgen.core.case import Case
from reportgen.core.evacuation.rules import EvacuationRules
from reportgen.core.fire import Fire, SourceTerms
from reportgen.core.risk.cases import Likelihood, TrafficState
from reportgen.core.risk.positions import fire_sites
from reportgen.core.risk.profile import Lethality
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.study.blocks.air import AirBlock
from reportgen.study.blocks.fire import curve_faults
from reportgen.study.blocks.risk import states
from reportgen.study.blocks.risk.circumstances import (
    Alarm,
    BusInQueue,
    FireSize,
    FireVentilation,
    PortalPressure,
    TrafficShare,
)
from reportgen.study.blocks.risk.comparisons import (
    GivenLine,
    PositionCount,
    UncertaintyBlock,
    VariantBlock,
)
from reportgen.study.blocks.risk.shares import sum_faults
from reportgen.study.blocks.risk.trees import FaultTrees, FromFaultTree
from reportgen.study.blocks.risk.ventilation_choice import ExitSpacing, beyond_tunnel
from reportgen.study.blocks.scenario import ScenarioDuration, TimelineBlock
from reportgen.study.blocks.traffic import WithTraffic
from reportgen.study.blocks.ventilation import WithVentilation
from reportgen.study.reading.block import Block, Fault, repeated
from reportgen.study.reading.parameters import Parameters
from reportgen.study.reading.values import Flag, Quantity, Text, Whole

MOST_CASES = 1_000_000  # of all designs, spacings and samples together


class WithFaultTrees(Protocol):
    @property
    def trees(self) -> FaultTrees: ...


class Simulated(WithTraffic, WithVentilation, Protocol):
    """What a simulation takes from its study."""

    @property
    def model(self) -> SmokeSettings: ...
    @property
    def source_terms(self) -> SourceTerms: ...
    @property
    def evacuation(self) -> EvacuationRules: ...
    @property
    def risk(self) -> WithFaultTrees | None: ...


class SimulationBlock(Block):
    """Uses the study's `model`, `source_terms` and `evacuation`, as its scenarios do."""

    name: Text = Field("", description="What the report calls the study's own design")
    fires: Annotated[float, Quantity("1/year", 1e-9, 1e4)] = Field(
        description="Fires in the whole tunnel"
    )
    sizes: tuple[FireSize, ...] = Field(min_length=1, max_length=30, description="Fire curves")
    positions: PositionCount = Field(50, description="Number of fire positions along each tube")
    traffic: tuple[TrafficShare, ...] = Field(min_length=1, description="Traffic cases")
    portal_pressures: tuple[PortalPressure, ...] = Field(
        (), max_length=100, description="Those of wind and weather; `air`'s if absent"
    )
    ventilation: FireVentilation | None = Field(None, description="No plan ever starts if absent")
    bus: BusInQueue | None = Field(None, description="Only the traffic's own buses if absent")
    alarm: Alarm | None = Field(None, description="Sirens and lights always work if absent")

    timeline: TimelineBlock = Field(
        default_factory=TimelineBlock, description="Times from ignition; absent means never"
    )
    duration: ScenarioDuration = Field(Case.duration, description="Time studied from ignition")
    air: AirBlock = Field(default_factory=AirBlock, description="The air before the fire")
    under_ventilated: Flag = Field(False, description="Take the higher yield of CO")
    criteria: Literal["dose", "thresholds"] = Field(
        "dose", description="What stops people, in place of `evacuation.model`"
    )
    cell_size: Annotated[float, Quantity("m", 0.5, 100)] | None = Field(
        None, description="In place of `model.cell_size`"
    )
    lethality: Annotated[Lethality, Parameters()] = Field(
        default_factory=Lethality, description="Who counts as a fatality"
    )
    seed: Annotated[int, Whole()] = Field(1, description="Of the positions and the samples")

    acceptance: tuple[GivenLine, ...] = Field(
        (), max_length=4, description="Lines on the F-N graph: dutch, or the study's own"
    )
    casualty_target: Annotated[float, Quantity("1/year", 1e-12, 1)] | None = Field(
        None, description="Target for the yearly probability of any casualty"
    )
    variants: tuple[VariantBlock, ...] = Field((), max_length=11, description="Designs to compare")
    exit_spacings: tuple[ExitSpacing, ...] = Field(
        (), max_length=30, description="Each design is also run with exits at these spacings"
    )
    uncertainty: UncertaintyBlock | None = Field(None, description="Inputs that take distributions")

    def problems(self) -> Iterator[Fault]:
        for key in ("sizes", "traffic", "portal_pressures"):
            yield from sum_faults(key, [each.share for each in getattr(self, key)])
        yield from repeated("traffic", (each.name for each in self.traffic))
        yield from repeated("variants", (variant.id for variant in self.variants), "id")
        if len(set(self.exit_spacings)) == 1:
            yield Fault("exit_spacings", "one spacing makes no curve; give two or more")
        for index, size in enumerate(self.sizes):
            for fault in curve_faults(size.curve, self.duration):
                yield fault.under(("sizes", index))
        yield from self._without_effect()

    def _without_effect(self) -> Iterator[Fault]:
        start = self.timeline.ventilation
        if self.ventilation and (start is None or start >= self.duration):
            yield Fault("timeline.ventilation", "the plan never starts; give a time within the run")
        if not self.ventilation and any(each.plan for each in self.traffic):
            yield Fault("ventilation", "is missing, yet a traffic case has a plan; add this key")
        if self.alarm and self.timeline.sirens is None and self.timeline.lights is None:
            yield Fault("alarm", "has nothing to start; give timeline.sirens or timeline.lights")
        if self.portal_pressures and self.air.gave("portal_pressure"):
            yield Fault("air.portal_pressure", "portal_pressures gives this too; keep one of them")
        if self.portal_pressures and self.air.wind.keys() & {"start", "end"}:
            yield Fault("air.wind", "portal_pressures gives this too; keep one of them")

    def references(self, study: Simulated) -> Iterator[Fault]:
        for index, each in enumerate(self.traffic):
            yield from study.traffic[each.name].faults_of_use(("traffic", index, "name"))
        length = study.tunnel.length
        for index, spacing in enumerate(self.exit_spacings):
            yield from beyond_tunnel(("exit_spacings", index), spacing, length)
        cells = length / (self.cell_size or study.model.cell_size)
        if cells > min(limits.CELLS, limits.GRID * study.model.output_interval / self.duration):
            message = f"{cells:.0f} cells are over the limit for this duration; give larger ones"
            yield Fault("cell_size", message)
        try:
            likelihood = self.likelihood({"": study}, 1)
        except ValueError as error:
            yield Fault("alarm.reliability", str(error))
            return
        if refusal := too_many(self._planned_cases(likelihood)):
            yield Fault("positions", refusal)

    def _planned_cases(self, likelihood: Likelihood) -> int:
        """Exact unless a variant adds or removes states."""
        each = math.prod(map(len, likelihood.states.values()))
        runs = self.positions * (1 + len(self.variants)) * (1 + len(set(self.exit_spacings)))
        if drawn := self.uncertainty:
            runs += (drawn.positions or self.positions) * (1 + drawn.samples)
        return each * runs

    @property
    def fault_trees(self) -> list[str]:
        """The ids of those that give a reliability."""
        given = (system.reliability for system in (self.ventilation, self.alarm) if system)
        return [each.fault_tree for each in given if isinstance(each, FromFaultTree)]

    def likelihood(self, tubes: Mapping[str, Simulated], positions: int) -> Likelihood:
        """`tubes` holds the study of each tube, by id."""
        tunnels = {tube: study.tunnel.to_core() for tube, study in tubes.items()}
        sites = fire_sites(tunnels, positions, self.seed)
        risk = next(iter(tubes.values())).risk  # every tube has the same fault trees
        trees = risk.trees if risk else {}
        pressures = {id_: self.air.to_core(each).portal_pressure for id_, each in tunnels.items()}
        traffic = [
            ({tube: self._traffic_state(each, study) for tube, study in tubes.items()}, each.name)
            for each in self.traffic
        ]
        flows = [{tube: state.traffic for tube, state in each.items()} for each, _ in traffic]
        by_axis = {
            "size": states.size_states(self.sizes),
            "position": states.position_states(sites, tunnels, flows),
            "traffic": states.alternatives(self.traffic, traffic),
            "pressure": states.pressure_states(self.portal_pressures, pressures),
            "ventilation": states.ventilation_states(self.ventilation, trees),
            "bus": states.bus_states(self.bus, sites, tunnels, flows),
            "alarm": states.alarm_states(self.alarm, self.ventilation, trees),
        }
        return Likelihood(self.fires, by_axis)

    def base_case(self, study: Simulated) -> Case:
        return Case(
            tunnel=study.tunnel.to_core(),
            fire=Fire(0.0, self.sizes[0].curve, self.under_ventilated, study.source_terms),
            duration=self.duration,
            air=self.air.to_core(study.tunnel.to_core()),
            timeline=self.timeline.to_core(),
            ventilation=study.ventilation.to_core(),
            smoke=replace(study.model, cell_size=self.cell_size or study.model.cell_size),
            evacuation=replace(study.evacuation, model=self.criteria),
        )

    def _traffic_state(self, given: TrafficShare, study: Simulated) -> TrafficState:
        traffic = study.traffic[given.name].to_core(study.tunnel.to_core())
        if self.ventilation is None:
            return TrafficState(traffic)
        plan = given.plan or self.ventilation.plan
        return TrafficState(traffic, study.ventilation.plan(plan, study.tunnel.length))


def too_many(cases: int) -> str | None:
    """The refusal, where there are more cases than the limit."""
    if cases <= MOST_CASES:
        return None
    return (
        f"with its variants, spacings and samples the simulation has {cases:,} cases, over the "
        f"limit of {MOST_CASES:,}; give fewer positions, states or samples"
    )
