"""A deck's air flows, from the 1D run (CETU 2023 §5.2.2): its two ends, extraction and supply."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.fields import Fields
from reportgen.core.smoke.schedule import opens, phases_of
from reportgen.core.ventilation import Duct, DuctFlow
from reportgen.exchange.fds.domain import Domain, Span
from reportgen.exchange.fds.namelist import line, ramp_lines
from reportgen.exchange.imported import Grid

# In slower air smoke leaves over the air that comes in, which an imposed velocity would forbid.
_SLOWEST_IMPOSED = 0.25  # m/s
_START_UP = 1.0  # s: FDS starts from rest
_DAMPER_SIDE = 3.0  # m, indicative
_INLET_HEIGHT = 1.0  # m, indicative


@dataclass(frozen=True)
class Inlet:
    """The end where the 1D flow is imposed; `speed` is positive into the domain."""

    node: int
    time: Array
    speed: Array


def inlet_of(case: Case, fields: Fields, domain: Domain) -> Inlet | None:
    """The end that takes in more air, or None where hardly any comes in."""
    assert fields.flow is not None
    time, ends = fields.time, np.array([domain.start, domain.end])
    flow, gas = (Grid(time, fields.x, v).on(time, ends) for v in (fields.flow, fields.temperature))
    inward = flow * [1, -1] / domain.area
    # What comes in is cold air, of the same mass; what leaves keeps its volume.
    speed = np.where(inward > 0, inward * case.air.temperature / gas, inward).round(3)
    intake = np.maximum(speed, 0).mean(axis=0)
    if intake.max() < _SLOWEST_IMPOSED:
        return None
    end = int(intake.argmax())
    return Inlet(end * domain.counts[0], time, speed[:, end])


def end_lines(inlet: Inlet | None, domain: Domain) -> Iterator[str]:
    if inlet:
        time = np.concatenate(([0, _START_UP], inlet.time[inlet.time > _START_UP]))
        speed = np.interp(time, inlet.time, inlet.speed) * (time > 0)
        yield from _surface("INLET", -1, time, speed)
    for node in (0, domain.counts[0]):
        surface = "INLET" if inlet and inlet.node == node else "OPEN"
        yield line("VENT", XB=domain.box((node, node), *domain.whole[1:]), SURF_ID=surface)


def _surface(name: str, outward: int, time: Array, speed: Array) -> Iterator[str]:
    top = float(np.abs(speed).max())
    yield line("SURF", ID=name, VEL=outward * top, RAMP_V=name, COLOR="BLUE")
    yield from ramp_lines(name, "T", time, speed / top)


def duct_lines(case: Case, domain: Domain) -> Iterator[str]:
    """Extraction through the ceiling; supply at the foot of a wall."""
    phases, top, equipment = phases_of(case), domain.counts[2], case.ventilation
    time, weights = _phase_weights([p.start for p in phases], case)
    drawn = [_cell_flows(equipment.extraction, p.extraction, case, domain) for p in phases]
    blown = [_cell_flows(equipment.supply, p.supply, case, domain) for p in phases]
    ceiling = (domain.centred(_DAMPER_SIDE), (top, top))
    wall = ((0, 0), (0, domain.cells(_INLET_HEIGHT, 2)))
    yield from _vents("EXTRACTION", 1, time, weights @ drawn, ceiling, domain)
    yield from _vents("SUPPLY", -1, time, weights @ blown, wall, domain)


def _phase_weights(starts: Sequence[float], case: Case) -> tuple[Array, Array]:
    """Times, and how far each phase is in force then (time, phase), as in the 1D model."""
    changes, ramp = np.array(starts[1:]), max(case.smoke.duct_ramp, _START_UP)
    time = np.unique(
        np.concatenate(([0, _START_UP, case.duration], changes, changes + ramp)).round(3)
    )
    begun = np.clip((time[:, None] - np.array(starts)) / ramp, 0, 1) * (time[:, None] > 0)
    return time, -np.diff(begun, axis=1, append=0)


def _cell_flows(
    ducts: Sequence[Duct], settings: Mapping[str, DuctFlow], case: Case, domain: Domain
) -> Array:
    """The flow through each slab of cells. That of openings outside the domain is left out."""
    flows = np.zeros(domain.counts[0])
    for duct in ducts:
        if (setting := settings.get(duct.name)) and opens(duct, setting, case.fire.at):
            for (first, last), share in _openings(duct, setting, case.fire.at, domain):
                flows[first:last] += setting.flow * share / (last - first)
    return flows


def _openings(
    duct: Duct, setting: DuctFlow, fire_at: float, domain: Domain
) -> Iterator[tuple[Span, float]]:
    """The open parts of a duct within the domain, each with its share of the duct's flow."""
    low, high = fire_at - setting.within - 1e-6, fire_at + setting.within + 1e-6
    dampers = [x for x in duct.dampers if low <= x <= high]
    for x in dampers:
        if domain.start <= x <= domain.end:
            yield _span(x - _DAMPER_SIDE / 2, x + _DAMPER_SIDE / 2, domain), 1 / len(dampers)
    start, end = max(duct.start, low), min(duct.end, high)
    inside = min(end, domain.end) - max(start, domain.start)
    if not duct.dampers and inside > 1e-3:
        yield _span(start, end, domain), inside / (end - start)


def _span(start: float, end: float, domain: Domain) -> Span:
    first = min(domain.node_at(start), domain.counts[0] - 1)
    return first, max(domain.node_at(end), first + 1)


def _vents(
    kind: str, outward: int, time: Array, flows: Array, wall: tuple[Span, Span], domain: Domain
) -> Iterator[str]:
    """One vent for each run of slabs with equal `flows` (time, slab); like ones share a surface."""
    surfaces: dict[tuple[float, ...], str] = {}
    slab = domain.box((0, 1), *wall)
    area = float(np.prod([side for side in np.subtract(slab[1::2], slab[::2]) if side]))
    speeds = (flows / area).round(6)
    for speed, run in groupby(range(domain.counts[0]), lambda n: tuple(speeds[:, n])):
        if not any(speed):
            continue
        if speed not in surfaces:
            surfaces[speed] = f"{kind}_{len(surfaces) + 1}"
            yield from _surface(surfaces[speed], outward, time, np.array(speed))
        slabs = list(run)
        yield line("VENT", XB=domain.box((slabs[0], slabs[-1] + 1), *wall), SURF_ID=surfaces[speed])
