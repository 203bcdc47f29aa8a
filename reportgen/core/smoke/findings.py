"""Where the smoke model is out of its depth."""

import math
from collections.abc import Iterator

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array, Mask
from reportgen.core.message import N_, Finding, Message
from reportgen.core.smoke.ambient import ambient_density
from reportgen.core.smoke.backlayering import Backlayer, height_at_fire
from reportgen.core.smoke.results import Solution
from reportgen.core.tunnel import MAIN

_OXYGEN_IN_AIR = 0.232  # by mass
_VITIATED = 0.25  # share of that oxygen gone; until then the fire lives on the air around it
NOTICEABLE_FIRE = 1e6  # W
_NOTICEABLE_TIME = 60.0  # s
_TOLD = 10.0  # s, the step to which times are printed
_LAYERED_BELOW = 0.5  # of the critical velocity
_STEEP = 0.035  # just over the Memorial Tunnel's slope
_WIDEST = 4.0  # width over height, of the Wu and Bakar tunnels
_LARGEST_TESTED = 111e6  # W, Memorial Tunnel test 625B
_COARSE_CELL = 25.0  # m
_FASTEST = 15.0  # m/s


def smoke_findings(case: Case, time: Array, solved: Solution) -> tuple[Finding, ...]:
    power, velocity = case.fire.curve.power(time), solved.fire_velocity
    oxygen_used = solved.burnt_at_fire / ambient_density(case) / case.fire.terms.heat_per_oxygen
    return (
        *_air_supply(case, time, velocity, oxygen_used),
        *solved.findings,
        *_correlation_range(case, solved.backlayer),
        *_validated_range(case, power, velocity),
    )


def span_of(time: Array, holds: Mask) -> dict[str, float] | None:
    """When something holds, if it does for long enough to matter."""
    lasting = float((time[1:] - time[:-1]) @ (holds[1:] & holds[:-1]))
    if lasting < _NOTICEABLE_TIME:
        return None
    # Each is printed to 10 s, and the time that it lasts must still fit between the two others.
    start, end = (_TOLD * math.floor(at / _TOLD + 0.5) for at in time[holds][[0, -1]])
    return {"lasting": min(lasting, end - start), "start": start, "end": end}


def _air_supply(case: Case, time: Array, velocity: Array, oxygen_used: Array) -> Iterator[Finding]:
    at = case.fire.at
    area = min(s.area for s in case.fire_tube.sections if s.start <= at <= s.end)
    oxygen = _OXYGEN_IN_AIR * ambient_density(case) * area * np.abs(velocity)
    short = case.fire.curve.power(time) > oxygen * case.fire.terms.heat_per_oxygen
    if span := span_of(time, short & (oxygen_used > _VITIATED * _OXYGEN_IN_AIR)):
        message = Message(
            "For {lasting:time} between {start:time} and {end:time}, the air flow through the "
            "fire supplies less oxygen than the fire consumes. The heat release curve is kept, as "
            "layered flow would feed it, but the fire may be under-ventilated and give more CO.",
            **span,
        )
        general = N_("The air flow sometimes brings less oxygen than the fire burns.")
        yield Finding("air-supply-short", message, "CETU 2023 §5.2.4", general=general)


def slow_span(
    case: Case, time: Array, velocity: Array, layer: Backlayer
) -> dict[str, float] | None:
    """When the air is slow enough for smoke to form a layer."""
    slow = np.abs(velocity) < _LAYERED_BELOW * layer.critical_velocity
    return span_of(time, slow & (case.fire.curve.power(time) >= NOTICEABLE_FIRE))


def slow_air(case: Case, time: Array, velocity: Array, layer: Backlayer) -> Iterator[Finding]:
    if span := slow_span(case, time, velocity, layer):
        message = Message(
            "For {lasting:time} between {start:time} and {end:time}, the air at the fire is "
            "slower than half the critical velocity. Smoke is then likely to form a layer, which "
            "section means cannot show and which may run ahead of the computed smoke: the "
            "layered model (model.smoke: layered) or a 3D calculation is advisable.",
            **span,
        )
        general = N_(
            "The air at the fire is sometimes slow enough for smoke to form a layer, which a "
            "one-dimensional model cannot show."
        )
        yield Finding("layering-likely", message, general=general)


def _correlation_range(case: Case, layer: Backlayer) -> Iterator[Finding]:
    if not layer.critical_velocity.any():
        return
    near = [s for s in case.fire_tube.sections if s.start <= case.fire.at <= s.end]
    if (slope := max(abs(s.slope) for s in near)) > _STEEP:
        message = Message(
            "The critical velocity and the backlayering come from level tunnels, and the slope at "
            "the fire is {slope:.1f} %. Both are underestimated where the air blows downhill.",
            slope=100 * slope,
        )
        general = N_("Backlayering is computed on a steeper slope than was tested.")
        yield Finding("backlayering-slope", message, general=general)
    if (ratio := max(s.area for s in near) / height_at_fire(case) ** 2) > _WIDEST:
        message = Message(
            "At the fire the tube is {ratio:.1f} times as wide as it is high. The critical "
            "velocity was checked only up to {widest:n} times.",
            ratio=ratio,
            widest=_WIDEST,
        )
        general = N_("Backlayering is computed in a wider tube than was tested.")
        yield Finding("backlayering-width", message, general=general)


def _validated_range(case: Case, power: Array, velocity: Array) -> Iterator[Finding]:
    if (peak := float(power.max())) > _LARGEST_TESTED:
        message = Message(
            "The fire reaches {peak:.0f} MW. The smoke model was compared with fires of up to "
            "about 110 MW, and is extrapolated beyond.",
            peak=peak / 1e6,
        )
        general = N_("Some fires are larger than any of the model's tests.")
        yield Finding("fire-beyond-validation", message, general=general)
    if (speed := float(np.abs(velocity).max())) > _FASTEST:
        message = Message(
            "The air reaches {speed:.0f} m/s at the fire, far more than in any test: check the "
            "portal pressure, the fans and the losses.",
            speed=speed,
        )
        general = N_("The air is sometimes faster than in any of the model's tests.")
        yield Finding("air-beyond-validation", message, general=general)
    if case.smoke.cell_size > _COARSE_CELL:
        message = Message(
            "The smoke model's cells are {size:n} m long. Its results were shown to converge "
            "only up to {coarse:n} m.",
            size=case.smoke.cell_size,
            coarse=_COARSE_CELL,
        )
        general = N_("The cells are longer than those shown to converge.")
        yield Finding("coarse-cells", message, general=general)


def backlayer_at_junction(case: Case, layer: Backlayer) -> Iterator[Finding]:
    """The correlation is for one tube. Following it further would alert people on a guess."""

    def reaches(x: float) -> bool:
        longest = (layer.towards_end if x > case.fire.at else layer.towards_start).max()
        return bool(longest and longest >= abs(x - case.fire.at) - 1e-6)

    joins = {each.name: each.at for each in case.tunnel.branches}
    joins = joins if case.fire.leg == MAIN else {case.fire.leg: 0.0}
    if names := tuple(name for name, x in joins.items() if reaches(x)):
        message = Message(
            "The backlayer reaches the junction with {names}. It is not followed into another leg, "
            "where it could alert people and pass over them.",
            names=names,
        )
        general = N_("The backlayer sometimes reaches a junction, past which it is not followed.")
        yield Finding("junction-backlayer", message, general=general)
