"""The inputs of the published comparison of ventilation and exit spacing."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from reportgen import limits
from reportgen.core.risk import ventilation_choice as core
from reportgen.study.blocks.risk.shares import ShareOrRest, completed, sum_faults
from reportgen.study.blocks.risk.trees import FaultTrees, Reliability, reliability
from reportgen.study.blocks.tunnel import WithTunnel
from reportgen.study.reading.block import Block, Fault
from reportgen.study.reading.parameters import Parameters
from reportgen.study.reading.values import PerYear, Power, Quantity, Share

ExitSpacing = Annotated[float, Quantity("m", 20, limits.TUNNEL_LENGTH)]
Weight = Annotated[float, Quantity("", 0, 1e4)]


class Reliabilities(Block):
    """The share of fires in which each system works, or the fault tree of its failure."""

    longitudinal: Reliability = Field(description="That of longitudinal ventilation")
    extraction: Reliability = Field(description="That of local extraction")


class FireClassBlock(Block):
    """A fire size, and the fatalities in one such fire at the reference spacing."""

    power: Power = Field(description="Peak heat release")
    share: ShareOrRest = Field(description="Its share of the fires")
    works_flowing: Weight = Field(description="Ventilation works, free flow")
    fails_flowing: Weight = Field(description="Ventilation fails, free flow")
    longitudinal_congested: Weight = Field(description="Longitudinal ventilation works, congested")
    extraction_congested: Weight = Field(description="Extraction works, congested")
    fails_congested: Weight = Field(description="Ventilation fails, congested")


class VentilationChoiceBlock(Block):
    """Longitudinal ventilation against local extraction, by the Waterview risk analysis."""

    fires: PerYear = Field(description="Fires in the tube")
    congestion: Share = Field(description="Share of the fires that happen in congestion")
    reliability: Reliabilities = Field(description="That of each system")
    exit_spacing: ExitSpacing | None = Field(None, description="The tunnel's widest gap if absent")
    exit_spacings: tuple[ExitSpacing, ...] = Field(
        (), max_length=30, description="Others to tabulate; 100, 200, 350 and 500 m if absent"
    )
    sizes: tuple[FireClassBlock, ...] = Field((), description="Replaces the paper's table")
    scaling: Annotated[core.Scaling, Parameters()] = Field(
        core.Scaling(), description="How that table carries over to other spacings"
    )

    def problems(self) -> Iterator[Fault]:
        return sum_faults("sizes", [size.share for size in self.sizes])

    def references(self, study: WithTunnel) -> Iterator[Fault]:
        length = study.tunnel.length
        if self.exit_spacing:
            yield from beyond_tunnel(("exit_spacing",), self.exit_spacing, length)
        for index, spacing in enumerate(self.exit_spacings):
            yield from beyond_tunnel(("exit_spacings", index), spacing, length)

    def built(self, length: float, trees: FaultTrees) -> core.VentilationChoice:
        return core.VentilationChoice(
            fires=self.fires,
            congestion=self.congestion,
            longitudinal=reliability(self.reliability.longitudinal, trees),
            extraction=reliability(self.reliability.extraction, trees),
            length=length,
            classes=self._classes() if self.sizes else core.FIRE_CLASSES,
            scaling=self.scaling,
        )

    def _classes(self) -> tuple[core.FireClass, ...]:
        shares = completed([size.share for size in self.sizes])
        return tuple(
            core.FireClass(**dict(size) | {"share": share})
            for size, share in zip(self.sizes, shares, strict=True)
        )


def beyond_tunnel(key: tuple[str | int, ...], spacing: float, length: float) -> Iterator[Fault]:
    if spacing > length:
        yield Fault(key, f"found {spacing:g} m; give at most the tunnel's length, {length:g} m")
