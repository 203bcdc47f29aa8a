"""`tunnel.branches`: ramps and shafts."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from reportgen.core.traffic import Direction
from reportgen.core.tunnel import MAIN, Branch, Losses, Section, Tunnel
from reportgen.notation.spelling import fold, match, quoted
from reportgen.study.blocks.places import BRANCH_LENGTH, reading_in
from reportgen.study.blocks.stretches import strays
from reportgen.study.blocks.tube import Altitude, Height, Lanes, SectionBlock, TubeBlock
from reportgen.study.reading.block import Fault
from reportgen.study.reading.parameters import parameter, quantity_of
from reportgen.study.reading.values import Name, Position, Quantity, Slope, Whole

PORTALS = ("start", "end")


class BranchLanes(Lanes):
    forward: Annotated[int, Whole(0, 8)] = Field(
        0, alias="out", description="Lanes away from the main tube"
    )
    backward: Annotated[int, Whole(0, 8)] = Field(
        0, alias="in", description="Lanes towards the main tube"
    )

    def problems(self) -> Iterator[Fault]:
        return iter(())


class BranchSection(SectionBlock):
    lanes: BranchLanes | None = Field(
        None, description="Lanes in which a queue stands there; the branch's if left out"
    )


class BranchBlock(TubeBlock):
    name: Name = Field(description="What `in` calls this ramp or shaft")
    at: Position = Field(description="Where it joins the main tube")
    length: Annotated[float, BRANCH_LENGTH] = Field(description="From the junction to its portal")
    # 0 stands for none. A factory keeps it out of the reference, where it would pass for a default.
    height: Height = Field(
        default_factory=float, description="From the roadway to the ceiling; a shaft needs none"
    )
    slope: Slope = Field(0.0, description="Positive when rising towards its portal")
    rise: Annotated[float, Quantity("m", -2000, 2000)] | None = Field(
        None, description="Makes it a shaft: the height of its portal above the junction"
    )
    altitude: Altitude | None = Field(
        None, description="Of its portal, to be checked against the slopes"
    )
    lanes: BranchLanes = Field(default_factory=BranchLanes, description="Lanes in and out")
    serves: Direction | None = Field(
        None, description="The traffic of a two-way main tube that its lanes join or leave"
    )
    sections: tuple[BranchSection, ...] = Field(
        (), description="Stretches whose section, slope, headroom or lanes differ from the above"
    )
    friction_factor: Annotated[float, quantity_of(Losses, "friction_factor")] | None = Field(
        None, description="Wall friction factor; the main tube's if absent"
    )
    entry_loss: Annotated[float, quantity_of(Losses, "entry_loss")] | None = Field(
        None, description="Loss where air enters; the main tube's if absent"
    )
    junction_loss: Annotated[float, quantity_of(Branch, "junction_loss")] = parameter(
        Branch, "junction_loss"
    )

    @model_validator(mode="wrap")
    @classmethod
    def _in_itself(cls, data: Any, handler: Any, info: ValidationInfo) -> Self:
        key = match("name", data) if isinstance(data, Mapping) else None
        with reading_in(str(data[key]) if key else "", info.context):
            block: Self = handler(data)
        return block

    @field_validator("at", mode="wrap")
    @classmethod
    def _in_main_tube(cls, given: Any, handler: Any, info: ValidationInfo) -> Any:
        with reading_in(MAIN, info.context):
            return handler(given)

    @property
    def shaft(self) -> bool:
        return self.rise is not None

    @property
    def main(self) -> Section:
        height = self.height or 4 * self.area / self.perimeter
        slope = self.slope if self.rise is None else self.rise / self.length
        return replace(super().main, height=height, slope=slope)

    def problems(self) -> Iterator[Fault]:
        if fold(self.name) in (MAIN, *PORTALS):
            yield Fault("name", f"{quoted(self.name)} belongs to the main tube; choose another")
        if self.rise is not None:
            yield from self._shaft_faults(self.rise)
        elif not self.height:
            yield Fault("height", "is missing; add this key, or rise for a shaft")
        yield from super().problems()
        yield from strays("exits", self.exits, self.name, "list it with the leg that it is in")

    def _shaft_faults(self, rise: float) -> Iterator[Fault]:
        if abs(rise) > self.length:
            yield Fault("rise", f"is more than the length, {self.length:g} m; check both")
        for key in ("slope", "lanes", "serves", "exits"):
            if self.gave(key):
                yield Fault(key, "is for a ramp, and rise makes this a shaft; keep one of them")
        for index, section in enumerate(self.sections):
            if section.gave("slope"):
                yield Fault(("sections", index, "slope"), "follows from the rise; remove it")

    def faults_in(self, tunnel: TubeBlock) -> Iterator[Fault]:
        if not 0 < self.at < tunnel.length:
            yield Fault("at", "is at a portal; a branch joins the tube between its portals")
        if self.serves and not getattr(tunnel.lanes, self.serves):
            yield Fault("serves", f"the main tube has no {self.serves} lane; remove this key")

    def to_core(self, tunnel: Tunnel, more_exits: Sequence[float]) -> Branch:
        """`more_exits` are those that `tunnel.exits` puts in it."""
        own = {key: getattr(self, key) for key in vars(tunnel.losses) if self.gave(key)}
        tube = replace(
            self.tube(self.name, more_exits),
            guidance=tunnel.guidance,
            losses=replace(tunnel.losses, **own),
            altitude=tunnel.altitude,
        )
        backward = self.serves == "backward" or not tunnel.forward_lanes
        return Branch(
            self.name, self.at, tube, self.shaft, self.junction_loss, -1 if backward else 1
        )
