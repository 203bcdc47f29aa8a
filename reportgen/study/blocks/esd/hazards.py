"""`hazards`: the hazard list and the trigger events (CETU 2023 §4)."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from reportgen.core.constants import DAY, YEAR
from reportgen.core.esd.triggers import (
    EXPOSED,
    FrequencyScale,
    NationalEvent,
    NationalRates,
    Severity,
)
from reportgen.core.traffic import VehicleType
from reportgen.study.reading.block import Block, Fault, repeated
from reportgen.study.reading.parameters import Parameters
from reportgen.study.reading.values import Identifier, NameIn, Quantity, Text, Whole, Year

DAYS_A_YEAR = YEAR / DAY
DailyFlow = Annotated[float, Quantity("1/day", 0, 500_000, "veh/day")]


class Hazard(Block):
    """One entry of the hazard list."""

    id: Identifier = Field(description="The key by which triggers refer to it")
    name: Text = Field(description="The hazardous event")
    description: Text | None = Field(None, description="Its causes and effects in this tunnel")
    set_aside: Text | None = Field(None, description="Why it gives no trigger event")


class LocalRecord(Block):
    """The events counted in this tunnel."""

    events: Annotated[int, Whole(0, 100_000)] = Field(description="How many were counted")
    period: Annotated[float, Quantity("year", 0.1, 100)] = Field(description="Over how long")
    daily_traffic: Annotated[float, Quantity("1/day", 0.1, 500_000, "veh/day")] = Field(
        description="The mean traffic of the vehicles concerned during that period"
    )


class Trigger(Block):
    """A trigger event. Its frequency comes from `national`, `record`, `rate` or `frequency`."""

    id: Identifier = Field(description="The key by which scenarios refer to it")
    name: Text = Field(description="The event")
    hazard: Annotated[str, NameIn("hazards.identified")] | None = Field(
        None, description="The hazard from which it arises"
    )
    national: NationalEvent | None = Field(None, description="The national rate that applies")
    record: LocalRecord | None = Field(
        None, description="A local record, which replaces the national rate if long enough"
    )
    rate: Annotated[float, Quantity("/10⁸ veh·km", 1e-9, 1e5)] | None = Field(
        None, description="A rate from another source"
    )
    frequency: Annotated[float, Quantity("1/year", 1e-12, 1e5)] | None = Field(
        None, description="A yearly frequency, for an event that does not follow the traffic"
    )
    vehicles: tuple[VehicleType, ...] = Field(
        (), description="The traffic concerned; by default that of the national rate, or all"
    )
    share: Annotated[float, Quantity("", 1e-9, 1, "%")] = Field(
        1.0, description="The part of those events that this trigger stands for"
    )
    severity: Severity | None = Field(None, description="The consultant's judgement, I to V")
    basis: Text | None = Field(None, description="The grounds for the rate, share and severity")

    @property
    def exposed(self) -> tuple[VehicleType, ...]:
        named = tuple(dict.fromkeys(self.vehicles))
        return named or EXPOSED[self.national or "accident"]

    def problems(self) -> Iterator[Fault]:
        sources = (self.national or self.record, self.rate, self.frequency)
        if sum(source is not None for source in sources) != 1:
            wanted = "give national, record or both; or else rate; or else frequency"
            yield Fault("", f"needs one source for its frequency: {wanted}")
        if self.frequency is not None and self.vehicles:
            yield Fault("vehicles", "a frequency does not depend on the traffic: remove this key")


class Hazards(Block):
    """Hazards, the yearly traffic and the trigger events."""

    identified: tuple[Hazard, ...] = Field((), max_length=200, description="The hazard list")
    daily_traffic: dict[VehicleType, DailyFlow] = Field(
        {}, description="Annual average daily traffic, all tubes, directions and ramps together"
    )
    year: Year | None = Field(None, description="The year for which that traffic is forecast")
    triggers: tuple[Trigger, ...] = Field((), max_length=60, description="The trigger events")
    buses: Text | None = Field(None, description="Why buses are, or are not, taken into account")
    national_rates: Annotated[NationalRates, Parameters()] = Field(
        NationalRates(), description="The national rates"
    )
    frequency_classes: Annotated[FrequencyScale, Parameters()] = Field(
        FrequencyScale(), description="The bounds of the frequency classes"
    )

    def problems(self) -> Iterator[Fault]:
        yield from repeated("identified", (hazard.id for hazard in self.identified), "id")
        yield from repeated("triggers", (trigger.id for trigger in self.triggers), "id")
        bounds = self.frequency_classes.bounds
        if sorted(set(bounds), reverse=True) != list(bounds):
            yield Fault("frequency_classes", "the bounds must fall from class a to class e")
        for index, trigger in enumerate(self.triggers):
            traffic = sum(self.daily_traffic.get(each, 0) for each in trigger.exposed)
            if trigger.frequency is None and not traffic:
                wanted = f"give hazards.daily_traffic for {' or '.join(trigger.exposed)}"
                yield Fault(("triggers", index), f"its rate has no traffic to apply to: {wanted}")


def vehicle_km(daily_traffic: float, length: float, years: float = 1.0) -> float:
    """The veh·km driven in a tube of `length` metres."""
    return daily_traffic * DAYS_A_YEAR * years * length / 1000


def yearly_vehicle_km(hazards: Hazards | None, length: float) -> dict[VehicleType, float]:
    """The veh·km driven in a year, by type; empty if the study does not say."""
    daily = hazards.daily_traffic if hazards else {}
    return {kind: vehicle_km(flow, length) for kind, flow in daily.items()}
