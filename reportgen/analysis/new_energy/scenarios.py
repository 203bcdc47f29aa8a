"""Each scenario's evacuation against a tank that bursts, and what its smoke sets off."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Literal

from reportgen.analysis.new_energy.labels import run_name
from reportgen.analysis.new_energy.reach import Reaches
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.case import Case
from reportgen.core.fields import Fields
from reportgen.core.message import Message
from reportgen.core.new_energy.indirect import (
    Triggered,
    reached_before,
    runaway_vehicles,
    venting_vehicles,
)
from reportgen.core.new_energy.presence import People, Tracks
from reportgen.core.new_energy.rates import GASES, Carrier, GasCarrier
from reportgen.study.blocks.new_energy import NewEnergy
from reportgen.work.reuse import reused

Risk = Literal["burst", "indirect"]


@dataclass(frozen=True)
class Moment:
    """Who is within reach at one of the times to burst, which `heating` names."""

    heating: str
    time: float
    after_end: bool
    people: People

    @property
    def unsettled(self) -> bool:
        """Whether it counts people where the calculation left them, who may have moved since."""
        return self.after_end and self.people.inside > 0


@dataclass(frozen=True)
class Burst:
    """A tank at the fire. `window` is who comes within reach while an engulfed one may burst."""

    carrier: GasCarrier
    reach: float
    moments: tuple[Moment, ...]
    window: People
    last_leaves: float | None

    def to_json(self) -> dict[str, Any]:
        moments = [
            {"heating": m.heating, "time_s": m.time, "after_end": m.after_end, **asdict(m.people)}
            for m in self.moments
        ]
        return {
            "carrier": self.carrier,
            "reach_m": self.reach,
            "last_leaves_s": self.last_leaves,
            "while_engulfed": asdict(self.window),
            "within_reach": moments,
        }


@dataclass(frozen=True)
class Indirect:
    """As if every stopped vehicle had this carrier. `people.escaped` are the additional users."""

    carrier: Carrier
    phenomenon: Literal["jet-fire", "vce", "runaway"]
    reach: float
    triggered: Triggered
    people: People

    @property
    def vehicles(self) -> int:
        return len(self.triggered.x)

    @property
    def first(self) -> float | None:
        return float(self.triggered.start.min()) if self.vehicles else None

    def to_json(self) -> dict[str, Any]:
        return {
            "carrier": self.carrier,
            "phenomenon": self.phenomenon,
            "reach_m": self.reach,
            "vehicles": self.vehicles,
            "first_s": self.first,
            "additional_users": self.people.escaped,
            "users_inside": self.people.inside,
        }


@dataclass(frozen=True)
class ScenarioEffects:
    """A zone exists where the smoke is hot enough, whether or not a vehicle stands in it."""

    id: str
    name: Message  # of a sensitivity, it starts with the id of its scenario
    bursts: tuple[Burst, ...]
    relief_zone: bool
    runaway_zone: bool
    indirect: tuple[Indirect, ...]
    sensitivities: tuple["ScenarioEffects", ...]

    def reached(self, risk: Risk) -> tuple[float, float]:
        """The most that one phenomenon reaches of those who escape, and of those left inside."""
        counts = (
            [b.window for b in self.bursts]
            if risk == "burst"
            else [i.people for i in self.indirect]
        )
        escaped = max((people.escaped for people in counts), default=0.0)
        return escaped, max((people.inside for people in counts), default=0.0)

    def worse(self, risk: Risk) -> tuple["ScenarioEffects", ...]:
        """The sensitivities in which `risk` reaches more users than in the base case."""
        base = sum(self.reached(risk)) + 1e-9
        return tuple(each for each in self.sensitivities if sum(each.reached(risk)) > base)

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "bursts": [burst.to_json() for burst in self.bursts],
            "relief_zone": self.relief_zone,
            "runaway_zone": self.runaway_zone,
            "indirect": [each.to_json() for each in self.indirect],
            "sensitivities": [each.to_json() for each in self.sensitivities],
        }


@reused
def assess_scenario(
    scenario: ScenarioResult,
    block: NewEnergy,
    carriers: Sequence[Carrier],
    reaches: Reaches,
    base: ScenarioResult | None = None,
) -> ScenarioEffects:
    tracks = Tracks.of(scenario.evacuation.groups, scenario.case.tunnel)
    air, triggers = _at_road(scenario), block.smoke_triggers
    bursts = tuple(
        _burst(scenario.case, tracks, block, carrier, reach.distance)
        for (carrier, phenomenon), reach in reaches.items()
        if phenomenon == "tank-rupture"
    )
    gas = any(carrier != "battery" for carrier in carriers)
    hottest = max(fields.temperature.max() for fields in air.values())
    hottest_in_time = max(reached_before(f, triggers.runaway_delay).max() for f in air.values())
    return ScenarioEffects(
        scenario.id,
        run_name(scenario, base),
        bursts,
        relief_zone=gas and bool(hottest >= triggers.relief_temperature),
        runaway_zone=bool(hottest_in_time >= triggers.runaway_temperature),
        indirect=tuple(_indirect(scenario, air, tracks, block, carriers, reaches)),
        sensitivities=tuple(
            assess_scenario(each, block, carriers, reaches, scenario)
            for each in scenario.sensitivities
        ),
    )


def _at_road(scenario: ScenarioResult) -> dict[str, Fields]:
    """By leg. No vehicle stands in a shaft."""
    shafts = [branch.name for branch in scenario.case.tunnel.branches if branch.shaft]
    return {leg.name: leg.gas_at("road") for leg in scenario.air.legs if leg.name not in shafts}


def _burst(
    case: Case, tracks: Tracks, block: NewEnergy, carrier: GasCarrier, reach: float
) -> Burst:
    leg, at, times = case.fire.leg, case.fire.at, block.burst_times
    moments = tuple(
        Moment(name.replace("_", "-"), t, t > case.duration, tracks.within(reach, at, t, t, leg))
        for name, t in asdict(times).items()
    )
    window = tracks.within(reach, at, times.engulfed_earliest, times.engulfed_latest, leg)
    return Burst(carrier, reach, moments, window, tracks.last_to_leave(reach, at, leg))


def _indirect(
    scenario: ScenarioResult,
    air: Mapping[str, Fields],
    tracks: Tracks,
    block: NewEnergy,
    carriers: Sequence[Carrier],
    reaches: Reaches,
) -> Iterator[Indirect]:
    triggers, groups = block.smoke_triggers, scenario.evacuation.groups
    spacing = scenario.case.evacuation.spacing
    # An HGV may stand at any place of the queue, so the longer venting counts everywhere.
    duration = max(block.venting.car_duration, block.venting.hgv_duration)
    vents = venting_vehicles(air, groups, triggers.relief_temperature, duration)
    runs = runaway_vehicles(air, groups, triggers.runaway_temperature, triggers.runaway_delay)

    def near(these: Triggered, reach: float) -> tuple[float, Triggered, People]:
        return reach, these, tracks.within(reach, these.x, these.start, these.end, these.leg)

    for carrier in (gas for gas in GASES if gas in carriers):
        jet, cloud = reaches.get((carrier, "jet-fire")), reaches.get((carrier, "vce"))
        yield Indirect(carrier, "jet-fire", *near(vents, jet.distance if jet else spacing))
        if cloud:
            yield Indirect(carrier, "vce", *near(vents, cloud.distance))
    # Every fleet has batteries, a hydrogen car included, so they are always assessed.
    yield Indirect("battery", "runaway", *near(runs, block.battery_reach or spacing))
