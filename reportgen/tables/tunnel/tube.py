"""Geometry and traffic."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from reportgen.analysis.esd.state import TunnelState
from reportgen.core.constants import HOUR
from reportgen.core.evacuation.visibility import visibility_factor
from reportgen.core.roads import Flows, roads_of
from reportgen.core.traffic import VEHICLE_NAMES, VEHICLE_TYPES, Traffic
from reportgen.core.tunnel import MAIN, Tunnel
from reportgen.language import Language
from reportgen.study.loading import Study
from reportgen.study.model import StudyModel
from reportgen.study.tubes import Tube
from reportgen.tables.table import Cell, Column, Number, Table, table

_LISTED_EXITS = 12


def of_tube(text: str, tube: Tube, lang: Language) -> str:
    """A caption or a label, which names its tube where there are several."""
    return lang.tr("{text}, tube “{name}”", text=text, name=tube.name) if tube.id else text


def geometry(study: Study, lang: Language) -> Table:
    """A column for each tube."""
    tubes = [dict(_features(each, lang.in_tube(each.tube.id), study.twin)) for each in study.tubes]
    names = [lang.word(each.tube.name) or lang.tr("Value") for each in study.tubes]
    columns = (Column(lang.tr("Feature"), width=36 if study.twin else 45), *map(Column, names))
    rows = (
        (name, *(tube.get(name) for tube in tubes)) for name in {k: 0 for t in tubes for k in t}
    )
    caption = lang.tr("Geometry of the tubes") if study.twin else lang.tr("Geometry of the tube")
    given = (row for row in rows if any(cell is not None for cell in row[1:]))
    return table("geometry", caption, columns, given, style="dense")


def _features(study: Study, lang: Language, twin: bool) -> Iterator[tuple[str, Cell]]:
    def metres(value: float | None) -> Number | None:
        return Number(value, "n", "m") if value else None

    block, tunnel, main = study.model.tunnel, study.tunnel, study.tunnel.main
    yield lang.tr("Length"), metres(tunnel.length)
    if twin and lang.chainage:
        ends = lang.tr("{start:position} to {end:position}", start=0, end=tunnel.length)
        yield lang.tr("Chainage"), ends
    if twin and study.model.hazards and study.model.hazards.daily_traffic:
        yield lang.tr("Share of the daily traffic"), Number(100 * study.tube.share, "n", "%")
    yield lang.tr("Number of lanes"), Number(tunnel.lanes)
    yield lang.tr("Cross-section"), Number(main.area, "n", "m²")
    yield lang.tr("Perimeter"), metres(main.perimeter)
    yield lang.tr("Hydraulic diameter"), Number(main.hydraulic_diameter, ".1f", "m")
    yield lang.tr("Height"), metres(main.height)
    yield lang.tr("Lowest headroom"), metres(block.lowest_headroom if block.has_headroom else None)
    yield lang.tr("Width"), metres(block.width)
    yield lang.tr("Altitude"), metres(tunnel.altitude)
    steepest = 100 * max(abs(section.slope) for section in tunnel.sections)
    yield lang.tr("Steepest gradient"), Number(steepest, "n", "%")
    yield lang.position_title(lang.tr("Positions of the emergency exits")), exit_list(tunnel, lang)
    yield lang.tr("Widest gap between ways out"), metres(max(np.diff(tunnel.ways_out)))
    if tunnel.ramps:
        steepest = 100 * tunnel.steepest_gradient
        yield lang.tr("Steepest gradient, ramps included"), Number(steepest, "n", "%")
        yield lang.tr("Widest gap, ramps included"), metres(tunnel.widest_exit_gap)
    if twin:
        yield lang.tr("Visibility factor C"), Number(visibility_factor(tunnel)[0])


def exit_list(tunnel: Tunnel, lang: Language) -> str:
    gaps = {round(after - before, 3) for before, after in pairwise(tunnel.exits)}
    if len(tunnel.exits) > _LISTED_EXITS and len(gaps) == 1:
        first, last = tunnel.exits[0], tunnel.exits[-1]
        return lang.tr(
            "{first:position} to {last:position}, every {gap:n} m",
            first=first,
            last=last,
            gap=min(gaps),
        )
    places = (lang.number(x, "position") for x in tunnel.exits)
    return lang.tr("; ").join(places) or lang.tr("there are none")


def sections(state: TunnelState, lang: Language) -> Table:
    columns = [
        Column(lang.tr("From"), "position", "m"),
        Column(lang.tr("To"), "position", "m"),
        Column(lang.tr("Gradient"), "n", "%"),
        Column(lang.tr("Cross-section"), "n", "m²"),
        Column(lang.tr("Perimeter"), "n", "m"),
        Column(lang.tr("Height"), "n", "m"),
    ]
    stretches = state.tunnel.sections
    rows: list[tuple[Cell, ...]] = [
        (s.start, s.end, 100 * s.slope, s.area, s.perimeter, s.height) for s in stretches
    ]
    if any(section.lanes for section in stretches):
        columns.append(Column(lang.tr("Number of lanes"), "n"))
        lanes = (sum(state.tunnel.lanes_in(section)) for section in stretches)
        rows = [(*row, count) for row, count in zip(rows, lanes, strict=True)]
    uniform = stretches == (state.tunnel.main,)
    return table("sections", lang.tr("Stretches of the tube"), columns, () if uniform else rows)


def traffic(model: StudyModel, state: TunnelState, lang: Language) -> Table:
    ways = {
        name: list(_ways(case.to_core(state.tunnel), state, lang))
        for name, case in model.traffic.items()
    }
    types = [k for k in VEHICLE_TYPES if any(f.get(k) for way in ways.values() for _, f in way)]
    per_hour = lang.tr("veh/h")
    ramps = 10 if state.tunnel.ramps else 0
    columns = (
        Column(lang.tr("Traffic case"), width=max(16, 38 - ramps - 5 * len(types))),
        Column(lang.tr("Year")),
        Column(lang.tr("Towards"), width=13 + ramps),
        Column(lang.tr("State")),
        Column(lang.tr("Speed"), ".0f", "km/h"),
        *(Column(lang.say(VEHICLE_NAMES[kind]), "n", per_hour) for kind in types),
        Column(lang.tr("Total"), "n", per_hour),
    )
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
        for portal, flows in ways[name]
    )
    return table("traffic", lang.tr("Hourly traffic"), columns, rows, grouped=True)


def _ways(traffic: Traffic, state: TunnelState, lang: Language) -> Iterator[tuple[str, Flows]]:
    """The flows that enter the main tube, then those of each ramp."""
    start, end = map(lang.word, state.portals)
    yield from (way for way in ((end, traffic.forward), (start, traffic.backward)) if way[1])
    for road in roads_of(state.tunnel, traffic):
        if road.leg != MAIN and road.flow:
            flows = {kind: round(flow * HOUR) / HOUR for kind, flow in road.flows.items()}
            inwards = lang.tr("the tube, by “{ramp}”", ramp=road.leg)
            yield lang.tr("out, by “{ramp}”", ramp=road.leg) if road.heading > 0 else inwards, flows
