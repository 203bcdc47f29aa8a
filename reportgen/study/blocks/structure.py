"""The `structure` block: targets, fires, and the section that must withstand them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field

from reportgen.core.constants import HOUR, MINUTE
from reportgen.core.structure.heating import CurveName
from reportgen.core.structure.materials import Materials
from reportgen.core.structure.reliability import Normal, ReliabilityRules
from reportgen.core.structure.targets import Cooling, FireKind, Targets
from reportgen.notation.numbers import split_number
from reportgen.notation.spelling import quoted
from reportgen.notation.units import convert
from reportgen.study.reading.block import Block, Context, Fault, repeated
from reportgen.study.reading.parameters import Parameters, parameter, quantity_of
from reportgen.study.reading.single import Value
from reportgen.study.reading.values import Name, NameIn, Quantity, Text

EffectUnit = Literal["kN", "kN/m", "kN·m", "kN·m/m", "MPa"]
Frequency = Annotated[float, Quantity("1/year", 1e-12, 1000)]
Span = Annotated[float, Quantity("s", 1, 8 * HOUR, "min")]
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Effect:
    """A force, a moment or a stress, in the unit that the report prints for its kind."""

    value: float
    unit: EffectUnit


class ReadEffect(Value):
    def read(self, text: str, context: Context | None) -> Effect:
        number, given = split_number(text)
        # A moment per metre has the dimension of a force; only its spelling tells it apart.
        per_metre = re.search(r"/\s*m$", given)
        units: tuple[EffectUnit, ...] = ("kN·m/m", "kN/m") if per_metre else ("kN", "kN·m", "MPa")
        for unit in units:
            try:
                value = convert(number, re.sub(r"(?<=N)m\b", "·m", given), unit)
            except ValueError:
                continue
            if value == 0 or 1e-6 <= value <= 1e9:
                return Effect(value, unit)
        raise ValueError(f"found {quoted(text)}; give {self.takes()}")

    def takes(self) -> str:
        return "a positive force, moment or stress, with a unit like kN, kN/m, kN·m, kN·m/m or MPa"

    def reading(self, value: Effect, text: str) -> tuple[Any, str]:
        return value.value, value.unit


class Variable(Block):
    """A resistance or a load, normally distributed."""

    mean: Annotated[Effect, ReadEffect()] = Field(description="Its mean")
    deviation: Annotated[Effect, ReadEffect()] = Field(description="Its standard deviation")
    characteristic: Annotated[Effect, ReadEffect()] | None = Field(
        None, description="Its characteristic value; by default the 5 % or 95 % fractile"
    )

    def problems(self) -> Iterator[Fault]:
        for key, effect in (("deviation", self.deviation), ("characteristic", self.characteristic)):
            if effect and effect.unit != self.mean.unit:
                yield Fault(key, _other_kind(effect, "the mean", self.mean))
        if self.deviation.unit == self.mean.unit and self.deviation.value > self.mean.value:
            yield Fault("deviation", "is greater than the mean; check both, and their units")

    @property
    def normal(self) -> Normal:
        given = self.characteristic.value if self.characteristic else None
        return Normal(self.mean.value, self.deviation.value, given)


class LiningBlock(Block):
    """The concrete that a fire heats."""

    thickness: Annotated[float, Quantity("m", 0.05, 5, "mm")] = Field(
        description="Thickness of the concrete"
    )
    cover: Annotated[float, Quantity("m", 0.005, 0.3, "mm")] = Field(
        description="Concrete between the heated face and the steel that carries the load"
    )
    protection: Annotated[float, Quantity("m", 0, 0.2, "mm")] = Field(
        0.0, description="Thickness of the boards or mortar on the heated face"
    )
    materials: Annotated[Materials, Parameters()] = Field(
        Materials(), description="Properties of the concrete, the steel and the protection"
    )

    def problems(self) -> Iterator[Fault]:
        if self.cover >= self.thickness:
            yield Fault("cover", "puts the steel outside the lining; give less than its thickness")
        if 0 < self.protection < 0.001:
            yield Fault("protection", "is under 1 mm; check its unit, or leave it out")


class HeatingBlock(Block):
    """A conventional curve for a given time, or the fire of one of the study's scenarios."""

    curve: CurveName | None = Field(None, description="A conventional temperature curve")
    duration: Span | None = Field(None, description="How long the curve is followed")
    scenario: Annotated[str, NameIn("scenarios")] | None = Field(
        None, description="The scenario whose gas temperature heats the lining"
    )
    cooling: Annotated[float, quantity_of(Cooling, "cooling")] = parameter(Cooling, "cooling")

    def problems(self) -> Iterator[Fault]:
        if (self.curve is None) == (self.scenario is None):
            yield Fault("", "give either a curve with its duration, or a scenario")
        elif self.curve and self.duration is None:
            yield Fault("duration", "is missing; say how long the curve is followed, as in 2 h")
        elif self.scenario and self.duration is not None:
            yield Fault("duration", "a scenario's fire lasts as long as its curve; remove this key")


class StructuralFire(Block):
    """A fire that could bring failure."""

    name: Name = Field(description="Its name in results and prose")
    title: Text = Field("", description="Its name in the report, where that differs")
    frequency: Frequency | None = Field(None, description="How often it happens")
    kind: FireKind | None = Field(
        None, description="Takes Spehl's order of magnitude in place of a frequency"
    )
    share: Annotated[float, Quantity("", 1e-6, 1, "%")] | None = Field(
        None, description="Its part of the target; by default an equal part of what is left"
    )
    resistance: Variable | None = Field(None, description="Replaces structure.resistance")
    load: Variable | None = Field(None, description="Replaces structure.load")
    heating: HeatingBlock | None = Field(
        None, description="Reduces the resistance, which is then that of the cold section"
    )

    def problems(self) -> Iterator[Fault]:
        if (self.frequency is None) == (self.kind is None):
            yield Fault("frequency", "give either a frequency, or a kind: road, lorry or rail")


class Casualties(Block):
    """The second criterion: the yearly probability that a fire causes any casualty."""

    target: Annotated[float, Quantity("1/year", 1e-12, 1)] = Field(description="Not to be exceeded")
    probability: Annotated[float, Quantity("1/year", 0, 1)] | None = Field(
        None, description="From another study; by default that of risk.simulation"
    )


class TimeLimit(Block):
    """A time from ignition, against its maximum."""

    maximum: Annotated[float, Quantity("s", MINUTE / 2, 8 * HOUR, "min")] = Field(
        description="Not to be exceeded"
    )
    time: Span | None = Field(
        None, description="From another study; it is checked beside those of the scenarios"
    )


class Structure(Block):
    """Reliability of the structure in fire, after Spehl (1998)."""

    member: Text = Field("", description="The section that is checked, and for which effect")
    target: Annotated[float, quantity_of(Targets, "target")] = parameter(Targets, "target")
    fires: tuple[StructuralFire, ...] = Field(
        min_length=1, max_length=50, description="Fires that exclude one another"
    )
    resistance: Variable | None = Field(None, description="For the fires that give none")
    load: Variable | None = Field(None, description="For the fires that give none")
    lining: LiningBlock | None = Field(None, description="Needed by fires that have a heating")
    method: Annotated[ReliabilityRules, Parameters()] = Field(
        ReliabilityRules(), description="Weights of the design values, and the fractile"
    )
    casualties: Casualties | None = Field(None, description="The casualty criterion")
    evacuation: TimeLimit | None = Field(None, description="Until the last person is out")
    rescue: TimeLimit | None = Field(None, description="Until the rescue services arrive")

    def problems(self) -> Iterator[Fault]:
        yield from repeated("fires", (fire.name for fire in self.fires))
        yield from self._share_problems()
        for index, fire in enumerate(self.fires):
            yield from (Fault(("fires", index, key), text) for key, text in self._lacks(fire))
        if self.lining and not any(fire.heating for fire in self.fires):
            yield Fault("lining", "no fire heats it; give a fire a heating, or remove this block")

    def _share_problems(self) -> Iterator[Fault]:
        shares = [fire.share for fire in self.fires if fire.share is not None]
        found = f"the shares add up to {100 * sum(shares):g} %"
        if sum(shares) > 1 + _ROUNDING:
            yield Fault("fires", f"{found}; give 100 % at most")
        elif len(shares) < len(self.fires) and sum(shares) > 1 - _ROUNDING:
            yield Fault("fires", f"{found}; leave some of the target to the fires without one")

    def _lacks(self, fire: StructuralFire) -> Iterator[tuple[str, str]]:
        resistance, load = fire.resistance or self.resistance, fire.load or self.load
        for key, variable in (("resistance", resistance), ("load", load)):
            if variable is None:
                yield key, f"is missing; add it here, or as structure.{key} for all fires"
        if resistance and load and resistance.mean.unit != load.mean.unit:
            yield "load", _other_kind(load.mean, "the resistance", resistance.mean)
        if resistance and load and not (resistance.deviation.value or load.deviation.value):
            yield "load", "neither resistance nor load has a deviation; give one above zero"
        if fire.heating and self.lining is None:
            yield "heating", "needs structure.lining, with its thickness and cover"


def _other_kind(found: Effect, name: str, wanted: Effect) -> str:
    return f"is in {found.unit} while {name} is in {wanted.unit}; give both in one kind of unit"
