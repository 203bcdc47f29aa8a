"""A scenario's `air`: temperatures, and what pushes on the portals."""

from typing import Annotated

from pydantic import AfterValidator, Field

from reportgen.core.case import Air
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.tunnel import Tunnel
from reportgen.core.wind import Wind, with_wind
from reportgen.notation.quantities import parse_quantity
from reportgen.notation.spelling import quoted
from reportgen.study.blocks.branches import PORTALS
from reportgen.study.blocks.places import BRANCHES, BranchName
from reportgen.study.reading.block import Block, ByShape, Context
from reportgen.study.reading.parameters import parameter, quantity_of
from reportgen.study.reading.values import AirVelocity, NameIn, Quantity


class _Pressure(Quantity):
    def read(self, text: str, context: Context | None) -> float:
        try:
            parse_quantity(text, "m/s")
        except ValueError:
            return super().read(text, context)
        raise ValueError(
            f"found {quoted(text)}, which is a speed; give a pressure in Pa, or the wind that "
            "blows into a portal under air.wind, as in wind: {start: 5 m/s}"
        )


Pressure = Annotated[float, _Pressure("Pa", -3000, 3000)]
Temperature = Annotated[float, Quantity("K", ZERO_CELSIUS - 50, ZERO_CELSIUS + 60, "°C")]
WindSpeed = Annotated[float, Quantity("m/s", 0, 60)]


class WindBlock(Block):
    speed: WindSpeed = Field(description="Of the wind outside")
    coefficient: Annotated[float, quantity_of(Wind, "coefficient")] = parameter(Wind, "coefficient")


def _as_block(given: float | WindBlock) -> WindBlock:
    return given if isinstance(given, WindBlock) else WindBlock.model_construct(speed=given)


AnyWind = Annotated[WindBlock, ByShape(WindSpeed | WindBlock), AfterValidator(_as_block)]


class AirBlock(Block):
    temperature: Temperature = Field(
        Air.temperature, description="Of the air and the walls before the fire"
    )
    outside_temperature: Temperature | None = Field(
        None, description="Gives a natural draught between portals of different heights"
    )
    portal_pressure: Pressure = Field(
        0.0, description="Pressure at the start portal minus that at the end portal"
    )
    branch_pressure: dict[BranchName, Pressure] = Field(
        {}, description="Pressure at each branch's portal minus that at the end portal"
    )
    wind: dict[Annotated[str, NameIn(BRANCHES, PORTALS)], AnyWind] = Field(
        {}, description="Wind that blows into each portal; its pressure adds to those above"
    )
    initial_velocity: AirVelocity | None = Field(
        None, description="Velocity at time 0, in place of the steady flow"
    )
    imposed_velocity: AirVelocity | None = Field(
        None, description="Velocity of cold air in the main section, held throughout"
    )

    def to_core(self, tunnel: Tunnel) -> Air:
        air = Air(**{key: value for key, value in self if key != "wind"})
        winds = {portal: Wind(each.speed, each.coefficient) for portal, each in self.wind.items()}
        return with_wind(air, tunnel, winds) if winds else air
