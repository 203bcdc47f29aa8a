"""What each sensitivity changes in its scenario."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from reportgen.core.approaches import approaches, route
from reportgen.core.case import Case
from reportgen.core.fire import Fire
from reportgen.core.message import Finding, Message
from reportgen.core.traffic import Traffic, Vehicle
from reportgen.core.tunnel import MAIN, Tunnel
from reportgen.study.blocks.scenario import Scenario
from reportgen.study.blocks.sensitivities import Changes, Kind, SensitivityBlock
from reportgen.study.model import StudyModel

Expansion = tuple[Message, Changes]
_BUS_RANK = 5  # the default bus is the fifth vehicle from the fire


@dataclass(frozen=True)
class Sensitivity:
    """`scenario` is the base scenario after `changes`. A `str` title is the study's own text."""

    id: str
    kind: Kind | None
    title: str | Message
    changes: Mapping[str, Any]
    scenario: Scenario
    findings: tuple[Finding, ...] = ()


def expand(
    entry: SensitivityBlock, base: Scenario, study: StudyModel
) -> tuple[str | Message, Changes]:
    """The title and all the changes; a ValueError if the kind has no meaning for `base`."""
    if entry.kind is None:
        return entry.title, entry.set
    title, changes = _EXPANSIONS[entry.kind](entry, base, study)
    return entry.title or title, changes | entry.set


def without_effect(base: Scenario, varied: Scenario) -> tuple[Finding, ...]:
    """A change to the smoke model's inputs cannot reach fields that were imported."""

    def smoke_inputs(s: Scenario) -> tuple[object, ...]:
        return s.fire, s.air, s.ventilation, s.timeline.ventilation, s.model, s.source_terms

    if base.fields and varied.fields == base.fields and smoke_inputs(varied) != smoke_inputs(base):
        message = Message(
            "This sensitivity changes the fire, the air or the ventilation, but keeps the imported "
            "fields of its base case, which do not follow that change."
        )
        return (Finding("fields-unchanged", message),)
    return ()


def _long_hesitation(entry: SensitivityBlock, base: Scenario, _: StudyModel) -> Expansion:
    if entry.hesitation <= base.evacuation.hesitation:
        found = f"the scenario's hesitation is already {base.evacuation.hesitation:g} s"
        raise ValueError(f"{found}; give this sensitivity a longer one")
    title = Message(
        "Setting off {hesitation:n} s after becoming aware", hesitation=entry.hesitation
    )
    return title, {"evacuation.hesitation": f"{entry.hesitation:.14g} s"}


def _late_ventilation(entry: SensitivityBlock, base: Scenario, _: StudyModel) -> Expansion:
    if base.ventilation is None or base.timeline.ventilation is None:
        raise ValueError(
            "the scenario starts no plan; give it ventilation and timeline.ventilation"
        )
    if base.fields:
        raise ValueError("imported fields cannot be delayed; use set to name those of another run")
    title = Message("Ventilation started {delay:time} late", delay=entry.delay)
    return title, {"timeline.ventilation": f"{base.timeline.ventilation + entry.delay:.14g} s"}


def _alerts_ignored(*_: object) -> Expansion:
    return Message("Sirens and lights without effect"), {"evacuation.alerts_heeded": "false"}


def _nearby_exit(entry: SensitivityBlock, *_: object) -> Expansion:
    changes = {"evacuation.nearby_exits": "true"}
    if entry.distance is not None:
        changes["evacuation.nearby_exit_distance"] = f"{entry.distance:.14g} m"
    return Message("Users take a nearby exit, even towards the fire"), changes


def _dose(entry: SensitivityBlock, *_: object) -> Expansion:
    clothing = {"evacuation.clothing": entry.clothing} if entry.clothing else {}
    return Message("Toxic and thermal doses"), {"evacuation.model": "dose", **clothing}


def _bus(entry: SensitivityBlock, base: Scenario, study: StudyModel) -> Expansion:
    tunnel = study.tunnel.to_core()
    leg, at = _place_in_queue(base, study, tunnel) if entry.at is None else (entry.leg, entry.at)
    vehicles = [*(v.to_core() for v in base.vehicles), Vehicle(at, entry.type, entry.people, leg)]
    typed = [
        {"at": f"{v.at:.14g} m", "type": v.type}
        | ({} if v.people is None else {"people": f"{v.people:g}"})
        | ({} if v.leg == MAIN else {"in": v.leg})
        for v in vehicles
    ]
    distance = tunnel.distance(leg, at, base.fire.leg, base.fire.at)
    titles = {
        "bus": Message("A bus {distance:.0f} m from the fire", distance=distance),
        "articulated-bus": Message(
            "An articulated bus {distance:.0f} m from the fire", distance=distance
        ),
        "coach": Message("A coach {distance:.0f} m from the fire", distance=distance),
    }
    return titles[entry.type], {"vehicles": typed}


def _place_in_queue(base: Scenario, study: StudyModel, tunnel: Tunnel) -> tuple[str, float]:
    """A few vehicles from the fire, where traffic queues and has room to; the main tube first."""
    traffic = study.traffic[base.traffic].to_core(tunnel) if base.traffic else Traffic(0.0)
    fire = Fire(base.fire.at, base.fire.curve, leg=base.fire.leg)
    tree = approaches(Case(tunnel, fire, traffic=replace(traffic, congested=False)))
    fed = (
        i for i, each in enumerate(tree) if not base.traffic or any((each.entering or {}).values())
    )
    used = sorted(
        {on for i in fed for on in route(tree, i)}, key=lambda i: (tree[i].leg != MAIN, i)
    )
    for rank in range(_BUS_RANK, 0, -1):
        from_fire = rank * base.evacuation.spacing
        for each in (tree[index] for index in used):
            if each.near < from_fire <= each.far:
                return each.leg, float(each.x_at(from_fire))
    raise ValueError("no queue forms behind this fire; say where the bus stands with at")


_EXPANSIONS: dict[Kind, Callable[[SensitivityBlock, Scenario, StudyModel], Expansion]] = {
    "long-hesitation": _long_hesitation,
    "late-ventilation": _late_ventilation,
    "alerts-ignored": _alerts_ignored,
    "nearby-exit": _nearby_exit,
    "bus": _bus,
    "dose": _dose,
}
