"""The boundary conditions of an FDS input file, in words."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import reduce

import numpy as np

from reportgen.core.message import N_, Message
from reportgen.exchange.fds.namelist import InputFile, Namelist
from reportgen.exchange.fds.placement import Placement
from reportgen.exchange.source import Row

_LABEL = N_("Boundary condition")
FLOWS = {"VEL": "m/s", "VOLUME_FLOW": "m³/s", "MASS_FLUX_TOTAL": "kg/m²/s"}
_THERMAL = {"MATL_ID", "ADIABATIC", "TMP_FRONT", "NET_HEAT_FLUX", "CONVECTIVE_HEAT_FLUX"}
_MOST_ROWS = 8


def place_of(record: Namelist, place: Placement) -> tuple[float, float] | None:
    """The stretch of the tunnel that a vent or an obstruction spans."""
    box, plane = record.numbers("XB"), record.numbers(f"PB{'XY'[place.along]}")
    ends = box[2 * place.along : 2 * place.along + 2] if len(box) == 6 else plane
    x = place.to_tunnel(np.array(ends))
    return (float(x.min()), float(x.max())) if ends else None


def boundary_rows(deck: InputFile, place: Placement) -> Iterator[Row]:
    conditions: dict[str, Message | None] = {}
    vents = defaultdict(list)
    for record in deck.all("VENT") + deck.all("OBST"):
        for name in record.surfaces:
            if name not in conditions:
                conditions[name] = _condition(name, deck)
            if condition := _open(record, name) or conditions[name]:
                vents[condition].append(record)
    for condition, alike in list(vents.items())[:_MOST_ROWS]:
        yield _LABEL, Message("{where}: {what}", where=_where(alike, place), what=condition)
    if others := sum(map(len, list(vents.values())[_MOST_ROWS:])):
        yield _LABEL, Message("Others, in the input file: {count}", count=others)
    yield from _surroundings(deck, place)
    yield from _wall_rows(deck)


def _open(vent: Namelist, name: str) -> Message | None:
    if name != "OPEN":
        return None
    if vent.text("PRESSURE_RAMP"):
        return Message("open, at a pressure that varies")
    return Message("open, at {pressure:n} Pa", pressure=vent.number("DYNAMIC_PRESSURE") or 0.0)


def _condition(name: str, deck: InputFile) -> Message | None:
    if name in ("HVAC", "MIRROR", "PERIODIC"):
        return Message("{name} surface", name=name)
    surfaces = deck.named("SURF", name)
    return next((_flow(s, key, deck) for s in surfaces for key in FLOWS if s.number(key)), None)


def _flow(surface: Namelist, key: str, deck: InputFile) -> Message:
    """FDS counts flow out of the domain as positive."""
    ramp = deck.named("RAMP", surface.text("RAMP_V"))
    inflows = -surface.numbers(key)[0] * np.array([r.number("F") or 0 for r in ramp] or [1.0]) + 0.0
    low, high, unit = float(inflows.min()), float(inflows.max()), FLOWS[key]
    if low < 0 < high:
        return Message(
            "imposed flow, from {out:n} {unit} outwards to {high:n} {unit} inwards",
            out=-low,
            high=high,
            unit=unit,
        )
    least, most = sorted((abs(low), abs(high)))
    amount = (
        Message("{most:n} {unit}", most=most, unit=unit)
        if least == most
        else Message("{least:n} to {most:n} {unit}", least=least, most=most, unit=unit)
    )
    if high > 0:
        return Message("imposed inflow of {amount}", amount=amount)
    return Message("imposed outflow of {amount}", amount=amount)


def _where(vents: list[Namelist], place: Placement) -> Message:
    spans = [span for vent in vents if (span := place_of(vent, place))]
    places = [_face(vent) for vent in vents if not place_of(vent, place)]
    if len(spans) > 2:
        x = np.array(spans)
        told = Message(
            "{count} vents from {start:x-position} to {end:position}",
            count=len(spans),
            start=float(x.min()),
            end=float(x.max()),
        )
        places.insert(0, told)
    else:
        places[:0] = (Message("{x:x-position}", x=sum(span) / 2) for span in spans)
    if len(places) > _MOST_ROWS:
        places[_MOST_ROWS - 1 :] = [Message("{count} others", count=len(places) - _MOST_ROWS + 1)]
    *firsts, where = places
    if firsts:
        listed = reduce(lambda a, b: Message("{first}, {second}", first=a, second=b), firsts)
        where = Message("{first} and {second}", first=listed, second=where)
    if any(vent.text("MULT_ID") for vent in vents):
        return Message("{where}, repeated by &MULT", where=where)
    return where


def _face(vent: Namelist) -> Message:
    planes = (f"{key}={vent.number(key):g}" for key in ("PBX", "PBY", "PBZ") if vent.numbers(key))
    name = vent.text("MB") or vent.text("DB") or next(planes, vent.text("ID"))
    return Message("face {name}", name=name)


def _surroundings(deck: InputFile, place: Placement) -> Iterator[Row]:
    ambient = deck.number("MISC", "TMPA", 20.0)
    yield N_("Ambient air"), Message("{temperature:n} °C", temperature=ambient)
    for misc in deck.all("MISC"):
        gravity = misc.numbers("GVEC")
        if any(key.startswith("RAMP_G") for key in misc.values):
            yield N_("Slope"), Message("Varies along the model")
        elif len(gravity) == 3 and gravity[2]:
            slope = 100 * place.sign * gravity[place.along] / gravity[2] + 0.0
            yield N_("Slope"), Message("{slope:.1f} %", slope=slope)


def _wall_rows(deck: InputFile) -> Iterator[Row]:
    """The surfaces that solids and vents name, then that of whatever names none."""
    marked = (s.text("ID") for s in deck.all("SURF") if s.values.get("DEFAULT") == (True,))
    default = next(marked, "")
    used = Counter(name for r in deck.all("OBST") + deck.all("VENT") for name in r.surfaces)
    lined = [
        name
        for name, _ in used.most_common()
        if name != default and any(map(_is_wall, deck.named("SURF", name)))
    ]
    for name in lined[:_MOST_ROWS]:
        told = Message("{what}, where {name} is applied", what=_wall(name, deck), name=name)
        yield N_("Walls"), told
    if others := len(lined[_MOST_ROWS:]):
        yield N_("Walls"), Message("Others, in the input file: {count}", count=others)
    rest = _wall(default, deck) if default else Message("Held at ambient temperature")
    yield N_("Walls"), Message("{what}, elsewhere", what=rest) if lined else rest


def _is_wall(surface: Namelist) -> bool:
    """One that says how it takes heat, and is neither a fire nor a fan."""
    keys = set(surface.values)
    return bool(keys & _THERMAL) and not keys & {*FLOWS, "HRRPUA", "MLRPUA"}


def _wall(name: str, deck: InputFile) -> Message:
    surface = deck.named("SURF", name)[0]
    if thickness := sum(surface.numbers("THICKNESS")):
        materials = ", ".join(surface.texts("MATL_ID"))
        return Message(
            "{materials}, {thickness:n} m thick", materials=materials, thickness=thickness
        )
    return Message("{name} surface", name=name)
