"""The frequency and class of each trigger event, with the numbers behind them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from reportgen.core.esd.triggers import (
    FrequencyClass,
    LocalRate,
    Severity,
    local_rate,
    yearly_frequency,
)
from reportgen.core.message import Finding, Message
from reportgen.core.traffic import VehicleType
from reportgen.study.blocks.esd.hazards import Hazards, Trigger, vehicle_km
from reportgen.study.loading import Study

# `upper-bound`: a record too short to trust, with no national rate to fall back on.
RateSource = Literal["national", "local", "upper-bound", "given", "frequency"]


@dataclass(frozen=True)
class TriggerResult:
    """`rate` is per 10⁸ veh·km; it and the traffic are None for a frequency given as such.

    Frequency and class are those of the whole tunnel. `tubes` shares the frequency out by id.
    """

    id: str
    model: Trigger
    source: RateSource
    rate: float | None
    local: LocalRate | None
    national_rate: float | None
    vehicles: tuple[VehicleType, ...]
    daily_traffic: float | None
    vehicle_km: float | None  # in a year
    per_year: float
    frequency_class: FrequencyClass
    severity: Severity | None
    scenarios: tuple[str, ...]
    tubes: tuple[tuple[str, float], ...]

    def to_json(self) -> dict[str, Any]:
        local = self.local and {
            "events": self.local.events,
            "traffic_veh_km": self.local.vehicle_km,
            "per_1e8_veh_km": self.local.rate,
            "low_per_1e8_veh_km": self.local.low,
            "high_per_1e8_veh_km": self.local.high,
        }
        return {
            "id": self.id,
            "hazard": self.model.hazard,
            "source": self.source,
            "per_1e8_veh_km": self.rate,
            "yearly_veh_km": self.vehicle_km,
            "share": self.model.share,
            "per_year": self.per_year,
            "frequency_class": self.frequency_class,
            "severity": self.severity,
            "record": local,
            "scenarios": list(self.scenarios),
            "tubes": [{"id": tube, "per_year": part} for tube, part in self.tubes],
        }


def analyse_triggers(study: Study) -> tuple[TriggerResult, ...]:
    hazards = study.model.hazards
    return tuple(_analyse(each, hazards, study) for each in hazards.triggers) if hazards else ()


def trigger_findings(triggers: tuple[TriggerResult, ...]) -> Iterator[Finding]:
    for each in triggers:
        if each.source == "upper-bound":
            message = Message(
                "The record of trigger {id} is too short for a local rate and no national rate "
                "applies: the top of its interval is used.",
                id=each.id,
            )
            yield Finding("short-record", message, "CETU 2023 §4.1.1")
        elif each.source == "national" and each.local and each.local.low > (each.rate or 0):
            message = Message(
                "The record of trigger {id} is short, yet its whole interval lies above the "
                "national rate that is used.",
                id=each.id,
            )
            yield Finding("record-above-national", message, "CETU 2023 §4.1.1")


def travel_findings(study: Study, triggers: tuple[TriggerResult, ...]) -> Iterator[Finding]:
    ramps = any(branch.tube.lanes for each in study.tubes for branch in each.tunnel.branches)
    if ramps and any(each.vehicle_km for each in triggers):
        message = Message(
            "The daily traffic is taken as all that enters, by the portals and by the ramps. Each "
            "vehicle drives {length:.0f} m on average, as the study's traffic cases share it out.",
            length=study.driven_length,
        )
        yield Finding("travel-with-ramps", message, "CETU 2023 §4.1.1")


def overlapping_shares(triggers: tuple[TriggerResult, ...]) -> Iterator[Finding]:
    """Triggers that together take more than the whole of one national rate, on one traffic."""
    national = [each for each in triggers if each.source == "national"]
    drawn_on = dict.fromkeys((t.model.national, kind) for t in national for kind in t.vehicles)
    groups = {
        tuple(t.id for t in national if t.model.national == rate and kind in t.vehicles): rate
        for rate, kind in drawn_on
    }
    for ids, rate in groups.items():
        if (total := sum(t.model.share for t in national if t.id in ids)) > 1 + 1e-9:
            message = Message(
                "Triggers {ids} together take {total:.0%} of the national rate “{rate}”: the same "
                "events are counted more than once, unless one trigger includes another.",
                ids=ids,
                total=total,
                rate=rate,
            )
            yield Finding("shares-over-one", message, "CETU 2023 §4.1.1")


def _analyse(trigger: Trigger, hazards: Hazards, study: Study) -> TriggerResult:
    length = study.driven_length
    local = _local(trigger, length)
    national = hazards.national_rates.of(trigger.national) if trigger.national else None
    source, rate = _choose_rate(trigger, local, national, hazards.national_rates.significant_events)
    vehicles = tuple(kind for kind in trigger.exposed if hazards.daily_traffic.get(kind))
    if rate is None:
        vehicles, daily, driven = (), None, None
        per_year = (trigger.frequency or 0.0) * trigger.share
    else:
        daily = sum(hazards.daily_traffic[kind] for kind in vehicles)
        driven = vehicle_km(daily, length)
        per_year = yearly_frequency(rate, driven, trigger.share)
    return TriggerResult(
        id=trigger.id,
        model=trigger,
        source=source,
        rate=rate,
        local=local,
        national_rate=national,
        vehicles=vehicles,
        daily_traffic=daily,
        vehicle_km=driven,
        per_year=per_year,
        frequency_class=hazards.frequency_classes.classify(per_year),
        severity=trigger.severity,
        scenarios=tuple(each.id for each in study.model.scenarios if each.trigger == trigger.id),
        tubes=tuple(
            (each.tube.id, per_year * each.tube.share * each.trip / length)
            for each in study.tubes
            if study.twin and rate is not None
        ),
    )


def _local(trigger: Trigger, length: float) -> LocalRate | None:
    record = trigger.record
    if record is None:
        return None
    return local_rate(record.events, vehicle_km(record.daily_traffic, length, record.period))


def _choose_rate(
    trigger: Trigger, local: LocalRate | None, national: float | None, enough: float
) -> tuple[RateSource, float | None]:
    if local and local.events >= enough:
        return "local", local.rate
    if national is not None:
        return "national", national
    if local:
        return "upper-bound", local.high
    return ("frequency" if trigger.rate is None else "given"), trigger.rate
