"""A scenario's sensitivities: free changes, and the named ones of CETU 2023 §5.1.2 and §5.4.3."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, Literal, get_args

from pydantic import AfterValidator, Field

from reportgen.core.constants import MINUTE
from reportgen.core.message import Finding, Message
from reportgen.study.base import Block, ByShape, Fault
from reportgen.study.spelling import fold
from reportgen.study.values import Duration, Identifier, OneOf, People, Position, Quantity, Text

if TYPE_CHECKING:
    from reportgen.study.model import StudyModel
    from reportgen.study.scenario import Scenario

Kind = Literal[
    "long-hesitation", "late-ventilation", "alerts-ignored", "nearby-exit", "bus", "dose"
]
# Values by dotted key. They stay as typed until they are merged into what they change.
Changes = dict[str, Any]
Expansion = tuple[Message, Changes]

_PARAMETERS: dict[str, Kind] = {
    "hesitation": "long-hesitation",
    "delay": "late-ventilation",
    "distance": "nearby-exit",
    "at": "bus",
    "type": "bus",
    "people": "bus",
    "clothing": "dose",
}
_BUS_RANK = 5  # the default bus is the fifth vehicle from the fire


class SensitivityBlock(Block):
    kind: Kind | None = Field(None, description="One of the method's named sensitivities")
    id: Identifier = Field("", description="Names its results; the kind if absent")
    title: Text = Field("", description="What the report calls it")
    set: Changes = Field({}, description="The scenario's keys to change, by dotted path")
    hesitation: Duration = Field(180.0, description="long-hesitation: time before setting off")
    delay: Duration = Field(5 * MINUTE, description="late-ventilation: how much later it starts")
    distance: Annotated[float, Quantity("m", 1, 200)] | None = Field(
        None, description="nearby-exit: how near; `evacuation.nearby_exit_distance` if absent"
    )
    at: Position | None = Field(
        None, description="bus: where it stands; fifth in the queue if absent"
    )
    type: Literal["bus", "articulated-bus", "coach"] = Field("bus", description="bus: its type")
    people: People | None = Field(None, description="bus: people aboard; its type's if absent")
    clothing: Literal["full", "light"] | None = Field(None, description="dose: what people wear")

    @property
    def name(self) -> str:
        return self.id or self.kind or ""

    def problems(self) -> Iterator[Fault]:
        if not (self.kind or self.set):
            yield Fault("", "changes nothing; give set, or a kind such as long-hesitation")
        elif not self.name:
            yield Fault("id", "is missing; add this key")
        for key, kind in _PARAMETERS.items():
            if self.gave(key) and kind != self.kind:
                yield Fault(key, f"belongs to kind: {kind}; add that, or use set")
        for key in self.set:
            if fold(key.split(".")[0]) in ("id", "sensitivities"):
                yield Fault(("set", key), "cannot be changed by a sensitivity; remove it")


def _as_block(given: Kind | SensitivityBlock) -> SensitivityBlock:
    return SensitivityBlock(kind=given) if isinstance(given, str) else given


_TYPED = Annotated[str, OneOf(get_args(Kind))] | SensitivityBlock
Entry = Annotated[SensitivityBlock, ByShape(_TYPED), AfterValidator(_as_block)]


@dataclass(frozen=True)
class Sensitivity:
    """`scenario` is the base scenario after `changes`. A `str` title is the study's own text."""

    id: str
    kind: Kind | None
    title: str | Message
    changes: Mapping[str, Any]
    scenario: "Scenario"
    findings: tuple[Finding, ...] = ()


def expand(
    entry: SensitivityBlock, base: "Scenario", study: "StudyModel"
) -> tuple[str | Message, Changes]:
    """The title and all the changes; a ValueError if the kind has no meaning for `base`."""
    if entry.kind is None:
        return entry.title, entry.set
    title, changes = _EXPANSIONS[entry.kind](entry, base, study)
    return entry.title or title, changes | entry.set


def without_effect(base: "Scenario", varied: "Scenario") -> tuple[Finding, ...]:
    """A change to the smoke model's inputs cannot reach fields that were imported."""

    def smoke_inputs(s: "Scenario") -> tuple[object, ...]:
        return s.fire, s.air, s.ventilation, s.timeline.ventilation, s.model, s.source_terms

    if base.fields and varied.fields == base.fields and smoke_inputs(varied) != smoke_inputs(base):
        message = Message(
            "This sensitivity changes the fire, the air or the ventilation, but keeps the imported "
            "fields of its base case, which do not follow that change."
        )
        return (Finding("fields-unchanged", message),)
    return ()


def _long_hesitation(entry: SensitivityBlock, base: "Scenario", _: "StudyModel") -> Expansion:
    if entry.hesitation <= base.evacuation.hesitation:
        found = f"the scenario's hesitation is already {base.evacuation.hesitation:g} s"
        raise ValueError(f"{found}; give this sensitivity a longer one")
    title = Message(
        "Setting off {hesitation:n} s after becoming aware", hesitation=entry.hesitation
    )
    return title, {"evacuation.hesitation": f"{entry.hesitation:.14g} s"}


def _late_ventilation(entry: SensitivityBlock, base: "Scenario", _: "StudyModel") -> Expansion:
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


def _bus(entry: SensitivityBlock, base: "Scenario", study: "StudyModel") -> Expansion:
    at = _place_in_queue(base, study) if entry.at is None else entry.at
    vehicles = [(v.at, v.type, v.people) for v in base.vehicles] + [(at, entry.type, entry.people)]
    typed = [
        {"at": f"{x:.14g} m", "type": kind} | ({} if people is None else {"people": f"{people:g}"})
        for x, kind, people in vehicles
    ]
    distance = abs(at - base.fire.at)
    titles = {
        "bus": Message("A bus {distance:.0f} m from the fire", distance=distance),
        "articulated-bus": Message(
            "An articulated bus {distance:.0f} m from the fire", distance=distance
        ),
        "coach": Message("A coach {distance:.0f} m from the fire", distance=distance),
    }
    return titles[entry.type], {"vehicles": typed}


def _place_in_queue(base: "Scenario", study: "StudyModel") -> float:
    """A few vehicles from the fire, on the side where traffic queues and has room to."""
    fire, spacing, lanes = base.fire.at, base.evacuation.spacing, study.tunnel.lanes
    queues: tuple[object, object] = lanes.forward, lanes.backward
    if base.traffic:
        traffic = study.traffic[base.traffic]
        queues = any(traffic.forward.values()), any(traffic.backward.values())
    rooms = (fire, study.tunnel.length - fire)
    for rank in range(_BUS_RANK, 0, -1):
        for queue, room, side in zip(queues, rooms, (-1, 1), strict=True):
            if queue and room >= rank * spacing:
                return fire + side * rank * spacing
    raise ValueError("no queue forms behind this fire; say where the bus stands with at")


_EXPANSIONS: dict[Kind, Callable[[SensitivityBlock, "Scenario", "StudyModel"], Expansion]] = {
    "long-hesitation": _long_hesitation,
    "late-ventilation": _late_ventilation,
    "alerts-ignored": _alerts_ignored,
    "nearby-exit": _nearby_exit,
    "bus": _bus,
    "dose": _dose,
}
