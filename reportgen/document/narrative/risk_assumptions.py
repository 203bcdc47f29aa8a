"""The assumptions of the simulated fires, in words."""

from collections.abc import Iterator

from reportgen.analysis.risk.results import DesignRisk
from reportgen.core.case import Timeline
from reportgen.core.risk.cases import Bus, TrafficState
from reportgen.core.tunnel import MAIN
from reportgen.language import Language


def set_up(risk: DesignRisk, lang: Language) -> Iterator[str]:
    design, grid = risk.design, risk.design.grid
    ramps = {k: t for base in grid.bases.values() for k, t in base.timeline.branch_closure.items()}
    yield _timeline(grid.base.timeline, ramps, lang)
    for name, states in zip(design.worded("traffic", lang), grid.values["traffic"], strict=True):
        for tube, state in states.items():
            text = _traffic(name, state, lang)
            named = lang.tr("Tube “{name}”.", name=design.tubes[tube])
            yield f"{named} {text}" if tube else text
    if False in grid.values["ventilation"]:
        yield lang.tr(
            "Where the ventilation fails, its plan never starts: it runs as before the fire."
        )
    if False in grid.values["alarm"]:
        yield lang.tr(
            "Where sirens and lights fail, people are alerted only by the fire, the smoke or "
            "others leaving."
        )
    yield from _buses([bus for bus in grid.values["bus"] if bus], lang)
    yield lang.tr(
        "Every exit is taken to be usable, even beside the fire. The occupants of the burning "
        "vehicle and the victims of collisions are not counted."
    )
    if any(site.leg != MAIN for site in grid.positions):
        yield lang.tr(
            "Traffic that the fire and its queue do not block drives on, and is not counted even "
            "where it passes through smoke."
        )
    if grid.base.evacuation.model == "dose":
        yield lang.tr(
            "People are stopped by the thresholds or by the doses of CETU 2023, annex 8, "
            "whichever is reached first."
        )
        yield lang.tr(
            "They walk by that annex's law, from {speed:n} m/s in clear air. It takes the place "
            "of the speeds in reduced and in no visibility.",
            speed=grid.base.evacuation.clear_speed,
        )
    else:
        yield lang.tr("People are stopped by the thresholds of CETU 2023 §5.1.3, without doses.")
    yield lang.tr(
        "Of the people who lose the ability to self-evacuate, {stopped:n} % are counted as "
        "fatalities; of those still inside after {duration:time}, {inside:n} %. This is an "
        "assumption, not a result of the models.",
        stopped=100 * design.lethality.stopped,
        inside=100 * design.lethality.inside,
        duration=grid.base.duration,
    )
    if design.lethality.partial:
        yield lang.tr(
            "Each of them has that chance of dying, whatever befalls the others: the F-N curve "
            "spreads each case over the numbers that it may kill, and the tables give their mean."
        )


def _timeline(timeline: Timeline, ramps: dict[str, float], lang: Language) -> str:
    events = {
        lang.tr("closure of the tube"): timeline.closure,
        **{lang.tr("closure of “{ramp}”", ramp=ramp): time for ramp, time in ramps.items()},
        lang.tr("start of the ventilation plan"): timeline.ventilation,
        lang.tr("sirens"): timeline.sirens,
        lang.tr("guidance lights"): timeline.lights,
    }
    times = [
        lang.tr("no {event}", event=event)
        if time is None
        else lang.tr("{event} at {time:exact-time}", event=event, time=time)
        for event, time in events.items()
    ]
    return lang.tr("Times from ignition: {events}.", events=", ".join(times))


def _traffic(name: str, state: TrafficState, lang: Language) -> str:
    traffic = state.traffic
    if traffic.congested:
        text = lang.tr("Traffic “{name}”: the tube is full on both sides of the fire.", name=name)
    else:
        text = lang.tr(
            "Traffic “{name}”: {flow:.0f} vehicles an hour at {speed:.0f} km/h.",
            name=name,
            flow=3600 * sum(sum(flows.values()) for flows in traffic.entries),
            speed=3.6 * traffic.speed,
        )
    if state.plan:
        text += " " + lang.tr("The ventilation follows the plan “{plan}”.", plan=state.plan.name)
    return text


def _buses(buses: list[Bus], lang: Language) -> Iterator[str]:
    if buses:
        yield lang.tr(
            "Where there is a bus, it stands {distance:n} m before the fire; its drag on the air "
            "is left out.",
            distance=buses[0].distance,
        )
    if len(buses) > 1:
        yield lang.tr("The bus comes from either portal, in proportion to the flow from each.")
