"""Where the ventilation falls short of its plan, or the air works against the users."""

from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import ZERO_CELSIUS, Array
from reportgen.core.message import N_, Finding, Message
from reportgen.core.roads import roads_of
from reportgen.core.smoke.findings import NOTICEABLE_FIRE, span_of
from reportgen.core.smoke.results import LostFans
from reportgen.core.smoke.schedule import UNRATED, Phase, opens, phases_of

OVER_QUEUE = "smoke-blown-over-queue"
_SETTLING = 300.0  # s that a speed control is given
_SPEED_TOLERANCE = 0.3  # m/s
_BLOWING = 0.5  # m/s; in slower air, smoke spreads both ways whatever the sign


def ventilation_findings(
    case: Case, time: Array, velocity: Array, lost: Sequence[LostFans], heated: Array
) -> tuple[Finding, ...]:
    """Return the findings on the ventilation of one run.

    `velocity` is that of the air at the fire at each `time`, in m/s. `heated` gives the seconds
    that each bank of jet fans has spent over its rated temperature.
    """
    phases = phases_of(case)
    return (
        *smoke_over_queue(case, time, velocity),
        *(_lost_fans(case, each) for each in lost),
        *_unrated_fans(case, phases, heated),
        *_speed_control(case, phases, time, velocity),
        *_target_in_a_ramp(case, phases),
        *_closed_ducts(case, phases),
        *_imposed_flow(case, phases, velocity),
    )


def smoke_over_queue(case: Case, time: Array, velocity: Array) -> Iterator[Finding]:
    """Yield a finding if the air at the fire, in m/s, runs against flowing one-way traffic.

    Such traffic queues on one side of the fire only, and the other side is empty. The air is
    judged as it came out, since fans, ducts, wind and the slope can all turn it.
    """
    against = -_heading_of_traffic(case) * velocity
    burning = case.fire.curve.power(time) >= NOTICEABLE_FIRE
    if not (span := span_of(time, burning & (against > _BLOWING))):
        return
    message = Message(
        "For {lasting:time} between {start:time} and {end:time}, the air at the fire runs against "
        "the traffic, at up to {speed:.1f} m/s. It carries the smoke over the queue, although the "
        "road beyond the fire is empty. {cause}",
        speed=float(against[burning].max()),
        cause=_what_to_check(case, span["end"]),
        **span,
    )
    general = N_("In flowing one-way traffic, the air sometimes carries the smoke over the queue.")
    yield Finding(OVER_QUEUE, message, general=general)


def _heading_of_traffic(case: Case) -> int:
    """Return +1 or -1 if flowing traffic reaches the fire from one side only, and else 0."""
    if case.traffic is None or case.traffic.congested:
        return 0
    headings = {
        road.heading
        for road in roads_of(case.tunnel, case.traffic)
        if road.flow and road.leg == case.fire.leg and road.start <= case.fire.at <= road.end
    }
    return sum(headings)


def _what_to_check(case: Case, until: float) -> Message:
    """Name the plan if it was running by `until` seconds, since a wrong sign is an easy slip."""
    start = case.timeline.ventilation
    if case.plan and start is not None and start < until and case.air.imposed_velocity is None:
        return Message(
            "The plan “{plan}” blows that way, or fails to turn the air.", plan=case.plan.name
        )
    return Message("No ventilation plan acts against it.")


def _lost_fans(case: Case, lost: LostFans) -> Finding:
    rating = next(bank.rating for bank in case.ventilation.jet_fans if bank.name == lost.bank)
    assert rating is not None  # fans without a rating are never lost
    if lost.rule == "rating":
        told = N_(
            "The jet fans “{name}” are lost at {time:time}: the gas around them has been over "
            "their rated temperature for their rated time."
        )
        message = Message(told, name=lost.bank, time=lost.time)
    else:
        message = Message(
            "The jet fans “{name}” are lost at {time:time}: the gas around them reaches "
            "{celsius:.0f} °C, which stops them at once.",
            name=lost.bank,
            time=lost.time,
            celsius=rating.failure_temperature - ZERO_CELSIUS,
        )
    general = N_("Jet fans are sometimes lost to the heat.")
    return Finding("jet-fans-lost", message, general=general)


def _unrated_fans(case: Case, phases: list[Phase], heated: Array) -> Iterator[Finding]:
    """Yield a finding if fans without a rating are counted on in gas that stops rated ones."""
    running = {name for phase in phases for name, count in phase.fans.items() if count}
    running.update(name for phase in phases for name in phase.controlled)
    banks = zip(case.ventilation.jet_fans, heated.tolist(), strict=True)
    too_hot = (bank.name for bank, seconds in banks if seconds and bank.rating is None)
    if names := tuple(name for name in too_hot if name in running):
        message = Message(
            "The jet fans {names} stand in gas of over {celsius:.0f} °C. They have no heat rating "
            "in the study, so the calculation keeps them running: it may overstate the "
            "ventilation.",
            names=names,
            celsius=UNRATED.temperature - ZERO_CELSIUS,
        )
        general = N_("Jet fans without a heat rating are sometimes kept running in very hot gas.")
        yield Finding("jet-fans-unrated", message, general=general)


def _speed_control(
    case: Case, phases: list[Phase], time: Array, velocity: Array
) -> Iterator[Finding]:
    if case.air.imposed_velocity is not None:
        return
    for phase, end in zip(phases, [*(p.start for p in phases[1:]), np.inf], strict=True):
        settled = (time >= max(phase.start, 0) + _SETTLING) & (time <= end)
        miss = np.abs(velocity - phase.target) * settled
        if phase.controlled and (span := span_of(time, miss > _SPEED_TOLERANCE)):
            message = Message(
                "The jet fans do not hold the target of {target:.1f} m/s: between {start:time} "
                "and {end:time} the air at the fire strays as far as {worst:.1f} m/s.",
                target=phase.target,
                start=span["start"],
                end=span["end"],
                worst=float(velocity[miss.argmax()]),
            )
            general = N_("The jet fans do not always hold the plan's air speed.")
            yield Finding("target-speed-not-held", message, general=general)


def _target_in_a_ramp(case: Case, phases: list[Phase]) -> Iterator[Finding]:
    """A speed that was meant for the main tube takes the ramp's own sign there."""
    zone, headings = case.plan_zone, case.fire_tube.headings
    if zone is None or zone.leg == case.fire.leg or len(headings) != 1:
        return
    if any(p.controlled and p.start >= 0 and p.target * headings[0] < 0 for p in phases):
        message = Message(
            "The fire in “{branch}” takes the plan of the main tube, whose air speed there blows "
            "the smoke against the traffic, over the queue. The plan may lack a zone in that ramp.",
            branch=case.fire.leg,
        )
        general = N_("In a ramp, the main tube's air speed sometimes blows smoke over the queue.")
        yield Finding("target-against-traffic", message, general=general)


def _closed_ducts(case: Case, phases: list[Phase]) -> Iterator[Finding]:
    """A plan may name several ducts so that the nearest opens: none opening is the fault."""
    extraction = [(case.ventilation.extraction, phase.extraction) for phase in phases]
    supply = [(case.ventilation.supply, phase.supply) for phase in phases]
    closed: dict[str, None] = {}
    for ducts, flows in extraction + supply:
        asked = [duct for duct in ducts if duct.name in flows and flows[duct.name].flow > 0]
        if not any(opens(case, duct, flows[duct.name]) for duct in asked):
            closed.update(dict.fromkeys(duct.name for duct in asked))
    for name in closed:
        message = Message(
            "The duct {name} has no opening within the plan's distance of the fire, so it moves "
            "no air.",
            name=name,
        )
        general = N_("Some fires have no duct opening within the plan's reach.")
        yield Finding("duct-out-of-reach", message, general=general)


def _imposed_flow(case: Case, phases: list[Phase], velocity: Array) -> Iterator[Finding]:
    fans_run = any(phase.controlled or any(phase.fans.values()) for phase in phases)
    if case.air.imposed_velocity is not None and fans_run:
        message = Message("The air velocity is imposed, so the jet fans have no effect on it.")
        yield Finding("fans-overridden", message)
    imposed = case.air.imposed_velocity
    if imposed and case.tunnel.branches and np.abs(velocity - imposed).max() > _SPEED_TOLERANCE:
        message = Message(
            "The {imposed:n} m/s are imposed at the upwind portal, and air passes by the branches: "
            "at the fire it is between {low:.1f} m/s and {high:.1f} m/s.",
            imposed=imposed,
            low=float(velocity.min()),
            high=float(velocity.max()),
        )
        general = N_("The velocity at the fire is not the one imposed at the portal.")
        yield Finding("imposed-at-portal", message, general=general)
