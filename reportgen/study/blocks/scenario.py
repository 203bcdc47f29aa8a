"""One item of `scenarios`."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from reportgen import limits
from reportgen.core.case import Case, Timeline
from reportgen.core.evacuation.rules import EvacuationRules
from reportgen.core.fire import SourceTerms
from reportgen.core.message import Finding, Message
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.traffic import Vehicle, VehicleType
from reportgen.core.tunnel import MAIN
from reportgen.notation.spelling import quoted
from reportgen.study.blocks.air import AirBlock
from reportgen.study.blocks.fields import FieldsBlock
from reportgen.study.blocks.fire import FireBlock, curve_faults
from reportgen.study.blocks.places import AnyPlace, BranchName, Placed
from reportgen.study.blocks.sensitivities import Entry
from reportgen.study.blocks.stretches import position_faults
from reportgen.study.blocks.traffic import WithTraffic
from reportgen.study.blocks.tunnel import WithTunnel
from reportgen.study.reading.block import Block, Fault, repeated
from reportgen.study.reading.parameters import Parameters
from reportgen.study.reading.values import (
    Duration,
    Identifier,
    NameIn,
    People,
    Position,
    Quantity,
    Text,
)

# Keys of the study that every scenario inherits, and may override one value at a time.
INHERITED = ("model", "source_terms", "evacuation")
ScenarioDuration = Annotated[float, Quantity("s", 10, limits.DURATION, "min")]


class Assumptions(Block):
    """The groups of parameters that a study and its scenarios share."""

    model: Annotated[SmokeSettings, Parameters()] = Field(
        default_factory=SmokeSettings, description="Settings of the smoke model"
    )
    source_terms: Annotated[SourceTerms, Parameters()] = Field(
        default_factory=SourceTerms, description="Smoke and gases released by burning"
    )
    evacuation: Annotated[EvacuationRules, Parameters()] = Field(
        default_factory=EvacuationRules, description="How people set off, walk and are stopped"
    )

    def problems(self) -> Iterator[Fault]:
        for low, high in (
            ("no_visibility", "clear_visibility"),
            ("temperature_level", "temperature_limit"),
            ("radiation_level", "radiation_limit"),
            ("co_low_level", "co_high_level"),
            ("co_high_level", "co_limit"),
        ):
            if getattr(self.evacuation, low) >= getattr(self.evacuation, high):
                key = low if self.gave(f"evacuation.{low}") else high
                yield Fault(("evacuation", key), f"{low} must stay under {high}; change both")


class TimelineBlock(Block):
    detection: Duration | None = Field(None, description="The operator learns of the fire")
    closure: Duration | None = Field(None, description="No more vehicles enter")
    branch_closure: dict[BranchName, Duration] = Field(
        {}, description="The same for each entry ramp that does not close at `closure`"
    )
    ventilation: Duration | None = Field(None, description="The plan starts")
    sirens: Duration | None = Field(None, description="The sirens start")
    lights: Duration | None = Field(None, description="The exits' lights come on")
    rescue: Duration | None = Field(None, description="The rescue services arrive")

    def references(self, study: WithTunnel) -> Iterator[Fault]:
        for branch in study.tunnel.branches if self.branch_closure else ():
            if branch.name in self.branch_closure and not branch.lanes.backward:
                message = "no traffic enters by it; give that branch lanes: {in: 1}, or remove this"
                yield Fault(("branch_closure", branch.name), message)

    def to_core(self) -> Timeline:
        return Timeline(**dict(self))


class VehicleBlock(Placed):
    at: Position = Field(description="Where it stands from time 0")
    type: VehicleType = Field(description="Its type")
    people: People | None = Field(None, description="People aboard; its type's if absent")

    def references(self, study: WithTunnel) -> Iterator[Fault]:
        if any(branch.shaft and branch.name == self.leg for branch in study.tunnel.branches):
            yield Fault("in", f"{quoted(self.leg)} is a shaft; put the vehicle on a road")

    def to_core(self) -> Vehicle:
        return Vehicle(self.at, self.type, self.people, self.leg)


class Scenario(Assumptions):
    id: Identifier = Field(description="Names its results and files")
    title: Text = Field("", description="What the report calls it")
    tube: Annotated[str, NameIn("tunnel.tubes")] = Field(
        "", description="The tube that it is in, where the tunnel has several"
    )
    trigger: Annotated[str, NameIn("hazards.triggers")] | None = Field(
        None, description="The trigger event that it follows from"
    )
    reason: Text = Field("", description="Why it was chosen")
    duration: ScenarioDuration = Field(Case.duration, description="Time studied from ignition")
    fire: FireBlock = Field(description="The fire")
    air: AirBlock = Field(default_factory=AirBlock, description="The air before the fire")
    traffic: Annotated[str, NameIn("traffic")] | None = Field(
        None, description="The traffic case; only the listed vehicles if absent"
    )
    ventilation: Annotated[str, NameIn("ventilation.plans")] | None = Field(
        None, description="The plan that starts at `timeline.ventilation`"
    )
    timeline: TimelineBlock = Field(
        default_factory=TimelineBlock, description="Times from ignition; absent means never"
    )
    vehicles: tuple[VehicleBlock, ...] = Field((), description="Vehicles placed by hand")
    probes: tuple[AnyPlace, ...] = Field(
        (), max_length=limits.PROBES, description="Positions whose air is written to the results"
    )
    fields: FieldsBlock | None = Field(
        None, description="Results of another program, in place of the smoke model"
    )
    sensitivities: tuple[Entry, ...] = Field(
        (), max_length=limits.SENSITIVITIES, description="Variations, each compared with this case"
    )

    def problems(self) -> Iterator[Fault]:
        yield from super().problems()
        yield from repeated("sensitivities", (entry.name for entry in self.sensitivities), "id")
        if self.fields and self.fire.leg != MAIN:
            message = "are those of the main tube, and the fire is in a branch; use the smoke model"
            yield Fault("fields", message)
        for leg in dict.fromkeys(probe.leg for probe in self.probes):
            yield from position_faults("probes", [p.at for p in self.probes if p.leg == leg])
        yield from (
            fault.under(("fire",)) for fault in curve_faults(self.fire.curve, self.duration)
        )

    def grid_points(self, length: float) -> float:
        return length / self.model.cell_size * self.duration / self.model.output_interval

    def references(self, study: WithTraffic) -> Iterator[Fault]:
        if self.traffic:
            yield from study.traffic[self.traffic].faults_of_use("traffic")
        cells = study.tunnel.total_length / self.model.cell_size
        values = self.grid_points(study.tunnel.total_length)
        if cells > limits.CELLS:
            message = f"makes {cells:.0f} cells, over the limit of {limits.CELLS}; give larger ones"
            yield Fault("model.cell_size", message)
        elif values > limits.GRID:
            message = (
                f"with {cells:.0f} cells the grid has {values:.0f} points, over the limit of "
                f"{limits.GRID}; give a shorter duration or a larger model.cell_size"
            )
            yield Fault("duration", message)

    @property
    def findings(self) -> tuple[Finding, ...]:
        """Inputs that are allowed, and yet have no effect."""
        return (*self.fire.findings(self.duration), *self._plan_findings())

    def _plan_findings(self) -> tuple[Finding, ...]:
        start = self.timeline.ventilation
        if self.fields is not None or (self.ventilation is None and start is None):
            return ()
        if self.ventilation is None:
            message = Message(
                "The timeline starts the ventilation, but the scenario names no plan: "
                "the fans stay as they were before the fire."
            )
            return (Finding("no-plan", message),)
        if start is None or start >= self.duration:
            message = Message(
                "The timeline does not start the ventilation plan “{plan}” within the scenario: "
                "the plan has no effect.",
                plan=self.ventilation,
            )
            return (Finding("plan-not-started", message),)
        return ()
