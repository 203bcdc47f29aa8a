"""The flow of traffic on each stretch of a network, before the fire."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from reportgen.core.traffic import Traffic, VehicleType
from reportgen.core.tunnel import MAIN, Branch, Tunnel

Flows = Mapping[VehicleType, float]


@dataclass(frozen=True)
class Road:
    """One direction of a leg, from `start` up to `end`, with no ramp joining in between."""

    leg: str
    start: float
    end: float
    heading: int  # +1 drives towards the leg's +x, which in a ramp is out
    flows: Flows  # vehicles per second

    @property
    def flow(self) -> float:
        return sum(self.flows.values())

    @property
    def length(self) -> float:
        return self.end - self.start


def ramps_along(tunnel: Tunnel, heading: int) -> list[tuple[Branch, int]]:
    """The ramps that one direction passes, in order, each with the heading of its lanes.

    At one junction, traffic leaves before more comes in.
    """
    ramps = [
        (branch, way)
        for branch in tunnel.branches
        for way in branch.tube.headings
        if branch.serves == heading
    ]
    return sorted(ramps, key=lambda pair: (heading * pair[0].at, -pair[1]))


def roads_of(tunnel: Tunnel, traffic: Traffic) -> tuple[Road, ...]:
    """Every direction that has lanes, in driving order. Flow times length is vehicle-metres."""
    return tuple(road for way in tunnel.headings for road in _along(tunnel, traffic, way))


def mean_trip(tunnel: Tunnel, cases: Iterable[Traffic]) -> float:
    """How far a vehicle drives between its entry and its way out, over these traffic cases."""
    driven = entering = 0.0
    for traffic in cases if tunnel.branches else ():
        driven += sum(road.flow * road.length for road in roads_of(tunnel, traffic))
        entering += sum(sum(flows.values()) for flows in traffic.entries)
    return driven / entering if entering else tunnel.length


def _along(tunnel: Tunnel, traffic: Traffic, heading: int) -> Iterator[Road]:
    flows = traffic.forward if heading > 0 else traffic.backward
    reached, way_out = (0.0, tunnel.length)[::heading]
    for ramp, way in ramps_along(tunnel, heading):
        if ramp.at != reached:
            yield Road(MAIN, min(reached, ramp.at), max(reached, ramp.at), heading, flows)
        if way > 0:
            share = traffic.leaving.get(ramp.name, 0.0)
            own, flows = scaled(flows, share), scaled(flows, 1 - share)
        else:
            own = traffic.entering.get(ramp.name, {})
            flows = added(flows, own)
        yield Road(ramp.name, 0.0, ramp.tube.length, way, own)
        reached = ramp.at
    yield Road(MAIN, min(reached, way_out), max(reached, way_out), heading, flows)


def scaled(flows: Flows, factor: float) -> Flows:
    return {name: flow * factor for name, flow in flows.items()}


def added(*parts: Flows) -> Flows:
    names = sorted({name for flows in parts for name in flows})
    return {name: sum(flows.get(name, 0.0) for flows in parts) for name in names}
