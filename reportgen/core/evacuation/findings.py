"""What the reader must know before relying on an evacuation's counts."""

from collections.abc import Iterator, Sequence

from reportgen.core.case import Case
from reportgen.core.evacuation.results import Group
from reportgen.core.fields import Fields
from reportgen.core.message import Finding, Message


def evacuation_findings(case: Case, fields: Fields, groups: Sequence[Group]) -> Iterator[Finding]:
    yield from _about_inputs(case, fields)
    yield from _about_those_inside(groups)
    yield from _about_exits(case, groups)


def _about_inputs(case: Case, fields: Fields) -> Iterator[Finding]:
    if case.evacuation.model == "dose" and fields.co2 is None:
        message = Message(
            "The fields hold no CO₂, so the toxic dose leaves out the faster breathing that it "
            "causes and is understated."
        )
        yield Finding("dose-without-co2", message, "CETU 2023 §8")
    if case.traffic and not case.traffic.congested and case.timeline.closure is None:
        message = Message(
            "The tunnel is never closed: vehicles keep entering until the queue reaches the "
            "portal or the scenario ends."
        )
        yield Finding("never-closed", message, "CETU 2023 §5.1.1")


def _about_those_inside(groups: Sequence[Group]) -> Iterator[Finding]:
    alerted = {group.aware is not None for group in groups if group.outcome == "inside"}
    if False in alerted:
        message = Message(
            "Some users are never alerted and are still in their vehicles when the scenario ends."
        )
        yield Finding("never-alerted", message, "CETU 2023 §5.1.2")
    if True in alerted:
        message = Message(
            "The scenario ends before the evacuation does: some alerted users are still in the "
            "tunnel, and what becomes of them is not calculated."
        )
        yield Finding("evacuation-unfinished", message, "CETU 2023 §5.4.2")


def _about_exits(case: Case, groups: Sequence[Group]) -> Iterator[Finding]:
    used = {group.end for group in groups if group.outcome == "escaped"}
    for door in case.tunnel.exits:
        if door in used and abs(door - case.fire.at) < case.evacuation.spacing:
            message = Message(
                "Users leave by the exit at {at:.0f} m, which is beside the burning vehicle: "
                "the calculation takes it to be usable.",
                at=door,
            )
            yield Finding("exit-at-fire", message, "CETU 2023 §5.1.2")
