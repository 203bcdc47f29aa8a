"""The traffic cases, plans and equipment of a study that no fire puts to use."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.unused.scenario import TOO_LATE, Unread
from reportgen.core.case import Case
from reportgen.core.message import N_
from reportgen.core.ventilation import Step
from reportgen.study.blocks.ventilation import ZonedPlan
from reportgen.study.loading import Study

_UNNAMED = N_("no scenario and no simulated fire names it")
_UNRATED = N_("these fans have no heat rating")


def unused_equipment(study: Study, cases: Sequence[Case]) -> Unread:
    """`cases` hold each fire position with each traffic and plan that is calculated."""
    traffics = [case.traffic for case in cases]
    for name, traffic in study.model.traffic.items():
        for_the_rules = traffic.congested and study.model.reference_state is not None
        if traffic.to_core(study.tunnel) not in traffics and not for_the_rules:
            yield f"traffic.{name}", _UNNAMED
    for name in study.model.ventilation.plans:
        yield from _of_plan(study, name, [c for c in cases if c.plan and c.plan.name == name])
    yield from _idle(study, cases)
    yield from _of_exits(study)
    for bank in study.model.ventilation.jet_fans:
        if bank.rating is None:
            yield f"ventilation.jet_fans.{bank.name}.failure_temperature", _UNRATED


def _of_plan(study: Study, name: str, cases: Sequence[Case]) -> Unread:
    key, plan = f"ventilation.plans.{name}", study.model.ventilation.plans[name]
    if not cases:
        yield key, _UNNAMED
    elif not isinstance(plan, ZonedPlan):
        yield from _late_steps(key, [step.after for step in plan], cases)
    else:
        for rank, zone in enumerate(plan.zones, 1):
            own = (zone.leg, zone.start)
            if within := [c for c in cases if (z := c.plan_zone) and (z.leg, z.start) == own]:
                times = [step.after for step in zone.steps]
                yield from _late_steps(f"{key}.zones.{rank}.steps", times, within)
            else:
                yield f"{key}.zones.{rank}", N_("no fire lies in that stretch")


def _late_steps(key: str, times: Sequence[float], cases: Sequence[Case]) -> Unread:
    """A plan that never starts has a finding of its own."""
    starts = ((case.duration, case.timeline.ventilation) for case in cases)
    longest = max((end - start for end, start in starts if start is not None), default=0)
    if longest > 0:
        yield from ((f"{key}.{n}", TOO_LATE) for n, time in enumerate(times, 1) if time >= longest)


def _steps(case: Case) -> Iterator[Step]:
    yield case.ventilation.normal
    yield from case.plan_zone.steps if case.plan_zone else ()


def _idle(study: Study, cases: Sequence[Case]) -> Unread:
    running: set[tuple[str, str]] = set()
    for step in (step for case in cases for step in _steps(case)):
        held = step.control.fans if step.control else ()
        running.update(("jet_fans", name) for name in held)
        running.update(("jet_fans", name) for name, count in step.jet_fans.items() if count)
        for key, flows in (("extraction", step.extraction), ("supply", step.supply)):
            running.update((key, name) for name, duct in flows.items() if duct.flow)
        running.update(("injectors", name) for name, flow in step.injectors.items() if flow)
    for key in ("jet_fans", "extraction", "supply", "injectors"):
        for item in getattr(study.model.ventilation, key):
            if not any((key, name) in running for name in getattr(item, "places", [item.name])):
                yield f"ventilation.{key}.{item.name}", N_("this equipment runs in no fire")


def _of_exits(study: Study) -> Unread:
    tunnel = study.tunnel
    if not tunnel.has_exits:
        if study.model.tunnel.exits:
            yield "tunnel.exits", N_("it puts no exit between the portals")
        if tunnel.guidance.flashing_lights or tunnel.guidance.chevrons:
            yield "tunnel.guidance", N_("the tube has no exit for lights to mark")
    elif tunnel.guidance.chevrons and not tunnel.guidance.flashing_lights:
        yield "tunnel.guidance.chevrons", N_("chevrons count only with flashing lights")
