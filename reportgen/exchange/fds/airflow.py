"""A deck's air flows, from the 1D run (CETU 2023 §5.2.2): its two ends, extraction and supply."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.fields import Fields
from reportgen.core.smoke.ambient import portal_pressures
from reportgen.core.smoke.schedule import open_dampers, open_stretch, opens, phases_of
from reportgen.core.ventilation import Duct, DuctFlow
from reportgen.exchange.fds.domain import Domain, Span
from reportgen.exchange.fds.namelist import line, ramp_lines
from reportgen.exchange.imported import ImportedField

SLOW_AIR = 0.25  # m/s
_START_UP = 1.0  # s: FDS starts from rest
_DAMPER_SIDE = 3.0  # m, indicative
_INLET_HEIGHT = 1.0  # m, indicative


@dataclass(frozen=True)
class Inlet:
    """The end where the 1D flow is imposed; `speed` is positive into the domain."""

    node: int
    time: Array
    speed: Array


def inflows(case: Case, fields: Fields, start: float, end: float) -> Array:
    """The 1D flow (time, end) into a stretch at its two ends, in m³/s.

    What comes in is cold air, of the same mass; what leaves keeps its volume.
    """
    assert fields.flow is not None
    time, ends = fields.time, np.array([start, end])
    flow, gas = (
        ImportedField(time, fields.x, v).on(time, ends) for v in (fields.flow, fields.temperature)
    )
    inward = flow * [1, -1]
    return np.where(inward > 0, inward * case.air.temperature / gas, inward)


def inlet_of(case: Case, fields: Fields, domain: Domain) -> Inlet | None:
    """The end that takes in more air or, in slow air, that smoke is last to reach.

    None where FDS finds the flow by itself. An open end is then better: it lets smoke leave over
    the air that comes in.
    """
    speed = (inflows(case, fields, domain.start, domain.end) / domain.area).round(3)
    intake = np.maximum(speed, 0).mean(axis=0)
    if intake.max() >= SLOW_AIR:
        end = int(intake.argmax())
    elif _left_to_itself(case, domain, speed):
        return None
    else:
        rise = sum(s.slope * (s.end - s.start) for s in domain.sections(case))
        farther = domain.end - case.fire.at > case.fire.at - domain.start
        end = int(rise < 0 if abs(rise) > 1e-6 else farther)
    return Inlet(end * domain.counts[0], fields.time, speed[:, end])


def running_fans(case: Case) -> set[str]:
    """The names of the banks that run at some time."""
    return {name for p in phases_of(case) for name in (*p.controlled, *filter(p.fans.get, p.fans))}


def _left_to_itself(case: Case, domain: Domain, speed: Array) -> bool:
    """Whether nothing that the deck lacks drives the air or holds it back."""
    air = case.air
    if case.tunnel.branches or case.ventilation.injectors:
        return False
    if running_fans(case) or air.imposed_velocity is not None or any(portal_pressures(case)):
        return False
    still = bool(np.abs(speed[:, 0] - speed[:, 1]).max() / 2 < SLOW_AIR)
    if domain.start < 1 and domain.end > case.fire_tube.length - 1:
        return still or not (case.traffic or air.initial_velocity)
    ducts = (d.flow for p in phases_of(case) for d in (*p.extraction.values(), *p.supply.values()))
    return still and not any(ducts) and not any(s.slope for s in domain.sections(case))


def end_lines(inlet: Inlet | None, domain: Domain) -> Iterator[str]:
    if inlet:
        time = np.concatenate(([0, _START_UP], inlet.time[inlet.time > _START_UP]))
        speed = np.interp(time, inlet.time, inlet.speed) * (time > 0)
        yield from _surface("INLET", -1, time, speed)
    for node in (0, domain.counts[0]):
        surface = "INLET" if inlet and inlet.node == node else "OPEN"
        yield line("VENT", XB=domain.box((node, node), *domain.whole[1:]), SURF_ID=surface)


def _surface(name: str, outward: int, time: Array, speed: Array) -> Iterator[str]:
    top = float(np.abs(speed).max()) or 1.0
    yield line("SURF", ID=name, VEL=outward * top, RAMP_V=name, COLOR="BLUE")
    yield from ramp_lines(name, "T", time, speed / top)


def duct_lines(case: Case, domain: Domain) -> Iterator[str]:
    """Extraction through the ceiling; supply at the foot of a wall."""
    time, drawn, blown = duct_flows(case, domain)
    top = domain.counts[2]
    ceiling = (domain.centred(_DAMPER_SIDE), (top, top))
    wall = ((0, 0), (0, domain.cells(_INLET_HEIGHT, 2)))
    yield from _vents("EXTRACTION", 1, time, drawn, ceiling, domain)
    yield from _vents("SUPPLY", -1, time, blown, wall, domain)


def duct_flows(case: Case, domain: Domain) -> tuple[Array, Array, Array]:
    """Times, then the extraction and the supply (time, slab of cells)."""
    phases, equipment = phases_of(case), case.ventilation
    time, weights = _phase_weights([p.start for p in phases], case)
    drawn = [_cell_flows(equipment.extraction, p.extraction, case, domain) for p in phases]
    blown = [_cell_flows(equipment.supply, p.supply, case, domain) for p in phases]
    return time, weights @ drawn, weights @ blown


def openings_outside(case: Case, domain: Domain) -> Iterator[tuple[Duct, list[float]]]:
    """Each duct that is open beyond the domain at some time, and its open dampers there."""
    phases = phases_of(case)
    for ducts, settings in (
        (case.ventilation.extraction, [p.extraction for p in phases]),
        (case.ventilation.supply, [p.supply for p in phases]),
    ):
        for duct in _in_fires_leg(case, ducts):
            flows = [s[duct.name] for s in settings if duct.name in s and s[duct.name].flow]
            widest = max(flows, key=lambda setting: setting.within, default=None)
            if widest is None or not opens(case, duct, widest):
                continue
            if sum(share for _, share in _openings(case, duct, widest, domain)) < 1 - 1e-6:
                dampers = open_dampers(case, duct, widest)
                yield duct, [x for x in dampers if not domain.start <= x <= domain.end]


def _in_fires_leg(case: Case, ducts: Sequence[Duct]) -> list[Duct]:
    return [duct for duct in ducts if duct.leg == case.fire.leg]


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
    for duct in _in_fires_leg(case, ducts):
        if (setting := settings.get(duct.name)) and opens(case, duct, setting):
            for (first, last), share in _openings(case, duct, setting, domain):
                flows[first:last] += setting.flow * share / (last - first)
    return flows


def _openings(
    case: Case, duct: Duct, setting: DuctFlow, domain: Domain
) -> Iterator[tuple[Span, float]]:
    """The open parts of a duct within the domain, each with its share of the duct's flow."""
    dampers = open_dampers(case, duct, setting)
    for x in dampers:
        if domain.start <= x <= domain.end:
            yield _span(x - _DAMPER_SIDE / 2, x + _DAMPER_SIDE / 2, domain), 1 / len(dampers)
    start, end = open_stretch(case, duct, setting)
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
