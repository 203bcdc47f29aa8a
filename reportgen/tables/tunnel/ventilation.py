"""Ventilation equipment, and its plans in words."""

import math
from collections.abc import Iterator, Mapping

from reportgen.analysis.esd.state import State
from reportgen.core.ventilation import DuctFlow, Step
from reportgen.language import Language
from reportgen.tables.table import Cell, Column, Table, table


def jet_fans(state: State, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Bank")),
        Column(lang.tr("Position"), "n", "m"),
        Column(lang.tr("Jet fans"), "n"),
        Column(lang.tr("Flow of each"), "n", "m³/s"),
        Column(lang.tr("Jet speed"), "n", "m/s"),
        Column(lang.tr("Efficiency"), "n"),
    )
    banks = state.ventilation.jet_fans
    rows = ((b.name, b.at, b.count, b.flow, b.speed, b.efficiency) for b in banks)
    return table("jet-fans", lang.tr("Banks of jet fans"), columns, rows)


def ducts(state: State, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Role")),
        Column(lang.tr("Zone")),
        Column(lang.tr("From"), "n", "m"),
        Column(lang.tr("To"), "n", "m"),
        Column(lang.tr("Openings")),
    )
    roles = (
        (lang.tr("Smoke extraction"), state.ventilation.extraction),
        (lang.tr("Fresh air supply"), state.ventilation.supply),
    )
    rows = (
        (role, duct.name, duct.start, duct.end, _openings(duct.dampers, lang))
        for role, zones in roles
        for duct in zones
    )
    return table("ducts", lang.tr("Extraction and supply zones"), columns, rows, grouped=True)


def _openings(dampers: tuple[float, ...], lang: Language) -> str:
    if not dampers:
        return lang.tr("spread along the zone")
    return lang.trn(
        "{n} damper, at {first:n} m",
        "{n} dampers, from {first:n} m to {last:n} m",
        len(dampers),
        first=dampers[0],
        last=dampers[-1],
    )


def plans(state: State, lang: Language) -> Table:
    columns: tuple[Column, ...] = (
        Column(lang.tr("Plan"), width=15),
        Column(lang.tr("Position of the fire"), width=19),
        Column(lang.tr("After"), "exact-time", width=11),
        Column(lang.tr("Setting")),
    )
    note = lang.tr("Times count from the start of the plan. A step changes only what it names.")
    caption = lang.tr("Ventilation plans")
    rows = list(_plan_rows(state, lang))
    if all(len(plan.zones) == 1 for plan in state.plans):
        columns, rows = (columns[0], *columns[2:]), [(row[0], *row[2:]) for row in rows]
    return table("plans", caption, columns, rows, note=note, grouped=True, style="dense")


def _plan_rows(state: State, lang: Language) -> Iterator[tuple[Cell, ...]]:
    if normal := _setting(state.ventilation.normal, lang):
        yield lang.tr("Before the fire"), None, None, normal
    for plan in state.plans:
        for zone in plan.zones:
            stretch = lang.tr("{start:n} to {end:n} m", start=zone.start, end=zone.end)
            where = stretch if len(plan.zones) > 1 else lang.tr("anywhere")
            for step in zone.steps or (Step(),):
                yield plan.name, where, step.after, _setting(step, lang) or lang.tr("No change.")


def _setting(step: Step, lang: Language) -> str:
    return " ".join(
        (
            *_fans(step.jet_fans, lang),
            *_control(step, lang),
            *_flows(lang.tr("Extraction"), step.extraction, lang),
            *_flows(lang.tr("Supply"), step.supply, lang),
        )
    )


def _fans(running: Mapping[str, float], lang: Language) -> Iterator[str]:
    def banks(sign: int) -> list[str]:
        return [f"{name} ({lang.number(abs(n))})" for name, n in running.items() if n * sign > 0]

    if forward := banks(1):
        yield lang.tr("Jet fans blowing towards +x: {banks}.", banks=forward)
    if backward := banks(-1):
        yield lang.tr("Jet fans blowing towards −x: {banks}.", banks=backward)
    if stopped := [name for name, count in running.items() if not count]:
        yield lang.tr("Jet fans stopped: {banks}.", banks=stopped)


def _control(step: Step, lang: Language) -> Iterator[str]:
    if step.control:
        speed, banks = step.control.target, step.control.fans
        yield lang.tr("Air at the fire held at {speed:n} m/s by {banks}.", speed=speed, banks=banks)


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
