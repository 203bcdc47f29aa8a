"""The tunnel's reference state: what it has, and the facts that the rules read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from reportgen.core.esd.reference_rules import Facts
from reportgen.core.message import Message
from reportgen.core.tunnel import Tunnel
from reportgen.core.ventilation import Plan, Ventilation
from reportgen.study.blocks.esd import ReferenceState, reference_state
from reportgen.study.blocks.esd.provisions import NAMES
from reportgen.study.loading import Study
from reportgen.study.model import StudyModel
from reportgen.study.tubes import Tube

HORIZON = 10  # years after opening or renewal, for which traffic is forecast (CETU 2023 §4.2.2)


@dataclass(frozen=True)
class ProvisionState:
    id: str
    kind: Literal["equipment", "organisation"]
    name: str | Message
    description: str | None
    spacing: float | None
    present: bool


@dataclass(frozen=True)
class TunnelState:
    """That of one tube. `horizon` is the year for which the traffic should be forecast.

    `plans` name the banks of fans as the study does, rather than group by group.
    """

    tube: Tube
    tunnel: Tunnel
    ventilation: Ventilation
    plans: tuple[Plan, ...]
    portals: tuple[str | Message, str | Message]
    provisions: tuple[ProvisionState, ...]
    horizon: int | None
    facts: Facts


def describe_states(study: Study) -> tuple[TunnelState, ...]:
    return tuple(map(_describe, study.tubes))


def shared_state(states: Sequence[TunnelState]) -> TunnelState:
    """The first tube's, with every provision that any tube has."""
    alike = zip(*(state.provisions for state in states), strict=True)
    provisions = tuple(max(each, key=lambda provision: provision.present) for each in alike)
    return replace(states[0], provisions=provisions)


def _describe(study: Study) -> TunnelState:
    model, tunnel, named = study.model, study.tunnel, study.model.tunnel.portals
    block = model.reference_state or ReferenceState()
    provisions = tuple(_provisions(block, tunnel, study.ventilation))
    ramps = [branch for branch in model.tunnel.branches if not branch.shaft]
    return TunnelState(
        tube=study.tube,
        tunnel=tunnel,
        ventilation=study.ventilation,
        plans=tuple(
            model.ventilation.plan(name, tunnel.length, spread=False)
            for name in model.ventilation.plans
        ),
        portals=(named.start or Message("Start portal"), named.end or Message("End portal")),
        provisions=provisions,
        horizon=None if block.opening_year is None else block.opening_year + HORIZON,
        facts={
            **{each.id: each.present for each in provisions},
            **_declared_facts(block),
            **_built_facts(tunnel, study.ventilation),
            "height": min(road.lowest_headroom for road in (model.tunnel, *ramps)),
            **_traffic_facts(model, tunnel, study.tube.share),
        },
    )


def _provisions(
    block: ReferenceState, tunnel: Tunnel, air: Ventilation
) -> Iterator[ProvisionState]:
    built = {
        "exits": tunnel.has_exits,
        "guidance": tunnel.guidance.flashing_lights or tunnel.guidance.chevrons,
        "ventilation": bool(air.jet_fans or air.extraction or air.supply or air.injectors),
    }
    for key, given in (
        dict.fromkeys(built, reference_state.Provision()) | block.provisions
    ).items():
        yield ProvisionState(
            id=key,
            kind="organisation" if key in block.organisation else "equipment",
            name=given.name or Message(NAMES[key]),
            description=given.description,
            spacing=given.spacing,
            present=built.get(key, given.present),
        )


def _declared_facts(block: ReferenceState) -> Facts:
    def spacing(key: str) -> float | None:
        provision = block.equipment.get(key)
        if provision is None:
            return None
        return provision.spacing if provision.present else float("inf")

    return {
        "new": None if block.status is None else block.status == "new",
        "urban": block.urban,
        "trans-european": block.trans_european,
        "station-spacing": spacing("emergency-stations"),
        "hydrant-spacing": spacing("hydrants"),
        **{reference_state.declared_fact(name): rule.met for name, rule in block.rules.items()},
    }


def _built_facts(tunnel: Tunnel, ventilation: Ventilation) -> Facts:
    blows = bool(ventilation.jet_fans or ventilation.injectors)
    return {
        "length": tunnel.length,
        "gradient": tunnel.steepest_gradient,
        "exit-spacing": max([tunnel.widest_exit_gap, *map(tunnel.widest_gap_in, tunnel.ramps)]),
        "longitudinal": blows and not ventilation.extraction,
    }


def _traffic_facts(model: StudyModel, tunnel: Tunnel, share: float) -> Facts:
    daily = model.hazards.daily_traffic if model.hazards else {}
    two_way = bool(tunnel.forward_lanes and tunnel.backward_lanes)
    congested = any(case.congested for case in model.traffic.values()) if model.traffic else None
    return {
        "lane-traffic": share * sum(daily.values()) / tunnel.lanes if daily else None,
        "two-way-or-congested": two_way or congested,
    }
