"""The air flows that an FDS input file imposes, against time."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.smoke.ambient import ambient_density
from reportgen.exchange.fds.boundaries import FLOWS, place_of
from reportgen.exchange.fds.namelist import InputFile, Namelist
from reportgen.exchange.fds.output import Output
from reportgen.exchange.fds.placement import Placement

_AT_THE_END = 0.5  # m
_UNREADABLE = {"DEVC_ID", "CTRL_ID", "MULT_ID", "RADIUS"}


@dataclass(frozen=True)
class Imposed:
    """Flows into the model, in m³/s. What cannot be told from the file is left out, or None."""

    ends: Array  # the tunnel positions between which the meshes lie
    at_ends: dict[int, Array]  # by index in `ends`
    through_walls: Array | None


def imposed_flows(
    output: Output, deck: InputFile, place: Placement, case: Case, time: Array
) -> Imposed:
    x = place.to_tunnel(np.concatenate([mesh.nodes[place.along] for mesh in output.meshes]))
    ends = np.array([x.min(), x.max()])
    blowing = _blowing(deck)
    vents = defaultdict(list)
    for record in deck.all("VENT") + deck.all("OBST"):
        end = _end_of(record, place, ends)
        if {*blowing, "HVAC", *(["OPEN"] if end is not None else [])} & {*record.surfaces}:
            vents[end].append(record)
    widest = max(section.area for section in case.tunnel.sections)
    flows = {}
    for end, records in vents.items():
        areas = np.array([_area(r, np.nan if end is None else widest) for r in records])
        if end is not None:  # a vault hides part of a vent across the whole mesh
            areas *= widest / max(areas.sum(), widest)
        each = zip(records, areas, strict=True)
        flows[end] = np.sum([_inflow(r, a, blowing, deck, case, time) for r, a in each], axis=0)
    walls = flows.pop(None, np.zeros(len(time)))
    known = {n: flows[n] for n in range(2) if n in flows and np.isfinite(flows[n]).all()}
    return Imposed(ends, known, walls if deck.records and np.isfinite(walls).all() else None)


def drives_air_along(deck: InputFile, place: Placement) -> bool:
    """Whether wind, a pressure, a duct network or a vent may push the air along the tube."""
    vents = deck.all("VENT")
    if deck.all("WIND") or deck.all("HVAC") or any(v.number("DYNAMIC_PRESSURE") for v in vents):
        return True
    blowing = _blowing(deck).keys()
    spans = [place_of(v, place) or (0, 0) for v in vents if blowing & set(v.surfaces)]
    fans = (solid for solid in deck.all("OBST") if blowing & set(solid.surfaces))
    return any(start == end for start, end in spans) or any(fans)


def _blowing(deck: InputFile) -> dict[str, Namelist]:
    return {s.text("ID"): s for s in deck.all("SURF") if FLOWS.keys() & s.values.keys()}


def _end_of(vent: Namelist, place: Placement, ends: Array) -> int | None:
    faces = [f"{'XY'[place.along]}{side}" for side in ("MIN", "MAX")][:: place.sign]
    if (face := vent.text("MB") or vent.text("DB")) in faces:
        return faces.index(face)
    span = place_of(vent, place) or (np.inf,)
    return next((n for n in (0, 1) if np.abs(span - ends[n]).max() < _AT_THE_END), None)


def _area(vent: Namelist, otherwise: float) -> float:
    box = vent.numbers("XB")
    if len(box) != 6:
        return otherwise
    return float(np.sort(np.abs(np.subtract(box[1::2], box[::2])))[1:].prod())


def _inflow(
    vent: Namelist,
    area: float,
    blowing: dict[str, Namelist],
    deck: InputFile,
    case: Case,
    time: Array,
) -> Array:
    """NaN where it is open, or hangs on a control or a duct network."""
    surface = blowing.get(vent.text("SURF_ID"))
    if surface is None or vent.group != "VENT":
        return np.full(len(time), np.nan)
    ramp = surface.text("RAMP_V")
    if any(_UNREADABLE & r.values.keys() for r in (vent, *deck.named("RAMP", ramp))):
        return np.full(len(time), np.nan)
    factors = {"VEL": area, "VOLUME_FLOW": 1.0, "MASS_FLUX_TOTAL": area / ambient_density(case)}
    flow = sum(value * factors[key] for key in FLOWS for value in surface.numbers(key)[:1])
    if not ramp and (rise := surface.number("TAU_V")):
        return -flow * (np.tanh(time / rise) if rise > 0 else np.minimum((time / rise) ** 2, 1))
    return -flow * deck.ramp(ramp, "T", time)
