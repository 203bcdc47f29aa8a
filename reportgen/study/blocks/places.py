"""Blocks whose positions lie in the main tube, or in the branch that their `in` names."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, ValidationInfo, model_validator

from reportgen import limits
from reportgen.core.tunnel import MAIN
from reportgen.notation.spelling import fold, match
from reportgen.study.reading.block import Block, ByShape, Context
from reportgen.study.reading.values import NameIn, Position, Quantity
from reportgen.study.text.tree import Entries, children, find

BRANCHES = "tunnel.branches"
BRANCH_LENGTH = Quantity("m", 5, limits.TUNNEL_LENGTH)
BranchName = Annotated[str, NameIn(BRANCHES)]
LegName = Annotated[str, NameIn(BRANCHES, (MAIN,))]


class Placed(Block):
    leg: LegName = Field(
        MAIN, alias="in", description="The branch that it is in; positions run from its junction"
    )

    @model_validator(mode="wrap")
    @classmethod
    def _in_its_leg(cls, data: Any, handler: Any, info: ValidationInfo) -> Self:
        key = match("in", data) if isinstance(data, Mapping) else None
        with reading_in(str(data[key]) if key else None, info.context):
            block: Self = handler(data)
        return block


class Place(Placed):
    at: Position = Field(description="Its position")


def _as_place(given: float | Place) -> Place:
    return given if isinstance(given, Place) else Place.model_construct(at=given)


AnyPlace = Annotated[Place, ByShape(Position | Place), AfterValidator(_as_place)]


@contextmanager
def reading_in(leg: str | None, context: Context | None) -> Iterator[None]:
    """Positions are meanwhile read as those of this leg. None changes nothing."""
    if context is None or leg is None:
        yield
        return
    before = context.branch
    context.branch = None if fold(leg) == MAIN else (leg, _length_of(leg, context))
    try:
        yield
    finally:
        context.branch = before


def _length_of(name: str, context: Context) -> float:
    """An unknown name and a faulty length are told of where they are written."""
    for label, branch in children(find(context.tree, BRANCHES)):
        if fold(label) == fold(name) and isinstance(branch, Entries):
            with suppress(ValueError):
                return BRANCH_LENGTH.read(str(find(branch, "length")), None)
    return limits.TUNNEL_LENGTH
