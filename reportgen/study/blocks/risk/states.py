"""From the circumstances that a study gives to the states of each axis, with their shares."""

from collections.abc import Iterable, Mapping, Sequence

from reportgen.core.message import Message
from reportgen.core.risk.cases import AxisState, Bus, Label
from reportgen.core.risk.positions import Site, fire_sites, travel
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
    tubes: Mapping[str, Tunnel], traffic: Sequence[Mapping[str, Traffic]], count: int, seed: int
) -> States:
    """Given each traffic, by tube: fires fall where the vehicle-kilometres are driven."""
    sites = fire_sites(tubes, count, seed)
    if len(sites) == count:
        return tuple(AxisState(site, "", 1 / count) for site in sites)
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


def pressure_states(given: Sequence[PortalPressure], usual: float) -> States:
    pressures = [each.pressure for each in given] or [usual]
    labelled = ((each, Message("{pressure:n} Pa", pressure=each)) for each in pressures)
    return alternatives(given or [Alternative()], labelled)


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


def bus_states(bus: BusInQueue | None, tunnel: Tunnel, traffic: Sequence[Traffic]) -> States:
    """Given each traffic: a bus comes from either portal in proportion to the flows."""
    states = [AxisState(None, Message("no bus"), (1 - (bus.share if bus else 0),) * len(traffic))]
    if bus:
        labels = {1: Message("with a bus, forward"), -1: Message("with a bus, backward")}
        two_way = tunnel.forward_lanes and tunnel.backward_lanes
        for heading, label in labels.items():
            shares = tuple(bus.share * _share_of_flow(heading, each, tunnel) for each in traffic)
            value = Bus(bus.type, bus.distance, heading)
            states.append(AxisState(value, label if two_way else Message("with a bus"), shares))
    return tuple(state for state in states if state.share != (0,) * len(traffic))


def _share_of_flow(heading: int, traffic: Traffic, tunnel: Tunnel) -> float:
    lanes = {1: tunnel.forward_lanes, -1: tunnel.backward_lanes}
    flows = {way: traffic.flow(way) if count else 0.0 for way, count in lanes.items()}
    total = sum(flows.values())
    return flows[heading] / total if total else lanes[heading] / tunnel.lanes
