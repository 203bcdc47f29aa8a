"""The `traffic` block: named cases that scenarios choose from."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated, Protocol, Self

from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from reportgen.core.constants import HOUR
from reportgen.core.errors import InputError
from reportgen.core.message import Finding, Message
from reportgen.core.traffic import DIRECTIONS, TOWARDS, Direction, Traffic, VehicleType
from reportgen.core.tunnel import Tunnel
from reportgen.exchange.sheets.account import Account
from reportgen.notation.numbers import parse_number
from reportgen.study.blocks.places import BranchName
from reportgen.study.blocks.ramp_traffic import (
    FLOW,
    LANE_LIMIT,
    Leaving,
    ramp_faults,
    ramp_findings,
    with_shares,
)
from reportgen.study.blocks.tunnel import WithTunnel
from reportgen.study.reading.block import Block, Context, Fault, Faults
from reportgen.study.reading.sheet_files import SheetFile, faults_of
from reportgen.study.reading.values import Flag, Name, Quantity, Share, Text, Whole, Year
from reportgen.study.text.tree import Entries, Key, find

if TYPE_CHECKING:
    from reportgen.exchange.sheets.traffic import HourlyTraffic

Flows = dict[VehicleType, Annotated[float, FLOW]]


class Hourly(SheetFile):
    hour: Annotated[int, Whole(0, 23)] | None = Field(
        None, description="The hour to take, 17 for 17:00 to 18:00; the busiest if absent"
    )
    hgv_share: Share | None = Field(
        None, description="Share of HGVs in the flow; from the table if absent"
    )
    forward: Name | None = Field(
        None, description="What the table's headers call the direction towards the end portal"
    )
    backward: Name | None = Field(None, description="What they call the other direction")

    def traffic(self, context: Context | None) -> "HourlyTraffic":
        """The chosen hour's flows, by direction."""
        from reportgen.exchange.sheets.files import read_sheets
        from reportgen.exchange.sheets.traffic import Selection, traffic_in

        names = {way: name for way in DIRECTIONS if (name := getattr(self, way))}
        own: tuple[Direction, ...] = ways_with_lanes(context.tree) if context else ("forward",)
        # Twin tubes may share a table, of which each takes its own direction.
        sharing = context.ways_by_table.get(self.source, ()) if context else ()
        ways = tuple(way for way in DIRECTIONS if way in {*own, *sharing})
        elsewhere = tuple(way for way in ways if way not in own)
        choice = Selection(self.hour, self.hgv_share, names, ways, elsewhere)
        try:
            found = traffic_in(self.read(read_sheets, context), choice)
        except InputError as error:
            raise faults_of(error) from None
        if any("hgv" not in flows for flows in found.flows.values()):
            message = f"is missing, and no HGVs were found in {found.account.name}; add it"
            raise Faults(Fault("hgv_share", message))
        return found


def ways_with_lanes(tree: Entries) -> tuple[Direction, ...]:
    """Faults in `tunnel.lanes` are reported there."""
    ways = []
    for way in DIRECTIONS:
        with suppress(ValueError):
            if parse_number(str(find(tree, f"tunnel.lanes.{way}"))):
                ways.append(way)
    return tuple(ways) or ("forward",)


class TrafficCase(Block):
    description: Text = Field("", description="What this case stands for")
    year: Year | None = Field(None, description="Year of the forecast")
    speed: Annotated[float, Quantity("m/s", 0, 50, "km/h")] = Field(
        description="Speed of the traffic before the fire"
    )
    congested: Flag = Field(False, description="The tube is full on both sides of the fire")
    forward: Flows = Field({}, description="Flows towards the end portal, by type of vehicle")
    backward: Flows = Field({}, description="Flows towards the start portal, by type of vehicle")
    entering: dict[BranchName, Flows] = Field(
        {}, description="Flows that come in by each ramp, by type of vehicle"
    )
    leaving: dict[BranchName, Annotated[float, Leaving()]] = Field(
        {}, description="What goes out by each ramp, of the traffic that reaches it"
    )
    hourly: Hourly | None = Field(None, description="Take the flows from a table of hours")
    _table: Account | None = PrivateAttr(None)

    @model_validator(mode="after")
    def _with_hourly_flows(self, info: ValidationInfo) -> Self:
        if self.hourly is None:
            return self
        try:
            found = self.hourly.traffic(info.context)
        except Faults as error:
            raise Faults(*(fault.under(("hourly",)) for fault in error.faults)) from None
        case = self.model_copy(update={str(way): flows for way, flows in found.flows.items()})
        case._table = found.account
        return case

    @property
    def table(self) -> Account | None:
        """What was read in its table; None without one, or if it is wholly another tube's."""
        return None if self._is_for_another_tube else self._table

    @property
    def _is_for_another_tube(self) -> bool:
        """Whether its table was read, and gave no flow in this tube's directions."""
        return self._table is not None and not (self.forward or self.backward)

    def faults_of_use(self, key: Key) -> Iterator[Fault]:
        """Yield a fault at `key`, which names this case, if its table is wholly another tube's.

        A case that only the other tube uses is no fault.
        """
        if self.hourly and self._is_for_another_tube:
            file = self.hourly.csv or self.hourly.xlsx
            assert file is not None
            message = (
                f"{file.name} has no column for this tube's direction, and the tubes share it; "
                "give it columns for each direction, as in 'VL sens 1' and 'VL sens 2', or give "
                "each tube its own table"
            )
            yield Fault(key, message)

    def findings(self, tunnel: Tunnel) -> Iterator[Finding]:
        yield from self.table.findings if self.table else ()
        yield from self.empty_lanes(tunnel)

    def empty_lanes(self, tunnel: Tunnel) -> Iterator[Finding]:
        """Yield a finding for each direction and each ramp that has a lane and no flow."""
        lanes = {"forward": tunnel.forward_lanes, "backward": tunnel.backward_lanes}
        for direction in () if self.congested else DIRECTIONS:
            if lanes[direction] and not any(getattr(self, direction).values()):
                told = Message(
                    "The traffic case gives no flow {way}, though the tube has a lane in that "
                    "direction: this lane stays empty.",
                    way=Message(TOWARDS[direction]),
                )
                yield Finding("lane-without-traffic", told)
        yield from ramp_findings(tunnel, self.to_core(tunnel))

    def problems(self) -> Iterator[Fault]:
        if self.hourly and (self.forward or self.backward):
            yield Fault("hourly", "flows are given twice; keep the table or the typed flows")
        if not (self.hourly or self.forward or self.backward or self.entering):
            yield Fault("", "has no flow; give some, as in forward: {car: 1600 veh/h}")
        if self.speed < 1 / 3.6 and not self.congested:
            yield Fault("speed", "is under 1 km/h; for standing traffic add congested: true")

    def references(self, study: WithTunnel) -> Iterator[Fault]:
        for direction in DIRECTIONS:
            flow = sum(getattr(self, direction).values())
            lanes = getattr(study.tunnel.lanes, direction)
            key, found = "hourly" if self.hourly else direction, f"{flow * HOUR:.0f} veh/h"
            if flow and not lanes:
                yield Fault(key, f"{found} have no lane; give tunnel.lanes.{direction}")
            elif flow > lanes * LANE_LIMIT * (1 + 1e-9):
                most = f"{lanes * LANE_LIMIT * HOUR:.0f} veh/h"
                yield Fault(
                    key, f"{found} is more than the {direction} lanes carry; give {most} or less"
                )
        if self.entering or self.leaving:
            yield from ramp_faults(study.tunnel, self.to_core(study.tunnel.to_core()))

    def to_core(self, tunnel: Tunnel) -> Traffic:
        # In one order of types, so that the order of typing changes no result.
        forward, backward = dict(sorted(self.forward.items())), dict(sorted(self.backward.items()))
        entering = {name: dict(sorted(flows.items())) for name, flows in self.entering.items()}
        traffic = Traffic(self.speed, forward, backward, self.congested, entering)
        return with_shares(tunnel, traffic, self.leaving) if self.leaving else traffic


class WithTraffic(WithTunnel, Protocol):
    """A study, as a block sees it that names a traffic case."""

    @property
    def traffic(self) -> Mapping[str, TrafficCase]: ...
