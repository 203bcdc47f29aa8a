"""What a simulated risk is set against: acceptance lines, variants and uncertain inputs."""

import re
from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from reportgen.core.risk.acceptance import DUTCH, AcceptanceLine
from reportgen.core.risk.uncertainty import Distribution, Shape
from reportgen.notation.chainages import parse_chainage
from reportgen.notation.numbers import split_number
from reportgen.notation.quantities import parse_quantity
from reportgen.notation.spelling import quoted
from reportgen.study.blocks.sensitivities import Changes
from reportgen.study.reading.block import Block, ByShape, Fault, Faults, repeated
from reportgen.study.reading.values import FilePath, Flag, Identifier, Quantity, Text, Whole

PositionCount = Annotated[int, Whole(1, 2000)]
_SPARE_SAMPLES = 4  # beyond one an input, without which the regression fits anything


class LineBlock(Block):
    """At most `constant / N**exponent` a year of N or more fatalities."""

    name: Text = Field(description="What the report calls it")
    constant: Annotated[float, Quantity("1/year", 1e-12, 1e3)] = Field(
        description="The line's frequency at N = 1"
    )
    exponent: Annotated[float, Quantity("", 0, 4)] = Field(description="Its slope, often 1 or 2")
    start: Annotated[float, Quantity("", 1, 1e4)] = Field(
        1.0, alias="from", description="The least N to which it applies"
    )
    per_km: Flag = Field(False, description="The constant is for each km of tube")


GivenLine = Annotated[Literal["dutch"] | LineBlock, ByShape()]


def acceptance_line(given: Literal["dutch"] | LineBlock) -> AcceptanceLine:
    return AcceptanceLine(**dict(given)) if isinstance(given, LineBlock) else DUTCH


class VariantBlock(Block):
    """Another design, simulated with fires at the same positions."""

    id: Identifier = Field(description="Names its entry in the results")
    name: Text = Field("", description="What the report calls it; the id if absent")
    set: Changes = Field({}, description="Changes to the study, by dotted key")
    file: FilePath | None = Field(None, description="Another study, which usually extends this one")

    def problems(self) -> Iterator[Fault]:
        if not (self.set or self.file):
            yield Fault("", "changes nothing; give set, file or both")


class UncertainInputBlock(Block):
    """A number of the study that is drawn from a distribution."""

    key: Text = Field(description="Its dotted key, such as evacuation.hesitation")
    name: Text = Field("", description="What the report calls it; the key if absent")
    distribution: Shape = Field("uniform", description="Its shape")
    low: Text = Field(description="The least value; the 5 % fractile of a normal shape")
    high: Text = Field(description="The greatest value; the 95 % fractile of a normal shape")
    mode: Text | None = Field(None, description="triangular: the likeliest; half-way if absent")

    def problems(self) -> Iterator[Fault]:
        law = self.law()
        if law.low >= law.high:
            yield Fault("high", f"found {quoted(self.high)}; give a value above low")
        elif law.shape.startswith("log") and law.low <= 0:
            yield Fault("low", f"a {law.shape} distribution needs a value above zero")
        elif law.mode is not None and law.shape != "triangular":
            yield Fault("mode", "belongs to distribution: triangular; add that, or remove it")
        elif law.mode is not None and not law.low <= law.mode <= law.high:
            yield Fault("mode", "is outside the distribution; give a value from low to high")

    @property
    def unit(self) -> str:
        """That of `low`, in which the values are drawn."""
        if parse_chainage(self.low) is not None:
            raise ValueError("found a chainage; give the distance from the start portal")
        unit = split_number(self.low)[1]
        compound_time = re.match(r":|(h|mi?n) ?[0-9]", unit)  # 1:30, 1 min 30 s
        return "s" if compound_time else unit

    def law(self) -> Distribution:
        mode = None if self.mode is None else self._value("mode")
        return Distribution(self.distribution, self._value("low"), self._value("high"), mode)

    def _value(self, key: str) -> float:
        try:
            return parse_quantity(getattr(self, key), self.unit)
        except ValueError as error:
            raise Faults(Fault(key, str(error))) from None


class UncertaintyBlock(Block):
    """The simulation is repeated for each sample of a Latin hypercube."""

    inputs: tuple[UncertainInputBlock, ...] = Field(
        min_length=1, max_length=25, description="The uncertain numbers, taken as independent"
    )
    samples: Annotated[int, Whole(5, 1000)] = Field(40, description="How many to draw")
    positions: PositionCount | None = Field(
        None, description="Fire positions in each sample; the simulation's if absent"
    )

    def problems(self) -> Iterator[Fault]:
        yield from repeated("inputs", (each.key for each in self.inputs), "key")
        if self.samples < (least := len(self.inputs) + _SPARE_SAMPLES):
            yield Fault("samples", f"are too few to rank these inputs; give {least} or more")
