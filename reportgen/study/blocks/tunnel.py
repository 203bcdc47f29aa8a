"""The `tunnel` block."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any, Literal, Protocol

from pydantic import Field

from reportgen import limits
from reportgen.core.tunnel import MAIN, Guidance, Losses, Tunnel
from reportgen.notation.spelling import quoted
from reportgen.study.blocks.branches import BranchBlock
from reportgen.study.blocks.stretches import Spacing, listed_in, position_faults
from reportgen.study.blocks.tube import Altitude, TubeBlock
from reportgen.study.reading.block import Block, ByShape, Context, Fault, repeated
from reportgen.study.reading.parameters import parameter, quantity_of
from reportgen.study.reading.positions import refuse_end_chainage
from reportgen.study.reading.values import Flag, Name, Quantity, Text


class TubeLength(Quantity):
    def read(self, text: str, context: Context | None) -> float:
        refuse_end_chainage(text, context.chainage if context else None)
        return super().read(text, context)


LENGTH = TubeLength("m", 10, limits.TUNNEL_LENGTH)
CHAINAGE = Quantity("m", 0, 5e6, "km")
_SLOPE_ROUNDING = 0.0005  # of a slope typed to a tenth of a per cent


class GuidanceBlock(Block):
    flashing_lights: Flag = Field(False, description="The exits have flashing lights")
    chevrons: Flag = Field(False, description="Lit chevrons point to the exits")


class Portals(Block):
    start: Text = Field("", description="Name of the portal at x = 0")
    end: Text = Field("", description="Name of the other portal")


class Altitudes(Block):
    start: Altitude = Field(description="Of the start portal")
    end: Altitude = Field(description="Of the end portal; checked against the slopes")


class TunnelBlock(TubeBlock):
    name: Text = Field("Tunnel", description="The tunnel's name")
    length: Annotated[float, LENGTH] = Field(description="From portal to portal")
    altitude: Annotated[Altitude | Altitudes, ByShape()] = Field(
        0.0, description="Above sea level, or that of each portal; sets the air's pressure"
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
    tubes: dict[Name, dict[str, Any]] = Field(
        {},
        description="Twin tubes by id. Each gives the keys of `tunnel` that differ in it, and "
        "may have a `name`, a `traffic_share`, and changes to `traffic` and `ventilation`",
    )
    start_chainage: Annotated[float, CHAINAGE] = Field(
        0.0, description="Chainage of the start portal; the report then prints chainages"
    )
    chainage_direction: Literal["rising", "falling"] = Field(
        "rising", description="How chainages run from the start portal to the end portal"
    )
    branches: tuple[BranchBlock, ...] = Field(
        (), max_length=limits.BRANCHES, description="Ramps and shafts that join the main tube"
    )

    def problems(self) -> Iterator[Fault]:
        yield from super().problems()
        if self.chainage_direction == "falling" and self.start_chainage < self.length:
            message = "chainages would fall below zero; give start_chainage, that of x = 0"
            yield Fault("chainage_direction", message)
        yield from repeated("branches", (branch.name for branch in self.branches))
        tunnel = self.to_core()
        yield from position_faults("exits", tunnel.exits)
        for index, (given, branch) in enumerate(zip(self.branches, tunnel.branches, strict=True)):
            faults = (*given.faults_in(self), *position_faults("exits", branch.tube.exits))
            yield from (fault.under(("branches", index)) for fault in faults)
            if given.shaft and self._exits_in(given.name):
                yield Fault("exits", f"{quoted(given.name)} is a shaft, where nobody walks")
        yield from self._altitude_faults(tunnel)

    def _altitude_faults(self, tunnel: Tunnel) -> Iterator[Fault]:
        """The slopes drive the smoke and the draught, so the portals must agree with them."""
        rises: list[tuple[tuple[str | int, ...], float, float]] = [
            (("branches", index, "altitude"), given.altitude, tunnel.rise_to_portal(branch))
            for index, (given, branch) in enumerate(
                zip(self.branches, tunnel.branches, strict=True)
            )
            if given.altitude is not None
        ]
        if not isinstance(portals := self.altitude, Altitudes):
            for key, _, _ in rises:
                yield Fault(key, "needs the main tube's too; give tunnel.altitude a start and end")
            return
        rises.append((("altitude", "end"), portals.end, tunnel.rise_to(tunnel.length)))
        for key, given_altitude, rise in rises:
            if abs(given_altitude - portals.start - rise) > 1 + _SLOPE_ROUNDING * self.length:
                found = f"the slopes lead from {portals.start:g} m to {portals.start + rise:.1f} m"
                yield Fault(key, f"is {given_altitude:g} m, but {found}; check both")

    def to_core(self) -> Tunnel:
        altitude = self.altitude
        if isinstance(altitude, Altitudes):
            altitude = (altitude.start + altitude.end) / 2
        tunnel = replace(
            self.tube(MAIN),
            guidance=Guidance(self.guidance.flashing_lights, self.guidance.chevrons),
            visibility_factor=self.visibility_factor,
            losses=Losses(self.friction_factor, self.entry_loss),
            altitude=altitude,
        )
        branches = (branch.to_core(tunnel, self._exits_in(branch.name)) for branch in self.branches)
        return replace(tunnel, branches=tuple(branches))

    @property
    def total_length(self) -> float:
        return self.length + sum(branch.length for branch in self.branches)

    def _exits_in(self, leg: str) -> list[float]:
        return [] if isinstance(self.exits, Spacing) else listed_in(leg, self.exits, MAIN)


class WithTunnel(Protocol):
    """A study, as a block sees it that is checked against the tube."""

    @property
    def tunnel(self) -> TunnelBlock: ...
