"""The `structure` block through the core: each fire, the two criteria, and the two times."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reportgen.analysis.air import modelled_air
from reportgen.analysis.casualties import casualty_target
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.air import AirResult
from reportgen.core.constants import HOUR, MINUTE, ZERO_CELSIUS
from reportgen.core.defaults import Record
from reportgen.core.message import Finding
from reportgen.core.queue import form_queue
from reportgen.core.structure import findings as notes
from reportgen.core.structure.heating import Exposure, conventional, hottest_section
from reportgen.core.structure.lining import Heating, Lining, heat
from reportgen.core.structure.reliability import (
    DesignValues,
    Normal,
    Reliability,
    ReliabilityRules,
    assess,
    share_out,
)
from reportgen.core.structure.targets import Criterion, FireRates, worst
from reportgen.study.blocks.structure import HeatingBlock, StructuralFire, Structure, TimeLimit
from reportgen.study.loading import Study
from reportgen.study.reading.parameters import records
from reportgen.work.cache import NO_CACHE, Cache
from reportgen.work.packing import remembered
from reportgen.work.reuse import reused

_LONGEST_FIRE = 4 * HOUR  # followed by the smoke model
_KEY_ENDINGS = {"kN": "kn", "kN/m": "kn_per_m", "kN·m": "knm", "kN·m/m": "knm_per_m", "MPa": "mpa"}


@dataclass(frozen=True)
class FireResult:
    """`check` uses the heated resistance where there is a `heating`; `cold` is the one given."""

    model: StructuralFire
    unit: str
    share: float
    cold: Normal
    check: Reliability
    heating: Heating | None
    burns: float | None  # until the gas is taken to cool

    @property
    def title(self) -> str:
        return self.model.title or self.model.name

    def to_json(self) -> dict[str, Any]:
        check, unit = self.check, _KEY_ENDINGS[self.unit]
        return {
            "name": self.model.name,
            "frequency_per_year": check.frequency,
            "share": self.share,
            "allowed_probability": check.allowed_probability,
            "target_beta": check.target_beta,
            "beta": check.beta,
            "failure_probability": check.probability,
            "failures_per_year": check.failures,
            "within_target": check.within_target,
            f"resistance_{unit}": check.resistance.mean,
            f"load_{unit}": check.load.mean,
            "design": check.design and _design_json(check.design, unit),
            "lining": self.heating and _heating_json(self.heating),
        }


@dataclass(frozen=True)
class Times:
    """Of one scenario or, where `id` is None, those that the study brings from elsewhere."""

    id: str | None
    evacuation: Criterion
    rescue: Criterion


@dataclass(frozen=True)
class StructureResult:
    member: str
    rules: ReliabilityRules
    lining: Lining | None
    fires: tuple[FireResult, ...]
    failure: Criterion
    casualties: Criterion
    casualties_simulated: bool
    evacuation: Criterion
    rescue: Criterion
    times: tuple[Times, ...]
    findings: tuple[Finding, ...]
    records: tuple[Record, ...]

    @property
    def heated(self) -> tuple[tuple[FireResult, Heating], ...]:
        return tuple((fire, fire.heating) for fire in self.fires if fire.heating)

    @property
    def curves(self) -> tuple[str, ...]:
        """The conventional temperature curves that heat the lining."""
        heatings = (fire.model.heating for fire in self.fires)
        return tuple(each.curve for each in heatings if each and each.curve)

    @property
    def governing(self) -> FireResult:
        return max(self.fires, key=lambda fire: fire.check.failures)

    def to_json(self) -> dict[str, Any]:
        return {
            "target_per_year": self.failure.limit,
            "failures_per_year": self.failure.value,
            "within_target": self.failure.within,
            "fires": [fire.to_json() for fire in self.fires],
            "casualties": {
                "probability_per_year": self.casualties.value,
                "target_per_year": self.casualties.limit,
                "within_target": self.casualties.within,
            },
            "evacuation": _time_json(self.evacuation),
            "rescue": _time_json(self.rescue),
        }


def analyse_structure(
    study: Study,
    scenarios: Sequence[ScenarioResult],
    casualty_probability: float | None = None,
    cache: Cache = NO_CACHE,
) -> StructureResult:
    """`casualty_probability`, per year, is the simulated one; one that the study gives prevails."""
    block = study.model.structure
    if block is None:
        raise ValueError("the study has no structure block")
    lining, shares = _lining(block), share_out([fire.share for fire in block.fires])
    length = sum(each.tunnel.length for each in study.tubes)
    fires = tuple(
        _fire(fire, share, block, length, scenarios, cache)
        for fire, share in zip(block.fires, shares, strict=True)
    )
    given = block.casualties.probability if block.casualties else None
    casualties = casualty_probability if given is None else given
    times = tuple(_times(block, scenarios))
    return StructureResult(
        member=block.member,
        rules=block.method,
        lining=lining,
        fires=fires,
        failure=Criterion(math.fsum(fire.check.failures for fire in fires), block.target),
        casualties=Criterion(casualties, casualty_target(study.model, "structure")),
        casualties_simulated=given is None and casualties is not None,
        evacuation=worst([each.evacuation for each in times], _maximum(block.evacuation)),
        rescue=worst([each.rescue for each in times], _maximum(block.rescue)),
        times=times,
        findings=tuple(_findings(fires, scenarios)),
        records=tuple(_records(study, block)),
    )


def _lining(block: Structure) -> Lining | None:
    if (given := block.lining) is None:
        return None
    return Lining(given.thickness, given.cover, given.protection, given.materials)


def _fire(
    fire: StructuralFire,
    share: float,
    block: Structure,
    length: float,
    scenarios: Sequence[ScenarioResult],
    cache: Cache,
) -> FireResult:
    resistance, load = fire.resistance or block.resistance, fire.load or block.load
    frequency = FireRates().frequency(fire.kind, length) if fire.kind else fire.frequency
    assert resistance and load and frequency, "the study's checks see to these"
    heating, burns, hot = None, None, resistance.normal
    if fire.heating and (lining := _lining(block)):
        exposure = _exposure(fire.heating, scenarios, cache)
        heating = _heat(lining, exposure.cooled(fire.heating.cooling), cache)
        burns, hot = float(exposure.time[-1]), resistance.normal.scaled(heating.strength)
    check = assess(frequency, share * block.target, hot, load.normal, block.method)
    return FireResult(fire, resistance.mean.unit, share, resistance.normal, check, heating, burns)


@reused
def _heat(lining: Lining, exposure: Exposure, cache: Cache) -> Heating:
    return remembered(cache, ("heating", lining, exposure), lambda: heat(lining, exposure))


def _exposure(heating: HeatingBlock, scenarios: Sequence[ScenarioResult], cache: Cache) -> Exposure:
    if heating.curve and heating.duration:
        return conventional(heating.curve, heating.duration)
    air = _whole_fire(_scenario_of(heating, scenarios), cache)
    return hottest_section(*(leg.gas_at("ceiling") for leg in air.legs))


def _scenario_of(heating: HeatingBlock, scenarios: Sequence[ScenarioResult]) -> ScenarioResult:
    return next(scenario for scenario in scenarios if scenario.id == heating.scenario)


def _whole_fire(scenario: ScenarioResult, cache: Cache) -> AirResult:
    """A scenario stops once people are out, long before its fire does: run it to the end."""
    end = min(scenario.case.fire.curve.points[-1][0] + 10 * MINUTE, _LONGEST_FIRE)
    if scenario.source.kind != "model" or end <= scenario.case.duration:
        return scenario.air
    case = replace(scenario.case, duration=end)
    return modelled_air(case, form_queue(case), cache)


def _maximum(limit: TimeLimit | None) -> float | None:
    return limit.maximum if limit else None


def _times(block: Structure, scenarios: Sequence[ScenarioResult]) -> Iterator[Times]:
    out, reached = _maximum(block.evacuation), _maximum(block.rescue)
    for scenario in scenarios:
        people, rescue = scenario.evacuation, scenario.case.timeline.rescue
        left = people.incapacitated + people.inside > 0
        evacuation = Criterion(None if left else people.last_escape or 0.0, out, never=left)
        yield Times(scenario.id, evacuation, Criterion(rescue, reached, never=rescue is None))
    given = [limit.time if limit else None for limit in (block.evacuation, block.rescue)]
    if any(given):
        yield Times(None, Criterion(given[0], out), Criterion(given[1], reached))


def _findings(
    fires: Sequence[FireResult], scenarios: Sequence[ScenarioResult]
) -> Iterator[Finding]:
    yield from notes.on_frequencies({fire.model.kind for fire in fires})
    for fire in fires:
        yield from notes.on_check(fire.title, fire.check)
        if fire.heating:
            yield from notes.on_heating(fire.title, fire.heating)
        if (source := fire.model.heating) and source.scenario and fire.burns:
            scenario = _scenario_of(source, scenarios)
            curve, layered = scenario.case.fire.curve, scenario.air.layers is not None
            yield from notes.on_own_fire(fire.title, curve, fire.burns, layered)


def _records(study: Study, block: Structure) -> Iterator[Record]:
    protected = block.lining is not None and block.lining.protection > 0
    yield from (r for r in study.records("structure") if protected or ".protection_" not in r.key)
    used = {f"structure.kind.{fire.kind}" for fire in block.fires}
    yield from (r for r in records(FireRates(), "structure.kind", lambda _: False) if r.key in used)


def _design_json(design: DesignValues, unit: str) -> dict[str, Any]:
    return {
        f"resistance_{unit}": design.resistance,
        f"load_{unit}": design.load,
        f"characteristic_resistance_{unit}": design.characteristic_resistance,
        f"characteristic_load_{unit}": design.characteristic_load,
        "resistance_factor": design.resistance_factor,
        "load_factor": design.load_factor,
        "holds": design.holds,
    }


def _heating_json(heating: Heating) -> dict[str, float]:
    return {
        "gas_peak_c": heating.gas.max() - ZERO_CELSIUS,
        "concrete_peak_c": heating.face.max() - ZERO_CELSIUS,
        "steel_peak_c": heating.steel_peak - ZERO_CELSIUS,
        "steel_peak_s": heating.steel_peak_time,
        "strength": heating.strength,
    }


def _time_json(time: Criterion) -> dict[str, Any]:
    return {
        "time_s": time.value,
        "never": time.never,
        "maximum_s": time.limit,
        "within_maximum": time.within,
    }
