"""The fires of the study that have a venting tank, or two standard ones to show its effect."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.constants import MINUTE
from reportgen.core.fire import STANDARD_FIRES, FireCurve
from reportgen.core.new_energy.rates import VehicleClass
from reportgen.core.new_energy.venting import Venting, add_venting_tank

_ILLUSTRATIONS: dict[VehicleClass, str] = {"car": "car-8", "hgv": "hgv-30"}


@dataclass(frozen=True)
class VentedFire:
    """`scenario` names the study's own fire; a standard one has a `label` to translate."""

    curve: FireCurve
    vented: FireCurve
    until: float
    scenario: str | None = None
    label: str = ""


def vented_fires(scenarios: Sequence[ScenarioResult], venting: Venting) -> tuple[VentedFire, ...]:
    return tuple(_of_study(scenarios)) or tuple(_standard(venting))


def _of_study(scenarios: Sequence[ScenarioResult]) -> Iterator[VentedFire]:
    for base in scenarios:
        changed = (each for each in base.sensitivities if each.case.fire != base.case.fire)
        for name, run in ((base.id, base), *((f"{base.id} ({s.id})", s) for s in changed)):
            if run.model.fire.venting_tank:
                yield VentedFire(run.model.fire.curve, run.case.fire.curve, run.case.duration, name)


def _standard(venting: Venting) -> Iterator[VentedFire]:
    for vehicle, name in _ILLUSTRATIONS.items():
        fire = STANDARD_FIRES[name]
        start, duration = fire.rise * MINUTE, venting.duration(vehicle)
        vented = add_venting_tank(fire.curve, start, duration, venting.power)
        yield VentedFire(fire.curve, vented, 30 * MINUTE, label=fire.label)
