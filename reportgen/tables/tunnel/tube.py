"""Geometry and traffic."""

from collections.abc import Iterator
from itertools import pairwise

from reportgen.analysis.esd.state import State
from reportgen.core.constants import HOUR
from reportgen.core.message import N_
from reportgen.core.traffic import VEHICLE_TYPES, VehicleType
from reportgen.core.tunnel import Tunnel
from reportgen.language import Language
from reportgen.study.model import StudyModel
from reportgen.study.tunnel import TunnelBlock
from reportgen.tables.table import Cell, Column, Number, Table, table

_LISTED_EXITS = 12
VEHICLES: dict[VehicleType, str] = {
    "car": N_("Cars"),
    "hgv": N_("HGVs"),
    "bus": N_("Buses"),
    "articulated-bus": N_("Articulated buses"),
    "coach": N_("Coaches"),
}


def geometry(block: TunnelBlock, state: State, lang: Language) -> Table:
    columns = (Column(lang.tr("Feature"), width=45), Column(lang.tr("Value")))
    rows = (row for row in _features(block, state.tunnel, lang) if row[1] is not None)
    return table("geometry", lang.tr("Geometry of the tube"), columns, rows, style="dense")


def _features(block: TunnelBlock, tunnel: Tunnel, lang: Language) -> Iterator[tuple[str, Cell]]:
    def metres(value: float | None) -> Number | None:
        return Number(value, "n", "m") if value else None

    main = tunnel.main
    yield lang.tr("Length"), metres(tunnel.length)
    yield lang.tr("Number of lanes"), Number(tunnel.lanes)
    yield lang.tr("Cross-section"), Number(main.area, "n", "m²")
    yield lang.tr("Perimeter"), metres(main.perimeter)
    yield lang.tr("Hydraulic diameter"), Number(main.hydraulic_diameter, ".1f", "m")
    yield lang.tr("Height"), metres(main.height)
    yield lang.tr("Width"), metres(block.width)
    yield lang.tr("Altitude"), metres(tunnel.altitude)
    steepest = max(abs(section.slope) for section in tunnel.sections)
    yield lang.tr("Steepest gradient"), Number(100 * steepest, "n", "%")
    yield lang.tr("Positions of the emergency exits (m)"), exit_list(tunnel, lang)
    yield lang.tr("Widest gap between ways out"), metres(tunnel.widest_exit_gap)


def exit_list(tunnel: Tunnel, lang: Language) -> str:
    gaps = {round(after - before, 3) for before, after in pairwise(tunnel.exits)}
    if len(tunnel.exits) > _LISTED_EXITS and len(gaps) == 1:
        first, last = tunnel.exits[0], tunnel.exits[-1]
        return lang.tr(
            "{first:n} to {last:n}, every {gap:n}", first=first, last=last, gap=min(gaps)
        )
    return lang.tr("; ").join(map(lang.number, tunnel.exits)) or lang.tr("there are none")


def sections(state: State, lang: Language) -> Table:
    columns = (
        Column(lang.tr("From"), "n", "m"),
        Column(lang.tr("To"), "n", "m"),
        Column(lang.tr("Gradient"), "n", "%"),
        Column(lang.tr("Cross-section"), "n", "m²"),
        Column(lang.tr("Perimeter"), "n", "m"),
        Column(lang.tr("Height"), "n", "m"),
    )
    stretches = state.tunnel.sections
    rows = [(s.start, s.end, 100 * s.slope, s.area, s.perimeter, s.height) for s in stretches]
    uniform = stretches == (state.tunnel.main,)
    return table("sections", lang.tr("Stretches of the tube"), columns, () if uniform else rows)


def traffic(model: StudyModel, state: State, lang: Language) -> Table:
    cases = model.traffic.values()
    types = [k for k in VEHICLE_TYPES if any(c.forward.get(k) or c.backward.get(k) for c in cases)]
    per_hour = lang.tr("veh/h")
    columns = (
        Column(lang.tr("Traffic case"), width=max(16, 38 - 5 * len(types))),
        Column(lang.tr("Year")),
        Column(lang.tr("Towards"), width=13),
        Column(lang.tr("State")),
        Column(lang.tr("Speed"), ".0f", "km/h"),
        *(Column(lang.say(VEHICLES[kind]), "n", per_hour) for kind in types),
        Column(lang.tr("Total"), "n", per_hour),
    )
    start, end = map(lang.word, state.portals)
    rows = (
        (
            f"{name} · {lang.word(case.description)}" if case.description else name,
            str(case.year) if case.year else None,
            portal,
            lang.tr("congested") if case.congested else lang.tr("flowing"),
            case.speed * 3.6,
            *(flows.get(kind, 0.0) * HOUR for kind in types),
            sum(flows.values()) * HOUR,
        )
        for name, case in model.traffic.items()
        for portal, flows in ((end, case.forward), (start, case.backward))
        if flows
    )
    return table("traffic", lang.tr("Hourly traffic"), columns, rows, grouped=True)
