"""The five Memorial Tunnel fires under a flat ceiling, with extraction and supply."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from reportgen.core.case import Air, Case, Timeline
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.fire import Fire, FireCurve
from reportgen.core.smoke.results import SmokeRun
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.tunnel import Section
from reportgen.core.ventilation import Duct, DuctFlow, Plan, PlanZone, Step, Ventilation
from validation import memorial
from validation.comparison import Point, probe, window_mean
from validation.longitudinal import fire_cases

_SOUTH, _NORTH = "South Central Fans", "North Central Fans"
_WHOLE, _NORTH_HALF, _SOUTH_HALF = (22.0, 828.0), (22.0, 422.0), (422.0, 828.0)
# The ducts that extract, then those that supply, each named after its fans.
_BOTH_WAYS = ((Duct(_NORTH, *_WHOLE),), (Duct(_SOUTH, *_WHOLE),))
_EXTRACTION = ((Duct(_NORTH, *_NORTH_HALF), Duct(_SOUTH, *_SOUTH_HALF)), ())
_PUSH_PULL = ((Duct(_SOUTH, *_SOUTH_HALF),), (Duct(_NORTH, *_NORTH_HALF),))
_DUCTS = {
    "102": _BOTH_WAYS,
    "110": _BOTH_WAYS,
    "203": _EXTRACTION,
    "214A": _EXTRACTION,
    "245B": _PUSH_PULL,
}
_FLOW_LOOPS = (214, 209, 208, 207, 301, 202)
_HEAT_LOOPS = (213, 211, 209, 208, 207, 307, 302, 301, 202)
# Below these a relative error says little.
_LEAST = {"flow": 20.0, "heat": 10.0}
_SETTLED = 360.0  # s, as for the other nine fires


def transverse_cases(settings: SmokeSettings | None = None) -> dict[str, Case]:
    return {test: _case(test, settings or SmokeSettings()) for test in _DUCTS}


def _case(test: str, settings: SmokeSettings) -> Case:
    vaulted = fire_cases()["607"].tunnel
    flat = Section(0.0, vaulted.length, 38.0, 26.4, 4.4, vaulted.main.slope)
    power = memorial.record("HR", test).iloc[:, 0].rolling(5, 1, center=True).median()
    points = tuple((float(time), 1e3 * max(kw, 0)) for time, kw in power.items())
    normal, *steps = _steps(test)
    return Case(
        tunnel=replace(vaulted, main=flat, sections=(flat,)),
        fire=Fire(memorial.FIRE_AT, FireCurve(points)),
        duration=1500.0,
        air=Air(
            ZERO_CELSIUS + memorial.ambient(test),
            initial_velocity=float(memorial.flow(test, 214).iloc[0]) / flat.area,
        ),
        timeline=Timeline(ventilation=0.0),
        ventilation=Ventilation((), *_DUCTS[test], normal),
        plan=Plan(test, (PlanZone(0.0, flat.end, tuple(steps)),)),
        smoke=replace(settings, duct_ramp=10.0),
    )


def _steps(test: str) -> Iterator[Step]:
    """The measured fan flows, taken as volumes drawn from the tube or blown into it."""
    for time, flows in memorial.record("AP", test).abs().iterrows():
        extraction, supply = ({d.name: DuctFlow(flows[d.name]) for d in ds} for ds in _DUCTS[test])
        yield Step(float(time), extraction=extraction, supply=supply)


def compare_transverse(runs: Mapping[str, SmokeRun]) -> list[Point]:
    points = (point for test, run in runs.items() for point in _points(test, run))
    return [point for point in points if abs(point.measured) >= _LEAST[point.quantity]]


def _points(test: str, run: SmokeRun) -> Iterator[Point]:
    base = memorial.ambient(test)
    for quantity, loops in (("flow", _FLOW_LOOPS), ("heat", _HEAT_LOOPS)):
        for loop in loops:
            at = memorial.loop_position(loop)
            if quantity == "flow":
                measured, computed = memorial.flow(test, loop), probe(run, "flow", at)
            else:
                measured = memorial.section_mean(test, loop) - base
                computed = probe(run, "temperature", at) - ZERO_CELSIUS - base
            for window in (w for w in memorial.WINDOWS if w[0] >= _SETTLED):
                mean = window_mean(run.fields.time, computed, window)
                yield Point(test, quantity, at, memorial.mean_over(measured, window), mean)
