"""`risk.simulation`: the fires to simulate, and how often each happens."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Literal, TypeVar

from pydantic import Field

from reportgen.core.case import Air, Case, Timeline
from reportgen.core.fire import Fire
from reportgen.core.risk.cases import Bus, CaseGrid, Likelihood, TrafficState
from reportgen.core.risk.positions import fire_positions
from reportgen.core.risk.profile import Lethality
from reportgen.study import limits
from reportgen.study.base import Block, Fault, repeated
from reportgen.study.parameters import Parameters
from reportgen.study.risk.circumstances import (
    Alarm,
    Alternative,
    BusInQueue,
    FireSize,
    FireVentilation,
    PortalPressure,
    TrafficShare,
)
from reportgen.study.risk.comparisons import GivenLine, Positions, Uncertainty, Variant
from reportgen.study.risk.shares import completed, sum_faults
from reportgen.study.risk.trees import reliability
from reportgen.study.risk.ventilation_choice import Spacing, beyond_tunnel
from reportgen.study.scenario import AirBlock, ScenarioDuration, TimelineBlock
from reportgen.study.values import Flag, Quantity, Text, Whole

if TYPE_CHECKING:
    from reportgen.study.model import StudyModel

T = TypeVar("T")
MOST_CASES = 1_000_000  # of all designs, spacings and samples together


class Simulation(Block):
    """Uses the study's `model`, `source_terms` and `evacuation`, as its scenarios do."""

    name: Text = Field("", description="What the report calls the study's own design")
    fires: Annotated[float, Quantity("1/year", 1e-9, 1e4)] = Field(description="Fires in the tube")
    sizes: tuple[FireSize, ...] = Field(min_length=1, max_length=30, description="Fire curves")
    positions: Positions = Field(50, description="Number of fire positions along the tube")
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
    variants: tuple[Variant, ...] = Field((), max_length=11, description="Designs to compare")
    exit_spacings: tuple[Spacing, ...] = Field(
        (), max_length=30, description="Each design is also run with exits at these spacings"
    )
    uncertainty: Uncertainty | None = Field(None, description="Inputs that take distributions")

    def problems(self) -> Iterator[Fault]:
        for key in ("sizes", "traffic", "portal_pressures"):
            yield from sum_faults(key, [each.share for each in getattr(self, key)])
        yield from repeated("traffic", (each.name for each in self.traffic))
        yield from repeated("variants", (variant.id for variant in self.variants), "id")
        if len(set(self.exit_spacings)) == 1:
            yield Fault("exit_spacings", "one spacing makes no curve; give two or more")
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

    def references(self, study: "StudyModel") -> Iterator[Fault]:
        length = study.tunnel.length
        for index, spacing in enumerate(self.exit_spacings):
            yield from beyond_tunnel(("exit_spacings", index), spacing, length)
        cells = length / (self.cell_size or study.model.cell_size)
        if cells > min(limits.CELLS, limits.GRID * study.model.output_interval / self.duration):
            message = f"{cells:.0f} cells are over the limit for this duration; give larger ones"
            yield Fault("cell_size", message)
        if refusal := too_many(self._planned_cases(study)):
            yield Fault("positions", refusal)

    def _planned_cases(self, study: "StudyModel") -> int:
        """Exact unless a variant adds or removes states."""
        each = math.prod(map(len, self.likelihood(study, 1).shares))
        runs = self.positions * (1 + len(self.variants)) * (1 + len(set(self.exit_spacings)))
        if drawn := self.uncertainty:
            runs += (drawn.positions or self.positions) * (1 + drawn.samples)
        return each * runs

    def grid(self, study: "StudyModel", positions: int) -> CaseGrid:
        pressures = tuple(each.pressure for each in self.portal_pressures)
        return CaseGrid(
            base=self._base_case(study),
            curves=tuple(size.curve for size in self.sizes),
            positions=fire_positions(study.tunnel.length, positions, self.seed),
            traffic=tuple(self._traffic_state(each, study) for each in self.traffic),
            pressures=pressures or (self.air.portal_pressure,),
            ventilation=tuple(_working(self.ventilation, study)),
            buses=tuple(self._buses()),
            alarms=tuple(_working(self.alarm, study)),
        )

    def likelihood(self, study: "StudyModel", positions: int) -> Likelihood:
        shares = (
            _shares(self.sizes),
            (1 / positions,) * positions,
            _shares(self.traffic),
            _shares(self.portal_pressures),
            tuple(_working(self.ventilation, study).values()),
            tuple(self._buses().values()),
            tuple(_working(self.alarm, study).values()),
        )
        return Likelihood(self.fires, shares)

    def _base_case(self, study: "StudyModel") -> Case:
        return Case(
            tunnel=study.tunnel.to_core(),
            fire=Fire(0.0, self.sizes[0].curve, self.under_ventilated, study.source_terms),
            duration=self.duration,
            air=Air(**dict(self.air)),
            timeline=Timeline(**dict(self.timeline)),
            ventilation=study.ventilation.to_core(),
            smoke=replace(study.model, cell_size=self.cell_size or study.model.cell_size),
            evacuation=replace(study.evacuation, model=self.criteria),
        )

    def _traffic_state(self, given: TrafficShare, study: "StudyModel") -> TrafficState:
        traffic = study.traffic[given.name].to_core()
        if self.ventilation is None:
            return TrafficState(traffic)
        plan = given.plan or self.ventilation.plan
        return TrafficState(traffic, study.ventilation.plan(plan, study.tunnel.length))

    def _buses(self) -> dict[Bus | None, float]:
        if self.bus is None:
            return {None: 1.0}
        bus = Bus(self.bus.type, self.bus.distance)
        return _possible({None: 1 - self.bus.share, bus: self.bus.share})


def too_many(cases: int) -> str | None:
    """The refusal, where there are more cases than the limit."""
    if cases <= MOST_CASES:
        return None
    return (
        f"with its variants, spacings and samples the simulation has {cases:,} cases, over the "
        f"limit of {MOST_CASES:,}; give fewer positions, states or samples"
    )


def _shares(alternatives: tuple[Alternative, ...]) -> tuple[float, ...]:
    return completed([each.share for each in alternatives]) if alternatives else (1.0,)


def _working(system: FireVentilation | Alarm | None, study: "StudyModel") -> dict[bool, float]:
    failures = study.risk.failures if study.risk else {}
    works = reliability(system.reliability, failures) if system else 1.0
    return _possible({True: works, False: 1 - works})


def _possible(shares: dict[T, float]) -> dict[T, float]:
    return {state: share for state, share in shares.items() if share > 0}
