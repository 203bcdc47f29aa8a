"""The study's `risk` block, worked out."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reportgen.analysis.risk import data
from reportgen.analysis.risk.findings import simulation_findings
from reportgen.analysis.risk.results import Choice, Simulation
from reportgen.analysis.risk.simulation import simulate
from reportgen.analysis.work import Work
from reportgen.core.defaults import Record
from reportgen.core.event_tree import EventTree
from reportgen.core.fault_tree import Gate
from reportgen.core.message import Finding
from reportgen.study.loading import Study
from reportgen.study.risk.trees import Failures
from reportgen.study.risk.ventilation_choice import VentilationChoice

_USUAL_SPACINGS = (100.0, 200.0, 350.0, 500.0)  # m


@dataclass(frozen=True)
class RiskResult:
    """The trees are by id. `files` are those that variants read."""

    fault_trees: Mapping[str, Gate]
    event_trees: Mapping[str, EventTree]
    choice: Choice | None
    simulation: Simulation | None
    findings: tuple[Finding, ...]
    records: tuple[Record, ...]
    files: tuple[Path, ...]

    @property
    def casualty_probability(self) -> float | None:
        """That of any casualty in a year; None without a simulation."""
        return self.simulation.base.profile.casualty_probability if self.simulation else None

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
    failures, given = block.failures, block.ventilation_choice
    simulation, files = simulate(study, block.simulation, work) if block.simulation else (None, ())
    return RiskResult(
        fault_trees={tree.id: tree.as_gate() for tree in block.fault_trees},
        event_trees={tree.id: tree.built(failures) for tree in block.event_trees},
        choice=_choice(study, given, failures) if given else None,
        simulation=simulation,
        findings=tuple(simulation_findings(simulation)) if simulation else (),
        records=study.records("risk"),
        files=tuple(dict.fromkeys(files)),
    )


def _choice(study: Study, given: VentilationChoice, failures: Failures) -> Choice:
    tunnel = study.tunnel
    spacing = given.exit_spacing or round(tunnel.widest_exit_gap, 6)
    others = given.exit_spacings or [s for s in _USUAL_SPACINGS if s <= tunnel.length]
    return Choice(given.built(tunnel.length, failures), spacing, tuple(sorted({spacing, *others})))
