"""Ventilation equipment, and its plans in words."""

import math
from collections.abc import Iterator, Mapping

from reportgen.analysis.esd.state import TunnelState
from reportgen.core.message import Message
from reportgen.core.tunnel import MAIN, place_in
from reportgen.core.ventilation import Duct, DuctFlow, Step
from reportgen.language import Language
from reportgen.study.blocks.equipment import CATALOGUE_DENSITY, JetFans
from reportgen.study.blocks.ventilation import VentilationBlock
from reportgen.tables.table import Cell, Column, Table, table
from reportgen.tables.tunnel.network import air_flows, place


def jet_fans(block: VentilationBlock, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Bank")),
        Column(lang.tr("Position"), "position", "m"),
        Column(lang.tr("Jet fans"), "n"),
        Column(lang.tr("Thrust of each"), ".0f", "N"),
        Column(lang.tr("Flow of each"), "n", "m³/s"),
        Column(lang.tr("Jet speed"), "n", "m/s"),
        Column(lang.tr("Efficiency"), "n"),
    )
    rows = (
        (
            bank.name,
            _place(bank, lang),
            bank.count,
            CATALOGUE_DENSITY * math.prod(bank.jet),
            *bank.jet,
            bank.efficiency,
        )
        for bank in block.jet_fans
    )
    note = lang.tr("Thrust is that in still air of {density:n} kg/m³.", density=CATALOGUE_DENSITY)
    if assumed := [bank.name for bank in block.jet_fans if not (bank.flow or bank.speed)]:
        note += " " + lang.tr("The jet speed is indicative for {banks}.", banks=assumed)
    return table("jet-fans", lang.tr("Banks of jet fans"), columns, rows, note=note)


def _place(bank: JetFans, lang: Language) -> Cell:
    if bank.at is not None:
        return place(bank.leg, bank.at, lang)
    first, second, *_ = bank.places.values()
    assert bank.end is not None  # a bank without a position has a stretch
    return lang.tr(
        "{first:position} to {last:position}, every {gap:n} m",
        first=place_in(bank.leg, first),
        last=place_in(bank.leg, bank.end),
        gap=second - first,
    )


def ducts(state: TunnelState, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Role")),
        Column(lang.tr("Zone")),
        Column(lang.tr("From"), "position", "m"),
        Column(lang.tr("To"), "position", "m"),
        Column(lang.tr("Openings")),
    )
    roles = (
        (lang.tr("Smoke extraction"), state.ventilation.extraction),
        (lang.tr("Fresh air supply"), state.ventilation.supply),
    )
    rows = (
        (
            *(role, duct.name),
            *(place(duct.leg, at, lang) for at in (duct.start, duct.end)),
            _openings(duct, lang),
        )
        for role, zones in roles
        for duct in zones
    )
    return table("ducts", lang.tr("Extraction and supply zones"), columns, rows, grouped=True)


def _openings(duct: Duct, lang: Language) -> str:
    if not (dampers := [place_in(duct.leg, at) for at in duct.dampers]):
        return lang.tr("spread along the zone")
    return lang.trn(
        "{n} damper, at {first:position}",
        "{n} dampers, from {first:position} to {last:position}",
        len(dampers),
        first=dampers[0],
        last=dampers[-1],
    )


def plans(block: VentilationBlock, state: TunnelState, lang: Language) -> Table:
    columns: tuple[Column, ...] = (
        Column(lang.tr("Plan"), width=15),
        Column(lang.tr("Position of the fire"), width=19),
        Column(lang.tr("After"), "exact-time", width=11),
        Column(lang.tr("Setting")),
    )
    note = lang.tr("Times count from the start of the plan. A step changes only what it names.")
    caption = lang.tr("Ventilation plans")
    rows = list(_plan_rows(block, state, lang))
    if all(len(plan.zones) == 1 for plan in state.plans):
        columns, rows = (columns[0], *columns[2:]), [(row[0], *row[2:]) for row in rows]
    return table("plans", caption, columns, rows, note=note, grouped=True, style="dense")


def _plan_rows(
    block: VentilationBlock, state: TunnelState, lang: Language
) -> Iterator[tuple[Cell, ...]]:
    if normal := _setting(block.step(block.normal, spread=False), block, state, lang):
        yield lang.tr("Before the fire"), None, None, normal
    for plan in state.plans:
        for zone in plan.zones:
            start = zone.start if zone.leg == MAIN else Message("{value:n} m", value=zone.start)
            end = place_in(zone.leg, zone.end)
            stretch = lang.tr("{start:position} to {end:position}", start=start, end=end)
            where = stretch if len(plan.zones) > 1 else lang.tr("anywhere")
            for step in zone.steps or (Step(),):
                setting = _setting(step, block, state, lang) or lang.tr("No change.")
                yield plan.name, where, step.after, setting


def _setting(step: Step, block: VentilationBlock, state: TunnelState, lang: Language) -> str:
    start, end = map(lang.word, state.portals)
    towards = {1: end, -1: start}
    aside = {bank.name for bank in block.jet_fans if bank.leg != MAIN}
    in_main = {name: count for name, count in step.jet_fans.items() if name not in aside}
    in_branches = {name: count for name, count in step.jet_fans.items() if name in aside}
    return " ".join(
        (
            *_fans(in_main, towards, lang),
            *_fans_in_branches(in_branches, lang),
            *_control(step, towards, lang),
            *_flows(lang.tr("Extraction"), step.extraction, lang),
            *_flows(lang.tr("Supply"), step.supply, lang),
            *air_flows(step, lang),
        )
    )


def _fans(running: Mapping[str, float], towards: dict[int, str], lang: Language) -> Iterator[str]:
    for sign, portal in towards.items():
        banks = [f"{name} ({lang.number(abs(n))})" for name, n in running.items() if n * sign > 0]
        if banks:
            yield lang.tr(
                "Jet fans blowing towards {portal:portal}: {banks}.", portal=portal, banks=banks
            )
    if stopped := [name for name, count in running.items() if not count]:
        yield lang.tr("Jet fans stopped: {banks}.", banks=stopped)


def _fans_in_branches(running: Mapping[str, float], lang: Language) -> Iterator[str]:
    for name, count in running.items():
        bank = f"{name} ({lang.number(abs(count))})"
        if count > 0:
            yield lang.tr("Jet fans blowing out of the branch: {bank}.", bank=bank)
        elif count < 0:
            yield lang.tr("Jet fans blowing from the branch into the tube: {bank}.", bank=bank)
        else:
            yield lang.tr("Jet fans stopped: {banks}.", banks=name)


def _control(step: Step, towards: dict[int, str], lang: Language) -> Iterator[str]:
    if step.control is None:
        return
    speed, banks = step.control.target, step.control.fans
    if not speed:
        yield lang.tr("Air at the fire held at {speed:n} m/s by {banks}.", speed=0, banks=banks)
        return
    yield lang.tr(
        "Air at the fire held at {speed:n} m/s towards {portal:portal} by {banks}.",
        speed=abs(speed),
        portal=towards[1 if speed > 0 else -1],
        banks=banks,
    )


def _flows(role: str, flows: Mapping[str, DuctFlow], lang: Language) -> Iterator[str]:
    for zone, duct in flows.items():
        values = {"role": role, "zone": zone, "flow": duct.flow}
        if not duct.flow:
            yield lang.tr("{role} “{zone}”: stopped.", **values)
        elif math.isinf(duct.within):
            yield lang.tr("{role} “{zone}”: {flow:n} m³/s.", **values)
        else:
            yield lang.tr(
                "{role} “{zone}”: {flow:n} m³/s, within {within:n} m of the fire.",
                within=duct.within,
                **values,
            )
