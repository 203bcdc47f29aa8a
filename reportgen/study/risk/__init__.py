"""The `risk` block: users' trees, the published ventilation model and simulated fires."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from pydantic import Field

from reportgen.study.base import Block, Fault, repeated
from reportgen.study.risk.simulation import Simulation
from reportgen.study.risk.trees import EventTree, Failures, FaultTree, faults_with_fault_trees
from reportgen.study.risk.ventilation_choice import VentilationChoice

if TYPE_CHECKING:
    from reportgen.study.model import StudyModel


class Risk(Block):
    fault_trees: tuple[FaultTree, ...] = Field(
        (), max_length=100, description="Systems whose probability of failure is used elsewhere"
    )
    event_trees: tuple[EventTree, ...] = Field(
        (), max_length=100, description="Events, their probabilities and their fatalities"
    )
    ventilation_choice: VentilationChoice | None = Field(
        None, description="Longitudinal ventilation against extraction, by the published model"
    )
    simulation: Simulation | None = Field(None, description="Risk from simulated fires")

    def problems(self) -> Iterator[Fault]:
        if not (self.fault_trees or self.event_trees or self.ventilation_choice or self.simulation):
            yield Fault("", "is empty; give event_trees, ventilation_choice or simulation")
        yield from repeated("fault_trees", (tree.id for tree in self.fault_trees), "id")
        yield from repeated("event_trees", (tree.id for tree in self.event_trees), "id")

    def references(self, study: "StudyModel") -> Iterator[Fault]:
        failures = self.failures
        for index, tree in enumerate(self.event_trees):
            yield from faults_with_fault_trees(tree.branches, failures, ("event_trees", index))

    @property
    def failures(self) -> Failures:
        return {tree.id: tree.as_gate().probability for tree in self.fault_trees}
