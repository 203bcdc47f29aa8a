"""Findings on an FDS run that is not of its scenario: other air, flows or slope.

What the run wrote counts as well as its input file, which may have been rewritten since.
"""

import math
from collections.abc import Iterator, Mapping
from itertools import islice

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import SEA_LEVEL_PRESSURE, ZERO_CELSIUS, Array
from reportgen.core.fields import Fields
from reportgen.core.message import Finding, Message
from reportgen.core.smoke.ambient import pressure_at
from reportgen.exchange.fds.airflow import duct_flows, inflows, running_fans
from reportgen.exchange.fds.domain import Domain
from reportgen.exchange.fds.imposed import drives_air_along, imposed_flows
from reportgen.exchange.fds.namelist import InputFile
from reportgen.exchange.fds.output import Output
from reportgen.exchange.fds.placement import UP, Placement
from reportgen.exchange.imported import ImportedField

_CLAUSE = "CETU 2023 §5.2.2"
_SAME_TEMPERATURE = 2.0  # K
_SAME_PRESSURE = 0.05
_SAME_SLOPE = 0.005
# A margin in m/s, or a share of the larger value. The air at 2 m only suggests the section's flow.
_SAME_IMPOSED = (0.25, 0.15)
_SAME_AT_HEAD_HEIGHT = (0.5, 0.35)
_SAME_DUCTS = (5.0, 0.15)  # m³/s
_WINDOW = 60.0  # s over which flows are averaged
_SAMPLES = 12  # in a window


def air_departures(
    output: Output,
    deck: InputFile,
    place: Placement,
    case: Case,
    grids: Mapping[str, ImportedField],
    model: Fields,
) -> Iterator[Finding]:
    yield from _ambient(deck, case, grids["temperature"])
    samples = _SAMPLES * max(round(case.duration / _WINDOW), 1)
    time = (np.arange(samples) + 0.5) * case.duration / samples
    imposed = imposed_flows(output, deck, place, case, time)
    ends = np.clip(imposed.ends, 0, case.tunnel.length)
    area = case.tunnel.section_at(case.fire.at).area
    asked = ImportedField(model.time, ends, inflows(case, model, *ends) * [1, -1] / area).on(
        time, ends
    )
    given = {n: flow * (1 - 2 * n) / area for n, flow in imposed.at_ends.items()}
    measured = grids["velocity"].on(time, ends) if "velocity" in grids else None
    yield from islice(_flow_departures(time, given, measured, asked), 1)
    if deck.records and running_fans(case) and not drives_air_along(deck, place):
        yield _no_fans()
    if imposed.through_walls is not None:
        times, drawn, blown = duct_flows(case, _slab(*ends))
        net = np.interp(time, times, (drawn - blown)[:, 0])
        if worst := _worst(time, -imposed.through_walls, net, _SAME_DUCTS):
            yield _other_ducts(*worst)


def _slab(start: float, end: float) -> Domain:
    return Domain(start, (1, 1, 1), (end - start, 1.0, 1.0))


def _flow_departures(
    time: Array, given: Mapping[int, Array], measured: Array | None, asked: Array
) -> Iterator[Finding]:
    """Velocities towards +x, by end: imposed in the run, at 2 m in it, and in the 1D model."""
    for end, speed in given.items():
        if worst := _worst(time, speed, asked[:, end], _SAME_IMPOSED):
            yield _other_flow(Message("imposed at an end"), *worst)
    if measured is not None:
        # Under a smoke layer air runs to the fire from both sides, which the mean of both cancels.
        ran, model = (v[:, list(given) or [0, 1]].mean(axis=1) for v in (measured, asked))
        if worst := _worst(time, ran, model, _SAME_AT_HEAD_HEIGHT):
            yield _other_flow(Message("read 2 m above the road"), *worst)
    elif not given and (fastest := float(np.abs(asked).max())) > _SAME_AT_HEAD_HEIGHT[0]:
        yield _unchecked_flow(fastest)


def _worst(
    time: Array, ran: Array, asked: Array, margins: tuple[float, float]
) -> tuple[float, float, float] | None:
    """The time and both means of the window where they are furthest apart, if that is too far."""
    time, ran, asked = (v.reshape(-1, _SAMPLES).mean(axis=1) for v in (time, ran, asked))
    allowed = np.maximum(margins[0], margins[1] * np.maximum(np.abs(ran), np.abs(asked)))
    excess = np.abs(ran - asked) - allowed
    n = int(excess.argmax())
    return (float(time[n]), float(ran[n]), float(asked[n])) if excess[n] > 0 else None


def _other_flow(how: Message, time: float, ran: float, asked: float) -> Finding:
    told = Message(
        "Around {time:time} the air of the FDS run moves at {ran:.1f} m/s ({how}), against "
        "{asked:.1f} m/s for this scenario in the 1D model. Check that the run has the scenario's "
        "ventilation.",
        time=time,
        ran=ran,
        how=how,
        asked=asked,
    )
    return Finding("fds-air-flow", told, _CLAUSE)


def _no_fans() -> Finding:
    told = Message(
        "Jet fans run in this scenario, but the FDS input has no fan, imposed flow or pressure "
        "that stands for them."
    )
    return Finding("fds-no-fans", told, _CLAUSE)


def _unchecked_flow(asked: float) -> Finding:
    told = Message(
        "The air of this scenario reaches {asked:.1f} m/s in the 1D model. That of the FDS run "
        "could not be checked: it has no velocity slice, and no imposed end could be read.",
        asked=asked,
    )
    return Finding("fds-air-flow-unchecked", told, _CLAUSE)


def _other_ducts(time: float, ran: float, asked: float) -> Finding:
    told = Message(
        "Around {time:time}, extraction less supply is {ran:.0f} m³/s in the FDS run, against "
        "{asked:.0f} m³/s over the same stretch in the scenario.",
        time=time,
        ran=ran,
        asked=asked,
    )
    return Finding("fds-duct-flow", told, _CLAUSE)


def _ambient(deck: InputFile, case: Case, gas: ImportedField) -> Iterator[Finding]:
    if abs((ran := float(np.median(gas.values[0]))) - case.air.temperature) > _SAME_TEMPERATURE:
        told = Message(
            "The FDS run starts in air at {ran:.0f} °C, and the scenario at {asked:.0f} °C.",
            ran=ran - ZERO_CELSIUS,
            asked=case.air.temperature - ZERO_CELSIUS,
        )
        yield Finding("fds-ambient", told)
    ran, asked = deck.number("MISC", "P_INF", SEA_LEVEL_PRESSURE), pressure_at(case.tunnel.altitude)
    if deck.records and not math.isclose(ran, asked, rel_tol=_SAME_PRESSURE):
        told = Message(
            "The air of the FDS run is at {ran:.0f} kPa, against {asked:.0f} kPa at the tunnel's "
            "altitude.",
            ran=ran / 1e3,
            asked=asked / 1e3,
        )
        yield Finding("fds-altitude", told)


def slope_departure(
    output: Output, deck: InputFile, place: Placement, case: Case, stretch: tuple[float, float]
) -> Iterator[Finding]:
    given = (misc.numbers("GVEC") for misc in deck.all("MISC") if misc.numbers("GVEC"))
    gravity = output.gravity or next(given, (0.0, 0.0, -1.0) if deck.records else ())
    if len(gravity) != 3 or not gravity[UP]:
        return
    start, end = stretch
    sections = _slab(start, end).sections(case)
    x = np.clip([(s.start + s.end) / 2 for s in sections], start, end)
    coordinates = place.origin + place.sign * x
    along, up = (gravity[a] * _gravity_ramp(deck, a, coordinates) for a in (place.along, UP))
    ran = place.sign * np.divide(along, up, out=np.zeros_like(up), where=up != 0)
    gaps = np.abs(ran - [s.slope for s in sections])
    # Without the input file, a ramp that follows the slopes cannot be seen.
    n = int(gaps.argmax() if deck.records else gaps.argmin())
    if gaps[n] > _SAME_SLOPE:
        told = Message(
            "At {x:position} the slope is {ran:.1f} % in the FDS run, and {asked:.1f} % in the "
            "study.",
            x=float(x[n]),
            ran=100 * float(ran[n]),
            asked=100 * sections[n].slope,
        )
        yield Finding("fds-slope", told)


def _gravity_ramp(deck: InputFile, axis: int, at: Array) -> Array:
    names = (misc.text(f"RAMP_G{'XYZ'[axis]}") for misc in deck.all("MISC"))
    return deck.ramp(next(filter(None, names), ""), "X", at)
