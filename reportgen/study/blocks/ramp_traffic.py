"""The traffic of ramps, and its balance at each junction."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from reportgen.core.constants import HOUR
from reportgen.core.message import Finding, Message
from reportgen.core.roads import ramps_along, roads_of
from reportgen.core.traffic import Traffic
from reportgen.core.tunnel import MAIN, Tunnel
from reportgen.notation.numbers import split_number
from reportgen.study.blocks.tunnel import TunnelBlock
from reportgen.study.reading.block import Context, Fault
from reportgen.study.reading.single import Value
from reportgen.study.reading.values import Quantity

FLOW = Quantity("1/s", 0, 30_000 / HOUR, "veh/h")
LANE_LIMIT = 1.0  # one vehicle a second, well over what any lane carries
_SHARE = Quantity("", 0, 1, "%")
_ROUNDING = 1 + 1e-9


class Outflow(float):
    """In vehicles per second, where a share could stand."""


class Leaving(Value):
    def read(self, text: str, context: Context | None) -> float:
        if split_number(text)[1] in ("", "%"):
            return _SHARE.read(text, context)
        return Outflow(FLOW.read(text, context))

    def takes(self) -> str:
        return f"{_SHARE.takes()}, or a flow in veh/h"

    def reading(self, value: float, text: str) -> tuple[object, str]:
        return float(value), "1/s" if isinstance(value, Outflow) else ""


def with_shares(tunnel: Tunnel, traffic: Traffic, leaving: Mapping[str, float]) -> Traffic:
    """Flows become shares of what reaches their ramp: over 1, if they do not balance."""
    shares = {name: given for name, given in leaving.items() if not isinstance(given, Outflow)}
    for ramp, way in (*ramps_along(tunnel, 1), *ramps_along(tunnel, -1)):
        if way > 0 and isinstance(flow := leaving.get(ramp.name), Outflow):
            reaching = _reaching(tunnel, replace(traffic, leaving=shares), ramp.name)
            share = flow / reaching if reaching > 0 else math.inf if flow else 0.0
            shares[ramp.name] = 1.0 if 1 < share < _ROUNDING else share
    return replace(traffic, leaving={name: shares.get(name, 1.0) for name in leaving})


def _reaching(tunnel: Tunnel, traffic: Traffic, ramp: str) -> float:
    roads = roads_of(tunnel, replace(traffic, leaving={**traffic.leaving, ramp: 1.0}))
    return next(road.flow for road in roads if road.leg == ramp and road.heading > 0)


def ramp_faults(block: TunnelBlock, traffic: Traffic) -> Iterator[Fault]:
    """Each check needs those before it to have passed."""
    tunnel = block.to_core()
    for faults in (_laneless(block, traffic), _unbalanced(tunnel, traffic), _over(tunnel, traffic)):
        if found := list(faults):
            return iter(found)
    return iter(())


def _laneless(block: TunnelBlock, traffic: Traffic) -> Iterator[Fault]:
    two_way = block.lanes.forward and block.lanes.backward
    for branch in block.branches:
        for key, way, lanes in (
            ("entering", "in", branch.lanes.backward),
            ("leaving", "out", branch.lanes.forward),
        ):
            if branch.name not in getattr(traffic, key):
                continue
            if not lanes:
                message = f"that branch has no lane {way}; give it lanes: {{{way}: 1}}"
                yield Fault((key, branch.name), message)
            elif two_way and not branch.serves:
                message = "the main tube is two-way; give that branch serves: forward or backward"
                yield Fault((key, branch.name), message)


def _unbalanced(tunnel: Tunnel, traffic: Traffic) -> Iterator[Fault]:
    for ramp, way in (*ramps_along(tunnel, 1), *ramps_along(tunnel, -1)):
        share = traffic.leaving.get(ramp.name, 0.0) if way > 0 else 0.0
        reaching = _reaching(tunnel, traffic, ramp.name) if share else 0.0
        if share > 1 or (share and not reaching):
            found = f"only {reaching * HOUR:.0f} veh/h reach this ramp"
            yield Fault(("leaving", ramp.name), f"does not balance: {found}; give no more")
            return


def _over(tunnel: Tunnel, traffic: Traffic) -> Iterator[Fault]:
    for road in roads_of(tunnel, traffic):
        tube = tunnel.leg(road.leg)
        sections = (s for s in tube.sections if s.start < road.end and road.start < s.end)
        most = LANE_LIMIT * max(tube.lanes_in(section)[road.heading < 0] for section in sections)
        if road.flow > most * _ROUNDING:
            found = f"{road.flow * HOUR:.0f} veh/h, over the {most * HOUR:.0f} that its lanes carry"
            if road.leg == MAIN:
                stretch = f"from {road.start:g} m to {road.end:g} m"
                yield Fault("entering", f"leaves the main tube {stretch} with {found}; give less")
            else:
                key = "leaving" if road.heading > 0 else "entering"
                yield Fault((key, road.leg), f"gives the ramp {found}; give less")


def ramp_findings(tunnel: Tunnel, traffic: Traffic) -> Iterator[Finding]:
    for road in () if traffic.congested else roads_of(tunnel, traffic):
        if road.leg != MAIN and not road.flow:
            told = Message(
                "The traffic case gives no flow to the ramp “{name}”, though it has a lane: this "
                "lane stays empty.",
                name=road.leg,
            )
            yield Finding("ramp-without-traffic", told)
