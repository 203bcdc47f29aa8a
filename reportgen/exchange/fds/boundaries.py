"""The boundary conditions of an FDS input file, in words."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from reportgen.core.message import N_, Message
from reportgen.exchange.fds.namelist import InputFile, Record
from reportgen.exchange.fds.placement import Placement
from reportgen.exchange.source import Row

_LABEL = N_("Boundary condition")
_FLOW_UNITS = {"VEL": "m/s", "VOLUME_FLOW": "m³/s", "MASS_FLUX_TOTAL": "kg/m²/s"}
_MOST_ROWS = 8


def place_of(record: Record, place: Placement) -> tuple[float, float] | None:
    """The stretch of the tunnel that a vent or an obstruction spans."""
    box, plane = record.numbers("XB"), record.numbers(f"PB{'XY'[place.along]}")
    ends = box[2 * place.along : 2 * place.along + 2] if len(box) == 6 else plane
    x = place.to_tunnel(np.array(ends))
    return (float(x.min()), float(x.max())) if ends else None


def boundary_rows(deck: InputFile, place: Placement) -> Iterator[Row]:
    vents = defaultdict(list)
    for vent in deck.all("VENT"):
        if condition := _condition(vent, deck):
            vents[condition].append(vent)
    for condition, alike in list(vents.items())[:_MOST_ROWS]:
        yield _LABEL, Message("{where}: {what}", where=_where(alike, place), what=condition)
    if len(vents) > _MOST_ROWS:
        yield _LABEL, Message("Others, in the input file: {count}", count=len(vents) - _MOST_ROWS)
    yield from _surroundings(deck, place)


def _condition(vent: Record, deck: InputFile) -> Message | None:
    name = vent.text("SURF_ID")
    if name == "OPEN":
        pressure = vent.number("DYNAMIC_PRESSURE")
        return Message("open, at {pressure:n} Pa", pressure=pressure or 0.0)
    if name in ("HVAC", "MIRROR", "PERIODIC"):
        return Message("{name} surface", name=name)
    surfaces = (surface for surface in deck.all("SURF") if surface.text("ID") == name)
    flows = (_flow(s, key, deck) for s in surfaces for key in _FLOW_UNITS if s.number(key))
    return next(flows, None)


def _flow(surface: Record, key: str, deck: InputFile) -> Message:
    """FDS counts flow out of the domain as positive."""
    ramp = [r for r in deck.all("RAMP") if r.text("ID") == surface.text("RAMP_V")]
    inflows = -surface.numbers(key)[0] * np.array([r.number("F") or 0 for r in ramp] or [1.0]) + 0.0
    low, high, unit = float(inflows.min()), float(inflows.max()), _FLOW_UNITS[key]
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


def _where(vents: list[Record], place: Placement) -> Message:
    spans = [place_of(vent, place) for vent in vents]
    if len(vents) > 2 and all(spans):
        x = np.array(spans)
        return Message(
            "{count} vents from x = {start:.0f} m to {end:.0f} m",
            count=len(vents),
            start=float(x.min()),
            end=float(x.max()),
        )
    first, *others = (_one_place(vent, place) for vent in vents[:2])
    return Message("{first} and {second}", first=first, second=others[0]) if others else first


def _one_place(vent: Record, place: Placement) -> Message:
    if span := place_of(vent, place):
        return Message("x = {x:.0f} m", x=sum(span) / 2)
    return Message("face {name}", name=vent.text("MB") or vent.text("DB") or vent.text("ID"))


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
    walls = [s.text("ID") for s in deck.all("SURF") if s.values.get("DEFAULT") == (True,)]
    yield N_("Walls"), _walls(walls[0], deck) if walls else Message("Held at ambient temperature")


def _walls(name: str, deck: InputFile) -> Message:
    surface = next(s for s in deck.all("SURF") if s.text("ID") == name)
    if thickness := sum(surface.numbers("THICKNESS")):
        materials = ", ".join(surface.texts("MATL_ID"))
        return Message(
            "{materials}, {thickness:n} m thick", materials=materials, thickness=thickness
        )
    return Message("{name} surface", name=name)
