"""The parameters and defaults that a study's calculations really used."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.defaults import Record
from reportgen.core.fire import STANDARD_FIRES, FireCurve, StandardFire
from reportgen.core.message import Message
from reportgen.core.new_energy.venting import Venting
from reportgen.study.loading import Study
from reportgen.study.parameters import records as records_of

_SMOKE_KEYS = ("model", "source_terms", "tunnel", "ventilation")
_DOSE_KEYS = ("clothing", "toxic_dose", "least_smoke_factor")


def parameters_used(
    study: Study, scenarios: Sequence[ScenarioResult], simulated: bool
) -> tuple[Record, ...]:
    """Those of the fires' calculation. Each other chapter gives its own."""
    runs = [run for scenario in scenarios for run in (scenario, *scenario.sensitivities)]
    keys = ["evacuation", "scenarios"] if runs or simulated else []
    if simulated or any(run.smoke for run in runs):
        keys += _SMOKE_KEYS
    doses = simulated or any(run.case.evacuation.model == "dose" for run in runs)
    records = [
        record
        for record in study.records()
        if record.key.partition(".")[0] in keys
        and (doses or record.key.rpartition(".")[2] not in _DOSE_KEYS)
    ]
    if study.model.new_energy is None and any(run.model.fire.venting_tank for run in runs):
        records += records_of(Venting(), "new_energy.venting", lambda name: False)
    return (*_standard_fires(runs), *records)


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
                users.setdefault(run.case.fire.curve, []).append(f"{base.id}/{run.id}")
    standards = {fire.curve: fire for fire in STANDARD_FIRES.values()}
    return [_used(curve, standards.get(curve), names) for curve, names in users.items()]


def _used(curve: FireCurve, standard: StandardFire | None, names: list[str]) -> UsedFire:
    label = Message(standard.label) if standard else Message("Fire of {id}", id=names[0])
    return UsedFire(label, curve, standard, tuple(names))


def _standard_fires(runs: Sequence[ScenarioResult]) -> Iterator[Record]:
    names = {run.model.fire.curve.name for run in runs}
    for fire in (fire for fire in STANDARD_FIRES.values() if fire.name in names):
        key = f"fire.curve.{fire.name}"
        yield Record(key, fire.label, fire.peak / 1e6, "MW", fire.source, fire.status)
