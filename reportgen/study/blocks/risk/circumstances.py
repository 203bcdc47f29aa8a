"""The states that a simulation combines. Every share is a share of the fires."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.study.blocks.fire import Curve
from reportgen.study.blocks.risk.shares import REST, ShareOrRest
from reportgen.study.blocks.risk.trees import Reliability
from reportgen.study.reading.block import Block
from reportgen.study.reading.values import NameIn, Quantity, Share, Text

PlanName = Annotated[str, NameIn("ventilation.plans")]


class Alternative(Block):
    share: ShareOrRest = Field(REST, description="Its share of the fires")


class FireSize(Alternative):
    name: Text = Field("", description="What the report calls it; its peak if absent")
    curve: Curve = Field(description="Heat release, as in a scenario")


class TrafficShare(Alternative):
    name: Annotated[str, NameIn("traffic")] = Field(description="A traffic case of the study")
    plan: PlanName | None = Field(None, description="The plan in this traffic, if it differs")


class PortalPressure(Alternative):
    pressure: Annotated[float, Quantity("Pa", -3000, 3000)] = Field(
        description="Pressure at the start portal minus that at the end portal"
    )


class FireVentilation(Block):
    plan: PlanName = Field(description="The plan that starts at `timeline.ventilation`")
    reliability: Reliability = Field(1.0, description="Share of the fires in which it does")


class Alarm(Block):
    reliability: Reliability = Field(description="Share of the fires with sirens and lights")


class BusInQueue(Block):
    share: Share = Field(description="Share of the fires with a bus close by")
    type: Literal["bus", "articulated-bus", "coach"] = Field("bus", description="Its type")
    distance: Annotated[float, Quantity("m", 5, 5000)] = Field(
        50.0, description="How far before the fire it stands"
    )
