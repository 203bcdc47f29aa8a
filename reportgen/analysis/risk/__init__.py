"""The study's `risk` block, worked out."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from reportgen.analysis.casualties import target_findings
from reportgen.analysis.risk import data
from reportgen.analysis.risk.findings import simulation_findings
from reportgen.analysis.risk.input_findings import common_causes, tube_findings, unused_inputs
from reportgen.analysis.risk.results import Choice, Simulation
from reportgen.analysis.risk.simulation import simulate
from reportgen.core.defaults import Record
from reportgen.core.message import Finding
from reportgen.core.risk.cases import CaseGrid
from reportgen.core.risk.event_tree import EventTree
from reportgen.core.risk.fault_tree import Gate
from reportgen.study.blocks.risk.trees import FaultTrees
from reportgen.study.blocks.risk.ventilation_choice import VentilationChoiceBlock
from reportgen.study.loading import Study
from reportgen.work.pool import Work

_USUAL_SPACINGS = (100.0, 200.0, 350.0, 500.0)  # m


@dataclass(frozen=True)
class RiskResult:
    """The trees are by id."""

    fault_trees: Mapping[str, Gate]
    event_trees: Mapping[str, EventTree]
    choice: Choice | None
    simulation: Simulation | None
    findings: tuple[Finding, ...]
    records: tuple[Record, ...]

    @property
    def casualty_probability(self) -> float | None:
        """That of any casualty in a year; None without a simulation."""
        return self.simulation.base.profile.casualty_probability if self.simulation else None

    @property
    def grids(self) -> list[CaseGrid]:
        """Those of the simulated designs."""
        return [risk.design.grid for risk in self.simulation.designs] if self.simulation else []

    def to_json(self) -> dict[str, Any]:
        return {
            "fault_trees": [
                {"id": id_, "name": gate.name, "probability": gate.probability}
                for id_, gate in self.fault_trees.items()
            ],
            "event_trees": [{"id": i} | data.tree_data(t) for i, t in self.event_trees.items()],
            "ventilation_choice": data.choice_data(self.choice) if self.choice else None,
            "simulation": data.simulation_data(self.simulation) if self.simulation else None,
        }


def analyse_risk(study: Study, work: Work) -> RiskResult:
    """For a study that has a `risk` block."""
    block = study.model.risk
    assert block is not None
    trees, given = block.trees, block.ventilation_choice
    simulation = simulate(study, block.simulation, work) if block.simulation else None
    findings = [*common_causes(trees, block.meetings), *target_findings(study.model)]
    if simulation and block.simulation:
        findings += tube_findings(study, block.simulation)
        findings += [*unused_inputs(study, simulation), *simulation_findings(simulation)]
    return RiskResult(
        fault_trees=trees,
        event_trees={tree.id: tree.built(trees) for tree in block.event_trees},
        choice=_choice(study, given, trees) if given else None,
        simulation=simulation,
        findings=tuple(findings),
        records=study.records("risk"),
    )


def _choice(study: Study, given: VentilationChoiceBlock, trees: FaultTrees) -> Choice:
    """The model knows one tube: twin tubes count as the longest, with the widest gap of any."""
    tunnels = [each.tunnel for each in study.tubes]
    length = max(tunnel.length for tunnel in tunnels)
    spacing = given.exit_spacing or round(max(tunnel.widest_exit_gap for tunnel in tunnels), 6)
    others = given.exit_spacings or [s for s in _USUAL_SPACINGS if s <= length]
    return Choice(given.built(length, trees), spacing, tuple(sorted({spacing, *others})))
