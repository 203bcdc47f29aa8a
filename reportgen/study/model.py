"""The whole study file."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from reportgen import limits
from reportgen.study.blocks.esd import Functions, Game, Hazards, ReferenceState
from reportgen.study.blocks.new_energy import NewEnergy
from reportgen.study.blocks.report import Report
from reportgen.study.blocks.risk import Risk
from reportgen.study.blocks.scenario import Assumptions, Scenario
from reportgen.study.blocks.structure import Structure
from reportgen.study.blocks.traffic import TrafficCase
from reportgen.study.blocks.tunnel import TunnelBlock
from reportgen.study.blocks.ventilation import VentilationBlock
from reportgen.study.reading.block import Fault, repeated
from reportgen.study.reading.values import FilePath, Name, Whole
from reportgen.study.text.sources import FORMAT


class StudyModel(Assumptions):
    format: Annotated[int, Whole(1, FORMAT)] = Field(description="Version of the file's format")
    extends: FilePath | None = Field(
        None, description="Another study to start from: maps merge, lists replace"
    )
    report: Report = Field(default_factory=Report, description="Cover, language and prose")
    tunnel: TunnelBlock = Field(description="The tube")
    traffic: dict[Name, TrafficCase] = Field({}, description="Traffic cases, by name")
    ventilation: VentilationBlock = Field(
        default_factory=VentilationBlock, description="Fans, ducts and their plans"
    )
    scenarios: tuple[Scenario, ...] = Field(
        (), max_length=limits.SCENARIOS, description="The fires studied"
    )
    reference_state: ReferenceState | None = Field(
        None, description="Equipment and organisation, against the reference rules"
    )
    functions: Functions | None = Field(None, description="Safety functions and their means")
    hazards: Hazards | None = Field(None, description="Hazards and trigger events")
    game: Game | None = Field(None, description="Comparison with the compliant reference tunnel")
    new_energy: NewEnergy | None = Field(None, description="Hydrogen, CNG, LNG and batteries")
    risk: Risk | None = Field(None, description="Quantitative risk")
    structure: Structure | None = Field(None, description="Structural reliability in fire")

    def problems(self) -> Iterator[Fault]:
        yield from super().problems()
        if self.extends:  # a file's own is resolved, and removed, before this model is read
            yield Fault("extends", "cannot be set from outside; write it in the study file")
        yield from repeated("scenarios", (scenario.id for scenario in self.scenarios), "id")
        runs = sum(1 + len(scenario.sensitivities) for scenario in self.scenarios)
        if runs > limits.RUNS:
            message = f"{runs} scenarios and sensitivities are over the limit of {limits.RUNS}"
            yield Fault("scenarios", message)
        grids = [
            (s.grid_points(self.tunnel.total_length), len(s.sensitivities)) for s in self.scenarios
        ]
        points = sum(min(grid, limits.GRID) * (1 + others) for grid, others in grids)
        if points > limits.ALL_GRIDS:
            message = (
                f"their grids have {points:.0f} points in all, over the limit of "
                f"{limits.ALL_GRIDS}; split the study, or give a larger model.cell_size"
            )
            yield Fault("scenarios", message)
