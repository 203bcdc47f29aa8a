"""The fires of the study that have a venting tank, or two standard ones to show its effect."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportgen.analysis.headcount import headcount
from reportgen.analysis.new_energy.labels import run_name
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.constants import MINUTE
from reportgen.core.fire import STANDARD_FIRES, FireCurve
from reportgen.core.message import Message
from reportgen.core.new_energy.rates import VehicleClass
from reportgen.core.new_energy.venting import Venting, add_venting_tank

_ILLUSTRATIONS: dict[VehicleClass, str] = {"car": "car-8", "hgv": "hgv-30"}


@dataclass(frozen=True)
class VentedFire:
    """`stopped` counts the users of a run; `base_stopped`, those of a sensitivity's base case."""

    name: Message | str
    curve: FireCurve
    vented: FireCurve
    until: float
    of_study: bool
    stopped: int | None = None
    base_stopped: int | None = None


def vented_fires(scenarios: Sequence[ScenarioResult], venting: Venting) -> tuple[VentedFire, ...]:
    return tuple(_of_study(scenarios)) or tuple(_standard(venting))


def _of_study(scenarios: Sequence[ScenarioResult]) -> Iterator[VentedFire]:
    for base in scenarios:
        changed = (each for each in base.sensitivities if each.case.fire != base.case.fire)
        for run in (base, *changed):
            if run.model.fire.venting_tank:
                name = run_name(run, None if run is base else base)
                curves = run.model.fire.curve, run.case.fire.curve
                yield VentedFire(
                    name,
                    *curves,
                    run.case.duration,
                    of_study=True,
                    stopped=headcount(run.evacuation).incapacitated,
                    base_stopped=None if run is base else headcount(base.evacuation).incapacitated,
                )


def _standard(venting: Venting) -> Iterator[VentedFire]:
    for vehicle, name in _ILLUSTRATIONS.items():
        fire = STANDARD_FIRES[name]
        start, duration = fire.rise * MINUTE, venting.duration(vehicle)
        vented = add_venting_tank(fire.curve, start, duration, venting.power)
        yield VentedFire(fire.label, fire.curve, vented, 30 * MINUTE, of_study=False)
