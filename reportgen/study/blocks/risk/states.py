"""From the circumstances that a study gives to the states of each axis, with their shares."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from reportgen.core.message import Message
from reportgen.core.risk.cases import AxisState, Bus, Label
from reportgen.core.risk.positions import Site, by_leg, travel
from reportgen.core.traffic import Traffic
from reportgen.core.tunnel import Tunnel
from reportgen.study.blocks.risk.circumstances import (
    Alarm,
    Alternative,
    BusInQueue,
    FireSize,
    FireVentilation,
    PortalPressure,
)
from reportgen.study.blocks.risk.shares import completed
from reportgen.study.blocks.risk.trees import FaultTrees, FromFaultTree, Known, reliability

States = tuple[AxisState, ...]
_WORKING = {True: Message("working"), False: Message("failed")}


def alternatives(given: Sequence[Alternative], values: Iterable[tuple[object, Label]]) -> States:
    shares = completed([each.share for each in given])
    return tuple(AxisState(*value, share) for value, share in zip(values, shares, strict=True))


def size_states(sizes: Sequence[FireSize]) -> States:
    return alternatives(sizes, ((size.curve, _size_name(size)) for size in sizes))


def _size_name(size: FireSize) -> Label:
    power, standard = size.curve.peak / 1e6, size.curve.name
    if standard and not size.name:
        return Message("{power:n} MW ({name})", power=power, name=standard)
    return size.name or Message("{power:n} MW", power=power)


def position_states(
    sites: Sequence[Site], tubes: Mapping[str, Tunnel], traffic: Sequence[Mapping[str, Traffic]]
) -> States:
    """Given each traffic, by tube: fires fall where the vehicle-kilometres are driven."""
    if len(by_leg(sites)) == 1:
        return tuple(AxisState(site, "", 1 / len(sites)) for site in sites)
    shares = zip(*(_shares_of_travel(sites, tubes, each) for each in traffic), strict=True)
    return tuple(AxisState(site, "", share) for site, share in zip(sites, shares, strict=True))


def _shares_of_travel(
    sites: Sequence[Site], tubes: Mapping[str, Tunnel], traffic: Mapping[str, Traffic]
) -> list[float]:
    """Where nothing is driven at all, lengths stand for it."""
    weights = [travel(site, tubes[site.tube], traffic[site.tube]) for site in sites]
    weights = weights if any(weights) else [site.stretch[1] - site.stretch[0] for site in sites]
    total = sum(weights)
    return [weight / total for weight in weights]


def pressure_states(given: Sequence[PortalPressure], usual: Mapping[str, float]) -> States:
    """Each state gives the pressure in Pa by tube. Without any `given`, each has its `usual`."""
    if not given:
        return (AxisState(dict(usual), "", 1.0),)
    labelled = (
        (dict.fromkeys(usual, each.pressure), Message("{pressure:n} Pa", pressure=each.pressure))
        for each in given
    )
    return alternatives(given, labelled)


def ventilation_states(system: FireVentilation | None, trees: FaultTrees) -> States:
    if system is None:
        return (AxisState(True, Message("no plan"), 1.0),)
    works = reliability(system.reliability, trees)
    shares = {True: works, False: 1 - works}
    return tuple(AxisState(on, _WORKING[on], share) for on, share in shares.items() if share > 0)


def alarm_states(alarm: Alarm | None, system: FireVentilation | None, trees: FaultTrees) -> States:
    """Given each state of the ventilation, since their fault trees may share parts."""

    def known(works: bool) -> Known:
        if system and isinstance(system.reliability, FromFaultTree):
            return ((trees[system.reliability.fault_tree], not works),)
        return ()

    works = tuple(
        reliability(alarm.reliability, trees, known(state.value)) if alarm else 1.0
        for state in ventilation_states(system, trees)
    )
    shares = {True: works, False: tuple(1 - each for each in works)}
    return tuple(AxisState(on, _WORKING[on], each) for on, each in shares.items() if any(each))


def bus_states(
    bus: BusInQueue | None,
    sites: Sequence[Site],
    tubes: Mapping[str, Tunnel],
    traffic: Sequence[Mapping[str, Traffic]],
) -> States:
    """Given each position and traffic: a bus comes from either side in proportion to the flows."""
    if bus is None or not bus.share:
        return (AxisState(None, Message("no bus"), 1.0),)
    labels = {1: Message("with a bus")}  # on a one-way road the heading is that of the road
    forward = np.ones((len(sites), len(traffic)))
    if any(len(tubes[site.tube].leg(site.leg).headings) > 1 for site in sites):
        labels = {1: Message("with a bus, forward"), -1: Message("with a bus, backward")}
        for row, site in zip(forward, sites, strict=True):
            row[:] = [_forward_share(site, tubes[site.tube], each[site.tube]) for each in traffic]
    by_heading = {1: bus.share * forward, -1: bus.share * (1 - forward)}
    parts = (
        (None, Message("no bus"), np.full_like(forward, 1 - bus.share)),
        *((Bus(bus.type, bus.distance, h), label, by_heading[h]) for h, label in labels.items()),
    )
    return tuple(
        AxisState(value, label, tuple(map(tuple, shares.tolist())))
        for value, label, shares in parts
        if shares.any()
    )


def _forward_share(site: Site, tunnel: Tunnel, traffic: Traffic) -> float:
    """Return the share of a site's traffic that heads towards +x; of its lanes, if it has none."""
    if total := travel(site, tunnel, traffic):
        return travel(site, tunnel, traffic, headings=(1,)) / total
    road = tunnel.leg(site.leg)
    return road.forward_lanes / road.lanes
