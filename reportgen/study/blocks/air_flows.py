"""The flows that a plan sets in ducts and shafts."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from reportgen import limits
from reportgen.notation.numbers import split_number
from reportgen.notation.units import conversion
from reportgen.study.reading.block import Block, ByShape, Context, Fault
from reportgen.study.reading.single import Value
from reportgen.study.reading.values import OneOf, Quantity

AirFlow = Annotated[float, Quantity("m³/s", 0, 5000)]


class PerLength(float):
    """A flow for each metre of a duct, in m²/s."""


class OfNormal(float):
    """A share of a duct's flow in normal operation."""


class DuctRate(Value):
    """A duct's flow, in whichever of three ways its unit shows."""

    _WHOLE = Quantity("m³/s", 0, 5000)

    def read(self, text: str, context: Context | None) -> float:
        unit = split_number(text)[1]
        if unit == "%":
            return OfNormal(Quantity("", 0, 10, "%").read(text, context))
        try:
            conversion(unit, "m²/s")
        except ValueError:
            return self._WHOLE.read(text, context)
        return PerLength(Quantity("m²/s", 0, 5, "m³/s/km").read(text, context))

    def takes(self) -> str:
        return f"{self._WHOLE.takes()}, a flow in m³/s/km, or a % of the normal flow"

    def reading(self, value: float, text: str) -> tuple[object, str]:
        return float(value), {PerLength: "m²/s", OfNormal: ""}.get(type(value), "m³/s")


Rate = Annotated[float, DuctRate()]


class NearFire(Block):
    flow: Rate = Field(description="The whole flow")
    within: Annotated[float, Quantity("m", 1, limits.TUNNEL_LENGTH)] | None = Field(
        None, description="Open only the part this close to the fire, on either side"
    )

    def problems(self) -> Iterator[Fault]:
        if self.within and isinstance(self.flow, PerLength):
            yield Fault("flow", "is per length, and the open length varies; give it in m³/s")


DuctFlow = Annotated[Rate | NearFire, ByShape()]


class ShaftFan(Block):
    extract: AirFlow | None = Field(None, description="Flow drawn out of the tunnel")
    supply: AirFlow | None = Field(None, description="Fresh air blown into it")

    def problems(self) -> Iterator[Fault]:
        if (self.extract is None) == (self.supply is None):
            yield Fault("", "give one of extract and supply, as in {extract: 120 m³/s}")


ShaftSetting = Annotated[Annotated[str, OneOf(("open", "closed"))] | ShaftFan, ByShape()]


def shaft_flow(setting: str | ShaftFan) -> float | None:
    """Towards its portal; None where the air is left free."""
    if isinstance(setting, ShaftFan):
        return (setting.extract or 0.0) - (setting.supply or 0.0)
    return None if setting == "open" else 0.0
