"""The `risk` block: users' trees, the published ventilation model and simulated fires."""

from collections.abc import Iterator

from pydantic import Field

from reportgen.study.blocks.risk.simulation import SimulationBlock
from reportgen.study.blocks.risk.trees import (
    EventTreeBlock,
    FaultTreeBlock,
    FaultTrees,
    faults_with_fault_trees,
    meetings,
)
from reportgen.study.blocks.risk.ventilation_choice import VentilationChoiceBlock
from reportgen.study.reading.block import Block, Fault, repeated


class Risk(Block):
    fault_trees: tuple[FaultTreeBlock, ...] = Field(
        (), max_length=100, description="Systems whose probability of failure is used elsewhere"
    )
    event_trees: tuple[EventTreeBlock, ...] = Field(
        (), max_length=100, description="Events, their probabilities and their fatalities"
    )
    ventilation_choice: VentilationChoiceBlock | None = Field(
        None, description="Longitudinal ventilation against extraction, by the published model"
    )
    simulation: SimulationBlock | None = Field(None, description="Risk from simulated fires")

    def problems(self) -> Iterator[Fault]:
        if not (self.fault_trees or self.event_trees or self.ventilation_choice or self.simulation):
            yield Fault("", "is empty; give event_trees, ventilation_choice or simulation")
        yield from repeated("fault_trees", (tree.id for tree in self.fault_trees), "id")
        yield from repeated("event_trees", (tree.id for tree in self.event_trees), "id")

    def references(self, study: object) -> Iterator[Fault]:
        trees = self.trees
        for index, tree in enumerate(self.event_trees):
            yield from faults_with_fault_trees(tree.branches, trees, ("event_trees", index))

    @property
    def trees(self) -> FaultTrees:
        return {tree.id: tree.as_gate() for tree in self.fault_trees}

    @property
    def meetings(self) -> list[tuple[str, str]]:
        """The ids of each two fault trees that decide one sequence, or one simulated fire."""
        pairs = [pair for tree in self.event_trees for pair in meetings(tree.branches)]
        if self.simulation and len(ids := self.simulation.fault_trees) > 1:
            pairs.append((ids[0], ids[1]))
        return sorted({(min(pair), max(pair)) for pair in pairs})
