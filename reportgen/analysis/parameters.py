"""The parameters and defaults that a study's calculations really used."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.defaults import Record
from reportgen.core.fire import STANDARD_FIRES, FireCurve, StandardFire
from reportgen.core.message import N_, Message
from reportgen.core.new_energy.venting import Venting
from reportgen.core.risk.cases import CaseGrid
from reportgen.study.blocks.risk.simulation import SimulationBlock
from reportgen.study.loading import Study
from reportgen.study.reading.parameters import records as records_of

_OF_FIRES = ("model", "source_terms", "evacuation", "scenarios", "tunnel", "ventilation")


def parameters_used(
    study: Study,
    scenarios: Sequence[ScenarioResult],
    grids: Sequence[CaseGrid],
    unread: Container[str],
) -> tuple[Record, ...]:
    """Those of the fires' calculation, `grids` being the simulated designs.

    Each other chapter gives its own.
    """
    runs = [run for scenario in scenarios for run in (scenario, *scenario.sensitivities)]
    simulation = study.model.risk.simulation if grids and study.model.risk else None
    records = [
        record
        for record in study.records()
        if record.key.partition(".")[0] in _OF_FIRES
        and not any(key in unread for key in (record.key, record.key.rpartition(".")[0]))
    ]
    if study.model.new_energy is None and any(run.model.fire.venting_tank for run in runs):
        records += records_of(Venting(), "new_energy.venting", lambda name: False)
    curves = [run.model.fire.curve for run in runs]
    curves += [curve for grid in grids for curve in grid.values["size"]]
    own = _of_simulation(simulation) if simulation else ()
    return (*_standard_fires(curves), *own, *records)


def _of_simulation(block: SimulationBlock) -> Iterator[Record]:
    """Those that take the place of `model.cell_size` and `evacuation.model`."""
    key, given = "risk.simulation", N_("This study")
    if block.cell_size:
        label = N_("Cell size of the simulated fires")
        yield Record(f"{key}.cell_size", label, block.cell_size, "m", given, "study")
    label = N_("Criteria for being stopped in the simulated fires")
    if block.gave("criteria"):
        yield Record(f"{key}.criteria", label, block.criteria, "", given, "study")
    else:
        yield Record(
            f"{key}.criteria", label, block.criteria, "", N_("CETU 2023, annex 8"), "chosen"
        )


@dataclass(frozen=True)
class UsedFire:
    """`scenarios` names the scenarios, and the sensitivities that change their fire."""

    label: Message
    curve: FireCurve
    standard: StandardFire | None
    scenarios: tuple[str, ...]


def fires_used(scenarios: Sequence[ScenarioResult]) -> list[UsedFire]:
    users: dict[FireCurve, list[str]] = {}
    for base in scenarios:
        users.setdefault(base.case.fire.curve, []).append(base.id)
        for run in base.sensitivities:
            if run.case.fire.curve != base.case.fire.curve:
                users.setdefault(run.case.fire.curve, []).append(
                    f"{base.id} ({run.title or run.id})"
                )
    standards = {fire.curve: fire for fire in STANDARD_FIRES.values()}
    return [_used(curve, standards.get(curve), names) for curve, names in users.items()]


def _used(curve: FireCurve, standard: StandardFire | None, names: list[str]) -> UsedFire:
    label = Message(standard.label) if standard else Message("Fire of {id}", id=names[0])
    return UsedFire(label, curve, standard, tuple(names))


def _standard_fires(curves: Sequence[FireCurve]) -> Iterator[Record]:
    names = {curve.name for curve in curves}
    for fire in (fire for fire in STANDARD_FIRES.values() if fire.name in names):
        key = f"fire.curve.{fire.name}"
        yield Record(key, fire.label, fire.peak / 1e6, "MW", fire.source, fire.status)
