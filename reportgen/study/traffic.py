"""The `traffic` block: named cases that scenarios choose from."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Self

from pydantic import Field, ValidationInfo, model_validator

from reportgen.core.constants import HOUR
from reportgen.core.traffic import Traffic, VehicleType
from reportgen.study.base import Block, Context, Fault, Faults
from reportgen.study.sheet_files import SheetFile
from reportgen.study.values import Flag, Quantity, Share, Text, Whole, Year

if TYPE_CHECKING:
    from reportgen.study.model import StudyModel

Flows = dict[VehicleType, Annotated[float, Quantity("1/s", 0, 30_000 / HOUR, "veh/h")]]
_LANE_LIMIT = 1.0  # one vehicle a second, well over what any lane carries
_DIRECTIONS = ("forward", "backward")


class Hourly(SheetFile):
    hour: Annotated[int, Whole(0, 23)] | None = Field(
        None, description="The hour to take, 17 for 17:00 to 18:00; the busiest if absent"
    )
    hgv_share: Share | None = Field(
        None, description="Share of HGVs in the flow; from the table if absent"
    )

    def flows(self, context: Context | None) -> dict[str, Flows]:
        """The chosen hour's flows, by direction."""
        from reportgen.study.sheets.traffic import read_hourly_traffic

        table = self.read(read_hourly_traffic, context)
        columns = {
            name: flows for name in _DIRECTIONS if (flows := getattr(table, name)) is not None
        }
        totals = [sum(hour) for hour in zip(*columns.values(), strict=True)]
        hour = totals.index(max(totals)) if self.hour is None else self.hour
        share = self.hgv_share
        if share is None:
            if table.hgv_share is None:
                raise Faults(Fault("hgv_share", "is missing, and the table has no HGVs; add it"))
            share = float(table.hgv_share[hour])
        return {
            name: {"car": float(flows[hour]) * (1 - share), "hgv": float(flows[hour]) * share}
            for name, flows in columns.items()
        }


class TrafficCase(Block):
    description: Text = Field("", description="What this case stands for")
    year: Year | None = Field(None, description="Year of the forecast")
    speed: Annotated[float, Quantity("m/s", 0, 50, "km/h")] = Field(
        description="Speed of the traffic before the fire"
    )
    congested: Flag = Field(False, description="The tube is full on both sides of the fire")
    forward: Flows = Field({}, description="Flows towards the end portal, by type of vehicle")
    backward: Flows = Field({}, description="Flows towards the start portal, by type of vehicle")
    hourly: Hourly | None = Field(None, description="Take the flows from a table of 24 hours")

    @model_validator(mode="after")
    def _with_hourly_flows(self, info: ValidationInfo) -> Self:
        if self.hourly is None:
            return self
        try:
            return self.model_copy(update=self.hourly.flows(info.context))
        except Faults as error:
            raise Faults(*(fault.under(("hourly",)) for fault in error.faults)) from None

    def problems(self) -> Iterator[Fault]:
        if self.hourly and (self.forward or self.backward):
            yield Fault("hourly", "flows are given twice; keep the table or the typed flows")
        if not (self.hourly or self.forward or self.backward):
            yield Fault("", "has no flow; give some, as in forward: {car: 1600 veh/h}")
        if self.speed < 1 / 3.6 and not self.congested:
            yield Fault("speed", "is under 1 km/h; for standing traffic add congested: true")

    def references(self, study: "StudyModel") -> Iterator[Fault]:
        for direction in _DIRECTIONS:
            flow = sum(getattr(self, direction).values())
            lanes = getattr(study.tunnel.lanes, direction)
            key, found = "hourly" if self.hourly else direction, f"{flow * HOUR:.0f} veh/h"
            if flow and not lanes:
                yield Fault(key, f"{found} have no lane; give tunnel.lanes.{direction}")
            elif flow > lanes * _LANE_LIMIT * (1 + 1e-9):
                most = f"{lanes * _LANE_LIMIT * HOUR:.0f} veh/h"
                yield Fault(
                    key, f"{found} is more than the {direction} lanes carry; give {most} or less"
                )

    def to_core(self) -> Traffic:
        # In one order of types, so that the order of typing changes no result.
        forward, backward = dict(sorted(self.forward.items())), dict(sorted(self.backward.items()))
        return Traffic(self.speed, forward, backward, self.congested)
