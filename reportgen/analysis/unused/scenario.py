"""The keys of one scenario that its calculation does not read, each with the reason."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.case import Case
from reportgen.core.message import N_
from reportgen.core.smoke import settings
from reportgen.core.traffic import VehicleType

Unread = Iterator[tuple[str, str]]  # a dotted key and the reason

IMPORTED = N_("the air comes from imported fields")
OTHER_MODEL = N_("the other smoke model is in use (model.smoke)")
TOO_LATE = N_("the scenario ends first")
_NO_SUCH_VEHICLE = N_("no vehicle is concerned")
_OTHER_CRITERIA = N_("the other criteria for being stopped are in use (evacuation.model)")
_NO_ALERT = N_("no siren or light alerts anybody")
# Imported soot may need its extinction coefficient, and imported radiation may be missing.
_OF_IMPORTS = ("source_terms.mass_extinction", "air.temperature")


def unread_by(run: ScenarioResult) -> dict[str, str]:
    air = _of_model(run) if run.smoke else _of_import(run)
    return dict((*_of_timeline(run), *_of_evacuation(run), *air))


def _of_timeline(run: ScenarioResult) -> Unread:
    """Detection and rescue are read by the chronology, and the plan's start has its own finding."""
    case = run.case
    if case.traffic is None or case.traffic.congested:
        for name in ("closure", "branch_closure"):
            yield f"timeline.{name}", N_("no traffic enters the tube")
    if not case.tunnel.has_exits:
        yield "timeline.lights", N_("the tube has no exit for lights to mark")
    for name in ("closure", "sirens", "lights"):
        if (getattr(case.timeline, name) or 0) >= case.duration:
            yield f"timeline.{name}", TOO_LATE
    for name, time in case.timeline.branch_closure.items():
        if time >= case.duration:
            yield f"timeline.branch_closure.{name}", TOO_LATE
    if not case.evacuation.alerts_heeded:
        yield from ((f"timeline.{name}", _NO_ALERT) for name in ("sirens", "lights"))
    if (tank := run.model.fire.venting_tank) and tank.at >= case.duration:
        yield "fire.venting_tank", TOO_LATE


def _of_evacuation(run: ScenarioResult) -> Unread:
    case, rules = run.case, run.case.evacuation
    unread = rules.unread(_types(case))
    for name in sorted(unread):
        if name.endswith(("_occupancy", "_emptying")):
            yield f"evacuation.{name}", _NO_SUCH_VEHICLE
        elif name.startswith("nearby"):
            yield f"evacuation.{name}", N_("evacuation.nearby_exits is not set")
        else:
            yield f"evacuation.{name}", _OTHER_CRITERIA
    if case.timeline.sirens is None and case.timeline.lights is None:
        yield "evacuation.alerts_heeded", _NO_ALERT


def _of_model(run: ScenarioResult) -> Unread:
    case = run.case
    if run.on_section_means is None:
        yield from ((f"model.{name}", OTHER_MODEL) for name in settings.unread_by(case.smoke.smoke))
    other = "co_yield" if case.fire.under_ventilated else "under_ventilated_co_yield"
    yield f"source_terms.{other}", N_("fire.under_ventilated selects the other yield of CO")
    if case.evacuation.model != "dose":
        yield "source_terms.co2_per_heat", _OTHER_CRITERIA
    yield from _of_portals(case)
    plant = case.ventilation
    if not plant.jet_fans:
        yield "model.fan_ramp", N_("the tube has no such equipment")
    if not (plant.extraction or plant.supply or plant.injectors or case.tunnel.branches):
        yield "model.duct_ramp", N_("the tube has no such equipment")
    types = _types(case)
    for name in (field.name for field in fields(case.smoke) if field.name.endswith("_drag_area")):
        kind = name.removesuffix("_drag_area")
        if not types or (kind in ("van", "motorcycle") and kind not in types):
            yield f"model.{name}", _NO_SUCH_VEHICLE


def _of_portals(case: Case) -> Unread:
    tunnel = case.tunnel
    if case.air.imposed_velocity is not None:
        pushing = () if tunnel.branches else ("wind", "outside_temperature")
        for name in ("initial_velocity", "portal_pressure", *pushing):
            yield f"air.{name}", N_("the air velocity is imposed")
    if not any((tunnel.rise_to(tunnel.length), *map(tunnel.rise_to_portal, tunnel.branches))):
        yield "air.outside_temperature", N_("the portals are all at one height")


def _types(case: Case) -> set[VehicleType]:
    listed = {vehicle.type for vehicle in case.vehicles}
    return listed.union(case.traffic.types if case.traffic else ())


def _of_import(run: ScenarioResult) -> Unread:
    case = run.case
    read = set(_OF_IMPORTS)
    if any(finding.code == "radiation-computed" for finding in run.findings):
        read.add("model.radiated_share")
    groups: dict[str, Any] = {"model": case.smoke, "source_terms": case.fire.terms, "air": case.air}
    keys = [f"{key}.{field.name}" for key, group in groups.items() for field in fields(group)]
    keys += ["air.wind", "fire.under_ventilated", "ventilation", "timeline.ventilation"]
    yield from ((key, IMPORTED) for key in keys if key not in read)
