"""Lee and Ryu's event tree for this study, its variants, and CETU-INERIS on the same basis."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reportgen.analysis.new_energy.fleet import Fleet
from reportgen.analysis.new_energy.tanks import TankResult
from reportgen.core.new_energy.accident_tree import (
    FIRE_TYPES,
    OUTCOMES,
    Branching,
    FireType,
    Outcome,
    accident_tree,
)
from reportgen.core.new_energy.rates import PHENOMENA, Causes, Phenomenon, rate
from reportgen.core.risk.event_tree import EventTree
from reportgen.study.blocks.new_energy import NewEnergy


@dataclass(frozen=True)
class Variant:
    """The tree with one change: a type of fire, or the ignition of one tank's release."""

    branching: Branching
    fire_type: FireType | None = None
    tank: str | None = None

    @property
    def outcomes(self) -> dict[str, float]:
        totals = accident_tree(self.branching).outcomes
        return {outcome: totals[outcome] for outcome in OUTCOMES}


@dataclass(frozen=True)
class Accidents:
    """`per_year` counts the accidents of hydrogen cars; `french` is per accident too."""

    base: Variant
    tree: EventTree
    variants: tuple[Variant, ...]
    per_year: float | None
    french: dict[Phenomenon, float]

    def yearly(self, outcome: Outcome) -> float | None:
        return None if self.per_year is None else self.per_year * self.base.outcomes[outcome]

    def outcomes_json(self) -> list[dict[str, Any]]:
        chances = self.base.outcomes
        return [
            {"outcome": o, "probability": chances[o], "per_year": self.yearly(o)} for o in OUTCOMES
        ]

    def tree_json(self) -> dict[str, Any]:
        used = self.base.branching
        return {
            "accidents_per_year": self.per_year,
            "immediate_ignition": used.immediate_ignition,
            "delayed_ignition": used.delayed_ignition,
            "relief_failure": used.relief_failure,
            "leaves": [
                {"path": leaf.path, "outcome": leaf.outcome, "probability": leaf.probability}
                for leaf in self.tree.leaves
            ],
            "variants": [
                {"fire_type": each.fire_type, "tank": each.tank, "probabilities": each.outcomes}
                for each in self.variants
            ],
            "cetu_ineris_per_accident": self.french,
        }


def assess_accidents(
    block: NewEnergy, tanks: Sequence[TankResult], fleet: Fleet, causes: Causes
) -> Accidents:
    branching = block.event_tree
    if block.fire_type:
        branching = _in_fire(branching, block, block.fire_type)
    if block.release_rate:
        branching = _releasing(branching, block, block.release_rate)
    penetration = block.penetration.get("hydrogen")
    per_year = (
        None if penetration is None else fleet.per_year(causes.accident * fleet.cars * penetration)
    )
    french = {p: rate(p, "car", 1.0, block.hydrogen, causes) / causes.accident for p in PHENOMENA}
    variants = tuple(_variants(branching, block, tanks))
    return Accidents(Variant(branching), accident_tree(branching), variants, per_year, french)


def _variants(base: Branching, block: NewEnergy, tanks: Sequence[TankResult]) -> Iterator[Variant]:
    for fire in FIRE_TYPES:
        yield Variant(_in_fire(base, block, fire), fire_type=fire)
    for tank in tanks:
        yield Variant(_releasing(base, block, tank.release), tank=tank.name)


def _in_fire(base: Branching, block: NewEnergy, fire: FireType) -> Branching:
    return replace(base, relief_failure=block.relief_device.fails_in(fire))


def _releasing(base: Branching, block: NewEnergy, flow: float) -> Branching:
    immediate, delayed = block.ignition.of(flow)
    return replace(base, immediate_ignition=immediate, delayed_ignition=delayed)
