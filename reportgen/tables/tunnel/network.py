"""Ramps, shafts, injectors, the heat that jet fans bear, and the weather at the portals."""

import math
from collections.abc import Iterator, Sequence

from reportgen.analysis.esd.state import TunnelState
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.smoke.ambient import portal_pressures
from reportgen.core.tunnel import MAIN, Tunnel, place_in
from reportgen.core.ventilation import Step, Ventilation
from reportgen.language import Language
from reportgen.tables.table import Cell, Column, Table, table


def place(leg: str, at: float, lang: Language) -> Cell:
    """For a column of positions."""
    return at if leg == MAIN else lang.tr("{at:position}", at=place_in(leg, at))


def ramps(tunnel: Tunnel, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Ramp"), width=14),
        Column(lang.tr("Junction"), "position", "m"),
        Column(lang.tr("Length"), "n", "m"),
        Column(lang.tr("Lanes in"), "n"),
        Column(lang.tr("Lanes out"), "n"),
        Column(lang.tr("Cross-section"), "n", "m²"),
        Column(lang.tr("Height"), "n", "m"),
        Column(lang.tr("Steepest gradient"), "n", "%"),
        Column(lang.tr("Exits"), unit="m", width=12, align="right"),
        Column(lang.tr("Widest gap"), "n", "m"),
    )
    rows = (
        (
            *(ramp.name, ramp.at, road.length, road.backward_lanes, road.forward_lanes),
            *(road.main.area, road.main.height),
            100 * max((section.slope for section in road.sections), key=abs),
            lang.tr("; ").join(map(lang.number, road.exits)) or None,
            tunnel.widest_gap_in(ramp),
        )
        for ramp in tunnel.ramps
        if (road := ramp.tube)
    )
    note = lang.tr(
        "In a ramp, positions and gradients count from the junction towards its portal. The gap "
        "between two ways out runs through the junction to the nearest one in the tube."
    )
    return table("ramps", lang.tr("Ramps"), columns, rows, note=note, style="dense")


def shafts(tunnel: Tunnel, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Shaft")),
        Column(lang.tr("Junction"), "position", "m"),
        Column(lang.tr("Length"), "n", "m"),
        Column(lang.tr("Rise"), "n", "m"),
        Column(lang.tr("Cross-section"), "n", "m²"),
        Column(lang.tr("Perimeter"), "n", "m"),
    )
    rows = (
        (
            *(shaft.name, shaft.at, shaft.tube.length),
            round(shaft.tube.rise_to(shaft.tube.length), 6),
            *(shaft.tube.main.area, shaft.tube.main.perimeter),
        )
        for shaft in tunnel.branches
        if shaft.shaft
    )
    note = lang.tr("A shaft is open unless a plan closes it or sets its flow. It is no way out.")
    return table("shafts", lang.tr("Shafts"), columns, rows, note=note)


def injectors(air: Ventilation, end: str, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Injector")),
        Column(lang.tr("Position"), "position", "m"),
        Column(lang.tr("Nozzle area"), "n", "m²"),
        Column(lang.tr("Angle of the jet"), "n", "°"),
        Column(lang.tr("Efficiency"), "n"),
    )
    rows = (
        (i.name, place(i.leg, i.at, lang), i.area, round(math.degrees(i.angle), 6), i.efficiency)
        for i in air.injectors
    )
    note = lang.tr(
        "In the main tube, a jet at under 90° blows towards {portal:portal}.", portal=end
    )
    return table("injectors", lang.tr("Saccardo injectors"), columns, rows, note=note)


def fan_ratings(air: Ventilation, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Bank")),
        Column(lang.tr("Gas temperature"), "n", "°C"),
        Column(lang.tr("Rated duration"), "exact-time"),
        Column(lang.tr("Lost at once"), "n", "°C"),
    )
    names: dict[tuple[float, float, float], list[str]] = {}
    for bank in air.jet_fans:
        if rating := bank.rating:
            limits = (rating.temperature, rating.failure_temperature)
            rated, failure = (round(kelvin - ZERO_CELSIUS, 6) for kelvin in limits)
            names.setdefault((rated, rating.duration, failure), []).append(bank.name)
    note = lang.tr(
        "A bank is lost once the gas around it has been over the first temperature for that time "
        "in all, or as soon as it reaches the second. Banks without a rating are never lost."
    )
    rows = ((", ".join(banks), *rating) for rating, banks in names.items())
    return table("fan-ratings", lang.tr("Heat rating of the jet fans"), columns, rows, note=note)


def air_flows(step: Step, lang: Language) -> Iterator[str]:
    """What a step of a plan asks of the injectors and the shafts."""
    for name, flow in step.injectors.items():
        yield lang.tr("Injector “{name}”: {flow:n} m³/s.", name=name, flow=flow)
    for name, held in step.shafts.items():
        if held is None:
            yield lang.tr("Shaft “{name}”: open.", name=name)
        elif held > 0:
            yield lang.tr("Shaft “{name}”: extracts {flow:n} m³/s.", name=name, flow=held)
        elif held < 0:
            yield lang.tr("Shaft “{name}”: supplies {flow:n} m³/s.", name=name, flow=-held)
        else:
            yield lang.tr("Shaft “{name}”: closed.", name=name)


def portal_air(scenarios: Sequence[ScenarioResult], state: TunnelState, lang: Language) -> Table:
    """For the scenarios with wind, a natural draught or a pressure on a branch."""
    columns = (
        Column(lang.tr("Scenario")),
        Column(lang.tr("Portal"), width=22),
        Column(lang.tr("Wind into it"), "n", "m/s"),
        Column(lang.tr("Pressure coefficient"), "n"),
        Column(lang.tr("Air outside"), "n", "°C"),
        Column(lang.tr("Pressure given"), ".1f", "Pa"),
        Column(lang.tr("From wind"), ".1f", "Pa"),
        Column(lang.tr("From draught"), ".1f", "Pa"),
        Column(lang.tr("Total"), ".1f", "Pa"),
    )
    rows = (
        row
        for each in scenarios
        if each.model.tube == state.tube.id and (air := each.model.air)
        if air.wind or air.branch_pressure or air.outside_temperature is not None
        for row in _portal_rows(each, state, lang)
    )
    note = lang.tr(
        "Pressures are above that at {portal:portal}. The draught comes from the weight of the "
        "tunnel's air against that outside, between the levels of the portals.",
        portal=state.portals[1],
    )
    caption = lang.tr("Wind and natural draught at the portals")
    return table("portal-air", caption, columns, rows, note=note, grouped=True, style="dense")


def _portal_rows(
    scenario: ScenarioResult, state: TunnelState, lang: Language
) -> Iterator[tuple[Cell, ...]]:
    given, air = scenario.model.air, scenario.case.air
    names = ["start", *(branch.name for branch in state.tunnel.branches), "end"]
    titles = dict(zip(("start", "end"), map(lang.word, state.portals), strict=True))
    outside = air.outside_temperature and round(air.outside_temperature - ZERO_CELSIUS, 6)
    for name, total in zip(names, (*portal_pressures(scenario.case), 0.0), strict=True):
        typed, windy = (
            each.portal_pressure if name == "start" else each.branch_pressure.get(name, 0.0)
            for each in (given, air)
        )
        wind = given.wind.get(name)
        blows = (wind.speed, wind.coefficient) if wind else (None, None)
        parts = (typed, windy - typed, total - windy, total)
        if name != "end" or wind:
            yield scenario.id, titles.get(name, name), *blows, outside, *parts
