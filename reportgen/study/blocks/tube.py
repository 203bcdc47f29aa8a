"""What the main tube and its branches both have: a section, a slope, lanes and exits."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from reportgen.core.message import Finding, Message
from reportgen.core.traffic import DIRECTIONS
from reportgen.core.tunnel import MAIN, Section, Tunnel, place_in
from reportgen.study.blocks.stretches import Positions, Spacing, Stretch, listed_in, overlaps
from reportgen.study.reading.block import Block, Fault
from reportgen.study.reading.values import Area, Quantity, Slope, Text, Whole

Altitude = Annotated[float, Quantity("m", -500, 5500)]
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


class SectionBlock(Stretch):
    area: Area | None = Field(None, description="Cross-section there")
    perimeter: Perimeter | None = Field(None, description="Perimeter there")
    height: Height | None = Field(None, description="Height there")
    slope: Slope | None = Field(None, description="Slope there")
    headroom: Height | None = Field(None, description="Headroom there")
    lanes: Lanes | None = Field(
        None,
        description="Lanes in which a queue stands there; the tunnel's if left out",
    )

    def within(self, main: Section, lanes: Lanes) -> Section:
        shape = self.model_fields_set - {"headroom", "lanes"}
        section = replace(main, **{name: getattr(self, name) for name in shape})
        if self.lanes is None:
            return section
        forward, backward = (
            getattr(self.lanes if self.lanes.gave(way) else lanes, way) for way in DIRECTIONS
        )
        return replace(section, lanes=(forward, backward))

    def faults_in(self, tunnel: "TubeBlock") -> Iterator[Fault]:
        yield from _over_ceiling(self.headroom, self.height or tunnel.main.height)
        for way in DIRECTIONS:
            if not (self.lanes and self.lanes.gave(way)):
                continue
            key = type(self.lanes).model_fields[way].alias or way
            if not getattr(tunnel.lanes, way) and getattr(self.lanes, way):
                owner = "the tunnel" if key == way else "the branch"
                lanes = "tunnel.lanes" if key == way else "its lanes"
                yield Fault(("lanes", key), f"{owner} has no {key} lane; give one in {lanes}")
            elif getattr(tunnel.lanes, way) and not getattr(self.lanes, way):
                yield Fault(("lanes", key), "leaves the traffic no way through; give 1 or more")


class TubeBlock(Block):
    name: Text
    length: float
    area: Area = Field(description="Cross-section of the traffic space")
    perimeter: Perimeter = Field(description="Perimeter of that section, roadway included")
    height: Height = Field(description="From the roadway to the ceiling")
    headroom: Height | None = Field(
        None, description="Clear height for vehicles, for the reference rules; `height` if absent"
    )
    width: Annotated[float, Quantity("m", 2, 60)] | None = Field(
        None, description="From wall to wall"
    )
    slope: Slope = Field(0.0, description="Positive when rising towards the end portal")
    lanes: Lanes = Field(description="Lanes in each direction")
    sections: tuple[SectionBlock, ...] = Field(
        (), description="Stretches whose section, slope, headroom or lanes differ from the above"
    )
    exits: Positions = Field(
        (), description="Emergency exits, listed or spaced; the portals always count"
    )

    def problems(self) -> Iterator[Fault]:
        main = self.main
        if faults := list(_impossible(main)):
            yield from faults
        for index, section in enumerate(() if faults else self.sections):
            for fault in (*_impossible(section.within(main, self.lanes)), *section.faults_in(self)):
                yield fault.under(("sections", index))
        if self.width and self.width * main.height < self.area * (1 - _ROUNDING):
            size = f"{self.width:g} m wide and {main.height:g} m high"
            yield Fault("width", f"a section {size} cannot hold {self.area:g} m²; check all three")
        yield from _over_ceiling(self.headroom, main.height)
        yield from overlaps("sections", self.sections)

    @property
    def main(self) -> Section:
        return Section(0.0, self.length, self.area, self.perimeter, self.height, self.slope)

    @property
    def has_headroom(self) -> bool:
        return bool(self.headroom or any(section.headroom for section in self.sections))

    @property
    def lowest_headroom(self) -> float:
        """Where no headroom is given, the ceiling's height stands for it."""
        own = {section.start: section.headroom for section in self.sections}
        return min(
            min(own.get(tile.start) or self.headroom or tile.height, tile.height)
            for tile in self._tiles()
        )

    def tube(self, leg: str, more_exits: Sequence[float] = ()) -> Tunnel:
        """Alone, as the leg of this name."""
        if isinstance(self.exits, Spacing):
            exits = list(self.exits.between(self.exits.every, self.length))
        else:
            exits = listed_in(leg, self.exits, leg)
        return Tunnel(
            main=self.main,
            sections=tuple(self._tiles()),
            forward_lanes=self.lanes.forward,
            backward_lanes=self.lanes.backward,
            exits=tuple(sorted(x for x in (*exits, *more_exits) if 0 < x < self.length)),
            width=self.width,
        )

    def _tiles(self) -> Iterator[Section]:
        main, reached = self.main, 0.0
        for section in sorted(self.sections, key=lambda section: section.start):
            if section.start > reached:
                yield replace(main, start=reached, end=section.start)
            yield section.within(main, self.lanes)
            reached = section.end
        if reached < self.length:
            yield replace(main, start=reached)


def perimeter_findings(tunnel: Tunnel) -> Iterator[Finding]:
    """A perimeter a little short is let through, since people vary the area alone."""
    legs = [(MAIN, tunnel), *((branch.name, branch.tube) for branch in tunnel.branches)]
    for leg, section in ((leg, section) for leg, tube in legs for section in tube.sections):
        if section.perimeter < (least := _least_perimeter(section)) * (1 - _ROUNDING):
            message = Message(
                "From {start:position} to {end:position} the perimeter, {perimeter:n} m, is "
                "too short for the section, which needs at least {least:.1f} m: wall friction and "
                "heat losses are underestimated.",
                start=place_in(leg, section.start),
                end=place_in(leg, section.end),
                perimeter=section.perimeter,
                least=least,
            )
            yield Finding("short-perimeter", message)


def _over_ceiling(headroom: float | None, height: float) -> Iterator[Fault]:
    if headroom and headroom > height:
        yield Fault("headroom", f"{headroom:g} m is above the ceiling, at {height:g} m; check both")


def _least_perimeter(section: Section) -> float:
    """No outline is shorter than a circle's, nor than twice its own height."""
    return max(2 * math.sqrt(math.pi * section.area), 2 * section.height)


def _impossible(section: Section) -> Iterator[Fault]:
    if section.perimeter < (least := _least_perimeter(section)) * _SHORTEST:
        shape = f"{section.area:g} m² and {section.height:g} m high"
        message = f"{section.perimeter:g} m cannot go round a section of {shape}"
        yield Fault("perimeter", f"{message}; give at least {least:.1f} m, roadway included")
