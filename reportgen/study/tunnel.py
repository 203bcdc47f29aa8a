"""The `tunnel` block."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from reportgen.core.message import Finding, Message
from reportgen.core.tunnel import Guidance, Losses, Section, Tunnel
from reportgen.study import limits
from reportgen.study.base import Block, Fault
from reportgen.study.parameters import parameter, quantity_of
from reportgen.study.stretches import Positions, Spacing, Stretch, overlaps, position_faults
from reportgen.study.values import Area, Flag, Quantity, Slope, Text, Whole

LENGTH = Quantity("m", 10, limits.TUNNEL_LENGTH)
CHAINAGE = Quantity("m", 0, 5e6, "km")
Perimeter = Annotated[float, Quantity("m", 4, 300)]
Height = Annotated[float, Quantity("m", 1.5, 30)]
_ROUNDING = 0.02  # of dimensions as people type them
_SHORTEST = 2 / 3  # of the least possible perimeter: above it is a finding, below it a fault


class Lanes(Block):
    forward: Annotated[int, Whole(0, 8)] = Field(0, description="Lanes towards the end portal")
    backward: Annotated[int, Whole(0, 8)] = Field(0, description="Lanes towards the start portal")

    def problems(self) -> Iterator[Fault]:
        if not self.forward + self.backward:
            yield Fault("", "the tunnel has no lane; give some, as in {forward: 2}")


class GuidanceBlock(Block):
    flashing_lights: Flag = Field(False, description="The exits have flashing lights")
    chevrons: Flag = Field(False, description="Lit chevrons point to the exits")


class Portals(Block):
    start: Text = Field("", description="Name of the portal at x = 0")
    end: Text = Field("", description="Name of the other portal")


class SectionBlock(Stretch):
    area: Area | None = Field(None, description="Cross-section there")
    perimeter: Perimeter | None = Field(None, description="Perimeter there")
    height: Height | None = Field(None, description="Height there")
    slope: Slope | None = Field(None, description="Slope there")

    def within(self, main: Section) -> Section:
        return replace(main, **{name: getattr(self, name) for name in self.model_fields_set})


class TunnelBlock(Block):
    name: Text = Field("Tunnel", description="The tunnel's name")
    length: Annotated[float, LENGTH] = Field(description="From portal to portal")
    area: Area = Field(description="Cross-section of the traffic space")
    perimeter: Perimeter = Field(description="Perimeter of that section, roadway included")
    height: Height = Field(description="From the roadway to the ceiling")
    width: Annotated[float, Quantity("m", 2, 60)] | None = Field(
        None, description="From wall to wall"
    )
    slope: Slope = Field(0.0, description="Positive when rising towards the end portal")
    altitude: Annotated[float, Quantity("m", -500, 5500)] = Field(
        0.0, description="Above sea level; sets the air's pressure"
    )
    lanes: Lanes = Field(description="Lanes in each direction")
    sections: tuple[SectionBlock, ...] = Field(
        (), description="Stretches whose area, perimeter, height or slope differ from the above"
    )
    exits: Positions = Field(
        (), description="Emergency exits, listed or spaced from x = 0; the portals always count"
    )
    guidance: GuidanceBlock = Field(
        default_factory=GuidanceBlock, description="Lights that lead to the exits"
    )
    visibility_factor: Annotated[float, Quantity("", 1, 10)] | None = Field(
        None, description="C in visibility = C/K; follows from exits and guidance if absent"
    )
    visibility_reason: Text = Field("", description="Why that factor was chosen")
    friction_factor: Annotated[float, quantity_of(Losses, "friction_factor")] = parameter(
        Losses, "friction_factor"
    )
    entry_loss: Annotated[float, quantity_of(Losses, "entry_loss")] = parameter(
        Losses, "entry_loss"
    )
    portals: Portals = Field(default_factory=Portals, description="Names of the portals")
    start_chainage: Annotated[float, CHAINAGE] = Field(
        0.0, description="Chainage of the start portal; positions like 12+450 count from it"
    )

    def problems(self) -> Iterator[Fault]:
        main = self._main()
        if faults := list(_impossible(main)):
            yield from faults
        for index, section in enumerate(() if faults else self.sections):
            for fault in _impossible(section.within(main)):
                yield fault.under(("sections", index))
        if self.width and self.width * self.height < self.area * (1 - _ROUNDING):
            size = f"{self.width:g} m wide and {self.height:g} m high"
            yield Fault("width", f"a section {size} cannot hold {self.area:g} m²; check all three")
        yield from overlaps("sections", self.sections)
        yield from position_faults("exits", self._exits())

    def to_core(self) -> Tunnel:
        return Tunnel(
            main=self._main(),
            sections=tuple(self._tiles()),
            forward_lanes=self.lanes.forward,
            backward_lanes=self.lanes.backward,
            exits=self._exits(),
            guidance=Guidance(self.guidance.flashing_lights, self.guidance.chevrons),
            visibility_factor=self.visibility_factor,
            losses=Losses(self.friction_factor, self.entry_loss),
            altitude=self.altitude,
        )

    def _main(self) -> Section:
        return Section(0.0, self.length, self.area, self.perimeter, self.height, self.slope)

    def _tiles(self) -> Iterator[Section]:
        main, reached = self._main(), 0.0
        for section in sorted(self.sections, key=lambda section: section.start):
            if section.start > reached:
                yield replace(main, start=reached, end=section.start)
            yield section.within(main)
            reached = section.end
        if reached < self.length:
            yield replace(main, start=reached)

    def _exits(self) -> tuple[float, ...]:
        if isinstance(self.exits, Spacing):
            return self.exits.between(self.exits.every, self.length)
        return tuple(sorted(x for x in self.exits if 0 < x < self.length))


def perimeter_findings(tunnel: Tunnel) -> Iterator[Finding]:
    """A perimeter a little short is let through, since people vary the area alone."""
    for section in tunnel.sections:
        if section.perimeter < (least := _least_perimeter(section)) * (1 - _ROUNDING):
            message = Message(
                "From {start:.0f} m to {end:.0f} m the perimeter, {perimeter:n} m, is too short "
                "for the section, which needs at least {least:.1f} m: wall friction and heat "
                "losses are underestimated.",
                start=section.start,
                end=section.end,
                perimeter=section.perimeter,
                least=least,
            )
            yield Finding("short-perimeter", message)


def _least_perimeter(section: Section) -> float:
    """No outline is shorter than a circle's, nor than twice its own height."""
    return max(2 * math.sqrt(math.pi * section.area), 2 * section.height)


def _impossible(section: Section) -> Iterator[Fault]:
    if section.perimeter < (least := _least_perimeter(section)) * _SHORTEST:
        shape = f"{section.area:g} m² and {section.height:g} m high"
        message = f"{section.perimeter:g} m cannot go round a section of {shape}"
        yield Fault("perimeter", f"{message}; give at least {least:.1f} m, roadway included")
