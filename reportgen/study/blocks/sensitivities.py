"""A scenario's sensitivities: free changes, and the named ones of CETU 2023 §5.1.2 and §5.4.3."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, get_args

from pydantic import AfterValidator, Field

from reportgen.core.constants import MINUTE
from reportgen.notation.spelling import fold
from reportgen.study.blocks.places import Placed
from reportgen.study.reading.block import ByShape, Fault
from reportgen.study.reading.values import (
    Duration,
    Identifier,
    OneOf,
    People,
    Position,
    Quantity,
    Text,
)

Kind = Literal[
    "long-hesitation", "late-ventilation", "alerts-ignored", "nearby-exit", "bus", "dose"
]
# Values by dotted key. They stay as typed until they are merged into what they change.
Changes = dict[str, Any]

_PARAMETERS: dict[str, Kind] = {
    "hesitation": "long-hesitation",
    "delay": "late-ventilation",
    "distance": "nearby-exit",
    "at": "bus",
    "type": "bus",
    "people": "bus",
    "clothing": "dose",
}


class SensitivityBlock(Placed):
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
        if self.gave("leg") and self.at is None:
            yield Fault("in", "says where a bus stands; give kind: bus and at, or use set")
        for key in self.set:
            if fold(key.split(".")[0]) in ("id", "sensitivities"):
                yield Fault(("set", key), "cannot be changed by a sensitivity; remove it")


def _as_block(given: Kind | SensitivityBlock) -> SensitivityBlock:
    return SensitivityBlock(kind=given) if isinstance(given, str) else given


_TYPED = Annotated[str, OneOf(get_args(Kind))] | SensitivityBlock
Entry = Annotated[SensitivityBlock, ByShape(_TYPED), AfterValidator(_as_block)]
