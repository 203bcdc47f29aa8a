"""Probabilities of alternatives, of which one may take the rest."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from reportgen.core.risk.event_tree import complete
from reportgen.notation.spelling import fold
from reportgen.study.reading.block import Context, Fault
from reportgen.study.reading.values import Quantity

REST: Literal["rest"] = "rest"


@dataclass(frozen=True)
class _OrRest(Quantity):
    def read(self, text: str, context: Context | None) -> Any:
        return REST if fold(text) in (REST, "reste") else super().read(text, context)

    def takes(self) -> str:
        return f"{super().takes()}, or rest"

    def show(self, value: Any) -> str:
        return REST if value == REST else super().show(value)


ShareOrRest = Annotated[float | Literal["rest"], _OrRest("", 0, 1, "%")]


def completed(shares: Sequence[float | Literal["rest"]]) -> tuple[float, ...]:
    return complete([None if share == REST else share for share in shares])


def sum_faults(key: str, shares: Sequence[float | Literal["rest"]]) -> Iterator[Fault]:
    """A fault at `key` unless the alternatives there add up to 100 %."""
    try:
        if shares:
            completed(shares)
    except ValueError as error:
        yield Fault(key, str(error))
