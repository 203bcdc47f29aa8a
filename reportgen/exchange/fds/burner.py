"""The burning vehicle of a deck: a block in four zones lit in turn (CETU 2023 §5.2.3)."""

from collections.abc import Iterator

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import HOUR, Array
from reportgen.core.fire import FireCurve
from reportgen.exchange.fds.domain import Domain, Span
from reportgen.exchange.fds.namelist import line, ramp_lines

ZONES = 4
# The largest peak (W), then length, width and height (m). Indicative: a car, a van, an HGV or bus.
_VEHICLES = ((8e6, 4.5, 1.8, 1.5), (15e6, 6.0, 2.0, 2.5), (np.inf, 12.0, 2.5, 3.5))
_HEADROOM = 1.0  # m
_INSTANT = 1e-3  # s
# FDS resamples a ramp at 5000 points, so a long tail would blur the rise.
_HORIZON = 2 * HOUR


def vehicle_block(case: Case, domain: Domain) -> tuple[Span, Span, Span]:
    """Centred on the fire, unless it must move to stay clear of an end."""
    _, length, width, height = next(v for v in _VEHICLES if case.fire.curve.peak <= v[0])
    nx, _, nz = domain.counts
    cells = ZONES * domain.cells(length / ZONES, 0)
    first = min(max(domain.node_at(case.fire.at) - cells // 2, 2), nx - cells - 2)
    top = min(domain.cells(height, 2), nz - domain.cells(_HEADROOM, 2))
    return (first, first + cells), domain.centred(width), (0, top)


def zone_powers(curve: FireCurve, duration: float) -> tuple[Array, Array]:
    """Times, and each zone's power (zone, time) as a share of its own peak.

    A zone takes the fire's growth until it has a quarter of the peak; in decay all fall together.
    They share their times, so their sum is the curve between these too.
    """
    curve = _as_ramp(curve, max(duration, _HORIZON))
    quarter = curve.peak / ZONES
    handovers = [curve.time_to_reach(zone * quarter) or 0.0 for zone in range(1, ZONES)]
    time = np.unique(np.round([*(t for t, _ in curve.points), *handovers], 6))
    power = curve.power(time)
    reached = np.maximum.accumulate(power)
    lit = np.clip(reached - quarter * np.arange(ZONES)[:, None], 0, quarter)
    burning = np.divide(power, reached, out=np.zeros_like(power), where=reached > 0)
    return time, lit * burning / (curve.peak / ZONES)


def _as_ramp(curve: FireCurve, horizon: float) -> FireCurve:
    """The same curve from time 0 to `horizon` at most, its times rising strictly."""
    points = [(t, power) for t, power in curve.points if t < horizon]
    if not points or len(points) < len(curve.points) or points[-1][0] == points[0][0]:
        points.append((horizon, float(curve.power(horizon))))
    points = [(0.0, 0.0), (points[0][0], 0.0), *points]
    for n in reversed(range(len(points) - 1)):  # a jump starts an instant early
        points[n] = (min(points[n][0], points[n + 1][0] - _INSTANT), points[n][1])
    return FireCurve(tuple(point for point in points if point[0] >= 0))


def _peak(case: Case) -> float:
    """The peak in W of the part of the curve that a deck holds."""
    return _as_ramp(case.fire.curve, max(case.duration, _HORIZON)).peak


def burner_lines(case: Case, domain: Domain) -> Iterator[str]:
    if not _peak(case):  # a run of cold flow
        return
    (first, last), across, up = vehicle_block(case, domain)
    time, shares = zone_powers(case.fire.curve, case.duration)
    step = (last - first) // ZONES
    places = range(ZONES)[:: -1 if case.fire_tube.forward_lanes else 1]  # from the vehicle's front
    for zone, place in enumerate(places):
        name = f"ZONE_{zone + 1}"
        box = domain.box((first + place * step, first + (place + 1) * step), across, up)
        exposed = (place == 0, place == ZONES - 1, True, True, False, True)
        flux = _peak(case) / ZONES / _area(box, exposed) / 1e3
        yield line("SURF", ID=name, HRRPUA=flux, RAMP_Q=name, COLOR="RED")
        yield from ramp_lines(name, "T", time, shares[zone])
        yield line("OBST", XB=box, SURF_ID6=tuple(name if face else "INERT" for face in exposed))


def _area(box: tuple[float, ...], exposed: tuple[bool, ...]) -> float:
    length, width, height = np.subtract(box[1::2], box[::2])
    faces = np.repeat([width * height, length * height, length * width], 2)
    return float(faces @ exposed)
