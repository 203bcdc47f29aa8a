"""The tunnel's reference state: what it has, and the facts that the rules read."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from reportgen.core.message import Message
from reportgen.core.reference_rules import Facts
from reportgen.core.tunnel import Tunnel
from reportgen.core.ventilation import Plan, Ventilation
from reportgen.study.esd import ReferenceState, reference_state
from reportgen.study.esd.provisions import NAMES
from reportgen.study.loading import Study
from reportgen.study.model import StudyModel

HORIZON = 10  # years after opening or renewal, for which traffic is forecast (CETU 2023 §4.2.2)


@dataclass(frozen=True)
class Provision:
    id: str
    kind: Literal["equipment", "organisation"]
    name: str | Message
    description: str | None
    spacing: float | None
    present: bool


@dataclass(frozen=True)
class State:
    """`horizon` is the year for which the traffic should be forecast."""

    tunnel: Tunnel
    ventilation: Ventilation
    plans: tuple[Plan, ...]
    portals: tuple[str | Message, str | Message]
    provisions: tuple[Provision, ...]
    horizon: int | None
    facts: Facts


def describe_state(study: Study) -> State:
    model, tunnel, named = study.model, study.tunnel, study.model.tunnel.portals
    block = model.reference_state or ReferenceState()
    provisions = tuple(_provisions(block, tunnel, study.ventilation))
    return State(
        tunnel=tunnel,
        ventilation=study.ventilation,
        plans=tuple(
            model.ventilation.plan(name, tunnel.length) for name in model.ventilation.plans
        ),
        portals=(named.start or Message("Start portal"), named.end or Message("End portal")),
        provisions=provisions,
        horizon=None if block.opening_year is None else block.opening_year + HORIZON,
        facts={
            **{each.id: each.present for each in provisions},
            **_declared_facts(block),
            **_built_facts(tunnel, study.ventilation),
            **_traffic_facts(model, tunnel),
        },
    )


def _provisions(block: ReferenceState, tunnel: Tunnel, air: Ventilation) -> Iterator[Provision]:
    built = {
        "exits": bool(tunnel.exits),
        "guidance": tunnel.guidance.flashing_lights or tunnel.guidance.chevrons,
        "ventilation": bool(air.jet_fans or air.extraction or air.supply),
    }
    for key, given in (
        dict.fromkeys(built, reference_state.Provision()) | block.provisions
    ).items():
        yield Provision(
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
    return {
        "length": tunnel.length,
        "height": min(section.height for section in tunnel.sections),
        "gradient": max(abs(section.slope) for section in tunnel.sections),
        "exit-spacing": tunnel.widest_exit_gap,
        "longitudinal": bool(ventilation.jet_fans) and not ventilation.extraction,
    }


def _traffic_facts(model: StudyModel, tunnel: Tunnel) -> Facts:
    daily = model.hazards.daily_traffic if model.hazards else {}
    two_way = bool(tunnel.forward_lanes and tunnel.backward_lanes)
    congested = any(case.congested for case in model.traffic.values()) if model.traffic else None
    return {
        "lane-traffic": sum(daily.values()) / tunnel.lanes if daily else None,
        "two-way-or-congested": two_way or congested,
    }
